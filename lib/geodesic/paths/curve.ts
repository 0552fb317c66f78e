// Curves as lists of segments, each of which starts where the one before it ends.
import { distance, mix } from "../../base/vector.ts";
import type { Patch } from "../../mesh/patch.ts";
import { positionOf, type SurfacePoint } from "../../mesh/point.ts";
import type { Segment } from "../solver.ts";
import { exactSurface } from "../solvers/exact/surface.ts";

export const endOf = ({ face, to }: Segment): SurfacePoint => ({ face, weights: to });

/** Whether a curve ends where it starts. */
export function closesUp(patch: Patch, curve: readonly Segment[]): boolean {
  return distance(positionOf(patch, curve[0]), positionOf(patch, endOf(curve.at(-1)!))) < patch.mesh.resolution;
}

export function reversed(curve: readonly Segment[]): Segment[] {
  return curve.map(({ face, weights, to }) => ({ face, weights: to, to: weights })).reverse();
}

/** The length of a curve in the patch's metric. */
export function lengthOf(patch: Patch, curve: readonly Segment[]): number {
  const surface = exactSurface(patch);
  return curve.reduce((sum, { face, weights, to }) => sum + surface.gap(face, weights, to), 0);
}

/** A curve before and after a share of its length. */
export function splitAt(patch: Patch, curve: readonly Segment[], share: number): [Segment[], Segment[]] {
  const surface = exactSurface(patch);
  const lengths = curve.map(({ face, weights, to }) => surface.gap(face, weights, to));
  let rest = share * lengths.reduce((sum, length) => sum + length);
  let i = 0;
  while (i < curve.length - 1 && rest > lengths[i]) rest -= lengths[i++];
  const { face, weights, to } = curve[i];
  const middle = rest < lengths[i] ? mix(weights, to, rest / lengths[i]) : to;
  return [
    [...curve.slice(0, i), { face, weights, to: middle }],
    [{ face, weights: middle, to }, ...curve.slice(i + 1)],
  ];
}

/** A curve in which each segment under some length is joined to its neighbour in the same face, if it has one. */
export function withoutStubs(patch: Patch, curve: readonly Segment[], least: number): Segment[] {
  const kept: Segment[] = [];
  for (const segment of curve) {
    const last = kept.at(-1);
    const isStub = last?.face === segment.face && Math.min(lengthOf(patch, [last]), lengthOf(patch, [segment])) < least;
    if (isStub) kept[kept.length - 1] = { ...last, to: segment.to };
    else kept.push(segment);
  }
  return kept;
}
