// Attaching a user's numbers to the vertices of a design.
import * as is from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { publicNumbers } from "../regions/numbering.ts";
import { withChoice } from "./entry.ts";
import type { Family } from "./family.ts";
import { inMeshOrder } from "./input.ts";
import { enter, type Version } from "./version.ts";

/** The options of `withAttribute`. */
export interface AttributeOptions {
  /** Whether the values are for the vertices of the file, or of the design as in `toArrays`. By default their count tells. */
  order?: "file" | "design";
}

const LIST: is.Rule = ["a list of numbers", (list) => typeof list === "object" && list !== null && "length" in list];
/** Infinity is what a reading has where there is no value. */
const VALUE: is.Rule = ["a number", (value) => Number.isFinite(value) || value === Infinity];

/** Which vertices so many values are for. */
function orderOf(family: Family, name: string, count: number, asked?: "file" | "design"): "file" | "design" {
  const { vertexOfInput, mesh } = family;
  const fitsFile = asked !== "design" && count === vertexOfInput.length;
  const fitsDesign = asked !== "file" && count === mesh.vertexCount;
  if (!fitsFile && !fitsDesign) {
    const design = mesh.vertexCount === vertexOfInput.length ? "" : ` and the design ${mesh.vertexCount}`;
    throw new DecoSurfError(
      `withAttribute: the input has ${vertexOfInput.length} vertices${design}, and ${
        is.show(name)
      } has ${count} values.`,
    );
  }
  if (fitsFile && fitsDesign && family.repairs.length > 0) {
    const numbers = publicNumbers(family);
    if (vertexOfInput.every((vertex, i) => numbers[vertex] === i)) return "file";
    console.warn(
      `withAttribute: the file and the repaired design both have ${count} vertices, in different orders. ` +
        `${is.show(name)} is taken to be in the file's. Say which with { order: "file" } or { order: "design" }.`,
    );
  }
  return fitsFile ? "file" : "design";
}

/** A version with one more attribute, which has a value for each of the mesh's first so many vertices. */
export function withValues(version: Version, name: string, values: Float32Array): Version {
  const attributes = new Map(version.attributes).set(name, values);
  // A replay can attach values for vertices that steps have made only after those steps, so the history notes when.
  const isLate = version.family.remake || values.length > version.family.mesh.inputVertices;
  return {
    ...version,
    attributes,
    choices: isLate ? withChoice(version.choices, { op: "attribute", name }) : version.choices,
  };
}

export function attach(version: Version, name: string, values: ArrayLike<number>, options: AttributeOptions): Version {
  is.check("withAttribute", "the name", name, is.WORD);
  is.check("withAttribute", "the values", values, LIST);
  is.checkOptions("withAttribute", options, { order: is.among(["file", "design"]) }, false);
  const { family, attributes } = enter(version);
  if (attributes.has(name)) {
    throw new DecoSurfError(`withAttribute: the design has ${is.show(name)} already. Use another name.`);
  }
  const forFile = orderOf(family, name, values.length, options.order) === "file";
  for (let v = 0; v < values.length; v++) {
    const isUsed = !forFile || family.vertexOfInput[v] >= 0;
    if (isUsed && !VALUE[1](values[v])) is.check("withAttribute", `the value at vertex ${v}`, values[v], VALUE);
  }
  const ordered = forFile
    ? inMeshOrder(family, values, family.mesh.inputVertices)
    : Float32Array.from(publicNumbers(family), (number) => values[number]);
  return withValues(version, name, ordered);
}
