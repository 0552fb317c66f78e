// A zebra's coat: stripes round the body and the limbs, finer where those are thin, and tapering toward the belly.
import { attribute, coordinate, curvature, type Design, flow, type Length, macro, noise, stripes } from "../../mod.ts";

/** Stripes about `size` apart on the body. */
export default macro({
  name: "zebra",
  options: { size: "length", seed: "whole" },
  tags: ["coat", "stripe"],
  run(design: Design, { size, seed = 1 }: { size?: Length; seed?: number }, { area, loops }): Design {
    const period = design.length(size ?? Math.sqrt(design.root().selection[0].area) / 24);
    const coat = design.paint({ color: "porcelain", roughness: 0.6 }).refine({ edge: period / 2.5 });
    if (area < period * period) return coat;
    const frequency = Math.min(design.diagonal / period / 3, 2000);
    // On an open pot the axis leads, since curvature turns about at the shoulder and the lip.
    const { axis, order } = loops.length > 0 && design.symmetry() || {};
    const limbs = flow({ follow: axis && !order ? axis : "curvature", type: "lines", smooth: 1.3 * period });
    const round = flow({
      follow: [limbs, noise({ frequency, seed })],
      weights: [1, 0.4],
      smooth: period / 2,
      turn: 90,
    });
    // A point that is lower than those round it is on an underside. A pot has none.
    const height = coordinate(design.up).times(axis && !order ? 0 : 1);
    const underside = height.smooth(2.5 * period).minus(height).over(period).smoothstep(0.1, 0.8);
    // Both are smoothed once, before the triangles are fine.
    const [thinness, fading] = ["thinness", "fading"].map((name) => `${name}${design.attributes.length}`);
    const measured = coat.withAttribute(thinness, coat.measure(curvature().smooth(period)).values, { order: "design" })
      .withAttribute(fading, coat.measure(underside).values, { order: "design" });
    const spacing = attribute(thinness).times(period).remap([0.12, 0.5], [1.2 * period, 0.65 * period]);
    // How far a point is from the middle of a stripe, in periods, against half of that stripe's width.
    const offset = stripes({ spacing, along: round }).minus(0.25).abs();
    const half = noise({ frequency, seed: seed + 1 }).times(0.2).plus(0.27).minus(attribute(fading).times(0.42));
    const outside = offset.min(offset.times(-1).plus(1)).minus(half);
    return measured.contour(outside, { at: 0, tag: ["stripe", "coat"], minSize: period / 2.5 })
      .select("stripe").paint({ color: "jet", roughness: 0.6 });
  },
});
