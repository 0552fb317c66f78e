// The numbers that the kernel of stills shares with TypeScript.
export * from "../../../wasm/requests.ts";

/**
 * The cells of each 3 × 3 block of a survey search in different directions and at different distances, and smoothing
 * pools their answers: nine times the samples for the same work, and no noise, since every block holds the same nine.
 */
export const PATTERNS = 9;
/** How far away a surface still hides the sky, in model radii. */
export const REACH = 0.5;
/** The tangent of the key light's angular radius. */
export const SPREAD = 0.24;
/** The steps of a table that stands for a curve from 0 to 1. It has two entries more. */
export const CURVE_STEPS = 1024;
/** Room for the points that wait to be shaded. */
export const QUEUE = 256;
