// Laying tiles: course by course, and then scraps in the gaps that are left. Each is cut to fit those before it.
import { clamp, cross, norm, rangeOf, subtract, type Vec3 } from "../../base/vector.ts";
import { traceIsolines } from "../../cut/level_set.ts";
import { areaOf, between, distance, type Point, type Ring, ringOf } from "../../drawing/plane.ts";
import { closesUp, endOf } from "../../geodesic/paths/curve.ts";
import type { Segment } from "../../geodesic/solver.ts";
import { faceOf } from "../../mesh/data.ts";
import { areaVector } from "../../mesh/measures.ts";
import { MIDDLE, positionOf, type SurfacePoint, valueAt } from "../../mesh/point.ts";
import type { Evaluated } from "../../pattern/fields/field.ts";
import { drawingOf, type Layout } from "../layout/layout.ts";
import { stretchesOf } from "../layout/lines.ts";
import { sideOf, squareTo } from "../layout/plane.ts";
import type { Pen, Site } from "../layout/site.ts";
import { type Station, stationsAlong } from "./courses.ts";
import { along, clipped, directionOf, type HalfPlane, nipped } from "./nip.ts";

/** The pen of tiles' edges, which run anticlockwise. */
const TILE: Pen = { radius: 0 };
/** A scrap is too small to set with less than this share of a tile's area. */
const LEAST_SCRAP = 0.05;
/** Half the side of a chip, in tiles. */
const CHIPS = [0.25, 0.14];
/** A tile's edges are askew by up to this angle, as those that are cut by hand are. */
const ASKEW = 0.04;
/** Where gaps are looked for round a tile, in tiles from its middle. */
const PROBES: Point[] = [
  [0, 0.75],
  [0, -0.75],
  [0.75, 0],
  [-0.75, 0],
  [0.6, 0.7],
  [-0.6, 0.7],
  [0.6, -0.7],
  [-0.6, -0.7],
];

/** Whether a point lies within a tile: on the inner side of each edge that is nearest to it. */
function isUnderTile({ obstacles }: Site, p: Point): boolean {
  const squares = obstacles.map(({ from, to }) => squareTo(p, from, to));
  const least = squares.reduce((a, b) => Math.min(a, b), Infinity);
  const nearest = obstacles.filter(({ from, to }, k) =>
    squares[k] <= 1.000001 * least && distance(from, to) ** 2 > 1e-12 * least
  );
  return nearest.length > 0 && nearest.every(({ from, to, pen }) => pen === TILE && sideOf(p, from, to) > 0);
}

/** The measures of tiles, in model units. */
export interface Tiling {
  /** From one tile's middle to the next one's. */
  size: number;
  grout: number;
  minSize: number;
}

class Paving {
  /** The tiles so far, each with its course. */
  readonly #tiles: { site: Site; ring: Ring; index: number }[] = [];
  /** The lines between courses of uneven width, by face. */
  readonly #seams = new Map<number, Segment[]>();

  readonly size: number;
  readonly grout: number;
  readonly minSize: number;

  constructor(readonly layout: Layout, { size, grout, minSize }: Tiling) {
    this.size = size;
    this.grout = grout;
    this.minSize = minSize;
    // The region beyond has the other half of the joint.
    layout.wall.radius = -grout / 2;
  }

  #directionOf(way: Segment): Vec3 {
    return subtract(positionOf(this.layout.patch, endOf(way)), positionOf(this.layout.patch, way));
  }

  #siteAt(point: SurfacePoint, direction?: Vec3, reach = this.size): Site {
    const up = direction && cross(areaVector(this.layout.patch, point.face), direction);
    return this.layout.siteAt(point, reach, up && norm(up) > 0 ? up : undefined);
  }

  /** Cuts a blank round a site's origin to fit, and sets it. */
  #set(site: Site, blank: Ring, index: number): void {
    const { layout, size, grout } = this;
    if (
      blank.length < 3 || layout.side?.has(site.point) === false || isUnderTile(site, [0, 0]) ||
      !site.isSingleAt([0, 0])
    ) return;
    const tile = nipped(blank, site.obstacles, grout);
    const area = areaOf([tile]);
    const perimeter = tile.reduce((sum, p, k) => sum + distance(p, tile.at(k - 1)!), 0);
    if (area < Math.max(LEAST_SCRAP * size * size, this.minSize ** 2) || area < 0.045 * size * perimeter) return;
    layout.add(site, { ...drawingOf([tile], size / 2000), tag: "tile", index });
    layout.surround(site, [tile], TILE);
    this.#tiles.push({ site, ring: tile, index });
  }

  /** A tile's edge toward the left (1) or right (-1) of its course: beside the nearest seam, if there is one. */
  #edgeOf(site: Site, side: number): HalfPlane {
    let edge: HalfPlane = { normal: [0, side], limit: this.size / 2 };
    let least = (0.85 * this.size) ** 2;
    for (const face of this.#seams.size > 0 ? site.map.faces : []) {
      for (const segment of this.#seams.get(face) ?? []) {
        const [from, to] = [site.place(segment)!, site.place(endOf(segment))!];
        const [x, y] = directionOf(from, to);
        const square = squareTo([0, 0], from, to);
        if (square >= least || !(Math.abs(x) > 0.9) || side * (from[1] + to[1]) <= 0) continue;
        const normal: Point = x * side > 0 ? [-y, x] : [y, -x];
        least = square;
        edge = { normal, limit: clamp(along(normal, from), 0.3 * this.size, 0.7 * this.size) };
      }
    }
    return edge;
  }

  /** A tile's edge forward (1) or back (-1): halfway to its neighbour, so that joints fan out round a bend. */
  #jointOf(site: Site, station: Station, way: number): HalfPlane {
    const neighbour = way > 0 ? station.after : station.before;
    if (!neighbour) return { normal: [way, 0], limit: (station.isEnd ? 0.9 : 0.6) * this.size };
    const place = site.place(neighbour);
    if (!place || way * place[0] < this.size / 4) return { normal: [way, 0], limit: this.size / 2 };
    const normal: Point = station.isSquare[+(way > 0)] ? [way, 0] : directionOf([0, 0], place);
    return { normal, limit: along(normal, place) / 2 };
  }

  #blankAt(site: Site, station: Station): Ring {
    const { layout, size, grout } = this;
    const edges = [
      this.#edgeOf(site, 1),
      this.#edgeOf(site, -1),
      this.#jointOf(site, station, 1),
      this.#jointOf(site, station, -1),
    ];
    return edges.reduce((blank, { normal: [x, y], limit }, k) => {
      const askew = Math.min(ASKEW, 0.5 * grout / size) * (2 * layout.random(this.#tiles.length, k) - 1);
      return clipped(blank, { normal: [x - askew * y, y + askew * x], limit: limit - grout / 2 });
    }, ringOf([-size, -size, size, size]));
  }

  /** Lays a course along its middle line. */
  course(line: readonly Segment[], index: number): void {
    const { layout } = this;
    const first = this.#tiles.length;
    const stations = stationsAlong(layout.patch, line, this.size, (k) => layout.random("joint", first, k));
    // A loop that is too small for a course is the eye of those round it, and takes one tile.
    if (stations.length === 0 && closesUp(layout.patch, line)) this.#setScrap(line[0], undefined, index, 0.95);
    for (const station of stations) {
      const site = this.#siteAt(station.point, station.direction);
      this.#set(site, this.#blankAt(site, station), index);
    }
  }

  /** Makes later courses as wide as these lines leave room for. */
  keepBetween(seams: readonly Segment[]): void {
    for (const [face, segments] of Map.groupBy(seams, ({ face }) => face)) this.#seams.set(face, segments);
  }

  #setScrap(point: SurfacePoint, direction: Vec3 | undefined, index: number, share = 0.62): Site {
    const half = share * this.size;
    const site = this.#siteAt(point, direction);
    this.#set(site, ringOf([-half, -half, half, half]), index);
    return site;
  }

  /** Sets scraps beside each tile from the one numbered `first` on, and beside those in turn. */
  #fillBeside(first: number): void {
    const { layout, size, grout } = this;
    // The last first, so that a scrap goes with the course that has been cut short there.
    const waiting = this.#tiles.slice(first);
    while (waiting.length > 0) {
      const { site, index } = waiting.pop()!;
      const count = this.#tiles.length;
      for (const probe of PROBES) {
        const p = between([0, 0], probe, size);
        layout.revisit(site);
        if (!site.hasRoom(p, grout + 0.05 * size) || isUnderTile(site, p)) continue;
        const [piece] = site.lay(p, [p[0] + size / 100, p[1]]);
        if (piece) this.#setScrap(piece, this.#directionOf(piece), index);
      }
      waiting.push(...this.#tiles.slice(count));
    }
  }

  /** Fills what the courses have left bare. */
  finish(): void {
    const { layout } = this;
    const least = this.grout + 0.15 * this.size;
    this.#fillBeside(0);
    const tried = new Uint8Array(layout.patch.vertexCount);
    for (const vertex of layout.roomiest(least)) {
      if (tried[vertex] || layout.roomOf(vertex) <= least) continue;
      const first = this.#tiles.length;
      this.#setScrap(layout.pointAt(vertex), undefined, 0)
        .forEachVertex((near, x, y) => tried[near] |= +(x * x + y * y < (0.3 * this.size) ** 2));
      this.#fillBeside(first);
    }
    // Round a sharp corner every paper is torn, so chips set out from the middle of its faces.
    for (const vertex of layout.roomiest(least)) {
      for (const face of layout.patch.fan(vertex).map(faceOf)) {
        const way: Segment = { face, weights: MIDDLE, to: [1, 0, 0] };
        if (layout.roomOf(vertex) > least && layout.roomAt(way) > least) this.#setChip(way, 0);
      }
    }
    this.#chipRoundScraps();
  }

  /**
   * Near sharp corners a paper of a tile's size is torn, or lies double, and leaves only a scrap with a gap round it. So
   * this sets chips beside the edges of such tiles, each on a paper that is little larger than itself.
   */
  #chipRoundScraps(): void {
    const { size, grout } = this;
    const aside = grout + CHIPS[0] * size / 2;
    // The list grows meanwhile.
    for (const { site, ring, index } of this.#tiles) {
      if (areaOf([ring]) > size * size / 2) continue;
      ring.forEach((to, k) => {
        const from = ring.at(k - 1)!;
        if (distance(from, to) < CHIPS[0] * size / 2) return;
        const [dx, dy] = directionOf(from, to);
        const [x, y] = between(from, to, 0.5);
        const p: Point = [x + dy * aside, y - dx * aside];
        const [way] = site.lay(p, [p[0] + dx * size / 100, p[1] + dy * size / 100]);
        if (way) this.#setChip(way, index);
      });
    }
  }

  /** Sets the largest chip that fits at the start of a segment, square with that. */
  #setChip(way: Segment, index: number): void {
    const count = this.#tiles.length;
    for (const half of CHIPS.map((share) => share * this.size)) {
      const site = this.#siteAt(way, this.#directionOf(way), 1.5 * half + this.grout);
      if (isUnderTile(site, [0, 0])) return;
      if (site.hasRoom([0, 0], this.grout)) this.#set(site, ringOf([-half, -half, half, half]), index);
      if (this.#tiles.length > count) return;
    }
  }
}

/** Lays so many rows of tiles along the boundary, and the rest along the crests of `waves`, which are stripes. */
export function pave(layout: Layout, tiling: Tiling, rows: number, waves?: Evaluated): void {
  const { patch, depths, side } = layout;
  const { size } = tiling;
  const paving = new Paving(layout, tiling);
  const lay = (lines: Segment[][], index: number, depth: number): void => {
    const isBare = (point: SurfacePoint): boolean =>
      valueAt(patch, depths, point) >= depth && side?.has(point) !== false;
    for (const line of lines.flatMap((line) => stretchesOf(patch, line, isBare))) paving.course(line, index);
  };
  const count = Math.min(rows, Math.max(Math.round(rangeOf(depths)[1] / size), 0));
  const levels = Array.from({ length: count }, (_, row) => (row + 0.5) * size);
  traceIsolines(patch, depths, levels).forEach((lines, row) => lay(lines, row, 0));
  if (waves) {
    const [even, first, odd, second] = traceIsolines(patch, waves.values, [0, 0.25, 0.5, 0.75], 1, waves.unwrapping);
    paving.keepBetween([...even, ...odd].flat());
    lay(first, count, count * size);
    lay(second, count + 1, count * size);
  }
  paving.finish();
}
