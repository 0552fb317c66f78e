/** A request or an input that cannot be served. Its message names the cause and what to do about it. */
export class DecoSurfError extends Error {
  override name = "DecoSurfError";
}

/** The most triangles that a mesh may have, when read or after refinement. */
export const MAX_TRIANGLES = 50_000_000;
