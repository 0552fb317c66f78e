import { assertAlmostEquals, assertEquals, assertGreater, assertLess, assertMatch, assertNotEquals } from "@std/assert";
import { coordinate, dist, fromMesh, registers, shapes, styles } from "../../mod.ts";
import { ELEPHANT, modelOf } from "../../data/gallery/models/figures.ts";
import { turned } from "../features/figures.ts";
import { cube } from "../io/samples.ts";
import { releaseTest } from "../support/release.ts";
import { agreement, blob, head, mirrorIn } from "../support/symmetric.ts";
import { macrosOf } from "./support.ts";

const grammar = (rules, more = {}) => ({ palette: "majolica", regions: [0, 1000], rules, ...more });
const decorate = (design, style, options = {}) => design.decorate({ onProgress() {}, flat: true, style, ...options });
const stepsOf = (design) => design.history.rows.at(-1).inner.rows.map(({ name }) => name);
const colorOf = ({ material }) => String(material.color);
const cells = [{ macro: "cells", when: { level: [0, 0] }, options: { count: 9 }, group: { cell: "apart" } }];

function boxes(...shifts) {
  const { positions, corners } = cube(2);
  return fromMesh({
    positions: shifts.flatMap((shift) => [...positions].map((x, i) => i % 3 ? x : x + shift)),
    triangles: shifts.flatMap((_, k) => [...corners].map((vertex) => vertex + k * positions.length / 3)),
  });
}

Deno.test("a grammar that follows the shape is symmetric, and leaves the design under no symmetry", async () => {
  const model = head(2000);
  const design = await decorate(model, grammar(cells, { followShape: true }));
  assertGreater(agreement(design, mirrorIn([1, 0, 0])), 0.95);
  assertEquals(design.activeSymmetry, null);
  assertEquals(design.selection.length, design.root().leaves().selection.length);
  const blind = await decorate(model, grammar(cells, { followShape: true }), { followShape: false });
  assertLess(agreement(blind, mirrorIn([1, 0, 0])), 0.8);
  assertEquals(blind.toArrays(), (await decorate(model, grammar(cells))).toArrays());
  assertEquals(new Set(stepsOf(blind)), new Set(["paint", "cells"]));
});

Deno.test("each style follows the shape, but a grammar that takes its colours and brings other rules does not", async () => {
  const cube = boxes(0);
  const rules = [{ macro: "cells", when: { shape: "closed" }, options: { count: 5 } }];
  for (const [name, style] of Object.entries(styles)) {
    const surveyed = await decorate(cube, { ...style, palette: "delft" }, { depth: 0 });
    assertEquals(surveyed.selection.map(({ tag }) => tag), Array(6).fill("panel"), name);
    const own = await decorate(cube, { ...style, rules });
    assertEquals(own.selection.map(({ tag }) => tag), Array(5).fill("cell"), name);
  }
});

Deno.test("a smooth head is told by its ears and stays plain, and each ear has a frame on its open side", async () => {
  const design = await decorate(modelOf(ELEPHANT, 6000), "greek", { depth: 1 });
  const at = (near) => design.find({ near }).selection[0];
  const cheek = at([0.9, 1.3, 0.4]);
  assertEquals(colorOf(cheek), colorOf(at([-0.3, 1.7, 0])));
  // All of the head but its one blaze is a single region.
  assertEquals(cheek.parent.tag, "part");
  assertGreater(cheek.area, 0.9 * cheek.parent.area);
  assertGreater(cheek.area, 0.1 * design.root().selection[0].area);
  // The ears are discs of radius 0.37, so a side has about 0.43 of area.
  const sides = design.find({ tag: "core" }).selection.map(({ parent }) => parent).filter(({ tag }) => tag === "part");
  assertEquals(sides.map(({ form }) => form), ["panel", "panel"]);
  for (const { area } of sides) assertAlmostEquals(area, 0.5, 0.15);
});

Deno.test("a figure's soles get no relief, so it stands where it stood", async () => {
  const model = modelOf(ELEPHANT, 3000);
  const rules = [{ macro: "registers", when: { tag: "part" }, options: { width: "3%" } }];
  const style = grammar(rules, { followShape: true, relief: [{ height: "1%", profile: "dome" }] });
  const design = (await decorate(model, style, { flat: false })).root();
  const floorOf = (figure) => figure.measure(coordinate("+y")).min;
  assertAlmostEquals(floorOf(design), floorOf(model), 0.001 * model.diagonal);
  assertGreater(design.selection[0].area, 1.02 * model.selection[0].area);
});

Deno.test("a symmetry does not carry ornament to a region that is not selected", async () => {
  const spotted = head(2000).contour(dist([[0.7, -0.6, 0], [-0.7, -0.6, 0]]), { at: 0.35 }).select("inside");
  const [one, other] = spotted.selection;
  const design = await decorate(spotted.find(one.id), grammar(cells, { followShape: true }));
  assertEquals([one, other].map(({ id }) => design.find(id).selection[0].isLeaf), [false, true]);
});

const EARLIER = grammar([
  { macro: "bands", when: { level: [0, 0] }, options: { count: 6, trim: "1%" }, group: { band: "index" } },
  {
    macro: "sunburst",
    when: { tag: "band" },
    options: { count: { varying: "between", low: 4, high: 12, seed: 0 } },
  },
  {
    macro: "grid",
    when: { tag: "band", shape: "ring", size: [2, null] },
    options: { columns: 8 },
  },
  { macro: "outline", when: { tag: "band", thinness: [2, null] } },
  { macro: "rest", when: { tag: "band" } },
], { accents: 3, colors: { trim: [1], core: "keep" } });

releaseTest("a grammar of the first release draws the same rules, options and colours", async (_, inRelease) => {
  const outcome = async (d, style) => {
    const outcomes = [];
    for (const seed of [1, 2, 3]) {
      const { selection } = await d.shapes.annulus({ triangles: 1000 }).decorate({ style, seed, onProgress() {} });
      outcomes.push(selection.map(({ tag, material }) => `${tag} ${material.color}`).sort());
    }
    return outcomes;
  };
  const before = inRelease(`console.log(JSON.stringify(await (${outcome})(d, ${JSON.stringify(EARLIER)})));`);
  assertEquals(await outcome({ shapes }, EARLIER), JSON.parse(before));
});

Deno.test("a ball of sixteen sides is decorated as a turned one, in level bands", async () => {
  const meridian = Array.from({ length: 9 }, (_, i) => [Math.sin(i * Math.PI / 8), -Math.cos(i * Math.PI / 8)]);
  const ball = turned(meridian, 16);
  for (const banded of [ball.apply(registers()), await ball.decorate({ depth: 1, flat: true })]) {
    assertGreater(banded.selection.length, 4);
    for (const { centroid: [x, , z] } of banded.selection) assertLess(Math.hypot(x, z), 0.02);
  }
});

Deno.test("creases bound panels, and the panels of touching components are one group", async () => {
  const rules = [{
    macro: "frames",
    when: { tag: "panel", flatness: [0.99, 1] },
    options: { count: { varying: "between", low: 1, high: 6, seed: 0 } },
  }];
  const looksOf = async (model) => {
    const design = await decorate(model, grammar(rules, { followShape: true }));
    const panels = design.find({ tag: "panel" }).selection;
    assertEquals(panels.map(({ area }) => +area.toFixed(3)), Array(6 * model.leaves().selection.length).fill(4));
    return new Set(panels.map(({ children }) => children.map(colorOf).sort().join())).size;
  };
  assertEquals(await looksOf(boxes(0, 2.01)), 1);
  assertGreater(await looksOf(boxes(0, 4, 11)), 1);
});

Deno.test("a finely modelled place is cut out as a face, and stays quiet", async () => {
  const wrinkle = ([x, y, z]) => z > 0.88 ? 0.035 * Math.sin(22 * x) * Math.sin(22 * y + 1) : 0;
  const design = await decorate(blob((direction) => 1 + wrinkle(direction), 12_000), "greek", { scale: 2, depth: 1 });
  const [quiet] = design.find({ near: [0, 0, 1] }).selection;
  assertNotEquals(quiet.tag, "figure");
  const face = quiet.tag === "face" ? quiet : quiet.parent;
  assertEquals(face.tag, "face");
  // The wrinkles cover a cap of 6 % of the ball.
  assertGreater(face.area, 0.06 * 4 * Math.PI);
  assertLess(face.area, 0.3 * 4 * Math.PI);
  assertGreater(macrosOf(design).size, 0);
});

Deno.test("a drawing is named in JSON, and its colours take their places in the palette", async () => {
  const style = grammar([{ macro: "emblems", when: { tag: "start" }, options: { drawing: "blossom", count: 1 } }], {
    palette: ["white", "black", "red"],
    inks: { cobalt: 1, ruby: 2, porcelain: 0 },
    colors: { ground: 0 },
  });
  const design = await decorate(shapes.disc({ triangles: 500 }), JSON.parse(JSON.stringify(style)));
  const colorAt = (near) => colorOf(design.find({ near }).selection[0]);
  assertEquals([[0, 0, 0], [0, 0.6, 0], [0.97, 0, 0]].map(colorAt), ["1,0,0", "0,0,0", "1,1,1"]);
});

Deno.test("a mistyped tag is reported with its place, and the grammar still runs", async () => {
  const disc = shapes.disc({ triangles: 200 });
  const frames = { macro: "frames", when: { tag: "start" } };
  const noteOf = async (rule, more = {}) => (await decorate(disc, grammar([frames, rule], more))).note;
  assertMatch(
    await noteOf({ macro: "grid", when: { tag: "croe" } }),
    /rules\[1\].when.tag names "croe".*Use start, frame, core/,
  );
  assertMatch(await noteOf({ macro: "grid", when: { after: "frame" } }), /when.after names "frame"/);
  assertMatch(await noteOf({ macro: "rest" }, { colors: { fram: [1] } }), /grammar.colors names "fram"/);
  assertEquals(await noteOf({ macro: "grid", when: { tag: "petal" } }), undefined);
});
