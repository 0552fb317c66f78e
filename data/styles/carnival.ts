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

const GILT: Partial<Rule> = { colors: { ground: [1, 3, 4], figure: 2 } };
const HERALDRY = {
  drawing: oneOf([["fleurDeLis"], ["fleurDeLis", "rosette"], ["palmette"]]),
  filler: "star",
  largest: between("13%", "17%"),
  smallest: "3.6%",
};

/** A Venetian mask: enamel panels set in raised gold, with harlequin checks, lilies, scrolls, lace and pearls. */
export const carnival: Grammar = {
  palette: "carnival",
  accents: 3,
  colors: {
    ground: "keep",
    core: [1, 3, 4],
    part: [2, 3],
    trim: 2,
    outline: 2,
    scallop: 2,
    figure: 2,
    petal: [2, 0],
    vein: [3, 4],
    heart: [3, 4, 0],
    ribbon: [1, 3],
    band: [1, 3, 0, 4],
    belly: [1, 3, 4],
    tile: [1, 0, 3],
    ray: [1, 3, 0, 4],
  },
  rules: [
    ...banding("0.7%"),
    ...framing("0.7%"),

    { macro: "frieze", weight: 1000, when: BELLY, options: { drawing: oneOf(["fleurDeLis", "scroll"]) }, ...GILT },
    {
      macro: "tiling",
      weight: 1000,
      when: BELLY,
      options: { drawing: "harlequin", size: "10%" },
      colors: { ground: 2 },
    },
    { macro: "tiling", weight: 1.5, when: FLAT, options: { drawing: "harlequin", size: "11%" }, colors: { ground: 2 } },
    { macro: "emblems", when: BROAD, options: HERALDRY },
    { macro: "petals", weight: 2, when: PATCH, options: { count: oneOf([8, 10]), layers: 2 } },
    ...otherwise({ macro: "emblems", options: HERALDRY, ...GILT }),
    ...beautySpots("star"),

    { macro: "rest", weight: 0.6, when: MINOR },
    { macro: "tiling", weight: 3, when: FRIEZE, options: { drawing: "harlequin", size: "7%" }, colors: { ground: 2 } },
    { macro: "frieze", weight: 3, when: { ...FRIEZE, size: [1.9, 6] }, options: { drawing: "scroll" }, ...GILT },
    {
      macro: "sunburst",
      weight: 3,
      when: { ...LONG_FRIEZE, size: [2.6, 8] },
      options: { aspect: 1 },
      group: { ray: 2 },
    },
    { macro: "frieze", weight: 2, when: { ...FRIEZE, size: [1.9, 4] }, options: { drawing: "trefoils" }, ...GILT },
    { macro: "lace", when: { ...FRIEZE, size: [3, 8] }, options: { radius: "1.25%" } },

    { macro: "frieze", when: RIBBON, options: { drawing: "beads" }, colors: { figure: 0 } },
    {
      macro: "emblems",
      when: { ...TILE, tag: "ray" },
      options: { drawing: oneOf(["star", "fleurDeLis"]), count: 1, fill: 0.8 },
    },
    {
      macro: "emblems",
      when: { tag: "ground", after: "lace", size: [1.5, null] },
      options: { drawing: "star", smallest: "1.2r" },
    },
  ],
  inks: { midnight: 1, ruby: 3, ivory: 0 },
  relief: [
    { when: { tag: ["trim", "outline"] }, height: "0.55r", most: "0.25%", edge: "0.3%" },
    { when: { tag: ["heart", "dot"] }, height: "0.7r", most: "0.9%", profile: "dome" },
    { when: { tag: ["petal", "scallop"] }, height: "0.4r", most: "0.35%", profile: "dome" },
    {
      when: { tag: "figure", after: ["frieze", "emblems"] },
      height: "0.6r",
      most: "0.45%",
      profile: "dome",
      edge: "0.35%",
    },
  ],
  regions: [150, 3000],
};
