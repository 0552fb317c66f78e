import { whole } from "../../base/check.ts";
import { vectorAt } from "../../base/vector.ts";
import type { Anchor } from "../../mesh/anchor.ts";
import { faceOf } from "../../mesh/data.ts";
import type { Workspace } from "../step/workspace.ts";
import { asSeed, type Seed, type SeedKind } from "./seed.ts";

export interface VertexSeed {
  readonly kind: "vertex";
  readonly vertex: number;
}

/** One anchor for each vertex in the region that repair has made of the input's. */
function anchorsAt(work: Workspace, vertex: number): Anchor[] {
  const { mesh, context: { family, placer } } = work;
  const { vertexOfInput, copies } = family;
  if (vertex >= vertexOfInput.length) {
    throw work.error(`the input has vertices 0 to ${vertexOfInput.length - 1}, so vertex ${vertex} does not exist.`);
  }
  if (vertexOfInput[vertex] < 0) throw work.error(`vertex ${vertex} is in no triangle. Choose another.`);
  const fans = [vertexOfInput[vertex], ...copies.get(vertex) ?? []].map((v) => mesh.fan(v));
  if (fans.flat().every((h) => placer.regionOf(faceOf(h)) < 0)) {
    throw work.error(`vertex ${vertex} is outside the selection.`);
  }
  return fans.flatMap((fan) => fan.filter((h) => work.plain.localFace(faceOf(h)) >= 0).slice(0, 1))
    .map((h) => ({ position: vectorAt(mesh.positions, mesh.corners[h]), face: faceOf(h) }));
}

export const VERTEX: SeedKind<VertexSeed> = {
  name: "vertex",
  rules: { vertex: whole(0, 2 ** 31 - 1) },
  positional: ["vertex"],
  required: ["vertex"],
  example: { kind: "vertex", vertex: 0 },
  triangles: () => 0,
  find: (work, seed) => work.anchored(seed, () => anchorsAt(work, seed.vertex)),
};

/**
 * A vertex of the input, by its number in the file, from 0.
 * @example design.root().measure(dist(vertex(0))).max;
 */
export function vertex(vertex: number): Seed {
  return asSeed(VERTEX, { kind: "vertex", vertex: vertex ?? null });
}
