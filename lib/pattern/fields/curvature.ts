import * as is from "../../base/check.ts";
import { curvatures } from "../../mesh/curvature.ts";
import type { Length, Varying } from "../arguments/varying.ts";
import { type FieldKind, ORDINARY } from "./field.ts";
import { asField, type Field } from "./methods.ts";

/** The options of {@link curvature}. */
export interface CurvatureOptions {
  /** Bumps smaller than this are smoothed away; "1%" by default. */
  radius?: Varying<Length>;
  /** Gaussian curvature in place of mean curvature. */
  gaussian?: boolean;
}

export interface CurvatureField extends CurvatureOptions {
  readonly kind: "curvature";
}

export const CURVATURE: FieldKind<CurvatureField> = {
  ...ORDINARY,
  name: "curvature",
  rules: { radius: is.LENGTH, gaussian: is.FLAG },
  positional: [],
  required: [],
  example: { kind: "curvature", radius: "2%" },
  evaluate: (work, { radius = "1%", gaussian = false }) => ({
    values: curvatures(work.plain, work.length(radius), gaussian),
    solves: [],
  }),
};

/**
 * Mean or Gaussian curvature, positive on a ball: 1/r or 1/r² there.
 * @example shapes.vase({ triangles: 2000 }).contour(curvature({ radius: "3%" }), { at: 1 });
 */
export function curvature(options: CurvatureOptions = {}): Field {
  is.check("curvature", "the options", options, is.RECORD);
  return asField(CURVATURE, { kind: "curvature", ...options });
}
