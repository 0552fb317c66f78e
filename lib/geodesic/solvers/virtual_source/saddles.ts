// Where geodesics can bend: only at a vertex with more than a full turn round it, or half a turn on the boundary.
import { next, previous } from "../../../mesh/data.ts";
import type { Patch } from "../../../mesh/patch.ts";

/** An excess of less than this many radians is as good as flat. */
const SLIGHT = 1e-4;

const UNKNOWN = 0, PLAIN = 1, SADDLE = 2;

const START_X = Math.cos(SLIGHT), START_Y = -Math.sin(SLIGHT);

/** Whether the start of half-edge `first` is a saddle. */
function isSaddle(patch: Patch, first: number): boolean {
  const { twins, lengths } = patch;
  // A direction turns by the angle of each face in turn, which needs no trigonometry.
  let x = START_X, y = START_Y, halfTurns = -1, h = first;
  do {
    const back = previous(h), a = lengths[h], b = lengths[back], c = lengths[previous(back)];
    const cos = (a * a + b * b - c * c) / (2 * a * b), sin = Math.sqrt(Math.abs(1 - cos * cos));
    const turnedY = x * sin + y * cos;
    halfTurns += +(turnedY < 0) ^ +(y < 0);
    x = x * cos - y * sin;
    y = turnedY;
    h = twins[back];
  } while (h >= 0 && h !== first);
  if (h >= 0 || twins[first] < 0) return halfTurns >= (h < 0 ? 1 : 2);
  while (twins[first] >= 0) first = next(twins[first]);
  return isSaddle(patch, first);
}

/** The saddles of a patch, found as they are asked for. */
export class Saddles {
  readonly #ofVertex: Uint8Array;
  readonly #ofRun: Uint8Array;

  /** They are asked for by runs of so many half-edges. */
  constructor(readonly patch: Patch, readonly run: number) {
    this.#ofVertex = new Uint8Array(patch.vertexCount);
    this.#ofRun = new Uint8Array(Math.ceil(patch.corners.length / run));
  }

  /** Whether any half-edge of a run starts at a saddle. */
  inRun(index: number): boolean {
    if (this.#ofRun[index] !== UNKNOWN) return this.#ofRun[index] === SADDLE;
    const { patch, run } = this, { corners } = patch, kinds = this.#ofVertex;
    let kind = PLAIN;
    for (let h = index * run, end = Math.min(h + run, corners.length); h < end && kind === PLAIN; h++) {
      kind = kinds[corners[h]] ||= isSaddle(patch, h) ? SADDLE : PLAIN;
    }
    return (this.#ofRun[index] = kind) === SADDLE;
  }
}
