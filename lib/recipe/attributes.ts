// Attributes that were attached after steps had made vertices. A replay makes other vertices, so it reads them off the
// recorded design's undisplaced surface.
import { composed, inverted, mapPosition, mapVectors, type Similarity } from "../base/similarity.ts";
import { add, distance, subtract, vectorAt } from "../base/vector.ts";
import { FaceIndex } from "../mesh/face_index.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { restPositions } from "../mesh/provenance.ts";
import { type Carried, carriedAttributesOf } from "../pattern/history/carried.ts";
import { enter, type Version } from "../pattern/history/version.ts";

/** Those of a version's attributes that have values for vertices that its steps made. */
export function lateAttributesOf(version: Version): Map<string, Carried> {
  return carriedAttributesOf(enter(version));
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
