// Chooses a viewpoint and frames the model in it.
import { DecoSurfError } from "../base/errors.ts";
import { cached } from "../base/maps.ts";
import { boundingBox, subtract, type Vec3, vectorAt } from "../base/vector.ts";
import { type MeshData, next, type Snapshot } from "../mesh/data.ts";
import { DIRECTION, vectorOf } from "../pattern/arguments/locator.ts";
import { DEFAULT_UP } from "../pattern/regions/bearings.ts";
import type { Camera, Scene, ViewStyle } from "./scene.ts";
import { add, type Axes, axesFrom, cross, dot, length, scaled, unit } from "./still/vectors.ts";

/** Width and height of a panel in pixels, where the style gives none. */
export const DEFAULT_SIZE: readonly [width: number, height: number] = [640, 480];

/** A long lens, as for still life: it keeps a pot's proportions. */
const FOV = 26;
/** The share of the panel that the model spans. The rest leaves room for its shadow. */
const FILL = 0.86;
/** A surface whose mean normal is longer than this has a side to be seen from. */
const FACING = 0.4;
const DEGREE = Math.PI / 180;

/** The box round some meshes. */
export interface Bounds {
  centre: Vec3;
  sides: Vec3;
  /** Half the diagonal, or 1 where there is no extent. */
  radius: number;
}

/** A picture asks for the box of its surface several times. */
const knownBoxes = new WeakMap<MeshData, number[]>();

function boxOf(mesh: MeshData): number[] {
  return cached(knownBoxes, mesh, () => mesh.positions.length ? boundingBox(mesh.positions).flat() : []);
}

/** The bounding box of the meshes together. They must not change afterwards. */
export function boundsOf(meshes: readonly MeshData[]): Bounds {
  const boxes = meshes.flatMap(boxOf);
  if (boxes.length === 0) return { centre: [0, 0, 0], sides: [0, 0, 0], radius: 1 };
  const [low, high] = boundingBox(Float64Array.from(boxes));
  const sides = subtract(high, low);
  return { centre: add(low, sides, 0.5), sides, radius: length(sides) / 2 || 1 };
}

/** The axis along which a box is shortest, and that side over the next shortest. */
export function thinSide({ sides }: Bounds): { axis: Vec3; thickness: number } {
  const [thin, middle] = [0, 1, 2].sort((i, j) => sides[i] - sides[j]);
  const axis: Vec3 = [Number(thin === 0), Number(thin === 1), Number(thin === 2)];
  return { axis, thickness: sides[middle] > 0 ? sides[thin] / sides[middle] : 1 };
}

/** The sum of the faces' normals, each twice its area long. By Stokes' theorem, that is a sum over the open boundary. */
function sumOfNormals(meshes: readonly Snapshot[], { centre, radius }: Bounds): Vec3 {
  let sum: Vec3 = [0, 0, 0];
  for (const { positions, corners, twins } of meshes) {
    const startOf = (h: number): Vec3 => scaled(subtract(vectorAt(positions, corners[h]), centre), 1 / radius);
    for (let h = twins.indexOf(-1); h >= 0; h = twins.indexOf(-1, h + 1)) {
      sum = add(sum, cross(startOf(h), startOf(next(h))));
    }
  }
  return sum;
}

/**
 * The mean of the normals by area, whose length is 1 for a plane, ½ for a hemisphere and 0 for a closed surface. It is
 * zero where it would be no longer than `FACING`.
 */
function meanNormal(meshes: readonly Snapshot[], bounds: Bounds): Vec3 {
  const sum = sumOfNormals(meshes, bounds);
  const enough = length(sum) / FACING;
  const scale = 1 / bounds.radius;
  let area = 0;
  for (const { positions: p, corners } of meshes) {
    for (let h = 0; h < corners.length && area < enough; h += 3) {
      const a = 3 * corners[h], b = 3 * corners[h + 1], c = 3 * corners[h + 2];
      const ux = (p[b] - p[a]) * scale, uy = (p[b + 1] - p[a + 1]) * scale, uz = (p[b + 2] - p[a + 2]) * scale;
      const vx = (p[c] - p[a]) * scale, vy = (p[c + 1] - p[a + 1]) * scale, vz = (p[c + 2] - p[a + 2]) * scale;
      const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
      area += Math.sqrt(nx * nx + ny * ny + nz * nz);
    }
  }
  return area > 0 && area < enough ? scaled(sum, 1 / area) : [0, 0, 0];
}

/** The directions of azimuth 90, elevation 90 and azimuth 0. */
function compass(up: Vec3): Axes {
  const pole = unit(up);
  const ahead: Vec3 = Math.abs(pole[2]) > 0.9 ? [0, -Math.sign(pole[2]), 0] : [0, 0, 1];
  const front = unit(add(ahead, pole, -dot(ahead, pole)));
  return [cross(pole, front), pole, front];
}

/** The azimuth and elevation that show the most of a model. */
function bestAngles(meshes: readonly Snapshot[], bounds: Bounds, [east, pole, front]: Axes): [number, number] {
  let facing = meanNormal(meshes, bounds);
  const flatness = length(facing);
  const { axis, thickness } = thinSide(bounds);
  if (flatness > FACING) facing = unit(facing);
  // A closed slab, such as a tile or a coin, has no mean normal, but it has a thin side.
  else if (thickness < 0.35) facing = axis;
  else return [30, 18];
  const rise = dot(facing, pole);
  const azimuth = Math.abs(rise) > 0.999 ? 0 : Math.atan2(dot(facing, east), dot(facing, front)) / DEGREE;
  const elevation = Math.asin(Math.max(-1, Math.min(1, rise))) / DEGREE;
  // A sheet is a diagram: seen square on, its circles stay circles.
  if (flatness > 0.97 || (flatness > FACING && thickness < 0.05)) {
    return Math.abs(rise) > 0.999 ? [0, 90 * Math.sign(rise)] : [azimuth, elevation];
  }
  if (Math.abs(elevation) > 60) return [0, Math.sign(rise) * (thickness > 0.2 ? 42 : 52)];
  return [azimuth + 16, elevation + 8];
}

/**
 * The nearest eye, as coordinates along the axes from `origin`, that has every vertex within the given slopes. Each
 * side of the frustum is pushed in until it touches.
 */
function fit(meshes: readonly MeshData[], origin: Vec3, axes: Axes, slopeX: number, slopeY: number) {
  const [[rx, ry, rz], [ux, uy, uz], [bx, by, bz]] = axes;
  const [ox, oy, oz] = origin;
  let right = -Infinity;
  let left = -Infinity;
  let top = -Infinity;
  let bottom = -Infinity;
  let nearest = -Infinity;
  for (const { positions } of meshes) {
    for (let i = 0; i < positions.length; i += 3) {
      const px = positions[i] - ox, py = positions[i + 1] - oy, pz = positions[i + 2] - oz;
      const x = px * rx + py * ry + pz * rz, y = px * ux + py * uy + pz * uz, z = px * bx + py * by + pz * bz;
      if (z * slopeX + x > right) right = z * slopeX + x;
      if (z * slopeX - x > left) left = z * slopeX - x;
      if (z * slopeY + y > top) top = z * slopeY + y;
      if (z * slopeY - y > bottom) bottom = z * slopeY - y;
      if (z > nearest) nearest = z;
    }
  }
  if (nearest === -Infinity) return { x: 0, y: 0, z: 0, nearest: 0 };
  const x = (right - left) / 2, y = (top - bottom) / 2;
  return { x, y, z: Math.max((right - x) / slopeX, (top - y) / slopeY), nearest };
}

function refuse(key: string, wanted: string, found: unknown): never {
  const shown = Array.isArray(found) ? `[${found.join(", ")}]` : typeof found === "string" ? `"${found}"` : found;
  throw new DecoSurfError(`camera: ${key} must be ${wanted}, but it is ${shown}.`);
}

function checkCamera(camera: NonNullable<ViewStyle["camera"]>): void {
  if (typeof camera !== "object" || Array.isArray(camera)) {
    refuse("the option", "an object such as { azimuth: 30, elevation: 20 }", camera);
  }
  const placed = "position" in camera;
  const known = placed ? ["position", "target", "up", "fov"] : ["azimuth", "elevation", "zoom", "target", "up"];
  for (const [key, value] of Object.entries(camera)) {
    if (value === undefined && key !== "position") continue;
    if (!known.includes(key)) {
      throw new DecoSurfError(
        `camera: "${key}" is not an option ${placed ? "beside" : "without"} a position. ` +
          "Give { azimuth, elevation, zoom, target, up } or { position, target, up, fov }.",
      );
    }
    if (key === "position" || key === "target" || key === "up") {
      if (key === "up" && DIRECTION[1](value)) continue;
      if (!Array.isArray(value) || value.length !== 3 || !value.every(Number.isFinite)) {
        refuse(key, `three finite numbers [x, y, z]${key === "up" ? ', or an axis such as "+z"' : ""}`, value);
      }
      if (key === "up" && value.every((x) => x === 0)) refuse(key, "a direction such as [0, 1, 0]", value);
    } else if (!Number.isFinite(value)) refuse(key, "a finite number", value);
    else if (key === "zoom" && Number(value) <= 0) refuse(key, "more than 0", value);
    else if (key === "fov" && (Number(value) <= 0 || Number(value) >= 180)) {
      refuse(key, "between 0 and 180 degrees", value);
    }
  }
}

/** The camera that a style asks for. Unless it is given in full, it frames all the scenes in one panel. */
export function resolveCamera(scenes: Scene[], style: ViewStyle): Camera {
  const asked = style.camera ?? {};
  checkCamera(asked);
  const meshes = [...new Set(scenes.map((scene) => scene.surface))];
  const upward = vectorOf(asked.up ?? scenes[0]?.surface.up ?? DEFAULT_UP);
  if ("position" in asked) {
    const { position, target = boundsOf(meshes).centre, fov = FOV } = asked;
    if (length(add(position, target, -1)) === 0) refuse("position", "away from the target", position);
    return { position, target, up: upward, fov };
  }

  const bounds = boundsOf(meshes);
  const rose = compass(upward);
  const [east, pole, front] = rose;
  const complete = asked.azimuth !== undefined && asked.elevation !== undefined;
  const best = complete ? [0, 0] : bestAngles(meshes, bounds, rose);
  const azimuth = (asked.azimuth ?? best[0]) * DEGREE;
  const elevation = (asked.elevation ?? best[1]) * DEGREE;
  const level = add(scaled(front, Math.cos(azimuth)), east, Math.sin(azimuth));
  const back = add(scaled(level, Math.cos(elevation)), pole, Math.sin(elevation));
  // From straight above, the pole cannot say which way the picture's top lies.
  const up = Math.abs(Math.cos(elevation)) < 1e-3 ? scaled(level, -Math.sign(Math.sin(elevation))) : pole;
  const axes = axesFrom(back, up);

  const [width, height] = style.size ?? DEFAULT_SIZE;
  const slope = FILL * Math.tan(FOV * DEGREE / 2);
  const zoom = asked.zoom ?? 1;
  const eye = fit(meshes, bounds.centre, axes, slope * width / height, slope);
  const target = asked.target ?? add(add(bounds.centre, axes[0], eye.x), axes[1], eye.y);
  const framed = Math.max(eye.z, eye.nearest + bounds.radius / 2);
  // Zooming narrows the lens and does not move the eye, which could otherwise end inside the model.
  const fov = zoom > 1 ? 2 * Math.atan(Math.tan(FOV * DEGREE / 2) / zoom) / DEGREE : FOV;
  return { position: add(target, axes[2], framed / Math.min(zoom, 1)), target, up, fov };
}
