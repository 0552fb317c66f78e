// Straight distances through space from the sources of a solve. Such a chord is never longer than the geodesic, and
// equals it where the surface is flat.
import { span, type Vec3 } from "../base/vector.ts";
import { type MeshData, next } from "../mesh/data.ts";
import { vertexOrder } from "../mesh/morton.ts";
import type { Patch } from "../mesh/patch.ts";
import { positionOf } from "../mesh/point.ts";
import type { Source } from "./solver.ts";

/** A row begins with a centre and a reach: none of its chords is shorter than that from the centre, less the reach. */
const REACH = 3;
/** A source's row goes on with half the way from its start to its end, and its offset. A group's row has no more. */
const HALF = 4;
const OFFSET = 7;
const ROW = 8;

/** How many sources make a group, and how many groups one on the level above. */
const FAN = 8;

function fromCentre(table: Float64Array, at: number, x: number, y: number, z: number): number {
  const dx = x - table[at], dy = y - table[at + 1], dz = z - table[at + 2];
  return Math.sqrt(dx * dx + dy * dy + dz * dz);
}

/** Enters the segment between the points at `start` and `end` in a flat array. */
function enter(
  table: Float64Array,
  row: number,
  points: Float64Array,
  start: number,
  end: number,
  offset: number,
): void {
  for (let k = 0; k < 3; k++) {
    table[ROW * row + k] = (points[3 * start + k] + points[3 * end + k]) / 2;
    table[ROW * row + HALF + k] = (points[3 * end + k] - points[3 * start + k]) / 2;
  }
  table[ROW * row + REACH] = span(points, start, end) / 2 - offset;
  table[ROW * row + OFFSET] = offset;
}

/** The rows of the groups of some rows. */
function grouped(rows: Float64Array): Float64Array {
  const groups = new Float64Array(ROW * Math.ceil(rows.length / ROW / FAN));
  for (let at = 0; at < groups.length; at += ROW) {
    const end = Math.min(FAN * (at + ROW), rows.length);
    for (let row = FAN * at; row < end; row += ROW) {
      for (let k = 0; k < 3; k++) groups[at + k] += rows[row + k] * ROW / (end - FAN * at);
    }
    let reach = -Infinity;
    for (let row = FAN * at; row < end; row += ROW) {
      reach = Math.max(reach, fromCentre(rows, row, groups[at], groups[at + 1], groups[at + 2]) + rows[row + REACH]);
    }
    groups[at + REACH] = reach;
  }
  return groups;
}

/** Sources in a tree of balls. It is quick where those that follow each other lie together. */
export class Chords {
  readonly #sources: Float64Array;
  /** The sources, their groups, the groups of those, and so on. */
  readonly #levels: Float64Array[];
  /** The shortest chord that a search has found so far. */
  #least = Infinity;

  private constructor(sources: Float64Array) {
    this.#sources = sources;
    this.#levels = [sources];
    while (this.#levels.at(-1)!.length > ROW * FAN) this.#levels.push(grouped(this.#levels.at(-1)!));
  }

  /** The chords from points and segments. */
  static from(surface: MeshData, sources: readonly Source[]): Chords {
    const table = new Float64Array(ROW * sources.length);
    const starts = sources.map((source) => positionOf(surface, source));
    // The segments of a line are in order already.
    const isScattered = sources.length > FAN * FAN && sources.some(({ to }) => !to);
    const order = isScattered ? vertexOrder(Float64Array.from(starts.flat())) : undefined;
    const ends = new Float64Array(6);
    for (let row = 0; row < sources.length; row++) {
      const i = order ? order[row] : row;
      const { face, to, offset = 0 } = sources[i];
      ends.set(starts[i]);
      ends.set(to ? positionOf(surface, { face, weights: to }) : starts[i], 3);
      enter(table, row, ends, 0, 1, offset);
    }
    return new Chords(table);
  }

  /** The chords from a patch's boundary. */
  static fromBoundary({ border, positions, corners }: Patch): Chords {
    const table = new Float64Array(ROW * border.length);
    for (let row = 0; row < border.length; row++) {
      const h = border[row];
      enter(table, row, positions, corners[h], corners[next(h)], 0);
    }
    return new Chords(table);
  }

  /** The chord from the source whose row is at `at`. */
  #from(at: number, px: number, py: number, pz: number): number {
    const table = this.#sources;
    const x = px - table[at], y = py - table[at + 1], z = pz - table[at + 2];
    const hx = table[at + HALF], hy = table[at + HALF + 1], hz = table[at + HALF + 2];
    const along = x * hx + y * hy + z * hz;
    const square = hx * hx + hy * hy + hz * hz;
    const t = along >= square ? 1 : along <= -square ? -1 : along / square;
    const dx = x - t * hx, dy = y - t * hy, dz = z - t * hz;
    return Math.sqrt(dx * dx + dy * dy + dz * dz) + table[at + OFFSET];
  }

  /** Goes through one group's rows on a level, and lists the sources that are at most `slack` further than the nearest. */
  #search(level: number, first: number, position: Vec3, slack: number, found?: number[]): void {
    const rows = this.#levels[level];
    const x = position[0], y = position[1], z = position[2];
    const end = Math.min(first + ROW * FAN, rows.length);
    for (let at = first; at < end; at += ROW) {
      if (level > 0) {
        const isNear = fromCentre(rows, at, x, y, z) - rows[at + REACH] <= this.#least + slack;
        if (isNear) this.#search(level - 1, FAN * at, position, slack, found);
        continue;
      }
      const chord = this.#from(at, x, y, z);
      if (chord <= this.#least + slack) found?.push(at);
      if (chord < this.#least) this.#least = chord;
    }
  }

  /** The shortest chord to a position, or `most` if that is less. */
  to(position: Vec3, most = Infinity): number {
    this.#least = most;
    this.#search(this.#levels.length - 1, 0, position, 0);
    return this.#least;
  }

  /** The sources that may be the nearest somewhere in a ball, if the centre's chord is at most `most`. */
  near(centre: Vec3, radius: number, most: number): number[] {
    const found: number[] = [];
    this.#least = most;
    this.#search(this.#levels.length - 1, 0, centre, 2 * radius, found);
    if (found.length < 2) return found;
    return found.filter((at) => this.#from(at, centre[0], centre[1], centre[2]) <= this.#least + 2 * radius);
  }

  /** The shortest chord to (x, y, z) from some sources that `near` has given. */
  among(sources: readonly number[], x: number, y: number, z: number): number {
    let least = Infinity;
    for (let i = 0; i < sources.length; i++) {
      const chord = this.#from(sources[i], x, y, z);
      if (chord < least) least = chord;
    }
    return least;
  }
}
