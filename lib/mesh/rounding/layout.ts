// The numbers that the kernel for rounding a surface shares with TypeScript.
export * from "../../wasm/requests.ts";

/** What a vertex is projected onto: its tangent plane, or the tangent of a crease. With 0 it is left out. */
export const PLANE = 1;
export const LINE = 2;
