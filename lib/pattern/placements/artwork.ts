// A flattened drawing in the unit square, indexed for two questions: which edges are near, and which ink is here.
import { IntList } from "../../base/lists.ts";
import { appendTo } from "../../base/maps.ts";
import { clamp } from "../../base/vector.ts";
import type { Drawing } from "../../drawing/drawing.ts";
import { flatten } from "../../drawing/flatten.ts";
import { longerSide } from "../../drawing/plane.ts";

/** The directions in which the ink's extent is known. */
const WAYS = Array.from({ length: 16 }, (_, k) => [Math.cos(k * Math.PI / 8), Math.sin(k * Math.PI / 8)]);

/** How far the starts of some edges reach in a direction. */
function extentOf(edges: readonly number[], dx: number, dy: number): number {
  let extent = -Infinity;
  for (let at = 0; at < edges.length; at += 4) extent = Math.max(extent, edges[at] * dx + edges[at + 1] * dy);
  return extent;
}

export class Artwork {
  /** The colour of each ink. An ink is one colour of one layer. */
  readonly colors: (string | undefined)[] = [];
  /** The x and y of each edge's start and end. */
  readonly edges: number[] = [];
  /** The ink on the left of each edge. */
  readonly #inks: number[] = [];
  readonly #extents: number[];
  /** The square is divided into so many rows, and those into as many cells. Each lists the edges that may meet it. */
  readonly #side: number;
  readonly #rows: number[][];
  readonly #cells: (number[] | undefined)[];
  readonly #lastSeen: Int32Array;
  readonly #near = new IntList();
  #searches = 0;

  /** `tolerance` is a share of the drawing's longer side. */
  constructor(drawing: Drawing, readonly tolerance: number) {
    const [left, bottom, right, top] = drawing.box;
    const pieces = flatten(drawing, tolerance * longerSide(drawing.box));
    for (const inked of Map.groupBy(pieces, ({ layer, color }) => `${layer} ${color}`).values()) {
      for (const ring of inked.flatMap(({ polygon }) => polygon)) {
        const points = ring.map(([x, y]) => [(x - left) / (right - left), (y - bottom) / (top - bottom)]);
        points.forEach(([x, y], k) => {
          this.edges.push(x, y, ...points[(k + 1) % points.length]);
          this.#inks.push(this.colors.length);
        });
      }
      this.colors.push(inked[0].color);
    }
    this.#extents = WAYS.map(([dx, dy]) => extentOf(this.edges, dx, dy));
    this.#side = clamp(Math.ceil(2 * Math.sqrt(this.edgeCount)), 8, 128);
    this.#rows = Array.from({ length: this.#side }, () => []);
    this.#cells = new Array(this.#side ** 2);
    this.#lastSeen = new Int32Array(this.edgeCount);
    this.#index();
  }

  get edgeCount(): number {
    return this.#inks.length;
  }

  #cellOf(coordinate: number): number {
    return clamp(Math.floor(coordinate * this.#side), 0, this.#side - 1);
  }

  #index(): void {
    const { edges } = this;
    const starting = new Map<number, number[]>();
    for (let edge = 0; edge < this.edgeCount; edge++) {
      const x0 = edges[4 * edge], y0 = edges[4 * edge + 1], x1 = edges[4 * edge + 2], y1 = edges[4 * edge + 3];
      // An edge between two inks is cut only once.
      const isSecond = starting.get(x1)?.some((at) =>
        edges[at + 1] === y1 && edges[at + 2] === x0 && edges[at + 3] === y0
      );
      if (this.colors.length > 1) appendTo(starting, x0, 4 * edge);
      for (let row = this.#cellOf(Math.min(y0, y1)); row <= this.#cellOf(Math.max(y0, y1)); row++) {
        this.#rows[row].push(edge);
        if (isSecond) continue;
        const xAt = (line: number): number => x0 + (x1 - x0) * clamp((line / this.#side - y0) / (y1 - y0), 0, 1);
        const xs = y0 === y1 ? [x0, x1] : [xAt(row), xAt(row + 1)];
        for (let column = this.#cellOf(Math.min(...xs)); column <= this.#cellOf(Math.max(...xs)); column++) {
          (this.#cells[row * this.#side + column] ??= []).push(edge);
        }
      }
    }
  }

  /** Calls `visit` once with each edge that may meet a triangle. */
  edgesNear(triangle: Float64Array, visit: (edge: number) => void): void {
    const left = this.#cellOf(Math.min(triangle[0], triangle[2], triangle[4]) - 1e-9);
    const right = this.#cellOf(Math.max(triangle[0], triangle[2], triangle[4]) + 1e-9);
    const bottom = this.#cellOf(Math.min(triangle[1], triangle[3], triangle[5]) - 1e-9);
    const top = this.#cellOf(Math.max(triangle[1], triangle[3], triangle[5]) + 1e-9);
    const near = this.#near;
    near.length = 0;
    this.#searches++;
    for (let row = bottom; row <= top; row++) {
      for (let column = left; column <= right; column++) {
        const cell = this.#cells[row * this.#side + column];
        for (let i = 0; cell && i < cell.length; i++) {
          const edge = cell[i];
          if (this.#lastSeen[edge] !== this.#searches) near.push(edge);
          this.#lastSeen[edge] = this.#searches;
        }
      }
    }
    // In the order of their outlines, each starts where the last has ended, and the cutter need not search.
    const sorted = near.length > 1 ? near.view().sort() : near.items;
    for (let i = 0; i < near.length; i++) visit(sorted[i]);
  }

  /** The ink at a point, or -1. It is the one whose edges a ray to the right crosses an odd number of times. */
  inkAt(x: number, y: number): number {
    const { edges } = this;
    let odd = -1;
    for (const edge of this.#rows[this.#cellOf(y)]) {
      const y0 = edges[4 * edge + 1], y1 = edges[4 * edge + 3];
      if (y0 > y === y1 > y) continue;
      if (edges[4 * edge] + (edges[4 * edge + 2] - edges[4 * edge]) * (y - y0) / (y1 - y0) <= x) continue;
      // The edges of one ink are listed together.
      if (odd >= 0 && odd !== this.#inks[edge]) break;
      odd = odd < 0 ? this.#inks[edge] : -1;
    }
    return odd;
  }

  /** Whether a segment may meet the convex hull of the ink. */
  surrounds(x0: number, y0: number, x1: number, y1: number): boolean {
    return WAYS.every(([dx, dy], way) => Math.min(x0 * dx + y0 * dy, x1 * dx + y1 * dy) < this.#extents[way]);
  }
}
