import type { Grammar, Rule } from "../../lib/procedural/grammar.ts";
import {
  banding,
  beautySpots,
  BELLY,
  BROAD,
  FLAT,
  framing,
  FRIEZE,
  LONG_FRIEZE,
  MINOR,
  otherwise,
  PATCH,
  RIBBON,
  TILE,
} from "./common.ts";
import { between, oneOf } from "./variations.ts";

const ON_WHITE: Partial<Rule> = { colors: { ground: 0, figure: [1, 3] } };
const ORCHARD = {
  drawing: oneOf([["lemons"], ["medallion"], ["lemons", "medallion"]]),
  filler: "blossom",
  largest: between("20%", "26%"),
  smallest: "4.2%",
};

/** Tin-glazed pottery: lemons, medallions and scrolls between friezes of petals and narrow borders. */
export const majolica: Grammar = {
  palette: "majolica",
  accents: 4,
  inks: { ivory: 0, porcelain: 0, cobalt: 1, saffron: 2, ruby: 2, jade: 3, coral: 4 },
  colors: {
    ground: "keep",
    core: "keep",
    part: 2,
    belly: 0,
    trim: 1,
    outline: 1,
    band: [2, 1, 3],
    ribbon: [2, 0, 3],
    figure: [1, 0, 2],
    ray: [0, 1, 0, 2],
    tile: [0, 1],
    tooth: [0, 1, 2, 3],
    dot: [1, 0, 3],
  },
  rules: [
    ...banding("0.5%"),
    ...framing("0.5%"),

    {
      macro: "frieze",
      weight: 1500,
      when: BELLY,
      options: { drawing: oneOf(["lemons", "medallion", "lemons", "garland"]) },
      ...ON_WHITE,
    },
    { macro: "emblems", when: BROAD, options: ORCHARD, ...ON_WHITE },
    {
      macro: "tiling",
      weight: 0.6,
      when: { ...FLAT, size: [2.5, 9] },
      options: { drawing: "scales", size: "4.5%" },
      colors: { ground: 0, figure: [1, 3, 2] },
    },
    { macro: "emblems", weight: 2, when: PATCH, options: { drawing: "medallion", count: 1, fill: 0.94 }, ...ON_WHITE },
    ...otherwise({ macro: "emblems", options: { ...ORCHARD, smallest: "3.2%" }, ...ON_WHITE }),
    ...beautySpots("blossom"),

    { macro: "rest", weight: 0.6, when: MINOR },
    {
      macro: "frieze",
      weight: 3,
      when: FRIEZE,
      options: { drawing: "gadroons", flip: oneOf([true, false]) },
      ...ON_WHITE,
    },
    {
      macro: "frieze",
      weight: 2,
      when: { ...FRIEZE, size: [3.2, 13] },
      options: { drawing: "medallion" },
      ...ON_WHITE,
    },
    {
      macro: "frieze",
      weight: 2,
      when: { ...FRIEZE, size: [2.6, 6] },
      options: { drawing: "scroll" },
      colors: { ground: [1, 2], figure: [0, 1] },
    },
    { macro: "frieze", when: { ...FRIEZE, size: [3.2, 6] }, options: { drawing: "garland" }, ...ON_WHITE },
    { macro: "sunburst", when: { ...LONG_FRIEZE, size: [3, 6] }, options: { aspect: 1 }, group: { ray: 2 } },
    { macro: "zigzag", when: { ...FRIEZE, size: [1.9, 5] }, options: { aspect: between(1, 1.5) }, group: { tooth: 2 } },
    {
      macro: "grid",
      weight: 0.8,
      when: { ...FRIEZE, size: [1.9, 5] },
      options: { rows: 3 },
      group: { tile: "checker" },
    },

    { macro: "rest", weight: 0.5, when: RIBBON },
    { macro: "frieze", weight: 2, when: RIBBON, options: { drawing: "beads" } },
    {
      macro: "frieze",
      weight: 3,
      when: RIBBON,
      options: { drawing: oneOf(["rays", "chevrons", "merlons"]) },
    },

    { macro: "emblems", when: { ...TILE, tag: "ray" }, options: { drawing: oneOf(["rosette", "star"]), count: 1 } },
  ],
  relief: [{ when: { tag: "outline" }, height: "0.6r", most: "0.2%", edge: "0.3%" }],
  regions: [150, 6000],
};
