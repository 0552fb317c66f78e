// A surface set before a camera.
//
// View space has the eye at the origin, x to the right, y up and z toward the eye's back, and the model's radius as its
// unit, so nothing later depends on where the model lies or how large it is. Pixels count from the top left.
import type { Vec3 } from "../../base/vector.ts";
import type { Snapshot } from "../../mesh/data.ts";
import type { FanNormals } from "../../mesh/shading.ts";
import { type Bounds, thinSide } from "../camera.ts";
import type { Camera } from "../scene.ts";
import type { Crew } from "./crew.ts";
import type { Flattened } from "./raster.ts";
import { add, along, type Axes, axesFrom, length, scaled, unit } from "./vectors.ts";

/** A camera and the picture that it makes. */
export interface Lens {
  width: number;
  height: number;
  /** Pixels per unit at depth one. */
  focal: number;
  /** Nothing at a smaller depth is drawn. */
  near: number;
  eye: Vec3;
  axes: Axes;
  /** View units per model unit. */
  scale: number;
  /** The middle of the model, in view space. */
  centre: Vec3;
  /** The normal of what it rests on, in view space: a flat model lies on its back, and any other stands upright. */
  ground: Vec3;
}

/** A surface, with its vertices in view space and in the picture. All threads can read it. */
export interface Setting {
  lens: Lens;
  surface: Pick<Snapshot, "corners" | "twins" | "labels" | "slits" | "regions" | "colors" | "finishes">;
  view: Float64Array;
  /** In pixels, with the inverse of depth as nearness. */
  picture: Flattened;
}

/** A setting with its shading normals, which stay in model space. */
export type Stage = Setting & FanNormals;

/** The lens of a camera that looks at a model with these bounds. */
export function makeLens(camera: Camera, bounds: Bounds, width: number, height: number): Lens {
  const back = add(camera.position, camera.target, -1);
  const axes = axesFrom(back, camera.up);
  const scale = 1 / bounds.radius;
  const { axis, thickness } = thinSide(bounds);
  const flat = along(axes, axis);
  return {
    width,
    height,
    focal: height / 2 / Math.tan(camera.fov * Math.PI / 360),
    near: 1e-3 * Math.min(1, length(back) * scale),
    eye: camera.position,
    axes,
    scale,
    centre: scaled(along(axes, add(bounds.centre, camera.position, -1)), scale),
    ground: thickness < 0.12 ? scaled(flat, flat[2] < 0 ? -1 : 1) : along(axes, unit(camera.up)),
  };
}

/** Points as their coordinates along `axes` from `origin`. The axes need not have length one. */
export function transform(
  points: Float64Array,
  origin: Vec3,
  axes: Axes,
  result: Float64Array = new Float64Array(points.length),
): Float64Array {
  const [[ax, ay, az], [bx, by, bz], [cx, cy, cz]] = axes;
  const [ox, oy, oz] = origin;
  for (let i = 0; i < points.length; i += 3) {
    const x = points[i] - ox, y = points[i + 1] - oy, z = points[i + 2] - oz;
    result[i] = x * ax + y * ay + z * az;
    result[i + 1] = x * bx + y * by + z * bz;
    result[i + 2] = x * cx + y * cy + z * cz;
  }
  return result;
}

/** Model points in view space. */
export function toView(
  { eye, axes: [right, up, back], scale }: Lens,
  points: Float64Array,
  result?: Float64Array,
): Float64Array {
  return transform(points, eye, [scaled(right, scale), scaled(up, scale), scaled(back, scale)], result);
}

/** View points as pixels and nearness; NaN where they are nearer than the lens can draw. */
export function project(
  { width, height, focal, near }: Lens,
  view: Float64Array,
  points: Float64Array = new Float64Array(view.length),
): Float64Array {
  for (let i = 0; i < view.length; i += 3) {
    const nearness = -view[i + 2] >= near ? -1 / view[i + 2] : NaN;
    points[i] = width / 2 + focal * view[i] * nearness;
    points[i + 1] = height / 2 - focal * view[i + 1] * nearness;
    points[i + 2] = nearness;
  }
  return points;
}

/** The part of a segment or a triangle, given by offsets into `view`, that lies beyond the near plane, projected. */
export function clip(lens: Lens, view: Float64Array, offsets: number[]): Float64Array {
  const kept: number[] = [];
  const plane = -lens.near;
  offsets.forEach((a, k) => {
    if (view[a + 2] <= plane) kept.push(view[a], view[a + 1], view[a + 2]);
    const b = offsets[(k + 1) % offsets.length];
    if (view[a + 2] <= plane === view[b + 2] <= plane || (offsets.length === 2 && k === 1)) return;
    // Always from the same end, so that both triangles at an edge get the same point.
    const i = Math.min(a, b), j = Math.max(a, b), t = (plane - view[i + 2]) / (view[j + 2] - view[i + 2]);
    kept.push(view[i] + t * (view[j] - view[i]), view[i + 1] + t * (view[j + 1] - view[i + 1]), plane);
  });
  return project(lens, Float64Array.from(kept));
}

function clipAll(lens: Lens, view: Float64Array, corners: Int32Array): Float64Array {
  const pieces: number[] = [];
  const plane = -lens.near;
  let any = false;
  for (let i = 2; i < view.length && !any; i += 3) any = view[i] > plane;
  for (let h = 0; any && h < corners.length; h += 3) {
    const a = 3 * corners[h];
    const b = 3 * corners[h + 1];
    const c = 3 * corners[h + 2];
    const cut = view[a + 2] > plane;
    if (view[b + 2] > plane === cut && view[c + 2] > plane === cut) continue;
    const polygon = clip(lens, view, [a, b, c]);
    for (let i = 3; i + 6 <= polygon.length; i += 3) {
      pieces.push(...polygon.subarray(0, 3), ...polygon.subarray(i, i + 6), h / 3);
    }
  }
  return Float64Array.from(pieces);
}

/** Sets a surface before a lens. */
export function makeSetting(crew: Crew, lens: Lens, surface: Snapshot): Setting {
  const view = toView(lens, surface.positions, crew.array("view", Float64Array, surface.positions.length));
  const points = project(lens, view, crew.array("picture", Float64Array, view.length));
  const corners = crew.share("corners", surface.corners);
  return {
    lens,
    view,
    picture: { points, corners, pieces: clipAll(lens, view, corners) },
    surface: {
      corners,
      twins: crew.share("twins", surface.twins),
      labels: crew.share("labels", surface.labels),
      colors: crew.share("colors", surface.colors),
      finishes: crew.share("finishes", surface.finishes),
      slits: surface.slits,
      regions: surface.regions,
    },
  };
}
