import { between, oneOf } from "../../lib/pattern/language/varying.ts";
import type { Grammar } from "../../lib/procedural/grammar.ts";
import { band, banded, field, patch, WHOLE } from "./common.ts";

/** A Venetian mask: enamel panels in raised gold, with harlequin checks, lace and jewels. */
export const carnival: Grammar = {
  palette: "carnival",
  colors: {
    ground: "keep",
    core: "keep",
    trim: [2],
    outline: [2],
    scallop: [2, 0],
    heart: [2],
    dot: [2, 0],
    cell: [0, 1, 3, 4],
    band: [0, 1, 3, 4, 5],
    tile: [0, 1, 3, 5],
    ray: [0, 1, 3, 4],
  },
  rules: [
    ...banded(0.5, 0.12, [4, 5]),
    {
      macro: "cells",
      weight: 1.4,
      when: WHOLE,
      options: { count: between(12, 20), seed: between(0, 9999) },
      group: { cell: 4 },
    },
    { macro: "outline", weight: 1000, when: { tag: "cell" }, options: { width: "0.55%" } },
    { macro: "rest", weight: 1.5, when: { level: [1, null] } },
    { macro: "grid", weight: 2.5, when: band(6), options: { rows: oneOf([2, 3]) }, group: { tile: "checker" } },
    { macro: "sunburst", weight: 2, when: band(6), options: { aspect: oneOf([1, 2.2]) }, group: { ray: 2 } },
    { macro: "polkaDots", weight: 1.5, when: band(2.5, 10), options: { spacing: "1.8r", fill: 0.55 } },
    {
      macro: "lace",
      weight: 2.5,
      when: { tag: ["core", "band"], level: [1, null], size: [7, null] },
      options: { radius: "1.6%" },
    },
    { macro: "polkaDots", weight: 1.5, when: field(9), options: { spacing: "4%", fill: 0.33 } },
    { macro: "polkaDots", weight: 1.5, when: { ...patch(10), tag: "core" }, options: { spacing: "3.6%", fill: 0.33 } },
    { macro: "sunburst", weight: 2.5, when: { ...patch(9), tag: ["core", "band"], shape: "disc" }, group: { ray: 2 } },
    { macro: "flower", weight: 3.5, when: patch(9), options: { count: oneOf([5, 6]), layers: 1 } },
    {
      macro: "outline",
      weight: 2,
      when: { tag: ["ray", "tile"], size: [5, null], level: [2, 2] },
      options: { width: "0.35%" },
    },
    {
      macro: "polkaDots",
      weight: 2.5,
      when: { ...patch(4), tag: ["tile", "core", "ground"] },
      options: { count: 1, fill: 0.42 },
    },
  ],
  relief: [
    { when: { tag: "trim" }, height: "0.6r", most: "0.6%", profile: "dome" },
    { when: { tag: ["dot", "heart"] }, height: "0.55r", most: "1%", profile: "dome" },
    { when: { tag: ["petal", "scallop"] }, height: "0.3r", most: "0.5%", profile: "dome" },
    { when: { tag: "core", size: [4, null] }, height: "-0.3%", width: "0.7%", profile: "plateau" },
  ],
};
