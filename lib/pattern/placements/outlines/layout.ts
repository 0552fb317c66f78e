// The numbers that the kernel which lays outlines shares with TypeScript.
export * from "../../../wasm/requests.ts";

/** The most segments that are reported at once. */
export const REPORTED_SEGMENTS = 1024;
/** In how many directions the extent of the ink is known. */
export const WAYS = 16;
