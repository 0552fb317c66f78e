import { check, counted } from "../../base/check.ts";
import { checkChoice, CHOICE, chooseLine, chooseLoop, type LineChoice } from "./choice.ts";
import { asSeed, type Seed, type SeedKind } from "./seed.ts";
import { sidesOf } from "./site.ts";

export interface SideSeed {
  readonly kind: "side";
  readonly side: LineChoice;
  readonly loop: LineChoice;
}

export const SIDE: SeedKind<SideSeed> = {
  name: "side",
  rules: { side: CHOICE, loop: CHOICE },
  positional: ["side", "loop"],
  required: ["side", "loop"],
  example: { kind: "side", side: 0, loop: 0 },
  check({ side, loop }) {
    checkChoice("side", loop);
    checkChoice("side", side);
  },
  triangles: () => 0,
  find(work, { side, loop }) {
    const sides = sidesOf(chooseLoop(work, loop));
    const line = chooseLine(work, sides, side);
    if (line) return [line];
    throw work.error(
      `that loop of region ${work.id} has ${counted(sides.length, "side")}, so side(${side}) does not exist. ` +
        `Use a lower number, or a part of the loop: boundary(0, { from: 0, to: 0.25 }).`,
    );
  },
};

/**
 * One side of a loop, from a corner to the next. Sides count from 0 at the loop's start.
 * @example shapes.plane({ triangles: 500 }).contour(blend(side(0), side(2)), { count: 5 });
 */
export function side(side: LineChoice, loop: LineChoice = 0): Seed {
  check("side", "side", side, CHOICE);
  return asSeed(SIDE, { kind: "side", side, loop });
}
