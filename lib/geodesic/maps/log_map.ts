// The logarithmic map round a point: each point of the surface goes as far, and in the same direction, as the geodesic
// to it does.
import { across, add, cross, dot, norm, scale, subtract, unit, type Vec3, vectorAt } from "../../base/vector.ts";
import { faceOf } from "../../mesh/data.ts";
import { areaVector } from "../../mesh/measures.ts";
import type { Patch } from "../../mesh/patch.ts";
import { inEachFace, positionOf, type SurfacePoint } from "../../mesh/point.ts";
import { develop, type Start } from "./develop.ts";
import { GradientFit, setRises } from "./fit.ts";
import { derivativeOf, type FlatMap, trueShape, type Window } from "./flat_map.ts";

/** Faces whose normals have a cosine above this are taken for facets of one smooth surface. */
const SMOOTH = 0.94;

/** The normal at a point, as the smooth surface that the faces stand for has it. */
export function normalAt(patch: Patch, point: SurfacePoint): Vec3 {
  const own = unit(inEachFace(patch, point).map(({ face }) => areaVector(patch, face)).reduce(add));
  const atCorners = point.weights.map((weight, k) => {
    const round = patch.fan(patch.corners[3 * point.face + k]).map((h) => areaVector(patch, faceOf(h)));
    const isSmooth = round.every((normal) => dot(unit(normal), own) > SMOOTH);
    return scale(isSmooth ? unit(round.reduce(add)) : own, weight);
  });
  return unit(atCorners.reduce(add));
}

/** A direction as the surface has it under a normal. Where the surface faces that way, it is the way to the back. */
export function tangentToward(direction: Vec3, normal: Vec3): Vec3 {
  const tangent = across(unit(direction), normal);
  if (norm(tangent) > 0.05) return unit(tangent);
  return unit(across(Math.abs(normal[2]) < 0.9 ? [0, 0, -Math.sign(dot(direction, normal))] : [0, 1, 0], normal));
}

/** The corners of a face in a plane whose origin is a point of it, and in which `east` is on the bearing `turn`. */
export function startsIn(patch: Patch, point: SurfacePoint, east: Vec3, turn: number): Start[] {
  const normal = unit(areaVector(patch, point.face));
  const north = unit(cross(normal, east));
  const trueEast = cross(north, normal);
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  const origin = positionOf(patch, point);
  const corners = [0, 1, 2].map((k) => subtract(vectorAt(patch.positions, patch.corners[3 * point.face + k]), origin));
  return corners.map((corner, k) => {
    const edge = subtract(corners[(k + 1) % 3], corner);
    const bearing = Math.atan2(dot(edge, north), dot(edge, trueEast));
    const [x, y] = [dot(corner, trueEast), dot(corner, north)];
    return { h: 3 * point.face + k, x: cos * x - sin * y, y: sin * x + cos * y, bearing: bearing + turn };
  });
}

/** The log map round a point, as far as a window. Its y axis runs `up`, and is then turned anticlockwise by `turn`. */
export function logMapOf(patch: Patch, point: SurfacePoint, up: Vec3, turn: number, window: Window): FlatMap {
  const starts = startsIn(patch, point, cross(up, areaVector(patch, point.face)), -turn);
  return develop(patch, starts, { source: { position: positionOf(patch, point) }, window });
}

const ROUNDS = 12;

/**
 * Makes a log map as rigid as possible (Liu and others, 2008). Behind a corner or a bump, geodesics cross or part, and
 * the log map has all its distortion there. This spreads it out. `point` stays at the origin.
 */
export function relaxLogMap(patch: Patch, map: FlatMap, point: SurfacePoint): void {
  const { faces, places } = map;
  const before = places.slice();
  const fit = new GradientFit(patch, [patch.corners[3 * point.face]], faces);
  const rises = [new Float64Array(3 * faces.length), new Float64Array(3 * faces.length)];
  const shapes = Array.from(faces, (face) => trueShape(patch, face));
  for (let round = 0; round < ROUNDS; round++) {
    for (let i = 0; i < faces.length; i++) {
      const [a, b, c, d] = derivativeOf(shapes[i], map, i);
      const size = Math.sqrt((a + d) ** 2 + (b - c) ** 2) || 1;
      setRises(shapes[i], i, (a + d) / size, (c - b) / size, rises[0]);
      setRises(shapes[i], i, (b - c) / size, (a + d) / size, rises[1]);
    }
    fit.apply(map, 0, rises[0]);
    fit.apply(map, 1, rises[1]);
  }
  const at = 6 * faces.indexOf(point.face);
  const [x0, y0] = [0, 1].map((axis) => point.weights.reduce((sum, w, k) => sum + w * places[at + 2 * k + axis], 0));
  // The turn that brings it back nearest to the log map.
  let cos = 0;
  let sin = 0;
  for (let k = 0; k < places.length; k += 2) {
    const { base, y } = shapes[Math.floor(k / 6)];
    cos += base * y * ((places[k] - x0) * before[k] + (places[k + 1] - y0) * before[k + 1]);
    sin += base * y * ((places[k] - x0) * before[k + 1] - (places[k + 1] - y0) * before[k]);
  }
  const size = Math.hypot(cos, sin);
  for (let k = 0; k < places.length; k += 2) {
    const [x, y] = [places[k] - x0, places[k + 1] - y0];
    places[k] = (cos * x - sin * y) / size;
    places[k + 1] = (sin * x + cos * y) / size;
  }
}
