// Reading four windows, and laying their faces flat. The names are those of the picture in short_edges.kernel.ts.
import { all, column, greater, lesser, root } from "../../../wasm/lanes.kernel";
import { APEXES, EDGE, ENTERED, ROW } from "./layout";
import { atStarts, next } from "./pages.kernel";
import { HANDICAP } from "./window.kernel";

/** The lengths of the edges, and the distances so far at the corners. */
export let ab: v128, bc: v128, ca: v128, atA: v128, atB: v128, atC: v128;
/** The half-edges of the two new windows, and the keys that they must beat. */
export let edgeAC: v128, edgeCB: v128, keyAC: v128, keyCB: v128;
/** The apex. */
export let cx: v128, cy: v128;
/** The front: its direction, curvature and distance at the midpoint of ab. */
export let ux: v128, uy: v128, k: v128, distance: v128;
let halfPerAB: v128;

/** Reads the faces of four half-edges. `i` is their place in the columns. */
@inline function readFaces(i: u32, h0: u32, h1: u32, h2: u32, h3: u32): void {
  // The fourth row stands for the first, and is the exclusive or of all three.
  const edges = i32x4(h0, h1, h2, h3), fourth = i32x4.splat(3 * ROW);
  const following = i32x4.add(edges, i32x4.splat(ROW));
  edgeCB = following ^ (i32x4.eq(following & fourth, fourth) & fourth);
  edgeAC = (edges | fourth) ^ edges ^ edgeCB;
  ab = column(1, v128.load(h0), v128.load(h1), v128.load(h2), v128.load(h3));
  halfPerAB = all(0.5) / ab;
  atA = all(HANDICAP) * atStarts(h0, h1, h2, h3);
  const n0 = next(h0), n1 = next(h1), n2 = next(h2), n3 = next(h3);
  const q0 = v128.load(n0), q1 = v128.load(n1), q2 = v128.load(n2), q3 = v128.load(n3);
  keyCB = column(0, q0, q1, q2, q3);
  bc = column(1, q0, q1, q2, q3);
  atB = all(HANDICAP) * atStarts(n0, n1, n2, n3);
  const p0: u32 = i32x4.extract_lane(edgeAC, 0), p1: u32 = i32x4.extract_lane(edgeAC, 1);
  const p2: u32 = i32x4.extract_lane(edgeAC, 2), p3: u32 = i32x4.extract_lane(edgeAC, 3);
  const r0 = v128.load(p0), r1 = v128.load(p1), r2 = v128.load(p2), r3 = v128.load(p3);
  keyAC = column(0, r0, r1, r2, r3);
  ca = column(1, r0, r1, r2, r3);
  v128.store(i, column(3, r0, r1, r2, r3), APEXES);
  unfold();
  atC = atStarts(p0, p1, p2, p3);
}

/** Reads four listed windows, and their faces. */
@inline export function readWindows(i: u32): void {
  const w0 = load<u32>(i, ENTERED), w1 = load<u32>(i, ENTERED + 4);
  const w2 = load<u32>(i, ENTERED + 8), w3 = load<u32>(i, ENTERED + 12);
  const f0 = v128.load(w0), f1 = v128.load(w1), f2 = v128.load(w2), f3 = v128.load(w3);
  ux = column(0, f0, f1, f2, f3);
  uy = f32x4.abs(column(1, f0, f1, f2, f3));
  k = column(2, f0, f1, f2, f3);
  distance = column(3, f0, f1, f2, f3);
  readFaces(i, load<u32>(w0, EDGE), load<u32>(w1, EDGE), load<u32>(w2, EDGE), load<u32>(w3, EDGE));
}

/** Lays the faces flat. The apex comes from the shorter side, which keeps it right in a sliver. */
@inline function unfold(): void {
  const short = lesser(ca, bc), long = greater(ca, bc);
  const foot = greater(lesser((short * short + (ab - long) * (ab + long)) * halfPerAB, short), -short);
  cy = root((short - foot) * (short + foot));
  cx = (all(0.5) * ab - foot) ^ (all(-0.0) & (ca < bc));
}
