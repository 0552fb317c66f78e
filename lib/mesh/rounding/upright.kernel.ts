// Shortening the offsets of new vertices at faces that they would tip over.
import { allot, Bytes, Doubles, none } from "../../wasm/arrays.kernel";
import { dot, norm } from "../../wasm/vectors.kernel";
import { offsets } from "./phong.kernel";
import { corners, measure, one, other, positions, vertexCount } from "./surface.kernel";

/** The cosine of the furthest that a face may turn, and the least share of its area that it must keep. */
const UPRIGHT = 0.8;
const LEAST_AREA = 0.1;

/** The bits of a vertex's state: it has moved since its faces were last looked at, and one of them is tipped. */
const MOVED: u8 = 1;
const TIPPED: u8 = 2;

let first = 0;
let states = none<Bytes>();
let moved = none<Doubles>();

/** The vertices from `firstNew` on are to move. Writes where to. */
export function startMove(firstNew: i32, itsMoved: Doubles): void {
  first = firstNew;
  moved = itsMoved;
  states = allot<u8>(vertexCount).fill(0, first);
  states.from(first).fill(MOVED, vertexCount - first);
  for (let i = 0; i < 3 * vertexCount; i++) moved[i] = positions[i] + offsets[i];
}

export function findTipped(from: i32, to: i32): void {
  for (let face = from; face < to; face++) {
    const a = corners[3 * face], b = corners[3 * face + 1], c = corners[3 * face + 2];
    if (!((states[a] | states[b] | states[c]) & MOVED)) continue;
    measure(one, face, positions);
    measure(other, face, moved);
    const before = norm(one), after = norm(other);
    if (dot(one, other) > before * max(UPRIGHT * after, LEAST_AREA * before)) continue;
    states[a] |= TIPPED;
    states[b] |= TIPPED;
    states[c] |= TIPPED;
  }
}

/** Leaves a share of each offset at a tipped face. Says whether there was any. */
export function shortenTipped(share: f64): bool {
  let isAny = false;
  for (let vertex = first; vertex < vertexCount; vertex++) {
    states[vertex] = states[vertex] & TIPPED ? MOVED : 0;
    if (!states[vertex]) continue;
    isAny = true;
    for (let i = 3 * vertex; i < 3 * vertex + 3; i++) {
      offsets[i] *= share;
      moved[i] = positions[i] + offsets[i];
    }
  }
  return isAny;
}
