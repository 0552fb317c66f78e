// Conditions and rules that the built-in styles share.
import { between, oneOf } from "../../lib/pattern/language/varying.ts";
import type { Condition, Rule } from "../../lib/procedural/grammar.ts";

/** A whole model, or a piece of one that is still far too large to hold a motif. */
export const WHOLE: Condition = { level: [0, 0] };
export const VAST: Condition = { level: [1, 1], size: [34, null] };

/** A long band, all round or between two ends. */
export const band = (least: number, most: number | null = null): Condition => ({
  shape: ["ring", "quad"],
  level: [1, null],
  size: [least, most],
  thinness: [3, null],
  tag: ["band", "core", "frame"],
});

/** A compact patch: a tile, a cell, a dot or the end of a limb. */
export const patch = (least: number, most: number | null = null): Condition => ({
  shape: ["disc", "quad"],
  level: [1, null],
  size: [least, most],
  thinness: [null, 2.2],
});

/** A wide region of any outline. */
export const field = (least: number): Condition => ({
  level: [1, null],
  size: [least, null],
  thinness: [2.2, null],
  tag: ["band", "core"],
});

/** Bands over a whole model, each with a treatment of its own, or every other one alike. */
export function banded(weight: number, trim: number, counts: readonly number[] = [5, 6, 7]): Rule[] {
  return [
    {
      macro: "bands",
      weight,
      when: WHOLE,
      options: { count: oneOf(counts), trim, rhythm: between(0.45, 0.8) },
      group: { band: "index" },
    },
    {
      macro: "bands",
      weight,
      when: WHOLE,
      options: { count: oneOf(counts), trim, rhythm: between(1.4, 2.2) },
      group: { band: "index" },
    },
    {
      macro: "bands",
      weight: 0.7 * weight,
      when: WHOLE,
      options: { count: oneOf(counts.map((count) => count + 3)), trim, rhythm: oneOf([0.45, 2.2]) },
      group: { band: 4 },
    },
    { macro: "bands", weight: 30, when: VAST, options: { count: 3, trim, rhythm: 2 }, group: { band: 2 } },
  ];
}
