// The intrinsic Delaunay triangulation (Bobenko and Springborn, 2007): the same vertices and the same geometry, with
// edges flipped along the surface until no inner edge has a negative cotangent weight.
import { next, previous } from "../../mesh/data.ts";
import { IntList } from "../../mesh/lists.ts";
import type { Patch } from "../../mesh/patch.ts";
import { preciseLengths } from "../prepare.ts";
import { apexX, apexY } from "../unfold.ts";

/** Triangles known by their edge lengths alone. An edge may join a vertex to itself, and two may join the same pair. */
export interface Triangulation {
  corners: Int32Array;
  twins: Int32Array;
  lengths: Float64Array;
}

/** The cotangent of the angle opposite half-edge `h`. */
export function cotangent(lengths: Float64Array, h: number): number {
  const a = lengths[h], b = lengths[next(h)], c = lengths[previous(h)];
  return (b * b + c * c - a * a) / Math.sqrt((a + b + c) * (b + c - a) * (a + c - b) * (a + b - c));
}

export function meanOf(lengths: Float64Array): number {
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
  if (extra > 0) { for (let h = 0; h < lengths.length; h++) lengths[h] += extra; }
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
  corners[h] = old[3].corner, corners[g] = old[1].corner;
  for (const { place, corner, twin, length } of old) {
    corners[place] = corner, lengths[place] = length, twins[place] = twin;
    if (twin >= 0) twins[twin] = place;
  }
}

export function intrinsicDelaunay(patch: Patch): Triangulation {
  const twins = patch.twins.slice(), lengths = preciseLengths(patch), pending = new IntList();
  const result = { corners: patch.corners.slice(), twins, lengths };
  mollify(lengths);
  // Flips end by themselves in exact arithmetic; the allowance makes sure of it in floating point.
  let allowance = 100 * twins.length;
  for (let first = 0; first < twins.length; first++) {
    if (twins[first] > first) pending.push(first);
    while (pending.length > 0 && allowance > 0) {
      const h = pending.pop(), g = twins[h];
      if (g < 0 || !(cotangent(lengths, h) + cotangent(lengths, g) < -1e-9)) continue;
      flip(result, h);
      allowance--;
      pending.push(next(h)), pending.push(previous(h)), pending.push(next(g)), pending.push(previous(g));
    }
  }
  return result;
}
