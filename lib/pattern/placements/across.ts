// Artwork tiled over a ring or a four-sided region, in the region's own coordinates.
import { counted, MAX_COUNT } from "../../base/check.ts";
import { angleAt } from "../../base/vector.ts";
import { quadMapOf, ringMapOf, type SquareMap } from "../../geodesic/maps/conformal.ts";
import type { Segment } from "../../geodesic/solver.ts";
import { next, previous } from "../../mesh/data.ts";
import type { BoundaryLoop } from "../../mesh/loops.ts";
import { pieceOfEdge } from "../../mesh/point.ts";
import { type Direction, vectorOf } from "../arguments/locator.ts";
import type { Length } from "../arguments/varying.ts";
import type { Workspace } from "../step/workspace.ts";
import { frontOf, upOf, uprightness } from "./front.ts";
import { type Placed, type Request, sizeOf } from "./options.ts";
import { rescale } from "./sheet.ts";

/** The triangles on which a region's coordinates are smooth to the eye. */
const TRIANGLES = 4000;
/** A corner at which the boundary turns by less than this is only where two neighbours meet. */
const SLIGHT = Math.PI / 6;
/** By how much of a tile the outer ones overhang, so that no outline runs along the boundary itself. */
const OVERHANG = 1e-5;

/** The half-edges of a loop's four sides, if it has four. */
function fourSidesOf({ patch, edges, corners }: BoundaryLoop): number[][] | undefined {
  const { positions, corners: vertices } = patch;
  const angleOf = (index: number): number =>
    patch.fan(vertices[edges[index]])
      .reduce((sum, h) => sum + angleAt(positions, vertices[h], vertices[next(h)], vertices[previous(h)]), 0);
  const sharp = corners.length === 4 ? corners : corners.filter((index) => angleOf(index) < Math.PI - SLIGHT);
  if (sharp.length !== 4) return undefined;
  return sharp.map((from, k) =>
    k < 3 ? edges.slice(from, sharp[k + 1]) : [...edges.slice(from), ...edges.slice(0, sharp[0])]
  );
}

const segmentsAlong = (edges: readonly number[]): Segment[] => edges.map((h) => pieceOfEdge(h, 0, 1));

/** The four sides of a region's outer loop, unless it has a second loop alone, which makes it a ring. */
function quadOf({ loops }: Workspace): number[][] | undefined {
  return loops.length === 0 || loops.length === 2 ? undefined : fourSidesOf(loops[0]);
}

export const isRing = (work: Workspace): boolean => work.loops.length >= 2 && !quadOf(work);

export interface OwnCoordinates extends SquareMap {
  isRing: boolean;
  /** The loop or side at y = 0. */
  bottom: number;
}

/**
 * A region's own coordinates, or why it has none. Unless `bottom` is given, y rises toward a direction, and else from
 * the outer loop. Round a ring, x is a half at the front.
 */
export function ownCoordinates(
  work: Workspace,
  toward: Direction = upOf(work),
  bottom?: number,
): OwnCoordinates | string {
  const { plain, loops } = work;
  const quad = quadOf(work);
  const sides = quad ?? loops.slice(0, 2).map(({ edges }) => edges);
  if (sides.length < 2) {
    const found = loops.length ? `one boundary loop with ${counted(loops[0].corners.length, "corner")}` : "no boundary";
    return `is neither a ring nor four-sided: it has ${found}. Cut out a band or a panel first`;
  }
  const scores = sides.map((side) => uprightness(plain, segmentsAlong(side), vectorOf(toward)));
  bottom ??= scores.findIndex((score) => score > Math.max(...scores) - 0.1);
  const inOrder = sides.map((_, k) => sides[(bottom + k) % sides.length]);
  if (quad) return { ...quadMapOf(plain, inOrder), isRing: false, bottom };
  const map = ringMapOf(plain, inOrder[0], inOrder[1]);
  if (!map) return "is neither a ring nor four-sided: its loops are on separate components. Select one of those";
  const loop = loops[bottom % 2];
  const { face, weights } = loop.pointAt(frontOf(work, segmentsAlong(loop.edges)));
  const front = weights.reduce((sum, weight, k) => sum + weight * map.places[6 * face + 2 * k], 0);
  for (let k = 0; k < map.places.length; k += 2) map.places[k] += 0.5 - front;
  return { ...map, isRing: true, bottom };
}

/** The columns and rows that have been asked for, with those that are missing chosen to keep the tiles' shape. */
function countsFor(work: Workspace, { options }: Request, map: OwnCoordinates, aspect: number): [number, number] {
  const { size, drop, mirror } = options;
  const step = map.isRing && (drop || mirror && mirror !== "rows") ? 2 : 1;
  const whole = (count: number, step = 1): number => step * Math.max(Math.round(count / step), 1);
  const columnsPerRow = map.aspect / aspect;
  const height = size === undefined ? 0 : sizeOf(work, size as Length) / Math.max(aspect, 1);
  const bySize = height ? Math.sqrt(work.plain.area / map.aspect) / height : Math.max(1, 1 / columnsPerRow);
  const rows = options.rows ?? whole(options.columns ? options.columns / columnsPerRow : bySize);
  const wanted = options.columns ?? whole(rows * columnsPerRow, step);
  const phase = map.isRing ? work.seam?.phaseOf((share) => work.loops[0].pointAt(share)) : undefined;
  const columns = phase?.fit(wanted) ?? wanted;
  if (columns % step !== 0) {
    throw work.error(`round a ring, a drop or mirrored columns need an even number of them, not ${columns}.`);
  }
  if (columns * rows <= MAX_COUNT) return [columns, rows];
  throw work.error(
    `region ${work.id} would have ${columns * rows} tiles, and the limit is ${MAX_COUNT}. Ask for fewer.`,
  );
}

/** How many quarter turns a `turn` is, and the artwork's aspect after them. */
export function turned({ options, formatOf }: Request, number = 0): { quarters: number; aspect: number } {
  const quarters = Math.round((options.turn as number ?? 0) % 360 / 90) & 3;
  const { aspect } = formatOf(number);
  return { quarters, aspect: quarters & 1 ? 1 / aspect : aspect };
}

export function placeAcross(work: Workspace, request: Request): Placed {
  const { toward, drop, mirror, shift = 0 } = request.options;
  const pinned = request.pinned.tiling;
  if (request.refine) work.prepare({ triangles: TRIANGLES, metric: false });
  const map = ownCoordinates(work, toward as Direction | undefined, pinned?.bottom);
  if (typeof map === "string") return { sheets: [], reason: map };
  const { quarters, aspect } = turned(request);
  const [columns, rows] = pinned ? [pinned.columns, pinned.rows] : countsFor(work, request, map, aspect);
  const [x, y] = [map.isRing ? 0 : OVERHANG / columns, OVERHANG / rows];
  // Round a ring, a tile's middle is at the front.
  const start = map.isRing ? shift + 0.5 - 0.5 / columns : shift - x;
  rescale(map, [start, -y], [(1 + 2 * x) / columns, (1 + 2 * y) / rows]);
  const size = Math.sqrt(work.plain.area / (columns * rows) * Math.max(aspect, 1 / aspect));
  request.expect?.(columns * rows, size);
  const grid = { columns: Infinity, rows, drop, mirror, quarters, bleeds: true };
  return {
    sheets: [{ faces: map.faces, places: map.places, grid, size }],
    pins: { tiling: { columns, rows, bottom: map.bottom } },
  };
}
