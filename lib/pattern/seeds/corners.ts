import { anchorOf } from "../../mesh/anchor.ts";
import { pointOnEdge } from "../../mesh/point.ts";
import type { Seed, SeedKind } from "./seed.ts";

export interface CornersSeed {
  readonly kind: "corners";
}

export const CORNERS: SeedKind<CornersSeed> = {
  name: "corners",
  rules: {},
  positional: [],
  required: [],
  example: { kind: "corners" },
  triangles: () => 0,
  find: (work, seed) =>
    work.anchored(seed, () => {
      const leaving = work.loops.flatMap((loop) => loop.corners.map((index) => loop.edges[index]));
      return leaving.map((h) => anchorOf(work.plain, pointOnEdge(h, 0)));
    }),
};

/**
 * The corners of all the region's loops.
 * @example shapes.plane({ triangles: 500 }).contour(dist(corners()), { at: 0.4 });
 */
export function corners(): Seed {
  return { kind: "corners" };
}
