// Finds the points and lines that seeds stand for in one region.
import { counted, formatPosition, MAX_COUNT } from "../../base/check.ts";
import { draw } from "../../base/random.ts";
import { add, distance, dot, scale, type Vec3, vectorAt } from "../../base/vector.ts";
import { layPolyline } from "../../geodesic/paths/lay.ts";
import { boundarySources, farthestPoints } from "../../geodesic/sampling/poisson.ts";
import { solve } from "../../geodesic/solver.ts";
import { type Anchor, anchorOf, findAnchor } from "../../mesh/anchor.ts";
import { faceOf } from "../../mesh/data.ts";
import { nearestOnEdges } from "../../mesh/face_index.ts";
import type { BoundaryLoop } from "../../mesh/loops.ts";
import { faceArea } from "../../mesh/measures.ts";
import { pointOnEdge, positionOf, type SurfacePoint } from "../../mesh/point.ts";
import { evaluate } from "../fields/evaluate.ts";
import { type FieldData, isField } from "../fields/field.ts";
import { pinnedSites, recordSites } from "../pins/sites.ts";
import { locate, type Locator, vectorOf } from "../regions/locator.ts";
import type { Length } from "../step/varying.ts";
import type { Workspace } from "../step/workspace.ts";
import type { Path } from "./path.ts";
import { type AlongOptions, flatSeeds, type LoopChoice, type PoissonOptions, type Seed, type Seeds } from "./seed.ts";
import {
  type Curve,
  isClosed,
  isLine,
  isPoint,
  lengthOf,
  type Line,
  marksOf,
  pointOnCurve,
  pointOnLine,
  segmentsOf,
  sidesOf,
  type Site,
} from "./site.ts";
import { withRadii } from "./with_radius.ts";

function pickLine(work: Workspace, lines: Line[], choice: LoopChoice, missing: string): Line {
  const edges = (line: Line): number[] =>
    segmentsOf(line).map(({ face, weights, to }) => 3 * face + (weights.findIndex((w, k) => w + to[k] === 0) + 1) % 3);
  const middle = (line: Line): Vec3 =>
    scale(
      Array.from({ length: 32 }, (_, i) => positionOf(work.plain, pointOnLine(line, (i + 0.5) / 32))).reduce(add),
      1 / 32,
    );
  const line = typeof choice === "number" ? lines[choice] : locate(lines, choice as Locator, {
    distance: (line, position) => nearestOnEdges(work.plain, edges(line), work.fromModel(position)).distance,
    extent: (line, direction) => dot(middle(line), direction),
    size: lengthOf,
  });
  if (!line) throw work.error(missing);
  return line;
}

function pickLoop(work: Workspace, choice: LoopChoice): BoundaryLoop {
  const { loops } = work, name = typeof choice === "number" ? `boundary(${choice})` : "the loop asked for";
  const advice = loops.length === 0
    ? "Use a point as the seed"
    : `Use boundary(${loops.length > 1 ? "0) to boundary(" : ""}${loops.length - 1})`;
  const missing = `region ${work.id} has ${
    counted(loops.length, "boundary loop")
  }, so ${name} does not exist. ${advice}, or cut a hole first.`;
  return pickLine(work, loops.map((loop) => ({ loop, from: 0, to: 1 })), choice, missing).loop;
}

/** The vertex with the highest score, as a point. */
function bestVertex({ plain }: Workspace, score: (vertex: number) => number): SurfacePoint {
  let best = 0, highest = -Infinity;
  for (let vertex = 0; vertex < plain.vertexCount; vertex++) {
    if (score(vertex) > highest) highest = score(best = vertex);
  }
  return pointOnEdge(plain.leaving[best], 0);
}

function furthestPoint(work: Workspace, direction: Vec3): SurfacePoint {
  return bestVertex(work, (vertex) => dot(vectorAt(work.plain.positions, vertex), direction));
}

/** The deepest point. Along a ridge of nearly equal depth, such as a rectangle's, it is the one nearest the middle. */
function centreOf(work: Workspace): SurfacePoint {
  const { plain } = work;
  if (plain.border.length === 0) return furthestPoint(work, [0, 1, 0]);
  const depth = solve(work.job.solver, plain, boundarySources(plain)), middle = work.loops[0].centre;
  return bestVertex(work, (vertex) => depth[vertex] - 0.2 * distance(vectorAt(plain.positions, vertex), middle));
}

function pointsAlong(work: Workspace, line: Site, { count, spacing, at, offset = 0 }: AlongOptions): SurfacePoint[] {
  if (isPoint(line)) throw work.error("along() takes lines such as boundary(), side(0) or a path, not points.");
  const marks = isLine(line) ? [lengthOf(line)] : marksOf(work.plain, line.segments);
  const pointAt = (share: number): SurfacePoint =>
    isLine(line) ? pointOnLine(line, share) : pointOnCurve(line.segments, marks, share);
  if (at !== undefined) return [at as number].flat().map(pointAt);
  const n = count as number ?? Math.max(Math.round(marks.at(-1)! / work.length(spacing as Length)), 1);
  if (n > MAX_COUNT) throw work.error(`a spacing of ${spacing} gives ${n} points, and the limit is ${MAX_COUNT}.`);
  const shift = offset as number + (isClosed(line) ? 0 : 0.5);
  return Array.from({ length: n }, (_, i) => pointAt((i + shift - Math.floor(shift)) / n));
}

/** A field of spacings at each vertex. */
function spacingsOf(work: Workspace, field: FieldData): Float64Array {
  const spacings = evaluate(work, field), bad = spacings.findIndex((spacing) => !(spacing > 0));
  if (bad < 0) return spacings;
  const where = formatPosition(work.toModel(vectorAt(work.plain.positions, bad)), work.diagonal);
  throw work.error(`the spacing is ${spacings[bad]} at ${where}. Keep it above zero, as with field.max("1%").`);
}

/** About how many points a Poisson seed gives. */
function poissonCount(work: Workspace, { count, spacing }: PoissonOptions, spacings?: Float64Array): number {
  const { plain } = work;
  let squares = spacings || count ? 0 : plain.area / work.length(spacing as Length) ** 2;
  for (let face = 0; spacings && face < plain.faceCount; face++) {
    squares += faceArea(plain, face) / spacings[plain.corners[3 * face]] ** 2;
  }
  const expected = count as number ?? Math.ceil(0.7 * squares);
  if (expected <= MAX_COUNT) return expected;
  throw work.error(
    `${
      spacings ? "that spacing" : `a spacing of ${spacing}`
    } gives about ${expected} points in region ${work.id}, and the limit is ${MAX_COUNT}.`,
  );
}

function samplePoisson(work: Workspace, options: PoissonOptions): SurfacePoint[] {
  const { count, margin, seed, relax } = options as Partial<
    Record<"count" | "seed" | "relax", number> & { margin: Length }
  >;
  const { spacing } = options, spacings = isField(spacing) ? spacingsOf(work, spacing) : undefined;
  poissonCount(work, options, spacings);
  const { points, distances } = farthestPoints(work.job.solver, work.patch, {
    count,
    relax,
    spacing: spacings ?? (spacing === undefined ? undefined : work.length(spacing as Length)),
    margin: margin === undefined ? undefined : work.length(margin),
    start: seed === undefined ? undefined : draw(seed, work.job.family.tree.nodes[work.id].path),
  });
  work.sampled = distances;
  return points;
}

/** The parts of a path that lie in the region. Each segment knows its share of the way along the whole path. */
export function layPath(work: Workspace, { points, closed }: Path): (Curve & { shares: number[] })[] {
  const { plain, job: { placer } } = work, positions = points.map((point) => work.fromModel(point)), marks = [0];
  positions.slice(1).forEach((position, i) => marks.push(marks[i] + distance(position, positions[i])));
  const parts = layPolyline(plain, plain, positions, (i) => {
    if (!work.ids.includes(placer.regionAlong(points, i))) return undefined;
    const { point, distance } = placer.onSurface(points[i]);
    const face = distance < Infinity ? plain.localFace(point.face) : -1;
    return face < 0 ? undefined : { face, weights: point.weights };
  });
  return parts.map((segments) => ({
    segments,
    closed: closed && parts.length === 1 && segments.at(-1)!.leg === points.length - 2,
    shares: segments.map(({ leg, ...start }) =>
      (marks[leg] + distance(positions[leg], positionOf(plain, start))) / marks.at(-1)! || 0
    ),
  }));
}

function inputVertex(work: Workspace, vertex: number): Anchor[] {
  const { mesh, job: { family, placer } } = work, { vertexOfInput, copies } = family;
  if (vertex >= vertexOfInput.length) {
    throw work.error(`the input has vertices 0 to ${vertexOfInput.length - 1}, so vertex ${vertex} does not exist.`);
  }
  if (vertexOfInput[vertex] < 0) throw work.error(`vertex ${vertex} is in no triangle. Choose another.`);
  const corners = [vertexOfInput[vertex], ...copies.get(vertex) ?? []].map((v) => mesh.fan(v));
  if (corners.flat().every((h) => placer.regionOf(faceOf(h)) < 0)) {
    throw work.error(`vertex ${vertex} is outside the selection.`);
  }
  return corners.flatMap((fan) => fan.filter((h) => work.plain.localFace(faceOf(h)) >= 0).slice(0, 1))
    .map((h) => ({ position: vectorAt(mesh.positions, mesh.corners[h]), face: faceOf(h) }));
}

function anchorsOf(work: Workspace, seed: Seed): Anchor[] {
  const anchored = (points: SurfacePoint[]): Anchor[] => points.map((point) => anchorOf(work.plain, point));
  switch (seed.kind) {
    case "point":
      if (seed.where.furthest) return anchored([furthestPoint(work, vectorOf(seed.where.furthest))]);
      return [work.job.placer.place(seed.where.near!)].filter(({ region }) => work.ids.includes(region));
    case "vertex":
      return inputVertex(work, seed.vertex);
    case "corners":
      return anchored(work.loops.flatMap((loop) => loop.corners.map((index) => pointOnEdge(loop.edges[index], 0))));
    case "along":
      return anchored(findSites(work, seed.line).flatMap((line) => pointsAlong(work, line, seed)));
    case "poisson":
      return anchored(samplePoisson(work, seed));
    default:
      return anchored([centreOf(work)]);
  }
}

function freshSites(work: Workspace, seed: Seed): Site[] {
  if (seed.kind === "path") return layPath(work, seed);
  if (seed.kind === "withRadius") return withRadii(work, findSites(work, seed.seeds), seed.radius);
  if (seed.kind === "boundary") {
    const { loop: choice, from = 0, to = 1 } = seed,
      loops = choice === undefined ? work.loops : [pickLoop(work, choice)];
    return loops.map((loop) => ({ loop, from, to: to < from ? to + 1 : to }));
  }
  if (seed.kind === "side") {
    const sides = sidesOf(pickLoop(work, seed.loop));
    const missing =
      `that loop of region ${work.id} has ${counted(sides.length, "side")}, so side(${seed.side}) does not exist. ` +
      `Use a lower number, or a part of the loop: boundary(0, { from: 0, to: 0.25 }).`;
    return [pickLine(work, sides, seed.side, missing)];
  }
  const key = work.keyOf(seed);
  if (!work.anchors.has(key)) work.anchors.set(key, anchorsOf(work, seed));
  return work.anchors.get(key)!.map((anchor) => findAnchor(work.plain, anchor));
}

/** A seed's sites: as a recipe has them if this is a replay, and else found anew and noted for one. */
function sitesOfSeed(work: Workspace, seed: Seed): Site[] {
  const place = work.placeOf(seed), pinned = work.pins?.seeds?.[place];
  if (pinned) return pinnedSites(work, seed, pinned);
  const sites = freshSites(work, seed);
  if (place >= 0) (work.found.seeds ??= [])[place] ??= recordSites(work, sites);
  return sites;
}

/** The points and lines of some seeds in the workspace's region, in the order given. */
export function findSites(work: Workspace, seeds: Seeds): Site[] {
  return flatSeeds(work.job.caller, seeds).flatMap((seed) => sitesOfSeed(work, seed));
}

/** How many triangles a sampled point needs to settle evenly, and how many edges a spacing then spans. */
const TRIANGLES_PER_POINT = 60, EDGES_PER_SPACING = 3;

/** The triangles that a region needs for its seeds. Where a spacing varies, the region is refined for it here. */
export function trianglesForSeeds(work: Workspace, seeds: Seeds): number {
  return flatSeeds(work.job.caller, seeds).reduce((sum, seed) => {
    if (seed.kind === "withRadius") return sum + trianglesForSeeds(work, seed.seeds);
    if (seed.kind !== "poisson") return sum + (seed.kind === "centre" ? 1000 : 0);
    const pinned = work.pins?.seeds?.[work.placeOf(seed)];
    if (pinned || !isField(seed.spacing)) {
      return sum + TRIANGLES_PER_POINT * (pinned?.length ?? poissonCount(work, seed));
    }
    work.prepare({ triangles: 2000 });
    const spacings = spacingsOf(work, seed.spacing), { corners } = work.plain;
    poissonCount(work, seed, spacings);
    work.refine((face) => spacings[corners[3 * face]] / EDGES_PER_SPACING, undefined, 1.25);
    return sum;
  }, 0);
}
