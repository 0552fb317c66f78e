import type { Format } from "../../format.ts";
import { hasBinaryStlLength, isFullOfFacets } from "./facets.ts";
import { readStl } from "./read.ts";
import { writeStl } from "./write.ts";

/** STL. A binary file may begin with anything, so only its length tells it. */
export const stl = {
  extension: "stl",
  name: "STL",
  description: "The shape alone",
  holds: { lines: false, doubles: false, units: false, filaments: false, textures: false, companions: false },
  world: { up: [0, 0, 1], unit: "millimeter" },
  recognise({ bytes, head }) {
    if (hasBinaryStlLength(bytes)) return "proof";
    if (/^(solid|facet\s+normal)(\s|$)/i.test(head)) return "keyword";
    return isFullOfFacets(bytes) ? "hint" : "none";
  },
  read: readStl,
  write: writeStl,
} satisfies Format<"stl">;
