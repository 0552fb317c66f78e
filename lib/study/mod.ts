/**
 * Experiments on the geodesic solvers, your own among them. Each returns data that shows itself in a notebook.
 *
 * @module
 */
export { arcs } from "./arcs.ts";
export type { Chart } from "./chart.ts";
export { type ClaimRow, claims } from "./claims.ts";
export { compare, type ComparisonRow } from "./compare.ts";
export { convergence, type ConvergenceRow } from "./convergence.ts";
export { type DirectionRow, directions } from "./directions.ts";
export type { ErrorMeasure } from "./measures.ts";
export type { StudyMesh, StudyMeshes } from "./meshes.ts";
export type { StudyOptions } from "./options.ts";
export { errorMap, patterns } from "./pictures.ts";
export { scaling, type ScalingRow } from "./scaling.ts";
export { speed, type SpeedRow } from "./speed.ts";
export type { Study } from "./study.ts";
export type { Table } from "./table.ts";
