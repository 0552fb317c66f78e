// What covers the surface: materials or a field's colours, with isolines, the selection's tint and the wireframe.
import { toLinear } from "../../io/color.ts";
import type { Snapshot } from "../../mesh/data.ts";
import type { Scene } from "../scene.ts";
import { TO_LINEAR } from "./canvas.ts";
import type { Heap } from "./heap.ts";
import type { Kernel } from "./kernel/still.compiled.ts";

/** A style with its defaults filled in, as far as the surface's colour goes. */
export interface Palette {
  colormap: Uint8Array;
  range: readonly [low: number, high: number];
  isolines: number;
  wireframe: boolean;
  highlight: boolean;
  /** The width of a thin line, in pixels. */
  hairline: number;
}

const SELECTED = [1, 0.55, 0.1].map(toLinear);

/** A palette and what it is applied to, in a heap. The arrays are as paint.kernel.ts describes them. */
export interface Paint extends Pick<Snapshot, "colors" | "finishes"> {
  palette: Palette;
  materials: Float32Array;
  levels?: Float32Array;
  colormap: Float32Array;
}

function materialsOf({ regions }: Snapshot, highlight: boolean): number[] {
  return regions.flatMap(({ material: { color, roughness, metalness }, selected, smooth }) => {
    const tint = highlight && selected ? 0.55 : 0;
    return [...color.map(toLinear), roughness, metalness, tint, smooth ? 1 : 0, 0];
  });
}

function levelsOf(heap: Heap, values: Float32Array, [low, high]: Palette["range"]): Float32Array {
  const levels = heap.array(Float32Array, values.length);
  for (let h = 0; h < values.length; h++) levels[h] = (values[h] - low) / (high - low);
  return levels;
}

export function makePaint(heap: Heap, { surface, field }: Scene, palette: Palette): Paint {
  return {
    palette,
    materials: heap.floats(materialsOf(surface, palette.highlight)),
    colors: surface.colors && heap.copy(surface.colors),
    finishes: surface.finishes && heap.copy(surface.finishes),
    levels: field && levelsOf(heap, field.values, palette.range),
    colormap: heap.floats(Array.from(palette.colormap, (byte) => toLinear(byte / 255))),
  };
}

/** `density` is the number of shaded points along a pixel's side. */
export function usePaint(heap: Heap, kernel: Kernel, paint: Paint, density: number): void {
  const { wireframe, hairline, isolines } = paint.palette;
  kernel.useMaterials(paint.materials, heap.floats(SELECTED), wireframe, hairline, density);
  kernel.useSmoothColor(paint.colors, paint.finishes, heap.copy(TO_LINEAR));
  kernel.useField(paint.levels, paint.colormap, isolines);
}
