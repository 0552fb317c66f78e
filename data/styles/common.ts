// The kinds of region that the built-in styles tell apart. Sizes are inradii, in percent of the root of the model's area.
import type { Condition } from "../../lib/procedural/grammar.ts";

/** A whole model or a large part of one, which needs a layout before it can take motifs. */
export const WHOLE: Condition = { level: [0, 0], size: [9, null] };
/** A part of a model that stands by itself, however small. */
export const PART: Condition = { level: [0, 0], shape: "closed", size: [1, 9] };

/** The tags of regions that are still empty, as against those that are a motif already. */
const EMPTY = ["start", "band", "core"];

/** A wide band that runs all round or between two ends. */
export const FRIEZE: Condition = { tag: EMPTY, shape: ["ring", "quad"], size: [2.2, 10], thinness: [2.2, null] };
/** The same, or one that forks round limbs. */
export const FORKED: Condition = { ...FRIEZE, shape: ["ring", "quad", "holes"], loops: [1, 4] };
/** A band too narrow for a frieze. */
export const RIBBON: Condition = { tag: [...EMPTY, "ribbon"], loops: [1, 4], size: [0.8, 2.6], thinness: [3, null] };
/** A round or square patch: a cap, the tip of a limb, a panel. */
export const PATCH: Condition = { tag: EMPTY, loops: [1, 1], size: [2, 16], thinness: [null, 2.4] };
/** A wide region with a boundary, of any outline. */
export const FIELD: Condition = { tag: EMPTY, loops: [1, null], size: [2.4, 16] };
/** A tile or a large dot, with room for one small motif. */
export const TILE: Condition = { tag: ["tile", "ray", "dot"], loops: [1, 1], size: [2.4, null], thinness: [null, 2] };
