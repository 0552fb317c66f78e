import type { Condition, Grammar, Rule } from "../../lib/procedural/grammar.ts";
import { banding, beautySpots, BELLY, BROAD, framing, FRIEZE, MINOR, otherwise, PATCH, RIBBON } from "./common.ts";
import { between, oneOf } from "./variations.ts";

const ON_WHITE: Partial<Rule> = { colors: { ground: 0 } };
/** Flowers left white in a blue ground. */
const ON_BLUE: Partial<Rule> = {
  colors: { ground: 1, stem: 2, berry: 0 },
  inks: { cobalt: 0, jade: 2, turquoise: 3, porcelain: 1 },
};

/** A broad field that is no collar, which would be too narrow for scrolls. */
const MEADOW: Condition = { ...BROAD, tag: "core" };

const VINES = {
  spacing: between("4%", "4.8%"),
  leaf: "sazLeaf",
  flower: ["carnation", "blossom", "tulip"],
  seed: between(0, 9999),
};
const GARDEN = {
  drawing: "bouquet",
  filler: ["carnation", "tulip", "blossom"],
  largest: "30%",
  smallest: "3.6%",
  fill: 0.98,
};

/** Ottoman pottery from Iznik: tulips, carnations and saz leaves on winding stems, in blue, green and red on white. */
export const iznik: Grammar = {
  palette: "iznik",
  inks: { porcelain: 0, cobalt: 1, turquoise: 2, ruby: 3, jade: 4 },
  colors: {
    ground: "keep",
    core: "keep",
    part: [2, 1],
    belly: 0,
    band: [2, 3, 4],
    ribbon: [2, 3],
    trim: 1,
    outline: 1,
    figure: [0, 1],
    stem: 4,
    berry: 3,
  },
  rules: [
    ...banding("0.5%"),
    ...framing("0.5%"),

    { macro: "frieze", weight: 1500, when: BELLY, options: { drawing: "flowerBed" }, ...ON_WHITE },
    { macro: "vines", weight: 750, when: BELLY, options: VINES, ...ON_WHITE },
    { macro: "vines", weight: 3, when: MEADOW, options: VINES, ...ON_WHITE },
    { macro: "vines", weight: 1, when: { ...MEADOW, flatness: [0, 0.5] }, options: VINES, ...ON_BLUE },
    { macro: "emblems", weight: 0.6, when: MEADOW, options: GARDEN, ...ON_WHITE },
    {
      macro: "emblems",
      weight: 3,
      when: { ...PATCH, size: [6, 16] },
      options: { drawing: "bouquet", count: 1, fill: 0.96 },
      ...ON_WHITE,
    },
    { macro: "emblems", when: { ...PATCH, size: [2, 6] }, options: { drawing: "blossom", count: 1 }, ...ON_WHITE },
    ...otherwise({ macro: "emblems", options: GARDEN, ...ON_WHITE }),
    ...beautySpots("blossom"),

    { macro: "rest", weight: 0.6, when: MINOR },
    { macro: "frieze", weight: 3, when: { ...FRIEZE, size: [4, 13] }, options: { drawing: "flowerBed" }, ...ON_WHITE },
    { macro: "frieze", weight: 1.5, when: { ...FRIEZE, size: [1.9, 6] }, options: { drawing: "garland" }, ...ON_WHITE },
    { macro: "frieze", weight: 3, when: { ...FRIEZE, size: [1.9, 6] }, options: { drawing: "garland" }, ...ON_BLUE },
    {
      macro: "frieze",
      when: { ...FRIEZE, size: [1.9, 3.5] },
      options: { drawing: "trefoils" },
      colors: { ground: 0, figure: [1, 3] },
    },
    {
      macro: "tiling",
      weight: 1.5,
      when: { ...FRIEZE, size: [1.9, 6] },
      options: { drawing: "scales", size: "3.4%" },
      colors: { ground: 0, figure: [4, 2, 1] },
    },

    { macro: "frieze", when: RIBBON, options: { drawing: oneOf(["trefoils", "chevrons", "beads", "laurel"]) } },
  ],
  regions: [150, 6000],
};
