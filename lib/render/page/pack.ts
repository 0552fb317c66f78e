// Fits the panels of a view into the bytes that a page can spare for them.
import { checkInterrupt } from "../../base/interrupt.ts";
import type { Camera, Scene } from "../scene.ts";
import { panelsAtOnce } from "../slider.ts";
import { add, axesFrom, dot, length } from "../still/vectors.ts";
import { keepTriangles, type SplitSurface, splitSurface } from "./drawable.ts";
import { encodePanel, type Precision } from "./encode.ts";
import type { Look } from "./format.ts";
import { crush, type InSight, simplify } from "./simplify.ts";

/** About what a triangle costs in a page, as base 64. Only a first guess: the result is measured. */
const BYTES_PER_TRIANGLE = 7;
/** A panel with so few triangles is not made smaller. */
const FEWEST_TRIANGLES = 1000;
/** Overlays are never thinned. If they leave the surface less than this share, the page exceeds its limit instead. */
const SURFACE_SHARE = 0.3;

function sightOf({ position, target, up, fov }: Camera, aspect: number): InSight {
  const axes = axesFrom(add(position, target, -1), up);
  const [[rx, ry, rz], [ux, uy, uz], [bx, by, bz]] = axes;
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

const trianglesOf = (mesh: SplitSurface): number => mesh.corners.length / 3;

/** Is given a scene's surface, simplified no further than its borders and creases allow, and its field's range. */
export type Watcher = (faithful: SplitSurface, range: readonly [number, number]) => void;

/** `scene` as a panel of a page's data, in at most `budget` characters unless its overlays need nearly all of them. */
async function packPanel(scene: Scene, look: Look, budget: number, onSimplified?: Watcher): Promise<string> {
  const { frame, camera, size } = look;
  const range = look.scale?.range ?? [0, 1];
  const inSight = sightOf(camera, size[0] / size[1]);
  const precision = precisionFor(look, scene.surface.labels.length * 2 * BYTES_PER_TRIANGLE < budget);
  let mesh = splitSurface(scene, frame, range);
  const bare = scene.overlays.length &&
    encodePanel(scene, keepTriangles(mesh, new Uint32Array()), frame, precision).length;
  const room = Math.max(budget - bare, SURFACE_SHARE * budget);

  // Each way to shed triangles gives up more than the one before, and is taken only when that one is stuck.
  const ways: ((triangles: number) => Promise<SplitSurface>)[] = [
    (triangles) => simplify(mesh, triangles, inSight),
    (triangles) => simplify(splitSurface(scene, frame, range, false), triangles, inSight),
    (triangles) => crush(mesh, triangles),
  ];
  for (let way = 0, wanted = room / BYTES_PER_TRIANGLE;;) {
    checkInterrupt();
    const goal = Math.max(FEWEST_TRIANGLES, Math.floor(wanted));
    mesh = await ways[way](goal);
    onSimplified?.(mesh, range);
    onSimplified = undefined;
    const stuck = trianglesOf(mesh) > 1.05 * goal;
    if (trianglesOf(mesh) <= 3 * goal) {
      const packed = encodePanel(scene, mesh, frame, precision);
      if (packed.length - bare <= room || goal === FEWEST_TRIANGLES && !stuck) return packed;
      wanted = Math.min(goal, 0.94 * trianglesOf(mesh) * room / (packed.length - bare));
    }
    if (stuck) way = Math.min(way + 1, ways.length - 1);
  }
}

/** The panels of a page's data, in at most `budget` characters together. */
export async function packPanels(
  scenes: Scene[],
  look: Look,
  budget: number,
  watchers: (Watcher | undefined)[] = [],
): Promise<string[]> {
  // From the smallest up, so that what one does not need goes to the others.
  const order = [...scenes.keys()].sort((a, b) => scenes[a].surface.labels.length - scenes[b].surface.labels.length);
  const panels: string[] = [];
  for (const [done, index] of order.entries()) {
    const share = budget / (scenes.length - done);
    const camera = look.slider?.cameras?.[Math.floor(index / panelsAtOnce(scenes.length, look.slider))] ?? look.camera;
    panels[index] = await packPanel(scenes[index], { ...look, camera }, share, watchers[index]);
    budget -= Math.min(share, panels[index].length);
  }
  return panels;
}
