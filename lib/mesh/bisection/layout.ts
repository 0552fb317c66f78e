// The numbers that the kernel for refinement shares with TypeScript.
export * from "../../wasm/requests.ts";

/** A batch ends once its excerpt has so many faces. That bounds the memory, whatever the size of the mesh. */
export const BATCH_FACES = 12_000;

/** The marks of a half-edge: it is cut, and the paint jumps across it. Its slit's mark is counted in `SLIT`s above those. */
export const CUT = 1;
export const JUMP = 2;
export const SLIT = 4;

/** The edits that paint must follow: a side that is split from its start or from its end, and a corner that is copied. */
export const FORWARD = 0;
export const BACKWARD = 1;
export const COPY = 2;

/** How a face has changed: in its neighbours, and in its corners. */
export const RELINKED = 1;
export const RESHAPED = 2;
