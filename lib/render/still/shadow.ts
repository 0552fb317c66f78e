// The key light's shadows: the map of what it sees, and the taps with which shadow.kernel.ts searches that.
import type { Heap } from "./heap.ts";
import { PATTERNS, SPREAD } from "./kernel/layout.ts";
import type { Kernel } from "./kernel/still.compiled.ts";
import { clear, drawSurface, makeSamples, type Samples } from "./raster.ts";
import type { Setting } from "./stage.ts";
import { KEY } from "./studio.ts";
import type { Survey } from "./survey.ts";
import { add, axesFrom, dot, scaled } from "./vectors.ts";

const AXES = axesFrom(KEY, [0, 1, 0]);
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Points of a spiral in the unit disc, dealt out to the patterns in turn. `radius` takes a share from 0 to 1. */
function spiral(taps: number, radius: (share: number) => number): number[] {
  const offsets: number[] = [];
  for (let pattern = 0; pattern < PATTERNS; pattern++) {
    for (let tap = 0; tap < taps; tap++) {
      const r = radius((tap + (pattern * 4 % PATTERNS + 0.5) / PATTERNS) / taps);
      const angle = tap * GOLDEN_ANGLE + 2 * Math.PI * pattern / PATTERNS;
      offsets.push(r * Math.cos(angle), r * Math.sin(angle));
    }
  }
  return offsets;
}

/** What the key light sees. */
export interface ShadowMap extends Samples {
  /** The map's corner in view space, its three axes in texels, and its texels per unit. */
  placement: Float32Array;
}

/** Room for a map with so many texels a side. */
export function makeShadowMap(heap: Heap, texels: number): ShadowMap {
  return { ...makeSamples(heap, texels, texels), placement: heap.array(Float32Array, 13) };
}

/** The middle and the side of the square, seen from the light, that holds all that the eye sees. */
function litSquare(heap: Heap, kernel: Kernel, { height }: Survey): { x: number; y: number; side: number } {
  const box = heap.floats([Infinity, Infinity, -Infinity, -Infinity]);
  const axes = heap.floats(AXES.flat());
  for (let y = 0; y < height; y++) kernel.boundSeen(y, y + 1, axes, box);
  const [x0, y0, x1, y1] = box;
  return { x: (x0 + x1) / 2, y: (y0 + y1) / 2, side: Math.max(x1 - x0, y1 - y0) };
}

/** Draws the map over all that is seen in a survey, whose faces the kernel has just drawn. */
export function drawShadowMap(heap: Heap, kernel: Kernel, setting: Setting, grid: Survey, map: ShadowMap): void {
  const square = litSquare(heap, kernel, grid);
  if (!Number.isFinite(square.x)) return;
  const side = 1.2 * (square.side > 0 ? square.side : 1);
  const scale = map.width / side;
  const middle = scaled(KEY, dot(setting.lens.centre, KEY));
  const corner = add(add(middle, AXES[0], square.x - side / 2), AXES[1], square.y - side / 2);
  const firstTexel = add(add(corner, AXES[0], 0.5 / scale), AXES[1], 0.5 / scale);
  const axes = [scaled(AXES[0], scale), scaled(AXES[1], scale), scaled(KEY, scale)] as const;
  clear(heap, kernel, map, [firstTexel, ...axes], -Infinity);
  drawSurface(kernel, setting, setting.view);
  map.placement.set([...corner, ...axes.flat(), scale]);
}

/** A function that finds the share of the key light that reaches each cell of some rows of the kernel's survey. */
export function shadowFinder(
  heap: Heap,
  kernel: Kernel,
  map: ShadowMap,
  taps: number,
  suns: Float32Array,
): (from: number, to: number) => void {
  const widest = Math.min(0.8 * SPREAD * map.placement[12], map.width / 8);
  const search = heap.floats(spiral(taps, (share) => widest * share * share));
  const filter = heap.floats(spiral(2 * taps, Math.sqrt));
  kernel.useShadows(map.nearness, map.width, map.placement);
  return (from, to) => kernel.shadowRows(from, to, search, filter, taps, widest, suns);
}
