/**
 * Experiments on the geodesic solvers, your own among them. Each returns data that shows itself in a notebook.
 *
 * @module
 */
export { claims } from "./claims.ts";
export { compare } from "./compare.ts";
export { convergence } from "./convergence.ts";
export { directions } from "./directions.ts";
export { errorMap, patterns } from "./pictures.ts";
export { scaling } from "./scaling.ts";
