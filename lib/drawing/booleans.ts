// Union, intersection and difference of polygons, by Clipper2. It works in whole numbers, so points come to lie on a grid.
import { Clipper64, ClipType, FillRule, type Paths64, type PolyPath64, PolyTree64 } from "clipper2-ts";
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
  enter([x, y]: Point): Point {
    const [left, bottom, right, top] = this.box;
    return [
      Math.round((x - left) / (right - left) * this.columns),
      Math.round((y - bottom) / (top - bottom) * this.rows),
    ];
  }

  leave([column, row]: Point): Point {
    const [left, bottom, right, top] = this.box;
    const [s, t] = [column / this.columns, row / this.rows];
    return [(1 - s) * left + s * right, (1 - t) * bottom + t * top];
  }
}

const OPERATIONS = { union: ClipType.Union, intersection: ClipType.Intersection, difference: ClipType.Difference };
export type Operation = keyof typeof OPERATIONS;

function pathsOf(rings: readonly Ring[]): Paths64 {
  // Clipper2 fails on a ring with no points.
  return rings.filter((ring) => ring.length > 2).map((ring) => ring.map(([x, y]) => ({ x, y })));
}

/** {@link combine} for rings whose coordinates are whole numbers. */
export function combineOnGrid(
  operation: Operation,
  a: readonly Ring[],
  b: readonly Ring[],
  evenOdd = false,
): Polygon[] {
  const clipper = new Clipper64();
  const tree = new PolyTree64();
  clipper.preserveCollinear = false;
  clipper.addSubject(pathsOf(a));
  clipper.addClip(pathsOf(b));
  clipper.execute(OPERATIONS[operation], evenOdd ? FillRule.EvenOdd : FillRule.NonZero, tree);
  const childrenOf = (node: PolyPath64) => Array.from({ length: node.count }, (_, k) => node.child(k));
  const polygons: Polygon[] = [];
  // The list grows by the islands in each outline's holes.
  const outlines = childrenOf(tree);
  for (const outline of outlines) {
    const holes = childrenOf(outline);
    polygons.push([outline, ...holes].map((node) => node.poly!.map(({ x, y }): Point => [x, y])));
    for (const island of holes.flatMap(childrenOf)) outlines.push(island);
  }
  return polygons;
}

/**
 * The union, intersection or difference of two areas, as polygons that do not overlap. An area is what its rings wind
 * round, so `polygons.flat()` is one. Points move by up to 2⁻²⁴ of the size of the whole.
 */
export function combine(operation: Operation, a: readonly Ring[], b: readonly Ring[] = []): Polygon[] {
  const box = boundsOf([...a, ...b]);
  if (!(box[0] < box[2] && box[1] < box[3])) return [];
  const grid = new Grid(box);
  const entered = (rings: readonly Ring[]) => rings.map((ring) => ring.map((p) => grid.enter(p)));
  return combineOnGrid(operation, entered(a), entered(b))
    .map((polygon) => polygon.map((ring) => ring.map((p) => grid.leave(p))));
}
