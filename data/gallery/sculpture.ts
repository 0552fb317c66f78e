// A tangle in cobalt on a sculpture with three holes: the most intricate piece.
import {
  bands,
  cells,
  centre,
  type Design,
  flower,
  frames,
  grid,
  lace,
  poisson,
  polkaDots,
  positionsAlong,
  type Region,
  sunburst,
  type Vec3,
} from "../../mod.ts";
import { blossom, checked, domed, dotted, edged, painted, striped, type Touch } from "./touches.ts";

const INK = "cobalt";
const WHITE = "porcelain";
const TURNS = 20;

/** Polygons within polygons, each turned a little against the last. Every turn is one level deeper. */
function whirl(panel: Design, region: Region): Design {
  const [middle] = panel.locate(centre());
  const toward = (from: Vec3, to: Vec3, share: number): Vec3 => positionsAlong(panel.path([from, to]), [share])[0];
  let core = panel;
  let corners = region.corners.map((corner) => toward(corner, middle, 0.07));
  for (let turn = 0; turn < TURNS; turn++) {
    core = core.paint(turn % 2 ? WHITE : INK).polyline(corners, { closed: true }).select({ near: middle });
    corners = corners.map((corner, i) => toward(toward(corner, corners[(i + 1) % corners.length], 0.1), middle, 0.045));
  }
  return core.apply(domed("gold", "0.4r"));
}

const FILLS: Touch[] = [
  (panel) => panel.apply(bands({ width: "0.75%", shell: true })).apply(striped(INK, WHITE)),
  (panel) => panel.paint(INK).apply(blossom({ count: 12 }, painted(WHITE), "cornflower", "gold")),
  dotted("1.9%", 0.45, domed(INK, "0.3r")),
  (panel) => panel.apply(grid({ rows: 4 })).apply(checked(INK, WHITE)),
  (panel) =>
    panel.paint(INK).apply(cells({ spacing: "2.3%" })).apply(flower({ count: 1, layers: 1, fill: 0.8 }))
      .select("bud").apply(domed(WHITE, "0.35r")),
  (panel) =>
    panel.apply(lace({ radius: "1.2%", layers: 3 })).within(["scallop", "hem"], striped(INK, WHITE))
      .select("ground").apply(polkaDots({ count: 1, fill: 0.45 })).select("dot").apply(domed("gold", "0.4r")),
  (panel) => panel.apply(sunburst({ count: 24 })).apply(striped(INK, WHITE)),
  (panel) => panel.apply(frames({ count: 6 })).within("frame", striped(WHITE, INK)).select("core").paint("mist"),
];

/** A panel with four to six sides, none of them short. */
function isPolygon({ loops, perimeter, thinness }: Region): boolean {
  const { sides } = loops[0];
  return loops.length === 1 && thinness < 1.9 && sides.length <= 6 && sides.length >= 4 &&
    sides.every(({ length }) => length > 0.075 * perimeter);
}

export function sculpture(model: Design): Design {
  const panels = model.paint(WHITE).voronoi(poisson({ count: 80, relax: 2, seed: 3 }), { minSize: "1%" });
  const whirling = panels.select(isPolygon).select({ every: 2 }).selection;
  let turn = 0;
  return panels.within(whirling, (some) => some.each(whirl)).except(whirling.map(({ id }) => id))
    .each((panel, { loops }) =>
      panel.apply(edged("0.3%", painted(INK))).apply(FILLS[loops.length > 1 ? 2 : turn++ % FILLS.length])
    );
}
