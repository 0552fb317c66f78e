// A view's options with every default filled in, as the page needs them.
import { boundsOf, resolveCamera } from "../camera.ts";
import { colormap, fieldRange } from "../colormaps.ts";
import type { Layout } from "../layout.ts";
import { DEFAULT_BACKGROUND, DEFAULT_ISOLINES, type Scene, type ViewStyle } from "../scene.ts";
import type { Slider } from "../slider.ts";
import { inkOf, isDark } from "../still/color.ts";
import { ticks } from "../still/legend.ts";
import { type Frame, toPage } from "./drawable.ts";
import { BAR_HEIGHT, type Look, type Scale, SLIDER_HEIGHT, TITLE_HEIGHT } from "./format.ts";

function scaleOf(scenes: Scene[], style: ViewStyle): Scale | undefined {
  const names = new Set(scenes.flatMap(({ field }) => field ? [field.name] : []));
  if (names.size === 0) return undefined;
  const range = fieldRange(scenes, style);
  const marks = ticks(...range, 8);
  return {
    name: names.size === 1 ? [...names][0] : "",
    range,
    colors: [...colormap(style.colormap)],
    isolines: style.isolines ?? DEFAULT_ISOLINES,
    ticks: marks.some(({ text }) => text.length > 5) ? ticks(...range, 4) : marks,
  };
}

/** What the panels of a page share. */
export function lookOf(scenes: Scene[], style: ViewStyle, layout: Layout, slider?: Slider): Look {
  const { columns, rows, size: [width, height] } = layout;
  const { centre, radius } = boundsOf([...new Set(scenes.map(({ surface }) => surface))]);
  const frame: Frame = { origin: centre, unit: radius };
  const scale = scaleOf(scenes, style);
  const beneath = (scale ? BAR_HEIGHT : 0) + (slider ? SLIDER_HEIGHT : 0);
  const taken = beneath / rows + (scenes.some(({ title }) => title) ? TITLE_HEIGHT : 0);
  const size = [width, Math.ceil(Math.max(height / 2, height - taken))] as const;
  const cameras = (slider?.cameras ?? [style.camera]).map((asked) => {
    const camera = resolveCamera(scenes, { ...style, camera: asked, size });
    return { ...camera, position: toPage(frame, camera.position), target: toPage(frame, camera.target) };
  });
  const background = inkOf(style.background ?? DEFAULT_BACKGROUND, "background");
  return {
    frame,
    camera: cameras[slider?.cameras ? slider.start : 0],
    size,
    columns,
    background,
    dark: background[3] >= 0.5 && isDark(background),
    wireframe: style.wireframe ?? false,
    borders: style.borders,
    highlight: style.highlight ?? false,
    scale,
    slider: slider && { ...slider, cameras: slider.cameras && cameras },
  };
}
