import type { Grammar } from "../../lib/procedural/grammar.ts";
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
} from "./common.ts";
import { between, oneOf } from "./variations.ts";

const MOSAIC = { drawing: "zellige", size: between("11%", "15%") };
const STARS = { drawing: "starMedallion", filler: "star", largest: between("15%", "20%"), smallest: "3%", fill: 1 };

/** Cut-tile mosaic: stars and rosettes within pale straps, between chains of stars and stepped borders. */
export const tilework: Grammar = {
  palette: "zellige",
  accents: 4,
  inks: { porcelain: 0, midnight: 1, saffron: 2, coral: 3, lagoon: 4, cobalt: 5 },
  colors: {
    ground: "keep",
    core: "keep",
    part: [4, 2],
    belly: 0,
    band: [4, 2, 5],
    ribbon: [0, 0, 2],
    trim: 1,
    outline: 1,
    figure: [1, 4, 0],
  },
  rules: [
    ...banding("0.6%"),
    ...framing("0.6%"),

    { macro: "tiling", weight: 1500, when: BELLY, options: MOSAIC },
    { macro: "frieze", weight: 400, when: BELLY, options: { drawing: "starMedallion" }, colors: { ground: [4, 5] } },
    { macro: "tiling", weight: 30, when: { ...FLAT, size: [3, null] }, options: MOSAIC },
    // No tiling fits a rounded body, so that is paved with polygons, each round a rosette.
    {
      macro: "cells",
      weight: 0.2,
      when: BROAD,
      options: { spacing: between("11%", "13%"), seed: between(0, 9999) },
      colors: { cell: [4, 5] },
    },
    { macro: "outline", when: { tag: "cell", size: [1, null] }, options: { width: "0.35%" }, colors: { outline: 0 } },
    {
      macro: "emblems",
      weight: 1e6,
      when: { tag: "core", level: [3, 3], size: [1.5, null] },
      options: { ...STARS, count: 1 },
      colors: { figure: 2 },
    },
    { macro: "emblems", when: PATCH, options: { ...STARS, count: 1 } },
    ...otherwise({ macro: "emblems", options: STARS, colors: { ground: [4, 5], figure: [2, 0] } }),
    ...beautySpots("star"),

    { macro: "rest", weight: 0.6, when: MINOR },
    { macro: "frieze", weight: 3, when: { ...FRIEZE, size: [1.9, 5] }, options: { drawing: "starChain" } },
    { macro: "tiling", weight: 2, when: { ...FRIEZE, size: [4, 13] }, options: MOSAIC },
    {
      macro: "frieze",
      when: { ...FRIEZE, size: [1.9, 5] },
      options: { drawing: "starAndCross" },
      colors: { ground: 0, figure: [4, 5] },
    },
    {
      macro: "frieze",
      when: { ...LONG_FRIEZE, size: [1.9, 3.5] },
      options: { drawing: "merlons" },
      colors: { ground: 0 },
    },

    { macro: "frieze", when: RIBBON, options: { drawing: oneOf(["merlons", "chevrons", "star"]) } },
  ],
  regions: [150, 6000],
};
