import { assertEquals, assertGreater, assertStringIncludes } from "@std/assert";
import { boundary, dist, field, shapes } from "../../mod.ts";
import * as m from "../pattern/measures.ts";

const { PI, sin, cos } = Math, tube = shapes.cylinder({ triangles: 3000 });
const at = (angle, y) => [0.5 * sin(angle), y, 0.5 * cos(angle)], seam = (angle) => [at(angle, -1), at(angle, 1)];
const across = (design, y = 0) => design.measure(dist(at(0.4, y))).at(at(-0.4, y));

Deno.test("a line between a cylinder's loops opens it into a rectangle", () => {
  const design = m.sound(tube.polyline(seam(0))), [region] = design.selection;
  assertEquals([design.regions.length, region.loops.length], [1, 1]);
  m.assertAllClose(region.loops[0].sides.map(({ length }) => length).sort(), [2, 2, PI, PI], 0.002);
  assertEquals(design.borders().map(({ left, right }) => [left, right]), [[0, 0]]);
});

Deno.test("two lines cut a strip from a cylinder", () => {
  const design = m.sound(tube.polyline(seam(0)).polyline(seam(1)));
  m.assertAllClose(m.areas(design).sort(), [1, 2 * PI - 1], 0.003);
  assertEquals(m.loopCounts(design), [1, 1]);
  assertEquals(design.toArrays().slits.length, 0);
});

Deno.test("a closed line round a torus's handle leaves a tube, and a second leaves two", () => {
  const round = (turn) =>
    m.range(5).map((i) => [1 + 0.4 * cos(0.4 * PI * i), 0.4 * sin(0.4 * PI * i)])
      .map(([r, y]) => [r * cos(turn), y, r * sin(turn)]);
  const once = m.sound(shapes.torus({ triangles: 5000 }).polyline(round(0.1), { closed: true }));
  m.assertAllClose(once.selection[0].loops.map(({ length }) => length), [0.8 * PI, 0.8 * PI], 0.005);
  const twice = m.sound(once.polyline(round(0.1 + PI / 2), { closed: true }));
  m.assertAllClose(m.areas(twice).sort((a, b) => a - b), [0.4 * PI * PI, 1.2 * PI * PI], 0.01);
  assertEquals(m.loopCounts(twice), [2, 2]);
});

for (const [solver, share] of [["virtual-source", 0.004], ["graph", 0.04]]) {
  Deno.test(`${solver}: distance goes round a slit in its region and below, and across it from above`, () => {
    const height = field(([, y]) => y), lower = tube.withSolver(solver).contour(height, { at: 0.5 }).select("inside");
    const slit = lower.polyline([at(0, -1), at(0, 0.5)]);
    m.assertClose(across(lower), 0.4, share);
    m.assertClose(across(slit), PI - 0.4, share);
    m.assertClose(across(slit.contour(height, { at: -0.5 }).select("outside")), PI - 0.4, share);
    m.assertClose(across(slit.root()), 0.4, share);
  });
}

Deno.test("a dot on a slit's bank stops at the slit", () => {
  const design = m.sound(tube.polyline(seam(0)).contour(dist(at(0.2, 0)), { at: 0.2 }));
  m.assertClose(design.select("inside").selection[0].area, 0.04 * (2 * PI / 3 + Math.sqrt(3) / 4), 0.01);
});

Deno.test("a slit is boundary on both its sides", () => {
  const design = m.sound(tube.polyline(seam(0)).contour(dist(boundary()), { at: 0.25 }));
  m.assertClose(design.select("outside").selection[0].area, 1.5 * (PI - 0.5), 0.005);
});

Deno.test("a line that ends inside a region leaves no slit, and says so", () => {
  for (const points of [[at(0, -1), at(0, 0.3)], [at(0, -0.5), at(1, 0.3)]]) {
    const design = m.quietly(() => tube.polyline(points));
    assertEquals([design.toArrays().slits.length, design.triangles], [0, tube.triangles]);
    assertStringIncludes(design.note, "from boundary to boundary");
  }
});

Deno.test("one stream across a ring is a slit, and undo closes it", () => {
  const design = m.sound(tube.stream(dist(boundary(0)), { count: 1 }));
  assertGreater(design.toArrays().slits.length, 0);
  assertEquals([m.loopCounts(design), m.loopCounts(design.undo())], [[1], [2]]);
});

Deno.test("a merge closes a slit that ended on the border between its members", () => {
  // The line ends on the border between the bands, since the rest of it would be loose.
  const bands = tube.contour(field(([, y]) => y), { at: [-0.5, 0.5] });
  const loop = [at(0, -1), at(0, -0.2), at(0.6, 0), at(0, 0.2), at(-0.6, 0), at(0, -0.2)];
  const lasso = bands.root().polyline(loop), leaves = lasso.regions.filter(({ isLeaf }) => isLeaf);
  assertEquals([leaves.length, lasso.toArrays().slits.length > 0], [4, true]);
  const merged = m.sound(lasso.find({ depth: 1 }).merge());
  assertEquals([merged.toArrays().slits.length, m.loopCounts(merged)], [0, [2]]);
});

Deno.test("a merge across which an ancestor's slit runs keeps the two sides apart", () => {
  const halves = tube.contour(field(([x]) => x), { at: 0.01 }).select({ index: 1 });
  const bands = halves.contour(field(([, y]) => y), { at: 0 }), slit = bands.root().polyline(seam(PI / 2));
  const [merged] = m.sound(slit.find(m.ids(bands)).merge()).selection;
  assertEquals(merged.id, halves.selection[0].id);
  m.assertAllClose(merged.children.map(({ area }) => area), [PI / 2 - 0.02, PI / 2 - 0.02], 0.005);
});

Deno.test("a slit that clips a speck off a child leaves that child in one piece", () => {
  const dotted = shapes.cylinder({ triangles: 4000 }).contour(dist(at(0, 0)), { at: 0.3 }).root();
  const slit = m.sound(dotted.polyline(seam(0.57), { minSize: 0.4 }));
  assertEquals(slit.regions.filter((region) => region.isLeaf).length, 2);
});
