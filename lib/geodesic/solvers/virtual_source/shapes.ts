// The shape of a patch round its vertices. Geodesics bend, and shadows begin, only at a saddle: a vertex with more than a
// full turn round it, or half a turn on the boundary. Fronts cross only behind a convex one, which has less.
import { cross, dot, norm, scale, subtract, vectorAt } from "../../../base/vector.ts";
import { next, previous } from "../../../mesh/data.ts";
import type { Patch } from "../../../mesh/patch.ts";
import { CONVEX, FLAT, SADDLE } from "./layout.ts";

/** A turn that is off by less than this many radians is as good as flat. */
const SLIGHT = 1e-4;

const UNKNOWN = 0;

const START_X = Math.cos(SLIGHT);
const START_Y = -Math.sin(SLIGHT);

/** The shape at the start of half-edge `first`. */
function shapeAt(patch: Patch, first: number): number {
  const { twins, lengths } = patch;
  // A direction turns by the angle of each face in turn, which needs no trigonometry.
  let x = START_X, y = START_Y;
  let halfTurns = -1;
  let h = first;
  do {
    const back = previous(h);
    const a = lengths[h], b = lengths[back], c = lengths[previous(back)];
    const cos = (a * a + b * b - c * c) / (2 * a * b);
    const sin = Math.sqrt(Math.abs(1 - cos * cos));
    const turnedY = x * sin + y * cos;
    halfTurns += +(turnedY < 0) ^ +(y < 0);
    x = x * cos - y * sin;
    y = turnedY;
    h = twins[back];
  } while (h >= 0 && h !== first);
  if (h >= 0) return halfTurns >= 2 ? SADDLE : halfTurns === 1 && x > 0 && y > -2 * SLIGHT ? FLAT : CONVEX;
  if (twins[first] < 0) return halfTurns >= 1 ? SADDLE : FLAT;
  while (twins[first] >= 0) first = next(twins[first]);
  return shapeAt(patch, first);
}

type Plane = [nx: number, ny: number, nz: number, height: number];

function planeOf({ positions, corners }: Patch): Plane {
  const [a, b, c] = [0, 1, 2].map((k) => vectorAt(positions, corners[k]));
  const across = cross(subtract(b, a), subtract(c, a));
  const normal = scale(across, 1 / norm(across));
  return [...normal, dot(normal, a)];
}

/** The shapes of a patch, found as they are asked for. */
export class Shapes {
  readonly #ofVertex: Uint8Array;
  readonly #ofRun: Uint8Array;
  #plane?: Plane;

  /** They are asked for by runs of so many half-edges. */
  constructor(readonly patch: Patch, readonly run: number) {
    this.#ofVertex = new Uint8Array(patch.vertexCount);
    this.#ofRun = new Uint8Array(Math.ceil(patch.corners.length / run));
  }

  /**
   * Whether a run lies in the plane of the patch's first face, and has no saddle on the boundary. That is many times as
   * quick to tell as its shape.
   */
  isPlanar(index: number): boolean {
    const { patch, run } = this;
    const { corners, twins, positions } = patch;
    if (!patch.euclidean) return false;
    if (this.#ofRun[index] !== UNKNOWN) return this.#ofRun[index] === FLAT;
    const [nx, ny, nz, height] = this.#plane ??= planeOf(patch);
    const tolerance = SLIGHT * patch.lengths[index * run];
    const end = Math.min((index + 1) * run, corners.length);
    for (let h = index * run; h < end; h++) {
      const at = 3 * corners[h];
      const gap = nx * positions[at] + ny * positions[at + 1] + nz * positions[at + 2] - height;
      if (!(Math.abs(gap) <= tolerance) || twins[h] < 0 && shapeAt(patch, h) !== FLAT) return false;
    }
    return true;
  }

  /** The worst shape at which a half-edge of a run starts. */
  ofRun(index: number): number {
    if (this.#ofRun[index] !== UNKNOWN) return this.#ofRun[index];
    const { patch, run } = this;
    const { corners } = patch;
    const shapes = this.#ofVertex;
    const end = Math.min((index + 1) * run, corners.length);
    let worst = FLAT;
    for (let h = index * run; h < end && worst !== SADDLE; h++) {
      worst = Math.max(worst, shapes[corners[h]] ||= shapeAt(patch, h));
    }
    return this.#ofRun[index] = worst;
  }
}
