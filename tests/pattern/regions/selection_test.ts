// Choosing regions, and options that differ between them.
import { assert, assertEquals, assertGreater, assertNotEquals } from "@std/assert";
import { between, centre, cycle, dist, field, oneOf, shapes } from "../../../mod.ts";
import * as m from "../measures.ts";

const X = field(([x]) => x), Y = field(([, y]) => y), plain = { refine: false };
const square = shapes.plane({ triangles: 450 });
/** Five strips from left to right, 0.1, 0.3, 0.4, 0.5 and 0.7 wide. */
const strips = square.contour(X, { at: [-0.9, -0.6, -0.2, 0.3], ...plain });
const colours = (design) => design.selection.map(({ material }) => [...material.color]);
const RED = [1, 0, 0], BLUE = [0, 0, 1];

Deno.test("each selector picks its strips, and except the others", () => {
  const cases = [
    ["band", [0, 1, 2, 3, 4]],
    [strips.selection[3].id, [3]],
    [strips.selection[1], [1]],
    [{ index: [1, 4] }, [1, 4]],
    [{ tag: "band", depth: 1, index: 2 }, [2]],
    [{ depth: 2 }, []],
    [{ every: 2 }, [0, 2, 4]],
    [{ every: 3, offset: 1 }, [1, 4]],
    [{ near: [-0.3, 0.5, 2] }, [2]],
    [{ furthest: "-x" }, [0]],
    [{ furthest: [1, 1, 0] }, [4]],
    [{ largest: true }, [4]],
    [{ smallest: true }, [0]],
    [{ every: 2, offset: 1, largest: true }, [3]],
    [({ area }) => area > 0.7, [2, 3, 4]],
    [[{ smallest: true }, { largest: true }], [0, 4]],
  ];
  for (const [selector, expected] of cases) {
    assertEquals(m.indices(strips.select(selector)), expected);
    assertEquals(m.indices(strips.except(selector)), m.range(5).filter((i) => !expected.includes(i)));
  }
});

Deno.test("names, find, within and the moves through the tree", () => {
  const halves = strips.select({ index: 4 }).name("wide").contour(Y, { at: 0.1, tag: ["low", "high"], ...plain });
  m.assertAllClose(m.areas(halves.find("wide")), [1.4], 1e-6);
  m.assertAllClose(m.areas(halves.root().find("high")), [0.63], 1e-6);
  assertEquals(m.ids(halves.parent()), m.ids(halves.find("wide")));
  assertEquals(m.ids(halves.root().children()), m.ids(strips));
  assertEquals(m.tags(halves.root().leaves()), ["band", "band", "band", "band", "low", "high"]);
  const painted = halves.within("high", (high) => high.paint("red"));
  assertEquals([m.ids(painted), colours(painted)[1]], [m.ids(halves), RED]);
  assertNotEquals(colours(painted)[0], RED);
});

Deno.test("a cut on an inner node slices its leaves, which keep their materials and make a chessboard", () => {
  const grid = m.sound(strips.paint(cycle(["red", "blue"])).parent().contour(Y, { at: [-0.3, 0.3], ...plain }));
  const column = ({ centroid: [x] }) => [-0.9, -0.6, -0.2, 0.3].filter((at) => at < x).length;
  const row = ({ centroid: [, y] }) => [-0.3, 0.3].filter((at) => at < y).length;
  assertEquals(m.indices(grid), grid.selection.map(row));
  assertEquals(grid.selection.map(({ parent }) => parent.index), grid.selection.map(column));
  assertEquals(colours(grid), grid.selection.map((tile) => column(tile) % 2 ? BLUE : RED));
  const black = grid.select({ checker: 0 }).selection;
  assertEquals(black.map((tile) => (row(tile) + column(tile)) % 2), Array(8).fill(0));
});

Deno.test("a region inherits each property that it has not been given", () => {
  const [strip] = strips.paint({ roughness: 0.9 }).root().paint({ color: "red", metalness: 1 }).children().selection;
  assertEquals(strip.material, { color: RED, roughness: 0.9, metalness: 1 });
});

Deno.test("an option varies by cycle, by function and with the inradius", () => {
  const cells = square.contour(X, { at: 0.2, ...plain });
  const radii = (at) =>
    m.areas(cells.contour(dist(centre()), { at }).select("inside")).map((a) => (a / Math.PI) ** 0.5);
  m.assertAllClose(radii(cycle([0.2, 0.3])), [0.2, 0.3], 0.01);
  m.assertAllClose(radii(({ area }) => area / 8), [0.3, 0.2], 0.01);
  m.assertAllClose(radii("0.5r"), [0.3, 0.2], 0.05);
  m.assertAllClose(radii("10%"), [0.2828, 0.2828], 0.01);
});

Deno.test("a random option depends on its seed and the region, not on what else is selected", () => {
  const draws = (design, seed) =>
    design.paint({ roughness: between(0.2, 0.6, { seed }) }).selection.map(({ material }) => material.roughness);
  const all = draws(strips, 1);
  assert(all.every((value) => value >= 0.2 && value <= 0.6));
  assertEquals(new Set(all).size, 5);
  assertEquals(draws(strips.select({ index: [1, 3] }), 1), [all[1], all[3]]);
  assertNotEquals(draws(strips, 2), all);
  const picked = colours(square.contour(X, { count: 39, ...plain }).paint(oneOf(["red", "blue"]))).map(String);
  for (const colour of [RED, BLUE]) assertGreater(picked.filter((one) => one === String(colour)).length, 8);
});
