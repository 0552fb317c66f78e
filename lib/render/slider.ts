// The frames of a sweep. Its scenes are one list, frame after frame, with the same number of panels in each.
import type { Scene, ViewStyle } from "./scene.ts";

/** What chooses among frames. */
export interface Slider {
  /** The parameter's name. */
  label: string;
  /** The parameter's value in each frame, as text. */
  values: readonly string[];
  /** The frame that shows first. */
  start: number;
  /** Each frame's camera, if they differ. */
  cameras?: readonly ViewStyle["camera"][];
}

/** With more, a frame's share of a page is too small for the simplest model. */
export const MOST_FRAMES = 200;
/** The most frames that a PNG of a sweep shows. */
const PICTURED_FRAMES = 12;

/** How many of a view's panels show at a time. */
export function panelsAtOnce(panels: number, slider?: Slider): number {
  return panels / (slider?.values.length ?? 1);
}

/** The scenes of one frame, titled with its value, for a picture that has no slider to say it. */
export function frameScenes(scenes: readonly Scene[], slider: Slider, frame: number): Scene[] {
  const count = panelsAtOnce(scenes.length, slider);
  const caption = `${slider.label} = ${slider.values[frame]}`;
  return scenes.slice(frame * count, (frame + 1) * count)
    .map((scene) => ({ ...scene, title: scene.title ? `${scene.title}, ${caption}` : caption }));
}

/** The scenes of frames spread evenly from the first to the last, and the camera of each scene if they differ. */
export function picturedScenes(all: readonly Scene[], slider: Slider): { scenes: Scene[] } & Pick<Slider, "cameras"> {
  const last = slider.values.length - 1;
  const count = Math.min(last + 1, PICTURED_FRAMES);
  const frames = Array.from({ length: count }, (_, i) => i && Math.round(i * last / (count - 1)));
  const { cameras } = slider;
  return {
    scenes: frames.flatMap((frame) => frameScenes(all, slider, frame)),
    cameras: cameras && frames.flatMap((frame) => Array(panelsAtOnce(all.length, slider)).fill(cameras[frame])),
  };
}
