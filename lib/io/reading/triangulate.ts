// Polygons into triangles: always n − 2 of them, over all n corners, so that neighbours keep their shared edges.

/** A corner is straight if the sine of its turn is under this. */
const STRAIGHT = 1e-7;

/** Cuts polygons by clipping ears. Its scratch arrays serve one polygon after another. */
export class Triangulator {
  /** Steps left. Clipping is quadratic or worse on a polygon that crosses itself, so a file has a bounded number. */
  #allowance = 1e8;
  #vertices = new Int32Array(0);
  #x = new Float64Array(0);
  #y = new Float64Array(0);
  #before = new Int32Array(0);
  #after = new Int32Array(0);

  constructor(readonly positions: Float64Array, readonly corners: Int32Array) {}

  /**
   * Takes the polygon that stands as a fan at corner `first` and, unless it is convex, puts triangles that stay inside
   * it in the fan's place. Returns false if that takes too long.
   */
  refit(first: number, count: number): boolean {
    this.#allowance += 1000 * count;
    this.#flatten(first, count);
    // Only a corner that is not convex can lie in an ear. Sorted by x, those near an ear are found by bisection.
    const blockers: number[] = [];
    for (let i = 0; i < count; i++) if (!this.#isConvex(i)) blockers.push(i);
    if (!blockers.length) return true;
    blockers.sort((i, j) => this.#x[i] - this.#x[j]);

    const { corners } = this;
    const vertices = this.#vertices;
    const before = this.#before;
    const after = this.#after;
    for (let left = count, i = 1, misses = 0; left > 2;) {
      if (this.#allowance-- < 0) return false;
      // After a lap with no ear the polygon crosses itself or has no area: any convex corner will do, and then any.
      const clip = left === 3 || misses >= 2 * left ||
        (this.#isConvex(i) && (misses >= left || this.#isEmpty(i, blockers)));
      if (!clip) {
        i = after[i];
        misses++;
        continue;
      }
      const a = before[i], c = after[i];
      corners[first++] = vertices[a];
      corners[first++] = vertices[i];
      corners[first++] = vertices[c];
      after[a] = c;
      before[c] = a;
      after[i] = -1;
      i = after[c];
      left--;
      misses = 0;
    }
    return true;
  }

  /** Loads a polygon, and projects it along its normal so that it runs anticlockwise. */
  #flatten(first: number, count: number): void {
    if (count > this.#x.length) {
      [this.#vertices, this.#before, this.#after] = [0, 1, 2].map(() => new Int32Array(2 * count));
      [this.#x, this.#y] = [0, 1].map(() => new Float64Array(2 * count));
    }
    const { corners, positions: p } = this;
    const vertices = this.#vertices;
    const origin = 3 * corners[first];
    vertices[0] = corners[first];
    vertices[1] = corners[first + 1];
    let nx = 0, ny = 0, nz = 0;
    for (let i = 2; i < count; i++) {
      vertices[i] = corners[first + 3 * i - 4];
      const b = 3 * vertices[i - 1], c = 3 * vertices[i];
      const ux = p[b] - p[origin], uy = p[b + 1] - p[origin + 1], uz = p[b + 2] - p[origin + 2];
      const vx = p[c] - p[origin], vy = p[c + 1] - p[origin + 1], vz = p[c + 2] - p[origin + 2];
      nx += uy * vz - uz * vy;
      ny += uz * vx - ux * vz;
      nz += ux * vy - uy * vx;
    }
    // Two axes across the normal (Duff and others, 2017).
    const length = Math.sqrt(nx * nx + ny * ny + nz * nz) || 1;
    nx /= length;
    ny /= length;
    nz /= length;
    const sign = nz < 0 ? -1 : 1;
    const a = -1 / (sign + nz);
    const b = nx * ny * a;
    for (let i = 0; i < count; i++) {
      const v = 3 * vertices[i], x = p[v] - p[origin], y = p[v + 1] - p[origin + 1], z = p[v + 2] - p[origin + 2];
      this.#x[i] = x * (1 + sign * nx * nx * a) + y * sign * b - z * sign * nx;
      this.#y[i] = x * b + y * (sign + ny * ny * a) - z * ny;
      this.#before[i] = (i || count) - 1, this.#after[i] = i + 1 < count ? i + 1 : 0;
    }
  }

  /** 1 if corner `c` lies left of the line from `a` to `b`, -1 if right, 0 if on it. */
  #side(a: number, b: number, c: number): number {
    const x = this.#x, y = this.#y, ux = x[b] - x[a], uy = y[b] - y[a], vx = x[c] - x[b], vy = y[c] - y[b];
    const turn = ux * vy - uy * vx;
    return turn * turn <= STRAIGHT ** 2 * (ux * ux + uy * uy) * (vx * vx + vy * vy) ? 0 : Math.sign(turn);
  }

  #isConvex(i: number): boolean {
    return this.#side(this.#before[i], i, this.#after[i]) > 0;
  }

  #coincide(i: number, j: number): boolean {
    return this.#x[i] === this.#x[j] && this.#y[i] === this.#y[j];
  }

  /** Whether the ear at corner `b` holds no other corner. */
  #isEmpty(b: number, blockers: number[]): boolean {
    const x = this.#x, a = this.#before[b], c = this.#after[b];
    const margin = STRAIGHT * (Math.abs(x[c] - x[a]) + Math.abs(this.#y[c] - this.#y[a]));
    const left = Math.min(x[a], x[b], x[c]) - margin;
    const right = Math.max(x[a], x[b], x[c]) + margin;
    let low = 0;
    for (let high = blockers.length; low < high;) {
      const middle = (low + high) >> 1;
      if (x[blockers[middle]] < left) low = middle + 1;
      else high = middle;
    }
    for (; low < blockers.length && x[blockers[low]] <= right; low++) {
      const i = blockers[low];
      this.#allowance--;
      if (this.#after[i] < 0 || this.#side(c, a, i) < 0 || this.#side(a, b, i) < 0 || this.#side(b, c, i) < 0) continue;
      // A bridge to a hole passes through its two ends twice, and neither pass blocks the other.
      if (!this.#coincide(i, a) && !this.#coincide(i, b) && !this.#coincide(i, c)) return false;
    }
    return true;
  }
}
