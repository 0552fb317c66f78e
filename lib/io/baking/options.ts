// What may be asked of baking. Apart from the rest, which loads heavy libraries.
import * as is from "../../base/check.ts";

/** How light a baked model is. */
export interface BakeOptions {
  /** The most triangles; 30,000 by default. */
  triangles?: number;
  /** The width and height of each texture, in texels; 2048 by default. */
  texture?: number;
}

export const BAKE_DEFAULTS: Required<BakeOptions> = { triangles: 30_000, texture: 2048 };

export const BAKE_RULES: is.Rules = { triangles: is.whole(100, 500_000), texture: is.whole(64, 8192) };
