// The fields that say how finely each place is modelled, and how well it is seen.
import type { Quality } from "../../features/survey.ts";
import { qualityAt } from "../regions/survey.ts";
import { type FieldKind, FINE, ORDINARY } from "./field.ts";
import { asField, type Field } from "./methods.ts";

function kindOf<Name extends Quality>(name: Name): FieldKind<{ readonly kind: Name }> {
  return {
    ...ORDINARY,
    name,
    rules: {},
    positional: [],
    required: [],
    example: { kind: name },
    resolution: () => FINE,
    evaluate: ({ context, plain }) => ({ values: qualityAt(context.family, name, plain), solves: [] }),
  };
}

export const INTRICACY: FieldKind<{ readonly kind: "intricacy" }> = kindOf("intricacy");
export const VISIBILITY: FieldKind<{ readonly kind: "visibility" }> = kindOf("visibility");

/**
 * How finely the model is carved round each point, from 0 to 1: under 0.25 on a plain pot or a limb, and over 0.5 on a
 * face, hair or drapery. It is that of the model as it was loaded, whatever has been displaced since.
 *
 * ```ts
 * import { intricacy, shapes } from "@decosurf/decosurf";
 *
 * shapes.vase({ triangles: 2000 }).parts().select({ field: intricacy(), below: 0.25 }).paint("cobalt");
 * ```
 */
export function intricacy(): Field {
  return asField(INTRICACY, { kind: "intricacy" });
}

/**
 * The share of the directions in front of each point from which it can be seen, from 0 to 1: 1 on a ball, and under 0.3
 * deep in a pot or a fold. It is that of the model as it was loaded, whatever has been displaced since.
 *
 * ```ts
 * import { gradient, shapes, visibility } from "@decosurf/decosurf";
 *
 * shapes.torus({ triangles: 2000 }).paint(gradient(visibility(), ["cobalt", "white"]));
 * ```
 */
export function visibility(): Field {
  return asField(VISIBILITY, { kind: "visibility" });
}
