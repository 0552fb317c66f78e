// Flips between coplanar faces remove the slivers that splits leave, and change neither the shape nor the metric.
import { checkInterruptAt } from "../base/interrupt.ts";
import { jumpsAcross } from "./corner_paint.ts";
import { previous } from "./data.ts";
import { flipEdge } from "./edit.ts";
import type { IntList } from "../base/lists.ts";
import type { Mesh } from "./mesh.ts";

/** Faces count as coplanar when the sine of the angle between them is below this. */
const FLAT = 2e-6;

/** A flip may leave a face this many times as high as the lower one before, at least. */
const THINNER = 1e-3;

/**
 * Whether the cosines of the angles opposite an edge add up to less than zero, by a clear margin. The other sides of
 * its one face are `a` and `b` long, and of its other face `c` and `d`.
 */
function anglesAreTooWide(edge: number, a: number, b: number, c: number, d: number): boolean {
  const square = edge * edge;
  return (a * a + b * b - square) * c * d + (c * c + d * d - square) * a * b <= -2e-3 * a * b * c * d;
}

//      c
//     / \
//    a---b      Half-edge h runs from a to b, and its twin g from b to a.
//     \ /
//      d
/** Whether the faces at an edge are coplanar, and a flip would move no jump in colour and leave no far thinner face. */
export function canFlip({ corners, positions: p, lengths, paints }: Mesh, h: number, g: number): boolean {
  if (paints && jumpsAcross(paints, h, g)) return false;
  const a = 3 * corners[h], b = 3 * corners[g], c = 3 * corners[previous(h)], d = 3 * corners[previous(g)];
  // From c: u to a, v to b and w to d.
  const ux = p[a] - p[c], uy = p[a + 1] - p[c + 1], uz = p[a + 2] - p[c + 2];
  const vx = p[b] - p[c], vy = p[b + 1] - p[c + 1], vz = p[b + 2] - p[c + 2];
  const wx = p[d] - p[c], wy = p[d + 1] - p[c + 1], wz = p[d + 2] - p[c + 2];
  // The normal of abc, and against it the areas of cad, cdb and bad.
  const nx = uy * vz - uz * vy;
  const ny = uz * vx - ux * vz;
  const nz = ux * vy - uy * vx;
  const own = nx * nx + ny * ny + nz * nz;
  const atA = nx * (uy * wz - uz * wy) + ny * (uz * wx - ux * wz) + nz * (ux * wy - uy * wx);
  const atB = nx * (wy * vz - wz * vy) + ny * (wz * vx - wx * vz) + nz * (wx * vy - wy * vx);
  const other = atA + atB - own;
  // The cross product of the two faces' normals is the volume that they span, times the edge.
  if (!(Math.abs(nx * wx + ny * wy + nz * wz) * lengths[h] <= FLAT * other)) return false;
  return Math.min(atA, atB) * lengths[h] > THINNER * Math.min(own, other) * Math.sqrt(wx * wx + wy * wy + wz * wz);
}

/**
 * Whether the edge is uncut and its opposite angles add up to clearly more than π. Single-precision lengths can mislead
 * on a sliver, so the positions must agree.
 */
function shouldFlip(mesh: Mesh, h: number): boolean {
  const { links, lengths, corners } = mesh;
  const g = links[h];
  if (g < 0) return false;
  const near = previous(h);
  const far = previous(g);
  if (!anglesAreTooWide(lengths[h], lengths[previous(near)], lengths[near], lengths[previous(far)], lengths[far])) {
    return false;
  }
  return canFlip(mesh, h, g) && mesh.edge(corners[near], corners[far]) < 0;
}

/** Flips the half-edges in `pending`, and those that their flips disturb, toward a Delaunay triangulation. */
export function relaxEdges(mesh: Mesh, pending: IntList): void {
  // Lawson's flips end by themselves in exact arithmetic; the allowance makes sure of it in floating point.
  let allowance = 1000 + 100 * pending.length;
  while (pending.length > 0) {
    checkInterruptAt(pending.length);
    const h = pending.pop();
    if (!shouldFlip(mesh, h) || allowance-- <= 0) continue;
    const g = mesh.links[h];
    flipEdge(mesh, h);
    pending.push(h);
    pending.push(previous(h));
    pending.push(g);
    pending.push(previous(g));
  }
}
