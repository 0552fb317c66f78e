import { isRecord, isVarying, POSITION } from "../../base/check.ts";
import { dot, type Vec3, vectorAt } from "../../base/vector.ts";
import { type Anchor, anchorOf } from "../../mesh/anchor.ts";
import type { Patch } from "../../mesh/patch.ts";
import { pointOnEdge } from "../../mesh/point.ts";
import { checkLocator, DIRECTION, type Locator, vectorOf } from "../arguments/locator.ts";
import { asSeed, type Seed, type SeedKind } from "./seed.ts";

export interface PointSeed {
  readonly kind: "point";
  readonly where: Locator;
}

/** The vertex with the highest score, given its number and position. */
export function bestVertex(patch: Patch, score: (vertex: number, position: Vec3) => number): Anchor {
  let best = 0;
  let highest = -Infinity;
  for (let vertex = 0; vertex < patch.vertexCount; vertex++) {
    const value = score(vertex, vectorAt(patch.positions, vertex));
    if (!(value > highest)) continue;
    best = vertex;
    highest = value;
  }
  return anchorOf(patch, pointOnEdge(patch.leaving[best], 0));
}

export const POINT: SeedKind<PointSeed> = {
  name: "point",
  rules: { where: ["a position [x, y, z] or a locator", isRecord] },
  positional: ["where"],
  required: ["where"],
  example: { kind: "point", where: { furthest: "+y" } },
  check({ where }) {
    if (!isVarying(where)) checkLocator("point", where, { near: POSITION, furthest: DIRECTION });
  },
  triangles: () => 0,
  find: (work, seed) =>
    work.anchored(seed, () => {
      const { near, furthest } = seed.where;
      if (!furthest) return [work.context.placer.place(near!)].filter(({ region }) => work.ids.includes(region));
      const direction = vectorOf(furthest);
      return [bestVertex(work.plain, (_, position) => dot(position, direction))];
    }),
};

/**
 * The point of the surface that is nearest a position, or that a locator picks. It need not be a vertex.
 * @example design.root().contour(dist(point({ furthest: "+z" })), { at: "5%" });
 */
export function point(where: Vec3 | Pick<Locator, "near" | "furthest">): Seed {
  const locator = Array.isArray(where) ? { near: where as Vec3 } : where as Locator ?? null;
  return asSeed(POINT, { kind: "point", where: locator });
}
