// Dots that crowd where the surface bends, as an engraver would shade it.
import { curvature, type Design, dist, type Length, macro, poisson } from "../../mod.ts";

/** Dots that lie `size` apart where the surface is flat, and a third of that where it bends most. */
export default macro({
  name: "stipple",
  options: { size: "length", seed: "whole" },
  tags: ["dot", "ground"],
  run(design: Design, { size, seed = 1 }: { size?: Length; seed?: number }): Design {
    const wide = design.length(size ?? Math.sqrt(design.root().selection[0].area) / 25);
    const spacing = curvature({ radius: wide / 2 }).abs().remap([0.08 / wide, 0.45 / wide], [wide, wide / 3]);
    const dots = poisson({ spacing, margin: wide / 6, relax: 2, seed });
    return design.paint("porcelain")
      .contour(dist(dots), { at: wide / 7, tag: ["dot", "ground"] })
      .select("dot").paint("cobalt");
  },
});
