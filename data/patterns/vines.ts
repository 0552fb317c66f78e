// Scrollwork as on an Iznik jug: white stems and turquoise leaves on cobalt, and flowers with raised hearts.
import { boundary, cycle, type Design, dist, type Length, macro, vines } from "../../mod.ts";

/** The petals and the heart of a rosette, a carnation, a tulip and a daisy. */
const PETALS = ["porcelain", "coral", "coral", "porcelain"];
const HEARTS = ["coral", "celadon", "porcelain", "saffron"];

/** Vines whose stems are about `size` apart. */
export default macro({
  name: "vines",
  options: { size: "length", seed: "whole" },
  tags: ["rim", "field", "stem", "leaf", "flower", "heart", "berry", "ground"],
  run(design: Design, { size, seed = 1 }: { size?: Length; seed?: number }, { id, perimeter, inradius }): Design {
    const spacing = design.length(size ?? Math.sqrt(design.root().selection[0].area) / 38);
    const glazed = design.paint("cobalt");
    const field = perimeter > 12 * spacing && inradius > spacing
      ? glazed.contour(dist(boundary()), { at: spacing / 4, tag: ["rim", "field"], minSize: spacing / 2 })
        .within("rim", (rim) => rim.paint("porcelain")).except("rim")
      : glazed;
    return field.apply(vines({ spacing, seed }))
      .within("stem", (stems) => stems.paint("porcelain"))
      .within("leaf", (leaves) => leaves.paint(cycle(["turquoise", "celadon"])))
      .within("berry", (berries) => berries.paint("saffron"))
      .within("heart", (hearts) => hearts.paint(({ index }) => HEARTS[index]))
      .within("flower", (petals) => petals.paint(({ index }) => PETALS[index]))
      .within("heart", (hearts) => hearts.displace({ height: spacing / 14 }))
      .find(id).leaves();
  },
});
