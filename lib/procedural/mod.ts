// What procedural decoration adds to the public surface.
export * from "./macros/mod.ts";
export type { DecorateOptions } from "./decorate.ts";
export type { Colors, Condition, Grammar, Grouping, Inks, Relief, Rule } from "./grammar.ts";
export { type StyleName, styles } from "../../data/styles/mod.ts";
