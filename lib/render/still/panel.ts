// One scene, from the shadow beneath it to the marks on top.
import type { Scene } from "../scene.ts";
import type { Canvas } from "./canvas.ts";
import { drawFloor } from "./floor.ts";
import { drawBorders, drawOverlay } from "./marks.ts";
import { findOcclusion } from "./occlusion.ts";
import { Painter, type Palette } from "./paint.ts";
import { findShadows } from "./shadow.ts";
import { type Lens, makeStage, type Stage } from "./stage.ts";
import { drawSurface, type Lighting } from "./surface.ts";
import { smooth, survey } from "./survey.ts";
import { length } from "./vectors.ts";

/** "draft" is quick enough to go with every view in a notebook; "fine" is for keeping. */
export type Quality = "draft" | "fine";

/** How much work each stage of drawing gets. */
interface Effort {
  /** Survey cells per pixel along a side, and the most cells in all. */
  surveyScale: number;
  surveyCells: number;
  /** The search for the horizon. */
  directions: number;
  steps: number;
  /** The search for the key light's blockers. */
  shadowTexels: number;
  taps: number;
  floorTexels: number;
  smoothings: number;
}

const EFFORT: Record<Quality, Effort> = {
  draft: {
    surveyScale: 0.6,
    surveyCells: 200_000,
    directions: 3,
    steps: 5,
    shadowTexels: 512,
    taps: 8,
    floorTexels: 160,
    smoothings: 1,
  },
  fine: {
    surveyScale: 1.5,
    surveyCells: 1_600_000,
    directions: 5,
    steps: 9,
    shadowTexels: 2048,
    taps: 16,
    floorTexels: 512,
    smoothings: 2,
  },
};

function light(stage: Stage, effort: Effort): Lighting {
  const { width, height, centre } = stage.lens;
  const grid = survey(stage, Math.min(effort.surveyScale, Math.sqrt(effort.surveyCells / (width * height))));
  let pairs: Float32Array = new Float32Array(2 * grid.width * grid.height);
  findOcclusion(grid, length(centre), effort.directions, effort.steps, pairs);
  findShadows(stage, grid, effort.shadowTexels, effort.taps, pairs);
  for (let pass = 0; pass < effort.smoothings; pass++) pairs = smooth(grid, pairs);
  return { grid, pairs };
}

/** Draws a scene over a canvas of the lens's size. `borders` is the style's. */
export function drawPanel(
  canvas: Canvas,
  scene: Scene,
  lens: Lens,
  palette: Palette,
  borders: boolean | undefined,
  quality: Quality,
): void {
  const effort = EFFORT[quality], fine = quality === "fine", pixels = lens.width * lens.height;
  // Streaks cannot show where triangles are smaller than pixels, and a very large picture needs no shading between them.
  const passes = fine ? 3 : scene.surface.labels.length > pixels ? 0 : 1, density = fine && pixels < 6e6 ? 2 : 1;
  const stage = makeStage(lens, scene.surface, passes), painter = new Painter(scene, palette, density);
  drawFloor(canvas, stage, effort.floorTexels, fine);
  const behind = drawSurface(canvas, stage, painter, light(stage, effort), density, fine);
  const sheet = { canvas, lens, behind, hairline: palette.hairline };
  if (borders !== false) drawBorders(sheet, stage, borders ?? scene.field !== undefined);
  for (const overlay of scene.overlays) drawOverlay(sheet, overlay);
}
