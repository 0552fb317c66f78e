// Nearest points and rays in a `FaceTree`. They are asked for each vertex of a mesh, so they allocate nothing.
import type { FaceTree } from "./face_tree.ts";

/** Rays pass this near to a face's edge, in barycentric weight, and still meet it, so none slips between two faces. */
const HAIR = 1e-9;

export class FaceSearch {
  /** The face that the last search found, or -1. */
  face = -1;
  /** After `distance`: the vector from the nearest point to the position. */
  readonly away: Float64Array = new Float64Array(3);
  readonly #trial = new Float64Array(3);
  readonly #stack = new Int32Array(128);

  constructor(readonly tree: FaceTree) {}

  /** The square of the distance to a face, by the region of its plane that the position is over (Ericson, 2005). */
  #squareTo(face: number, x: number, y: number, z: number): number {
    const { positions: p, corners } = this.tree.mesh;
    const a = 3 * corners[3 * face], b = 3 * corners[3 * face + 1], c = 3 * corners[3 * face + 2];
    const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2];
    const wx = x - p[a], wy = y - p[a + 1], wz = z - p[a + 2];
    const uu = ux * ux + uy * uy + uz * uz, uv = ux * vx + uy * vy + uz * vz, vv = vx * vx + vy * vy + vz * vz;
    const uw = ux * wx + uy * wy + uz * wz, vw = vx * wx + vy * wy + vz * wz;
    const square = uu * vv - uv * uv;
    // The nearest point is a + s·u + t·v.
    let s = (vv * uw - uv * vw) / square;
    let t = (uu * vw - uv * uw) / square;
    if (!(s >= 0 && t >= 0 && s + t <= 1)) {
      const onU = Math.min(Math.max(uw / uu, 0), 1);
      const onV = Math.min(Math.max(vw / vv, 0), 1);
      const across = Math.min(Math.max((vw - uw + uu - uv) / (uu - 2 * uv + vv), 0), 1);
      // The three squared distances, each less that to a.
      const toU = onU * (onU * uu - 2 * uw);
      const toV = onV * (onV * vv - 2 * vw);
      const toAcross = uu - 2 * uw + across * (across * (uu - 2 * uv + vv) - 2 * (vw - uw + uu - uv));
      const isAcross = toAcross < toU && toAcross < toV;
      s = isAcross ? 1 - across : toU <= toV ? onU : 0;
      t = isAcross ? across : toU <= toV ? 0 : onV;
    }
    const dx = this.#trial[0] = wx - s * ux - t * vx;
    const dy = this.#trial[1] = wy - s * uy - t * vy;
    const dz = this.#trial[2] = wz - s * uz - t * vz;
    return dx * dx + dy * dy + dz * dz;
  }

  /** The distance from a position to the surface. `hint` is a face of the tree that is likely to be near. */
  distance(x: number, y: number, z: number, hint: number): number {
    const { boxes, faceBoxes, faces, children, ranges } = this.tree;
    const stack = this.#stack;
    let best = this.#take(hint, this.#squareTo(hint, x, y, z));
    let size = 1;
    stack[0] = 0;
    while (size > 0) {
      const node = stack[--size];
      const child = children[node];
      if (child) {
        const first = squareToBox(boxes, 6 * child, x, y, z);
        const second = squareToBox(boxes, 6 * child + 6, x, y, z);
        if (Math.max(first, second) < best) stack[size++] = child + +(first <= second);
        if (Math.min(first, second) < best) stack[size++] = child + +(first > second);
        continue;
      }
      for (let i = ranges[2 * node]; i < ranges[2 * node + 1]; i++) {
        if (squareToBox(faceBoxes, 6 * i, x, y, z) >= best) continue;
        const square = this.#squareTo(faces[i], x, y, z);
        if (square < best) best = this.#take(faces[i], square);
      }
    }
    return Math.sqrt(best);
  }

  #take(face: number, square: number): number {
    this.face = face;
    for (let k = 0; k < 3; k++) this.away[k] = this.#trial[k];
    return square;
  }

  /** How many times its vector a ray goes to meet a face from the given side, or Infinity (Möller and Trumbore, 1997). */
  #rayTo(face: number, x: number, y: number, z: number, dx: number, dy: number, dz: number, side: number): number {
    const { positions: p, corners } = this.tree.mesh;
    const a = 3 * corners[3 * face], b = 3 * corners[3 * face + 1], c = 3 * corners[3 * face + 2];
    const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2];
    const nx = dy * vz - dz * vy, ny = dz * vx - dx * vz, nz = dx * vy - dy * vx;
    const volume = ux * nx + uy * ny + uz * nz;
    if (side * volume < 0) return Infinity;
    const wx = x - p[a], wy = y - p[a + 1], wz = z - p[a + 2];
    const mx = wy * uz - wz * uy, my = wz * ux - wx * uz, mz = wx * uy - wy * ux;
    const s = (wx * nx + wy * ny + wz * nz) / volume;
    const t = (dx * mx + dy * my + dz * mz) / volume;
    const way = (vx * mx + vy * my + vz * mz) / volume;
    return s >= -HAIR && t >= -HAIR && s + t <= 1 + HAIR && way >= 0 ? way : Infinity;
  }

  /**
   * How many times its vector a ray goes before it meets a face, or Infinity if that is over `reach`. With a
   * `side` of 1 only the fronts of faces count, with -1 only their backs, and with 0 both.
   */
  ray(x: number, y: number, z: number, dx: number, dy: number, dz: number, reach: number, side: number): number {
    const { boxes, faces, children, ranges } = this.tree;
    const stack = this.#stack;
    const ix = 1 / (dx || 1e-300), iy = 1 / (dy || 1e-300), iz = 1 / (dz || 1e-300);
    // Boxes have been rounded.
    const pad = 2e-7 * (Math.abs(x) + Math.abs(y) + Math.abs(z));
    let size = 1;
    stack[0] = 0;
    this.face = -1;
    while (size > 0) {
      const node = stack[--size];
      const x0 = (boxes[6 * node] - pad - x) * ix, x1 = (boxes[6 * node + 3] + pad - x) * ix;
      const y0 = (boxes[6 * node + 1] - pad - y) * iy, y1 = (boxes[6 * node + 4] + pad - y) * iy;
      const z0 = (boxes[6 * node + 2] - pad - z) * iz, z1 = (boxes[6 * node + 5] + pad - z) * iz;
      const entry = Math.max(Math.min(x0, x1), Math.min(y0, y1), Math.min(z0, z1), 0);
      if (entry > Math.min(Math.max(x0, x1), Math.max(y0, y1), Math.max(z0, z1), reach)) continue;
      if (children[node]) {
        stack[size++] = children[node];
        stack[size++] = children[node] + 1;
        continue;
      }
      for (let i = ranges[2 * node]; i < ranges[2 * node + 1]; i++) {
        const way = this.#rayTo(faces[i], x, y, z, dx, dy, dz, side);
        if (!(way < reach)) continue;
        reach = way;
        this.face = faces[i];
      }
    }
    return this.face < 0 ? Infinity : reach;
  }
}

function squareToBox(boxes: Float32Array, at: number, x: number, y: number, z: number): number {
  const dx = Math.max(boxes[at] - x, x - boxes[at + 3], 0);
  const dy = Math.max(boxes[at + 1] - y, y - boxes[at + 4], 0);
  const dz = Math.max(boxes[at + 2] - z, z - boxes[at + 5], 0);
  return dx * dx + dy * dy + dz * dz;
}
