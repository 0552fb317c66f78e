// A carnival mask in few steps: harlequin on one side, rays on the other, and gold between.
import { along, boundary, type Design, dist, grid, sunburst } from "../../mod.ts";
import { onMask } from "./models/mask.ts";
import { beaded, blossom, checked, domed, edged, inTurn, striped, type Touch } from "./touches.ts";

const gilt = domed("gold", "0.7r");

/** Gold and pearls round the eye. Selects the ring that is left. */
const eye: Touch = (half) =>
  half.contour(dist(boundary(1)), { at: ["0.7%", "2.2%", "2.6%"] })
    .apply(inTurn(gilt, beaded("midnight", "ivory"), gilt)).select({ index: 3 });

export function mask(model: Design): Design {
  const face = model.paint("ivory")
    .contour(dist(boundary(0)), { at: "0.8%" }).within("inside", gilt).select("outside")
    .contour(dist(along(boundary(0), { spacing: "2.4%" })), { at: "1.35%", minSize: "0.5%" })
    .within("inside", domed("gold", "0.25%")).select("outside");
  // A circle round the crest leaves two cheeks, which a line down the nose parts.
  const crest = face.contour(dist(onMask(0, 0.52)), { at: ["10.5%", "11.1%"] }).apply(inTurn(
    (disc) => disc.paint("lagoon").apply(blossom({ count: 12 }, domed("gold", "0.5r"), "ruby", "ivory")),
    gilt,
  ));
  const halves = crest.select({ index: 2 }).select({ largest: true }).polyline([onMask(0, 0.22), onMask(0, -0.32)])
    .apply(edged("0.3%", gilt));
  return halves
    .within(
      { furthest: "-x" },
      (left) => left.apply(eye).apply(grid({ rows: 3, columns: 24 })).apply(checked("midnight", "ivory")),
    )
    .within(
      { furthest: "+x" },
      (right) =>
        right.apply(eye).apply(sunburst({ count: 22 })).apply(striped("ruby", "ivory")).displace({
          height: "0.35r",
          profile: "dome",
        }),
    );
}
