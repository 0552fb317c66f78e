// Where the pieces of a face lie. Every test of sides is made on the weights of the face's corners, where it is a right
// triangle however thin it is in space.
import { next, previous } from "../../mesh/data.kernel";
import { checkInterruptAt, Doubles, none } from "../../wasm/arrays.kernel";
import { enlarged, List } from "../../wasm/list.kernel";
import { corners, edgeBetween, faceCount, flip, links, twin } from "./triangulation.kernel";

/** A piece that is lower than this is a sliver. A split makes one lower still, so no flip may make one needlessly. */
export const SLIVER = 1e-7;

/** No split may leave a piece lower than this, or a few more would leave one that has no area in double precision. */
export const FLOOR = 1e-13;

/** For each vertex, its weights of the face's second and third corners. The one after the last is a place on trial. */
export let places = none<Doubles>();

/** In the plane of the face, its second corner is at (base, 0) and its third at (lean, rise). */
let base: f64 = 0;
let lean: f64 = 0;
let rise: f64 = 0;

export function enlargeChart(old: i32, vertices: i32): void {
  places = enlarged<f64>(places, 2 * old, 2 * vertices);
}

/** Takes the face's shape from the positions of its three corners. */
export function useShape(p: Doubles): void {
  const ux = p[3] - p[0], uy = p[4] - p[1], uz = p[5] - p[2];
  const vx = p[6] - p[0], vy = p[7] - p[1], vz = p[8] - p[2];
  const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
  base = Math.sqrt(ux * ux + uy * uy + uz * uz);
  lean = (ux * vx + uy * vy + uz * vz) / base;
  rise = Math.sqrt(x * x + y * y + z * z) / base;
}

@inline export function place(vertex: i32, u: f64, v: f64): void {
  places[2 * vertex] = u;
  places[2 * vertex + 1] = v;
}

/** Twice the signed area between three vertices. */
@inline export function areaOf(o: i32, a: i32, b: i32): f64 {
  const p = places;
  const u = p[2 * o], v = p[2 * o + 1];
  return (p[2 * a] - u) * (p[2 * b + 1] - v) - (p[2 * a + 1] - v) * (p[2 * b] - u);
}

@inline export function squaredGap(a: i32, b: i32): f64 {
  const u = places[2 * a] - places[2 * b], v = places[2 * a + 1] - places[2 * b + 1];
  return u * u + v * v;
}

/** The distance between two vertices in space. */
export function lengthOf(a: i32, b: i32): f64 {
  const u = places[2 * a] - places[2 * b], v = places[2 * a + 1] - places[2 * b + 1];
  const x = u * base + v * lean, y = v * rise;
  return Math.sqrt(x * x + y * y);
}

/** The least height of a triangle, negative if it is turned over. */
export function heightOf(a: i32, b: i32, c: i32): f64 {
  return areaOf(a, b, c) / Math.sqrt(max(max(squaredGap(a, b), squaredGap(b, c)), squaredGap(c, a)));
}

//      c
//     / \
//    a---b      Half-edge h runs from a to b, and its twin g from b to a.
//     \ /
//      d
/** The lesser height of the two pieces at an inner edge: as they are, or as a flip would leave them. */
export function heightAt(h: i32, flipped: bool): f64 {
  const g = twin(h);
  const a = corners[h], b = corners[g], c = corners[previous(h)], d = corners[previous(g)];
  return flipped ? min(heightOf(c, a, d), heightOf(c, d, b)) : min(heightOf(a, b, c), heightOf(b, a, d));
}

/** Whether an edge is inside the face, uncut, and would not double another if it were flipped. */
export function isFree(h: i32): bool {
  return links[h] >= 0 && edgeBetween(corners[previous(h)], corners[previous(links[h])]) < 0;
}

/** The test of `relaxEdges`, with its margins, for an uncut inner edge. */
function shouldFlip(h: i32, g: i32): bool {
  const p = places;
  const a = corners[h], b = corners[g], c = corners[previous(h)], d = corners[previous(g)];
  // In the plane of the face, from a to the other three.
  const u = p[2 * a], v = p[2 * a + 1];
  const bx = (p[2 * b] - u) * base + (p[2 * b + 1] - v) * lean, by = (p[2 * b + 1] - v) * rise;
  const cx = (p[2 * c] - u) * base + (p[2 * c + 1] - v) * lean, cy = (p[2 * c + 1] - v) * rise;
  const dx = (p[2 * d] - u) * base + (p[2 * d + 1] - v) * lean, dy = (p[2 * d + 1] - v) * rise;
  const own = bx * cy - by * cx;
  const other = dx * by - dy * bx;
  const atC = cx * (cx - bx) + cy * (cy - by);
  const atD = dx * (dx - bx) + dy * (dy - by);
  // Most edges are settled by the sum of the cotangents opposite them, which needs no roots.
  if (atC * other + atD * own >= 0) return false;
  if (!(atC / Math.sqrt(atC * atC + own * own) + atD / Math.sqrt(atD * atD + other * other) <= -1e-3)) return false;
  const atA = dx * cy - dy * cx;
  const after = min(atA, own + other - atA);
  const across = Math.sqrt((cx - dx) * (cx - dx) + (cy - dy) * (cy - dy));
  if (!(after * Math.sqrt(bx * bx + by * by) > 1e-3 * min(own, other) * across)) return false;
  return after > SLIVER * base * rise || heightAt(h, true) > FLOOR && isFree(h);
}

/** Flips the uncut edges toward a Delaunay triangulation of the face as it is in space. */
export function relax(pending: List<i32>): void {
  for (let h = 0; h < 3 * faceCount; h++) if (links[h] > h) pending.push(h);
  for (let allowance = 1000 + 100 * i64(pending.length); pending.length > 0;) {
    const h = pending.pop();
    const g = links[h];
    if (g < 0 || !shouldFlip(h, g) || allowance <= 0) continue;
    checkInterruptAt(i32(allowance--));
    flip(h);
    pending.push(h);
    pending.push(previous(h));
    pending.push(g);
    pending.push(previous(g));
  }
}
