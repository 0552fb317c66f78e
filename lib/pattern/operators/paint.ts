// Giving regions a material.
import { ANYTHING, isRecord, isVarying } from "../../base/check.ts";
import type { Varying } from "../arguments/varying.ts";
import { materialOf, type Paint } from "../regions/material.ts";
import type { Operator } from "./operator.ts";

export interface PaintEdit {
  op: "paint";
  paint: Varying<Paint>;
}

export const PAINT: Operator<PaintEdit> = {
  name: "paint",
  rules: { paint: ANYTHING },
  positional: ["paint"],
  required: [],
  example: { op: "paint", paint: "cobalt" },
  scope: "nested",
  selects: "same",
  tags: [],
  pins: {},
  check({ paint }) {
    const parts = [paint, ...isRecord(paint) ? Object.values(paint) : []];
    if (!parts.some(isVarying)) materialOf(paint as Paint);
  },
  run({ context: { family: { tree } }, id }, { paint }) {
    tree.update(id, { paint: { ...tree.nodes[id].paint, ...materialOf(paint) } });
    return { regions: [id] };
  },
};
