// Wood grain: Voronoi cells in a metric that makes one direction short, so that they come out long.
import { boundary, type Design, dist, type Length, macro, noise, oneOf, point, poisson } from "../../mod.ts";

/** Cells `size` wide and `stretch` times as long, with growth rings. They rise from the foot and sway. */
export default macro({
  name: "grain",
  options: { size: "length", stretch: "ratio", seed: "whole" },
  tags: ["early", "late"],
  run(design: Design, { size, stretch = 4, seed = 1 }: { size?: Length; stretch?: number; seed?: number }): Design {
    const width = design.length(size ?? Math.sqrt(design.root().selection[0].area) / 30);
    const along = dist(point({ furthest: "-y" })).plus(noise({ frequency: 4, seed }).times("6%"));
    return design.paint("maple").refine({ edge: width / 6 })
      .metric({ along, stretch: 1 / stretch })
      .voronoi(poisson({ spacing: width, margin: width / 10, relax: 2, seed }), { minSize: width / 2, refine: false })
      .metric()
      .contour(dist(boundary()), { spacing: width / 7, tag: ["early", "late"], minSize: width / 8, refine: false })
      .select("late").paint(oneOf(["oak", "cherry", "oak"], { seed }));
  },
});
