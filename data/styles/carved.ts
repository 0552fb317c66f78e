import type { Grammar, Rule } from "../../lib/procedural/grammar.ts";
import { banding, BELLY, BROAD, framing, FRIEZE, LONG_FRIEZE, MINOR, otherwise, PATCH, RIBBON } from "./common.ts";
import { between, oneOf } from "./variations.ts";

const FOLIAGE = {
  drawing: oneOf(["palmette", "rosette", "fleurDeLis"]),
  filler: "rosette",
  largest: between("17%", "22%"),
  smallest: "5%",
  fill: 0.96,
};
const PALE: Partial<Rule> = { colors: { figure: 2 } };

/** Carved wood: gadroons, beads, plaits, palmettes and rosettes. What stands proud is pale, and what is cut away dark. */
export const carved: Grammar = {
  palette: "wood",
  colors: {
    ground: 1,
    figure: 0,
    part: 3,
    band: "keep",
    belly: "keep",
    ribbon: "keep",
    core: "keep",
    ray: [0, 2],
    tile: [0, 2],
    cell: "keep",
    petal: "keep",
    trim: 3,
    outline: 3,
    heart: 2,
  },
  rules: [
    ...banding("0.8%"),
    ...framing("0.8%"),

    { macro: "frieze", weight: 1000, when: BELLY, options: { drawing: oneOf(["anthemion", "rosette", "palmette"]) } },
    { macro: "petals", weight: 500, when: { ...BELLY, loops: [2, 2] }, options: { aspect: 3 } },
    { macro: "emblems", when: BROAD, options: FOLIAGE },
    { macro: "petals", weight: 3, when: PATCH, options: { count: oneOf([8, 12]) } },
    ...otherwise({ macro: "emblems", options: { ...FOLIAGE, smallest: "3.6%" } }),

    { macro: "rest", weight: 0.8, when: MINOR },
    { macro: "petals", weight: 2, when: FRIEZE, options: { flip: oneOf([true, false]), aspect: between(1.6, 2.4) } },
    { macro: "sunburst", weight: 2.5, when: FRIEZE, options: { aspect: between(3, 4) }, group: { ray: 2 } },
    { macro: "frieze", weight: 2, when: { ...LONG_FRIEZE, size: [3.2, 8] }, options: { drawing: "rosette" } },
    { macro: "grid", weight: 1.5, when: LONG_FRIEZE, options: { rows: 2 }, group: { tile: "checker" } },
    {
      macro: "frieze",
      weight: 3,
      when: { ...FRIEZE, size: [2.4, 6] },
      options: { drawing: oneOf(["plait", "guilloche", "laurel"]) },
    },

    { macro: "rest", weight: 0.4, when: RIBBON },
    { macro: "frieze", weight: 3, when: RIBBON, options: { drawing: "beads" }, ...PALE },
    { macro: "frieze", when: RIBBON, options: { drawing: "chevrons" } },
    { macro: "sunburst", weight: 2, when: RIBBON, options: { aspect: 1.4 }, group: { ray: 2 } },
  ],
  relief: [
    { when: { tag: ["trim", "outline"] }, height: "0.6r", most: "0.3%", edge: "0.3%" },
    { when: { tag: "tile" }, height: "0.55r", most: "0.9%", profile: "ridge" },
    { when: { tag: "figure" }, height: "0.6r", most: "0.6%", profile: "dome", edge: "0.35%" },
    { when: { tag: ["heart", "dot", "bud"] }, height: "0.7r", most: "0.8%", profile: "dome" },
    { when: { tag: "ray", size: [null, 1.3] }, height: "0.55r", profile: "dome", edge: "0.35%" },
    { when: { tag: ["ray", "petal", "cell", "scallop", "halo"] }, height: "0.55r", most: "0.8%", profile: "dome" },
  ],
  regions: [150, 3000],
};
