// The numbers that the collision kernel shares with TypeScript.
export * from "../../wasm/requests.ts";

/** The most faces in a leaf of a tree. */
export const LEAF = 6;
/** How many boxes are tested against a tree at once. */
export const BATCH = 16;
