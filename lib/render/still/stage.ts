// A surface set before a camera.
//
// View space has the eye at the origin, x to the right, y up and z toward the eye's back, and the model's radius as its
// unit, so nothing later depends on where the model lies or how large it is. Pixels count from the top left.
import type { Vec3 } from "../../base/vector.ts";
import type { Snapshot } from "../../mesh/data.ts";
import type { FanNormals } from "../../mesh/shading.ts";
import { inRuns } from "../../wasm/runs.ts";
import { type Bounds, thinSide } from "../camera.ts";
import type { Camera } from "../scene.ts";
import type { Heap } from "./heap.ts";
import type { Kernel } from "./kernel/still.compiled.ts";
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

/** What is left of the triangles that the near plane cuts: three points of the picture for each piece, and its face. */
export interface Pieces {
  points: Float32Array;
  faces: Int32Array;
}

/** A surface in a heap, with its vertices in view space and in the picture. A point takes four numbers. */
export interface Setting extends Pick<Snapshot, "corners" | "twins" | "labels"> {
  lens: Lens;
  view: Float32Array;
  /** In pixels, with the inverse of depth as nearness; NaN where a vertex is nearer than the lens can draw. */
  picture: Float32Array;
  pieces: Pieces;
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

/** A point and three axes, which need not have length one: the origin and the units of some coordinates. */
export type Placement = readonly [origin: Vec3, ...axes: Axes];

/** The coordinates of a point under a placement. */
export function placed([origin, ...axes]: Placement, point: Vec3): Vec3 {
  return along(axes, add(point, origin, -1));
}

/** From model space to view space. */
export function viewPlacement({ eye, axes: [right, up, back], scale }: Lens): Placement {
  return [eye, scaled(right, scale), scaled(up, scale), scaled(back, scale)];
}

/** View points as pixels and nearness; NaN where they are nearer than the lens can draw. */
export function project({ width, height, focal, near }: Lens, view: Float64Array): Float64Array {
  const points = new Float64Array(view.length);
  for (let i = 0; i < view.length; i += 3) {
    const nearness = -view[i + 2] >= near ? -1 / view[i + 2] : NaN;
    points[i] = width / 2 + focal * view[i] * nearness;
    points[i + 1] = height / 2 - focal * view[i + 1] * nearness;
    points[i + 2] = nearness;
  }
  return points;
}

/** The part of a segment or a triangle, given by offsets into `view`, that lies beyond the near plane, projected. */
export function clip(lens: Lens, view: ArrayLike<number>, offsets: number[]): Float64Array {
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

/** The pieces of the triangles that have corners on both sides of the near plane. */
function clipAll(heap: Heap, { lens, view, picture, corners }: Setting): Pieces {
  const points: number[] = [];
  const faces: number[] = [];
  const isCut = (h: number): boolean => Number.isNaN(picture[4 * corners[h]]);
  for (let h = 0; h < corners.length; h += 3) {
    if (isCut(h) === isCut(h + 1) && isCut(h) === isCut(h + 2)) continue;
    const polygon = clip(lens, view, [4 * corners[h], 4 * corners[h + 1], 4 * corners[h + 2]]);
    for (let i = 3; i + 6 <= polygon.length; i += 3) {
      for (const at of [0, i, i + 3]) points.push(polygon[at], polygon[at + 1], polygon[at + 2], 0);
      faces.push(h / 3);
    }
  }
  return { points: heap.floats(points), faces: heap.copy(Int32Array.from(faces)) };
}

/** A new instance of the kernel, which works on a setting. */
export function kernelFor(heap: Heap, { lens, corners, labels, view }: Setting): Kernel {
  const kernel = heap.kernel();
  kernel.useLens(lens.width, lens.height, lens.focal);
  kernel.useSurface(corners, labels, view);
  return kernel;
}

/** The same for a stage. */
export function kernelForStage(heap: Heap, stage: Stage): Kernel {
  const kernel = kernelFor(heap, stage);
  kernel.useNormals(stage.fanOf, stage.normals, stage.planes, heap.floats(stage.lens.axes.flat()));
  return kernel;
}

/** Fills in a setting's vertices, and returns whether any is nearer than the lens can draw. */
function projectVertices(heap: Heap, setting: Setting, positions: Float64Array): boolean {
  using _scope = heap.scope();
  const { lens, picture } = setting;
  const kernel = kernelFor(heap, setting);
  const eye = heap.copy(Float64Array.from(viewPlacement(lens).flat()));
  let isCut = false;
  inRuns(positions.length / 3, (from, to) => {
    using _scope = heap.scope();
    const run = heap.copy(positions.subarray(3 * from, 3 * to));
    if (kernel.projectVertices(from, to, run, eye, lens.near, picture)) isCut = true;
  });
  return isCut;
}

/** Sets a surface before a lens. */
export function makeSetting(heap: Heap, lens: Lens, { positions, corners, twins, labels }: Snapshot): Setting {
  const setting = {
    lens,
    corners: heap.copy(corners),
    twins: heap.copy(twins),
    labels: heap.copy(labels),
    view: heap.array(Float32Array, positions.length / 3 * 4),
    picture: heap.array(Float32Array, positions.length / 3 * 4),
    pieces: { points: heap.floats([]), faces: heap.array(Int32Array, 0) },
  };
  return projectVertices(heap, setting, positions) ? { ...setting, pieces: clipAll(heap, setting) } : setting;
}
