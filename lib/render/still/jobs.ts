// The work of a panel that is shared among threads. Helpers load this module, so it imports no library.
import { inRuns } from "../../wasm/runs.ts";
import { drawFloor, type Floor } from "./floor.ts";
import type { Heap } from "./heap.ts";
import { searchOffsets } from "./occlusion.ts";
import { drawShadowMap, shadowFinder, type ShadowMap } from "./shadow.ts";
import { kernelFor, kernelForStage, type Stage } from "./stage.ts";
import { drawSurvey, type Light, type Survey, useSurvey } from "./survey.ts";

export { drawBands } from "./surface.ts";

type Part = (part: number) => void;

interface Surveyed {
  stage: Stage;
  grid: Survey;
}

/** How many rows of a survey make one part. */
export const ROWS = 8;

function byRows({ height }: Survey, work: (from: number, to: number) => void): Part {
  return (part) => work(ROWS * part, Math.min(height, ROWS * (part + 1)));
}

/** The parts that need no shading normals: what the eye and the key light see, the floor, and the regions' borders. */
export function prepare(input: Floor & { grid: Survey; map: ShadowMap; borders: Int32Array }, heap: Heap): Part {
  const { setting, grid, map, borders } = input;
  const kernel = useSurvey(kernelFor(heap, setting), grid);
  const drawVisible = (): void => {
    drawSurvey(heap, kernel, setting, grid);
    drawShadowMap(heap, kernel, setting, grid, map);
  };
  const findBorders = (): void => {
    borders[0] = 0;
    inRuns(setting.labels.length, (from, to) => kernel.findBorders(from, to, setting.twins, borders));
  };
  return (part) => [drawVisible, () => drawFloor(heap, input), findBorders][part]();
}

/** Finds the point and the normal of each cell, and its share of the key light. */
export function survey(input: Surveyed & { map: ShadowMap; taps: number; light: Light }, heap: Heap): Part {
  const { stage, grid, map, taps, light } = input;
  const kernel = useSurvey(kernelForStage(heap, stage), grid);
  const findShadows = shadowFinder(heap, kernel, map, taps, light.suns);
  return byRows(grid, (from, to) => {
    kernel.surveyRows(from, to, grid.faces, grid.backs);
    findShadows(from, to);
  });
}

/** Finds each cell's share of the sky. */
export function occlude(input: Surveyed & { directions: number; steps: number; light: Light }, heap: Heap): Part {
  const { stage, grid, directions, steps, light } = input;
  const kernel = useSurvey(kernelFor(heap, stage), grid);
  const offsets = heap.copy(searchOffsets(grid, stage.lens, directions, steps));
  return byRows(grid, (from, to) => kernel.occludeRows(from, to, offsets, directions, steps, light.skies));
}

/** Pools the shares of neighbouring cells. */
export function smooth({ stage, grid, from, to }: Surveyed & { from: Light; to: Light }, heap: Heap): Part {
  const kernel = useSurvey(kernelFor(heap, stage), grid);
  return byRows(grid, (first, end) => kernel.smoothRows(first, end, from.skies, from.suns, to.skies, to.suns));
}
