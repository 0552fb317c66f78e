// What the exact solver knows of a patch, in double precision. It is worked out where a solve first needs it, so that
// a short one costs little on a large patch.
import { span, type Vec3 } from "../../../base/vector.ts";
import { faceOf, next, previous } from "../../../mesh/data.ts";
import type { Patch } from "../../../mesh/patch.ts";
import { oncePerPatch } from "../prepare.ts";
import { apexX, apexY, type Vec2 } from "../../unfold.ts";

/** An excess of angle below this is rounding. The shadow that it would cast is too thin to hide a vertex. */
const FLAT = 1e-11;

/** Bytes for each triangle. The wavefront holds about as many windows, in two queues with room to grow. */
export const EXACT_BYTES = 500;

const UNKNOWN = 0;
const PLAIN = 1;
const PIVOT = 2;

/** The angle of a face at the start of half-edge `h`. */
export function angleAt(frames: Float64Array, h: number): number {
  return Math.atan2(frames[3 * h + 2], frames[3 * h + 1]);
}

export class ExactSurface {
  /** For half-edge h, from 3h: its length, and the x and y of the third corner in its frame. Zero until `layFlat`. */
  readonly frames: Float64Array;
  /** The length to which tolerances are relative. */
  readonly size: number;
  readonly #kinds: Uint8Array;

  constructor(readonly patch: Patch) {
    this.frames = new Float64Array(9 * patch.faceCount);
    this.size = patch.mesh.diagonal;
    this.#kinds = new Uint8Array(patch.vertexCount);
  }

  /** Fills in the frames of a face. */
  layFlat(face: number): void {
    const { frames } = this;
    if (frames[9 * face] !== 0) return;
    const { euclidean, positions, corners, lengths } = this.patch;
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      frames[3 * h] = euclidean ? span(positions, corners[h], corners[next(h)]) : lengths[h];
    }
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      const side = frames[3 * previous(h)];
      const x = Math.max(-side, Math.min(apexX(frames[3 * h], side, frames[3 * next(h)]), side));
      frames[3 * h + 1] = x;
      // A face with no height would have no inside for a ray to cross.
      frames[3 * h + 2] = Math.max(apexY(x, side), 1e-9 * side);
    }
  }

  /** A point of the face of `h`, given by its weights, in the frame of `h`. */
  inFrame(h: number, weights: Vec3): Vec2 {
    this.layFlat(faceOf(h));
    const { frames } = this;
    const atEnd = weights[next(h) % 3];
    const atApex = weights[previous(h) % 3];
    return [atEnd * frames[3 * h] + atApex * frames[3 * h + 1], atApex * frames[3 * h + 2]];
  }

  /** The distance between two points of a face. */
  gap(face: number, from: Vec3, to: Vec3): number {
    const p = this.inFrame(3 * face, from);
    const q = this.inFrame(3 * face, to);
    return Math.hypot(p[0] - q[0], p[1] - q[1]);
  }

  /** Whether a shortest path can turn at a vertex: a saddle, or a reflex corner of the boundary. Lays its faces flat. */
  isPivot(vertex: number): boolean {
    if (this.#kinds[vertex] === UNKNOWN) {
      const { patch } = this;
      const first = patch.leaving[vertex];
      let angle = patch.onBoundary(vertex) ? Math.PI : 0;
      let h = first;
      do {
        this.layFlat(faceOf(h));
        angle += angleAt(this.frames, h);
        h = patch.turn(h);
      } while (h >= 0 && h !== first);
      this.#kinds[vertex] = angle > 2 * Math.PI + FLAT ? PIVOT : PLAIN;
    }
    return this.#kinds[vertex] === PIVOT;
  }
}

export const exactSurface: (patch: Patch) => ExactSurface = oncePerPatch((patch) => new ExactSurface(patch));
