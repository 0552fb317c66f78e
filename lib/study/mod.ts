/**
 * Experiments on the geodesic solvers, your own among them. Each returns data that shows itself in a notebook.
 *
 * @module
 */
export { arcs } from "./experiments/arcs.ts";
export type { Chart } from "./report/chart.ts";
export { type ClaimRow, claims } from "./experiments/claims.ts";
export { compare, type ComparisonRow } from "./experiments/compare.ts";
export { convergence, type ConvergenceRow } from "./experiments/convergence.ts";
export { type DirectionRow, directions } from "./experiments/directions.ts";
export type { ErrorMeasure } from "./harness/measures.ts";
export type { StudyMesh, StudyMeshes } from "./harness/meshes.ts";
export type { StudyOptions } from "./harness/options.ts";
export { errorMap, patterns } from "./experiments/pictures.ts";
export { scaling, type ScalingRow } from "./experiments/scaling.ts";
export { speed, type SpeedRow } from "./experiments/speed.ts";
export type { Study } from "./report/study.ts";
export type { Table } from "./report/table.ts";
