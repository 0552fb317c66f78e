// Fits the panels of a view into the bytes that a page can spare for them.
import type { Camera, Scene } from "../scene.ts";
import { add, axesFrom, dot, length } from "../still/vectors.ts";
import { type SplitSurface, splitSurface } from "./drawable.ts";
import { encodePanel, type Precision } from "./encode.ts";
import type { Look } from "./format.ts";
import { crush, type InSight, simplify } from "./simplify.ts";

/** About what a triangle costs in a page, as base 64. Only a first guess: the result is measured. */
const BYTES_PER_TRIANGLE = 7;
/** A panel with so few triangles is not made smaller, whatever its overlays weigh. */
const FEWEST_TRIANGLES = 1000;

function sightOf({ position, target, up, fov }: Camera, aspect: number): InSight {
  const axes = axesFrom(add(position, target, -1), up), [[rx, ry, rz], [ux, uy, uz], [bx, by, bz]] = axes;
  const [right, above, back] = axes.map((axis) => dot(axis, position));
  // With a margin for the triangles that cross the picture's edge.
  const slope = 1.15 * Math.tan(fov * Math.PI / 360);
  return (x, y, z) => {
    const reach = slope * (back - x * bx - y * by - z * bz);
    return Math.abs(x * rx + y * ry + z * rz - right) < reach * aspect &&
      Math.abs(x * ux + y * uy + z * uz - above) < reach;
  };
}

/** Fine enough to zoom in some way from the opening picture, and finer where bytes are no concern. */
function precisionFor({ camera, size }: Look, roomy: boolean): Precision {
  const pixel = 2 * length(add(camera.position, camera.target, -1)) * Math.tan(camera.fov * Math.PI / 360) / size[1];
  const bits = Math.max(roomy ? 20 : 14, Math.min(23, Math.ceil(Math.log2(48 / pixel))));
  return { step: 2 ** -bits, normalScale: roomy ? 2047 : 511 };
}

/** `scene` as a panel of a page's data, in at most `budget` characters unless its overlays alone need more. */
function packPanel(scene: Scene, look: Look, budget: number): string {
  const { frame } = look,
    range = look.scale?.range ?? [0, 1],
    inSight = sightOf(look.camera, look.size[0] / look.size[1]);
  const precision = precisionFor(look, scene.surface.labels.length * 2 * BYTES_PER_TRIANGLE < budget);
  const trianglesOf = (mesh: SplitSurface): number => mesh.corners.length / 3;

  // Each way to shed triangles gives up more than the one before, and is taken only when that one is stuck.
  const ways: ((mesh: SplitSurface, triangles: number) => SplitSurface)[] = [
    (mesh, triangles) => simplify(mesh, triangles, inSight),
    (_, triangles) => simplify(splitSurface(scene, frame, range, false), triangles, inSight),
    crush,
  ];
  let mesh = splitSurface(scene, frame, range),
    goal = Math.max(FEWEST_TRIANGLES, Math.floor(budget / BYTES_PER_TRIANGLE));
  for (let way = 0;;) {
    mesh = ways[way](mesh, goal);
    const stuck = trianglesOf(mesh) > 1.05 * goal, hopeless = trianglesOf(mesh) > 3 * goal;
    if (!hopeless) {
      const packed = encodePanel(scene, mesh, frame, precision);
      if (packed.length <= budget || goal === FEWEST_TRIANGLES && !stuck) return packed;
      const fitting = 0.94 * trianglesOf(mesh) * budget / packed.length;
      goal = Math.max(FEWEST_TRIANGLES, Math.floor(Math.min(goal, fitting)));
    }
    if (stuck) way = Math.min(way + 1, ways.length - 1);
  }
}

/** The panels of a page's data, in at most `budget` characters together. */
export function packPanels(scenes: Scene[], look: Look, budget: number): string[] {
  // From the smallest up, so that what one does not need goes to the others.
  const order = [...scenes.keys()].sort((a, b) => scenes[a].surface.labels.length - scenes[b].surface.labels.length);
  const panels: string[] = [];
  order.forEach((index, done) => {
    panels[index] = packPanel(scenes[index], look, budget / (scenes.length - done));
    budget -= panels[index].length;
  });
  return panels;
}
