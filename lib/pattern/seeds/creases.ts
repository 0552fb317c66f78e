// The sharp edges, ridges and valleys of a region.
import * as is from "../../base/check.ts";
import { type Cells, withCells } from "../../features/cells.ts";
import { ridgeLines } from "../../features/creases/ridges.ts";
import { sharpChains } from "../../features/creases/sharp_edges.ts";
import { layThrough, pointsUnder } from "../../features/laying.ts";
import { faceOf, next } from "../../mesh/data.ts";
import { FaceIndex } from "../../mesh/face_index.ts";
import { pieceOfEdge, pointOnEdge, positionOf, type SurfacePoint } from "../../mesh/point.ts";
import type { Length, Resolved, Varying } from "../arguments/varying.ts";
import type { Workspace } from "../step/workspace.ts";
import { asSeed, type Seed, type SeedKind } from "./seed.ts";
import type { Curve } from "./site.ts";

/** The options of {@link creases}. */
export interface CreasesOptions {
  /** The degrees by which a sharp edge must bend somewhere along it; 30 by default. A rounded one needs more. */
  angle?: Varying<number>;
  /** One sort alone. By default both. */
  only?: "ridges" | "valleys";
  /** About the width of the rounded creases: by default "2%", or more on a coarse mesh. With 0, only sharp edges count. */
  width?: Varying<Length>;
}

export interface CreasesSeed extends CreasesOptions {
  readonly kind: "creases";
}

/** A smaller width is taken as the one that needs this many cells. */
const MOST_CELLS = 200_000;
/** So many points in a row near a mirror run along it. A line that crosses it has half as many there. */
const ALONG_SEAM = 9;

/** A line's points, moved into a mirror where they run along it. Beside it, they would enclose slivers with their images. */
function ontoSeam({ seam }: Workspace, points: SurfacePoint[], reach: number): SurfacePoint[] {
  if (!seam) return points;
  const moved = points.map((point) => seam.onSeam(seam.knotOf(point), reach));
  const runs = moved.map((_, i) => i + ALONG_SEAM <= moved.length && moved.slice(i, i + ALONG_SEAM).every(Boolean));
  return points.map((point, i) =>
    runs.slice(Math.max(i + 1 - ALONG_SEAM, 0), i + 1).includes(true) ? seam.pointOf(moved[i]!) : point
  );
}

/** The ridges and valleys that are not sharp, and not beside the `sharp` half-edges. */
function roundedCreases(work: Workspace, cells: Cells, angle: number, senses: number[], sharp: number[]): Curve[] {
  const { plain } = work;
  const fine = new FaceIndex(cells.patch);
  const known = new Set(sharp.flatMap((h) => {
    const count = Math.ceil(plain.lengths[h] / cells.spacing);
    const faceAt = (t: number): number =>
      cells.patch === plain ? faceOf(h) : fine.nearest(positionOf(plain, pointOnEdge(h, t))).point.face;
    return Array.from({ length: count }, (_, i) => cells.ofFace[faceAt((i + 0.5) / count)]);
  }));
  const lines = ridgeLines(cells, angle, senses, known);
  const index = cells.patch === plain ? fine : new FaceIndex(plain);
  const front = work.context.solver.front(plain);
  const curves = lines.flatMap(({ positions, closed }) => {
    const segments = layThrough(front, ontoSeam(work, pointsUnder(index, positions), cells.spacing), closed);
    return segments.length > 0 ? [{ segments, closed }] : [];
  });
  front.finish();
  return curves;
}

function find(work: Workspace, { angle = 30, only, width: given }: Resolved<CreasesSeed>): Curve[] {
  const { plain } = work;
  const radians = angle * Math.PI / 180;
  const senses = only === "ridges" ? [1] : only === "valleys" ? [-1] : [1, -1];
  const usual = Math.max(work.length("2%"), 2 * Math.sqrt(plain.area / plain.faceCount));
  const width = given === undefined ? usual : work.length(given);
  if (width < 0) throw work.error(`the width of creases is ${given}. Give 0 or more.`);
  const chains = sharpChains(plain, radians, work.diagonal);
  const sharp = chains.filter(({ sense }) => senses.includes(sense)).map(({ edges }) => ({
    segments: edges.map((h) => pieceOfEdge(h, 0, 1)),
    closed: plain.corners[edges[0]] === plain.corners[next(edges.at(-1)!)],
  }));
  if (width === 0) return sharp;
  const spacing = Math.max(width / 2, Math.sqrt(plain.area / MOST_CELLS));
  const edges = chains.flatMap(({ edges }) => edges);
  return [...sharp, ...withCells(plain, spacing, (cells) => roundedCreases(work, cells, radians, senses, edges))];
}

export const CREASES: SeedKind<CreasesSeed> = {
  name: "creases",
  rules: {
    angle: is.within(1, 179, { min: 5, max: 120, step: 5 }),
    only: is.fixed(is.among(["ridges", "valleys"])),
    width: is.LENGTH,
  },
  positional: [],
  required: [],
  example: { kind: "creases" },
  triangles: () => 0,
  find,
};

/**
 * The region's creases as lines: the sharp edges of a machined part, and the strong ridges and valleys of a scan. The
 * edges of a coarse mesh of a round shape are none. `polyline` cuts along them, and leads on those that fade out.
 *
 * ```ts
 * import { creases, dist, shapes } from "@decosurf/decosurf";
 *
 * shapes.plate({ triangles: 4000 }).contour(dist(creases({ only: "ridges" })), { at: "1%" });
 * ```
 */
export function creases(options: CreasesOptions = {}): Seed {
  is.check("creases", "the options", options, is.RECORD);
  return asSeed(CREASES, { kind: "creases", ...options });
}
