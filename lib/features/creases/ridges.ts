// The ridges and valleys of a rounded or rough surface. Each is followed from its strongest place, in steps along the
// direction of least curvature, and drawn to its crest after each: a mean shift across the line (Ozertem and Erdogmus).
import { checkInterrupt } from "../../base/interrupt.ts";
import { across, add, cross, distance, dot, scale, subtract, unit, type Vec3, vectorAt } from "../../base/vector.ts";
import type { Cells } from "../cells.ts";
import { faired, lengthOf, type Polyline, resampled } from "../polylines.ts";

/** The turn across a sharp crest, over the excess of curvature that cells see there, in spacings. */
const TURN_PER_EXCESS = 6;
/** How often curvatures are blurred to give those of the surroundings. */
const SURROUNDINGS = 24;
/** A line is followed while it keeps this share of the turn that it needs. */
const FADED = 0.7;
/** The length of a step, and of the shortest line, in spacings. */
const STEP = 0.7;
const SHORTEST = 9;

/** The principal curvatures of each cell, the greater first, and the direction of the greater. */
function principalCurvatures(cells: Cells): { curvatures: Float64Array; directions: Float64Array } {
  const { starts, neighbours, positions, widths, count } = cells;
  const normals = cells.normals(1);
  const curvatures = new Float64Array(2 * count);
  const directions = new Float64Array(3 * count);
  for (let cell = 0; cell < count; cell++) {
    const normal = vectorAt(normals, cell);
    const u = unit(cross(normal, Math.abs(normal[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
    const v = cross(normal, u);
    // The linear map from steps (x, y) to changes of the normal (p, q), by least squares.
    let xx = 0, xy = 0, yy = 0, px = 0, py = 0, qx = 0, qy = 0;
    for (let arc = starts[cell]; arc < starts[cell + 1]; arc++) {
      const step = subtract(vectorAt(positions, neighbours[arc]), vectorAt(positions, cell));
      const other = vectorAt(normals, neighbours[arc]);
      const x = dot(step, u), y = dot(step, v), p = dot(other, u), q = dot(other, v);
      const weight = widths[arc];
      xx += weight * x * x;
      xy += weight * x * y;
      yy += weight * y * y;
      px += weight * p * x;
      py += weight * p * y;
      qx += weight * q * x;
      qy += weight * q * y;
    }
    const determinant = xx * yy - xy * xy;
    if (!(determinant > 0.02 * (xx + yy) ** 2)) continue;
    const a = (px * yy - py * xy) / determinant;
    const b = (py * xx - px * xy + qx * yy - qy * xy) / determinant / 2;
    const c = (qy * xx - qx * xy) / determinant;
    const half = Math.hypot((a - c) / 2, b);
    const angle = Math.atan2(2 * b, a - c) / 2;
    curvatures.set([(a + c) / 2 + half, (a + c) / 2 - half], 2 * cell);
    directions.set(add(scale(u, Math.cos(angle)), scale(v, Math.sin(angle))), 3 * cell);
  }
  return { curvatures, directions };
}

/** The crests of one sense: 1 for ridges, and -1 for valleys. */
class Crests {
  /** For each cell: the turn across it beyond that of its surroundings, so a tube has none. */
  readonly turns: Float64Array;
  /** For each cell: the direction along the crest. */
  readonly #ways: Float64Array;
  /** Whether each cell is on or beside a line. */
  readonly taken: Uint8Array;

  constructor(readonly cells: Cells, principal: ReturnType<typeof principalCurvatures>, readonly sense: number) {
    const { curvatures, directions } = principal;
    const first = sense > 0 ? 0 : 1;
    // What is as curved along as across is a knob or a pit.
    const crosswise = new Float64Array(cells.count).map((_, cell) =>
      Math.max(sense * curvatures[2 * cell + first], 0) - Math.max(sense * curvatures[2 * cell + 1 - first], 0)
    );
    const around = cells.blur(crosswise, SURROUNDINGS);
    this.turns = crosswise.map((curvature, cell) => TURN_PER_EXCESS * cells.spacing * (curvature - 1.2 * around[cell]));
    this.#ways = directions.slice();
    for (let cell = 0; sense > 0 && cell < cells.count; cell++) {
      this.#ways.set(cross(vectorAt(directions, cell), vectorAt(cells.normals(1), cell)), 3 * cell);
    }
    this.taken = new Uint8Array(cells.count);
  }

  /** A cell and those within two arcs of it. */
  around(cell: number): Set<number> {
    const { starts, neighbours } = this.cells;
    const near = new Set([cell]);
    for (const other of neighbours.subarray(starts[cell], starts[cell + 1])) {
      near.add(other);
      for (let arc = starts[other]; arc < starts[other + 1]; arc++) near.add(neighbours[arc]);
    }
    return near;
  }

  /** The crest near a position, which is near a cell: a point of it, its cell, its direction and its turn, which is 0 off the surface. */
  #crestAt(position: Vec3, near: number, heading: Vec3): { at: Vec3; cell: number; way: Vec3; turn: number } {
    const { positions, areas, spacing } = this.cells;
    let middle: Vec3 = [0, 0, 0];
    let way: Vec3 = [0, 0, 0];
    let total = 0;
    let turn = 0;
    let cell = near;
    let least = Infinity;
    for (const other of this.around(near)) {
      const offset = subtract(vectorAt(positions, other), position);
      const gap = dot(offset, offset) / spacing ** 2;
      const along = dot(vectorAt(this.#ways, other), heading);
      const weight = areas[other] * Math.exp(-gap / 2) * (Math.max(this.turns[other], 0) * along) ** 2;
      middle = add(middle, scale(offset, weight));
      way = add(way, scale(vectorAt(this.#ways, other), weight * along));
      turn += weight * this.turns[other];
      total += weight;
      if (gap >= least) continue;
      least = gap;
      cell = other;
    }
    way = unit(way);
    const shift = scale(across(middle, way), 1 / total);
    return { at: add(position, shift), cell, way, turn: least < 1 ? turn / total : 0 };
  }

  /** The crest through a cell, as far as it turns by `least`. */
  trace(seed: number, least: number): { line: Polyline; passed: number[]; turn: number } {
    const { positions, spacing } = this.cells;
    const start = this.#crestAt(vectorAt(positions, seed), seed, vectorAt(this.#ways, seed));
    const crests = [start];
    let closed = false;
    for (const sign of [1, -1]) {
      crests.reverse();
      for (let last = { ...start, way: scale(start.way, sign) }; !closed;) {
        const crest = this.#crestAt(add(last.at, scale(last.way, STEP * spacing)), last.cell, last.way);
        if (!(crest.turn >= least) || dot(crest.way, last.way) < 0.85 || this.taken[crest.cell]) break;
        const met = crests.findIndex(({ at }, i) => i < crests.length - 6 && distance(at, crest.at) < 1.2 * spacing);
        closed = met === 0;
        if (met > 0) break;
        crests.push(last = crest);
      }
    }
    // From within a ridge, the nearest point of the surface would be on either flank. From above it is on the crest.
    const lifted = crests.map(({ at, cell }) =>
      add(at, scale(vectorAt(this.cells.normals(2), cell), 0.5 * this.sense * spacing))
    );
    const turn = crests.reduce((sum, crest) => sum + crest.turn, 0) / crests.length;
    return { turn, line: { positions: lifted, closed }, passed: crests.map(({ cell }) => cell) };
  }
}

/**
 * The crests across which the surface turns by about `angle` or more, as lines just off the surface. `senses` has
 * 1 for ridges and -1 for valleys. None is sought near the faces that are `known` to be at a crease, by their cells.
 */
export function ridgeLines(
  cells: Cells,
  angle: number,
  senses: readonly number[],
  known: Iterable<number>,
): Polyline[] {
  const principal = principalCurvatures(cells);
  const lines: Polyline[] = [];
  for (const sense of senses) {
    const crests = new Crests(cells, principal, sense);
    const { turns, taken } = crests;
    const tried = new Uint8Array(cells.count);
    for (const cell of known) for (const near of crests.around(cell)) taken[near] = 1;
    const seeds = [...turns.keys().filter((cell) => turns[cell] >= angle)].sort((a, b) => turns[b] - turns[a]);
    for (const seed of seeds) {
      if (taken[seed] || tried[seed]) continue;
      checkInterrupt();
      const { line, passed, turn } = crests.trace(seed, FADED * angle);
      const length = lengthOf(line) / cells.spacing;
      for (const cell of passed) tried[cell] = 1;
      // A short line must be all the stronger.
      if (!(length >= SHORTEST && turn >= angle * (0.8 + 2 * SHORTEST / length))) continue;
      for (const cell of passed) for (const near of crests.around(cell)) taken[near] = 1;
      lines.push(faired(resampled(line, Math.ceil(2 * length)), 30));
    }
  }
  return lines;
}
