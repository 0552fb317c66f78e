// How a pattern can flow across a region, whatever its shape. Most macros start from this.
import { DecoSurfError } from "../../base/errors.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import type { Loop, Region } from "../../pattern/regions/region.ts";
import { boundary } from "../../pattern/seeds/boundary.ts";
import { centre } from "../../pattern/seeds/centre.ts";
import type { Seeds } from "../../pattern/seeds/seed.ts";
import { side } from "../../pattern/seeds/side.ts";
import { polesOf } from "./poles.ts";

/** By its loops: none, one, one with four corners, two, or more. */
export type Shape = "closed" | "disc" | "quad" | "ring" | "holes";

/** A region as the space between two sets of seeds. */
export interface Course {
  shape: Shape;
  loops: Loop[];
  from: Seeds;
  to: Seeds;
  /** On a four-sided region, the other two sides. */
  ends?: [Seeds, Seeds];
  /** About how far it is from `from` to `to`, and how long a line halfway between them is. */
  width: number;
  length: number;
  /** Whether one line along the middle follows the whole region, as on a ring or where a ring forks round two limbs. */
  isBand: boolean;
}

/** The most pieces that a macro puts in a row by itself, however long and narrow the region. */
export const MOST_BY_DEFAULT = 400;
const MOST_LOOPS_OF_A_BAND = 4;

/** The shape of a region with so many loops. Its corners are counted only if they matter. */
export function shapeOf(loops: number, corners: () => number): Shape {
  if (loops === 1) return corners() === 4 ? "quad" : "disc";
  if (loops === 0) return "closed";
  return loops === 2 ? "ring" : "holes";
}

function quadCourse(loops: Loop[], area: number): Course {
  const [a, b, c, d] = loops[0].sides.map(({ length }) => length);
  const first = a + c >= 0.99 * (b + d) ? 0 : 1;
  const length = Math.max(a + c, b + d) / 2;
  const width = area / length;
  const ends: [Seeds, Seeds] = [side(1 - first), side(3 - first)];
  return {
    shape: "quad",
    loops,
    from: side(first),
    to: side(first + 2),
    ends,
    width,
    length,
    isBand: length > 1.6 * width,
  };
}

/** From pole to pole, from the centre out, between the longer sides, or from the longest loop to the others. */
export function courseOf(design: Pattern, region: Region): Course {
  const { loops, area } = region;
  const shape = shapeOf(loops.length, () => loops[0].corners.length);
  if (shape === "quad") return quadCourse(loops, area);
  if (shape === "closed") {
    const width = Math.sqrt(area * Math.PI) / 2;
    const [from, to] = polesOf(design, region);
    return { shape, loops, from, to, width, length: 2 * width, isBand: false };
  }
  if (shape === "disc") {
    const width = region.inradius;
    return { shape, loops, from: centre(), to: boundary(), width, length: area / width, isBand: false };
  }
  const width = 2 * area / region.perimeter;
  const to = loops.slice(1).map((_, i) => boundary(i + 1));
  return {
    shape,
    loops,
    from: boundary(0),
    to,
    width,
    length: area / width,
    isBand: loops.length <= MOST_LOOPS_OF_A_BAND,
  };
}

/** The even number nearest to `count` in a range, so that stripes round a loop can alternate. */
export function even(count: number, least: number, most = MOST_BY_DEFAULT): number {
  return Math.min(Math.max(2 * Math.round(count / 2), least), most);
}

/** Refuses a closed surface, for a macro that follows the boundary. */
export function needBoundary(name: string, region: Region): void {
  if (region.perimeter > 0) return;
  throw new DecoSurfError(
    `${name}: region ${region.id} is a closed surface, with no boundary to follow. Apply cells or bands first.`,
  );
}

/** The error of a macro that needs two sides, in a region that has too many. */
export function tooManyHoles(name: string, region: Region): DecoSurfError {
  return new DecoSurfError(
    `${name}: region ${region.id} has several holes, so no row can run between two sides of it. Apply cells first.`,
  );
}
