// The numbers that the kernel for matching a surface with its images shares with TypeScript.
export * from "../wasm/requests.ts";

/** How many points stand for a surface. */
export const POINTS = 6000;
/** A map is its three axes and its move. */
export const MAP = 12;
