// Sorting faces into bands of rows: see bands.ts. A span is a first row and the one after the last, in 16 bits each.
import { Ints, Quads } from "../../../wasm/arrays.kernel";
import { all, greater, lesser } from "../../../wasm/lanes.kernel";
import { bitsOf, nearest, xOf, yOf } from "../../../wasm/quads.kernel";
import { corners, height, width } from "./stage.kernel";

/**
 * Finds each face's span, which is 0 if it cannot be seen, and returns the sum of their rows. A face that turns its
 * back counts only where `backsAbove`, the number of rows so far that see a back, rises.
 */
export function findRows(from: i32, to: i32, picture: Quads, backsAbove: Ints, spans: Ints): i32 {
  const size = f32x4(width, height, 0, 0);
  let covered = 0;
  for (let face = from, h = 3 * from; face < to; face++, h += 3) {
    const a = picture[corners[h]], b = picture[corners[h + 1]], c = picture[corners[h + 2]];
    const low = lesser(lesser(a, b), c), high = greater(greater(a, b), c);
    const first = i32x4.extract_lane(nearest(lesser(size, greater(all(0), f32x4.floor(low)))), 1);
    const end = i32x4.extract_lane(nearest(lesser(size, greater(all(0), f32x4.ceil(high)))), 1);
    const turn = xOf(b - a) * yOf(c - a) - yOf(b - a) * xOf(c - a);
    const counts = i32(turn <= 0) | i32(turn > 0) & i32(backsAbove[end] !== backsAbove[first]);
    const shows = -(counts & i32((bitsOf((low < size) & (high > all(0))) & 3) === 3));
    spans[face] = (first << 16 | end) & shows;
    covered += end - first & shows;
  }
  return covered;
}

/** Counts the faces of each band, two places further on in `starts`. */
export function countInBands(from: i32, to: i32, spans: Ints, rows: i32, starts: Ints): void {
  for (let face = from; face < to; face++) {
    const span = spans[face];
    if (span === 0) continue;
    for (let band = (span >>> 16) / rows; band * rows < (span & 0xffff); band++) starts[band + 2] += 1;
  }
}

/** Lists them, given where each band begins, one place further on. */
export function listInBands(from: i32, to: i32, spans: Ints, rows: i32, starts: Ints, faces: Ints): void {
  for (let face = from; face < to; face++) {
    const span = spans[face];
    if (span === 0) continue;
    for (let band = (span >>> 16) / rows; band * rows < (span & 0xffff); band++) {
      faces[starts[band + 1]] = face;
      starts[band + 1] += 1;
    }
  }
}
