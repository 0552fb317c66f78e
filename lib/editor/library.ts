// What a user's macros get when they import DecoSurf in the editor: all of it that needs no disk and no screen.
export * from "../pattern/mod.ts";
export * from "../procedural/mod.ts";
export { Pattern as Design } from "../pattern/pattern.ts";
