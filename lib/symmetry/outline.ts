// All of a flat sheet's shape is in its outline. Any turn in its plane takes most of the sheet onto itself, so it is
// given walls along its edges, which miss each other when the outline does.
import { firstNumbers } from "../base/lists.ts";
import { add, dot, norm, scale, span, subtract, unit, type Vec3, vectorAt } from "../base/vector.ts";
import { pairHalfEdges } from "../mesh/adjacency.ts";
import { type MeshData, next } from "../mesh/data.ts";
import { areaOf } from "../mesh/measures.ts";
import { Cloud } from "./cloud.ts";

/** A sheet is flat if the mean of its normals is this long, and no point is further off its plane, in radii. */
const PARALLEL = 0.99;
const LEVEL = 0.03;

/** The normal of a sheet, if it is flat. */
function normalIfFlat({ count, points, normals, centroid, radius }: Cloud): Vec3 | undefined {
  const sums = new Float64Array(3);
  for (let i = 0; i < normals.length; i++) sums[i % 3] += normals[i];
  const mean = scale(vectorAt(sums, 0), 1 / count);
  const isLevel = (i: number): boolean => Math.abs(dot(subtract(vectorAt(points, i), centroid), mean)) < LEVEL * radius;
  return norm(mean) > PARALLEL && firstNumbers(count).every(isLevel) ? unit(mean) : undefined;
}

/** A flat sheet with walls of its own area. They reach as far below it as above, so the centroid stays in its plane. */
function walled(sheet: MeshData, normal: Vec3): MeshData {
  const { positions, corners } = sheet;
  const vertexCount = positions.length / 3;
  const twins = pairHalfEdges(corners, vertexCount);
  const border = [...twins.keys().filter((h) => twins[h] < 0)];
  const perimeter = border.reduce((sum, h) => sum + span(positions, corners[h], corners[next(h)]), 0);
  const rise = scale(normal, areaOf(sheet, firstNumbers(corners.length / 3)) / perimeter / 2);
  const wallPositions = border.flatMap((h) =>
    [h, next(h)].map((end) => vectorAt(positions, corners[end]))
      .flatMap((end) => [...subtract(end, rise), ...add(end, rise)])
  );
  const wallCorners = border.flatMap((_, i) => [0, 2, 3, 0, 3, 1].map((k) => vertexCount + 4 * i + k));
  return {
    positions: Float64Array.from([...positions, ...wallPositions]),
    corners: Int32Array.from([...corners, ...wallCorners]),
  };
}

/** The points by which a surface is matched with its images, and its normal if it is a flat sheet. */
export function cloudOf(mesh: MeshData): { cloud: Cloud; normal?: Vec3 } {
  const cloud = new Cloud(mesh);
  const normal = normalIfFlat(cloud);
  if (!normal) return { cloud };
  cloud.release();
  return { cloud: new Cloud(walled(mesh, normal)), normal };
}
