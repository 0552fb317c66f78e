// One scene, from the shadow beneath it to the marks on top.
import type { ShadedScene } from "../scene.ts";
import { sortIntoBands } from "./bands.ts";
import type { Canvas } from "./canvas.ts";
import { Crew } from "./crew.ts";
import * as jobs from "./jobs.ts";
import { drawBorders, drawOverlay } from "./marks.ts";
import { copyNormals, findNormals } from "./normals.ts";
import { makePaint, type Palette } from "./paint.ts";
import { makeSamples } from "./raster.ts";
import { makeShadowMap, type ShadowMap } from "./shadow.ts";
import { type Lens, makeSetting, type Setting, type Stage } from "./stage.ts";
import { bandBytes } from "./surface.ts";
import { type Light, makeLight, makeSurvey, seesBacks, spareLight, type Survey, withCells } from "./survey.ts";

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
  /** For each pass that evens out the normals, the most triangles to a pixel at which it is made. */
  densities: number[];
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
    densities: [1],
  },
  fine: {
    surveyScale: 1.5,
    surveyCells: 1_250_000,
    directions: 5,
    steps: 9,
    shadowTexels: 1536,
    taps: 16,
    floorTexels: 512,
    smoothings: 2,
    densities: [Infinity, 2, 0.25],
  },
};

/** A helper takes a tenth of a second to start, and pays for that with so many fine pixels or triangles. */
const WORK_PER_HELPER = 200_000;
const MOST_HELPERS = 15;

/** The threads for drawing so many pixels and triangles. A draft is small, or is drawn beside other work. */
export function crewFor(pixels: number, triangles: number, quality: Quality): Crew {
  const work = quality === "fine" ? pixels + triangles / 2 : 0;
  const helpers = Math.min(navigator.hardwareConcurrency - 1, MOST_HELPERS, Math.floor(work / WORK_PER_HELPER));
  return new Crew(import.meta.resolve("./jobs.ts"), helpers);
}

/**
 * Finds the shares of the sky and of the key light that reach each cell of a survey. The survey is whole when this
 * returns, and the helpers go on with the shares until the function that is returned joins them.
 */
function startLight(crew: Crew, stage: Stage, grid: Survey, map: ShadowMap, effort: Effort): () => Light {
  const { directions, steps, taps } = effort;
  const parts = Math.ceil(grid.height / jobs.ROWS);
  let light = makeLight(crew.heap, grid);
  let spare = spareLight(grid);
  crew.run(jobs.survey, { stage, grid, map, taps, light }, parts);
  const occluded = crew.start(jobs.occlude, { stage, grid, directions, steps, light }, parts);
  return () => {
    occluded();
    for (let pass = 0; pass < effort.smoothings; pass++) {
      crew.run(jobs.smooth, { stage, grid, from: light, to: spare }, parts);
      [light, spare] = [spare, light];
    }
    return light;
  };
}

/** Streaks cannot show where triangles are smaller than pixels, so there fewer passes even out the normals. */
function passesFor({ labels, lens }: Setting, { densities }: Effort): number {
  return densities.filter((most) => labels.length / (lens.width * lens.height) <= most).length;
}

/** Draws a scene over a canvas of the lens's size. `borders` is the style's. */
export function drawPanel(
  crew: Crew,
  canvas: Canvas,
  scene: ShadedScene,
  lens: Lens,
  palette: Palette,
  borders: boolean | undefined,
  quality: Quality,
): void {
  const { heap } = crew;
  using _scope = heap.scope();
  const effort = EFFORT[quality];
  const isFine = quality === "fine";
  const pixels = lens.width * lens.height;
  const setting = makeSetting(heap, lens, scene.surface);
  const cellsPerPixel = Math.min(effort.surveyScale, Math.sqrt(effort.surveyCells / pixels));
  const bare = makeSurvey(heap, setting, cellsPerPixel);
  const map = makeShadowMap(heap, Math.min(effort.shadowTexels, 2 * Math.max(bare.span, 128)));
  const texels = makeSamples(heap, effort.floorTexels, effort.floorTexels);
  const found = heap.array(Int32Array, 2 + Math.ceil(setting.corners.length / 2));
  const preparation = { setting, grid: bare, map, frame: canvas, texels, dithered: isFine, borders: found };
  const prepared = crew.start(jobs.prepare, preparation, borders === false ? 2 : 3);
  const normals = scene.normals
    ? copyNormals(heap, scene.normals)
    : findNormals(heap, setting, scene.surface.positions, passesFor(setting, effort));
  const stage = { ...setting, ...normals };
  const grid = withCells(heap, bare);
  const paint = makePaint(heap, scene, palette);
  prepared();
  const edges = borders === false ? undefined : found.slice(1, 1 + found[0]);

  const lit = startLight(crew, stage, grid, map, effort);
  const bands = sortIntoBands(heap, setting, found, (row) => seesBacks(grid, row));
  const light = lit();
  const behind = heap.array(Float32Array, pixels).fill(0);
  // A very large picture needs fewer samples. Isolines and edges are drawn by the shading, which must then be denser.
  const scale = isFine && pixels < 6e6 ? 6 : 3;
  const block = scene.field || palette.wireframe ? 3 : scale;
  const shading = { stage, bands, paint, grid, light, scale, block, dithered: isFine, frame: canvas, behind };
  crew.run(jobs.drawBands, shading, bands.starts.length - 1, bandBytes(shading));

  const sheet = { canvas, lens, behind, hairline: palette.hairline };
  if (edges) {
    drawBorders(sheet, setting, edges, scene.surface, borders ?? scene.field !== undefined);
  }
  for (const overlay of scene.overlays) drawOverlay(sheet, overlay);
}
