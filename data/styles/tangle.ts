import type { Condition, Grammar } from "../../lib/procedural/grammar.ts";
import { FIELD, PATCH, RIBBON, WHOLE } from "./common.ts";
import { between, oneOf } from "./variations.ts";

const PANEL: Condition = { ...FIELD, size: [1.6, 16] };

/** Ink on porcelain: wavy panels, each filled with stripes, checks, pebbles or dots, and a few touches of red. */
export const tangle: Grammar = {
  palette: "ink",
  colors: {
    ground: "keep",
    core: "keep",
    cell: "keep",
    outline: [1],
    band: [0, 1],
    ray: [0, 1],
    tile: [0, 1],
    frame: [0, 1],
    dot: [1, 0],
    petal: [0],
    vein: [1],
    heart: [2],
    bud: [0],
    scallop: [1],
    hem: [0, 1],
    star: [1],
  },
  rules: [
    {
      macro: "cells",
      when: WHOLE,
      options: { spacing: between("14%", "17%"), seed: between(0, 9999) },
      perturb: { gain: "13%", frequency: 9 },
      group: { cell: "apart" },
    },
    {
      macro: "bands",
      when: { level: [0, 0], shape: "closed", size: [1, 9] },
      options: { width: "2%" },
      group: { band: 2 },
    },
    { macro: "outline", when: { tag: "cell", level: [1, 1], size: [1, null] }, options: { width: "0.32%" } },

    { macro: "rest", weight: 0.5, when: { ...PANEL, level: [1, null] } },
    {
      macro: "bands",
      weight: 3,
      when: PANEL,
      options: { width: between("1%", "1.4%"), shell: true },
      group: { band: 2 },
    },
    {
      macro: "frames",
      weight: 2,
      when: { ...PANEL, size: [3, 16] },
      options: { count: oneOf([4, 6]) },
      group: { frame: 2 },
      colors: { core: [2, 0] },
    },
    {
      macro: "sunburst",
      weight: 2.5,
      when: { ...PANEL, shape: "disc" },
      options: { count: oneOf([20, 28]) },
      group: { ray: 2 },
    },
    {
      macro: "grid",
      weight: 2,
      when: { ...PANEL, shape: ["disc", "quad", "ring"], size: [3.5, 16] },
      options: { rows: 4 },
      group: { tile: "checker" },
    },
    { macro: "polkaDots", weight: 2, when: PANEL, options: { spacing: "2.5%", fill: between(0.35, 0.55) } },
    { macro: "cells", weight: 2, when: { ...PANEL, size: [3, 16] }, options: { spacing: "3.6%" } },
    {
      macro: "petals",
      weight: 3,
      when: { ...PATCH, size: [3.5, 16] },
      options: { count: oneOf([8, 12]), layers: 2 },
      colors: { ground: [1] },
    },
    {
      macro: "lace",
      weight: 2,
      when: { ...PANEL, size: [3.5, 16] },
      options: { radius: "1.7%", layers: 3 },
      group: { hem: "index" },
    },
    { macro: "sunburst", when: { ...RIBBON, tag: "start", loops: [2, 4] }, group: { ray: 2 } },

    {
      macro: "flower",
      when: { tag: "cell", level: [2, null], size: [0.6, 3] },
      options: { count: 1, layers: 1, fill: 0.8 },
      colors: { ground: [1] },
    },
    {
      macro: "polkaDots",
      when: { tag: "ground", after: "lace", size: [1.6, null] },
      options: { count: 1, fill: 0.5 },
      colors: { dot: [2] },
    },
  ],
  relief: [
    { when: { tag: ["heart", "bud"] }, height: "0.3r", most: "0.35%", profile: "dome" },
  ],
};
