// A flattened drawing in the unit square, indexed for two questions: which edges are near, and which ink is here.
import { IntList, placesByKey } from "../../base/lists.ts";
import { appendTo } from "../../base/maps.ts";
import { TURN } from "../../base/periods.ts";
import { clamp } from "../../base/vector.ts";
import type { Drawing } from "../../drawing/drawing.ts";
import { flatten } from "../../drawing/flatten.ts";
import { type Box, longerSide, type Ring } from "../../drawing/plane.ts";
import { WAYS } from "./outlines/layout.ts";

/** How far the starts of some edges reach in a direction. */
function extentOf(edges: Float64Array, dx: number, dy: number): number {
  let extent = -Infinity;
  for (let at = 0; at < edges.length; at += 4) extent = Math.max(extent, edges[at] * dx + edges[at + 1] * dy);
  return extent;
}

/** Lists of edges in one array. List k runs from `starts[k]` up to `starts[k + 1]`. */
interface Lists {
  starts: Int32Array;
  edges: Int32Array;
}

function listsOf(keys: IntList, edges: IntList, range: number): Lists {
  const { starts, places } = placesByKey(keys.view(), range);
  for (let i = 0; i < places.length; i++) places[i] = edges.items[places[i]];
  return { starts, edges: places };
}

export class Artwork {
  /** The colour of each ink. An ink is one colour of one layer. */
  readonly colors: (string | undefined)[] = [];
  /** The x and y of each edge's start and end. */
  readonly edges: Float64Array;
  /** The ink on the left of each edge. */
  readonly #inks: Int32Array;
  #hull?: Float64Array;
  /** The square is divided into so many rows, and those into as many cells. Each lists the edges that may meet it. */
  readonly side: number;
  readonly #rows: Lists;
  readonly cells: Lists;

  /** `tolerance` is a share of the drawing's longer side. */
  constructor(drawing: Drawing, readonly tolerance: number) {
    const pieces = flatten(drawing, tolerance * longerSide(drawing.box));
    const count = pieces.flatMap(({ polygon }) => polygon).reduce((sum, ring) => sum + ring.length, 0);
    this.edges = new Float64Array(4 * count);
    this.#inks = new Int32Array(count);
    let first = 0;
    for (const inked of Map.groupBy(pieces, ({ layer, color }) => `${layer} ${color}`).values()) {
      for (const ring of inked.flatMap(({ polygon }) => polygon)) {
        this.#addRing(ring, drawing.box, first);
        this.#inks.fill(this.colors.length, first, first += ring.length);
      }
      this.colors.push(inked[0].color);
    }
    this.side = clamp(Math.ceil(2 * Math.sqrt(count)), 8, 128);
    this.#rows = this.#listRows();
    this.cells = this.#listCells();
  }

  get edgeCount(): number {
    return this.#inks.length;
  }

  #addRing(ring: Ring, [left, bottom, right, top]: Box, first: number): void {
    const { edges } = this;
    for (let k = 0; k < ring.length; k++) {
      const start = 4 * (first + k);
      const end = 4 * (first + (k || ring.length) - 1) + 2;
      edges[start] = edges[end] = (ring[k][0] - left) / (right - left);
      edges[start + 1] = edges[end + 1] = (ring[k][1] - bottom) / (top - bottom);
    }
  }

  #cellOf(coordinate: number): number {
    const cell = coordinate * this.side;
    return cell < 0 ? 0 : cell >= this.side ? this.side - 1 : cell | 0;
  }

  #listRows(): Lists {
    const rows = new IntList(2 * this.edgeCount);
    const listed = new IntList(2 * this.edgeCount);
    for (let edge = 0; edge < this.edgeCount; edge++) {
      const from = this.#cellOf(this.edges[4 * edge + 1]);
      const to = this.#cellOf(this.edges[4 * edge + 3]);
      for (let row = Math.min(from, to); row <= Math.max(from, to); row++) {
        rows.push(row);
        listed.push(edge);
      }
    }
    return listsOf(rows, listed, this.side);
  }

  /** Whether an earlier edge runs against one. The two are between two inks, and are cut only once. */
  #isSecond(edge: number, earlier: Map<number, number[]>): boolean {
    const { edges } = this;
    const x0 = edges[4 * edge], y0 = edges[4 * edge + 1], x1 = edges[4 * edge + 2], y1 = edges[4 * edge + 3];
    const twins = earlier.get(x1 * 2 ** 29 | 0);
    const isTwin = (at: number): boolean =>
      edges[at] === x1 && edges[at + 1] === y1 && edges[at + 2] === x0 && edges[at + 3] === y0;
    if (twins?.some(isTwin)) return true;
    appendTo(earlier, x0 * 2 ** 29 | 0, 4 * edge);
    return false;
  }

  #listCells(): Lists {
    const { edges } = this;
    const side = this.side;
    const cells = new IntList(3 * this.edgeCount);
    const listed = new IntList(3 * this.edgeCount);
    const earlier = new Map<number, number[]>();
    for (let edge = 0; edge < this.edgeCount; edge++) {
      if (this.colors.length > 1 && this.#isSecond(edge, earlier)) continue;
      const x0 = edges[4 * edge], y0 = edges[4 * edge + 1], x1 = edges[4 * edge + 2], y1 = edges[4 * edge + 3];
      for (let row = this.#cellOf(Math.min(y0, y1)), top = this.#cellOf(Math.max(y0, y1)); row <= top; row++) {
        const from = this.#cellOf(y0 === y1 ? x0 : x0 + (x1 - x0) * clamp((row / side - y0) / (y1 - y0), 0, 1));
        const to = this.#cellOf(y0 === y1 ? x1 : x0 + (x1 - x0) * clamp(((row + 1) / side - y0) / (y1 - y0), 0, 1));
        for (let column = Math.min(from, to); column <= Math.max(from, to); column++) {
          cells.push(row * side + column);
          listed.push(edge);
        }
      }
    }
    return listsOf(cells, listed, side * side);
  }

  /** The ink at a point, or -1. It is the one whose edges a ray to the right crosses an odd number of times. */
  inkAt(x: number, y: number): number {
    const { edges } = this;
    let odd = -1;
    const row = this.#cellOf(y);
    const { starts, edges: listed } = this.#rows;
    for (let i = starts[row]; i < starts[row + 1]; i++) {
      const edge = listed[i];
      const y0 = edges[4 * edge + 1], y1 = edges[4 * edge + 3];
      if (y0 > y === y1 > y) continue;
      if (edges[4 * edge] + (edges[4 * edge + 2] - edges[4 * edge]) * (y - y0) / (y1 - y0) <= x) continue;
      // The edges of one ink are listed together.
      if (odd >= 0 && odd !== this.#inks[edge]) break;
      odd = odd < 0 ? this.#inks[edge] : -1;
    }
    return odd;
  }

  /** About the convex hull of the ink: the x and y of some directions, each with the ink's extent that way. */
  get hull(): Float64Array {
    return this.#hull ??= Float64Array.from(
      Array.from({ length: WAYS }, (_, k) => [Math.cos(TURN * k / WAYS), Math.sin(TURN * k / WAYS)])
        .flatMap(([dx, dy]) => [dx, dy, extentOf(this.edges, dx, dy)]),
    );
  }
}
