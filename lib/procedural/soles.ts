// Tells what a figure stands on, where relief would make it rock.
import { dot, type Vec3 } from "../base/vector.ts";
import { coordinate } from "../pattern/fields/coordinate.ts";
import type { Pattern } from "../pattern/pattern.ts";
import type { Region } from "../pattern/regions/region.ts";

/** A piece of a sole has its middle, or some of its border, within this share of the model from the floor. */
const CLEARANCE = 0.012;

function isOfPart({ tag, parent }: Region): boolean {
  return tag === "part" || parent !== null && isOfPart(parent);
}

/** The test of whether a region that is later cut from a design's parts is under a foot or a plinth. */
export function soleTest(design: Pattern): (region: Region) => boolean {
  if (!design.selection.some(isOfPart)) return () => false;
  const { up } = design;
  const highest = design.root().measure(coordinate(up)).min + CLEARANCE * design.diagonal;
  const isLow = (position: Vec3): boolean => dot(position, up) < highest;
  return (region) =>
    isOfPart(region) && (isLow(region.centroid) || region.loops.some(({ points }) => points.some(isLow)));
}
