import type { Grammar } from "../../lib/procedural/grammar.ts";
import { FIELD, FORKED, FRIEZE, PART, PATCH, RIBBON, TILE, WHOLE } from "./common.ts";
import { between, oneOf } from "./variations.ts";

const either = oneOf([true, false]);

/** Tin-glazed pottery: friezes of petals, medallions and scallops between narrow borders. */
export const majolica: Grammar = {
  palette: "majolica",
  accents: 3,
  colors: {
    ground: "keep",
    core: "keep",
    trim: [1, 1, 2],
    band: [0, 0, 0, 1, 0, 2],
    ribbon: [2, 1, 0, 3],
    outline: [1, 0],
    petal: [1, 0, 3],
    vein: [2, 0, 3],
    heart: [2, 3, 1],
    dot: [1, 0, 3],
    ray: [0, 1, 0, 2],
    tile: [0, 1],
    tooth: [0, 1, 2, 3],
    star: [1, 0, 2],
    scallop: [2, 3, 0],
    hem: [1, 0],
    bud: [2, 3, 0],
    halo: [1, 0, 4],
    frame: [1, 2, 0],
  },
  rules: [
    {
      macro: "bands",
      when: WHOLE,
      options: {
        width: between("8.5%", "11.5%"),
        ribbon: between("2.4%", "3.2%"),
        trim: "0.5%",
        swell: between(0.1, 0.5),
      },
      group: { band: "index", ribbon: 2 },
    },
    { macro: "bands", when: PART, options: { width: "4.5%", trim: "0.5%" }, group: { band: 2 } },

    { macro: "rest", weight: 1, when: { ...FIELD, level: [1, null], area: [null, 0.1] } },
    {
      macro: "petals",
      weight: 3,
      when: FORKED,
      options: { layers: 2, flip: either, aspect: between(1.8, 2.6) },
    },
    { macro: "petals", weight: 1.5, when: FORKED, options: { layers: 2, flip: either, aspect: 1.2, fill: 0.78 } },
    {
      macro: "polkaDots",
      weight: 3,
      when: { ...FORKED, size: [3.6, 10] },
      options: { spacing: "2r", fill: 0.84 },
      colors: { dot: [1, 0] },
    },
    { macro: "sunburst", weight: 2, when: { ...FORKED, size: [3.2, 10] }, options: { aspect: 1 }, group: { ray: 2 } },
    { macro: "lace", weight: 2, when: { ...FORKED, size: [3.2, 10] }, options: { radius: "0.5r", layers: 2 } },
    { macro: "flower", weight: 1.5, when: FORKED, options: { layers: 3, fill: 0.72 }, group: { halo: "index" } },
    { macro: "zigzag", weight: 1.2, when: FRIEZE, options: { aspect: between(1, 1.5) }, group: { tooth: 2 } },
    { macro: "grid", weight: 0.8, when: FRIEZE, options: { rows: oneOf([3, 4]) }, group: { tile: "checker" } },
    { macro: "polkaDots", weight: 0.7, when: FIELD, options: { spacing: "3.2%", fill: 0.4 } },
    { macro: "lace", weight: 0.3, when: FIELD, options: { radius: "1.6%", layers: 2 } },
    { macro: "petals", weight: 8, when: PATCH, options: { count: oneOf([8, 10, 12]), layers: 2 } },
    { macro: "sunburst", weight: 3, when: { ...PATCH, shape: "disc" }, options: { count: 16 }, group: { ray: 2 } },

    { macro: "rest", weight: 0.8, when: RIBBON },
    { macro: "polkaDots", weight: 3, when: RIBBON, options: { spacing: "2.1r", fill: 0.58 } },
    {
      macro: "sunburst",
      weight: 2,
      when: { ...RIBBON, loops: [2, 4] },
      options: { aspect: oneOf([1.2, 2.2]) },
      group: { ray: 2 },
    },
    { macro: "zigzag", weight: 2, when: { ...RIBBON, shape: ["ring", "quad"] }, group: { tooth: 2 } },

    { macro: "rest", weight: 1e6, when: { tag: "core" } },
    { macro: "petals", weight: 5, when: TILE, options: { count: oneOf([6, 8]) } },
    { macro: "zigzag", weight: 1.5, when: TILE, options: { count: oneOf([6, 8]) } },
    { macro: "frames", weight: 1, when: TILE, options: { count: 2 }, group: { frame: 2 } },
    {
      macro: "outline",
      when: { tag: "tooth", size: [2.4, null] },
      options: { width: "0.6%" },
      colors: { outline: "keep", core: [2, 3, 0] },
    },
    {
      macro: "polkaDots",
      when: { tag: "ground", after: "lace", size: [1.8, null] },
      options: { spacing: "1.7r", fill: 0.45 },
    },
    {
      macro: "polkaDots",
      when: { tag: "star", size: [1.2, null] },
      options: { count: 1, fill: 0.55 },
      colors: { dot: [2, 3, 0] },
    },
  ],
  relief: [
    { when: { tag: ["dot", "heart", "bud"], size: [null, 2.2] }, height: "0.35r", most: "0.4%", profile: "dome" },
  ],
};
