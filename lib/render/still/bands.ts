// The faces that reach into each band of rows. A band of samples fits the processor's cache, which a picture does not.
import { inRuns } from "../../wasm/runs.ts";
import type { Heap } from "./heap.ts";
import { kernelFor, type Setting } from "./stage.ts";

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

/**
 * Sorts a picture's faces into bands. Half of them turn their backs, and count only in the rows that `seesBacks`. `spans`
 * is room to work in, with a number for each face.
 */
export function sortIntoBands(
  heap: Heap,
  setting: Setting,
  spans: Int32Array,
  seesBacks: (row: number) => boolean,
): Bands {
  const { lens: { height }, labels: { length: count }, picture } = setting;
  const kernel = kernelFor(heap, setting);
  const backsAbove = heap.array(Int32Array, height + 1).fill(0);
  for (let row = 0; row < height; row++) backsAbove[row + 1] = backsAbove[row] + +seesBacks(row);
  let covered = 0;
  inRuns(count, (from, to) => covered += kernel.findRows(from, to, picture, backsAbove, spans));

  const rows = Math.max(LEAST_ROWS, Math.ceil(covered / (MOST_ENTRIES * count + 1e7)));
  const starts = heap.array(Int32Array, Math.ceil(height / rows) + 2).fill(0);
  inRuns(count, (from, to) => kernel.countInBands(from, to, spans, rows, starts));
  for (let band = 2; band < starts.length; band++) starts[band] += starts[band - 1];
  const faces = heap.array(Int32Array, starts.at(-1)!);
  inRuns(count, (from, to) => kernel.listInBands(from, to, spans, rows, starts, faces));
  return { rows, starts: starts.subarray(0, -1), faces };
}
