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
export type { DesignViewOptions } from "./lib/api/view.ts";
export type { MeshInput } from "./lib/io/arrays.ts";
export type { WriteOptions } from "./lib/io/write.ts";
export type { Material, RegionInfo, Snapshot } from "./lib/mesh/data.ts";
export type { Vec3 } from "./lib/base/vector.ts";
export { DecoSurfError } from "./lib/base/errors.ts";
export type { SolverChoice, SolverName } from "./lib/geodesic/solvers/mod.ts";

export {
  angle,
  attribute,
  blend,
  curvature,
  type CurvatureOptions,
  dist,
  type Field,
  field,
  type FieldData,
  noise,
  type NoiseOptions,
  type Place,
} from "./lib/pattern/fields/field.ts";
export {
  along,
  type AlongOptions,
  boundary,
  centre,
  corners,
  point,
  poisson,
  type PoissonOptions,
  type Radius,
  type Seed,
  type Seeds,
  side,
  vertex,
  withRadius,
} from "./lib/pattern/seeds/seed.ts";
export { between, cycle, type Length, oneOf, type Variation, type Varying } from "./lib/pattern/step/varying.ts";
export type { Direction, Locator } from "./lib/pattern/regions/locator.ts";
export type { Coat, Paint } from "./lib/pattern/regions/material.ts";
export type { ContourOptions, Levels } from "./lib/pattern/operators/contour.ts";
export type { DisplaceOptions, Profile } from "./lib/pattern/operators/displace.ts";
export type { OperatorOptions } from "./lib/pattern/operators/divide.ts";
export type { PolylineOptions } from "./lib/pattern/operators/polyline.ts";
export type { RefineOptions } from "./lib/pattern/operators/refine.ts";
export type { StreamOptions } from "./lib/pattern/operators/stream.ts";
export type { MergeOptions } from "./lib/pattern/operators/merge.ts";
export type { MetricOptions, PerturbOptions } from "./lib/pattern/operators/metric.ts";
export type { WalkOptions } from "./lib/pattern/queries/paths.ts";
export { type Path, positionsAlong } from "./lib/pattern/seeds/path.ts";
export type { Reading } from "./lib/pattern/queries/measure.ts";
export type { Loop, Region, Side } from "./lib/pattern/regions/region.ts";
export type { Criteria, Selector } from "./lib/pattern/regions/selection.ts";
export {
  type Macro,
  macro,
  type MacroDefinition,
  type MacroOptions,
  type Motif,
  type OptionKind,
} from "./lib/pattern/macro.ts";
export type { Pattern } from "./lib/pattern/pattern.ts";
export * from "./lib/procedural/mod.ts";
export type { ContactSheetOptions } from "./lib/api/jobs.ts";
export { materials, type PaletteName, palettes } from "./data/palettes.ts";

export * from "./lib/notebook/mod.ts";
export * from "./lib/study/exports.ts";
