// Pictures of scenes, drawn in software so that they need neither a browser nor a graphics card.
import { DecoSurfError } from "../base/errors.ts";
import { checkInterrupt } from "../base/interrupt.ts";
import { boundsOf, DEFAULT_SIZE, resolveCamera } from "./camera.ts";
import { colormap, fieldRange } from "./colormaps.ts";
import type { Image } from "../io/png.ts";
import { DEFAULT_BACKGROUND, DEFAULT_ISOLINES, type Scene, type ViewStyle } from "./scene.ts";
import { blankImage, Canvas } from "./still/canvas.ts";
import { type Ink, inkOf, isDark } from "./still/color.ts";
import type { Crew } from "./still/crew.ts";
import { drawLegend, LEGEND_HEIGHT } from "./still/legend.ts";
import type { Palette } from "./still/paint.ts";
import { crewFor, drawPanel, type Quality } from "./still/panel.ts";
import { makeLens } from "./still/stage.ts";
import { drawText, shortened, textWidth } from "./still/text.ts";

/** How a still is laid out, and how much work goes into it. */
export interface StillOptions {
  /** How many panels stand in a row. By default up to four do, and more make a near-square grid. */
  columns?: number;
  /** "fine" by default. */
  quality?: Quality;
  /** A camera for each scene, in place of the style's. */
  cameras?: readonly ViewStyle["camera"][];
  /** The threads to draw with, where they serve several pictures. By default as many as the work is worth. */
  crew?: Crew;
}

/** The most pixels that a still may have along a side, and in all. Drawing takes about twelve bytes a pixel. */
const MAX_SIDE = 32_768;
const MAX_PIXELS = 100_000_000;

/** The height of a title's strip and the size of its type, in the unit of the lettering. */
const TITLE_HEIGHT = 28;
const TITLE_SIZE = 14;
/** A row of panels is this wide in a notebook, and about as wide on a page, whatever its pixels. */
const PAGE_WIDTH = 960;
/** The share of a panel's width that its title may take. */
const TITLE_WIDTH = 0.96;

let standing: Crew | undefined;

/**
 * Starts the threads for stills of the usual size. They get ready beside other work, and draw all stills until the result
 * is disposed of.
 */
export function standingCrew(): Disposable {
  const crew = standing = crewFor(4 * DEFAULT_SIZE[0] * DEFAULT_SIZE[1], 0, "fine");
  return {
    [Symbol.dispose](): void {
      if (standing === crew) standing = undefined;
      crew[Symbol.dispose]();
    },
  };
}

/** The unit of titles and the legend. It grows with the whole picture, while titles fit and leave the panels their room. */
function letteringOf(scenes: Scene[], [width, height]: readonly number[], columns: number, hairline: number): number {
  const longest = Math.max(...scenes.map(({ title = "" }) => textWidth(title, TITLE_SIZE)));
  const fitting = TITLE_WIDTH * width / (longest + 1);
  return Math.max(hairline, Math.min(columns * width / PAGE_WIDTH, fitting, height / (7 * TITLE_HEIGHT)));
}

function check(scenes: Scene[], size: readonly number[], columns: number, quality: string): void {
  const refuse = (why: string) => {
    throw new DecoSurfError(`still: ${why}`);
  };
  const whole = (value: number) => Number.isInteger(value) && value > 0;
  if (scenes.length === 0) refuse("there is nothing to draw. Give at least one scene.");
  if (!Array.isArray(size) || size.length !== 2 || !size.every(whole)) {
    refuse(`size must be [width, height] in whole pixels, but it is [${size}].`);
  }
  if (!whole(columns)) refuse(`columns must be a whole number, 1 or more, but it is ${columns}.`);
  if (quality !== "draft" && quality !== "fine") refuse(`quality must be "draft" or "fine", but it is "${quality}".`);
  const width = size[0] * columns;
  const height = size[1] * Math.ceil(scenes.length / columns);
  if (Math.max(width, height) > MAX_SIDE || width * height > MAX_PIXELS) {
    refuse(
      `the picture would be ${width} × ${height} pixels, and the limit is ${MAX_SIDE} a side and ` +
        `${MAX_PIXELS / 1e6} million in all. Use a smaller size or fewer panels.`,
    );
  }
  for (const { field, surface: { corners } } of scenes) {
    if (field && field.values.length !== corners.length) {
      refuse(
        `field "${field.name}" has ${field.values.length} values. Give one for each of ${corners.length} corners.`,
      );
    }
  }
}

/**
 * Draws scenes in a grid under one camera. The picture is exactly as large as its panels, each `style.size`: titles and
 * the colour bar take their room from the panels, and are left out of those too small to spare it.
 */
export function renderStill(scenes: Scene[], style: ViewStyle, options: StillOptions = {}): Image {
  const count = scenes.length;
  const size = style.size ?? DEFAULT_SIZE;
  const quality = options.quality ?? "fine";
  const columns = Math.min(count, options.columns ?? (count <= 4 ? count : Math.ceil(Math.sqrt(count))));
  check(scenes, size, columns, quality);
  const [width, height] = size;
  const rows = Math.ceil(count / columns);
  const hairline = Math.max(1, Math.sqrt(width * height / (DEFAULT_SIZE[0] * DEFAULT_SIZE[1])));
  const palette: Palette = {
    colormap: colormap(style.colormap),
    range: fieldRange(scenes, style),
    isolines: style.isolines ?? DEFAULT_ISOLINES,
    wireframe: style.wireframe ?? false,
    highlight: style.highlight ?? false,
    hairline,
  };
  const background = inkOf(style.background ?? DEFAULT_BACKGROUND, "background");
  // A transparent picture may be laid on a page of any colour, and a middle grey reads on both white and black.
  const ink: Ink = background[3] < 0.5 ? [118, 118, 122, 1] : isDark(background) ? [228, 228, 230, 1] : [48, 46, 46, 1];
  const triangles = scenes.reduce((sum, { surface }) => sum + surface.labels.length, 0);
  const given = options.crew ?? standing;
  using own = given ? undefined : crewFor(count * width * height, triangles, quality);
  const crew = given ?? own!;
  using _scope = crew.heap.scope();
  const image = blankImage(crew.heap, columns * width, rows * height, background);

  const names = new Set(scenes.flatMap(({ field }) => field ? [field.name] : []));
  const lettering = letteringOf(scenes, size, columns, hairline);
  const strip = (wanted: boolean, lines: number, room: number) =>
    wanted && 2.5 * lines * lettering <= room ? Math.round(lines * lettering) : 0;
  const legend = strip(names.size > 0, LEGEND_HEIGHT, image.height);
  const pitch = Math.floor((image.height - legend) / rows);
  const heading = strip(scenes.some(({ title }) => title), TITLE_HEIGHT, pitch);
  const inner = Math.max(1, pitch - heading);
  const bounds = boundsOf(scenes.map(({ surface }) => surface));
  const lenses = (options.cameras ?? [style.camera])
    .map((camera) => makeLens(resolveCamera(scenes, { ...style, camera, size: [width, inner] }), bounds, width, inner));

  scenes.forEach((scene, index) => {
    checkInterrupt();
    const left = index % columns * width;
    const top = Math.floor(index / columns) * pitch;
    const lens = lenses[index] ?? lenses[0];
    const canvas = new Canvas(image, left, top + heading, width, inner);
    drawPanel(crew, canvas, scene, lens, palette, style.borders, quality);
    if (!heading || !scene.title) return;
    const type = TITLE_SIZE * lettering;
    const title = shortened(scene.title, type, TITLE_WIDTH * width);
    drawText(new Canvas(image, left, top, width, heading), title, width / 2, 0.6 * heading, type, ink);
  });
  if (legend) {
    const canvas = new Canvas(image, 0, image.height - legend, image.width, legend);
    drawLegend(canvas, names.size === 1 ? [...names][0] : "", { ...palette, hairline: lettering }, ink);
  }
  return { ...image, rgba: image.rgba.slice() };
}
