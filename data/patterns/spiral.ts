// A spiral in every cell of a Voronoi pattern.
import { angle, blend, boundary, centre, type Design, dist, type Length, macro, oneOf, poisson } from "../../mod.ts";

/** Spirals about `size` across, each winding `turns` times from its cell's centre to its rim. */
export default macro({
  name: "spiral",
  options: { size: "length", turns: "ratio", seed: "whole" },
  tags: ["rim", "whorl", "arm", "ground"],
  run(design: Design, { size, turns = 2.2, seed = 1 }: { size?: Length; turns?: number; seed?: number }): Design {
    const spacing = design.length(size ?? Math.sqrt(design.root().selection[0].area) / 9);
    // An isoline of the angle alone is a ray. Adding a field that grows outward winds the ray up.
    const winding = angle(centre()).plus(blend(centre(), boundary()).times(2 * Math.PI * turns));
    return design.paint("midnight").refine({ edge: spacing / 18 })
      .voronoi(poisson({ spacing, margin: spacing / 10, relax: 4, seed }))
      .contour(dist(boundary()), { at: spacing / 45, tag: ["rim", "whorl"], minSize: spacing / 30, refine: false })
      .select("whorl").paint(oneOf(["cobalt", "lagoon", "coral", "saffron", "cobalt"], { seed }))
      .contour(winding, { count: 2, tag: ["arm", "ground"], minSize: spacing / 20, refine: false })
      .select("ground").paint("ivory");
  },
});
