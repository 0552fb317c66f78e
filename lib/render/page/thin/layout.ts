// The numbers that the kernel of thinning shares with TypeScript.
export { CHANNELS } from "../../../mesh/data.ts";
export * from "../../../wasm/requests.ts";

/** How far a vertex may lie from the tangent plane of the one that absorbs it, in page units. */
export const FLATNESS = 1.5e-4;
/** The cosine of the largest angle between their normals. */
export const ALIGNMENT: number = Math.cos(9 * Math.PI / 180);
/** The largest difference between their field values, as a share of the colour map. */
export const FIELD_STEP = 0.006;
/** The largest difference in any channel of their smooth colour. */
export const PAINT_STEP = 0.012;
