// What a potter notes of each place before decorating it: how finely it is modelled, and how well it is seen.
import { checkInterrupt, checkInterruptAt } from "../base/interrupt.ts";
import { appendTo } from "../base/maps.ts";
import { cross, unit, type Vec3 } from "../base/vector.ts";
import type { Patch } from "../mesh/patch.ts";
import { type Cells, cellsOf } from "./cells.ts";

export type Quality = "intricacy" | "visibility";

const CELLS = 5000;
const VIEWS = 64;
/** The mean turn from a cell to its neighbours, in radians, at which a groove or a crest has half its full effect. */
const CARVED = 0.015;
/** How often their shares are blurred, which makes one patch of a face's eyes, nose and mouth. */
const SURROUNDINGS = 24;
/** The share of grooves and of crests at which the intricacy is about 3/4. */
const BUSY = 0.22;

/**
 * How much of each cell's surroundings is both grooves and crests. Those bend more than the larger form that they lie
 * in, so neither a thin limb nor the neck of a vase has any. A lone fold or edge is only one of the two.
 */
function intricacyOf(cells: Cells): Float64Array {
  const { tails, widths, spacing } = cells;
  const fine = cells.bends(1);
  const broad = cells.bends(6);
  const [crests, grooves] = [1, -1].map((sense) => {
    const turns = new Float64Array(cells.count);
    const perimeters = new Float64Array(cells.count);
    for (let arc = 0; arc < tails.length; arc++) {
      const excess = sense * fine[arc] - 1.5 * Math.abs(broad[arc]);
      turns[tails[arc]] += widths[arc] * spacing * Math.max(excess, 0);
      perimeters[tails[arc]] += widths[arc];
    }
    const shares = turns.map((turn, cell) => turn ** 2 / (turn ** 2 + (CARVED * perimeters[cell]) ** 2) || 0);
    return cells.blur(shares, SURROUNDINGS);
  });
  return crests.map((share, cell) => Math.tanh((Math.sqrt(share * grooves[cell]) / BUSY) ** 1.5));
}

/** One of so many directions that are spread evenly, along a Fibonacci spiral. */
function directionOf(view: number): Vec3 {
  const z = (2 * view + 1) / VIEWS - 1;
  const angle = view * Math.PI * (3 - Math.sqrt(5));
  return [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
}

/** The share of the views from in front of each cell that reach it, each weighted by how large the cell looks. */
function visibilityOf(cells: Cells): Float64Array {
  const { positions: p, count, spacing } = cells;
  const n = cells.normals(1);
  const radius = Math.sqrt(3) * p.reduce((most, x) => Math.max(most, Math.abs(x)), 0) + 3 * spacing;
  const pixel = Math.max(0.8 * spacing, radius / 200);
  const size = Math.ceil(2 * radius / pixel) + 2;
  const depths = new Float32Array(size * size);
  const seen = new Float64Array(count);
  const faced = new Float64Array(count);
  for (let view = 0; view < VIEWS; view++) {
    checkInterrupt();
    const [wx, wy, wz] = directionOf(view);
    const [ux, uy, uz] = unit(cross([wx, wy, wz], [0, 0, 1]));
    const [vx, vy, vz] = cross([wx, wy, wz], [ux, uy, uz]);
    const pixelAt = (x: number, y: number, z: number, shift: number): number =>
      Math.floor((x * ux + y * uy + z * uz + radius) / pixel + shift) +
      Math.floor((x * vx + y * vy + z * vz + radius) / pixel + shift) * size;
    depths.fill(-Infinity);
    // Each cell covers the four pixels nearest to it.
    for (let i = 0; i < p.length; i += 3) {
      const first = pixelAt(p[i], p[i + 1], p[i + 2], -0.5);
      const depth = p[i] * wx + p[i + 1] * wy + p[i + 2] * wz;
      for (let k = 0; k < 4; k++) {
        const at = first + (k & 1) + (k >> 1) * size;
        if (depth > depths[at]) depths[at] = depth;
      }
    }
    for (let i = 0; i < p.length; i += 3) {
      const cosine = n[i] * wx + n[i + 1] * wy + n[i + 2] * wz;
      if (cosine <= 0) continue;
      // Seen from a little above it, a cell is not hidden by its own neighbours.
      const x = p[i] + 1.2 * pixel * n[i], y = p[i + 1] + 1.2 * pixel * n[i + 1], z = p[i + 2] + 1.2 * pixel * n[i + 2];
      faced[i / 3] += cosine;
      if (x * wx + y * wy + z * wz + pixel > depths[pixelAt(x, y, z, 0)]) seen[i / 3] += cosine;
    }
  }
  return cells.blur(seen.map((sum, cell) => sum / faced[cell] || 0), 1);
}

/** The qualities of a whole model, which can be read at any point of it. */
export class Survey {
  readonly #cells: Cells;
  readonly #values: Partial<Record<Quality, Float64Array>> = {};
  /** The cells within reach of each box of a grid. */
  readonly #boxes = new Map<number, number[]>();
  readonly #reach: number;

  constructor(model: Patch) {
    const { positions, count, spacing } = this.#cells = cellsOf(model, CELLS);
    const reach = this.#reach = 1.5 * spacing;
    for (let cell = 0; cell < count; cell++) {
      const x = positions[3 * cell], y = positions[3 * cell + 1], z = positions[3 * cell + 2];
      for (let k = 0; k < 8; k++) {
        const box = this.#boxAt(
          x + (k & 1 ? reach : -reach),
          y + (k & 2 ? reach : -reach),
          z + (k & 4 ? reach : -reach),
        );
        appendTo(this.#boxes, box, cell);
      }
    }
  }

  #boxAt(x: number, y: number, z: number): number {
    const side = 2 * this.#reach;
    return Math.floor(x / side) + 1009 * Math.floor(y / side) + 1009 * 1013 * Math.floor(z / side);
  }

  /** How many cells an area is worth. */
  cellsIn(area: number): number {
    return area / this.#cells.spacing ** 2;
  }

  /** A quality at some points of the model: a mean of the cells near each, and not of those behind a wall. */
  at(quality: Quality, positions: Float64Array, normals: Float64Array): Float64Array {
    const cells = this.#cells;
    const values = this.#values[quality] ??= quality === "intricacy" ? intricacyOf(cells) : visibilityOf(cells);
    const means = new Float64Array(positions.length / 3);
    for (let v = 0; v < means.length; v++) {
      checkInterruptAt(v);
      means[v] = this.#meanNear(values, positions, normals, 3 * v);
    }
    return means;
  }

  #meanNear(values: Float64Array, positions: Float64Array, normals: Float64Array, at: number): number {
    const { positions: p, side } = this.#cells;
    const n = this.#cells.normals(0);
    const x = positions[at], y = positions[at + 1], z = positions[at + 2];
    const nx = side * normals[at], ny = side * normals[at + 1], nz = side * normals[at + 2];
    const perSquare = 1 / (this.#reach * this.#reach);
    let sum = 0;
    let total = 0;
    for (const cell of this.#boxes.get(this.#boxAt(x, y, z)) ?? []) {
      const i = 3 * cell;
      const dx = p[i] - x, dy = p[i + 1] - y, dz = p[i + 2] - z;
      const nearness = Math.max(1 - (dx * dx + dy * dy + dz * dz) * perSquare, 0);
      const weight = nearness * nearness * Math.max(n[i] * nx + n[i + 1] * ny + n[i + 2] * nz, 1e-3) + 1e-9;
      sum += weight * values[cell];
      total += weight;
    }
    return sum / total || 0;
  }
}
