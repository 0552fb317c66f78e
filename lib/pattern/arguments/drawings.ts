// Drawings as the options of macros. A name stands for a ready one, so that a grammar in JSON can ask for it.
import { type MotifName, motifs } from "../../../data/motifs.ts";
import { among, type Rule } from "../../base/check.ts";
import { type Drawing, isDrawing } from "../../drawing/drawing.ts";

/** A drawing, the name of one in `motifs`, or a list of those. */
export type Drawings = Drawing | MotifName | readonly (Drawing | MotifName)[];

const [names, isName, traits] = among(Object.keys(motifs));

export const DRAWINGS: Rule = [
  `a drawing, ${names}, or a list of those`,
  (value) => [value].flat().every((one) => isName(one) || isDrawing(one)),
  traits,
];

export function drawingsOf(given: Drawings): Drawing[] {
  return [given].flat().map((one) => typeof one === "string" ? motifs[one] : one);
}
