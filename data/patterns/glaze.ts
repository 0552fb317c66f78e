// Flowers with shaded petals, on a glaze whose colour runs from rim to foot.
import {
  boundary,
  coordinate,
  type Design,
  diffusion,
  dist,
  gradient,
  type Length,
  macro,
  noise,
  poisson,
} from "../../mod.ts";

/** Each petal's vein has a dark side and a light one, as if it were folded there. */
const VEIN = { left: ["plum", "ruby", "ruby", "coral", "rose"], right: ["plum", "ruby", "coral", "rose", "porcelain"] };

/** Flowers about `size` across. */
export default macro({
  name: "glaze",
  options: { size: "length", seed: "whole" },
  tags: ["flower", "ground", "heart", "petals"],
  run(design: Design, { size, seed = 1 }: { size?: Length; seed?: number }): Design {
    const length = design.length(size ?? Math.sqrt(design.root().selection[0].area) / 7) / 2.2;
    const height = coordinate(design.up).plus(noise({ frequency: 7, seed }).times("4%"));
    const { min, max } = design.root().measure(height);
    const glazed = design.refine({ edge: length / 7 })
      .paint(gradient(height, ["midnight", "cobalt", "lagoon", "celadon"], { range: [min, max] }));
    const middles = glazed.locate(poisson({ spacing: 2.25 * length, margin: 1.2 * length, relax: 4, seed }));
    if (middles.length === 0) return glazed;
    const toward = noise({ frequency: 9, seed });
    const veins = [0, 72, 144, 216, 288].flatMap((turn) => glazed.walk(middles, { toward, turn, length }));
    // Where the distances from a vein's two ends have a weighted sum, there is a drop that points at the middle.
    const drops = dist(veins.map(({ points }) => points.at(-1)!)).plus(dist(middles).times(0.8)).smooth(length / 11);
    return glazed.contour(drops, { at: 1.02 * length, tag: ["flower", "ground"], minSize: length / 4 })
      .select("flower").paint(diffusion([boundary(), veins], ["porcelain", VEIN]), { together: true })
      .contour(dist(middles), { at: length / 5, tag: ["heart", "petals"], together: true })
      .select("heart").paint("gold").displace({ height: length / 10, profile: "dome" });
  },
});
