import * as is from "../../base/check.ts";
import { type Vec3, vectorAt } from "../../base/vector.ts";
import { vertexNormals } from "../../mesh/normals.ts";
import type { Callback } from "../arguments/callback.ts";
import type { Region } from "../regions/region.ts";
import type { Workspace } from "../step/workspace.ts";
import { attributeValues } from "./attribute.ts";
import { type FieldKind, FINE, ORDINARY } from "./field.ts";
import { asField, type Field } from "./methods.ts";

/** What a field's function knows about a point besides its position. */
export interface Place {
  normal: Vec3;
  region: Region;
  /** The design's attributes there, by name. */
  attributes: Readonly<Record<string, number>>;
}

export type FunctionField = Callback<(position: Vec3, place: Place) => number>;

function valuesOf(work: Workspace, { evaluate }: FunctionField): Float64Array {
  return work.ask((call) => {
    const { context, plain } = work;
    const positions = plain.positions.slice();
    const normals = vertexNormals(plain);
    const columns = [...context.attributes.keys()].map((name) => [name, attributeValues(work, name)] as const);
    const region = context.regionOf(work.id);
    return new Float64Array(plain.vertexCount).map((_, v) => {
      const position = work.toModel(vectorAt(positions, v));
      const attributes = Object.fromEntries(columns.map(([name, all]) => [name, all[v]]));
      const value = call(position, () => evaluate(position, { normal: vectorAt(normals, v), region, attributes }));
      if (Number.isFinite(value)) return value;
      throw work.error(
        `your field's function returned ${is.show(value)} ${work.where(position)}. Return a finite number.`,
      );
    });
  }).slice();
}

export const FUNCTION: FieldKind<FunctionField> = {
  ...ORDINARY,
  name: "function",
  rules: { name: is.fixed(is.WORD), evaluate: is.fixed(is.FUNCTION) },
  positional: ["evaluate"],
  required: ["evaluate"],
  example: { kind: "function", name: "evaluate", evaluate: ([x]) => x },
  resolution: () => FINE,
  evaluate: (work, field) => ({ values: valuesOf(work, field), solves: [] }),
};

/**
 * A field from a function of position. A saved design knows it by its `name`, by default the function's own.
 *
 * ```ts
 * import { field, shapes } from "@decosurf/decosurf";
 *
 * shapes.disc({ triangles: 2000 }).contour(field(([x, y]) => y + 0.1 * Math.sin(9 * x)), { spacing: 0.25 });
 * ```
 */
export function field(evaluate: (position: Vec3, place: Place) => number, options: { name?: string } = {}): Field {
  is.checkOptions("field", options, { name: is.WORD }, false);
  is.check("field", "the argument", evaluate, is.FUNCTION);
  return asField(FUNCTION, { kind: "function", name: options.name ?? (evaluate.name || undefined), evaluate });
}
