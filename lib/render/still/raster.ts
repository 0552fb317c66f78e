// Scan conversion into a buffer that keeps the nearest triangle at each sample.
import { checkInterruptAt } from "../../base/interrupt.ts";

/** Triangles in the picture plane. */
export interface Flattened {
  /** x, y and nearness of each vertex. Nearness is linear across a triangle; NaN leaves a triangle out. */
  points: Float64Array;
  corners: Int32Array;
  /** What is left of triangles cut by the near plane: three points and the face, ten numbers a piece. */
  pieces?: Float64Array;
}

/** A grid of samples, each at the centre of its cell. */
export interface Samples {
  width: number;
  height: number;
  /** -Infinity where nothing is drawn. */
  nearness: Float32Array;
  /** -1 where nothing is drawn. */
  faces: Int32Array;
}

/** A grid to draw into. */
export function makeSamples(width: number, height: number): Samples {
  return { width, height, nearness: new Float32Array(width * height), faces: new Int32Array(width * height) };
}

/**
 * Fills the triangle whose points begin at `a`, `b` and `c`, in order from the top. An edge's crossing with a row is
 * computed from that edge's two ends alone, so neighbours agree on it and no sample falls between them.
 */
function fill(
  out: Samples,
  p: Float64Array,
  a: number,
  b: number,
  c: number,
  face: number,
  scale: number,
  top: number,
) {
  const { width, nearness, faces } = out;
  const ax = p[a] * scale - 0.5, ay = p[a + 1] * scale - 0.5, az = p[a + 2];
  const bx = p[b] * scale - 0.5, by = p[b + 1] * scale - 0.5, bz = p[b + 2];
  const cx = p[c] * scale - 0.5, cy = p[c + 1] * scale - 0.5, cz = p[c + 2];
  const first = Math.max(top, Math.ceil(ay)) | 0, end = Math.min(top + out.height, Math.ceil(cy)) | 0;
  for (let y = first; y < end; y++) {
    const s = (y - ay) / (cy - ay), longX = ax + s * (cx - ax), upper = y < by;
    const t = upper ? (y - ay) / (by - ay) : (y - by) / (cy - by);
    const shortX = upper ? ax + t * (bx - ax) : bx + t * (cx - bx);
    const from = Math.max(0, Math.ceil(longX < shortX ? longX : shortX));
    const to = Math.min(width, Math.ceil(longX < shortX ? shortX : longX));
    if (!(from < to)) continue;
    const longZ = az + s * (cz - az), shortZ = upper ? az + t * (bz - az) : bz + t * (cz - bz);
    const slope = (shortZ - longZ) / (shortX - longX), row = (y - top) * width;
    let z = longZ + (from - longX) * slope;
    for (let i = row + (from | 0), stop = row + (to | 0); i < stop; i++, z += slope) {
      if (z > nearness[i]) nearness[i] = z, faces[i] = face;
    }
  }
}

/** Draws the triangles of `corners`, numbered from `firstFace`, but for those that lie between samples. */
function fillAll(out: Samples, p: Float64Array, corners: Int32Array, firstFace: number, scale: number, top: number) {
  const bottom = top + out.height;
  for (let h = 0, face = firstFace; h < corners.length; h += 3, face++) {
    checkInterruptAt(face - firstFace);
    let a = 3 * corners[h], b = 3 * corners[h + 1], c = 3 * corners[h + 2];
    const rowA = Math.ceil(p[a + 1] * scale - 0.5), rowB = Math.ceil(p[b + 1] * scale - 0.5);
    const rowC = Math.ceil(p[c + 1] * scale - 0.5);
    if (rowA === rowB && rowA === rowC) continue;
    if ((rowA <= top && rowB <= top && rowC <= top) || (rowA >= bottom && rowB >= bottom && rowC >= bottom)) continue;
    if (Number.isNaN(rowA + rowB + rowC)) continue;
    let swap = 0;
    if (p[a + 1] > p[b + 1]) swap = a, a = b, b = swap;
    if (p[b + 1] > p[c + 1]) swap = b, b = c, c = swap;
    if (p[a + 1] > p[b + 1]) swap = a, a = b, b = swap;
    fill(out, p, a, b, c, face, scale, top);
  }
}

const LONE_TRIANGLE = Int32Array.of(0, 1, 2);

/** Clears `out` and draws both sides of every triangle, magnified by `scale`, from the row `top` down. */
export function rasterise(out: Samples, { points, corners, pieces }: Flattened, scale = 1, top = 0): Samples {
  out.nearness.fill(-Infinity);
  out.faces.fill(-1);
  fillAll(out, points, corners, 0, scale, top);
  for (let i = 0; pieces && i < pieces.length; i += 10) {
    fillAll(out, pieces.subarray(i, i + 9), LONE_TRIANGLE, pieces[i + 9], scale, top);
  }
  return out;
}
