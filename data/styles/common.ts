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
/** A limb that touches others, as a trunk does its tusks. */
export const TOUCHING_LIMB: Condition = {
  ...LIMB,
  tag: "part",
  form: undefined,
  loops: [3, null],
  thinness: [null, 0.9],
};
/** The same, with room for a main band: a neck on its shoulders. */
export const TRUNK: Condition = {
  ...TUBE,
  form: "tube",
  area: [0.13, null],
  thinness: [2, null],
  evenness: [0.5, 1],
};
/** One that is long for its girth, such as a hoop. A stouter one, such as a plinth, is framed like a body. */
const BEAM: Condition = { ...TRUNK, thinness: [null, 1.1] };
/** The same with one end closed, as a long tail is. A stouter one is the body of a seated animal. */
const TAIL: Condition = { ...TUBE, form: "cap", area: [0.13, null], thinness: [null, 0.4] };
/** A broad part from which others grow, such as a torso or a head. */
export const BODY: Condition = {
  ...FIGURE,
  loops: [3, null],
  size: [3.5, null],
  intricacy: [null, 0.7],
  turned: false,
};
/** The same with fewer neighbours, such as an elephant's ear or a sheet. */
export const SHEET: Condition = { ...BODY, form: "panel", loops: [1, 2], size: [2.5, null], visibility: [0.6, 1] };
/** A small sheet that happens to be round, and is no dish. */
const ROUND_EAR: Condition = { ...SHEET, tag: "part", area: [null, 0.12], loops: [1, 1], turned: true };
/** The hidden side of an ear or a wing, which takes a plain colour. */
const LINING: Condition = { level: [0, 0], tag: "part", flatness: [0.7, 1], visibility: [0, 0.6] };
/** So does a part that is small and finely modelled, such as a horn, a tusk or a hand. */
const TRINKET: Condition = { level: [0, 0], tag: "part", area: [null, 0.03], intricacy: [0.7, 1] };
/** A side of a machined part. */
export const PANEL: Condition = { level: [0, 0], tag: "panel", loops: [1, null], size: [1.6, null] };
/** Any large region that has no layout yet. */
export const WHOLE: Condition = { level: [0, 0], except: "face", area: [0.2, null] };

/** Wickerwork or the like, whose strands hide each other and are too narrow for a motif. */
const LATTICE: Condition = { ...WHOLE, intricacy: [0.8, 1], visibility: [0, 0.7] };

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
/** A field that is nearly flat. */
export const FLAT: Condition = { ...FIELD, tag: "core", flatness: [0.62, 1] };
/** A wide band that runs all round or between two ends. */
export const FRIEZE: Condition = {
  ...FIELD,
  shape: ["ring", "quad"],
  size: [1.9, 13],
  thinness: [3, null],
  evenness: [0.6, 1],
};
/** A frieze that is long enough for a row of squares. On a thin limb they would be a few blotches. */
export const LONG_FRIEZE: Condition = { ...FRIEZE, thinness: [8, null] };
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
/** A round or square patch, such as a cap or a panel, that is large enough to be noticed. */
export const PATCH: Condition = {
  ...FIELD,
  area: [0.008, null],
  loops: [1, 1],
  size: [2, 16],
  thinness: [null, 1.6],
  flatness: [0.65, 1],
};
/** A tile or a large dot, with room for one small motif. */
export const TILE: Condition = { tag: ["tile", "ray", "dot"], loops: [1, 1], size: [2.4, null], thinness: [null, 2] };

/** The weight of a rule that is followed only where no other applies. */
export const LAST_RESORT = 1e-4;

/** The rules for what has no room for a motif: parts are left in one colour, and wickerwork is dyed in rings. */
export const PLAIN: Rule[] = [
  { macro: "rest", weight: 1e9, when: TRINKET },
  { macro: "rest", weight: 1e9, when: LINING },
  {
    macro: "registers",
    weight: 1e3,
    when: LATTICE,
    options: { width: between("3.6%", "4.6%") },
    group: { band: 2 },
    colors: { band: [1, 0, 2] },
  },
];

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
    ...PLAIN,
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
    {
      macro: "registers",
      when: TRUNK,
      options: { ...options, belly: between("9%", "13%"), girdle: true },
      group: { band: 2 },
    },
    { macro: "registers", when: BEAM, options: { ...options, belly: undefined }, group: { band: 2 } },
    { macro: "registers", when: TAIL, ...narrow },
    { macro: "registers", when: LIMB, ...narrow },
    { macro: "registers", weight: 1e3, when: TOUCHING_LIMB, ...narrow },
    { macro: "registers", weight: 0.005, when: { ...FIGURE, area: [0.004, 0.12], turned: true }, ...narrow },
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
  return [OPEN, WIDE, { ...FIELD, tag: "start", except: "face", intricacy: [null, 0.7] } satisfies Condition].map(
    (
      when,
    ) => ({ ...rule, weight: LAST_RESORT ** 2, when }),
  );
}

/** The rules that put small motifs between the features of a face, and one blaze on an animal's smooth head. */
export function beautySpots(drawing: MotifName, colors?: Rule["colors"]): Rule[] {
  const options = { drawing, count: 2, largest: "7%", smallest: "3.6%", fill: 0.8 };
  return [
    {
      macro: "emblems",
      when: { tag: "face", area: [0.07, null], loops: [1, 2], intricacy: [0.5, 1] },
      options,
      colors,
    },
    {
      macro: "emblems",
      when: { tag: "face", area: [0.07, null], loops: [3, null], intricacy: [0, 0.65] },
      options: { ...options, count: 1, largest: "13%" },
      colors,
    },
  ];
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
    { macro: "outline", when: { ...SHEET, size: [2.5, 17] }, options: { width, ribbon: "0.2r" } },
    { macro: "outline", when: { ...SHEET, size: [17, null] }, options: { width, ribbon: "3.4%" } },
    { macro: "outline", weight: 1e3, when: ROUND_EAR, options: { width, ribbon: "0.2r" } },
    {
      macro: "outline",
      weight: 0.01,
      when: { ...SHEET, form: undefined, area: [0.13, null] },
      options: { width, ribbon: "2.4%" },
    },
    { macro: "outline", when: PANEL, options: { width, ribbon: "0.09r" } },
  ];
}
