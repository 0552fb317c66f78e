// The intrinsic Delaunay triangulation (Bobenko and Springborn, 2007): the same geometry, with edges flipped along the
// surface until none has a negative cotangent weight. A boundary edge cannot be flipped, and is split instead.
import { next, previous } from "../../mesh/data.ts";
import { checkInterrupt } from "../../base/interrupt.ts";
import { IntList, resized } from "../../base/lists.ts";
import type { Patch } from "../../mesh/patch.ts";
import { preciseLengths } from "../solvers/prepare.ts";
import { apexX, apexY } from "../unfold.ts";

/** Triangles known by their edge lengths alone. An edge may join a vertex to itself, and two may join the same pair. */
export interface Triangulation {
  /** The patch's vertices come first, then those made on edges. */
  vertexCount: number;
  /** How many half-edges there are. While edges are being split, the arrays have room for more. */
  halfEdges: number;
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
function mollify(triangulation: Triangulation): void {
  const lengths = triangulation.lengths.subarray(0, triangulation.halfEdges);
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
  const g = twins[h];
  const ring = [next(h), previous(h), next(g), previous(g)];
  const [bc, ca, ad, db] = ring.map((e) => lengths[e]);
  const ab = lengths[h];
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
//     / \             /|\        Half-edge h, from a to b, ends at the vertex m, `x` from a. The new face mbc
//    a---b    ->     a-m-b       begins at the half-edge that is returned, and bc moves to the one after that.
function splitFace(triangulation: Triangulation, h: number, x: number, middle: number): number {
  const fresh = triangulation.halfEdges;
  triangulation.halfEdges += 3;
  if (fresh === triangulation.corners.length) resize(triangulation, 3 * Math.ceil(fresh / 2));
  const { corners, twins, lengths } = triangulation;
  const right = next(h);
  const left = previous(h);
  const foot = apexX(lengths[h], lengths[left], lengths[right]);
  const across = Math.hypot(foot - x, apexY(foot, lengths[left]));
  corners.set([middle, corners[right], corners[left]], fresh);
  lengths.set([lengths[h] - x, lengths[right], across], fresh);
  twins.set([-1, twins[right], right], fresh);
  if (twins[right] >= 0) twins[twins[right]] = fresh + 1;
  corners[right] = middle;
  twins[right] = fresh + 2;
  lengths[right] = across;
  lengths[h] = x;
  return fresh;
}

function resize(triangulation: Triangulation, halfEdges: number): void {
  const { corners, twins, lengths } = triangulation;
  if (halfEdges === corners.length) return;
  triangulation.corners = resized(corners, halfEdges);
  triangulation.twins = resized(twins, halfEdges);
  triangulation.lengths = resized(lengths, halfEdges);
}

/** A copy of a patch's own triangles, in its metric. */
export function triangulationOf(patch: Patch): Triangulation {
  const { vertexCount, corners, twins } = patch;
  const lengths = preciseLengths(patch);
  return { vertexCount, halfEdges: corners.length, corners: corners.slice(), twins: twins.slice(), lengths };
}

/**
 * Puts vertices on edges. `shares` has, for one half of each such edge, how far along it they are, in descending order.
 * Returns the first new vertex of each, which the others follow. Two that are alone in a face are joined by an edge.
 */
export function splitEdges(triangulation: Triangulation, shares: ReadonlyMap<number, number[]>): Map<number, number> {
  const firsts = new Map<number, number>();
  // The half-edges that are still to be split, by where they are now.
  const waiting = new Map(shares.keys().map((h) => [h, h]));
  const split = (h: number, x: number, middle: number): number => {
    const fresh = splitFace(triangulation, h, x, middle);
    if (waiting.has(next(h))) waiting.set(fresh + 1, waiting.get(next(h))!);
    waiting.delete(next(h));
    return fresh;
  };
  for (const [h, given] of waiting) {
    const length = triangulation.lengths[h];
    waiting.delete(h);
    firsts.set(given, triangulation.vertexCount);
    for (const share of shares.get(given)!) {
      const middle = triangulation.vertexCount++;
      const twin = triangulation.twins[h];
      const rest = split(h, share * length, middle);
      if (twin < 0) continue;
      const twinRest = split(twin, triangulation.lengths[rest], middle);
      const { twins } = triangulation;
      twins[h] = twinRest;
      twins[twinRest] = h;
      twins[twin] = rest;
      twins[rest] = twin;
    }
  }
  return firsts;
}

/** A boundary edge is split if the cotangent opposite is below this: if that angle is over about 93 degrees. */
const OBTUSE = -0.05;

/**
 * Mollifies a triangulation and makes it Delaunay. Without `splits`, it gains no vertices, and so may keep negative
 * weights on its boundary. An edge between two vertices that are `held` stays as it is.
 */
export function makeDelaunay(
  triangulation: Triangulation,
  { splits = true, held }: { splits?: boolean; held?: Uint8Array } = {},
): Triangulation {
  mollify(triangulation);
  const count = triangulation.halfEdges;
  const pending = new IntList();
  // Both kinds of step end by themselves in exact arithmetic; the allowances make sure of it in floating point.
  const mostHalfEdges = splits ? 4 * count : 0;
  let flipsLeft = 100 * count;
  for (let first = 0; first < count; first++) {
    if (first % 65536 === 0) checkInterrupt();
    if (triangulation.twins[first] < first) pending.push(first);
    while (pending.length > 0 && flipsLeft > 0) {
      const { corners, twins, lengths } = triangulation;
      const h = pending.pop();
      if (held?.[corners[h]] && held[corners[next(h)]]) continue;
      const g = twins[h];
      const own = cotangent(lengths, h);
      if (g < 0 && own < OBTUSE && triangulation.halfEdges < mostHalfEdges) {
        const foot = apexX(lengths[h], lengths[previous(h)], lengths[next(h)]);
        pending.push(previous(h));
        pending.push(splitFace(triangulation, h, foot, triangulation.vertexCount++) + 1);
      } else if (g >= 0 && own + cotangent(lengths, g) < -1e-9) {
        flip(triangulation, h);
        flipsLeft--;
        for (const outer of [next(h), previous(h), next(g), previous(g)]) pending.push(outer);
      }
    }
  }
  resize(triangulation, triangulation.halfEdges);
  return triangulation;
}

/** The triangulation of a patch on which the Laplacian is well behaved, on the boundary too. */
export function intrinsicDelaunay(patch: Patch): Triangulation {
  return makeDelaunay(triangulationOf(patch));
}
