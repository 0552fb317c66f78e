// Where geodesics can bend: only at a vertex with more than a full turn round it, or half a turn on the boundary.
import { next, previous } from "../mesh/data.ts";
import type { Patch } from "../mesh/patch.ts";

/** An excess of less than this many radians is as good as flat. */
const SLIGHT = 1e-4;

const UNKNOWN = 0, PLAIN = 1, SADDLE = 2;

/** Whether the start of half-edge `h` is a saddle. */
function isSaddle({ twins, lengths }: Patch, h: number): boolean {
  let first = h;
  while (twins[first] >= 0 && (first = next(twins[first])) !== h);
  // A direction turns by the angle of each face in turn, which needs no trigonometry.
  let x = Math.cos(SLIGHT), y = -Math.sin(SLIGHT), halfTurns = -1, g = first;
  do {
    const back = previous(g), a = lengths[g], b = lengths[back], c = lengths[next(g)];
    const cos = (a * a + b * b - c * c) / (2 * a * b), sin = Math.sqrt(Math.max(1 - cos * cos, 0));
    const turnedY = x * sin + y * cos;
    halfTurns += +(turnedY < 0) ^ +(y < 0);
    x = x * cos - y * sin;
    y = turnedY;
    g = twins[back];
  } while (g >= 0 && g !== first);
  return halfTurns >= (g < 0 ? 1 : 2);
}

/** The saddles of a patch, found as they are asked for. */
export class Saddles {
  readonly #kinds: Uint8Array;

  constructor(readonly patch: Patch) {
    this.#kinds = new Uint8Array(patch.vertexCount);
  }

  /** Whether any half-edge from `first` up to `end` starts at one. */
  among(first: number, end: number): boolean {
    const { patch } = this, { corners } = patch, kinds = this.#kinds;
    for (let h = first; h < end; h++) {
      const vertex = corners[h];
      if (kinds[vertex] === UNKNOWN) kinds[vertex] = isSaddle(patch, h) ? SADDLE : PLAIN;
      if (kinds[vertex] === SADDLE) return true;
    }
    return false;
  }
}
