// Attributes that were attached after steps had made vertices. A replay makes other vertices, so it reads them off the
// recorded design's undisplaced surface.
import { composed, inverted, mapPosition, mapVectors, type Similarity } from "../base/similarity.ts";
import { add, distance, subtract, type Vec3, vectorAt } from "../base/vector.ts";
import type { MeshData } from "../mesh/data.ts";
import { FaceIndex } from "../mesh/face_index.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { attributeAt, restPositions } from "../mesh/provenance.ts";
import { enter, type Version } from "../pattern/history/version.ts";

/** An attribute with a copy of the surface that it lies on. */
export interface Carried {
  surface: MeshData & { origin: Vec3 };
  values: Float64Array;
  /** The transforms that have brought the surface there. */
  placement: Similarity;
}

/** Those of a version's attributes that have values for vertices that its steps made. */
export function lateAttributesOf(version: Version): Map<string, Carried> {
  const { family: { mesh, placement }, attributes } = enter(version);
  const late = [...attributes].filter(([, { length }]) => length > mesh.inputVertices);
  if (late.length === 0) return new Map();
  const surface = {
    positions: restPositions(mesh, mesh.vertexCount),
    corners: mesh.corners.slice(0, 3 * mesh.faceCount),
    origin: mesh.origin,
  };
  return new Map(
    late.map(([name, values]) => [name, { surface, placement, values: attributeAt(mesh, values, mesh.vertexCount) }]),
  );
}

/**
 * The attribute at each vertex of a mesh, which lies where `placed` takes the recipe's input. A vertex that is the recorded
 * one of its number gets that one's very value.
 */
export function resampled({ surface, values, placement }: Carried, mesh: Mesh, placed: Similarity): Float32Array {
  const map = composed(inverted(placed), placement);
  const rest = mapVectors(map, restPositions(mesh, mesh.vertexCount));
  const shift = subtract(mapPosition(map, mesh.origin), surface.origin);
  const tiny = 1e-3 * map.scale * mesh.resolution;
  const index = new FaceIndex(surface);
  return new Float32Array(mesh.vertexCount).map((_, vertex) => {
    const position = add(vectorAt(rest, vertex), shift);
    if (distance(position, vectorAt(surface.positions, vertex)) < tiny) return values[vertex];
    const { face, weights } = index.nearest(position).point;
    const at = (k: number): number => values[surface.corners[3 * face + k]];
    // Beside a vertex with no value, the nearest corner counts.
    const mixed = weights.reduce((sum, weight, k) => sum + weight * at(k), 0);
    return Number.isFinite(mixed) ? mixed : at(weights.indexOf(Math.max(...weights)));
  });
}
