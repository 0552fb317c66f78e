// The intrinsic Delaunay triangulation (Bobenko and Springborn, 2007): the same geometry, with edges flipped along the
// surface until none has a negative cotangent weight. A boundary edge cannot be flipped, and is split instead.
import { next, previous } from "../../../mesh/data.ts";
import { IntList, resized } from "../../../base/lists.ts";
import type { Patch } from "../../../mesh/patch.ts";
import { preciseLengths } from "../prepare.ts";
import { apexX, apexY } from "../../unfold.ts";

/** Triangles known by their edge lengths alone. An edge may join a vertex to itself, and two may join the same pair. */
export interface Triangulation {
  /** The patch's vertices come first, then those made on the boundary. */
  vertexCount: number;
  corners: Int32Array;
  twins: Int32Array;
  lengths: Float64Array;
}

/** The cotangent of the angle opposite half-edge `h`. */
export function cotangent(lengths: Float64Array, h: number): number {
  const a = lengths[h], b = lengths[next(h)], c = lengths[previous(h)];
  return (b * b + c * c - a * a) / Math.sqrt((a + b + c) * (b + c - a) * (a + c - b) * (a + b - c));
}

function meanOf(lengths: Float64Array): number {
  let sum = 0;
  for (let h = 0; h < lengths.length; h++) sum += lengths[h];
  return sum / lengths.length;
}

/** Lengthens all edges by the least amount that leaves no face flat (Sharp and Crane, 2020). */
function mollify(lengths: Float64Array): void {
  let shortfall = -Infinity;
  for (let h = 0; h < lengths.length; h++) {
    shortfall = Math.max(shortfall, lengths[h] - lengths[next(h)] - lengths[previous(h)]);
  }
  const extra = shortfall + 1e-7 * meanOf(lengths);
  if (extra <= 0) return;
  for (let h = 0; h < lengths.length; h++) lengths[h] += extra;
}

//      c               c
//     / \             /|\        Half-edge h, from a to b, and its twin g become the halves of cd.
//    a---b    ->     a | b       Every outer half-edge moves one place round the quad.
//     \ /             \|/
//      d               d
function flip({ corners, twins, lengths }: Triangulation, h: number): void {
  const g = twins[h], ring = [next(h), previous(h), next(g), previous(g)];
  const [bc, ca, ad, db] = ring.map((e) => lengths[e]), ab = lengths[h];
  const cx = apexX(ab, ca, bc), dx = apexX(ab, ad, db);
  lengths[h] = lengths[g] = Math.hypot(cx - dx, apexY(cx, ca) + apexY(dx, ad));
  const moved = (e: number): number => ring.includes(e) ? ring[(ring.indexOf(e) + 3) % 4] : e;
  const old = ring.map((e) => ({ place: moved(e), corner: corners[e], twin: moved(twins[e]), length: lengths[e] }));
  corners[h] = old[3].corner;
  corners[g] = old[1].corner;
  for (const { place, corner, twin, length } of old) {
    corners[place] = corner;
    lengths[place] = length;
    twins[place] = twin;
    if (twin >= 0) twins[twin] = place;
  }
}

//      c               c
//     / \             /|\        Boundary half-edge h, from a to b, ends at the foot m of c.
//    a---b    ->     a-m-b       The new face mbc begins at half-edge `fresh`.
function splitBoundary(triangulation: Triangulation, h: number, fresh: number): void {
  if (fresh === triangulation.corners.length) resize(triangulation, 3 * Math.ceil(fresh / 2));
  const { corners, twins, lengths } = triangulation, right = next(h), left = previous(h);
  const x = apexX(lengths[h], lengths[left], lengths[right]), height = apexY(x, lengths[left]);
  const foot = triangulation.vertexCount++;
  corners.set([foot, corners[right], corners[left]], fresh);
  lengths.set([lengths[h] - x, lengths[right], height], fresh);
  twins.set([-1, twins[right], right], fresh);
  if (twins[right] >= 0) twins[twins[right]] = fresh + 1;
  corners[right] = foot;
  twins[right] = fresh + 2;
  lengths[right] = height;
  lengths[h] = x;
}

function resize(triangulation: Triangulation, halfEdges: number): void {
  const { corners, twins, lengths } = triangulation;
  if (halfEdges === corners.length) return;
  triangulation.corners = resized(corners, halfEdges);
  triangulation.twins = resized(twins, halfEdges);
  triangulation.lengths = resized(lengths, halfEdges);
}

/** A boundary edge is split if the cotangent opposite is below this: if that angle is over about 93 degrees. */
const OBTUSE = -0.05;

/** The triangulation of a patch on which the heat method's Laplacian is well behaved. */
export function intrinsicDelaunay(patch: Patch): Triangulation {
  const { vertexCount, corners, twins } = patch, pending = new IntList();
  const result = { vertexCount, corners: corners.slice(), twins: twins.slice(), lengths: preciseLengths(patch) };
  mollify(result.lengths);
  // Both kinds of step end by themselves in exact arithmetic; the allowances make sure of it in floating point.
  const mostHalfEdges = 4 * corners.length;
  let flipsLeft = 100 * corners.length, halfEdges = corners.length;
  for (let first = 0; first < corners.length; first++) {
    if (result.twins[first] < first) pending.push(first);
    while (pending.length > 0 && flipsLeft > 0) {
      const h = pending.pop(), g = result.twins[h], own = cotangent(result.lengths, h);
      if (g < 0 && own < OBTUSE && halfEdges < mostHalfEdges) {
        splitBoundary(result, h, halfEdges);
        pending.push(previous(h));
        pending.push(halfEdges + 1);
        halfEdges += 3;
      } else if (g >= 0 && own + cotangent(result.lengths, g) < -1e-9) {
        flip(result, h);
        flipsLeft--;
        for (const outer of [next(h), previous(h), next(g), previous(g)]) pending.push(outer);
      }
    }
  }
  resize(result, halfEdges);
  return result;
}
