// Each boolean rounds its crossings to the grid, so two areas that share a border disagree on its points by a step or
// two, and one may have a corner in the middle of the other's edge. Here they get the same points.
import { appendTo } from "../base/maps.ts";
import type { Grid } from "./booleans.ts";
import { direction, turn } from "./curves.ts";
import { areaOf, between, boundsOf, boxesMeet, distance, type Point, type Polygon, type Ring } from "./plane.ts";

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
    appendTo(this.#cells, key, p);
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

/** The borders of an area, without the edges that have it on both sides. Parts that touch at a point are kept apart. */
function retraced(rings: Ring[]): Ring[] {
  const exits = new Map<Point, Point[]>(rings.flat().map((p) => [p, []]));
  for (const ring of rings) {
    ring.forEach((p, i) => {
      const q = ring[(i + 1) % ring.length];
      const back = exits.get(q)!.indexOf(p);
      if (back >= 0) exits.get(q)!.splice(back, 1);
      else if (p !== q) exits.get(p)!.push(q);
    });
  }
  const borders: Ring[] = [];
  for (const [start, unused] of exits) {
    while (unused.length > 0) {
      const border = [start];
      for (let p = unused.pop()!; p !== start; p = exits.get(p)!.pop()!) {
        const leftward = (q: Point): number => turn(direction(border.at(-1)!, p), direction(p, q));
        exits.get(p)!.sort((a, b) => leftward(a) - leftward(b));
        border.push(p);
      }
      borders.push(border);
    }
  }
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
export function conform(areas: Ring[][], { columns, rows }: Grid): Polygon[][] {
  const points = areas.flat(2);
  const cells = new Cells(Math.ceil(Math.max(columns, rows) / Math.sqrt(points.length + 1) / 4));
  const known = (p: Point): Point | undefined => cells.near(p, p).find((q) => distance(p, q) <= 2 * NEAR);
  const shared = (p: Point): Point => known(p) ?? cells.add(p);
  // The rim goes first, so that nothing is drawn away from it.
  for (const [x, y] of points) {
    if (x % columns === 0) shared([x, known([columns - x, y])?.[1] ?? y]);
    else if (y % rows === 0) shared([known([x, rows - y])?.[0] ?? x, y]);
  }
  const joined = areas.map((rings) => rings.map((ring) => ring.map(shared)));
  const noded = (ring: Ring): Ring => ring.flatMap((p, i) => [p, ...pointsOn(p, ring[(i + 1) % ring.length], cells)]);
  return joined.map((rings) => polygonsOf(retraced(rings.map(noded)).flatMap(loopsOf)));
}
