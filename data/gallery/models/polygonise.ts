// Meshes a solid: surface nets on a coarse grid (Gibson, 1998), then subdivision onto the true surface.
import type { Solid } from "./solids.ts";

export interface Arrays {
  positions: Float64Array;
  triangles: Int32Array;
}

/** Every model lies within this distance of the origin along each axis. */
const REACH = 1.9;
/** The grid gives at most this many triangles. More come from subdivision. */
const COARSE = 100_000;

/** Which points of a grid are inside. Far from the surface, a whole run has the same answer. */
function sample(solid: Solid, n: number, step: number): Uint8Array {
  const inside = new Uint8Array(n * n * n);
  for (let row = 0; row < n * n; row++) {
    const y = row % n * step - REACH, z = Math.floor(row / n) * step - REACH;
    for (let i = 0; i < n;) {
      const distance = solid(i * step - REACH, y, z);
      const run = Math.max(Math.floor(0.5 * Math.abs(distance) / step), 1);
      if (distance < 0) inside.fill(1, row * n + i, row * n + Math.min(i + run, n));
      i += run;
    }
  }
  return inside;
}

/** Fills each square of the grid that is inside at opposite corners only, where four faces would share an edge. */
function fillSaddles(inside: Uint8Array, n: number): void {
  for (let filled = true; filled;) {
    filled = false;
    for (const [u, v] of [[1, n], [n, n * n], [1, n * n]]) {
      for (let at = 0; at + u + v < inside.length; at++) {
        const own = inside[at];
        if (own === inside[at + u] || own === inside[at + v] || own !== inside[at + u + v]) continue;
        for (const corner of [at, at + u, at + v, at + u + v]) inside[corner] = 1;
        filled = true;
      }
    }
  }
}

/** A vertex in each cell that the surface passes through, and a square round each grid edge that it crosses. */
function surfaceNet(solid: Solid, step: number): Arrays {
  const n = Math.ceil(2 * REACH / step) + 1;
  const inside = sample(solid, n, step);
  const strides = [1, n, n * n];
  fillSaddles(inside, n);
  const vertices = new Map<number, number>();
  const positions: number[] = [];
  const triangles: number[] = [];
  const vertexIn = (cell: number): number => {
    if (!vertices.has(cell)) {
      vertices.set(cell, vertices.size);
      positions.push(...strides.map((stride) => (Math.floor(cell / stride) % n + 0.5) * step - REACH));
    }
    return vertices.get(cell)!;
  };
  for (let axis = 0; axis < 3; axis++) {
    const stride = strides[axis];
    const u = strides[(axis + 1) % 3];
    const v = strides[(axis + 2) % 3];
    for (let at = 0; at + stride < inside.length; at++) {
      if (inside[at] === inside[at + stride]) continue;
      const [a, b, c, d] = (inside[at] ? [at - u - v, at - v, at, at - u] : [at - u - v, at - u, at, at - v]).map(
        vertexIn,
      );
      triangles.push(a, b, c, a, c, d);
    }
  }
  return { positions: Float64Array.from(positions), triangles: Int32Array.from(triangles) };
}

/** One step of Newton's method toward the surface, for each vertex from `first` on. */
function project(solid: Solid, p: Float64Array, first = 0): void {
  const h = 1e-6;
  for (let i = 3 * first; i < p.length; i += 3) {
    const x = p[i];
    const y = p[i + 1];
    const z = p[i + 2];
    const distance = solid(x, y, z);
    const gx = solid(x + h, y, z) - distance, gy = solid(x, y + h, z) - distance, gz = solid(x, y, z + h) - distance;
    const factor = h * distance / Math.max(gx * gx + gy * gy + gz * gz, 0.1 * h * h);
    p[i] -= factor * gx;
    p[i + 1] -= factor * gy;
    p[i + 2] -= factor * gz;
  }
}

/** Moves each vertex to the mean of the triangles round it, which evens them out. */
function relax({ positions, triangles }: Arrays): void {
  const sums = new Float64Array(positions.length);
  const counts = new Int32Array(positions.length / 3);
  triangles.forEach((vertex, h) => {
    for (let other = h - h % 3; other < h - h % 3 + 3; other++) {
      for (let k = 0; k < 3; k++) sums[3 * vertex + k] += positions[3 * triangles[other] + k];
    }
    counts[vertex] += 3;
  });
  sums.forEach((sum, i) => positions[i] = sum / counts[Math.floor(i / 3)]);
}

/** Four triangles for each. */
function subdivide({ positions, triangles }: Arrays): Arrays {
  const old = positions.length / 3;
  const middles = new Map<number, number>();
  const finer = new Float64Array(positions.length + 3 * triangles.length);
  const split = new Int32Array(4 * triangles.length);
  finer.set(positions);
  const middle = (a: number, b: number): number => {
    const key = Math.min(a, b) * old + Math.max(a, b);
    const known = middles.get(key);
    const fresh = old + middles.size;
    if (known !== undefined) return known;
    for (let k = 0; k < 3; k++) finer[3 * fresh + k] = (positions[3 * a + k] + positions[3 * b + k]) / 2;
    middles.set(key, fresh);
    return fresh;
  };
  for (let h = 0; h < triangles.length; h += 3) {
    const a = triangles[h], b = triangles[h + 1], c = triangles[h + 2];
    const ab = middle(a, b), bc = middle(b, c), ca = middle(c, a);
    split.set([a, ab, ca, b, bc, ab, c, ca, bc, ab, bc, ca], 4 * h);
  }
  return { positions: finer.slice(0, 3 * (old + middles.size)), triangles: split };
}

/** The surface of a solid, with about this many triangles. */
export function polygonise(solid: Solid, triangles: number): Arrays {
  const rounds = Math.max(Math.ceil(Math.log(triangles / COARSE) / Math.log(4)), 0);
  const trial = 0.06;
  const atTrial = surfaceNet(solid, trial).triangles.length / 3;
  let mesh = surfaceNet(solid, trial * Math.sqrt(atTrial * 4 ** rounds / triangles));
  for (let round = 0; round < 4; round++) {
    relax(mesh);
    project(solid, mesh.positions);
  }
  project(solid, mesh.positions);
  for (let round = 0; round < rounds; round++) {
    const first = mesh.positions.length / 3;
    mesh = subdivide(mesh);
    project(solid, mesh.positions, first);
  }
  return mesh;
}
