// Tells what a figure stands on, where relief would make it rock.
import { dot, type Vec3 } from "../base/vector.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Pattern } from "../pattern/pattern.ts";
import type { Region } from "../pattern/regions/region.ts";
import { inspect } from "./macros/samples.ts";

/** A piece of a sole has its middle, or some of its border, within this share of the model from the floor. */
const CLEARANCE = 0.012;

function isOfPart({ tag, parent }: Region): boolean {
  return tag === "part" || parent !== null && isOfPart(parent);
}

function floorOf({ positions: p, vertexCount, origin }: Mesh, up: Vec3): number {
  const [x, y, z] = up;
  let lowest = Infinity;
  for (let i = 0; i < 3 * vertexCount; i += 3) lowest = Math.min(lowest, x * p[i] + y * p[i + 1] + z * p[i + 2]);
  return lowest + dot(origin, up);
}

/** The test of whether a region that is later cut from a design's parts is under a foot or a plinth. */
export function soleTest(design: Pattern): (region: Region) => boolean {
  if (!design.selection.some(isOfPart)) return () => false;
  const { up } = design;
  const highest = inspect(design.root(), "decorate", ({ mesh }) => floorOf(mesh, up)) + CLEARANCE * design.diagonal;
  const isLow = (position: Vec3): boolean => dot(position, up) < highest;
  return (region) =>
    isOfPart(region) && (isLow(region.centroid) || region.loops.some(({ points }) => points.some(isLow)));
}
