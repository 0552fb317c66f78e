import type { Format } from "../../format.ts";
import { readPly } from "./read.ts";
import { writePly } from "./write.ts";

/** Stanford PLY. */
export const ply = {
  extension: "ply",
  name: "PLY",
  description: "With a region for each face",
  holds: { lines: true, doubles: true, units: false, filaments: false, textures: false, companions: false },
  recognise: ({ head }) => /^ply\s/i.test(head) ? "keyword" : "none",
  read: readPly,
  write: writePly,
} satisfies Format<"ply">;
