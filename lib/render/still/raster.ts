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
): void {
  const { width, nearness, faces } = out;
  const ax = p[a] * scale - 0.5, ay = p[a + 1] * scale - 0.5, az = p[a + 2];
  const bx = p[b] * scale - 0.5, by = p[b + 1] * scale - 0.5, bz = p[b + 2];
  const cx = p[c] * scale - 0.5, cy = p[c + 1] * scale - 0.5, cz = p[c + 2];
  const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
  if (!(Math.abs(area) > 1e-9)) return;
  const perColumn = ((bz - az) * (cy - ay) - (cz - az) * (by - ay)) / area;
  const perRow = ((cz - az) * (bx - ax) - (bz - az) * (cx - ax)) / area;
  const longSlope = (cx - ax) / (cy - ay);
  const upperSlope = (bx - ax) / (by - ay);
  const lowerSlope = (cx - bx) / (cy - by);
  const bottom = top + out.height;
  const end = cy < bottom ? Math.ceil(cy) | 0 : bottom;
  for (let y = ay > top ? Math.ceil(ay) | 0 : top; y < end; y++) {
    const longX = ax + (y - ay) * longSlope;
    const shortX = y < by ? ax + (y - ay) * upperSlope : bx + (y - by) * lowerSlope;
    const left = area > 0 ? longX : shortX;
    const right = area > 0 ? shortX : longX;
    if (!(left < width && right > 0)) continue;
    const from = left > 0 ? Math.ceil(left) | 0 : 0;
    const to = right < width ? Math.ceil(right) | 0 : width;
    const row = (y - top) * width;
    let z = az + (from - ax) * perColumn + (y - ay) * perRow;
    for (let i = row + from, stop = row + to; i < stop; i++, z += perColumn) {
      if (z <= nearness[i]) continue;
      nearness[i] = z;
      faces[i] = face;
    }
  }
}

/** Draws the triangle whose points begin at `a`, `b` and `c`, unless it lies between two rows or two columns. */
function draw(
  out: Samples,
  p: Float64Array,
  a: number,
  b: number,
  c: number,
  face: number,
  scale: number,
  top: number,
): void {
  const ay = p[a + 1], by = p[b + 1], cy = p[c + 1];
  const row = Math.ceil(ay * scale - 0.5);
  if (row === Math.ceil(by * scale - 0.5) && row === Math.ceil(cy * scale - 0.5)) return;
  const column = Math.ceil(p[a] * scale - 0.5);
  if (column === Math.ceil(p[b] * scale - 0.5) && column === Math.ceil(p[c] * scale - 0.5)) return;
  const highest = ay <= by && ay <= cy ? a : by <= cy ? b : c;
  const lowest = cy >= ay && cy >= by ? c : by >= ay ? b : a;
  const middle = a + b + c - highest - lowest;
  if (p[highest + 1] * scale > top + out.height || p[lowest + 1] * scale < top) return;
  fill(out, p, highest, middle, lowest, face, scale, top);
}

/** Clears `out`, and draws what is left of the triangles that the near plane cuts. */
function begin(out: Samples, { pieces }: Flattened, scale: number, top: number): void {
  out.nearness.fill(-Infinity);
  out.faces.fill(-1);
  for (let i = 0; pieces && i < pieces.length; i += 10) draw(out, pieces, i, i + 3, i + 6, pieces[i + 9], scale, top);
}

/** For each point, the first row of samples at or below it and the first column at or beyond it, in 16 bits each. */
function cellsOf({ width, height }: Samples, points: Float64Array, scale: number): Int32Array {
  const cells = new Int32Array(points.length / 3);
  for (let v = 0; v < cells.length; v++) {
    const x = points[3 * v] * scale - 0.5, y = points[3 * v + 1] * scale - 0.5;
    const column = x > 0 ? x < width ? Math.ceil(x) : width : 0;
    const row = y > 0 ? y < height ? Math.ceil(y) : height : 0;
    cells[v] = row << 16 | column;
  }
  return cells;
}

/** Clears `out` and draws both sides of every triangle, magnified by `scale`. */
export function rasterise<T extends Samples>(out: T, picture: Flattened, scale = 1): T {
  const { points, corners } = picture;
  // All kinds of grid are drawn into as one, so that the inner loops are compiled once.
  const samples = { width: out.width, height: out.height, nearness: out.nearness, faces: out.faces };
  begin(samples, picture, scale, 0);
  // Most triangles of a fine mesh lie between two rows or two columns, which their corners' cells tell at little cost.
  const cells = cellsOf(samples, points, scale);
  for (let h = 0, face = 0; h < corners.length; h += 3, face++) {
    checkInterruptAt(face);
    const a = corners[h], b = corners[h + 1], c = corners[h + 2];
    const apart = cells[a] ^ cells[b] | cells[a] ^ cells[c];
    if (+(apart >>> 16 !== 0) & +((apart & 0xffff) !== 0)) draw(samples, points, 3 * a, 3 * b, 3 * c, face, scale, 0);
  }
  return out;
}

/** The same for some faces, and from the row `top` down. */
export function rasteriseBand(out: Samples, picture: Flattened, faces: Int32Array, scale: number, top: number): void {
  const { points, corners } = picture;
  begin(out, picture, scale, top);
  for (let i = 0; i < faces.length; i++) {
    const h = 3 * faces[i];
    draw(out, points, 3 * corners[h], 3 * corners[h + 1], 3 * corners[h + 2], faces[i], scale, top);
  }
}
