import * as is from "../../base/check.ts";
import { firstNumbers } from "../../base/lists.ts";
import { type Vec3, vectorAt } from "../../base/vector.ts";
import { vertexNormals } from "../../mesh/normals.ts";
import { interpolate } from "../../mesh/provenance.ts";
import type { Callback } from "../arguments/callback.ts";
import { publicNumberOf } from "../regions/numbering.ts";
import type { Region } from "../regions/region.ts";
import type { Workspace } from "../step/workspace.ts";
import { attributeValues } from "./attribute.ts";
import { type FieldKind, FINE, ORDINARY } from "./field.ts";
import { asField, type Field } from "./methods.ts";

/** What a field's function knows about a point besides its position. */
export interface Place {
  /** The surface's unit normal there. */
  normal: Vec3;
  /** The region that the field is evaluated in. */
  region: Region;
  /** The design's attributes there, by name. */
  attributes: Readonly<Record<string, number>>;
  /**
   * The vertex's number in `toArrays` of the design that the step is taken on. A function that reads it is not asked about
   * the vertices that the step itself makes: their values are interpolated.
   */
  readonly vertex: number;
}

/** A place that notes whether its vertex is asked for. */
class WatchedPlace implements Place {
  readonly #vertex: () => number;

  constructor(
    public normal: Vec3,
    public region: Region,
    public attributes: Place["attributes"],
    vertex: () => number,
  ) {
    this.#vertex = vertex;
  }

  get vertex(): number {
    return this.#vertex();
  }
}

export type FunctionField = Callback<(position: Vec3, place: Place) => number>;

/** Gives the vertices that the step has made the values between those of the design's own. */
function interpolateNewer({ mesh, context }: Workspace, vertices: Int32Array, values: Float64Array): Float64Array {
  const older = firstNumbers(vertices.length).filter((v) => vertices[v] < context.vertexCount);
  older.sort((a, b) => vertices[a] - vertices[b]);
  const samples = {
    count: context.vertexCount,
    width: 1,
    values: Float64Array.from(older, (v) => values[v]),
    vertices: older.map((v) => vertices[v]),
  };
  const between = interpolate(mesh, samples, vertices);
  return values.map((value, v) => vertices[v] < context.vertexCount ? value : between[v]);
}

function valuesOf(work: Workspace, { evaluate }: FunctionField): Float64Array {
  const { context, plain } = work;
  const vertices = plain.vertices ?? firstNumbers(plain.vertexCount);
  const values = work.ask((call) => {
    const positions = plain.positions.slice();
    const normals = vertexNormals(plain);
    const columns = [...context.attributes.keys()].map((name) => [name, attributeValues(work, name)] as const);
    const region = context.regionOf(work.id);
    let readsVertex = false;
    const valueAt = (v: number): number => {
      const position = work.toModel(vectorAt(positions, v));
      const attributes = Object.fromEntries(columns.map(([name, all]) => [name, all[v]]));
      const place = new WatchedPlace(vectorAt(normals, v), region, attributes, () => {
        readsVertex = true;
        return publicNumberOf(context.family, vertices[v]);
      });
      const value = call(position, () => evaluate(position, place));
      if (Number.isFinite(value)) return value;
      throw work.error(
        `your field's function returned ${is.show(value)} ${work.where(position)}. Return a finite number.`,
      );
    };
    const older = new Float64Array(vertices.length).map((_, v) => vertices[v] < context.vertexCount ? valueAt(v) : NaN);
    return readsVertex ? older : older.map((value, v) => Number.isNaN(value) ? valueAt(v) : value);
  });
  return values.includes(NaN) ? interpolateNewer(work, vertices, values) : values.slice();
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
