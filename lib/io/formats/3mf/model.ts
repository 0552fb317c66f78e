// One model part of a 3MF: its objects, and the items to build. Lengths come out in millimetres.
import { MAX_COORDINATE } from "../../../mesh/repair/input.ts";
import { badIndex, quote } from "../../problems.ts";
import { MeshBuilder } from "../../reading/builder.ts";
import { IDENTITY, type Matrix } from "../../reading/scene.ts";
import { MILLIMETRES, type UnitName } from "../../units.ts";
import { type Archive, type Attributes, partName, SCHEMAS } from "./archive.ts";

/** The extensions that a model may require: those that are read here, or that leave the shape alone. */
const UNDERSTOOD = new RegExp(`^${SCHEMAS}/(core|production|material|trianglesets)/`);

/** A use of an object, as a component of another or as an item to build. */
export interface Reference {
  part: string;
  id: string;
  matrix: Matrix;
}

/** A mesh, or an assembly of other objects. */
export interface ModelObject {
  name: string;
  /** False for what only steers a slicer, such as a modifier's box. */
  isShape: boolean;
  mesh?: MeshBuilder;
  components: Reference[];
}

export interface Model {
  objects: Map<string, ModelObject>;
  items: Reference[];
}

export function readModel(archive: Archive, part: string, fileName: string): Model {
  const model: Model = { objects: new Map(), items: [] };
  let scale = 0;
  let object: ModelObject | undefined;
  let place = "";
  const fail = (problem: string): never => archive.fail(problem, part, place);

  const number = (text: string | undefined, what: string): number => {
    const value = Number(text?.trim() || NaN);
    if (!Number.isNaN(value) || /nan|inf/i.test(text ?? "")) return value;
    if (/\d,\d/.test(text ?? "")) fail(`${quote(text!)} has a decimal comma. Export with decimal points.`);
    return fail(`expected ${what}, found ${text === undefined ? "none" : quote(text)}. Export the file again.`);
  };
  const corner = (text: string | undefined, { vertexCount }: MeshBuilder): number => {
    const index = number(text, "a vertex index");
    return Number.isInteger(index) && index >= 0 && index < vertexCount ? index : fail(badIndex(index, vertexCount, 0));
  };
  // A transform is the three rows that the axes go to, and then the translation.
  const matrixOf = (transform: string): Matrix => {
    const m = transform.split(/\s+/).map((word) => number(word, "a number in a transform"));
    if (m.length !== 12 || !m.every((value) => Math.abs(value) <= MAX_COORDINATE)) {
      fail(`the transform ${quote(transform)} is not 12 finite numbers. Export the file again.`);
    }
    const translation = m.slice(9).map((length) => scale * length);
    return [...m.slice(0, 3), 0, ...m.slice(3, 6), 0, ...m.slice(6, 9), 0, ...translation, 1];
  };
  const reference = (given: Attributes, unescape: (value: string) => string): Reference => {
    const path = given["p:path"];
    const transform = given.transform?.trim();
    return {
      part: path ? partName(unescape(path)) : part,
      id: given.objectid?.trim() ?? "",
      matrix: transform ? matrixOf(transform) : IDENTITY,
    };
  };

  archive.parse(part, (element, given, unescape) => {
    const mesh = object?.mesh;
    if (element === "core:triangle" && mesh) {
      mesh.addTriangle(corner(given.v1, mesh), corner(given.v2, mesh), corner(given.v3, mesh));
    } else if (element === "core:vertex" && mesh) {
      const x = number(given.x, "a coordinate x");
      const y = number(given.y, "a coordinate y");
      const z = number(given.z, "a coordinate z");
      mesh.addVertex(scale * x, scale * y, scale * z);
    } else if (!scale) scale = readRoot(element, given, fail);
    else if (element === "core:object") {
      const id = given.id?.trim() ?? "";
      place = `object ${id}`;
      if (model.objects.has(id)) fail("two objects have this id. Export the file again.");
      object = { name: unescape(given.name ?? ""), isShape: given.type !== "other", components: [] };
      model.objects.set(id, object);
    } else if (element === "core:mesh" && object) object.mesh = new MeshBuilder(fileName);
    else if (element === "core:component") object?.components.push(reference(given, unescape));
    else if (element === "core:item") {
      place = `item ${model.items.length}`;
      model.items.push(reference(given, unescape));
    }
  });
  return model;
}

/** Checks the root element, and returns its unit in millimetres. */
function readRoot(element: string, given: Attributes, fail: (problem: string) => never): number {
  if (element !== "core:model") fail("the part is no model in 3MF's namespace. Export the file again.");
  for (const prefix of given.requiredextensions?.match(/\S+/g) ?? []) {
    const namespace = given[`xmlns:${prefix}`] ?? prefix;
    if (UNDERSTOOD.test(namespace)) continue;
    fail(`the file requires the extension ${quote(namespace, 200)}. Export it as plain triangles.`);
  }
  const { unit = "millimeter" } = given;
  if (Object.hasOwn(MILLIMETRES, unit)) return MILLIMETRES[unit as UnitName];
  return fail(`${quote(unit)} is no unit. Use one of ${Object.keys(MILLIMETRES).join(", ")}.`);
}
