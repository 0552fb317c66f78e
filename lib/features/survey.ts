// What a potter notes of each place before decorating it: how finely it is modelled, and how well it is seen.
import { checkInterrupt, checkInterruptAt } from "../base/interrupt.ts";
import { type PlacesByKey, placesByKey } from "../base/lists.ts";
import { cross, unit, type Vec3 } from "../base/vector.ts";
import type { Patch } from "../mesh/patch.ts";
import { type Cells, withCells } from "./cells.ts";

export type Quality = "intricacy" | "visibility";

const CELLS = 5000;
const VIEWS = 64;
/** The share of grooves and of crests at which the intricacy is about 3/4. */
const BUSY = 0.22;
/** The boxes of a grid share so many slots. */
const SLOTS = 1 << 16;

/** One of so many directions that are spread evenly, along a Fibonacci spiral, and two across it. */
function viewOf(view: number): number[] {
  const z = (2 * view + 1) / VIEWS - 1;
  const angle = view * Math.PI * (3 - Math.sqrt(5));
  const toward: Vec3 = [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
  const across = unit(cross(toward, [0, 0, 1]));
  return [...toward, ...across, ...cross(toward, across)];
}

function visibilityOf({ scratch, count }: Cells): Float64Array {
  scratch.kernel.startViews();
  for (let view = 0; view < VIEWS; view++) {
    checkInterrupt();
    scratch.kernel.addView(scratch.put(Float32Array.from(viewOf(view))));
  }
  return scratch.doubles(scratch.kernel.seenShares(), count).slice();
}

function intricacyOf({ scratch, count }: Cells): Float64Array {
  return scratch.doubles(scratch.kernel.carvedShares(), count).map((share) => Math.tanh((share / BUSY) ** 1.5));
}

/** The slot of a box of the grid. Those that touch have different ones. */
const slotOf = (column: number, row: number, layer: number): number => (column + 41 * row + 1693 * layer) & (SLOTS - 1);

/** The slots of the eight boxes of some side that each cell is within half a side of. */
function slotsNear(positions: Float64Array, side: number): Int32Array {
  const slots = new Int32Array(8 * positions.length / 3);
  for (let i = 0, at = 0; i < positions.length; i += 3) {
    const column = Math.floor(positions[i] / side - 0.5);
    const row = Math.floor(positions[i + 1] / side - 0.5);
    const layer = Math.floor(positions[i + 2] / side - 0.5);
    for (let k = 0; k < 8; k++) slots[at++] = slotOf(column + (k & 1), row + (k >> 1 & 1), layer + (k >> 2));
  }
  return slots;
}

/** A number, or 0 if it is negative. It takes no branch, which could not be foreseen. */
const positive = (x: number): number => (x + Math.abs(x)) / 2;

/** The qualities of a whole model, which can be read at any point of it. */
export class Survey {
  readonly #values: Record<Quality, Float64Array>;
  /** Those of its cells. */
  readonly #positions: Float64Array;
  readonly #normals: Float64Array;
  readonly #side: number;
  readonly #spacing: number;
  readonly #reach: number;
  /** For the boxes in each slot, the cells within reach of them, each as eight times its number and a little more. */
  readonly #near: PlacesByKey;

  constructor(cells: Cells) {
    this.#values = { intricacy: intricacyOf(cells), visibility: visibilityOf(cells) };
    this.#positions = cells.positions;
    this.#normals = cells.normals(0);
    this.#side = cells.side;
    this.#spacing = cells.spacing;
    this.#reach = 1.5 * cells.spacing;
    this.#near = placesByKey(slotsNear(cells.positions, 2 * this.#reach), SLOTS);
  }

  static of(model: Patch): Survey {
    return withCells(model, Math.sqrt(model.area / CELLS), (cells) => new Survey(cells));
  }

  /** How many cells an area is worth. */
  cellsIn(area: number): number {
    return area / this.#spacing ** 2;
  }

  /** A quality at some points of the model: a mean of the cells near each, and not of those behind a wall. */
  at(quality: Quality, positions: Float64Array, normals: Float64Array): Float64Array {
    const values = this.#values[quality];
    const means = new Float64Array(positions.length / 3);
    for (let v = 0; v < means.length; v++) {
      checkInterruptAt(v);
      means[v] = this.#meanNear(values, positions, normals, 3 * v);
    }
    return means;
  }

  #meanNear(values: Float64Array, positions: Float64Array, normals: Float64Array, at: number): number {
    const p = this.#positions;
    const n = this.#normals;
    const { starts, places } = this.#near;
    const x = positions[at], y = positions[at + 1], z = positions[at + 2];
    const nx = this.#side * normals[at], ny = this.#side * normals[at + 1], nz = this.#side * normals[at + 2];
    const side = 2 * this.#reach;
    const perSquare = 1 / (this.#reach * this.#reach);
    const slot = slotOf(Math.floor(x / side), Math.floor(y / side), Math.floor(z / side));
    let sum = 0;
    let total = 0;
    for (let place = starts[slot]; place < starts[slot + 1]; place++) {
      const cell = places[place] >> 3;
      const i = 3 * cell;
      const dx = p[i] - x, dy = p[i + 1] - y, dz = p[i + 2] - z;
      const share = (dx * dx + dy * dy + dz * dz) * perSquare;
      // A cell that is further than across its boxes only shares a slot with this one.
      const least = 1e-9 * +(share <= 27);
      const facing = n[i] * nx + n[i + 1] * ny + n[i + 2] * nz - 1e-3;
      const weight = positive(1 - share) * positive(1 - share) * (positive(facing) + 1e-3) + least;
      sum += weight * values[cell];
      total += weight;
    }
    return sum / total || 0;
  }
}
