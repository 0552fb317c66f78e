// Finding the point of the full surface that a point of the light mesh stands for.
import { faceOf, type Snapshot } from "../../mesh/data.ts";
import { eachMeeting, type FaceTree, treeOf } from "../../mesh/face_tree.ts";

/** A walk that has crossed so many faces is circling, or slower than a search. */
const MOST_STEPS = 40;
/** How far outside a face a line still counts as meeting it, in barycentric weight. */
const SLACK = 1e-6;
/** How much more a step aside from the line counts than one along it. */
const ASIDE = 4;

/**
 * Follows a line both ways to the surface. Only faces that look the way that it points count, so the other side of a thin
 * wall is never taken, even where it is nearer.
 */
export class Projection {
  /** The line: a point on it, and its unit direction. */
  readonly origin: Float64Array = new Float64Array(3);
  readonly direction: Float64Array = new Float64Array(3);
  /** The point that was found last: its face, and the weight of each corner. */
  face = 0;
  readonly weights: Float64Array = new Float64Array(3);

  readonly #tree: FaceTree;
  readonly #box = new Float32Array(6);
  /** The weights at which the line meets the plane of the face that was tried last. */
  readonly #trial = new Float64Array(3);

  /** The surface is expected within `reach` of each line's origin. */
  constructor(readonly surface: Pick<Snapshot, "positions" | "corners" | "twins">, readonly reach: number) {
    this.#tree = treeOf(surface);
  }

  /** Finds the trial weights in a face, and returns whether it looks the line's way. */
  #try(face: number): boolean {
    const { origin: o, direction: d, surface: { positions: p, corners } } = this;
    const a = 3 * corners[3 * face], b = 3 * corners[3 * face + 1], c = 3 * corners[3 * face + 2];
    const ax = p[a] - o[0], ay = p[a + 1] - o[1], az = p[a + 2] - o[2];
    const bx = p[b] - o[0], by = p[b + 1] - o[1], bz = p[b + 2] - o[2];
    const cx = p[c] - o[0], cy = p[c + 1] - o[1], cz = p[c + 2] - o[2];
    const atA = d[0] * (by * cz - bz * cy) + d[1] * (bz * cx - bx * cz) + d[2] * (bx * cy - by * cx);
    const atB = d[0] * (cy * az - cz * ay) + d[1] * (cz * ax - cx * az) + d[2] * (cx * ay - cy * ax);
    const atC = d[0] * (ay * bz - az * by) + d[1] * (az * bx - ax * bz) + d[2] * (ax * by - ay * bx);
    const area = atA + atB + atC;
    this.#trial[0] = atA / area;
    this.#trial[1] = atB / area;
    this.#trial[2] = atC / area;
    return area > 0;
  }

  /** Moves the trial weights into their face, and returns the square of that point's distance, by `ASIDE`. */
  #settle(face: number): number {
    const { origin: o, direction: d, surface: { positions: p, corners } } = this;
    const trial = this.#trial;
    const total = Math.max(trial[0], 0) + Math.max(trial[1], 0) + Math.max(trial[2], 0);
    let x = -o[0], y = -o[1], z = -o[2];
    for (let k = 0; k < 3; k++) {
      const weight = trial[k] = Math.max(trial[k], 0) / total;
      const i = 3 * corners[3 * face + k];
      x += weight * p[i];
      y += weight * p[i + 1];
      z += weight * p[i + 2];
    }
    const along = (x * d[0] + y * d[1] + z * d[2]) ** 2;
    return along + ASIDE ** 2 * (x * x + y * y + z * z - along);
  }

  #take(face: number): void {
    this.face = face;
    for (let k = 0; k < 3; k++) this.weights[k] = this.#trial[k];
  }

  /** Walks from the last point toward the line, and returns whether it got there. If not, that point stays. */
  walk(): boolean {
    const trial = this.#trial;
    let face = this.face;
    for (let step = 0; step < MOST_STEPS && this.#try(face); step++) {
      const least = trial[0] < trial[1] ? (trial[0] < trial[2] ? 0 : 2) : (trial[1] < trial[2] ? 1 : 2);
      if (trial[least] >= -SLACK) {
        if (this.#settle(face) > this.reach ** 2) return false;
        this.#take(face);
        return true;
      }
      const across = this.surface.twins[3 * face + (least + 1) % 3];
      if (across < 0) return false;
      face = faceOf(across);
    }
    return false;
  }

  /** Searches for the nearest point on or beside the line. If there is none in reach, the last point stays. */
  search(): void {
    let least = Infinity;
    const visit = (face: number): void => {
      const gap = this.#try(face) ? this.#settle(face) : Infinity;
      if (!(gap < least)) return;
      least = gap;
      this.#take(face);
    };
    for (let radius = this.reach / 8; radius <= this.reach; radius *= 2) {
      for (let k = 0; k < 3; k++) {
        const half = radius * (Math.abs(this.direction[k]) + 1 / ASIDE);
        this.#box[k] = this.origin[k] - half;
        this.#box[k + 3] = this.origin[k] + half;
      }
      eachMeeting(this.#tree, this.#box, visit);
      if (least <= radius ** 2) return;
    }
  }
}
