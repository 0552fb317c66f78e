// A toy tank with pillowed plates, flowers for wheels, and horns that are striped after they have been raised.
import { bands, boundary, cells, cycle, type Design, dist, frames, grid, point, polkaDots, zigzag } from "../../mod.ts";
import { beaded, blossom, checked, domed, edged, inTurn, painted, striped, type Touch } from "./touches.ts";

const horns: Touch = (band) =>
  band.paint("lemon").apply(polkaDots({ count: 9, fill: 0.7 })).select("dot")
    .displace({ height: "4%", profile: "horn", bias: 0.36 }).apply(bands({ count: 5 })).apply(striped("ruby", "ivory"));

const turret: Touch = (part) =>
  part.contour(dist(boundary({ furthest: "+y" })), { at: ["4.5%", "10%", "11.7%"], minSize: "1%" }).apply(inTurn(
    (band) => band.apply(grid({ rows: 2, columns: 14 })).apply(checked("midnight", "ivory")),
    horns,
    beaded("midnight", "ivory"),
    (band) =>
      band.paint("coral").apply(polkaDots({ spacing: "2r", fill: 0.75 })).select("dot").paint("ivory")
        .apply(zigzag({ count: 5 })).select("star").paint("cobalt").displace({ height: "0.4r", profile: "ridge" }),
  ));

const hull: Touch = (part) =>
  part.paint("midnight").apply(edged("0.6%", painted("midnight"))).apply(cells({ count: 110 }))
    .apply(edged("0.22%", painted("midnight"))).paint(cycle(["turquoise", "lagoon", "celadon", "turquoise", "ivory"]))
    .displace({ height: "0.55%", width: "1.6%", profile: "dome" })
    .select({ every: 3 }).apply(polkaDots({ count: 1, fill: 0.4 })).select("dot").apply(domed("saffron"));

const wheel: Touch = (part) =>
  part.each((one, { centroid: [x, y, z] }) =>
    one.contour(dist(point([x, y, Math.sign(z) * 0.79])), { at: ["6.2%", "7.7%"] }).apply(inTurn(
      (face) => face.paint("lemon").apply(blossom({ count: 10 }, domed("ruby", "0.5r"), "ivory", "cobalt")),
      beaded("ivory", "cobalt"),
      painted("midnight"),
    ))
  );

export function tank(parts: Design): Design {
  return parts.apply(hull)
    .find("turret").apply(turret)
    .find("wheel").apply(wheel)
    .find("hatch").apply(frames({ count: 4 })).apply(striped("cobalt", "ivory"))
    .find("barrel").perturb({ gain: "0.6%", frequency: 40 }).apply(bands({ count: 11 })).apply(
      striped("ruby", "ivory"),
    );
}
