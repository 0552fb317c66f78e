// What rounding to single precision does to a surface.
import { counted } from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { boundingBox, distance, type Vec3 } from "../../base/vector.ts";
import type { MeshData } from "../../mesh/data.ts";
import { feedInRuns, inRuns, RUN } from "../../wasm/runs.ts";
import { type Scratch, withScratch } from "../../wasm/scratch.ts";
import { BINARY, type Kernel } from "./writing.compiled.ts";

/** Rounding moves a model near the origin by 3e-8 of its size. Beyond this share, it shows in lengths and areas. */
const MOST_SHIFT = 2e-6;

/** Positions in single precision. */
export interface Narrowed {
  positions: Float32Array<ArrayBuffer>;
  /** Triangles that lost their area or turned over. */
  collapsed: number;
  /** The largest change of a coordinate. */
  shift: number;
  /** Whether no triangle collapsed and nothing moved noticeably. */
  faithful: boolean;
}

/** Rounds positions, measured from `origin`, to single precision. */
export function narrow({ positions: exact, corners }: MeshData, origin: Vec3 = [0, 0, 0]): Narrowed {
  return withScratch(BINARY, 12 * exact.length + 12 * RUN, (scratch: Scratch<Kernel>) => {
    const { kernel } = scratch;
    const [given, rounded] = [scratch.put(exact), scratch.allot(4 * exact.length)];
    let shift = 0;
    let collapsed = 0;
    inRuns(exact.length / 3, (from, to) => shift = Math.max(shift, kernel.round(from, to, given, ...origin, rounded)));
    feedInRuns(scratch, corners, 3, (run, from, to) => {
      if (shift > 0) collapsed += kernel.countCollapsed(run, to - from, given, rounded, shift);
    });
    // The first vertices mostly span enough, which spares a pass over all.
    const isSlight = (points: Float64Array): boolean => shift <= MOST_SHIFT * distance(...boundingBox(points));
    const faithful = !collapsed && (isSlight(exact.subarray(0, 3000)) || isSlight(exact));
    return { positions: scratch.floats(rounded, exact.length).slice(), collapsed, shift, faithful };
  });
}

/** What to tell of a format that has only single precision. Throws if the coordinates do not fit at all. */
export function precisionWarnings(format: string, { faithful, collapsed, shift }: Narrowed, others: string): string[] {
  if (faithful) return [];
  const advice = `Save as ${others}, which keep every digit.`;
  if (shift === Infinity) {
    throw new DecoSurfError(`${format} holds coordinates up to 3e38, and these are larger. ${advice}`);
  }
  const collapse = collapsed ? ` and collapses ${counted(collapsed, "triangle")}` : "";
  const harm = `moves vertices by up to ${shift.toPrecision(2)}${collapse}`;
  return [`${format} has only single precision, which ${harm}. ${advice}`];
}
