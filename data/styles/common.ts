// The kinds of region that the built-in styles tell apart, and the layout that they share. Sizes are inradii, in
// percent of the root of the model's area.
import type { Length } from "../../lib/pattern/arguments/varying.ts";
import type { MotifName } from "../motifs.ts";
import type { Condition, Rule } from "../../lib/procedural/grammar.ts";
import { between, oneOf } from "./variations.ts";

/** What a grammar starts from, but for faces and the panels between creases. */
const FIGURE: Condition = { level: [0, 0], except: ["face", "panel"] };

/** A part with one end or two. */
const TUBE: Condition = { level: [0, 0], except: ["face", "panel", "surround"], form: ["tube", "cap"], loops: [1, 2] };

/** The body of a pot. */
export const POT: Condition = {
  level: [0, 0],
  except: ["face", "surround", "part"],
  area: [0.12, null],
  size: [7, null],
  turned: true,
};
/** The neck or the lid of a pot. */
const NECK: Condition = { level: [0, 0], tag: "part", area: [0.12, 0.35], turned: true };
/** A leg, a horn, a handle or a spout. */
export const LIMB: Condition = { ...TUBE, area: [0.004, 0.13] };
/** The same, with room for a main band: a neck on its shoulders, or a beam. */
export const TRUNK: Condition = {
  ...TUBE,
  area: [0.13, null],
  evenness: [0.5, 1],
};
/** A broad part from which others grow, such as a torso or a head. */
export const BODY: Condition = {
  ...FIGURE,
  loops: [3, null],
  size: [3.5, null],
  intricacy: [null, 0.7],
  turned: false,
};
/** The same with fewer neighbours, such as an elephant's ear or a sheet. */
export const SHEET: Condition = { ...BODY, form: "panel", loops: [1, 2], size: [2.5, null] };
/** A side of a machined part. */
export const PANEL: Condition = { level: [0, 0], tag: "panel", loops: [1, null], size: [1.6, null] };
/** Any large region that has no layout yet. */
export const WHOLE: Condition = { level: [0, 0], except: "face", area: [0.2, null] };

/** The tags of regions that are laid out but still empty, as against those that are a motif already. */
const EMPTY = ["band", "belly", "core"];

/** A wide region of any outline, that can be seen. */
export const FIELD: Condition = { tag: EMPTY, size: [1.9, null], visibility: [0.35, 1] };
/** A field that is broad enough for the main motif. */
export const BROAD: Condition = { ...FIELD, tag: ["core", "belly"], size: [4.5, null] };
/** A field that would be missed if it stayed plain. */
const OPEN: Condition = { ...FIELD, tag: ["core", "belly"] };
/** A band that is too large to stay plain. */
const WIDE: Condition = { ...FIELD, tag: "band", area: [0.035, null] };
/** A band that spreads out, as over an elephant's ear. */
const FLAP: Condition = { ...WIDE, area: [0.012, null], size: [3.2, null], evenness: [0, 0.5] };
/** A field that is nearly flat. */
export const FLAT: Condition = { ...FIELD, tag: "core", flatness: [0.72, 1] };
/** A wide band that runs all round or between two ends. */
export const FRIEZE: Condition = {
  ...FIELD,
  shape: ["ring", "quad"],
  size: [1.9, 13],
  thinness: [3, null],
  evenness: [0.6, 1],
};
/** The main band of a pot, whatever grows out of it. */
export const BELLY: Condition = {
  tag: "core",
  level: [2, 2],
  loops: [2, null],
  thinness: [3, null],
  flatness: [0, 0.6],
  turned: true,
};
/** A band that may stay plain. */
export const MINOR: Condition = {
  ...FIELD,
  tag: "band",
  shape: ["ring", "quad", "holes"],
  area: [null, 0.04],
  evenness: [0.5, 1],
};
/** A band too narrow for a frieze. */
export const RIBBON: Condition = {
  ...FRIEZE,
  tag: [...EMPTY, "ribbon"],
  size: [0.7, 2.1],
  thinness: [4, null],
};
/** A round or square patch: a cap, the tip of a limb, a panel. */
export const PATCH: Condition = { ...FIELD, loops: [1, 1], size: [2, 16], thinness: [null, 1.6], flatness: [0.65, 1] };
/** A tile or a large dot, with room for one small motif. */
export const TILE: Condition = { tag: ["tile", "ray", "dot"], loops: [1, 1], size: [2.4, null], thinness: [null, 2] };

/** The weight of a rule that is followed only where no other applies. */
export const LAST_RESORT = 1e-4;

/** The rules that lay out pots and limbs in bands, between lines of a width. */
export function banding(trim: Length): Rule[] {
  const options = {
    belly: between("17%", "22%"),
    width: between("6.5%", "9.5%"),
    ribbon: between("2.8%", "3.6%"),
    trim,
  };
  const group = { band: "index", ribbon: 2 } as const;
  const narrow = { options: { width: between("4.5%", "6%"), trim }, group: { band: 2 } };
  return [
    { macro: "registers", weight: 1e6, when: POT, options, group },
    {
      macro: "registers",
      weight: 1e6,
      when: { ...POT, except: undefined, tag: "part", area: [0.35, null] },
      options,
      group,
    },
    { macro: "registers", weight: 1e3, when: NECK, options: { ...options, belly: undefined, width: "6%" }, group },
    {
      macro: "outline",
      weight: 1e6,
      when: { ...BELLY, tag: "belly", level: [1, 1] },
      options: { width: trim },
      colors: { outline: [2, 3] },
    },
    { macro: "registers", when: TRUNK, options: { ...options, belly: between("9%", "13%"), girdle: true }, group },
    { macro: "registers", when: LIMB, ...narrow },
    { macro: "registers", weight: 10, when: { ...FIGURE, area: [0.004, 0.12], turned: true }, ...narrow },
    {
      macro: "registers",
      weight: LAST_RESORT,
      when: WHOLE,
      options: { ...options, girdle: oneOf([true, false]) },
      group,
    },
    {
      macro: "registers",
      weight: LAST_RESORT,
      when: { ...FIGURE, area: [null, 0.12], size: [1, null], intricacy: [null, 0.85] },
      ...narrow,
      options: { ...narrow.options, girdle: true },
    },
  ];
}

/** A rule for the regions that no other rule fits, and that would be missed if they stayed plain. */
export function otherwise(rule: Rule): Rule[] {
  return [OPEN, WIDE, FLAP, { ...FIELD, tag: "start", except: "face", intricacy: [null, 0.7] } satisfies Condition].map(
    (
      when,
    ) => ({ ...rule, weight: LAST_RESORT ** 2, when }),
  );
}

/** A rule that puts a few small motifs on the cheeks and the brow of a face. */
export function beautySpots(drawing: MotifName): Rule {
  return {
    macro: "emblems",
    when: { tag: "face", area: [0.07, null] },
    options: { drawing, count: 2, largest: "7%", smallest: "3.6%", fill: 0.8 },
  };
}

/** The rules that give bodies and panels a border round a field. */
export function framing(width: Length): Rule[] {
  return [
    { macro: "outline", when: { ...BODY, size: [9, null] }, options: { width, ribbon: between("2.2%", "2.8%") } },
    { macro: "outline", weight: 0.01, when: BODY, options: { width } },
    {
      macro: "outline",
      when: { level: [0, 0], tag: "surround", size: [3.5, null] },
      options: { width, ribbon: "2.4%" },
    },
    { macro: "outline", when: SHEET, options: { width, ribbon: "0.2r" } },
    {
      macro: "outline",
      weight: 0.01,
      when: { ...SHEET, form: undefined, area: [0.13, null] },
      options: { width, ribbon: "2.4%" },
    },
    { macro: "outline", when: PANEL, options: { width, ribbon: "0.09r" } },
  ];
}
