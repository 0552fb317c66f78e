// The matrix of distances between some points.
import { checkInterrupt } from "../../base/interrupt.ts";
import { type Anchor, anchorOf, findAnchor } from "../../mesh/anchor.ts";
import { next } from "../../mesh/data.ts";
import { splitEdge, splitFace } from "../../mesh/edit.ts";
import { cornerOf, edgeOf, snapped, type SurfacePoint } from "../../mesh/point.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { flatSeeds } from "../arguments/signature.ts";
import type { Version } from "../history/version.ts";
import type { Seeds } from "../seeds/seed.ts";
import { isPoint } from "../seeds/site.ts";
import { checkSeeds } from "../step/kinds.ts";
import type { Workspace } from "../step/workspace.ts";
import { query } from "./query.ts";

/** The most points, whose matrix takes 200 MB. */
const MAX_POINTS = 5000;
/** A point with a weight below this lies on the opposite edge. */
const ON_EDGE = 1e-4;

/** A point, with the place of its seed among those given. */
interface Given {
  work: Workspace;
  anchor: Anchor;
  place: number;
}

const pointOf = ({ work, anchor }: Given): SurfacePoint => snapped(findAnchor(work.plain, anchor), ON_EDGE);

/** Makes each point a vertex, since that is where solvers give distances. A round splits each face once at most. */
function makeVertices(work: Workspace, points: readonly Given[]): void {
  for (let changed = true; changed;) {
    work.refresh();
    const { mesh, plain } = work;
    const wanted = points.map(pointOf).filter((point) => cornerOf(point) < 0)
      .map(({ face, weights }) => ({ face: plain.meshFace(face), weights }));
    const touched = new Set<number>();
    for (const point of wanted) {
      const h = edgeOf(point);
      const faces = h < 0 ? [point.face] : [point.face, Math.floor(mesh.twin(h) / 3)];
      if (faces.some((face) => face >= 0 && touched.has(face))) continue;
      for (const face of faces) touched.add(face);
      if (h < 0) splitFace(mesh, point.face, point.weights);
      else splitEdge(mesh, h, point.weights[next(h) % 3]);
    }
    changed = wanted.length > 0;
  }
}

/** Adds half of each solve to both halves of the matrix, which makes it symmetric and evens out the solver's errors. */
function solveFromEach(
  work: Workspace,
  points: readonly Given[],
  rows: readonly number[],
  matrix: Float64Array[],
): void {
  makeVertices(work, points);
  const sources = points.map(pointOf);
  const vertices = sources.map((source) => work.plain.corners[cornerOf(source)]);
  const front = work.context.solver.front(work.patch);
  for (const row of rows) for (const column of rows) matrix[row][column] = 0;
  sources.forEach((source, i) => {
    checkInterrupt();
    front.clear();
    front.add([source]);
    vertices.forEach((vertex, j) => {
      const half = vertex === vertices[i] ? 0 : front.distances[vertex] / 2;
      matrix[rows[i]][rows[j]] += half;
      matrix[rows[j]][rows[i]] += half;
    });
  });
  front.finish();
  work.refresh();
}

/** The distance between each two points of some seeds. It is Infinity between points of different selected regions. */
export function distancesBetween(version: Version, seeds: Seeds): Float64Array[] {
  const check = ({ seeds }: { seeds: Seeds }): void => checkSeeds("distances", seeds);
  return query(version, { caller: "distances", args: { seeds }, check }, (regions) => {
    const points = regions.flatMap(({ work, args }) => {
      work.prepare({ triangles: work.trianglesFor(args.seeds) });
      return flatSeeds("distances", args.seeds).flatMap((seed, place) =>
        work.sites(seed).map((site): Given => {
          if (!isPoint(site)) throw work.error("give points, not lines. For points on a line, use along().");
          return { work, anchor: anchorOf(work.plain, site), place };
        })
      );
    }).sort((a, b) => a.place - b.place);
    if (points.length > MAX_POINTS) {
      throw new DecoSurfError(`distances: there are ${points.length} points, and the limit is ${MAX_POINTS}.`);
    }
    const matrix = points.map(() => new Float64Array(points.length).fill(Infinity));
    for (const [work, rows] of Map.groupBy(points.keys(), (row) => points[row].work)) {
      solveFromEach(work, rows.map((row) => points[row]), rows, matrix);
    }
    return matrix;
  });
}
