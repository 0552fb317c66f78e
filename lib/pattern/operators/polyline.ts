// The polyline operator: cuts along geodesics between points, or along paths.
import { counted, FLAG, isVarying } from "../../base/check.ts";
import { contains } from "../../base/plain_data.ts";
import { distance } from "../../base/vector.ts";
import { CutPlan } from "../../cut/plan.ts";
import type { Loops } from "../../cut/winding.ts";
import { continuationsOf } from "../../features/creases/continuation.ts";
import { endOf, lengthOf, reversed } from "../../geodesic/paths/curve.ts";
import { geodesicPath } from "../../geodesic/paths/shortest.ts";
import type { Segment } from "../../geodesic/solver.ts";
import { nearestOnEdges } from "../../mesh/face_index.ts";
import { positionOf, type SurfacePoint } from "../../mesh/point.ts";
import { flatSeeds, SEEDS } from "../arguments/signature.ts";
import type { Resolved, Varying } from "../arguments/varying.ts";
import { type Enclosure, enclosureOf, FILL, type Fill, FILL_RULES, layEnclosure } from "../seeds/enclosure.ts";
import { isPath, layPath, type Path, pathOf } from "../seeds/path.ts";
import type { Seed, Seeds } from "../seeds/seed.ts";
import { isPoint, positionsOf, segmentsOf } from "../seeds/site.ts";
import type { Workspace } from "../step/workspace.ts";
import { symmetricPaths } from "../symmetry/sites.ts";
import { divide, OPERATOR_RULES, type OperatorOptions } from "./divide.ts";
import { missed, type Operator, type Outcome } from "./operator.ts";

/** The options of `polyline`. */
export interface PolylineOptions extends OperatorOptions {
  /** Whether the last point is joined to the first. */
  closed?: boolean;
  /** What is inside closed lines that cross. With this only its outline is cut; without, every line, and it is the union. */
  fill?: Varying<Fill>;
}

export interface PolylineEdit {
  op: "polyline";
  points: Seeds;
  options: PolylineOptions;
}

/** The points of a polyline in the workspace's region. There are none if they all lie in another. */
export function waypoints(work: Workspace, seeds: Seeds, closed: boolean): SurfacePoint[] {
  work.prepare({ triangles: work.trianglesFor(seeds) });
  const sites = work.sites(seeds, true);
  const points = sites.filter(isPoint);
  const least = closed ? 3 : 2;
  if (points.length < sites.length) {
    throw work.error("give points, not lines. For a point on a loop, use along(boundary(0), { at: 0.25 }).");
  }
  if (points.length >= least || points.length === 0 && flatSeeds(work.context.caller, seeds).length > 0) return points;
  const line = closed ? "a closed line" : "an open line";
  throw work.error(`${line} needs ${least} points or more in one region, and region ${work.id} has ${points.length}.`);
}

/** The geodesic from each point to the next. */
export function legsBetween(work: Workspace, points: readonly SurfacePoint[], closed: boolean): Segment[][] {
  const front = work.context.solver.front(work.patch);
  const legs = points.slice(0, closed ? undefined : -1).map((from, i) => {
    const leg = geodesicPath(front, from, points[(i + 1) % points.length]);
    if (!leg) {
      throw work.error(`points ${i} and ${(i + 1) % points.length} are on separate components. Keep a line to one.`);
    }
    return leg;
  });
  front.finish();
  return legs;
}

/** An end of an open line, moved onto the boundary if it is about as near as a click would be. */
function ontoBoundary({ plain, mesh }: Workspace, end: SurfacePoint): SurfacePoint {
  const { point, distance } = nearestOnEdges(plain, plain.border, positionOf(plain, end));
  return distance > 1e-3 * mesh.resolution && distance < Math.min(0.02 * mesh.diagonal, 0.08 * Math.sqrt(plain.area))
    ? point
    : end;
}

/** The lines of one cut in a region. */
interface Lines {
  open: Segment[][];
  closed?: Enclosure;
  /** How near to each other their points are, if they have many. */
  spacing?: number;
}

/** Snapping may move a path as if another line were this share of its spacing away. More would show as kinks. */
const LEEWAY = 0.1;

function linesThrough(work: Workspace, seeds: Seeds, closed: boolean): Lines | undefined {
  const points = waypoints(work, seeds, closed);
  if (points.length === 0) return undefined;
  for (const end of closed ? [] : [0, points.length - 1]) points[end] = ontoBoundary(work, points[end]);
  const line = legsBetween(work, points, closed).flat();
  // A symmetry repeats the whole line, and not its points.
  if (work.seam && line.length > 0) return linesAlong(work, [pathOf(positionsOf(work.plain, line), closed)], closed);
  return closed ? { open: [], closed: enclosureOf(work, work.patch, [line]) } : { open: [line] };
}

/** Open lines, each led on to the boundary from an end that just falls short of it and meets no other. */
function extended(work: Workspace, lines: readonly Segment[][]): Segment[][] {
  const { plain, mesh } = work;
  const ends = lines.map((line): SurfacePoint[] => [line[0], endOf(line.at(-1)!)]);
  const positions = ends.flat().map((end) => positionOf(plain, end));
  return lines.map((line, i) => {
    const [start, end] = ends[i].map((end) => {
      const position = positionOf(plain, end);
      const goal = ontoBoundary(work, end);
      if (goal === end || positions.filter((other) => distance(other, position) <= mesh.resolution).length > 1) {
        return [];
      }
      // A line that has only just come in from a neighbour is not led back out.
      const isShort = 8 * distance(position, positionOf(plain, goal)) > lengthOf(plain, line);
      return isShort ? [] : legsBetween(work, [end, goal], false)[0];
    });
    return [...reversed(start), ...line, ...end];
  });
}

function linesAlong(work: Workspace, paths: readonly Path[], close: boolean): Lines {
  work.prepare();
  if (work.seam) paths = symmetricPaths(work.seam, paths);
  const { open = [], closed } = Object.groupBy(paths, (path) => close || path.closed ? "closed" : "open");
  const parts = open.flatMap((path) => layPath(work, path)).map(({ segments }) => segments);
  const spacings = paths.map(({ points, closed }) => pathOf(points, closed).length / points.length);
  return {
    open: extended(work, parts),
    closed: closed && layEnclosure(work, closed),
    spacing: spacings.reduce((least, spacing) => spacing > 0 ? Math.min(least, spacing) : least, Infinity),
  };
}

/** The plan of some lines. Among closed ones each has its number, and open ones have no sides. */
function planOf({ patch }: Workspace, { open, closed, spacing = Infinity }: Lines): CutPlan {
  const plan = new CutPlan(patch);
  const add = (segment: Segment, left: number, right: number): void => {
    plan.add(segment, left, right);
    plan.keepApart(segment.face, LEEWAY * spacing);
  };
  closed?.curves.forEach(({ segments }, curve) => {
    for (const segment of segments) {
      const face = patch.localFace(closed.patch.meshFace(segment.face));
      if (face >= 0) add({ ...segment, face }, -1, curve);
    }
  });
  for (const segment of open.flat()) add(segment, closed ? -1 : 0, closed ? -1 : 1);
  return plan;
}

function loopsOf({ patch, curves }: Enclosure, fill: Fill): Loops {
  const { score, isInside } = FILL_RULES[fill];
  const byMeshVertex = curves.map(({ windings }) =>
    new Map(windings.entries().map(([vertex, winding]) => [patch.meshVertex(vertex), winding]))
  );
  return {
    vertexCount: patch.mesh.vertexCount,
    windingsAt: (vertex) => byMeshVertex.map((windings) => windings.get(vertex) ?? 0),
    indexOf: (windings) =>
      isInside(windings.reduce((sum, winding, curve) => sum + score(winding, curve), 0), curves.length) ? 0 : 1,
  };
}

function cutClosed(work: Workspace, plan: CutPlan, closed: Enclosure, options: Resolved<PolylineOptions>): Outcome {
  const { fill } = options;
  const how = { loops: loopsOf(closed, fill ?? "union"), slits: !fill, outlineOnly: !!fill };
  const outcome = divide(work, plan, options, ["inside", "outside"], how);
  const idle = closed.curves.filter(({ isRoundHandle }) => isRoundHandle).length;
  const warning = fill && idle > 0
    ? `region ${work.id} has ${counted(idle, "line")} round a handle, where there is no inside to fill`
    : undefined;
  const reason = fill
    ? `is not divided: no outline of the ${fill} is in it`
    : "is not divided: the line encloses nothing";
  const result = outcome ?? missed(work, plan.segmentCount === 0 ? "is not crossed by the line" : reason);
  return { ...result, warning: warning ?? result.warning };
}

/** Creases may be this share of the diagonal apart, as on the rim of a thin plate, however large its triangles are. */
const CLOSEST_CREASES = 0.002;

/** Cuts along creases, and any paths with them. What bounds no panel, even when it is led on, is left uncut. */
function cutCreases(work: Workspace, seeds: Seeds, options: Resolved<PolylineOptions>): Outcome {
  if (options.closed || options.fill) throw work.error("creases have no inside. Leave out closed and fill.");
  const lines = work.sites(seeds).map((site) => {
    if (isPoint(site)) throw work.error("give points or creases, not both.");
    return segmentsOf(site);
  }).filter((line) => line.length > 0);
  if (lines.length === 0) return missed(work, "has no creases");
  const front = work.context.solver.front(work.plain);
  const plan = new CutPlan(work.plain);
  for (const segment of [...lines, ...continuationsOf(front, lines, work.diagonal)].flat()) {
    plan.add(segment);
    plan.keepApart(segment.face, CLOSEST_CREASES * work.diagonal);
  }
  front.finish();
  // Creases that graze each other leave specks.
  return divide(work, plan, { minSize: "0.5%", ...options }, ["panel"], {}) ??
    missed(work, "is not divided: its creases enclose nothing");
}

function polyline(work: Workspace, { points: seeds, options }: Resolved<PolylineEdit>): Outcome {
  const { closed = false, fill } = options;
  const flat = flatSeeds(work.context.caller, seeds);
  if (flat.some(({ kind }) => kind === "creases")) return cutCreases(work, seeds, options);
  const paths = flat.filter(isPath);
  if (paths.length > 0 && paths.length < flat.length) throw work.error("give points or paths, not both.");
  const lines = paths.length > 0 ? linesAlong(work, paths, closed) : linesThrough(work, seeds, closed);
  if (!lines) return missed(work, "has none of the points");
  if (fill && !closed && !(lines.closed && paths.every((path) => path.closed))) {
    throw work.error("fill needs closed lines, and one is open. Give closed: true to close it.");
  }
  const plan = planOf(work, lines);
  if (lines.closed) return cutClosed(work, plan, lines.closed, options);
  return divide(work, plan, options, ["left", "right"], { slits: true }) ??
    missed(work, "is not crossed: an open line must run from boundary to boundary, or be closed");
}

/** A closed path has one inside, whatever regions it crosses. */
function isTogether({ points, options }: PolylineEdit): boolean {
  const isClosedPath = (seed: Seed): boolean => isPath(seed) && (seed.closed || options.closed === true);
  return flatSeeds("polyline", points).some(isClosedPath) && !contains([points, options], isVarying);
}

export const POLYLINE: Operator<PolylineEdit> = {
  name: "polyline",
  rules: { points: SEEDS, closed: FLAG, fill: FILL, ...OPERATOR_RULES },
  positional: ["points"],
  required: ["points"],
  example: { op: "polyline", points: { kind: "poisson", count: 3, relax: 4 }, options: { closed: true } },
  scope: "region",
  selects: "outcome",
  tags: ["inside", "outside", "left", "right", "panel"],
  pins: {},
  isTogether,
  run: polyline,
};
