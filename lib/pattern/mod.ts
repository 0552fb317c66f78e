// What the engine adds to the public surface. Users' macros get the same in the editor.
export { type MotifName, motifs } from "../../data/motifs.ts";
export { materials, type PaletteName, palettes } from "../../data/palettes.ts";
export { DecoSurfError } from "../base/errors.ts";
export type { Vec3 } from "../base/vector.ts";
export type { Form } from "../features/form.ts";
export type { SolverChoice, SolverName } from "../geodesic/solvers/mod.ts";
export type { Material, RegionInfo, Snapshot } from "../mesh/data.ts";
export type { Symmetry } from "../symmetry/symmetry.ts";

export type { Drawing } from "../drawing/drawing.ts";
export { type PolygonInput, polygons, type PolygonsOptions } from "../drawing/polygons.ts";
export { svg } from "../drawing/svg/svg.ts";
export { text, type TextOptions } from "../drawing/text.ts";

export type { AttributeOptions } from "./history/attach.ts";
export type { Pattern } from "./pattern.ts";
export { type Macro, macro, type MacroDefinition, type MacroOptions, type Motif, type OptionKind } from "./macro.ts";
export type { Direction, Locator } from "./arguments/locator.ts";
export { between, cycle, type Length, oneOf, type Variation, type Varying } from "./arguments/varying.ts";
export type { Coat, Paint } from "./regions/material.ts";
export type { Loop, Region, Side } from "./regions/region.ts";
export type { Criteria, Selector } from "./regions/selection.ts";

export type { Seed, Seeds } from "./seeds/seed.ts";
export { along, type AlongOptions } from "./seeds/along.ts";
export { boundary } from "./seeds/boundary.ts";
export { centre } from "./seeds/centre.ts";
export { corners } from "./seeds/corners.ts";
export { creases, type CreasesOptions } from "./seeds/creases.ts";
export type { Fill } from "./seeds/enclosure.ts";
export { type Path, positionsAlong } from "./seeds/path.ts";
export { point } from "./seeds/point.ts";
export { poisson, type PoissonOptions } from "./seeds/poisson.ts";
export { rows, type RowsOptions } from "./seeds/rows.ts";
export { side } from "./seeds/side.ts";
export { vertex } from "./seeds/vertex.ts";
export { type Radius, withRadius } from "./seeds/with_radius.ts";

export type { FieldData } from "./fields/field.ts";
export type { Field } from "./fields/methods.ts";
export { angle } from "./fields/angle.ts";
export { attribute } from "./fields/attribute.ts";
export { blend } from "./fields/blend.ts";
export { coordinate } from "./fields/coordinate.ts";
export { curvature, type CurvatureOptions } from "./fields/curvature.ts";
export { dist } from "./fields/dist.ts";
export { field, type Place } from "./fields/function.ts";
export { harmonic } from "./fields/harmonic.ts";
export { logMap } from "./fields/log_map.ts";
export { picture, type PictureFieldOptions } from "./fields/picture.ts";
export { intricacy, visibility } from "./fields/qualities.ts";
export { uv } from "./fields/uv.ts";
export { noise, type NoiseOptions } from "./fields/noise.ts";
export { signedDist } from "./fields/signed_dist.ts";
export { stripes, type StripesOptions } from "./fields/stripes.ts";
export { type Flow, flow, type FlowOptions, type Heading } from "./arguments/heading.ts";

export type { SmoothPaint } from "./paints/paint.ts";
export { diffusion, type SeedColors } from "./paints/diffusion.ts";
export { gradient, type GradientOptions } from "./paints/gradient.ts";

export type { ContourOptions } from "./operators/contour.ts";
export type { DisplaceOptions, Profile } from "./operators/displace.ts";
export type { OperatorOptions } from "./operators/divide.ts";
export type { InlayOptions } from "./operators/inlay.ts";
export type { InlayFigure, InlayPlate } from "./placements/plate.ts";
export type { Levels } from "./operators/levels.ts";
export type { MergeOptions } from "./operators/merge.ts";
export type { MetricOptions, PerturbOptions } from "./operators/metric.ts";
export type { PaintOptions } from "./operators/paint.ts";
export type { PartsOptions } from "./operators/parts.ts";
export type { PolylineOptions } from "./operators/polyline.ts";
export type { RefineOptions } from "./operators/refine.ts";
export type { StampOptions } from "./operators/stamp.ts";
export type { Placement } from "./placements/options.ts";
export type { StreamOptions } from "./operators/stream.ts";
export type { TransformOptions } from "./operators/transform.ts";
export type { SymmetryChoice } from "./operators/with_symmetry.ts";

export type { Eigenfunction } from "./queries/eigenfunctions.ts";
export type { FlowReading, Singularity } from "./queries/flow_reading.ts";
export type { FactorOptions, Laplacian } from "./queries/laplacian.ts";
export type { Estimate } from "./step/limits.ts";
export type { Reading } from "./queries/measure.ts";
export type { SplineOptions } from "./queries/spline.ts";
export type { SymmetryOptions } from "./queries/symmetry.ts";
export type { WalkOptions } from "./queries/walk.ts";
