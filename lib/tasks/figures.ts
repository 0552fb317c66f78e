// Draws the manual's pictures into docs/images: `deno task figures`, or `deno task figures NAME…` for some.
import {
  along,
  between,
  blend,
  boundary,
  centre,
  coordinate,
  creases,
  cycle,
  type Design,
  dist,
  flow as flowOf,
  motifs,
  noise,
  poisson,
  type Profile,
  rows,
  shapes,
  sideBySide,
  stripes,
  type SymmetryChoice,
  text,
  type View,
  type ViewOptions,
} from "../../mod.ts";
import { ELEPHANT, type Figure, modelOf, TANK, TEAPOT } from "../../data/gallery/models/figures.ts";
import bricks from "../../data/patterns/bricks.ts";
import brushwork from "../../data/patterns/brushwork.ts";
import glaze from "../../data/patterns/glaze.ts";
import grain from "../../data/patterns/grain.ts";
import mosaic from "../../data/patterns/mosaic.ts";
import scales from "../../data/patterns/scales.ts";
import spiral from "../../data/patterns/spiral.ts";
import stipple from "../../data/patterns/stipple.ts";
import turing from "../../data/patterns/turing.ts";
import vines from "../../data/patterns/vines.ts";
import zebra from "../../data/patterns/zebra.ts";

const FRONT = { azimuth: 0, elevation: 0 };

/** Designs in one row, each under its title. */
function row(designs: Record<string, Design>, options: ViewOptions): View {
  const views = Object.entries(designs).map(([title, design]) => design.view({ title }));
  return sideBySide(views, { columns: views.length, ...options });
}

function hierarchy(): View {
  const striped = shapes.vase({ triangles: 40_000 })
    .contour(blend(boundary({ furthest: "-y" }), boundary({ furthest: "+y" })), { at: [0.24, 0.26, 0.62, 0.64] })
    .paint(cycle(["porcelain", "ruby"])).select({ index: 2 })
    .contour(blend(boundary(0), boundary(1)), { count: 4 }).paint(cycle(["cobalt", "mist"]));
  const dots = (design: Design, count: number): Design =>
    design.contour(dist(poisson({ count, margin: "2.4%", relax: 6 })), { at: "1.8%" }).select("inside").paint(
      "saffron",
    );
  return row({
    stripes: striped,
    "dots on each": dots(striped, 12),
    "dots on their parent": dots(striped.parent(), 50),
  }, {
    size: [230, 310],
  });
}

function loops(): View {
  const pierced = shapes.plane({ triangles: 2000 }).contour(dist([0.2, 0.1, 0]), { at: 0.4 })
    .paint(cycle(["mist", "ivory"])).select("outside");
  return sideBySide([pierced.view({ labels: "loops" }), pierced.view({ labels: "sides" })], {
    camera: { ...FRONT, zoom: 0.9 },
    size: [320, 290],
  });
}

function fields(): View {
  const square = shapes.plane({ triangles: 20_000 });
  return sideBySide([
    square.view({ field: dist(centre()), title: "dist" }),
    square.view({ field: blend(centre(), boundary()), title: "blend" }),
  ], { camera: FRONT, size: [270, 260] });
}

function operators(): View {
  const ring = shapes.annulus({ triangles: 10_000, inner: 0.3 });
  const across = blend(boundary(1), boundary(0));
  const glazes = cycle(["cobalt", "ivory", "saffron", "lagoon"]);
  return row({
    contour: ring.contour(across, { count: 3 }).paint(glazes),
    stream: ring.stream(across, { count: 12 }).paint(glazes),
    voronoi: ring.voronoi(poisson({ count: 20, relax: 3 })).paint(glazes),
    polyline: ring.polyline(along(boundary(0), 5), { closed: true }).paint(glazes),
  }, { camera: FRONT, size: [200, 215] });
}

function perturb(): View {
  const disc = shapes.disc({ triangles: 40_000 });
  const rings = dist([0, 0, 0]);
  const cut = (design: Design, field = rings): Design =>
    design.contour(field, { at: [0.13, 0.26, 0.39, 0.52, 0.65, 0.78, 0.91], refine: false }).paint(
      cycle(["cobalt", "porcelain"]),
    );
  return row({
    plain: cut(disc),
    "noise in the field": cut(disc, rings.plus(noise({ frequency: 24 }).times(0.13))),
    perturb: cut(disc.perturb({ gain: 0.13, frequency: 24 })),
  }, { camera: FRONT, size: [230, 240] });
}

function displace(): View {
  const spot = shapes.disc({ triangles: 10_000 }).paint("ivory").contour(dist(centre()), { at: 0.7 })
    .select("inside").paint("celadon");
  const profiles: Profile[] = ["bump", "dome", "plateau", "ridge", "horn"];
  return row(Object.fromEntries(profiles.map((profile) => [profile, spot.displace({ height: 0.6, profile })])), {
    camera: { azimuth: 0, elevation: 25, up: [0, 0, 1] },
    size: [170, 140],
  });
}

function patterns(): View {
  const vase = shapes.vase({ triangles: 60_000 });
  const all = [spiral, bricks, brushwork, stipple, grain, turing, glaze];
  return row(Object.fromEntries(all.map((pattern) => [pattern.name, vase.apply(pattern)])), { size: [190, 310] });
}

function growth(): View {
  const vase = shapes.vase({ triangles: 20_000 });
  const all = [zebra, scales, vines, mosaic];
  return row(Object.fromEntries(all.map((pattern) => [pattern.name, vase.apply(pattern)])), {
    borders: false,
    size: [250, 400],
  });
}

function stamps(): View {
  const vase = shapes.vase({ triangles: 20_000 }).paint("porcelain");
  const zones = vase.contour(coordinate("+y"), { at: [-0.78, 0.02, 0.2] });
  const inked = (design: Design): Design => design.select("figure").paint("cobalt");
  const curve = vase.spline([[-0.5, -0.35, 0.3], [-0.2, -0.2, 0.5], [0.2, -0.35, 0.45], [0.5, -0.15, 0.3]]);
  const keyed = inked(zones.select({ index: 2 }).stamp(motifs.greekKey, { along: boundary(0) }));
  return row({
    at: inked(vase.stamp(motifs.leaf, { at: poisson(60), size: between("7%", "11%"), turn: between(-50, 50) })),
    along: inked(keyed.root().stamp(text("Geo Lab"), { along: curve, size: "26%" })),
    across: inked(zones.select({ index: 1 }).stamp(motifs.starAndCross, { across: "region", rows: 3 })),
  }, { camera: { azimuth: 0, elevation: 10 }, borders: false, size: [260, 380] });
}

function parts(): View {
  const inks = cycle(["porcelain", "cobalt", "gold", "jade", "ruby", "celadon"]);
  const divided = (figure: Figure): Design => modelOf(figure, 40_000).parts().paint(inks);
  const tank = modelOf(TANK, 40_000).paint("porcelain");
  const inked = tank.contour(dist(creases()), { at: "0.4%" }).select("inside").paint("cobalt").root();
  return sideBySide([
    divided(ELEPHANT).view({ title: "parts()" }),
    divided(TEAPOT).view({ title: "parts()" }),
    inked.view({ title: "near creases()" }),
  ], { camera: { azimuth: 25, elevation: 12 }, borders: false, size: [330, 270] });
}

function symmetry(): View {
  const plate = (symmetry: SymmetryChoice): Design =>
    shapes.disc({ triangles: 6000 }).withSymmetry(symmetry).paint("porcelain")
      .contour(dist(boundary()), { at: [0.03, 0.33, 0.36] }).paint(cycle(["cobalt", "porcelain"]))
      .within(
        { index: 1 },
        (rim) =>
          rim.stamp(motifs.tulip, { at: poisson({ count: 20, relax: 6 }), size: 0.26, toward: dist(boundary(1)) }),
      )
      .select({ index: 3 }).perturb({ gain: "3%", frequency: 25 }).voronoi(poisson({ count: 60, seed: 1, relax: 3 }))
      .paint(cycle(["cobalt", "mist", "saffron", "teal", "ivory"]));
  return row({
    'mirror: "+x"': plate({ mirror: "+x" }),
    'axis: "+z", order: 5': plate({ axis: "+z", order: 5 }),
    "both": plate({ mirror: "+x", axis: "+z", order: 5 }),
  }, { camera: FRONT, size: [270, 270] });
}

function flow(): View {
  const vase = shapes.vase({ triangles: 20_000 }).paint("porcelain");
  const along = flowOf({ turn: 35 });
  const [warp, weft] = [0, 90].map((turn) => stripes({ spacing: "6%", along, turn }));
  const striped = vase.contour(warp, { count: 2 });
  const plaid = striped.contour(weft, { count: 2, together: true }).paint("cornflower").select({ checker: 0 });
  const designs = {
    stripes: striped.select({ index: 0 }).paint("cobalt"),
    plaid: plaid.paint((region) => region.index === 0 ? "midnight" : "porcelain"),
    rows: vase.stamp(motifs.leaf, { at: rows({ spacing: "6%", along }), toward: along, size: "6%" })
      .select("figure").paint("pine"),
  };
  const views = Object.entries(designs).map(([title, design]) => design.view({ title }));
  return sideBySide([vase.view({ flow: along, title: "flow" }), ...views], {
    columns: 4,
    borders: false,
    size: [220, 350],
  });
}

const FIGURES = [
  hierarchy,
  loops,
  fields,
  operators,
  perturb,
  displace,
  patterns,
  growth,
  stamps,
  parts,
  symmetry,
  flow,
];

if (import.meta.main) {
  const names = FIGURES.map(({ name }) => name);
  const unknown = Deno.args.find((name) => !names.includes(name));
  if (unknown) {
    console.error(`figures: there is no figure "${unknown}". Use ${names.join(", ")}.`);
    Deno.exit(1);
  }
  for (const figure of FIGURES.filter(({ name }) => Deno.args.length === 0 || Deno.args.includes(name))) {
    await figure().save(new URL(`../../docs/images/${figure.name}.png`, import.meta.url));
    console.error(`docs/images/${figure.name}.png`);
  }
}
