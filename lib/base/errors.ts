import { checkInterrupt } from "./interrupt.ts";

let hiddenFrames: RegExp | undefined;

/** Leaves the lines that match out of the stacks of later errors. */
export function hideFrames(pattern: RegExp): void {
  hiddenFrames = pattern;
}

/** A request or an input that cannot be served. Its message names the cause and what to do about it. */
export class DecoSurfError extends Error {
  /** Always "DecoSurfError". */
  override name = "DecoSurfError";

  constructor(message?: string, options?: ErrorOptions) {
    // Code that rewords whatever it catches would otherwise blame a stop on the user's function or file.
    checkInterrupt();
    super(message, options);
    if (hiddenFrames) this.stack = this.stack?.replace(hiddenFrames, "");
  }
}

/** A request that is past one of the limits of size. */
export class TooLarge extends DecoSurfError {}

/** The most triangles that a mesh may have, when read or after refinement. */
export const MAX_TRIANGLES = 50_000_000;
