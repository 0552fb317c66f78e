// The lights, which travel with the camera, so all is in view space. How surfaces answer them is in studio.kernel.ts.
//
// A key softbox stands high on the left, a tall strip behind on the right, and a broad fill low on the right. None is
// near the camera or straight overhead, where a tile or a plate would mirror it and lose its colours.
import type { Vec3 } from "../../base/vector.ts";
import { axesFrom, unit } from "./vectors.ts";

/** The direction of the key light. */
export const KEY: Vec3 = unit([-0.6, 0.58, 0.55]);
const FILL = unit([0.7, 0.05, 0.7]);

/** A glowing rectangle: its axes, then its half width and half height in about radians. */
function panel(toward: Vec3, halfWidth: number, halfHeight: number): number[] {
  return [...axesFrom(toward, [0, 1, 0]).flat(), halfWidth, halfHeight];
}

const SOFTBOX = panel(KEY, 0.24, 0.33);
const STRIP = panel([0.95, 0.05, -0.12], 0.085, 0.75);
// A white card, too dim to shine in a glaze but enough to make it look wet.
const SIDE_CARD = panel([-0.95, -0.25, 0.05], 0.22, 0.85);
// Metal has no colour but what it mirrors, so it alone is shown the cards that would veil a flat glaze.
const FRONT_CARD = panel([-0.06, -0.05, 1], 0.42, 1);
const TOP_CARD = panel([0.25, 1, -0.05], 0.6, 0.42);

/** All the lights, in the kernel's order. */
export const LIGHTS: readonly number[] = [SOFTBOX, STRIP, SIDE_CARD, FRONT_CARD, TOP_CARD, FILL].flat();
