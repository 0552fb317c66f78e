// Colours as a drawing holds them.
import { formatHex, parse } from "../base/culori.ts";
import { materials } from "../../data/palettes.ts";
import type { Rule } from "../base/check.ts";

/** A material's name or a CSS colour as "#rrggbb", if it is one. */
export function hexOf(name: string): string | undefined {
  return formatHex(parse(Object.hasOwn(materials, name) ? materials[name].color : name));
}

export const COLOR: Rule = ["a CSS colour or a material's name", (name) => typeof name === "string" && !!hexOf(name)];
