// Finds the points and lines that seeds stand for in one region.
import { boundarySources, farthestPoints } from "../geodesic/sampling.ts";
import { type Segment, solve, type Source } from "../geodesic/solver.ts";
import { faceOf, type Vec3 } from "../mesh/data.ts";
import type { BoundaryLoop } from "../mesh/loops.ts";
import { type Anchor, anchorOf, findAnchor, nearestOnEdges } from "../mesh/nearest.ts";
import { pointOnEdge, positionOf, type SurfacePoint } from "../mesh/point.ts";
import { add, distance, dot, scale, vectorAt } from "../mesh/vector.ts";
import { counted, MAX_COUNT } from "./language/check.ts";
import { locate, type Locator, vectorOf } from "./language/locator.ts";
import {
  type AlongOptions,
  flatSeeds,
  type LoopChoice,
  type PoissonOptions,
  type Seed,
  type Seeds,
} from "./language/seeds.ts";
import type { Length } from "./language/varying.ts";
import { draw } from "./random.ts";
import type { Workspace } from "./workspace.ts";

/** A stretch of a boundary loop, between two places on it. */
export interface Line {
  loop: BoundaryLoop;
  from: number;
  to: number;
}

/** One point or one line. */
export type Site = SurfacePoint | Line;

export const isLine = (site: Site): site is Line => "loop" in site;
export const isPoint = (site: Site): site is SurfacePoint => !isLine(site);
export const isClosed = ({ from, to }: Line): boolean => to - from >= 1;
export const lengthOf = ({ loop, from, to }: Line): number => loop.length * (to - from);
const segmentsOf = ({ loop, from, to }: Line): Segment[] => loop.stretch(from, to);

export function sourcesOf(sites: readonly Site[]): Source[] {
  return sites.flatMap((site): Source[] => isLine(site) ? segmentsOf(site) : [site]);
}

/** The point at a share of a line's length. */
export function pointOnLine(line: Line, share: number): SurfacePoint {
  if (share < 1 || isClosed(line)) return line.loop.pointAt(line.from + share * (line.to - line.from));
  const last = segmentsOf(line).at(-1)!;
  return { face: last.face, weights: last.to };
}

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

export function sidesOf(loop: BoundaryLoop): Line[] {
  return Array.from({ length: Math.max(loop.corners.length, 1) }, (_, i) => {
    const [from, to] = loop.side(i);
    return { loop, from, to };
  });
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
  if (!isLine(line)) throw work.error("along() takes lines such as boundary() or side(0), not points.");
  if (at !== undefined) return [at as number].flat().map((share) => pointOnLine(line, share));
  const n = count as number ?? Math.max(Math.round(lengthOf(line) / work.length(spacing as Length)), 1);
  if (n > MAX_COUNT) throw work.error(`a spacing of ${spacing} gives ${n} points, and the limit is ${MAX_COUNT}.`);
  const shift = offset as number + (isClosed(line) ? 0 : 0.5);
  return Array.from({ length: n }, (_, i) => pointOnLine(line, (i + shift - Math.floor(shift)) / n));
}

/** About how many points a Poisson seed gives. */
function poissonCount(work: Workspace, { count, spacing }: PoissonOptions): number {
  const expected = count as number ?? Math.ceil(0.7 * work.plain.area / work.length(spacing as Length) ** 2);
  if (expected <= MAX_COUNT) return expected;
  throw work.error(
    `a spacing of ${spacing} gives about ${expected} points in region ${work.id}, and the limit is ${MAX_COUNT}.`,
  );
}

function samplePoisson(work: Workspace, options: PoissonOptions): SurfacePoint[] {
  const { count, spacing, margin, seed, relax } = options as Partial<
    Record<"count" | "seed" | "relax", number> & Record<"spacing" | "margin", Length>
  >;
  poissonCount(work, options);
  return farthestPoints(work.job.solver, work.patch, {
    count,
    relax,
    spacing: spacing === undefined ? undefined : work.length(spacing),
    margin: margin === undefined ? undefined : work.length(margin),
    start: seed === undefined ? undefined : draw(seed, work.job.family.tree.nodes[work.id].path),
  });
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
      return [work.job.placer.place(seed.where.near!)].filter(({ region }) => region === work.id);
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

function sitesOfSeed(work: Workspace, seed: Seed): Site[] {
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
  const key = JSON.stringify(seed);
  if (!work.anchors.has(key)) work.anchors.set(key, anchorsOf(work, seed));
  return work.anchors.get(key)!.map((anchor) => findAnchor(work.plain, anchor));
}

/** The points and lines of some seeds in the workspace's region, in the order given. */
export function findSites(work: Workspace, seeds: Seeds): Site[] {
  return flatSeeds(work.job.caller, seeds).flatMap((seed) => sitesOfSeed(work, seed));
}

/** The triangles that a region needs so that sampled points have room to settle evenly. */
export function trianglesForSeeds(work: Workspace, seeds: Seeds): number {
  return flatSeeds(work.job.caller, seeds).reduce((sum, seed) => {
    return sum + (seed.kind === "poisson" ? 60 * poissonCount(work, seed) : seed.kind === "centre" ? 1000 : 0);
  }, 0);
}

/** A site's positions in model coordinates: one for a point, and a polyline for a line. */
export function positionsOf(work: Workspace, site: Site): Vec3[] {
  return isLine(site) ? polylineOf(work, segmentsOf(site)) : [work.toModel(positionOf(work.plain, site))];
}

/** A curve's positions in model coordinates. */
export function polylineOf(work: Workspace, curve: readonly Segment[]): Vec3[] {
  const points = [...curve.slice(0, 1), ...curve.map(({ face, to }) => ({ face, weights: to }))];
  return points.map((point) => work.toModel(positionOf(work.plain, point)));
}
