import { checkOptions, within } from "../../base/check.ts";
import { MUST_BE_CALLED } from "../arguments/signature.ts";
import { checkChoice, CHOICE, chooseLoop, type LineChoice } from "./choice.ts";
import { asSeed, type Seed, type SeedKind } from "./seed.ts";

export interface BoundarySeed {
  readonly kind: "boundary";
  readonly loop?: LineChoice;
  readonly from?: number;
  readonly to?: number;
}

const PART = { from: within(0, 1), to: within(0, 1) };

export const BOUNDARY: SeedKind<BoundarySeed> = {
  name: "boundary",
  rules: { loop: CHOICE, ...PART },
  positional: ["loop"],
  required: [],
  example: { kind: "boundary" },
  check: ({ loop }) => checkChoice("boundary", loop),
  triangles: () => 0,
  find(work, { loop: choice, from = 0, to = 1 }) {
    const loops = choice === undefined ? work.loops : [chooseLoop(work, choice)];
    return loops.map((loop) => ({ loop, from, to: to < from ? to + 1 : to }));
  },
};

/**
 * The region's whole boundary, one loop of it, or the part of a loop between two places. Places run from 0 to 1 with
 * the region on the left, and a part may run through the start: `{ from: 0.9, to: 0.1 }`.
 * @example design.contour(dist(boundary(0, { from: 0, to: 0.25 })), { at: "2%" });
 */
export function boundary(loop?: LineChoice, part: { from?: number; to?: number } = {}): Seed {
  checkOptions("boundary", part, PART);
  return asSeed(BOUNDARY, { kind: "boundary", loop, ...part });
}

MUST_BE_CALLED.set(boundary, "boundary");
