// Where a design passes through itself.
import { intersectionLines } from "../../mesh/intersections.ts";
import type { Version } from "../history/version.ts";
import { type Path, pathOf } from "../seeds/path.ts";
import { snapshotOf } from "./arrays.ts";

export function selfIntersectionsOf(version: Version): Path[] {
  const paths = intersectionLines(snapshotOf(version)).map(({ points, closed }) => pathOf(points, closed));
  return paths.sort((a, b) => b.length - a.length);
}
