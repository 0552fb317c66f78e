// Union, intersection and difference of polygons, by Clipper. It works in whole numbers, so points come to lie on a grid.
// The port of Clipper2 on npm is not used: it loses corners and reverses rings where edges run along each other.
import ClipperLib from "clipper-lib";
import { conform } from "./conform.ts";
import { boundsOf, type Box, longerSide, type Point, type Polygon, type Ring } from "./plane.ts";

/** Steps along a grid's longer side. Products of two coordinates are then exact. */
const STEPS = 2 ** 24;

/** A fine grid that has the edges of a box among its lines. */
export class Grid {
  readonly columns: number;
  readonly rows: number;

  constructor(readonly box: Box) {
    this.columns = Math.ceil(STEPS * (box[2] - box[0]) / longerSide(box));
    this.rows = Math.ceil(STEPS * (box[3] - box[1]) / longerSide(box));
  }

  /** A point in steps of the grid. */
  enter(p: Point): Point {
    const { box } = this;
    return [
      Math.round((p[0] - box[0]) / (box[2] - box[0]) * this.columns),
      Math.round((p[1] - box[1]) / (box[3] - box[1]) * this.rows),
    ];
  }

  leave(p: Point): Point {
    const { box } = this;
    const s = p[0] / this.columns, t = p[1] / this.rows;
    return [(1 - s) * box[0] + s * box[2], (1 - t) * box[1] + t * box[3]];
  }
}

const { Clipper, ClipType, PolyFillType, PolyType } = ClipperLib;
const OPERATIONS = {
  union: ClipType.ctUnion,
  intersection: ClipType.ctIntersection,
  difference: ClipType.ctDifference,
};
export type Operation = keyof typeof OPERATIONS;

/** {@link combine} for rings whose coordinates are whole numbers. Outlines come out anticlockwise, and holes clockwise. */
export function combineOnGrid(operation: Operation, a: readonly Ring[], b: readonly Ring[], evenOdd = false): Ring[] {
  const pathsOf = (rings: readonly Ring[]): { X: number; Y: number }[][] =>
    rings.map((ring) => ring.map((p) => ({ X: p[0], Y: p[1] })));
  const rule = evenOdd ? PolyFillType.pftEvenOdd : PolyFillType.pftNonZero;
  const clipper = new Clipper();
  const paths: { X: number; Y: number }[][] = [];
  clipper.AddPaths(pathsOf(a), PolyType.ptSubject, true);
  clipper.AddPaths(pathsOf(b), PolyType.ptClip, true);
  clipper.Execute(OPERATIONS[operation], paths, rule, rule);
  return paths.map((path) => path.map(({ X, Y }) => [X, Y]));
}

/**
 * The union, intersection or difference of two areas, as polygons that do not overlap. An area is what its rings wind
 * round, so `polygons.flat()` is one. Points move by under a millionth of the size of the whole.
 */
export function combine(operation: Operation, a: readonly Ring[], b: readonly Ring[] = []): Polygon[] {
  const box = boundsOf([...a, ...b]);
  if (!(box[0] < box[2] && box[1] < box[3])) return [];
  const grid = new Grid(box);
  const entered = (rings: readonly Ring[]): Ring[] => rings.map((ring) => ring.map((p) => grid.enter(p)));
  return conform([combineOnGrid(operation, entered(a), entered(b))], grid)[0]
    .map((polygon) => polygon.map((ring) => ring.map((p) => grid.leave(p))));
}
