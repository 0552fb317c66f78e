// A teapot in bright slips. Its blobs and wavering stripes are circles and even bands in a perturbed metric.
import { bands, boundary, cycle, type Design, dist, lace, poisson, sunburst, zigzag } from "../../mod.ts";
import { beaded, blossom, domed, dotted, edged, inTurn, painted, striped, type Touch } from "./touches.ts";

const belly: Touch = (band) =>
  band.paint("turquoise").perturb({ gain: "3%", frequency: 20 })
    .contour(dist(poisson({ count: 20, margin: "5%", relax: 6 })), { at: "4.6%", minSize: "1%" })
    .perturb({ gain: 0 })
    .within("outside", dotted("2.6%", 0.32, domed("ivory")))
    .select("inside").apply(edged("0.45%", painted("midnight")))
    .paint(cycle(["lemon", "coral", "ivory"])).displace({ height: "0.7%", profile: "dome" })
    .apply(blossom({ count: 7 }, painted("cobalt"), "mist", "ruby"));

const body: Touch = (part) =>
  part.contour(dist(boundary({ furthest: "+y" })), {
    at: ["1.8%", "8.5%", "9.2%", "31%", "31.7%", "37%", "40%"],
    minSize: "1%",
  })
    .apply(inTurn(
      beaded("midnight", "lemon"),
      (band) =>
        band.paint("ivory").apply(blossom({ flip: true, aspect: 1.5 }, striped("coral", "saffron"), "ivory", "ivory")),
      painted("midnight"),
      belly,
      painted("midnight"),
      (band) => band.apply(zigzag({ aspect: 1.1 })).apply(striped("coral", "ivory")),
      painted("saffron"),
      painted("midnight"),
    ));

export function teapot(parts: Design): Design {
  return parts.apply(body)
    .find("lid").paint("lemon").apply(sunburst({ count: 16 })).apply(striped("cobalt", "ivory")).displace({
      height: "0.6%",
      profile: "dome",
    })
    .find("knob").perturb({ gain: "0.7%", frequency: 40 }).apply(bands({ count: 7 })).apply(striped("ruby", "ivory"))
    .find("handle").perturb({ gain: "0.7%", frequency: 40 }).apply(bands({ count: 17 })).apply(
      striped("midnight", "ivory"),
    )
    .find("spout").paint("coral").apply(lace({ radius: "1.7%", layers: 2 }))
    .within("scallop", painted("lemon")).within("hem", painted("midnight"))
    .select("ground").apply(dotted("3.3%", 0.45, domed("ivory", "0.4r")));
}
