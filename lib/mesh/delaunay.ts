// Flips between coplanar faces remove the slivers that splits leave, and change neither the shape nor the metric.
import { faceOf, next, previous } from "./data.ts";
import { flipEdge } from "./edit.ts";
import type { IntList } from "./lists.ts";
import type { Mesh } from "./mesh.ts";
import { areaVector, cross, dot, norm, subtract, vectorAt } from "./vector.ts";

/** Faces count as coplanar when the sine of the angle between them is below this. */
const FLAT = 2e-6;

/** The cosine of the angle opposite half-edge `h`. */
function oppositeCosine(lengths: Float32Array, h: number): number {
  const a = lengths[next(h)], b = lengths[previous(h)], c = lengths[h];
  return (a * a + b * b - c * c) / (2 * a * b);
}

/** Whether the edge is uncut, its faces are coplanar, and its opposite angles add up to clearly more than π. */
function shouldFlip(mesh: Mesh, h: number): boolean {
  const g = mesh.links[h];
  if (g < 0 || oppositeCosine(mesh.lengths, h) + oppositeCosine(mesh.lengths, g) > -1e-3) return false;
  const left = areaVector(mesh, faceOf(h)), right = areaVector(mesh, faceOf(g)), agreement = dot(left, right);
  if (!(norm(cross(left, right)) <= FLAT * agreement)) return false;

  // Single-precision lengths can mislead on a sliver, so the positions must agree that the thinner face gets fatter.
  const { corners, positions } = mesh, c = corners[previous(h)], d = corners[previous(g)];
  const apex = vectorAt(positions, c), diagonal = subtract(vectorAt(positions, d), apex);
  const toA = subtract(vectorAt(positions, corners[h]), apex), toB = subtract(vectorAt(positions, corners[g]), apex);
  const thinner = Math.min(dot(cross(toA, diagonal), left), dot(cross(diagonal, toB), left));
  const before = Math.min(dot(left, left), agreement);
  return thinner / norm(diagonal) > 1e-3 * before / mesh.lengths[h] && mesh.edge(c, d) < 0;
}

/** Flips the half-edges in `pending`, and those that their flips disturb, toward a Delaunay triangulation. */
export function relaxEdges(mesh: Mesh, pending: IntList, flipped?: (face: number, other: number) => void): void {
  // Lawson's flips end by themselves in exact arithmetic; the allowance makes sure of it in floating point.
  let allowance = 1000 + 100 * pending.length;
  while (pending.length > 0) {
    const h = pending.pop();
    if (!shouldFlip(mesh, h) || allowance-- <= 0) continue;
    const g = mesh.links[h];
    flipEdge(mesh, h);
    pending.push(h), pending.push(previous(h)), pending.push(g), pending.push(previous(g));
    flipped?.(faceOf(h), faceOf(g));
  }
}

/** Adds to `pending` the edges at a vertex and those opposite it. */
export function pushEdgesAround(mesh: Mesh, vertex: number, pending: IntList): void {
  const first = mesh.leaving[vertex];
  let h = first;
  do {
    pending.push(h), pending.push(next(h));
    h = mesh.turn(h);
  } while (h >= 0 && h !== first);
}
