import type { Grammar, Rule } from "../../lib/procedural/grammar.ts";
import { banding, beautySpots, BELLY, BROAD, framing, FRIEZE, MINOR, otherwise, PATCH, RIBBON } from "./common.ts";
import { between, oneOf } from "./variations.ts";

const ON_CLAY: Partial<Rule> = { colors: { ground: 0 } };
const BEASTS = {
  drawing: oneOf([["ibex", "palmette"], ["dolphin", "palmette"], ["ibex", "palmette", "dolphin"]]),
  filler: "rosette",
  largest: between("24%", "30%"),
  smallest: "3.6%",
  fill: 0.94,
};

/** Black-figure pottery: goats, dolphins and palmettes in black on red clay, between keys, waves and rays. */
export const greek: Grammar = {
  palette: "attic",
  colors: { ground: "keep", core: "keep", part: 1, belly: 0, band: 1, ribbon: 0, trim: 1, outline: 1, figure: 1 },
  rules: [
    ...banding("0.5%"),
    ...framing("1.1%"),

    {
      macro: "frieze",
      weight: 1500,
      when: BELLY,
      options: { drawing: oneOf(["ibex", "anthemion", "ibex", "dolphin"]) },
    },
    { macro: "emblems", when: BROAD, options: BEASTS, ...ON_CLAY },
    {
      macro: "emblems",
      when: { ...PATCH, tag: "core" },
      options: { drawing: oneOf(["rosette", "palmette"]), count: 1 },
      ...ON_CLAY,
    },
    ...otherwise({ macro: "emblems", options: { ...BEASTS, drawing: "palmette" }, ...ON_CLAY }),
    ...beautySpots("rosette"),

    {
      macro: "emblems",
      when: { ...PATCH, tag: "band" },
      options: { drawing: "rosette", count: 1, fill: 0.8 },
      colors: { figure: 0 },
    },

    // What rests is glazed black.
    { macro: "rest", weight: 1.5, when: { ...MINOR, area: [null, 0.08] } },
    { macro: "frieze", weight: 3, when: { ...FRIEZE, size: [3, 13] }, options: { drawing: "anthemion" }, ...ON_CLAY },
    { macro: "frieze", weight: 3, when: { ...FRIEZE, size: [1.9, 3.5] }, options: { drawing: "greekKey" }, ...ON_CLAY },
    {
      macro: "frieze",
      weight: 2,
      when: { ...FRIEZE, size: [1.9, 6] },
      options: { drawing: oneOf(["rays", "tongues"]) },
      ...ON_CLAY,
    },
    {
      macro: "frieze",
      when: { ...FRIEZE, size: [1.9, 4] },
      options: { drawing: oneOf(["waves", "laurel"]) },
      ...ON_CLAY,
    },

    { macro: "frieze", weight: 6, when: RIBBON, options: { drawing: "greekKey" }, ...ON_CLAY },
    { macro: "frieze", when: RIBBON, options: { drawing: oneOf(["waves", "tongues", "laurel"]) }, ...ON_CLAY },
  ],
  regions: [150, 6000],
};
