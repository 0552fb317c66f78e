// The numbers that the kernel for refinement shares with TypeScript.
export * from "../../wasm/requests.ts";
export { CHANNELS } from "../data.ts";

/** A batch ends once it has taken so much memory, or added so many vertices. So any size of mesh needs little. */
export const BATCH_BYTES = 3_000_000;
export const BATCH_VERTICES = 16_000;
