// The stream operator: cuts along integral curves of a field's gradient.
import { CutPlan } from "../../cut/plan.ts";
import { planStreams, type StreamStart } from "../../cut/streams.ts";
import { smoothField } from "../../geodesic/smoothing.ts";
import { walk } from "../../geodesic/paths/walk.ts";
import type { SurfacePoint } from "../../mesh/point.ts";
import { edgeLengthFor, longestEdge } from "../../mesh/refine.ts";
import { evaluate, lacksSeeds, periodOf, prepareFor, type Solved } from "../fields/evaluate.ts";
import * as is from "../../base/check.ts";
import { checkField, type FieldData, seedsOf } from "../fields/field.ts";
import { boundary, flatSeeds, type Seeds } from "../seeds/seed.ts";
import type { Length, Varying } from "../step/varying.ts";
import { isClosed, isLine, isPoint, lengthOf, type Line, pointOnLine } from "../seeds/site.ts";
import { findSites } from "../seeds/find.ts";
import type { Workspace } from "../step/workspace.ts";
import { divide, OPERATOR_RULES, type OperatorOptions, type Outcome, SPECK_FACES } from "./divide.ts";

/** Where the curves of `stream` start. Give one of `count` and `spacing`. */
export interface StreamOptions extends OperatorOptions {
  /** This many curves from each loop, side or point. */
  count?: Varying<number>;
  /** Curves this far apart along each loop or side. */
  spacing?: Varying<Length>;
  /** Shifts the starts by this share of their spacing. */
  offset?: Varying<number>;
  /**
   * Where to start, in place of the field's first seeds, or of the boundary for a field that has none. Through a point
   * given here runs one curve, both ways.
   */
  from?: Seeds;
}

export interface StreamArguments {
  field: FieldData;
  options: StreamOptions;
}

const MAX_CURVES = 5000;

export function checkStream({ field, options }: StreamArguments): void {
  checkField("stream", field);
  const from: is.Rule = ["seeds", (seeds) => Array.isArray(flatSeeds("stream", seeds as Seeds))];
  const rules = { count: is.whole(1, MAX_CURVES), spacing: is.POSITIVE_LENGTH, offset: is.NUMBER, from };
  is.checkOptions("stream", options, { ...rules, ...OPERATOR_RULES });
  if (!options.from || options.count || options.spacing) is.checkOneOf("stream", options, ["count", "spacing"]);
}

function countOn(work: Workspace, line: Line, { count, spacing }: StreamOptions): number {
  if (count === undefined && spacing === undefined) {
    throw work.error("give count or spacing, for the starts along a line.");
  }
  const n = count as number ??
    Math.max(Math.round(lengthOf(line) / work.length(spacing as Length)) - +!isClosed(line), 1);
  if (n > MAX_CURVES) throw work.error(`a spacing of ${spacing} gives ${n} curves, and the limit is ${MAX_CURVES}.`);
  return n;
}

/** A loop gets n curves and n stripes. A side gets n curves between its ends, and so one stripe more. */
function startsOnLine(line: Line, n: number, shift: number): StreamStart[] {
  const closed = isClosed(line), stripes = closed ? n : n + 1, spacing = lengthOf(line) / stripes;
  return Array.from({ length: n }, (_, i) => {
    const right = closed ? i : i + 1,
      point = pointOnLine(line, (right + (closed || shift <= 0.5 ? shift : shift - 1)) / stripes);
    return { point, lead: [], left: (right + stripes - 1) % stripes, right, spacing };
  });
}

/** Rays at even angles. They go straight until they are far enough out for the field to tell their directions apart. */
function startsAtPoint(
  { patch }: Workspace,
  point: SurfacePoint,
  n: number,
  shift: number,
  room: number,
): StreamStart[] {
  const edge = patch.lengths[longestEdge(patch.lengths, point.face)],
    length = Math.min(edge * Math.max(4, n / 6), room);
  return Array.from({ length: n }, (_, i) => {
    const lead = walk(patch, point, (i + shift) / n, length), { face, to } = lead.at(-1)!;
    return { point: { face, weights: to }, lead, left: i, right: (i + n - 1) % n, spacing: 2 * Math.PI * length / n };
  });
}

/** The seeds from which the curves start. */
export function startsOf({ field, options }: StreamArguments): Seeds {
  return options.from ?? seedsOf(field)[0] ?? boundary();
}

export function stream(work: Workspace, { field, options }: StreamArguments): Outcome {
  const seeds = startsOf({ field, options }), offset = options.offset as number ?? 0;
  if (periodOf(work, field)) throw work.error("a curve up a field with a period would never end. Use contour for it.");
  prepareFor(work, field, { triangles: 1000, seeds: options.from });
  const found = findSites(work, seeds),
    rays = options.from ? 0 : found.filter(isPoint).length * (options.count as number ?? 0);
  const lines = found.filter(isLine),
    pinned = work.pins?.counts?.length === lines.length ? work.pins.counts : undefined;
  const counts = pinned ?? lines.map((line) => countOn(work, line, options)),
    gaps = lines.map((line, i) => lengthOf(line) / counts[i]);
  if (options.spacing !== undefined) work.found.counts = counts;
  const finest = edgeLengthFor(work.plain.area, 200_000);
  work.prepare({ triangles: 100 * rays, edge: Math.max(gaps.reduce((a, b) => Math.min(a, b), Infinity) / 2, finest) });

  const solved: Solved[] = [], values = evaluate(work, field, solved), sites = findSites(work, seeds);
  if (sites.length === 0 || lacksSeeds(field, solved)) {
    return "has none of the seeds";
  }
  // A solver's error runs in streaks along the curves, and would gather them in pairs.
  const { corners } = work.patch, tips = solved.flatMap(({ sites }) => sites.filter(isPoint));
  if (field.kind === "blend" && sites.every(isLine)) {
    smoothField(work.patch, values, 12, tips.flatMap(({ face }) => [...corners.subarray(3 * face, 3 * face + 3)]));
  }
  const room = 0.15 * Math.sqrt(work.plain.area / sites.length),
    shift = offset - Math.floor(offset),
    through: StreamStart[] = [];
  let line = 0;
  const starts = sites.flatMap((site) => {
    if (isLine(site)) return startsOnLine(site, counts[line++] ?? countOn(work, site, options), shift);
    if (!isPoint(site)) {
      throw work.error("curves start on the boundary or at points. For a path, give from: along(path, count).");
    }
    if (options.from) return [through[through.push({ point: site, lead: [], left: -1, right: -1, spacing: room }) - 1]];
    if (typeof options.count === "number") return startsAtPoint(work, site, options.count, shift, room);
    throw work.error("curves from a point have no spacing. Give count.");
  });
  const plan = new CutPlan(work.patch), points = (i: number): SurfacePoint[] => solved[i].sites.filter(isPoint);
  planStreams(plan, values, starts, field.kind === "blend" ? points(1) : []);
  if (through.length) {
    planStreams(
      plan,
      values.map((x) => -x),
      through,
      field.kind === "dist" || field.kind === "blend" ? points(0) : [],
    );
  }
  const made = divide(work, plan, options, ["stripe"], { slits: true, minFaces: work.mayRefine ? SPECK_FACES : 0 });
  return made.length ? made : "is not divided: the curves end inside it without meeting";
}
