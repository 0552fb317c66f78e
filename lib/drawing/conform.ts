// Each boolean rounds its crossings to the grid, so two areas that share a border disagree on its points by a step or
// two, and one may have a corner in the middle of the other's edge. Here they get the same points.
import type { Grid } from "./booleans.ts";
import { areaOf, between, distance, type Point, type Polygon, type Ring } from "./plane.ts";

/** Points and edges this near, in steps of the grid, are taken to meet. */
const NEAR = 3;

/** Points in square cells, to find those near a place. */
class Cells {
  readonly #cells = new Map<number, Point[]>();

  constructor(readonly size: number) {}

  #key(column: number, row: number): number {
    return column * 2 ** 26 + row;
  }

  add(p: Point): Point {
    const key = this.#key(Math.floor(p[0] / this.size), Math.floor(p[1] / this.size));
    if (!this.#cells.get(key)?.push(p)) this.#cells.set(key, [p]);
    return p;
  }

  /** The points in the cells that come near the box from `a` to `b`. */
  *near(a: Point, b: Point): Generator<Point> {
    const first = (k: number): number => Math.floor((Math.min(a[k], b[k]) - 2 * NEAR) / this.size);
    const last = (k: number): number => Math.floor((Math.max(a[k], b[k]) + 2 * NEAR) / this.size);
    for (let column = first(0); column <= last(0); column++) {
      for (let row = first(1); row <= last(1); row++) yield* this.#cells.get(this.#key(column, row)) ?? [];
    }
  }
}

/** The points that lie on the edge from `a` to `b`, between its ends and in order. */
function pointsOn(a: Point, b: Point, cells: Cells): Point[] {
  const length = distance(a, b);
  const parts = Math.ceil(length / cells.size);
  const found = new Map<Point, number>();
  for (let k = 0; k < parts; k++) {
    for (const p of cells.near(between(a, b, k / parts), between(a, b, (k + 1) / parts))) {
      const along = ((p[0] - a[0]) * (b[0] - a[0]) + (p[1] - a[1]) * (b[1] - a[1])) / length;
      const across = ((p[1] - a[1]) * (b[0] - a[0]) - (p[0] - a[0]) * (b[1] - a[1])) / length;
      if (p !== a && p !== b && along > 0 && along < length && Math.abs(across) <= NEAR) found.set(p, along);
    }
  }
  return [...found.keys()].sort((p, q) => found.get(p)! - found.get(q)!);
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
  const polygons = loops.filter((loop) => areaOf([loop]) > 0).map((loop) => [loop]).sort((a, b) =>
    areaOf(a) - areaOf(b)
  );
  for (const hole of loops.filter((loop) => areaOf([loop]) < 0)) {
    const p = between(hole[0], hole[1], 0.5);
    (polygons.length === 1 ? polygons[0] : polygons.find(([outline]) => encloses(outline, p)))?.push(hole);
  }
  return polygons;
}

/**
 * For each area on the grid, its polygons: with simple rings, and with the same points as its neighbours. Points that
 * face each other across the grid are made level too, so that repeats of a drawing meet exactly.
 */
export function conform(areas: Polygon[][], { columns, rows }: Grid): Polygon[][] {
  const points = areas.flat(3);
  const cells = new Cells(Math.ceil(Math.max(columns, rows) / Math.sqrt(points.length + 1) / 4));
  const known = (p: Point): Point | undefined => cells.near(p, p).find((q) => distance(p, q) <= 2 * NEAR);
  const shared = (p: Point): Point => known(p) ?? cells.add(p);
  // The rim goes first, so that nothing is drawn away from it.
  for (const [x, y] of points) {
    if (x % columns === 0) shared([x, known([columns - x, y])?.[1] ?? y]);
    else if (y % rows === 0) shared([known([x, rows - y])?.[0] ?? x, y]);
  }
  const joined = areas.map((polygons) => polygons.map((polygon) => polygon.map((ring) => ring.map(shared))));
  const noded = (ring: Ring): Ring => ring.flatMap((p, i) => [p, ...pointsOn(p, ring[(i + 1) % ring.length], cells)]);
  return joined.map((polygons) => polygons.flatMap((polygon) => polygonsOf(polygon.map(noded).flatMap(loopsOf))));
}
