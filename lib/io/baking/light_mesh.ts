// The few triangles that stand for a surface in a baked model.
import { MeshoptTangents } from "meshoptimizer/tangents";
import { DecoSurfError } from "../../base/errors.ts";
import { checkInterrupt } from "../../base/interrupt.ts";
import { firstNumbers } from "../../base/lists.ts";
import { cross, norm, subtract, unit, type Vec3, vectorAt } from "../../base/vector.ts";
import { faceOf, type MeshData, next } from "../../mesh/data.ts";
import { simplify } from "./simplify.ts";
import { weld } from "./weld.ts";

/** Edges that fold by more stay sharp, as they do in a view. A normal map would draw a glint along them. */
const CREASE = 45 * Math.PI / 180;
/** A face with a smaller doubled area has no normal, in a model whose size is 1000. */
const LEAST_AREA = 1e-5;

/** Triangles with each corner's own data, as the libraries take them. */
export interface LightMesh {
  positions: Float32Array<ArrayBuffer>;
  normals: Float32Array<ArrayBuffer>;
  /** 1 for each half-edge on a crease or a rim. */
  sharp: Uint8Array;
  /** The simplifier's estimate of how far they lie from the surface. */
  error: number;
}

function areaVectorOf(points: Float32Array, corners: Uint32Array, face: number): Vec3 {
  const [a, b, c] = [0, 1, 2].map((k) => vectorAt(points, corners[3 * face + k]));
  return cross(subtract(b, a), subtract(c, a));
}

/** The normal at each corner. Where its faces cancel, it is that of its own. */
function normalsOf(points: Float32Array, corners: Uint32Array): Float32Array<ArrayBuffer> {
  const normals = new Float32Array(MeshoptTangents.generateNormals(corners, points, 3, CREASE));
  for (let h = 0; h < corners.length; h++) {
    if (!(norm(vectorAt(normals, h)) > 0.5)) normals.set(unit(areaVectorOf(points, corners, faceOf(h))), 3 * h);
  }
  return normals;
}

/** Marks the half-edges that no face with the same normals lies across. */
function sharpEdges(positions: Float32Array, normals: Float32Array): Uint8Array {
  const { indices } = weld(firstNumbers(positions.length / 3), [[positions, 3], [normals, 3]]);
  const keyOf = (from: number, to: number): number => indices[from] * indices.length + indices[to];
  const edges = new Set(indices.keys().map((h) => keyOf(h, next(h))));
  return Uint8Array.from(indices.keys(), (h) => +!edges.has(keyOf(next(h), h)));
}

/** A surface of size 1000 in at most so many triangles. */
export async function lightMeshOf(surface: MeshData, triangles: number): Promise<LightMesh> {
  await MeshoptTangents.ready;
  const points = new Float32Array(surface.positions);
  const [all, error] = await simplify(surface, points, triangles);
  checkInterrupt();
  const corners = all.filter((_, h) => norm(areaVectorOf(points, all, faceOf(h))) > LEAST_AREA);
  if (corners.length === 0) {
    throw new DecoSurfError(`bake: nothing is left of the model in ${triangles} triangles. Allow more.`);
  }
  const positions = new Float32Array(3 * corners.length).map((_, i) => points[3 * corners[Math.floor(i / 3)] + i % 3]);
  const normals = normalsOf(points, corners);
  return { positions, normals, sharp: sharpEdges(positions, normals), error };
}
