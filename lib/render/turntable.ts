// Cameras that go once round a model.
import { turnedAbout } from "../base/similarity.ts";
import type { Vec3 } from "../base/vector.ts";
import { vectorOf } from "../pattern/arguments/locator.ts";
import { DEFAULT_UP } from "../pattern/regions/bearings.ts";
import { boundsOf, resolveCamera } from "./camera.ts";
import type { Camera, Scene, ViewStyle } from "./scene.ts";
import { add, axesFrom, cross, dot, unit } from "./still/vectors.ts";

/** The room that a turning model takes is made of so many slices, each with so many sides. */
const SLICES = 64;
const SIDES = 48;

/** Points on the outside of all that the scenes pass through as they turn about an axis through `centre`. */
function sweptPoints(scenes: Scene[], centre: Vec3, pole: Vec3, radius: number): Float64Array {
  const reach = new Float64Array(SLICES + 1).fill(-1);
  const [cx, cy, cz] = centre;
  for (const { surface: { positions: p } } of scenes) {
    for (let i = 0; i < p.length; i += 3) {
      const x = p[i] - cx, y = p[i + 1] - cy, z = p[i + 2] - cz;
      const height = x * pole[0] + y * pole[1] + z * pole[2];
      const slice = Math.round(SLICES * (height + radius) / (2 * radius));
      reach[slice] = Math.max(reach[slice], Math.sqrt(Math.max(0, x * x + y * y + z * z - height * height)));
    }
  }
  const [outward] = axesFrom(pole, [0, 1, 0]);
  const spokes = Array.from({ length: SIDES }, (_, k) => turnedAbout(outward, pole, 360 * k / SIDES));
  return Float64Array.from([...reach].flatMap((out, slice) => {
    const hub = add(centre, pole, radius * (2 * slice / SLICES - 1));
    return out < 0 ? [] : spokes.flatMap((spoke) => add(hub, spoke, out));
  }));
}

/**
 * So many cameras, evenly spread round the model's upright axis and beginning with the style's. Unless that has a
 * position or a target of its own, they stand back until the model fits at every turn.
 */
export function turntable(scenes: Scene[], style: ViewStyle, count: number): Camera[] {
  const asked = style.camera ?? {};
  const pole = unit(vectorOf(asked.up ?? scenes[0].surface.up ?? DEFAULT_UP));
  const { centre, radius } = boundsOf(scenes.map(({ surface }) => surface));
  let first = resolveCamera(scenes, style);
  let start = 0;
  if (!("position" in asked) && !asked.target) {
    const back = unit(add(first.position, first.target, -1));
    const elevation = Math.asin(Math.max(-1, Math.min(1, dot(back, pole)))) * 180 / Math.PI;
    const surface = { ...scenes[0].surface, positions: sweptPoints(scenes, centre, pole, radius) };
    const wide = resolveCamera([{ surface, overlays: [] }], { ...style, camera: { ...asked, azimuth: 0, elevation } });
    const [from, to] = [wide, first].map(({ position, target, up }) => axesFrom(add(position, target, -1), up)[0]);
    start = Math.atan2(dot(cross(from, to), pole), dot(from, to)) * 180 / Math.PI;
    first = wide;
  }
  const pivot = asked.target ?? centre;
  return Array.from({ length: count }, (_, k) => {
    const turned = (vector: Vec3): Vec3 => turnedAbout(vector, pole, start - 360 * k / count);
    const moved = (point: Vec3): Vec3 => add(pivot, turned(add(point, pivot, -1)));
    return { position: moved(first.position), target: moved(first.target), up: turned(first.up), fov: first.fov };
  });
}
