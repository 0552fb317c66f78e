// Each boolean rounds its crossings to the grid, so two areas that share a border disagree on its points by a step or
// two, and one may have a corner in the middle of the other's edge. Here they get the same points.
import type { Grid } from "./booleans.ts";
import { direction, turn } from "./curves.ts";
import { areaOf, between, boundsOf, boxesMeet, distance, type Point, type Polygon, type Ring } from "./plane.ts";

/** Points and edges this near, in steps of the grid, are taken to meet. */
const NEAR = 3;

/** Points on the grid in square cells, to find those near a place. */
class Cells {
  readonly #cells: (Point[] | undefined)[];
  readonly #columns: number;
  readonly #rows: number;

  constructor({ columns, rows }: Grid, readonly size: number) {
    this.#columns = Math.floor(columns / size) + 1;
    this.#rows = Math.floor(rows / size) + 1;
    this.#cells = new Array(this.#columns * this.#rows).fill(undefined);
  }

  #cellOf(coordinate: number, count: number): number {
    return Math.min(Math.max(Math.floor(coordinate / this.size), 0), count - 1);
  }

  add(p: Point): Point {
    (this.#cells[this.#cellOf(p[0], this.#columns) * this.#rows + this.#cellOf(p[1], this.#rows)] ??= []).push(p);
    return p;
  }

  /** The first point that passes a test, in the cells that come near the box from `a` to `b`. */
  find(a: Point, b: Point, test: (p: Point) => boolean): Point | undefined {
    const right = this.#cellOf(Math.max(a[0], b[0]) + 2 * NEAR, this.#columns);
    const bottom = this.#cellOf(Math.min(a[1], b[1]) - 2 * NEAR, this.#rows);
    const top = this.#cellOf(Math.max(a[1], b[1]) + 2 * NEAR, this.#rows);
    for (let column = this.#cellOf(Math.min(a[0], b[0]) - 2 * NEAR, this.#columns); column <= right; column++) {
      for (let row = bottom; row <= top; row++) {
        const found = this.#cells[column * this.#rows + row]?.find(test);
        if (found) return found;
      }
    }
    return undefined;
  }
}

/** Adds to a ring the points that lie on the edge from `a` to `b`, between its ends and in order. */
function addPointsOn(ring: Ring, a: Point, b: Point, cells: Cells): void {
  const length = distance(a, b);
  const parts = Math.ceil(length / cells.size);
  let found: Map<Point, number> | undefined;
  const note = (p: Point): boolean => {
    if (p === a || p === b) return false;
    const along = ((p[0] - a[0]) * (b[0] - a[0]) + (p[1] - a[1]) * (b[1] - a[1])) / length;
    const across = ((p[1] - a[1]) * (b[0] - a[0]) - (p[0] - a[0]) * (b[1] - a[1])) / length;
    if (along > 0 && along < length && Math.abs(across) <= NEAR) (found ??= new Map()).set(p, along);
    return false;
  };
  if (parts === 1) cells.find(a, b, note);
  else for (let k = 0; k < parts; k++) cells.find(between(a, b, k / parts), between(a, b, (k + 1) / parts), note);
  if (found) { for (const [p] of [...found].sort((p, q) => p[1] - q[1])) ring.push(p); }
}

/** A ring with the points of others that lie on its edges. */
function noded(ring: Ring, cells: Cells): Ring {
  const all: Ring = [];
  for (let i = 0; i < ring.length; i++) {
    all.push(ring[i]);
    addPointsOn(all, ring[i], ring[(i + 1) % ring.length], cells);
  }
  return all;
}

/** The borders of an area, without the edges that have it on both sides. Parts that touch at a point are kept apart. */
function retraced(rings: Ring[]): Ring[] {
  const exits = new Map<Point, Point[]>();
  for (const ring of rings) ring.forEach((p) => exits.set(p, []));
  for (const ring of rings) {
    ring.forEach((p, i) => {
      const q = ring[(i + 1) % ring.length];
      const back = exits.get(q)!.indexOf(p);
      if (back >= 0) exits.get(q)!.splice(back, 1);
      else if (p !== q) exits.get(p)!.push(q);
    });
  }
  const borders: Ring[] = [];
  exits.forEach((unused, start) => {
    while (unused.length > 0) {
      const border = [start];
      for (let p = unused.pop()!; p !== start; p = exits.get(p)!.pop()!) {
        const ways = exits.get(p)!;
        const leftward = (q: Point): number => turn(direction(border.at(-1)!, p), direction(p, q));
        if (ways.length > 1) ways.sort((a, b) => leftward(a) - leftward(b));
        border.push(p);
      }
      borders.push(border);
    }
  });
  return borders;
}

/** The simple loops that a ring falls into where it comes back to a point. Spikes and repeated points vanish. */
function loopsOf(ring: Ring): Ring[] {
  const loops: Ring[] = [];
  const open: Ring = [];
  const places = new Map<Point, number>();
  for (const p of ring) {
    const place = places.get(p);
    if (place === undefined) places.set(p, open.push(p) - 1);
    else {
      const rest = open.splice(place + 1);
      for (const q of rest) places.delete(q);
      loops.push([p, ...rest]);
    }
  }
  return [...loops, open].filter((loop) => areaOf([loop]) !== 0);
}

function encloses(ring: Ring, [x, y]: Point): boolean {
  let inside = false;
  ring.forEach((p, i) => {
    const q = ring[(i + 1) % ring.length];
    if (p[1] > y !== q[1] > y && x < p[0] + (q[0] - p[0]) * (y - p[1]) / (q[1] - p[1])) inside = !inside;
  });
  return inside;
}

/** Gives each clockwise loop, as a hole, to the smallest anticlockwise one round it. */
function polygonsOf(loops: Ring[]): Polygon[] {
  const measured = loops.map((loop) => ({ polygon: [loop], area: areaOf([loop]), box: boundsOf([loop]) }));
  const outlines = measured.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  const reversed: Polygon[] = [];
  for (const { polygon: [hole], area } of measured.filter(({ area }) => area < 0)) {
    const p = between(hole[0], hole[1], 0.5);
    const spot = boundsOf([[p]]);
    const owner = outlines.find((one) => one.area > -area && boxesMeet(one.box, spot) && encloses(one.polygon[0], p));
    if (owner) owner.polygon.push(hole);
    // Clipper now and then reverses an outline that touches another.
    else reversed.push([hole.toReversed()]);
  }
  return outlines.map(({ polygon }) => polygon).concat(reversed);
}

/**
 * For each area on the grid, its polygons: with simple rings, and with the same points as its neighbours. Points that
 * face each other across the grid are made level too, so that repeats of a drawing meet exactly.
 */
export function conform(areas: Ring[][], grid: Grid): Polygon[][] {
  const { columns, rows } = grid;
  const points = areas.flat(2);
  const cells = new Cells(grid, Math.ceil(Math.max(columns, rows) / Math.sqrt(points.length + 1) / 2));
  const known = (p: Point): Point | undefined => cells.find(p, p, (q) => distance(p, q) <= 2 * NEAR);
  const shared = (p: Point): Point => known(p) ?? cells.add(p);
  // The rim goes first, so that nothing is drawn away from it.
  for (const [x, y] of points.filter((p) => p[0] % columns === 0 || p[1] % rows === 0)) {
    if (x % columns === 0) shared([x, known([columns - x, y])?.[1] ?? y]);
    else shared([known([x, rows - y])?.[0] ?? x, y]);
  }
  const joined = areas.map((rings) => rings.map((ring) => ring.map(shared)));
  return joined.map((rings) => polygonsOf(retraced(rings.map((ring) => noded(ring, cells))).flatMap(loopsOf)));
}
