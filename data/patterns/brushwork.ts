// Coats of tapering strokes that flow round a model, and swirl where noise disturbs them.
import { type Design, dist, type Length, macro, noise, point, poisson, withRadius } from "../../mod.ts";

/** From the top coat down. Each is cut from what those above it have left bare, and so seems to run under them. */
const COATS = ["saffron", "porcelain", "cornflower", "cobalt"];
/** A stroke's half-width from its start to its tip, as a share of its length. */
const TAPER = [0.05, 0.09, 0.09, 0.075, 0.055, 0.033, 0.012];

/** Brush strokes `size` long. Lower coats are denser. */
export default macro({
  name: "brushwork",
  options: { size: "length", seed: "whole" },
  tags: ["stroke", "canvas"],
  run(design: Design, { size, seed = 1 }: { size?: Length; seed?: number }): Design {
    const length = design.length(size ?? Math.sqrt(design.root().selection[0].area) / 10);
    const primed = design.paint("midnight").refine({ edge: length / 20 });
    const toward = dist(point({ furthest: "-y" })).plus(noise({ frequency: 4, seed }).times("16%"));
    return COATS.reduce((canvas, color, coat) => {
      const starts = poisson({ spacing: length * (0.72 - 0.11 * coat), margin: length / 20, seed: seed + coat });
      const strokes = withRadius(primed.walk(starts, { toward, turn: 90, length }), TAPER.map((r) => r * length));
      return canvas.contour(dist(strokes), { at: 0, tag: ["stroke", "canvas"], together: true, refine: false })
        .within("stroke", (wet) => wet.paint(color)).except("stroke");
    }, primed);
  },
});
