import { show, WORD } from "../../base/check.ts";
import { vectorAt } from "../../base/vector.ts";
import { attributeAt } from "../../mesh/provenance.ts";
import type { Workspace } from "../step/workspace.ts";
import { type FieldKind, ORDINARY } from "./field.ts";
import { asField, type Field } from "./methods.ts";

export interface AttributeField {
  readonly kind: "attribute";
  readonly name: string;
}

/** One of the design's attributes at each vertex of the region. */
export function attributeValues({ context, mesh, plain }: Workspace, name: string): Float64Array {
  return attributeAt(mesh, context.attributes.get(name)!, plain.vertices ?? plain.vertexCount);
}

export const ATTRIBUTE: FieldKind<AttributeField> = {
  ...ORDINARY,
  name: "attribute",
  rules: { name: WORD },
  positional: ["name"],
  required: ["name"],
  example: { kind: "attribute", name: "u" },
  evaluate(work, { name }) {
    const { attributes } = work.context;
    if (!attributes.has(name)) {
      const known = [...attributes.keys()].map(show).join(", ") || "none";
      throw work.error(`there is no attribute ${show(name)}. This design has ${known}. Attach one with withAttribute.`);
    }
    const values = attributeValues(work, name);
    const bad = values.findIndex((value) => !Number.isFinite(value));
    if (bad < 0) return { values, solves: [] };
    const where = work.where(work.toModel(vectorAt(work.plain.positions, bad)));
    throw work.error(`the attribute ${show(name)} is ${values[bad]} ${where}.`);
  },
};

/**
 * Per-vertex data that came with the mesh or from `withAttribute`.
 * @example design.withAttribute("mode", design.root().eigenfunctions(4)[3].values).view({ field: attribute("mode") });
 */
export function attribute(name: string): Field {
  return asField(ATTRIBUTE, { kind: "attribute", name });
}
