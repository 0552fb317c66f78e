// Which texels of a square texture belong to which triangle. Places are in texels, with each texel's middle at a half.
import { checkInterrupt } from "../../base/interrupt.ts";
import { clamp } from "../../base/vector.ts";

/** Texels this near to a triangle are baked as its own, since filtering at its edge reads them. */
const MARGIN = 2;

/** A triangle in the texture. */
export class FlatTriangle {
  readonly xs: number[];
  readonly ys: number[];
  /** Twice its area, with the sign of its winding. */
  readonly area: number;

  constructor(uvs: Float32Array, face: number, readonly size: number) {
    const xs = this.xs = [0, 1, 2].map((k) => size * uvs[6 * face + 2 * k]);
    const ys = this.ys = [0, 1, 2].map((k) => size * uvs[6 * face + 2 * k + 1]);
    this.area = (xs[1] - xs[0]) * (ys[2] - ys[0]) - (xs[2] - xs[0]) * (ys[1] - ys[0]);
  }

  /** Writes the barycentric weights of a place. A corner's is negative beyond the opposite edge. */
  weightsAt(x: number, y: number, weights: Float64Array): void {
    const { xs, ys, area } = this;
    weights[0] = ((xs[1] - x) * (ys[2] - y) - (xs[2] - x) * (ys[1] - y)) / area;
    weights[1] = ((xs[2] - x) * (ys[0] - y) - (xs[0] - x) * (ys[2] - y)) / area;
    weights[2] = 1 - weights[0] - weights[1];
  }

  /** Writes the weights of its nearest point to a place, and returns the square of the distance. */
  nearest(x: number, y: number, weights: Float64Array): number {
    const { xs, ys } = this;
    this.weightsAt(x, y, weights);
    if (weights[0] >= 0 && weights[1] >= 0 && weights[2] >= 0) return 0;
    let least = Infinity;
    for (let a = 0; a < 3; a++) {
      const b = (a + 1) % 3;
      const dx = xs[b] - xs[a], dy = ys[b] - ys[a];
      const t = clamp(((x - xs[a]) * dx + (y - ys[a]) * dy) / (dx * dx + dy * dy), 0, 1);
      const gap = (xs[a] + t * dx - x) ** 2 + (ys[a] + t * dy - y) ** 2;
      if (gap >= least) continue;
      least = gap;
      weights[a] = 1 - t;
      weights[b] = t;
      weights[(a + 2) % 3] = 0;
    }
    return least;
  }

  /** Visits the texels that may be within the margin, to and fro, so that each is near the one before. */
  scan(visit: (column: number, row: number) => void): void {
    if (this.area === 0) return;
    const { xs, ys, size } = this;
    const lastRow = Math.min(Math.floor(Math.max(...ys) + MARGIN), size - 1);
    for (let row = Math.max(Math.floor(Math.min(...ys) - MARGIN), 0); row <= lastRow; row++) {
      // The ends of the parts of its edges that are within the margin of this row.
      let left = Infinity;
      let right = -Infinity;
      for (let i = 0; i < 6; i++) {
        const a = i % 3, b = (a + 1) % 3;
        if (Math.min(ys[a], ys[b]) > row + 0.5 + MARGIN || Math.max(ys[a], ys[b]) < row + 0.5 - MARGIN) continue;
        const t = clamp((row + 0.5 + (i < 3 ? -MARGIN : MARGIN) - ys[a]) / (ys[b] - ys[a]) || 0, 0, 1);
        left = Math.min(left, xs[a] + t * (xs[b] - xs[a]));
        right = Math.max(right, xs[a] + t * (xs[b] - xs[a]));
      }
      const first = Math.max(Math.floor(left - MARGIN), 0);
      const last = Math.min(Math.floor(right + MARGIN), size - 1);
      for (let i = 0; i <= last - first; i++) visit(row % 2 ? last - i : first + i, row);
    }
  }
}

/** The nearest face to each texel, or -1 if none is within the margin. */
export function ownersOf(uvs: Float32Array, size: number): Int32Array {
  const owners = new Int32Array(size * size).fill(-1);
  const gaps = new Float32Array(size * size).fill(MARGIN ** 2);
  const weights = new Float64Array(3);
  for (let face = 0; face < uvs.length / 6; face++) {
    checkInterrupt();
    const triangle = new FlatTriangle(uvs, face, size);
    triangle.scan((column, row) => {
      const texel = row * size + column;
      if (gaps[texel] === 0) return;
      const gap = triangle.nearest(column + 0.5, row + 0.5, weights);
      if (gap >= gaps[texel]) return;
      gaps[texel] = gap;
      owners[texel] = face;
    });
  }
  return owners;
}

/** Gives the texels that no face owns the values of a nearest that one does, so that mipmaps mix in no background. */
export function fillBetween(owners: Int32Array, size: number, images: Uint8Array[]): void {
  const texels = images.map(({ buffer }) => new Uint32Array(buffer));
  const isFilled = new Uint8Array(owners.length);
  const queue = new Int32Array(owners.length);
  let count = 0;
  for (let texel = 0; texel < owners.length; texel++) {
    if (owners[texel] < 0) continue;
    isFilled[texel] = 1;
    queue[count++] = texel;
  }
  const spread = (from: number, to: number): void => {
    if (isFilled[to]) return;
    isFilled[to] = 1;
    queue[count++] = to;
    for (const image of texels) image[to] = image[from];
  };
  for (let i = 0; i < count; i++) {
    const texel = queue[i];
    if (texel % size > 0) spread(texel, texel - 1);
    if (texel % size < size - 1) spread(texel, texel + 1);
    if (texel >= size) spread(texel, texel - size);
    if (texel < owners.length - size) spread(texel, texel + size);
  }
}
