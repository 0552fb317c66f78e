// The work of a panel that is shared among threads. Helpers load this module, so it imports no library.
import { Canvas, type Frame } from "./canvas.ts";
import { drawFloor } from "./floor.ts";
import { occlusionFinder } from "./occlusion.ts";
import { Probe } from "./probe.ts";
import { rasterise } from "./raster.ts";
import { drawShadowMap, shadowFinder, type ShadowMap } from "./shadow.ts";
import type { Setting, Stage } from "./stage.ts";
import { smoothRow, type Survey, surveyRow } from "./survey.ts";

export { drawBands } from "./surface.ts";

type Part = (part: number) => void;

/** How many rows of a survey make one part. */
export const ROWS = 16;

function byRows({ height }: Survey, work: (y: number) => void): Part {
  return (part) => {
    for (let y = ROWS * part; y < Math.min(height, ROWS * (part + 1)); y++) work(y);
  };
}

/** The two parts that need no shading normals: what the eye and the key light see, and the floor. */
export function prepare(
  input: { setting: Setting; grid: Survey; map: ShadowMap; frame: Frame; floorTexels: number; dithered: boolean },
): Part {
  const { setting, grid, map, frame, floorTexels, dithered } = input;
  return (part) => {
    if (part === 1) return drawFloor(Canvas.of(frame), setting, floorTexels, dithered);
    rasterise(grid, setting.picture, grid.scale);
    drawShadowMap(setting, grid, map);
  };
}

/** Finds the point and the normal of each cell, and its share of the key light. */
export function survey(input: { stage: Stage; grid: Survey; map: ShadowMap; taps: number; pairs: Float32Array }): Part {
  const { stage, grid, map, taps, pairs } = input;
  const findShadows = shadowFinder(grid, map, taps, pairs);
  const probe = new Probe(stage);
  return byRows(grid, (y) => {
    surveyRow(probe, grid, y);
    findShadows(y);
  });
}

/** Finds each cell's share of the sky. */
export function occlude(
  input: { grid: Survey; depth: number; directions: number; steps: number; pairs: Float32Array },
): Part {
  const { grid, depth, directions, steps, pairs } = input;
  return byRows(grid, occlusionFinder(grid, depth, directions, steps, pairs));
}

/** Pools the shares of neighbouring cells. */
export function smooth({ grid, from, to }: { grid: Survey; from: Float32Array; to: Float32Array }): Part {
  return byRows(grid, (y) => smoothRow(grid, from, to, y));
}
