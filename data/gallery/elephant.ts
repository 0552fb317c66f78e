// A painted elephant with a round blanket, anklets, and a rosette on each ear and on its brow.
import { type Design, dist, flower, lace, point, polkaDots, zigzag } from "../../mod.ts";
import { beaded, blossom, domed, dotted, edged, inTurn, painted, striped, type Touch } from "./touches.ts";

const HIDE = "midnight";
const gold = painted("gold");

/** From the tip of the trunk: five ribbons, each between two lines. */
const TRUNK_RINGS = [4, 9, 14, 19, 24].flatMap((start) => [0, 0.3, 1.7, 2].map((step) => `${start + step}%` as const));

const medallions: Touch = (band) =>
  band.paint("ruby").apply(polkaDots({ spacing: "2r", fill: 0.86 })).select("dot").paint("ivory")
    .apply(blossom({ count: 8, layers: 1 }, domed("lagoon", "0.4r"), "ivory", "gold"));

const blanket: Touch = (body) =>
  body.contour(dist(point([-0.42, 1.62, 0])), {
    at: ["8.5%", "10.2%", "16.5%", "17%", "20%", "20.5%", "22.2%"],
    minSize: "0.6%",
  })
    .apply(inTurn(
      (disc) => disc.paint("lagoon").apply(blossom({ count: 14 }, domed("saffron", "0.4r"), "ruby", "ivory")),
      beaded("gold", "ivory"),
      medallions,
      gold,
      (band) =>
        band.paint("lagoon").apply(flower({ layers: 2, fill: 0.7 })).within("halo", painted("ivory")).select("bud")
          .apply(domed("ruby")),
      gold,
      beaded("saffron", "ruby"),
      (rest) =>
        rest.apply(lace({ radius: "1.5%", layers: 2 })).within("scallop", painted("ivory")).within("hem", gold)
          .select("ground").apply(dotted("3.2%", 0.25, domed("gold"))),
    ));

const leg: Touch = (part) =>
  part.each((one, { centroid: [x, , z] }) =>
    one.contour(dist(point([x, 0, z])), { at: ["5.4%", "10%", "11.6%", "14.5%", "15%"], minSize: "0.6%" }).apply(inTurn(
      painted("ruby"),
      (band) => band.paint("ruby").apply(blossom({ count: 10, flip: true }, painted("ivory"), "saffron", "ivory")),
      beaded("gold", "lagoon"),
      (band) => band.apply(zigzag({ count: 12 })).apply(striped("saffron", "lagoon")),
      gold,
    ))
  );

/** Decorates a disc round a point, and selects what is round it. */
const patch = (at: [number, number, number], radius: `${number}%`, touch: Touch): Touch => (design) =>
  design.contour(dist(at), { at: radius, minSize: "0.5%" }).within("inside", touch).select("outside");

const eye: Touch = (disc) => disc.apply(edged("0.55%", painted("ivory"))).apply(domed("jet", "0.4r"));
const jewel: Touch = (disc) =>
  disc.apply(edged("0.4%", gold)).paint("ruby").apply(blossom({ count: 10 }, domed("ivory", "0.4r"), "lagoon", "gold"));

export function elephant(parts: Design): Design {
  const ear = (side: number): Touch => (both) =>
    both.select({ furthest: [0, 0, side] }).apply(patch([0.43, 1.34, 0.72 * side], "6.4%", jewel));
  return parts.root().paint(HIDE).find("body").apply(blanket)
    .find("leg").apply(leg)
    .find("ear").paint("saffron").within("ear", ear(1)).within("ear", ear(-1))
    .find("tusk").paint("ivory")
    .find("head").apply(patch([0.85, 1.73, 0], "6%", jewel))
    .apply(patch([0.93, 1.41, 0.33], "1.5%", eye)).apply(patch([0.93, 1.41, -0.33], "1.5%", eye))
    .apply(dotted("3%", 0.22, domed("gold")))
    .find("trunk").contour(dist(point([1.7, 1.02, 0])), { at: TRUNK_RINGS, tag: ["band", "trim", "ribbon", "trim"] })
    .within("trim", gold).select("ribbon").apply(beaded("ruby", "ivory"));
}
