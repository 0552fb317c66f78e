// Artwork along lines: text on a curve, or a frieze with a whole number of repeats.
import { MAX_COUNT } from "../../base/check.ts";
import {
  derivativeOf,
  type FlatMap,
  longestSide,
  meetsWindow,
  soundPart,
  trueShape,
} from "../../geodesic/maps/flat_map.ts";
import { Strip } from "../../geodesic/maps/strip.ts";
import { areaOf } from "../../mesh/measures.ts";
import type { Patch } from "../../mesh/patch.ts";
import { type Direction, vectorOf } from "../arguments/locator.ts";
import type { Length } from "../arguments/varying.ts";
import { type Curve, isClosed, isLine, isPoint, type Line, marksOf, segmentsOf } from "../seeds/site.ts";
import type { Workspace } from "../step/workspace.ts";
import { frontOf, upOf, uprightness } from "./front.ts";
import { type Placed, type PlacementPins, type Request, sizeOf } from "./options.ts";
import { placeAcross, turned } from "./across.ts";
import { rescale, type Sheet } from "./sheet.ts";

type Frieze = PlacementPins["friezes"][number];

/** So many edges must span a frieze's height, and so many where it is mitred. */
const EDGES_ACROSS = 4;
const EDGES_AT_MITRES = 40;
/** A face has a mitre if distances across it are out by this share of the height. */
const SLIP = 0.012;
/** The largest share of a strip that its mitres take. */
const ROUGH = 0.15;
/** The inside of a corner is squeezed, and must be let through. */
const MOST_SQUEEZE = 6;
/** The height of a frieze that is given no size, as a share of the model. */
const USUAL_HEIGHT = 0.05;
const MAX_ROUNDS = 6;

function linesFor(work: Workspace, { options }: Request): (Line | Curve)[] {
  const sites = work.sites(options.along!);
  if (sites.some(isPoint)) throw work.error("along takes lines such as boundary(0) or a path, not points. Use at.");
  return (sites as (Line | Curve)[]).filter((line) => lengthAlong(work.plain, line) > work.mesh.resolution);
}

const lengthAlong = (patch: Patch, line: Line | Curve): number => marksOf(patch, segmentsOf(line)).at(-1)!;

/** Whether the line is one loop of a narrow ring, and nothing has been said against filling that. */
function fillsBand(work: Workspace, request: Request, [line, ...others]: (Line | Curve)[]): boolean {
  const { size, inset } = request.options;
  if (size !== undefined || inset !== undefined || others.length > 0 || request.formatOf(0).once) return false;
  const { area, perimeter } = work.plain;
  return isLine(line) && isClosed(line) && work.loops.length === 2 && 2 * area / perimeter < perimeter / 12;
}

function friezeFor(work: Workspace, request: Request, line: Line | Curve, number: number): Frieze {
  const { size, mirror, toward = upOf(work) } = request.options;
  const { plain } = work;
  const { aspect } = turned(request, number);
  const length = lengthAlong(plain, line);
  const asked = request.options.count ?? (request.formatOf(number).once ? 1 : undefined);
  const room = isLine(line) ? 0.7 * plain.area / plain.perimeter : Infinity;
  const filling = asked ? length / asked / aspect : Infinity;
  const usual = request.options.count && !request.formatOf(number).once ? filling : USUAL_HEIGHT * work.diagonal;
  const wanted = size === undefined ? Math.min(usual, room) : sizeOf(work, size as Length) / Math.max(aspect, 1);
  const height = Math.min(wanted, size === undefined ? filling : Infinity);
  const step = isClosed(line) && mirror && mirror !== "rows" ? 2 : 1;
  const natural = step * Math.max(Math.round(length / (height * aspect) / step), 1);
  const count = asked ?? (isClosed(line) ? work.seam?.phaseAlong(segmentsOf(line)).fit(natural) : undefined) ?? natural;
  if (count % step !== 0) throw work.error(`round a loop, mirrored repeats need an even count, not ${count}.`);
  if (count > MAX_COUNT) throw work.error(`that size gives ${count} repeats, and the limit is ${MAX_COUNT}.`);
  return { count, height, reversed: uprightness(plain, segmentsOf(line), vectorOf(toward as Direction)) < -0.1 };
}

/** How far to the left of its line a frieze begins. On a boundary it overhangs by a hair, so as not to run along it. */
function footOf(work: Workspace, { options }: Request, line: Line | Curve, { height }: Frieze): number {
  return work.size("inset", options.inset ?? 0) - (isLine(line) ? 1e-5 : 0.5) * height;
}

/** Notes the edge lengths that a strip needs between two distances from its line: finer where those have a crease. */
function noteCoarse(patch: Patch, map: FlatMap, foot: number, height: number, wanted: Map<number, number>): void {
  const shown = [-Infinity, foot, Infinity, foot + height] as const;
  const { faces } = map;
  const within = [...faces.keys()].filter((i) => meetsWindow(map.places, 6 * i, shown));
  const mitred = new Set(within.filter((i) => {
    const [, b, , d] = derivativeOf(trueShape(patch, map.faces[i]), map, i);
    return Math.abs(Math.hypot(b, d) - 1) * longestSide(patch, faces[i]) > SLIP * height;
  }));
  const areaOfAll = (some: Iterable<number>): number => areaOf(patch, Int32Array.from(some, (i) => faces[i]));
  // Creases all over are the surface's roughness, and no corners of the line.
  const isRough = areaOfAll(mitred) > ROUGH * areaOfAll(within);
  for (const i of within) {
    const longest = longestSide(patch, faces[i]);
    const edge = height / (mitred.has(i) && !isRough ? EDGES_AT_MITRES : EDGES_ACROSS);
    if (longest <= 1.5 * edge) continue;
    wanted.set(faces[i], Math.min(Math.max(edge, longest / 3), wanted.get(faces[i]) ?? Infinity));
  }
}

function sheetOf(
  work: Workspace,
  request: Request,
  line: Line | Curve,
  frieze: Frieze,
  number: number,
  rolled: FlatMap,
): Sheet {
  const { plain } = work;
  const { count, height, reversed } = frieze;
  const { shift = 0, mirror, size } = request.options;
  const { quarters, aspect } = turned(request, number);
  const { once } = request.formatOf(number);
  const length = lengthAlong(plain, line);
  const cell = length / count;
  // A frieze is stretched to meet itself. What is counted out at a given size keeps its shape, if there is room.
  const keepsShape = once || request.options.count !== undefined && size !== undefined;
  const fill = keepsShape ? Math.min(height * aspect / cell, 1) : 1;
  if (keepsShape && height * aspect > 1.02 * cell) {
    const share = Math.round(100 * cell / (height * aspect));
    work.warn(`a line in region ${work.id} is too short for that size, so all is narrowed to ${share} %. Give less`);
  }
  const startsAtCorner = !once && !work.seam && isLine(line) && line.loop.corners.length > 0;
  const start = isClosed(line) && !startsAtCorner ? frontOf(work, segmentsOf(line)) * length - cell / 2 : 0;
  const map = soundPart(plain, rolled, MOST_SQUEEZE);
  const overhang = isClosed(line) ? 0 : 1e-5 * height;
  const origin = [start + (reversed ? -shift : shift) * length - overhang, footOf(work, request, line, frieze)];
  rescale(map, origin, [cell + 2 * overhang / count, height]);
  const columns = isClosed(line) ? Infinity : count;
  const grid = { columns, rows: 1, mirror, fill, quarters: quarters + 2 * +reversed };
  return { ...map, grid, size: Math.max(height, fill * cell) };
}

export function placeAlong(work: Workspace, request: Request): Placed {
  let lines = linesFor(work, request);
  if (lines.length === 0) return { sheets: [], reason: "has none of the lines" };
  const { options, pinned } = request;
  if (pinned.tiling || !pinned.friezes && fillsBand(work, request, lines)) {
    return placeAcross(work, { ...request, options: { ...options, rows: 1, columns: options.count } });
  }
  const friezes = pinned.friezes?.length === lines.length
    ? pinned.friezes
    : lines.map((line, number) => friezeFor(work, request, line, number));
  request.expect?.(
    friezes.reduce((sum, { count }) => sum + count, 0),
    friezes[0].height * Math.max(turned(request).aspect, 1),
  );
  for (let round = 0;; round++) {
    const wanted = new Map<number, number>();
    const strips = lines.map((line, number) => {
      const frieze = friezes[Math.min(number, friezes.length - 1)];
      const foot = footOf(work, request, line, frieze);
      const span = [foot - frieze.height / 4, foot + 1.25 * frieze.height] as const;
      const strip = new Strip(work.plain, segmentsOf(line), isClosed(line), span);
      if (request.refine && round < MAX_ROUNDS) noteCoarse(work.plain, strip.rolled, foot, frieze.height, wanted);
      return { strip, frieze };
    });
    if (!work.refine((face) => wanted.get(face)!, wanted.keys())) {
      const sheets = strips.map(({ strip, frieze }, k) => sheetOf(work, request, lines[k], frieze, k, strip.evened()));
      return { sheets, pins: { friezes } };
    }
    lines = linesFor(work, request);
  }
}
