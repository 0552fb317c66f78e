// The points of four triangles that four rays meet, in view space.
import { Floats, Ints, none, Quads } from "../../../wasm/arrays.kernel";
import { all, column, greater, where } from "../../../wasm/lanes.kernel";
import { absolute, inverseLength } from "../../../wasm/quads.kernel";
import { along, corners, focal, height, view, width } from "./stage.kernel";

let fanOf = none<Ints>();
/** In model space, three numbers a fan. */
let normals = none<Floats>();
export let planes = none<Quads>();
/** The camera's axes. */
let axes = none<Floats>();

export function useNormals(fanOf_: Ints, normals_: Floats, planes_: Quads, axes_: Floats): void {
  fanOf = fanOf_;
  normals = normals_;
  planes = planes_;
  axes = axes_;
}

export let px = all(0), py = all(0), pz = all(0);
export let nx = all(0), ny = all(0), nz = all(0);
/** A mask of the triangles that are seen from behind. Their normals are turned to face the eye. */
export let behind = all(0);
/** The barycentric weight of each corner, and how fast the last two change from pixel to pixel, across and down. */
export let weightA = all(0), weightB = all(0), weightC = all(0);
export let acrossB = all(0), acrossC = all(0), downB = all(0), downC = all(0);
/** How far the smooth surface that the normals suggest lies from the flat triangle, at most. */
export let sag = all(0);

/** The slope of the ray through a place in the picture. */
@inline export function rayAcross(x: v128): v128 {
  return (x - all(width / 2)) * all(1 / focal);
}

@inline export function rayUp(y: v128): v128 {
  return (all(height / 2) - y) * all(1 / focal);
}

/** One coordinate of one corner of four faces. The loads and shuffles of a corner's coordinates are shared. */
@inline function coordinate(axis: u32, h: v128, corner: i32): v128 {
  return column(
    axis,
    view[corners[i32x4.extract_lane(h, 0) + corner]],
    view[corners[i32x4.extract_lane(h, 1) + corner]],
    view[corners[i32x4.extract_lane(h, 2) + corner]],
    view[corners[i32x4.extract_lane(h, 3) + corner]],
  );
}

/** Adds a corner's share of the normal and of the sag, given the way from that corner to the point. */
@inline function addCorner(h: v128, corner: i32, weight: v128, dx: v128, dy: v128, dz: v128): void {
  const a = normals.four(3 * fanOf[i32x4.extract_lane(h, 0) + corner]);
  const b = normals.four(3 * fanOf[i32x4.extract_lane(h, 1) + corner]);
  const c = normals.four(3 * fanOf[i32x4.extract_lane(h, 2) + corner]);
  const d = normals.four(3 * fanOf[i32x4.extract_lane(h, 3) + corner]);
  const mx = column(0, a, b, c, d), my = column(1, a, b, c, d), mz = column(2, a, b, c, d);
  const x = along(axes, mx, my, mz), y = along(axes.from(3), mx, my, mz), z = along(axes.from(6), mx, my, mz);
  nx = nx + weight * x;
  ny = ny + weight * y;
  nz = nz + weight * z;
  sag = sag + weight * absolute(dx * x + dy * y + dz * z);
}

/** Moves to where some faces are met by rays of these slopes. */
export function moveTo(faces: v128, rayX: v128, rayY: v128): void {
  const h = i32x4.add(faces, i32x4.add(faces, faces));
  const x0 = coordinate(0, h, 0), y0 = coordinate(1, h, 0), az = coordinate(2, h, 0);
  const x1 = coordinate(0, h, 1), y1 = coordinate(1, h, 1), bz = coordinate(2, h, 1);
  const x2 = coordinate(0, h, 2), y2 = coordinate(1, h, 2), cz = coordinate(2, h, 2);

  // Sheared so that the ray is the z axis, a corner's weight is the area that the other two span with the origin.
  const ax = x0 + rayX * az, ay = y0 + rayY * az;
  const bx = x1 + rayX * bz, by = y1 + rayY * bz;
  const cx = x2 + rayX * cz, cy = y2 + rayY * cz;
  const areaA = bx * cy - by * cx, areaB = cx * ay - cy * ax, areaC = ax * by - ay * bx;
  behind = areaA + areaB + areaC < all(0);
  const sign = where(behind, all(-1), all(1));
  // By rounding, a ray may just miss a sliver.
  const least = all(1e-30);
  const u = greater(least, sign * areaA), v = greater(least, sign * areaB), w = greater(least, sign * areaC);
  const inverse = all(1) / (u + v + w);
  weightA = u * inverse;
  weightB = v * inverse;
  weightC = w * inverse;
  pz = az + weightB * (bz - az) + weightC * (cz - az);
  px = -rayX * pz;
  py = -rayY * pz;
  const rate = pz * all(-1 / focal) * inverse * sign;
  acrossB = (cy - ay) * rate;
  acrossC = (ay - by) * rate;
  downB = (cx - ax) * rate;
  downC = (ax - bx) * rate;

  nx = ny = nz = sag = all(0);
  addCorner(h, 0, weightA, px - x0, py - y0, pz - az);
  addCorner(h, 1, weightB, px - x1, py - y1, pz - bz);
  addCorner(h, 2, weightC, px - x2, py - y2, pz - cz);
  const scale = sign * inverseLength(nx, ny, nz);
  nx = nx * scale;
  ny = ny * scale;
  nz = nz * scale;
}
