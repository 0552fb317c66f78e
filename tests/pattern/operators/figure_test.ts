// The twelve cases of the paper's figure of operators, on a flat ring, where geodesics are known.
import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess } from "@std/assert";
import { along, blend, boundary, dist, poisson, shapes } from "../../../mod.ts";
import * as m from "../measures.ts";

const { PI } = Math, INNER = 0.3;
const ring = shapes.annulus({ inner: INNER, triangles: 6000 }), inner = boundary(1), outer = boundary(0);
const between = (a, b) => PI * (b * b - a * a);

function assertRings(design, radii) {
  m.assertAllClose(m.areas(design), radii.slice(1).map((r, i) => between(radii[i], r)), 0.006);
  assertEquals(m.loopCounts(design), radii.slice(1).map(() => 2));
  for (const point of m.borderPoints(design)) assertLess(m.least(radii.map((r) => Math.abs(m.gap(point) - r))), 0.002);
}

function assertSectors(design, count) {
  m.assertAllClose(m.areas(design), Array(count).fill(between(INNER, 1) / count), 0.03);
  assertEquals(m.indices(design), m.range(count));
  for (const { loops, neighbours } of design.selection) {
    assertEquals([loops.length, loops[0].corners.length, neighbours.length], [1, 4, 2]);
  }
  for (const { points } of design.borders()) {
    for (const point of points) assertLess(m.arc(point, points[0]), 0.015, "a curve runs along a radius");
  }
}

Deno.test("1: one isovalue of the distance from a ring's hole gives two rings", () => {
  const design = m.sound(ring.contour(dist(inner), { at: 0.2 }));
  assertEquals(m.tags(design), ["inside", "outside"]);
  assertRings(design, [INNER, 0.5, 1]);
});

Deno.test("2: six isolines of that distance give seven rings of one width", () => {
  const radii = m.range(8).map((i) => INNER + 0.1 * i);
  for (const options of [{ count: 6 }, { at: [0.6, 0.1, 0.2, 0.3, 0.4, 0.5] }]) {
    const design = m.sound(ring.contour(dist(inner), options));
    assertEquals(m.tags(design), Array(7).fill("band"));
    assertRings(design, radii);
  }
});

Deno.test("3: the isolines of a blend between a ring's loops divide its width evenly", () => {
  const design = m.sound(ring.contour(blend(inner, outer), { count: 4 }));
  assertRings(design, m.range(6).map((i) => INNER + 0.14 * i));
});

Deno.test("4: dots round points along the hole are circles less the lens that the hole takes", () => {
  const design = m.sound(ring.contour(dist(along(inner, 8)), { at: 0.1 })), dots = design.select("inside");
  const r = 0.1, angle = Math.acos(r / (2 * INNER));
  const lens = r * r * angle + INNER ** 2 * (PI - 2 * angle) - r / 2 * Math.sqrt(4 * INNER ** 2 - r * r);
  m.assertAllClose(m.areas(dots), Array(8).fill(PI * r * r - lens), 0.02);
  assertEquals(m.loopCounts(dots), Array(8).fill(1));
  assertEquals(m.loopCounts(design.select("outside")), [2]);
});

Deno.test("5: dots round Poisson points are discs of area πr², each a hole in the rest", () => {
  const design = m.sound(ring.contour(dist(poisson(20)), { at: 0.06 }));
  m.assertAllClose(m.areas(design.select("inside")), Array(20).fill(PI * 0.06 ** 2), 0.015);
  assertEquals(m.loopCounts(design.select("outside")), [22]);
});

Deno.test("6: a blend from points to the boundary has the isolines of its formula", () => {
  const points = m.range(4).map((i) => [0.65 * Math.cos(i * PI / 2), 0.65 * Math.sin(i * PI / 2), 0]);
  const design = m.sound(ring.contour(blend(points, boundary()), { at: [0.2, 0.4] }));
  assertEquals(m.indices(design), [0, 0, 0, 0, 1, 1, 1, 1, 2]);
  assertEquals(m.loopCounts(design), [1, 1, 1, 1, 2, 2, 2, 2, 6]);
  for (const p of m.borderPoints(design)) {
    const from = m.least(points.map((q) => m.gap(p, q))), to = Math.min(m.gap(p) - INNER, 1 - m.gap(p));
    assertLess(m.least([0.2, 0.4].map((level) => Math.abs(from / (from + to) - level))), 0.01);
  }
});

Deno.test("7: twelve streams of the distance from the hole are radii, and give twelve sectors", () => {
  assertSectors(m.sound(ring.stream(dist(inner), { count: 12 })), 12);
});

Deno.test("8: so are twelve streams of the blend between the loops", () => {
  assertSectors(m.sound(ring.stream(blend(inner, outer), { count: 12 })), 12);
});

Deno.test("9: each Poisson point has one Voronoi cell, and three cells meet at each inner corner", () => {
  const design = m.sound(ring.voronoi(poisson(24)));
  assertEquals(m.indices(design), m.range(24));
  assertEquals(m.loopCounts(design), Array(24).fill(1));
  const ends = design.borders().flatMap(({ points }) => [points[0], points.at(-1)]);
  const junctions = Map.groupBy(ends, String), edges = design.borders().length;
  const onLoops = [...junctions.values()].filter((list) => list.length === 1).length;
  assertEquals(junctions.size - (edges + onLoops) + 24, 0, "the Euler number of a ring");
  assertGreater([...junctions.values()].filter((list) => list.length === 3).length, 0.9 * (junctions.size - onLoops));
});

Deno.test("10: the cells of five points at even angles are equal sectors", () => {
  const points = m.range(5).map((i) => [0.7 * Math.cos(0.1 + 0.4 * PI * i), 0.7 * Math.sin(0.1 + 0.4 * PI * i), 0]);
  const design = m.sound(ring.voronoi(points));
  assertSectors(design, 5);
  points.forEach((near, i) => assertEquals(m.indices(design.select({ near })), [i]));
});

Deno.test("11: a closed polyline round the hole gives two rings, and the inner is a square", () => {
  const square = [[0.8, 0, 0], [0, 0.8, 0], [-0.8, 0, 0], [0, -0.8, 0]];
  for (const points of [square, square.toReversed()]) {
    const design = m.sound(ring.polyline(points, { closed: true }));
    assertEquals([m.tags(design), m.loopCounts(design)], [["inside", "outside"], [2, 2]]);
    m.assertAllClose(m.areas(design), [1.28 - PI * INNER ** 2, PI - 1.28], 0.003);
    assertEquals(design.selection[0].loops[0].corners.length, 4);
    for (const [x, y] of m.borderPoints(design)) assertAlmostEquals(Math.abs(x) + Math.abs(y), 0.8, 0.002);
  }
});

Deno.test("12: a polyline from the outer loop to itself cuts off a circular segment", () => {
  const design = m.sound(ring.polyline([[1, 0, 0], [0, 1, 0]]));
  assertEquals([m.tags(design), m.loopCounts(design)], [["left", "right"], [2, 1]]);
  m.assertClose(design.selection[1].area, PI / 4 - 0.5, 0.005);
  assert(m.borderPoints(design).every(([x, y]) => Math.abs(x + y - 1) < 0.002));
});
