// One scene, from the shadow beneath it to the marks on top.
import { fanNormals } from "../../mesh/shading.ts";
import type { ShadedScene } from "../scene.ts";
import { sortIntoBands } from "./bands.ts";
import type { Canvas } from "./canvas.ts";
import { Crew } from "./crew.ts";
import * as jobs from "./jobs.ts";
import { drawBorders, drawOverlay } from "./marks.ts";
import type { Palette } from "./paint.ts";
import { makeShadowMap, type ShadowMap } from "./shadow.ts";
import { type Lens, makeSetting, type Stage } from "./stage.ts";
import { makeSurvey, seesBacks, type Survey } from "./survey.ts";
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
function startLight(crew: Crew, stage: Stage, grid: Survey, map: ShadowMap, effort: Effort): () => Float32Array {
  const { directions, steps, taps } = effort;
  const parts = Math.ceil(grid.height / jobs.ROWS);
  let pairs = crew.array("pairs", Float32Array, 2 * grid.faces.length);
  let spare = crew.array("spare pairs", Float32Array, pairs.length);
  crew.run(jobs.survey, { stage, grid, map, taps, pairs }, parts);
  const occluded = crew.start(
    jobs.occlude,
    { grid, depth: length(stage.lens.centre), directions, steps, pairs },
    parts,
  );
  return () => {
    occluded();
    for (let pass = 0; pass < effort.smoothings; pass++) {
      crew.run(jobs.smooth, { grid, from: pairs, to: spare }, parts);
      [pairs, spare] = [spare, pairs];
    }
    return pairs;
  };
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
  const effort = EFFORT[quality];
  const isFine = quality === "fine";
  const pixels = lens.width * lens.height;
  const setting = makeSetting(crew, lens, scene.surface);
  const grid = makeSurvey(crew, lens, Math.min(effort.surveyScale, Math.sqrt(effort.surveyCells / pixels)));
  const map = makeShadowMap(crew, Math.min(effort.shadowTexels, 2 * Math.max(grid.width, grid.height, 128)));
  const { floorTexels } = effort;
  const prepared = crew.start(jobs.prepare, { setting, grid, map, frame: canvas, floorTexels, dithered: isFine }, 2);

  // Streaks cannot show where triangles are smaller than pixels.
  const density = scene.surface.labels.length / pixels;
  const passes = effort.densities.filter((most) => density <= most).length;
  const { fanOf, normals, planes } = scene.normals ?? fanNormals(scene.surface, passes);
  const stage = {
    ...setting,
    fanOf: crew.share("fans", fanOf),
    normals: crew.share("normals", normals),
    planes: crew.share("planes", planes),
  };
  prepared();

  const lit = startLight(crew, stage, grid, map, effort);
  const { rows, starts, faces } = sortIntoBands(setting.picture, lens, (row) => seesBacks(grid, row, row + 1));
  const bands = { rows, starts, faces: crew.share("bands", faces) };
  const pairs = lit();
  const values = crew.share("field", scene.field?.values);
  const behind = crew.array("behind", Float32Array, pixels).fill(0);
  // A very large picture needs fewer samples. Isolines and edges are drawn by the shading, which must then be denser.
  const scale = isFine && pixels < 6e6 ? 6 : 3;
  const block = values || palette.wireframe ? 3 : scale;
  const shading = { stage, bands, palette, values, pairs, grid, scale, block, dithered: isFine, frame: canvas, behind };
  crew.run(jobs.drawBands, shading, starts.length - 1);

  const sheet = { canvas, lens, behind, hairline: palette.hairline };
  if (borders !== false) drawBorders(sheet, stage, borders ?? scene.field !== undefined);
  for (const overlay of scene.overlays) drawOverlay(sheet, overlay);
}
