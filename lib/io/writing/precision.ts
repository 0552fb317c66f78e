// What rounding to single precision does to a surface.
import { counted } from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { boundingBox, distance, type Vec3 } from "../../base/vector.ts";
import type { MeshData } from "../../mesh/data.ts";
import { faceNormal } from "../../mesh/measures.ts";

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
  const positions = new Float32Array(exact.length);
  const rounded = new Float64Array(exact.length);
  let shift = 0;
  let collapsed = 0;
  for (let i = 0; i < exact.length; i++) {
    const x = exact[i] - origin[i % 3];
    positions[i] = rounded[i] = Math.fround(x);
    shift = Math.max(shift, Math.abs(rounded[i] - x));
  }
  const before = new Float64Array(3);
  const after = new Float64Array(3);
  for (let f = 0; shift > 0 && 3 * f < corners.length; f++) {
    if (!faceNormal(exact, corners, f, before)) continue;
    faceNormal(rounded, corners, f, after);
    if (!(before[0] * after[0] + before[1] * after[1] + before[2] * after[2] > 0)) collapsed++;
  }
  const faithful = !collapsed && shift <= MOST_SHIFT * distance(...boundingBox(exact));
  return { positions, collapsed, shift, faithful };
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
