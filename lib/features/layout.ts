// The numbers that the features' kernel shares with TypeScript.
export * from "../wasm/requests.ts";

/** A component with fewer cells has no necks. */
export const FEWEST_CELLS = 30;
