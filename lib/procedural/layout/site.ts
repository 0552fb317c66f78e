// The surface round one point as a flat sheet of paper, with all that is in the way drawn on it. Whatever is found to
// fit on the paper fits on the surface, since it will be cut by the very same map.
import { type Vec3, vectorAt } from "../../base/vector.ts";
import { boundsOf, type Point, type Ring } from "../../drawing/plane.ts";
import type { FlatMap } from "../../geodesic/maps/flat_map.ts";
import type { Segment } from "../../geodesic/solver.ts";
import { faceOf, next } from "../../mesh/data.ts";
import { Numbering } from "../../mesh/numbering.ts";
import type { Patch } from "../../mesh/patch.ts";
import type { SurfacePoint } from "../../mesh/point.ts";
import { Cells } from "./cells.ts";
import { clip } from "./clip.ts";
import { areWithin, isInside, squareTo } from "./plane.ts";

/** What a line belongs to. Others must keep its `radius` further from it than they otherwise would. */
export interface Pen {
  radius: number;
}

/** A piece of a line that has been drawn, within one face. */
export interface Trace extends Segment {
  pen: Pen;
}

/** A line on the paper that is in the way. */
export interface Obstacle {
  from: Point;
  to: Point;
  pen: Pen;
}

/** Where the map ends or is torn. */
export const EDGE_OF_MAP: Pen = { radius: 0 };

export class Site {
  /** All that was in the way at the last `look`, and what has been drawn here since. */
  obstacles: Obstacle[] = [];
  readonly #numbers: Numbering;
  #near!: Cells;
  #faces?: Cells;

  /** The map has its origin at `point` and its y axis `up`, and goes as far as `reach` along both axes. */
  constructor(
    readonly patch: Patch,
    readonly map: FlatMap,
    readonly point: SurfacePoint,
    readonly up: Vec3,
    readonly reach: number,
  ) {
    this.#numbers = new Numbering(patch.faceCount);
    for (const face of map.faces) this.#numbers.add(face);
  }

  /** Gathers the obstacles: the lines in each face, the region's boundary in the pen `wall`, and the map's own edge. */
  look(traces: ReadonlyMap<number, readonly Trace[]>, wall: Pen): this {
    const { faces, places } = this.map;
    const corner = (k: number): Point => [places[2 * k], places[2 * k + 1]];
    this.obstacles = [];
    this.#near = new Cells(this.reach, Math.min(Math.ceil(Math.sqrt(faces.length)), 24) || 1);
    for (let i = 0; i < faces.length; i++) {
      for (const { weights, to, pen } of traces.get(faces[i]) ?? []) {
        this.block({ from: this.#place(i, weights), to: this.#place(i, to), pen });
      }
      for (let k = 3 * i; k < 3 * i + 3; k++) {
        const twin = this.patch.twins[3 * faces[i] + k % 3];
        if (twin >= 0 && this.#numbers.find(faceOf(twin)) >= 0) continue;
        this.block({ from: corner(k), to: corner(next(k)), pen: twin < 0 ? wall : EDGE_OF_MAP });
      }
    }
    return this;
  }

  /** Lets go of all that `look` would gather again. */
  forget(): void {
    this.obstacles = [];
    this.#near = new Cells(this.reach, 1);
    this.#faces = undefined;
  }

  block(obstacle: Obstacle): void {
    const { from: [x0, y0], to: [x1, y1] } = obstacle;
    const r = Math.max(obstacle.pen.radius, 0);
    const number = this.obstacles.push(obstacle) - 1;
    this.#near.add(number, Math.min(x0, x1) - r, Math.min(y0, y1) - r, Math.max(x0, x1) + r, Math.max(y0, y1) + r);
  }

  #place(i: number, [a, b, c]: Vec3): Point {
    const { places } = this.map;
    const at = 6 * i;
    return [
      a * places[at] + b * places[at + 2] + c * places[at + 4],
      a * places[at + 1] + b * places[at + 3] + c * places[at + 5],
    ];
  }

  /** Where a point of the surface is on the paper, if it is there. */
  place({ face, weights }: SurfacePoint): Point | undefined {
    const i = this.#numbers.find(face);
    return i < 0 ? undefined : this.#place(i, weights);
  }

  /** Calls `visit` with each vertex and its place, once for each of its faces. */
  forEachVertex(visit: (vertex: number, x: number, y: number) => void): void {
    const { faces, places } = this.map;
    for (let k = 0; k < 3 * faces.length; k++) {
      visit(this.patch.corners[3 * faces[faceOf(k)] + k % 3], places[2 * k], places[2 * k + 1]);
    }
  }

  /** Whether a segment keeps a gap from all obstacles, but for those that it `mayTouch`. */
  isClear(a: Point, b: Point, gap: number, mayTouch?: (pen: Pen) => boolean): boolean {
    const left = Math.min(a[0], b[0]) - gap;
    const right = Math.max(a[0], b[0]) + gap;
    const bottom = Math.min(a[1], b[1]) - gap;
    const top = Math.max(a[1], b[1]) + gap;
    return !this.#near.some(left, bottom, right, top, (number) => {
      const { from, to, pen } = this.obstacles[number];
      const r = pen.radius;
      if (from[0] < left - r && to[0] < left - r || from[0] > right + r && to[0] > right + r) return false;
      if (from[1] < bottom - r && to[1] < bottom - r || from[1] > top + r && to[1] > top + r) return false;
      return areWithin(a, b, from, to, gap + pen.radius) && !mayTouch?.(pen);
    });
  }

  /** Whether a disc is clear of all obstacles. */
  hasRoom(p: Point, radius: number): boolean {
    return !this.#near.some(p[0] - radius, p[1] - radius, p[0] + radius, p[1] + radius, (number) => {
      const { from, to, pen } = this.obstacles[number];
      return squareTo(p, from, to) < (radius + pen.radius) ** 2;
    });
  }

  /** How far a point is from the nearest obstacle whose pen `counts`, or `most` if that is less. */
  roomAt(p: Point, most: number, counts?: (pen: Pen) => boolean): number {
    let room = most;
    this.#near.some(p[0] - most, p[1] - most, p[0] + most, p[1] + most, (number) => {
      const { from, to, pen } = this.obstacles[number];
      if (!counts || counts(pen)) room = Math.min(room, Math.sqrt(squareTo(p, from, to)) - pen.radius);
      return false;
    });
    return room;
  }

  /** Whether an obstacle lies within some rings that cross none: a hole in the region, say, or a tear in the map. */
  hasWithin(rings: readonly Ring[], but?: Pen): boolean {
    const [left, bottom, right, top] = boundsOf(rings);
    return this.#near.some(left, bottom, right, top, (number) => {
      const { from, pen } = this.obstacles[number];
      return pen !== but && isInside(from, rings);
    });
  }

  #indexFaces(): Cells {
    const { faces, places } = this.map;
    const cells = new Cells(this.reach, Math.ceil(Math.sqrt(faces.length / 4)) + 1);
    for (let i = 0; i < faces.length; i++) {
      const [x0, y0, x1, y1, x2, y2] = places.subarray(6 * i, 6 * i + 6);
      cells.add(i, Math.min(x0, x1, x2), Math.min(y0, y1, y2), Math.max(x0, x1, x2), Math.max(y0, y1, y2));
    }
    return cells;
  }

  /** A segment of the paper on the surface, in a piece for each face that it crosses. */
  lay(a: Point, b: Point): Segment[] {
    const { faces, places } = this.map;
    const edge = Float64Array.of(...a, ...b);
    const ends = new Float64Array(6);
    const seen = new Set<number>();
    const pieces: Segment[] = [];
    const cells = this.#faces ??= this.#indexFaces();
    cells.some(Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[0], b[0]), Math.max(a[1], b[1]), (i) => {
      if (!seen.has(i) && clip(edge, places.subarray(6 * i, 6 * i + 6), ends)) {
        pieces.push({ face: faces[i], weights: vectorAt(ends, 0), to: vectorAt(ends, 1) });
      }
      seen.add(i);
      return false;
    });
    return pieces;
  }

  /** Whether exactly one point of the surface lies at a point of the paper. Behind a bump, there may be two. */
  isSingleAt([x, y]: Point): boolean {
    return this.lay([x, y], [x + 1e-9 * this.reach, y + 2e-9 * this.reach]).length === 1;
  }
}
