// Choosing one of a region's loops, or one side of a loop.
import * as is from "../../base/check.ts";
import { dot, meanOf, type Vec3 } from "../../base/vector.ts";
import { nearestOnEdges } from "../../mesh/face_index.ts";
import type { BoundaryLoop } from "../../mesh/loops.ts";
import { positionOf } from "../../mesh/point.ts";
import { checkLocator, locate, type Locator } from "../arguments/locator.ts";
import type { Workspace } from "../step/workspace.ts";
import { lengthOf, type Line, pointOnLine, segmentsOf } from "./site.ts";

/** A loop or a side by its number, from 0, or by a locator. The longest loop comes first. */
export type LineChoice = number | Locator;

export const CHOICE: is.Rule = [
  "a number from 0 up, or a locator such as { near: [x, y, z] }",
  (value) => is.isRecord(value) || Number.isInteger(value) && value as number >= 0,
  is.whole(0)[2],
];

export function checkChoice(caller: string, choice?: LineChoice): void {
  if (is.isRecord(choice) && !is.isVarying(choice)) checkLocator(caller, choice);
}

/** The half-edges that a line runs along. */
function edgesOf(line: Line): number[] {
  return segmentsOf(line).map(({ face, weights, to }) => {
    const opposite = weights.findIndex((weight, k) => weight + to[k] === 0);
    return 3 * face + (opposite + 1) % 3;
  });
}

function middleOf({ plain }: Workspace, line: Line): Vec3 {
  const samples = Array.from({ length: 32 }, (_, i) => positionOf(plain, pointOnLine(line, (i + 0.5) / 32)));
  return meanOf(samples);
}

export function chooseLine(work: Workspace, lines: Line[], choice: LineChoice): Line | undefined {
  if (typeof choice === "number") return lines[choice];
  return locate(lines, choice, {
    distance: (line, position) => nearestOnEdges(work.plain, edgesOf(line), work.fromModel(position)).distance,
    extent: (line, direction) => dot(middleOf(work, line), direction),
    size: lengthOf,
  });
}

export function chooseLoop(work: Workspace, choice: LineChoice): BoundaryLoop {
  const { loops } = work;
  const line = chooseLine(work, loops.map((loop) => ({ loop, from: 0, to: 1 })), choice);
  if (line) return line.loop;
  const name = typeof choice === "number" ? `boundary(${choice})` : "the loop asked for";
  const advice = loops.length === 0
    ? "Use a point as the seed"
    : `Use boundary(${loops.length > 1 ? "0) to boundary(" : ""}${loops.length - 1})`;
  const found = is.counted(loops.length, "boundary loop");
  throw work.error(`region ${work.id} has ${found}, so ${name} does not exist. ${advice}, or cut a hole first.`);
}
