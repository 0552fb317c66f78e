// Dividing a figure into parts: the lines round its necks.
import type { Patch } from "../../mesh/patch.ts";
import { cellsOf } from "../cells.ts";
import type { Polyline } from "../polylines.ts";
import { chooseNecks } from "./choice.ts";
import { Collar } from "./collar.ts";
import { findNecks } from "./necks.ts";
import { outlineOf } from "./outline.ts";

/** With this many cells, a horn of a five-hundredth of the area still has a loop of them round it. */
const CELLS = 3500;

/** The lines between parts of at least some area, each with the numbers of the parts on its left and right. */
export function linesBetweenParts(patch: Patch, leastArea: number): (Polyline & { parts: [number, number] })[] {
  const cells = cellsOf(patch, CELLS);
  const collar = new Collar(cells);
  return chooseNecks(cells, findNecks(cells), leastArea)
    .flatMap((joint) => outlineOf(collar, joint.neck).map((line) => ({ ...line, parts: joint.parts })));
}
