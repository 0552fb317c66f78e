// The stream operator: cuts along integral curves of a field's gradient, or of a flow.
import * as is from "../../base/check.ts";
import { CutPlan } from "../../cut/plan.ts";
import { curvesUphill, planStreams, type StreamStart } from "../../cut/streams.ts";
import { endOf } from "../../geodesic/paths/curve.ts";
import { walk } from "../../geodesic/paths/walk.ts";
import { smoothField } from "../../geodesic/smoothing.ts";
import type { SurfacePoint } from "../../mesh/point.ts";
import { edgeLengthFor, longestEdge } from "../../mesh/refine.ts";
import type { Flow } from "../arguments/heading.ts";
import { FIELD, isFlow, SEEDS } from "../arguments/signature.ts";
import type { Length, Resolved, Varying } from "../arguments/varying.ts";
import type { Evaluated, FieldData } from "../fields/field.ts";
import { lacksSeeds, prepareFor, seedsOf } from "../fields/parts.ts";
import { isList, type Seeds } from "../seeds/seed.ts";
import { isClosed, isLine, isPoint, lengthOf, type Line, pointOnLine, type Site } from "../seeds/site.ts";
import type { Workspace } from "../step/workspace.ts";
import type { Phase } from "../symmetry/seam.ts";
import { divide, OPERATOR_RULES, type OperatorOptions } from "./divide.ts";
import { planAlongFlow, sourcesOf } from "./flow_streams.ts";
import { missed, type Operator, type Outcome } from "./operator.ts";

/** Where the curves of `stream` start. Give one of `count` and `spacing`. */
export interface StreamOptions extends OperatorOptions {
  /** This many curves from each loop, side or point. */
  count?: Varying<number>;
  /** Curves this far apart along each loop or side. */
  spacing?: Varying<Length>;
  /** Shifts the starts by this share of their spacing. */
  offset?: Varying<number>;
  /**
   * Where to start, in place of the field's first seeds, or of the boundary for a flow or a field that has none.
   * Through a point given here runs one curve, both ways. On a closed surface, a flow's curves start at its sources.
   */
  from?: Seeds;
}

export interface StreamEdit {
  op: "stream";
  field: FieldData | Flow;
  options: StreamOptions;
}

export interface StreamPins {
  /** How many curves a spacing gave on each line. */
  counts: number[];
}

const MAX_CURVES = 5000;

/** The seeds from which the curves start. */
function startSeeds({ field, options }: StreamEdit): Seeds {
  const [first = { kind: "boundary" }] = isFlow(field) ? [] : seedsOf(field);
  // A harmonic field holds all its sets of seeds in one list.
  return options.from ?? (field.kind === "harmonic" && isList(first) ? first[0] : first);
}

/** The sites at which a field's curves are known to end. */
function endSites(work: Workspace, field: FieldData, { solves }: Evaluated): Site[] {
  if (field.kind === "harmonic" && isList(field.seeds)) return work.sites(field.seeds.slice(1));
  return field.kind === "blend" ? solves[1].sites : [];
}

function countOn(work: Workspace, line: Line, { count, spacing }: Resolved<StreamOptions>): number {
  if (count !== undefined) return count;
  if (spacing === undefined) throw work.error("give count or spacing, for the starts along a line.");
  const n = Math.max(Math.round(lengthOf(line) / work.length(spacing)) - +!isClosed(line), 1);
  if (n > MAX_CURVES) throw work.error(`a spacing of ${spacing} gives ${n} curves, and the limit is ${MAX_CURVES}.`);
  return n;
}

/** Under a symmetry, the count and the shift of curves round a loop: a stripe has its middle on the seam. */
function inPhase(phase: Phase | undefined, count: number, shift: number): [count: number, shift: number] {
  const n = phase?.fit(count) ?? count;
  return [n, phase?.start === undefined ? shift : shift - 0.5 + n * phase.start];
}

/** A loop gets n curves and n stripes. A side gets n curves between its ends, and so one stripe more. */
function startsOnLine({ seam }: Workspace, line: Line, count: number, offset: number): StreamStart[] {
  const closed = isClosed(line);
  const [n, shift] = inPhase(closed ? seam?.phaseOf((share) => pointOnLine(line, share)) : undefined, count, offset);
  const stripes = closed ? n : n + 1;
  const spacing = lengthOf(line) / stripes;
  return Array.from({ length: n }, (_, i) => {
    const right = closed ? i : i + 1;
    const point = pointOnLine(line, (right + (closed || shift <= 0.5 ? shift : shift - 1)) / stripes);
    return { point, lead: [], left: (right + stripes - 1) % stripes, right, spacing };
  });
}

/** Rays at even angles. They go straight until they are far enough out for the field to tell their directions apart. */
function startsAtPoint(
  work: Workspace,
  point: SurfacePoint,
  count: number,
  offset: number,
  room: number,
): StreamStart[] {
  const { patch } = work;
  const edge = patch.lengths[longestEdge(patch.lengths, point.face)];
  const length = Math.min(edge * Math.max(4, count / 6), room);
  const phase = work.seam?.phaseOf((share) => endOf(walk(patch, point, share, length).at(-1)!));
  const [n, shift] = inPhase(phase, count, offset);
  return Array.from({ length: n }, (_, i) => {
    const lead = walk(patch, point, (i + shift) / n, length);
    const { face, to } = lead.at(-1)!;
    return { point: { face, weights: to }, lead, left: i, right: (i + n - 1) % n, spacing: 2 * Math.PI * length / n };
  });
}

/** The starts of the curves that run up the field, and those of them from which a curve runs down it too. */
function startsAt(
  work: Workspace,
  sites: readonly Site[],
  counts: readonly number[],
  options: Resolved<StreamOptions>,
): { up: StreamStart[]; down: StreamStart[] } {
  const { count, offset = 0, from } = options;
  const room = 0.15 * Math.sqrt(work.plain.area / sites.length);
  const shift = offset - Math.floor(offset);
  const down: StreamStart[] = [];
  let line = 0;
  const up = sites.flatMap((site) => {
    if (isLine(site)) return startsOnLine(work, site, counts[line++] ?? countOn(work, site, options), shift);
    if (!isPoint(site)) {
      throw work.error("curves start on the boundary or at points. For a path, give from: along(path, count).");
    }
    if (from) {
      down.push({ point: site, lead: [], left: -1, right: -1, spacing: room });
      return down.slice(-1);
    }
    if (count === undefined) throw work.error("curves from a point have no spacing. Give count.");
    return startsAtPoint(work, site, count, shift, room);
  });
  return { up, down };
}

/** The points and lines at which the curves start. */
function startSites(work: Workspace, edit: Resolved<StreamEdit>): Site[] {
  const sites = work.sites(startSeeds(edit));
  return isFlow(edit.field) && !edit.options.from && sites.length === 0 ? sourcesOf(work.flow(edit.field)) : sites;
}

/** Refines the region for the curves. Returns how many start on each line. */
function prepare(work: Workspace, edit: Resolved<StreamEdit>, pinned?: number[]): number[] {
  const { field, options } = edit;
  prepareFor(work, field, { triangles: 1000, seeds: options.from });
  const sites = startSites(work, edit);
  const rays = options.from ? 0 : sites.filter(isPoint).length * (options.count ?? 0);
  const lines = sites.filter(isLine);
  const counts = pinned?.length === lines.length ? pinned : lines.map((line) => countOn(work, line, options));
  const curves = counts.reduce((sum, count) => sum + count, rays);
  // Faces come out about as wide as the stripes, so each curve crosses about as many as there are curves, over π.
  work.expect({ regions: curves, triangles: curves * Math.min(curves, 1000) / Math.PI });
  const gap = lines.reduce((least, line, i) => Math.min(least, lengthOf(line) / counts[i]), Infinity);
  work.prepare({ triangles: 100 * rays, edge: Math.max(gap / 2, edgeLengthFor(work.plain.area, 200_000)) });
  return counts;
}

/** A solver's error runs in streaks along the curves, and would gather them in pairs. */
function smoothStreaks({ patch }: Workspace, { values, solves }: Evaluated): void {
  const tips = solves.flatMap(({ sites }) => sites.filter(isPoint));
  smoothField(patch, values, 12, tips.flatMap(({ face }) => [...patch.corners.subarray(3 * face, 3 * face + 3)]));
}

/** Plans the curves up a field, or else says why there are none. */
function planUphill(work: Workspace, edit: Resolved<StreamEdit>, field: FieldData, counts: number[]): CutPlan | string {
  const evaluated = work.evaluate(field);
  const sites = startSites(work, edit);
  if (sites.length === 0 || lacksSeeds(field, evaluated)) return "has none of the seeds";
  if (field.kind === "blend" && sites.every(isLine)) smoothStreaks(work, evaluated);

  const { values, solves } = evaluated;
  const { up, down } = startsAt(work, sites, counts, edit.options);
  const plan = new CutPlan(work.patch);
  const peaks = endSites(work, field, evaluated).filter(isPoint);
  const pits = field.kind === "dist" || field.kind === "blend" ? solves[0].sites.filter(isPoint) : [];
  planStreams(plan, up, curvesUphill(plan.patch, values, peaks));
  if (down.length > 0) planStreams(plan, down, curvesUphill(plan.patch, values.map((value) => -value), pits));
  return plan;
}

function planFlow(work: Workspace, edit: Resolved<StreamEdit>, flow: Flow, counts: number[]): CutPlan | string {
  const field = work.flow(flow);
  const sites = startSites(work, edit);
  if (sites.length === 0) {
    return edit.options.from ? "has none of the seeds" : "has no boundary and no source. Give from";
  }
  const { up, down } = startsAt(work, sites, counts, edit.options);
  return planAlongFlow(field, up, new Set(down));
}

function stream(work: Workspace, edit: Resolved<StreamEdit>, pinned: Partial<StreamPins>): Outcome<StreamPins> {
  const { field, options } = edit;
  if (!isFlow(field) && work.period(field)) {
    throw work.error("a curve up a field with a period would never end. Use contour for it.");
  }
  const counts = prepare(work, edit, pinned.counts);
  const plan = isFlow(field) ? planFlow(work, edit, field, counts) : planUphill(work, edit, field, counts);
  if (typeof plan === "string") return missed(work, plan);
  const outcome = divide(work, plan, options, STREAM.tags, { slits: true, specks: true }) ??
    missed(work, "is not divided: the curves end inside it without meeting");
  return { ...outcome, pins: options.spacing === undefined ? {} : { counts } };
}

export const STREAM: Operator<StreamEdit, StreamPins> = {
  name: "stream",
  rules: {
    field: [FIELD[0], FIELD[1], { ...FIELD[2], flows: true }],
    count: is.whole(1, MAX_CURVES),
    spacing: is.POSITIVE_LENGTH,
    offset: is.NUMBER,
    from: SEEDS,
    ...OPERATOR_RULES,
  },
  positional: ["field"],
  required: ["field"],
  example: { op: "stream", field: { kind: "dist", from: { kind: "centre" } }, options: { count: 8 } },
  scope: "region",
  selects: "outcome",
  tags: ["stripe"],
  pins: { counts: is.listOf("counts", is.whole(1)[1]) },
  check({ options }) {
    if (!options.from || options.count || options.spacing) is.checkOneOf("stream", options, ["count", "spacing"]);
  },
  defaultSeeds: startSeeds,
  run: stream,
};
