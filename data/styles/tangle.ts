import { between, oneOf } from "../../lib/pattern/language/varying.ts";
import type { Grammar } from "../../lib/procedural/grammar.ts";
import { band, patch, WHOLE } from "./common.ts";

const PANEL = { tag: "core", level: [2, 2] } as const;

/** Ink on porcelain: outlined panels, each filled with stripes, checks, rings or dots. */
export const tangle: Grammar = {
  palette: "ink",
  depth: 4,
  perturb: { gain: "1.2%", frequency: 16 },
  colors: {
    ground: "keep",
    core: "keep",
    cell: "keep",
    band: "keep",
    outline: [1],
    trim: [1],
    ray: [0, 1],
    tile: [0, 1],
    frame: [1, 0],
    dot: [1, 0, 2],
    petal: [1],
    halo: [0],
    heart: [2],
    scallop: [1, 0],
  },
  rules: [
    { macro: "cells", when: WHOLE, options: { count: between(22, 36), seed: between(0, 9999) } },
    { macro: "outline", weight: 1000, when: { tag: "cell" }, options: { width: "0.4%" }, group: { core: 6 } },
    { macro: "rest", weight: 1, when: { level: [2, null] } },
    {
      macro: "frames",
      weight: 3,
      when: { ...PANEL, size: [6, null] },
      options: { count: oneOf([4, 6]) },
      group: { frame: 2 },
    },
    { macro: "sunburst", weight: 3, when: { ...PANEL, size: [5, null] }, options: { aspect: 2.6 }, group: { ray: 2 } },
    {
      macro: "grid",
      weight: 2,
      when: { ...PANEL, shape: ["disc", "quad", "ring"], size: [8, null] },
      options: { rows: 3 },
      group: { tile: "checker" },
    },
    {
      macro: "polkaDots",
      weight: 3,
      when: { ...PANEL, size: [4, null] },
      options: { spacing: between("2.8%", "3.6%"), fill: between(0.45, 0.62) },
    },
    { macro: "lace", weight: 2, when: { ...PANEL, size: [6, null] }, options: { radius: "0.26r" } },
    { macro: "flower", weight: 2, when: { ...patch(7), ...PANEL }, options: { layers: 1 } },
    { macro: "sunburst", weight: 3, when: band(3), options: { aspect: 3 }, group: { ray: 2 } },
    { macro: "polkaDots", weight: 6, when: { ...patch(5), tag: "ground" }, options: { count: 1, fill: 0.55 } },
  ],
  relief: [{ when: { tag: "dot" }, height: "0.25r", most: "0.3%", profile: "dome" }],
};
