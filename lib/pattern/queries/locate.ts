// Where seeds are.
import type { Vec3 } from "../../base/vector.ts";
import type { Version } from "../history/version.ts";
import type { Seeds } from "../seeds/seed.ts";
import { positionsOf } from "../seeds/site.ts";
import { checkSeeds } from "../step/kinds.ts";
import { queryEach } from "./query.ts";

/** The positions of seeds in the selected regions. A line gives all its vertices. */
export function locateSeeds(version: Version, seeds: Seeds): Vec3[] {
  const check = ({ seeds }: { seeds: Seeds }): void => checkSeeds("locate", seeds);
  return queryEach(version, { caller: "locate", args: { seeds }, check }, (work, { seeds }) => {
    work.prepare({ triangles: work.trianglesFor(seeds) });
    return work.sites(seeds).flatMap((site) => positionsOf(work.plain, site));
  }).flat();
}
