/**
 * DecoSurf decorates triangle meshes: it splits a surface into regions along geodesic lines, again and again, then
 * colours and displaces them.
 *
 * @module
 */
export { type Border, Design } from "./lib/api/design.ts";
export { fromMesh, load, type LoadOptions, type MeshOptions, type Shapes, shapes } from "./lib/api/load.ts";
export type { EditOptions, Editor } from "./lib/api/edit.ts";
export type { History, HistoryRow } from "./lib/api/history.ts";
export type { Mismatch, ReplayOptions } from "./lib/api/replay.ts";
export { Recipe } from "./lib/recipe/recipe.ts";
export type { Functions } from "./lib/recipe/data.ts";
export type { CodeOptions } from "./lib/recipe/code.ts";
export type { RegionTree } from "./lib/api/tree.ts";
export type { TimelapseOptions } from "./lib/api/timelapse.ts";
export type { DesignViewOptions } from "./lib/api/view.ts";
export type { MeshInput } from "./lib/io/arrays.ts";
export type { BakeOptions } from "./lib/io/baking/options.ts";
export type { WriteOptions } from "./lib/api/save.ts";
export type { ContactSheetOptions } from "./lib/api/jobs.ts";

export * from "./lib/pattern/mod.ts";
export * from "./lib/procedural/mod.ts";
export * from "./lib/notebook/mod.ts";
export * from "./lib/study/exports.ts";
