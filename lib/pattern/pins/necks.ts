// Keeping a contour's pieces in a replay. Where an isoline passes near a saddle of its field, the least change of the field
// joins two pieces or parts one. The recipe has a point in each piece, so the field can be mended at just those necks.
import { firstNumbers, Partition } from "../../base/lists.ts";
import { faceOf, next, previous } from "../../mesh/data.ts";
import { faceArea } from "../../mesh/measures.ts";
import type { Patch } from "../../mesh/patch.ts";
import { isSpot, type Spot, SpotFinder } from "./spot.ts";

/** A point inside a piece that a step made, with the piece's band and a number that all its points share. */
export type PiecePoint = Spot & { index: number; piece: number };

export const isPiecePoint = (value: unknown): boolean =>
  isSpot(value) && [value.index, value.piece].every(Number.isInteger);

/** A neck is mended only if its field is this near to the isovalue, as a share of how far the pieces rise above that. */
const MOST_CHANGE = 0.9;

function neighboursOf(patch: Patch, vertex: number): number[] {
  const fan = patch.fan(vertex);
  return [...fan.map((h) => patch.corners[next(h)]), patch.corners[previous(fan.at(-1)!)]];
}

function summitAbove(patch: Patch, heights: Float64Array, vertex: number): number {
  for (;;) {
    const highest = neighboursOf(patch, vertex).reduce((a, b) => heights[b] > heights[a] ? b : a, vertex);
    if (highest === vertex) return vertex;
    vertex = highest;
  }
}

/**
 * Changes `heights` so that the islands above 0 are the pieces with which some summits are `marked`. Vertices are visited
 * from the top down, as when a flood sinks, and islands meet at saddles. Those of one piece are joined, and those of two are
 * kept apart. One with no mark is joined to the next, or sunk if that is less of a change. One well under `minArea` is left
 * to the cutter.
 */
function mendIslands(patch: Patch, heights: Float64Array, marked: ReadonlyMap<number, number>, minArea: number): void {
  const before = heights.slice();
  const order = firstNumbers(before.length).filter((v) => Number.isFinite(before[v])).sort((a, b) =>
    before[b] - before[a]
  );
  const islands = new Partition(before.length);
  /** The area that each island has above 0. */
  const areas = new Float64Array(before.length);
  patch.corners.forEach((v, h) => areas[v] += before[v] > 0 ? faceArea(patch, faceOf(h)) / 3 : 0);
  const pieceOf = new Map(marked);
  const isDry = new Uint8Array(before.length);
  const rise = marked.keys().reduce((least, v) => Math.min(least, before[v]), Infinity);
  /** Far enough from the isoline that the cut does not snap to the vertex. */
  const clear = (v: number): number =>
    0.2 *
    Math.max(
      ...neighboursOf(patch, v).map((n) => Math.abs(before[n] - before[v])).filter(Number.isFinite),
      1e-3 * rise,
    );
  /** Raises the shortest way from a vertex to where its island is above 0. */
  const raiseWayUp = (start: number): void => {
    const cameFrom = new Map([[start, -1]]);
    for (const v of cameFrom.keys()) {
      if (before[v] >= clear(v)) {
        for (let on = v; on >= 0; on = cameFrom.get(on)!) heights[on] = Math.max(heights[on], clear(on));
        return;
      }
      for (const n of neighboursOf(patch, v)) {
        if (!cameFrom.has(n) && islands.find(n) === islands.find(start)) cameFrom.set(n, v);
      }
    }
  };
  const join = (summit: number, higher: number): void => {
    if (pieceOf.has(summit)) pieceOf.set(higher, pieceOf.get(summit)!);
    areas[higher] += areas[summit];
    islands.join(summit, higher);
  };

  for (const v of order) {
    if (before[v] < -MOST_CHANGE * rise) break;
    const dry = neighboursOf(patch, v).filter((n) => isDry[n]).sort((a, b) => before[b] - before[a]);
    const shores = [...Map.groupBy(dry, (n) => islands.find(n))].map(([summit, [nearest]]) => ({ summit, nearest }))
      .sort((a, b) => before[b.summit] - before[a.summit]);
    const marks = new Set(shores.flatMap(({ summit }) => pieceOf.get(summit) ?? [])).size;
    if (marks > 1 && before[v] < MOST_CHANGE * rise) {
      if (before[v] > -clear(v)) heights[v] = -clear(v);
      continue;
    }
    isDry[v] = 1;
    // An island is known by its summit, since lower ones are joined to it.
    const [main, ...others] = shores;
    for (const other of others) {
      const lone = pieceOf.has(other.summit) ? main : other;
      const isParted = before[v] < 0 && areas[lone.summit] > minArea / 2;
      if (isParted && (pieceOf.has(lone.summit) || before[lone.summit] > -before[v])) {
        heights[v] = clear(v);
        for (const { nearest } of [main, other]) raiseWayUp(nearest);
      } else if (isParted) {
        for (const n of order) if (before[n] >= 0 && islands.find(n) === lone.summit) heights[n] = -clear(n);
      }
      join(other.summit, main.summit);
    }
    if (main) join(v, main.summit);
  }
}

/** Changes a field near its isolines, so that its highest and its lowest band have the recipe's `pieces`. */
export function mendNecks(
  patch: Patch,
  values: Float64Array,
  levels: readonly number[],
  pieces: readonly PiecePoint[],
  minArea: number,
): void {
  const finder = new SpotFinder(patch);
  for (const [band, level, sign] of [[levels.length, levels.at(-1)!, 1], [0, levels[0], -1]]) {
    const heights = values.map((value) => sign * (value - level));
    const marked = new Map<number, number>();
    for (const point of pieces.filter(({ index }) => index === band)) {
      const summit = summitAbove(patch, heights, patch.corners[3 * finder.find(point).point.face]);
      if (heights[summit] > 0) marked.set(summit, point.piece);
    }
    if (marked.size === 0) continue;
    const before = heights.slice();
    mendIslands(patch, heights, marked, minArea);
    heights.forEach((height, v) => {
      if (height !== before[v]) values[v] = level + sign * height;
    });
  }
}
