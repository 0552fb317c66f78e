// A design that is scaled, turned and moved is the same design, and a model stands as its user says.
import { assertAlmostEquals, assertEquals, assertLess, assertThrows } from "@std/assert";
import * as d from "../../../mod.ts";
import { renderStill } from "../../../lib/render/still.ts";
import { bytesOf, runScript, warningsOf } from "../../recipe/samples.ts";
import { fingerprint } from "../../support/random_steps.ts";
import * as m from "../measures.ts";

const HOW = { scale: 60, turn: 90, axis: "+x", move: [5, 0, -700] };
const moved = ([x, y, z]) => [60 * x + 5, -60 * z, 60 * y - 700];

/** Slits, a merge, relief, smooth colour, a name, an attribute and two metrics: all that a transform has to carry. */
function rich(square) {
  const cells = square.voronoi([[-0.6, 0.1, 0], [0.5, 0.5, 0], [0.5, -0.1, 0], [0.5, -0.7, 0]]);
  const cut = cells.select({ index: [2, 3] }).merge().paint("cobalt").metric({ stretch: 2, along: d.coordinate("+y") })
    .name("long")
    .find({ near: [0.5, 0.5, 0] }).displace({ height: 0.1 }).paint(d.gradient(d.coordinate("+x"), ["jade", "white"]))
    .find({ near: [-0.6, 0, 0] }).polyline([[-1, 0.8, 0], [-0.3, 1, 0]]).select({ largest: true }).perturb({
      gain: "5%",
      frequency: 8,
    }).name("wavy");
  return cut.withAttribute("x", cut.root().measure(d.coordinate("+x")).values);
}
const dotted = (design, at) =>
  design.find("wavy").contour(d.dist(at([-0.6, 0, 0])), { at: "12%" }).select("inside").paint("gold")
    .find("long").contour(d.attribute("x"), { at: 0.8 }).select("inside").contour(d.dist(at([0.5, -0.4, 0])), {
      at: "6%",
    }).root().leaves();

const square = (triangles = 800) => d.shapes.plane({ triangles }),
  before = rich(square()),
  after = before.transform(HOW);
const design = dotted(after, moved);

Deno.test("a transform moves every vertex and keeps all else, and undo returns to where it was", () => {
  const [was, is] = [before, after].map((one) => one.toArrays());
  m.verticesOf(before).forEach((p, v) =>
    moved(p).forEach((x, k) => assertAlmostEquals(is.positions[3 * v + k], x, 1e-9))
  );
  // A shape that has been tilted has no known way up, so that an export keeps the tilt.
  const { up: _up, ...kept } = was;
  assertEquals({ ...is, positions: 0 }, { ...kept, positions: 0 });
  assertEquals([after.validate(), after.diagonal, after.recipe.steps.length], [
    [],
    60 * before.diagonal,
    before.recipe.steps.length + 1,
  ]);
  assertEquals(fingerprint(after.undo()), fingerprint(before));
  assertEquals(before.select(() => false).transform(HOW).toArrays().positions, is.positions);
});

Deno.test("percent, noise and a metric's directions follow it, so later cuts are the same", () => {
  m.assertAllClose(m.areas(design), m.areas(dotted(before, (p) => p)).map((area) => 3600 * area), 0.01);
});

Deno.test("a transformed design is saved, undone, printed and replayed", async () => {
  const twice = design.transform({ turn: 33, scale: 0.1 }).paint(d.cycle(["red", "blue"]));
  const opened = await d.load(await bytesOf(twice));
  assertEquals([opened.toArrays(), opened.diagonal], [twice.toArrays(), twice.diagonal]);
  const more = (one) => fingerprint(one.find("wavy").voronoi(d.poisson(3)));
  assertEquals(more(opened), more(twice));
  const [undone, warnings] = await warningsOf(() => opened.undo(2));
  assertEquals([fingerprint(undone), warnings], [fingerprint(design), []]);
  const x = before.toArrays().attributes.x;
  assertEquals(fingerprint(await runScript(twice.recipe, { x })), fingerprint(twice));
  const finer = await square(3200).replay(opened, { strict: true });
  m.assertAllClose(m.areas(finer), m.areas(twice), 0.04);
});

Deno.test("a mesh can be moved to where a recipe's lay, and take its steps there", async () => {
  const turned = m.mapped(square(3200), ([x, y]) => [x / 2, 0, y / 2 + 4]).transform({
    scale: 2,
    turn: -90,
    axis: "+x",
    move: [0, -8, 0],
  });
  const there = await turned.replay(design, { strict: true });
  m.assertAllClose(m.areas(there), m.areas(design), 0.04);
  const opened = await d.load(await bytesOf(there));
  assertEquals((await warningsOf(() => opened.undo()))[1], []);
});

Deno.test("what cannot be a transform is refused", () => {
  assertThrows(() => before.transform({ scale: -1 }), d.DecoSurfError, "above zero");
  assertThrows(() => before.transform({ scale: 1e300 }), d.DecoSurfError, "diagonal would be");
  assertThrows(() => before.transform({ move: [1e20, 0, 0] }), d.DecoSurfError, "so far from the origin");
  assertThrows(() => before.apply((one) => one.transform(HOW)), d.DecoSurfError, "outside the macro");
});

Deno.test("a model with +z up is drawn and banded as the same model with +y up", async () => {
  const egg = d.shapes.egg({ triangles: 2000 }), lying = egg.transform({ turn: 90, axis: "+x" }).toArrays();
  const told = d.fromMesh(lying, { up: "+z" });
  const untold = d.fromMesh(lying),
    cases = [[egg], [told], [untold, { up: "+z" }], [await d.load(await bytesOf(told))], [untold]];
  const [upright, ...others] = cases.map(([one, camera]) =>
    renderStill([{ surface: one.toArrays(), overlays: [] }], { size: [80, 80], camera }).rgba
  );
  const differences = others.map((pixels) =>
    m.sum([...pixels].map((value, i) => Math.abs(value - upright[i]))) / pixels.length
  );
  differences.slice(0, 3).forEach((difference) => assertLess(difference, 0.5));
  assertLess(2, differences[3]);

  assertEquals([egg.up, told.up, told.transform({ turn: -90, axis: "+x" }).up.map((x) => x + 0)], [[0, 1, 0], [
    0,
    0,
    1,
  ], [0, 1, 0]]);
  const ball = d.fromMesh(d.shapes.sphere({ triangles: 2000 }).toArrays(), { up: "-z" });
  assertAlmostEquals(ball.locate(d.centre())[0][2], -1, 0.01);
  for (const { centroid: [x, y] } of ball.apply(d.bands()).selection) assertLess(Math.hypot(x, y), 0.06);
});
