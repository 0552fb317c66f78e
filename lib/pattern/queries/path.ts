// The geodesic through some points, as a value.
import type { Version } from "../history/version.ts";
import { legsBetween, waypoints } from "../operators/polyline.ts";
import { type Path, pathOf } from "../seeds/path.ts";
import type { Seeds } from "../seeds/seed.ts";
import { positionsOf } from "../seeds/site.ts";
import { checkSeeds } from "../step/kinds.ts";
import { queryEach } from "./query.ts";

/** The geodesic polyline through some points, in the first selected region that has them. */
export function pathThrough(version: Version, points: Seeds, closed: boolean): Path | undefined {
  const check = ({ points }: { points: Seeds }): void => checkSeeds("path", points);
  return queryEach(version, { caller: "path", args: { points }, check }, (work, { points }): Path[] => {
    const legs = legsBetween(work, waypoints(work, points, closed), closed).flat();
    return legs.length > 0 ? [pathOf(positionsOf(work.plain, legs), closed)] : [];
  }).flat()[0];
}
