// Lays the outlines of an artwork into the faces of a sheet, in each cell of its grid.
import { allot, Doubles, Ints, none, report } from "../../../wasm/arrays.kernel";
import { clip, edgeAt, findNear, near, prepareEdges } from "./edges.kernel";
import { REPORTED_SEGMENTS, WAYS } from "./layout";

export { useEdges } from "./edges.kernel";

/** As in `Grid`. */
let columns: f64 = 0;
let rows: f64 = 0;
let drop: f64 = 0;
let fill: f64 = 0;
let quarters = 0;
let mirrorsColumns = false;
let mirrorsRows = false;

/** Some points as the artwork has them in one cell. */
let entered = none<Doubles>();
/** The segments that are yet to be reported: the place in the sheet of each one's face, and its weights. */
let segmentFaces = none<Ints>();
let segmentWeights = none<Doubles>();
let segmentCount = 0;

/** Segments are written into `faces` and `weights`, and their count is reported when those are full. */
export function prepare(mostEdges: i32, faces: Ints, weights: Doubles): void {
  prepareEdges(mostEdges);
  entered = allot<f64>(6);
  segmentFaces = faces;
  segmentWeights = weights;
  segmentCount = 0;
}

export function useGrid(
  itsColumns: f64,
  itsRows: f64,
  itsDrop: f64,
  itsFill: f64,
  itsQuarters: i32,
  everyOtherColumn: bool,
  everyOtherRow: bool,
): void {
  columns = itsColumns;
  rows = itsRows;
  drop = itsDrop;
  fill = itsFill;
  quarters = itsQuarters;
  mirrorsColumns = everyOtherColumn;
  mirrorsRows = everyOtherRow;
}

/** Writes some points of cell (i, j) into `entered`, as `inNearestCell` has them. */
@inline function enter(i: i32, j: i32, points: Doubles, count: i32): void {
  const sign: f64 = quarters & 2 ? -1 : 1;
  const signX = i & 1 && mirrorsColumns ? -sign : sign;
  const signY = j & 1 && mirrorsRows ? -sign : sign;
  for (let k = 0; k < count; k++) {
    const x = signX * (points[2 * k] - f64(i) - 0.5) / fill;
    const y = signY * (points[2 * k + 1] - f64(j) - 0.5 + f64(i & 1) * drop);
    entered[2 * k] = 0.5 + (quarters & 1 ? y : x);
    entered[2 * k + 1] = 0.5 + (quarters & 1 ? -x : y);
  }
}

function flush(): void {
  report(segmentCount, 0);
  segmentCount = 0;
}

function layEntered(face: i32): void {
  for (let i = 0, count = findNear(entered); i < count; i++) {
    if (!clip(edgeAt(near[i]), entered, segmentWeights.from(6 * segmentCount))) continue;
    segmentFaces[segmentCount] = face;
    if (++segmentCount === REPORTED_SEGMENTS) flush();
  }
}

/** `hull` has some directions, each with the extent of the ink that way. */
function isEnteredWithin(hull: Doubles): bool {
  for (let way = 0; way < i32(WAYS); way++) {
    const dx = hull[3 * way], dy = hull[3 * way + 1];
    if (!(min(entered[0] * dx + entered[1] * dy, entered[2] * dx + entered[3] * dy) < hull[3 * way + 2])) return false;
  }
  return true;
}

/** Goes through the cells that a triangle spans and lays it there, or else seeks one in which a segment is in a hull. */
function inEachCell(points: Doubles, face: i32, hull: Doubles): bool {
  const last = hull ? 2 : 4;
  const left = min(min(points[0], points[2]), points[last]), right = max(max(points[0], points[2]), points[last]);
  const bottom = min(min(points[1], points[3]), points[last + 1]), top = max(max(points[1], points[3]), points[last + 1]);
  for (let i = max(ceil(left - 1), columns < Infinity ? 0 : -Infinity); i <= right && i < columns; i++) {
    const lowered = f64(i32(i) & 1) * drop;
    for (let j = max(ceil(bottom + lowered - 1), 0); j <= top + lowered && j < rows + lowered; j++) {
      enter(i32(i), i32(j), points, last / 2 + 1);
      if (!hull) layEntered(face);
      else if (isEnteredWithin(hull)) return true;
    }
  }
  return false;
}

/** Lays the faces of a sheet from one place in it up to another. `places` begin with those of the first. */
export function layFaces(places: Doubles, from: i32, to: i32): void {
  for (let face = from; face < to; face++) inEachCell(places.from(6 * (face - from)), face, none<Doubles>());
  flush();
}

/** Whether the segment between two places may meet the convex hull of the ink, in any cell. */
export function meetsInk(ends: Doubles, hull: Doubles): bool {
  return inEachCell(ends, 0, hull);
}
