// The geodesic polar angle round a point, after Melvær and Reimers (2012). Vertices are visited outward. Two corners of
// a face and their distances place the source in the face's plane, and the third corner's angle follows from theirs.
import { TURN, wrapped } from "../base/periods.ts";
import { across, add, cross, dot, subtract, unit, type Vec3, vectorAt } from "../base/vector.ts";
import { next, previous } from "../mesh/data.ts";
import { areaVector } from "../mesh/measures.ts";
import type { Patch } from "../mesh/patch.ts";
import { inEachFace, positionOf, type SurfacePoint } from "../mesh/point.ts";
import { NodeHeap } from "./node_heap.ts";
import { apexOf, apexX, apexY } from "./unfold.ts";

/** The angles of the vertices round the source itself, from their positions. */
function startAngles(patch: Patch, source: SurfacePoint): Map<number, number> {
  const faces = inEachFace(patch, source).map(({ face }) => face);
  const here = positionOf(patch, source);
  const normal = unit(faces.map((face) => areaVector(patch, face)).reduce(add));
  const axis: Vec3 = Math.abs(normal[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0];
  const east = unit(across(axis, normal));
  const north = cross(normal, east);
  return new Map(
    faces.flatMap((face) => [...patch.corners.subarray(3 * face, 3 * face + 3)]).map((vertex) => {
      const away = subtract(vectorAt(patch.positions, vertex), here);
      return [vertex, Math.atan2(dot(away, north), dot(away, east))];
    }),
  );
}

/** The angle of the corner opposite half-edge `h`, and how far outside that edge its ray passes. */
function angleAcross(
  patch: Patch,
  distances: Float64Array,
  angles: Float64Array,
  h: number,
): [angle: number, miss: number] {
  const a = patch.corners[h];
  const b = patch.corners[next(h)];
  const ab = patch.lengths[h];
  const [cx, cy] = apexOf(patch.lengths, h);
  const turned = wrapped(angles[b] - angles[a], TURN);
  // With the face above the edge, angles fall from a to b if the source is below it.
  const sx = apexX(ab, distances[a], distances[b]), sy = (turned > 0 ? 1 : -1) * apexY(sx, distances[a]);
  const turnTo = (x: number, y: number): number =>
    Math.atan2(sy * (x - sx) - sx * (y - sy), -sx * (x - sx) - sy * (y - sy));
  const toB = turnTo(ab, 0);
  const toC = turnTo(cx, cy);
  const share = Math.min(Math.max(toC / toB, 0), 1) || 0;
  const beyond = toC - share * toB;
  return [angles[a] + share * turned + beyond, Math.abs(beyond) + (sy < 0 ? 0 : 1)];
}

/**
 * The direction in which the shortest way to each vertex leaves `source`, from -π to π, anticlockwise from +x as the
 * surface has it there. `distances` are those from the source. It is Infinity where there is no way.
 */
export function polarAngles(patch: Patch, source: SurfacePoint, distances: Float64Array): Float64Array {
  const { corners } = patch;
  const angles = new Float64Array(patch.vertexCount).fill(Infinity);
  const heap = new NodeHeap();
  const known = (h: number): boolean => angles[corners[h]] < Infinity;
  const settle = (vertex: number, angle: number, fan: number[]): void => {
    angles[vertex] = wrapped(angle, TURN);
    for (const h of fan) {
      const third = known(next(h)) ? previous(h) : known(previous(h)) ? next(h) : -1;
      if (third >= 0 && !known(third)) heap.push(distances[corners[third]], corners[third]);
    }
  };
  for (const [vertex, angle] of startAngles(patch, source)) settle(vertex, angle, patch.fan(vertex));
  while (heap.size > 0) {
    const vertex = heap.pop();
    if (angles[vertex] < Infinity) continue;
    const fan = patch.fan(vertex);
    const [angle] = fan.filter((h) => known(next(h)) && known(previous(h)))
      .map((h) => angleAcross(patch, distances, angles, next(h))).reduce((a, b) => b[1] < a[1] ? b : a);
    settle(vertex, angle, fan);
  }
  return angles;
}
