// A simplified surface as a scene again, so that the still of a large model costs no more than that of a small one.
import { vectorsAt } from "../../base/vector.ts";
import { pairHalfEdges } from "../../mesh/adjacency.ts";
import { CHANNELS, faceOf, type MeshData, next, type Snapshot } from "../../mesh/data.ts";
import { writeAreaVector } from "../../mesh/measures.ts";
import type { Scene, ShadedScene } from "../scene.ts";
import type { SplitSurface } from "./drawable.ts";

/** The triangles, with the copies of each vertex made one. */
function welded({ positions }: Snapshot, split: SplitSurface): MeshData {
  const numbers = new Int32Array(positions.length / 3).fill(-1);
  const used = new Int32Array(split.sources.length);
  let count = 0;
  for (const source of split.sources) {
    if (numbers[source] >= 0) continue;
    used[count] = source;
    numbers[source] = count++;
  }
  const corners = new Int32Array(split.corners.length);
  for (let h = 0; h < corners.length; h++) corners[h] = numbers[split.sources[split.corners[h]]];
  return { positions: vectorsAt(positions, used.subarray(0, count)), corners };
}

/** The half-edges within one region that have an end on another side of a slit than their twins have. */
function slitsOf({ corners, sides }: SplitSurface, twins: Int32Array, labels: Int32Array): Int32Array {
  const differs = (h: number): boolean => sides[corners[h]] !== sides[corners[next(twins[h])]];
  const isSlit = (h: number): boolean =>
    twins[h] >= 0 && labels[faceOf(h)] === labels[faceOf(twins[h])] && (differs(h) || differs(twins[h]));
  return Int32Array.from(twins.keys().filter(isSlit));
}

/** So many channels of the smooth colour at each corner, from the one numbered `first` on. */
function channelsOf({ corners, paints }: SplitSurface, first: number, count: number): Float32Array | undefined {
  if (!paints) return undefined;
  const channels = new Float32Array(count * corners.length);
  for (let h = 0; h < corners.length; h++) {
    for (let k = 0; k < count; k++) channels[count * h + k] = paints[CHANNELS * corners[h] + first + k];
  }
  return channels;
}

/** The unit normal of each face, in the first three of four numbers. */
function planesOf(mesh: MeshData): Float32Array {
  const faces = mesh.corners.length / 3;
  const planes = new Float32Array(4 * faces);
  const normal = new Float64Array(3);
  for (let face = 0; face < faces; face++) {
    const length = writeAreaVector(mesh, face, normal) || 1;
    for (let axis = 0; axis < 3; axis++) planes[4 * face + axis] = normal[axis] / length;
  }
  return planes;
}

/** A scene with `split` in place of its surface, whose normals it keeps. The field was split for the range given. */
export function rejoined(scene: Scene, split: SplitSurface, [low, high]: readonly [number, number]): ShadedScene {
  const { surface, field } = scene;
  const { positions, corners } = welded(surface, split);
  const twins = pairHalfEdges(corners, positions.length / 3);
  const labels = new Int32Array(corners.length / 3).map((_, face) => split.labels[split.corners[3 * face]]);
  const slits = surface.slits.length > 0 ? slitsOf(split, twins, labels) : surface.slits;
  const paints = { colors: channelsOf(split, 0, 3), finishes: channelsOf(split, 3, 2) };
  const valueAt = (_: number, h: number): number => low + (high - low) * split.values![split.corners[h]];
  return {
    ...scene,
    surface: { ...surface, positions, corners, twins, labels, slits, ...paints },
    field: field && { ...field, values: new Float32Array(corners.length).map(valueAt) },
    normals: { fanOf: new Int32Array(split.corners), normals: split.normals, planes: planesOf({ positions, corners }) },
  };
}
