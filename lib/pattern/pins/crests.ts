// Keeping stripes in place in a replay, where they would else fork in other places.
import { crestsOf } from "../../geodesic/flow/crests.ts";
import { holdStripes, wavesIn } from "../fields/stripes.ts";
import type { Workspace } from "../step/workspace.ts";
import { isSpot, type Spot, SpotFinder, spotOf } from "./spot.ts";

/** A point of a crest, as a recipe keeps it. */
export type CrestSpot = Spot & { half: number };

export const isCrestSpot = (value: unknown): boolean => isSpot(value) && (value.half === 0 || value.half === 1);

/** The crests of each set of stripes that a workspace has solved, if it has any. It must not have been cut since. */
export function pinCrests(work: Workspace): CrestSpot[][] | undefined {
  const waves = wavesIn(work);
  if (waves.length === 0) return undefined;
  const { plain } = work;
  return waves.map((wave) => wave.course.flow.patch === plain ? crestsOf(wave) : [])
    .map((crests) => crests.map(({ half, ...point }) => ({ ...spotOf(plain, point, false), half })));
}

/** Makes the stripes that a workspace is about to solve run through these crests again. */
export function holdToCrests(work: Workspace, pinned: readonly CrestSpot[][]): void {
  holdStripes(work, (place) => {
    const finder = new SpotFinder(work.plain);
    return (pinned[place] ?? []).map((spot) => ({ ...finder.find(spot).point, half: spot.half }));
  });
}
