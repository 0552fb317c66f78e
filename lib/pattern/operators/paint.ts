// Giving regions a material, or smooth colour.
import { ANYTHING, fixed, FLAG, isRecord, isVarying } from "../../base/check.ts";
import { checkArguments } from "../arguments/signature.ts";
import type { Varying } from "../arguments/varying.ts";
import * as kinds from "../paints/list.ts";
import type { PaintKind, SmoothPaint } from "../paints/paint.ts";
import { materialOf, type Paint } from "../regions/material.ts";
import { paintFlatly, paintSmoothly } from "../regions/smooth_paint.ts";
import { missed, type Operator } from "./operator.ts";

/** The options of `paint`. They matter for smooth colour. */
export interface PaintOptions {
  /** Whether to refine triangles that would show in the colour; true by default. */
  refine?: boolean;
  /** Whether to treat all selected regions as one, so that the colour runs on from each into the next. */
  together?: boolean;
}

export interface PaintEdit {
  op: "paint";
  paint: Varying<Paint | SmoothPaint>;
  options?: PaintOptions;
}

/** Any kind of smooth paint, as it is seen once its data has been checked. */
export type AnyPaintKind = PaintKind<{ kind: string; [parameter: string]: unknown }>;

export const PAINT_KINDS: ReadonlyMap<string, AnyPaintKind> = new Map(
  Object.values(kinds).map((kind) => [kind.name, kind as unknown as AnyPaintKind]),
);

/** The kind of a paint, if it is a smooth one. */
export function paintKindOf(paint: unknown): AnyPaintKind | undefined {
  return isRecord(paint) ? PAINT_KINDS.get(paint.kind as string) : undefined;
}

export const PAINT: Operator<PaintEdit> = {
  name: "paint",
  rules: { paint: ANYTHING, refine: fixed(FLAG), together: fixed(FLAG) },
  positional: ["paint"],
  required: [],
  bare: true,
  example: { op: "paint", paint: "cobalt" },
  scope: "nested",
  selects: "same",
  tags: [],
  pins: {},
  within({ paint }) {
    const kind = paintKindOf(paint);
    if (!kind) return [];
    const { kind: _, ...args } = paint as SmoothPaint;
    return checkArguments(kind, args);
  },
  check({ paint }) {
    const kind = paintKindOf(paint);
    if (kind) return kind.check({ ...paint as SmoothPaint });
    const parts = [paint, ...isRecord(paint) ? Object.values(paint) : []];
    if (!parts.some(isVarying)) materialOf(paint as Paint);
  },
  run(work, { paint }) {
    const { context: { family }, ids } = work;
    const kind = paintKindOf(paint);
    if (!kind) {
      for (const id of ids) paintFlatly(family, id, materialOf(paint as Paint));
      return { regions: ids };
    }
    const painting = kind.spread(work, { ...paint as SmoothPaint });
    if (!painting) return missed(work, "has none of the seeds");
    paintSmoothly(family, ids, painting.patch, painting.channels);
    return { regions: ids };
  },
};
