// Giving sites their radii.
import { valueAt } from "../../mesh/point.ts";
import { evaluate } from "../fields/evaluate.ts";
import { isField } from "../fields/field.ts";
import type { Radius } from "./seed.ts";
import type { Length } from "../step/varying.ts";
import { type Dot, isClosed, isPoint, marksOf, segmentsOf, type Site } from "./site.ts";
import type { Workspace } from "../step/workspace.ts";

/** The value at a share of the way through some evenly spread values. */
export function spreadAt(values: readonly number[], share: number): number {
  const place = Math.min(share, 1) * (values.length - 1), i = Math.floor(place);
  return values[i] + (place - i) * ((values[i + 1] ?? values[i]) - values[i]);
}

/** Points as dots and lines as curves, with radii. A radius below zero counts as none. */
export function withRadii(work: Workspace, sites: readonly (Site & { shares?: number[] })[], radius: Radius): Site[] {
  const values = isField(radius) ? evaluate(work, radius) : undefined, points = sites.filter(isPoint).length;
  const lengths = values ? [] : [radius as Length].flat().map((length) => work.length(length));
  const sized = <T extends Dot>(point: T, share: number): T => {
    const value = values ? valueAt(work.plain, values, point) : spreadAt(lengths, share);
    return { ...point, radius: value > 0 && value < Infinity ? value : 0 };
  };
  let seen = 0;
  return sites.map((site) => {
    if (isPoint(site)) return sized(site, seen++ / Math.max(points - 1, 1));
    const segments = segmentsOf(site), marks = marksOf(work.plain, segments);
    const shareAt = (i: number): number => site.shares?.[i] ?? (marks[i] / marks.at(-1)! || 0);
    return { closed: isClosed(site), segments: segments.map((segment, i) => sized(segment, shareAt(i))) };
  });
}
