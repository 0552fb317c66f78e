import type { Format } from "../../format.ts";
import { OFF_KEYWORD, readOff } from "./read.ts";

/** Geomview's OFF. */
export const off = {
  extension: "off",
  name: "OFF",
  description: "Plain polygons",
  holds: { lines: false, doubles: true, units: false, filaments: false, textures: false, companions: false },
  recognise({ head }) {
    const keyword = OFF_KEYWORD.exec(head)?.[0];
    return keyword && /^(\s|\d|#|$)/.test(head.slice(keyword.length)) ? "keyword" : "none";
  },
  read: readOff,
  write: null,
} satisfies Format<"off">;
