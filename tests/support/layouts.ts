// What vines, packing and mosaics promise, measured on the regions that they leave.
import { mosaic, packing, polygons, vines } from "../../mod.ts";

/** By default these macros make thousands of pieces. With these options they make a few. */
export const COARSE = {
  vines: { spacing: "12%", leaf: [], flower: [] },
  packing: { largest: "24%", smallest: "16%" },
  mosaic: { size: "12%" },
};

/** A macro with few pieces for a region of some size. */
export function coarse(size, { pick, whole }) {
  const seed = whole(0, 9);
  return pick([
    vines({ spacing: size / 5, leaf: pick([[], SOLID.leaf]), flower: SOLID.flower, seed }),
    packing({ largest: size / 2, smallest: size / 4, seed }),
    mosaic({ size: size / 4, along: pick([undefined, "+x"]), rows: whole(0, 1), seed }),
  ]);
}

/** A leaf and a flower with no holes. With those, a vine that crosses nothing is a tree, and encloses no ground. */
export const SOLID = {
  leaf: polygons([[0, 0], [2, 4], [0, 10], [-2, 4]]),
  flower: polygons([[0, 0], [5, 3], [5, 8], [0, 10], [-5, 8], [-5, 3]]),
};

const HEADS = ["leaf", "flower", "berry"];

/** How many figures with some tags the last macro has asked `inlay` for. */
export function figuresOf(design, tags) {
  return design.recipe.toJSON().steps.at(-1).steps.filter(({ op }) => op === "inlay")
    .flatMap(({ plates }) => plates).flatMap(({ figures }) => figures)
    .filter(({ tag = "figure" }) => tags.includes(tag)).length;
}

/** The widest disc in what a macro has left bare. */
export function widestGap(design) {
  const bare = design.selection.filter(({ tag }) => ![...HEADS, "stem", "heart", "figure", "tile"].includes(tag));
  return 2 * Math.max(...bare.map(({ inradius }) => inradius));
}

/** Where vines with solid ornaments touch more than their own stem. */
export function crossingsOf(design) {
  const touched = ({ neighbours, parent }) =>
    neighbours.filter((other) => other.parent.id === parent.id && other.tag !== "ground").map(({ tag }) => tag).join();
  const heads = design.select(HEADS).selection;
  return [
    ...design.select("stem").selection.filter(({ loops }) => loops.length > 1).map((stem) => `${stem} is a loop`),
    ...heads.filter((head) => !["", "stem"].includes(touched(head))).map((head) => `${head} meets ${touched(head)}`),
    ...heads.length === figuresOf(design, HEADS) ? [] : [`${figuresOf(design, HEADS)} heads are in ${heads.length}`],
  ];
}

/** The share of the selection's area that has a tag. */
export function shareOf(design, tag) {
  const areaOf = ({ selection }) => selection.reduce((sum, { area }) => sum + area, 0);
  return areaOf(design.select(tag)) / areaOf(design);
}
