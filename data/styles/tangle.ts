import type { Condition, Grammar } from "../../lib/procedural/grammar.ts";
import {
  beautySpots,
  BODY,
  FIELD,
  LAST_RESORT,
  LIMB,
  PANEL,
  PATCH,
  PLAIN,
  POT,
  SHEET,
  TOUCHING_LIMB,
  WHOLE,
} from "./common.ts";
import { between, oneOf } from "./variations.ts";

const ROOM: Condition = { ...FIELD, tag: "core", size: [1.6, null] };
const ROUND: Condition = { ...ROOM, loops: [1, 1], thinness: [null, 3] };
const WAVY = {
  macro: "cells",
  options: { spacing: between("14%", "17%"), seed: between(0, 9999) },
  perturb: { gain: "13%", frequency: 9 },
  group: { cell: "apart" },
} as const;
const FRAMED = {
  macro: "outline",
  weight: 1e3,
  options: { width: "0.32%", ribbon: "0.9%" },
  group: { core: "apart" },
} as const;
const RINGS = { macro: "registers", options: { width: between("1.4%", "2.4%") }, group: { band: 2 } } as const;

/** Ink on porcelain: wavy panels, each filled with stripes, checks, scales, pebbles or dots, and a few touches of red. */
export const tangle: Grammar = {
  palette: "ink",
  colors: {
    ground: "keep",
    core: "keep",
    cell: "keep",
    belly: "keep",
    ribbon: "keep",
    part: [1, 2],
    outline: 1,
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
    figure: 1,
  },
  rules: [
    { ...WAVY, when: { ...WHOLE, area: [0.13, null], size: [4.5, null], intricacy: [null, 0.7] } },
    { ...WAVY, weight: 0.01, when: WHOLE },
    {
      macro: "registers",
      weight: 1e3,
      when: POT,
      options: { belly: between("34%", "40%"), width: "1.6%" },
      group: { band: 2 },
    },
    { ...WAVY, when: { tag: "belly" } },
    ...PLAIN,
    { ...RINGS, when: LIMB },
    { ...RINGS, weight: 1e3, when: TOUCHING_LIMB },
    ...beautySpots("rosette", { figure: 2 }),
    {
      macro: "registers",
      weight: LAST_RESORT,
      when: { level: [0, 0], except: "face", size: [1, null], intricacy: [null, 0.7] },
      options: { width: "2%" },
      group: { band: 2 },
    },
    { macro: "outline", weight: 0.1, when: BODY, options: { width: "0.32%" } },
    { ...FRAMED, when: { ...PANEL, size: [1, null] } },
    { ...FRAMED, when: { level: [0, 0], tag: "surround", size: [3.5, null] } },
    { ...FRAMED, when: SHEET },
    { ...WAVY, weight: 1e3, when: { tag: "core", level: [1, 1], area: [0.09, null], size: [6, null] } },
    { macro: "outline", when: { tag: "cell", level: [1, 1], size: [1, null] }, options: { width: "0.32%" } },
    {
      macro: "outline",
      weight: 1e3,
      when: { tag: "cell", level: [2, 2], size: [2.6, null] },
      options: { width: "0.32%" },
    },

    { macro: "rest", weight: 0.2, when: { ...ROOM, area: [null, 0.006] } },
    {
      macro: "bands",
      weight: 3,
      when: ROOM,
      options: { width: between("1%", "1.4%"), shell: true },
      group: { band: 2 },
    },
    {
      macro: "frames",
      weight: 2,
      when: { ...ROOM, size: [3, null] },
      options: { count: oneOf([4, 6]) },
      group: { frame: 2 },
      colors: { core: [2, 0] },
    },
    {
      macro: "sunburst",
      weight: 2.5,
      when: { ...ROUND, shape: "disc" },
      options: { count: oneOf([20, 28]) },
      group: { ray: 2 },
    },
    { macro: "grid", weight: 2, when: { ...ROUND, size: [3.5, 16] }, options: { rows: 4 }, group: { tile: "checker" } },
    {
      macro: "emblems",
      weight: 2,
      when: ROOM,
      options: { drawing: "beads", largest: "3.4%", smallest: "1.2%", fill: 0.8 },
    },
    { macro: "cells", weight: 1.5, when: { ...ROOM, size: [3, 16] }, options: { spacing: "3.6%" } },
    {
      macro: "tiling",
      weight: 3,
      when: { ...ROOM, flatness: [0.72, 1] },
      options: { drawing: oneOf(["scales", "hexagons"]), size: "4%" },
    },
    {
      macro: "petals",
      weight: 3,
      when: { ...PATCH, tag: "core", size: [3.5, 16] },
      options: { count: oneOf([8, 12]), layers: 2 },
      colors: { ground: [1] },
    },
    {
      macro: "lace",
      weight: 2,
      when: { ...ROOM, size: [3.5, 16], thinness: [null, 2.2] },
      options: { radius: "1.7%", layers: 3 },
      group: { hem: "index" },
    },

    {
      macro: "flower",
      when: { tag: "cell", level: [2, null], size: [0.6, 3] },
      options: { count: 1, layers: 1, fill: 0.8 },
      colors: { ground: [1] },
    },
    {
      macro: "emblems",
      when: { tag: "ground", after: "lace", size: [1.6, null] },
      options: { drawing: "rosette", count: 1 },
      colors: { figure: 2 },
    },
  ],
  relief: [{ when: { tag: ["heart", "bud"] }, height: "0.3r", most: "0.35%", profile: "dome" }],
  regions: [150, 3000],
};
