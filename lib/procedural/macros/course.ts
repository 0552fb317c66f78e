// How a pattern can flow across a region, whatever its shape. Several macros start from this.
import { boundary, centre, point, type Seeds, side } from "../../pattern/language/seeds.ts";
import type { Region } from "../../pattern/region.ts";

/** By its loops: none, one, one with four corners, two, or more. */
export type Shape = "closed" | "disc" | "quad" | "ring" | "holes";

/** A region as the space between two sets of seeds. */
export interface Course {
  shape: Shape;
  from: Seeds;
  to: Seeds;
  /** On a four-sided region, the other two sides. */
  ends?: [Seeds, Seeds];
  /** About how far it is from `from` to `to`, and how long a line halfway between them is. */
  width: number;
  length: number;
}

export function shapeOf(loops: readonly { corners: readonly unknown[] }[]): Shape {
  return loops.length === 1 && loops[0].corners.length === 4
    ? "quad"
    : (["closed", "disc", "ring"] as const)[loops.length] ?? "holes";
}

/** From pole to pole, from the centre out, between the longer sides, or from the longest loop to the others. */
export function courseOf(region: Region): Course {
  const { loops, area } = region, shape = shapeOf(loops);
  if (shape === "closed") {
    const width = Math.sqrt(area * Math.PI) / 2;
    return { shape, from: point({ furthest: "-y" }), to: point({ furthest: "+y" }), width, length: 2 * width };
  }
  if (shape === "quad") {
    const [a, b, c, d] = loops[0].sides.map(({ length }) => length), first = a + c >= 0.99 * (b + d) ? 0 : 1;
    const length = Math.max(a + c, b + d) / 2;
    return {
      shape,
      from: side(first),
      to: side(first + 2),
      ends: [side(1 - first), side(3 - first)],
      width: area / length,
      length,
    };
  }
  if (shape === "disc") {
    return { shape, from: centre(), to: boundary(), width: region.inradius, length: area / region.inradius };
  }
  const width = 2 * region.inradius;
  return { shape, from: boundary(0), to: loops.slice(1).map((_, i) => boundary(i + 1)), width, length: area / width };
}

/** The even number nearest to `count` in a range, so that stripes round a loop can alternate. */
export function even(count: number, least: number, most = 400): number {
  return Math.min(Math.max(2 * Math.round(count / 2), least), most);
}
