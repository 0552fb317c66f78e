import type { Format } from "../../format.ts";
import { readObj } from "./read.ts";
import { writeObj } from "./write.ts";

const STATEMENT = /^[ \t]*(?:v[ \t]+[-+.\d]|f[ \t]+-?\d|mtllib[ \t])/im;

/** Wavefront OBJ, with its materials in an MTL file. */
export const obj = {
  extension: "obj",
  name: "OBJ",
  description: "With a group for each region",
  holds: { lines: true, doubles: true, units: false, filaments: false, textures: false, companions: true },
  recognise: ({ head }) => !head.slice(0, 1024).includes("\0") && STATEMENT.test(head) ? "hint" : "none",
  read: readObj,
  write: writeObj,
} satisfies Format<"obj">;
