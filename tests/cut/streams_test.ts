import { assertAlmostEquals, assertEquals, assertLess } from "@std/assert";
import { blend, boundary, dist, field, noise, point, shapes, side } from "../../mod.ts";
import * as m from "../pattern/measures.ts";

const { PI } = Math, plane = shapes.plane({ triangles: 1800 }), disc = shapes.disc({ triangles: 3000 });
const equal = (design, count, area, share) => m.assertAllClose(m.areas(design), Array(count).fill(area / count), share);

Deno.test("n streams up a cylinder give n equal stripes, each with four corners", () => {
  const tube = shapes.cylinder({ triangles: 2000 });
  for (const count of [2, 3, 7, 40]) {
    const design = m.sound(tube.stream(blend(boundary(0), boundary(1)), { count }));
    equal(design, count, 2 * PI, 0.02);
    assertEquals(design.selection.map(({ corners }) => corners.length), Array(count).fill(4));
  }
});

Deno.test("n streams between opposite sides of a square give n + 1 equal stripes", () => {
  for (const [from, axis] of [[0, 0], [1, 1]]) {
    const design = m.sound(plane.stream(blend(side(from), side(from + 2)), { count: 6 }));
    equal(design, 7, 4, 0.005);
    design.selection.forEach(({ centroid }, i) => assertAlmostEquals(centroid[axis], (2 * i + 1) / 7 - 1, 0.003));
  }
});

Deno.test("streams between the sides of a sector are arcs", () => {
  const sector = shapes.annulus({ triangles: 6000 }).stream(dist(boundary(1)), { count: 12 }).select({ index: 0 });
  const radial = sector.selection[0].loops[0].sides.flatMap(({ length }, i) => Math.abs(length - 0.6) < 0.02 ? i : []);
  const design = m.sound(sector.stream(blend(side(radial[0]), side(radial[1])), { count: 2 }));
  m.assertAllClose(m.areas(design).sort(), [0.2, 0.28, 0.36].map((a) => a * PI / 12), 0.03);
});

Deno.test("spacing and offset place the starts along a side", () => {
  equal(plane.stream(dist(side(0)), { spacing: 0.5 }), 4, 4, 0.005);
  m.assertAllClose(m.areas(plane.stream(dist(side(0)), { count: 3, offset: 0.25 })), [1.25, 1, 1, 0.75], 0.005);
});

Deno.test("streams from a point are rays at even angles", () => {
  const from = [0.013, 0.021, 0], design = m.sound(disc.stream(dist(from), { count: 9 }));
  equal(design, 9, PI, 0.06);
  const ends = design.borders().map(({ points }) => m.gap(points[0]) > 0.5 ? points[0] : points.at(-1));
  const angles = ends.map(([x, y]) => Math.atan2(y - from[1], x - from[0])).sort((a, b) => a - b);
  angles.slice(1).forEach((angle, i) => assertAlmostEquals(angle - angles[i], 2 * PI / 9, 0.02));
});

Deno.test("streams toward a point all reach it", () => {
  const to = [0.3, 0.2, 0], design = m.sound(disc.stream(blend(boundary(), to), { count: 10 }));
  assertEquals(m.indices(design), m.range(10));
  for (const { loops } of design.selection) assertLess(m.least(loops[0].points.map((p) => m.gap(p, to))), 0.005);
});

Deno.test("streams from a disc's rim meet at its centre", () => {
  equal(m.sound(disc.stream(dist(boundary()), { count: 8 })), 8, PI, 0.03);
});

Deno.test("streams from a pole of a sphere are meridians, and give equal lunes", () => {
  const ball = shapes.sphere({ triangles: 5000 }), [south, north] = ["-y", "+y"].map((furthest) => point({ furthest }));
  const slanted = m.unit([1, 2, 3]);
  for (const what of [dist(south), blend(south, north), dist(slanted), blend(slanted, slanted.map((x) => -x))]) {
    equal(m.sound(ball.stream(what, { count: 6 })), 6, 4 * PI, 0.05);
  }
});

Deno.test("streams end on a rectangle's level ridge, so the four stripes that face each other there are joined", () => {
  const design = m.sound(shapes.plane({ height: 1, triangles: 2000 }).stream(dist(boundary()), { count: 18 }));
  assertEquals(design.selection.length, 18 - 4);
});

Deno.test("a stream through a given point runs both ways", () => {
  const design = m.sound(plane.stream(field(([x, y]) => x + y), { from: [0.5, 0, 0] }));
  m.assertAllClose(m.areas(design).sort(), [1.125, 2.875], 0.005);
});

Deno.test("the streams of xy are the hyperbolas x² − y² = c", () => {
  const design = m.sound(plane.stream(field(([x, y]) => x * y), { from: [0.5, 0, 0] }));
  for (const [x, y] of m.borderPoints(design)) assertAlmostEquals(x * x - y * y, 0.25, 0.015);
});

Deno.test("streams end on noise, on terraces and on a constant field", () => {
  const fields = [noise({ frequency: 8 }), field(([x, y]) => Math.round(3 * x * y)), field(() => 1)];
  for (const what of fields) m.sound(m.quietly(() => plane.stream(what, { count: 25 })));
});
