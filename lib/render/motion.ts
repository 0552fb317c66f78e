// The frames of an animation: those of a sweep, or else a turntable.
import { DecoSurfError } from "../base/errors.ts";
import type { Frame } from "../io/png.ts";
import { fanNormals } from "../mesh/shading.ts";
import { resolveCamera } from "./camera.ts";
import { fieldRange } from "./colormaps.ts";
import { layoutOf } from "./layout.ts";
import type { Scene, ViewStyle } from "./scene.ts";
import { frameScenes, panelsAtOnce, type Slider } from "./slider.ts";
import { renderStill } from "./still.ts";
import { crewFor } from "./still/panel.ts";
import type { AnimationOptions, ViewOptions } from "./style.ts";
import { turntable } from "./turntable.ts";

/** What one frame shows. */
interface Shot {
  scenes: Scene[];
  camera: ViewStyle["camera"];
}

const TURNTABLE_FRAMES = 60;
const SECONDS = 5;
/** By default no frame of a short sweep shows for longer. */
const SLOWEST = 0.8;
/** A sweep rests on its last frame for so many seconds more, so that one can tell where it ends. */
const REST = 1;
/** Browsers slow down a shorter delay to a tenth of a second, and files cannot hold a longer one. */
const CENTISECONDS = { least: 2, most: 65_535 };
/** All frames are held at once, at four bytes a pixel. */
const MOST_PIXELS = 500_000_000;

function turntableShots(scenes: Scene[], style: ViewStyle, count: number): Shot[] {
  const shaded = scenes.map((scene) => ({ ...scene, normals: fanNormals(scene.surface, 3) }));
  return turntable(scenes, style, count).map((camera) => ({ scenes: shaded, camera }));
}

function sweepShots(all: Scene[], style: ViewStyle, slider: Slider): Shot[] {
  const cameras = (slider.cameras ?? [style.camera]).map((camera) => resolveCamera(all, { ...style, camera }));
  return slider.values.map((_, i) => ({ scenes: frameScenes(all, slider, i), camera: cameras[i] ?? cameras[0] }));
}

/** Draws the frames of a view one by one. With a `slider`, `all` holds the scenes of every frame. */
export function* drawFrames(
  all: Scene[],
  view: ViewOptions,
  options: AnimationOptions,
  slider?: Slider,
): Generator<[frame: Frame, count: number]> {
  if (slider && options.frames !== undefined) {
    throw new DecoSurfError("save: frames is for a turntable. A sweep has one for each of its values.");
  }
  const count = slider?.values.length ?? options.frames ?? TURNTABLE_FRAMES;
  const { columns, rows, size } = layoutOf(panelsAtOnce(all.length, slider), {
    ...view,
    size: options.size ?? view.size,
  });
  const pixels = count * columns * rows * size[0] * size[1];
  if (pixels > MOST_PIXELS) {
    throw new DecoSurfError(
      `save: ${count} frames of ${columns * size[0]} × ${rows * size[1]} are over ${
        MOST_PIXELS / 1e6
      } million pixels, ` +
        "which is the limit. Use a smaller size or fewer frames.",
    );
  }
  const style = { ...view, size, range: fieldRange(all, view) };
  const shots = slider ? sweepShots(all, style, slider) : turntableShots(all, style, count);
  const step = options.seconds ? options.seconds / count : Math.min(SLOWEST, SECONDS / count);
  const clock = (i: number): number =>
    Math.round(100 * (i * step + (i === count && slider && !slider.cameras ? REST : 0)));
  using crew = crewFor(pixels, 0, "fine");
  for (const [i, { scenes, camera }] of shots.entries()) {
    const centiseconds = Math.min(CENTISECONDS.most, Math.max(CENTISECONDS.least, clock(i + 1) - clock(i)));
    yield [{ ...renderStill(scenes, { ...style, camera }, { columns, crew }), centiseconds }, count];
  }
}
