// Dividing a figure into parts: the lines round its necks.
import type { Patch } from "../../mesh/patch.ts";
import { withCells } from "../cells.ts";
import type { Polyline } from "../polylines.ts";
import { chooseNecks } from "./choice.ts";
import { findNecks } from "./necks.ts";
import { outlineOf } from "./outline.ts";

/** With this many cells, a horn of a five-hundredth of the area still has a loop of them round it. */
const CELLS = 3500;

/** The lines between parts of at least some area, each with the numbers of the parts on its left and right. */
export function linesBetweenParts(patch: Patch, leastArea: number): (Polyline & { parts: [number, number] })[] {
  return withCells(patch, Math.sqrt(patch.area / CELLS), (cells) =>
    chooseNecks(cells, findNecks(cells), leastArea)
      .flatMap((joint) => outlineOf(cells, joint.neck).map((line) => ({ ...line, parts: joint.parts }))));
}
