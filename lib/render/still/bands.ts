// The faces that reach into each band of rows. A band of samples fits the processor's cache, which a picture does not.
import { checkInterruptAt } from "../../base/interrupt.ts";
import type { Flattened } from "./raster.ts";
import type { Lens } from "./stage.ts";

/** The faces of band `b` are those from `starts[b]` to `starts[b + 1]`. */
export interface Bands {
  /** Rows of pixels in a band. */
  rows: number;
  starts: Int32Array;
  faces: Int32Array;
}

const LEAST_ROWS = 4;
/** Bands are made taller if long triangles would be listed more often than this, on average. */
const MOST_ENTRIES = 8;

/** The first row of each face and the one after its last; both 0 if it cannot be seen. */
function rowsOf({ points, corners }: Flattened, width: number, height: number, backsAbove: Int32Array): Int32Array {
  const spans = new Int32Array(corners.length / 3 * 2);
  for (let h = 0, at = 0; h < corners.length; h += 3, at += 2) {
    checkInterruptAt(at);
    const a = 3 * corners[h], b = 3 * corners[h + 1], c = 3 * corners[h + 2];
    const top = Math.min(points[a + 1], points[b + 1], points[c + 1]);
    const bottom = Math.max(points[a + 1], points[b + 1], points[c + 1]);
    if (!(top < height && bottom > 0)) continue;
    if (points[a] < 0 && points[b] < 0 && points[c] < 0) continue;
    if (points[a] > width && points[b] > width && points[c] > width) continue;
    const first = top > 0 ? top | 0 : 0;
    const end = bottom < height ? bottom + 1 | 0 : height;
    const isBack = (points[b] - points[a]) * (points[c + 1] - points[a + 1]) >
      (points[c] - points[a]) * (points[b + 1] - points[a + 1]);
    if (isBack && backsAbove[end] === backsAbove[first]) continue;
    spans[at] = first;
    spans[at + 1] = end;
  }
  return spans;
}

/** Sorts a picture's faces into bands. Half of them turn their backs, and count only in the rows that `seesBacks`. */
export function sortIntoBands(
  picture: Flattened,
  { width, height }: Lens,
  seesBacks: (row: number) => boolean,
): Bands {
  const backsAbove = new Int32Array(height + 1);
  for (let row = 0; row < height; row++) backsAbove[row + 1] = backsAbove[row] + +seesBacks(row);
  const spans = rowsOf(picture, width, height, backsAbove);
  let covered = 0;
  for (let at = 0; at < spans.length; at += 2) covered += spans[at + 1] - spans[at];
  const rows = Math.max(LEAST_ROWS, Math.ceil(covered / (MOST_ENTRIES * spans.length / 2 + 1e7)));
  const starts = new Int32Array(Math.ceil(height / rows) + 2);
  for (let at = 0; at < spans.length; at += 2) {
    for (let band = spans[at] / rows | 0; band * rows < spans[at + 1]; band++) starts[band + 2]++;
  }
  for (let band = 2; band < starts.length; band++) starts[band] += starts[band - 1];
  const faces = new Int32Array(starts.at(-1)!);
  for (let at = 0; at < spans.length; at += 2) {
    for (let band = spans[at] / rows | 0; band * rows < spans[at + 1]; band++) faces[starts[band + 1]++] = at >> 1;
  }
  return { rows, starts: starts.subarray(0, -1), faces };
}
