// Attributes that were attached after steps had made vertices, each with the surface that it was attached to.
import type { Similarity } from "../../base/similarity.ts";
import type { Vec3 } from "../../base/vector.ts";
import type { MeshData } from "../../mesh/data.ts";
import { attributeAt, restPositions } from "../../mesh/provenance.ts";
import type { Version } from "./version.ts";

/** An attribute with a copy of the surface that it lies on. */
export interface Carried {
  surface: MeshData & { origin: Vec3 };
  values: Float64Array;
  /** The transforms that have brought the surface there. */
  placement: Similarity;
}

/** Those of a version's attributes that have a value for each vertex of the input, and for no other. */
export function inputAttributesOf({ family, attributes }: Version): ReadonlyMap<string, Float32Array> {
  const isEarly = ([, { length }]: [string, Float32Array]): boolean => length <= family.mesh.inputVertices;
  return family.remake?.attributes ?? new Map([...attributes].filter(isEarly));
}

/** The others. The family must hold the version's mesh, or a refinement of it. */
export function carriedAttributesOf(version: Version): Map<string, Carried> {
  const { family: { mesh, placement, remake }, attributes } = version;
  const early = inputAttributesOf(version);
  const carried = new Map(remake?.carried);
  let surface: Carried["surface"] | undefined;
  for (const [name, values] of attributes) {
    if (early.has(name) || carried.has(name)) continue;
    surface ??= {
      positions: restPositions(mesh, mesh.vertexCount),
      corners: mesh.corners.slice(0, 3 * mesh.faceCount),
      origin: mesh.origin,
    };
    carried.set(name, { surface, placement, values: attributeAt(mesh, values, mesh.vertexCount) });
  }
  return carried;
}
