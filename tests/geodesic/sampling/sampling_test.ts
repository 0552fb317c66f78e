import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess, assertNotEquals } from "@std/assert";
import { poisson, shapes } from "../../../mod.ts";
import * as m from "../../pattern/measures.ts";

const plane = shapes.plane({ triangles: 3200 }), depth = ([x, y]) => 1 - Math.max(Math.abs(x), Math.abs(y));
const nearest = (point, others, measure = m.gap) => m.least(others.map((other) => measure(point, other)));
const gaps = (points, measure) => points.map((point, i) => nearest(point, points.toSpliced(i, 1), measure));

Deno.test("each Poisson point is the furthest from the boundary and from those before it", () => {
  const points = plane.locate(poisson(20)), vertices = m.verticesOf(plane);
  assertEquals(points.length, 20);
  m.assertAt(points[0], [0, 0, 0]);
  points.forEach((point, i) => {
    const room = (p) => Math.min(depth(p), nearest(p, points.slice(0, i)));
    assertAlmostEquals(room(point), m.most(vertices.map(room)), 0.003);
  });
});

Deno.test("with a spacing, no two points are nearer, and no place is further from all", () => {
  const ball = shapes.sphere({ triangles: 5000 }), points = ball.locate(poisson({ spacing: 0.5 }));
  assertGreater(m.least(gaps(points, m.arc)), 0.495);
  assertLess(m.most(m.verticesOf(ball).map((p) => nearest(p, points, m.arc))), 0.505);
});

Deno.test("hundreds of points are as far apart as any place is from them, and from the boundary", () => {
  const sheet = shapes.plane({ triangles: 40_000 }), vertices = m.verticesOf(sheet).filter((_, v) => v % 7 === 0);
  for (const options of [{ count: 600 }, { spacing: 0.06 }, { count: 450, margin: 0.2 }]) {
    const points = sheet.locate(poisson(options)), { count = points.length, spacing, margin } = options;
    const room = (p, others) => Math.min(margin ? Infinity : depth(p), nearest(p, others));
    const apart = m.least(points.map((point, i) => room(point, points.toSpliced(i, 1))));
    assertEquals(points.length, count);
    assertGreater(count, 400);
    assertGreater(
      apart + 0.003,
      spacing ?? m.most(vertices.filter((p) => depth(p) > (margin ?? 0)).map((p) => room(p, points))),
    );
    assertGreater(m.least(points.map(depth)), (margin ?? 0) - 1e-6);
  }
});

Deno.test("a sheet folded so that its layers nearly touch gets hundreds of points as evenly as a flat one", () => {
  const flat = shapes.plane({ triangles: 2 * 160 ** 2 }), fold = (x) => Math.abs(((x + 1) * 10) % 2 - 1) / 10;
  const folded = m.mapped(flat, ([x, y]) => [fold(x), y, x / 1000]), points = folded.locate(poisson(500));
  const unfolded = points.map(([, y, z]) => [1000 * z, y, 0]);
  assertGreater(m.least(gaps(unfolded)), 0.95 * m.least(gaps(flat.locate(poisson(500)))));
});

Deno.test("the second point on a sphere is opposite the first", () => {
  const [a, b] = shapes.sphere({ triangles: 3000 }).locate(poisson(2));
  assertAlmostEquals(m.arc(a, b), Math.PI, 0.07);
});

Deno.test("a margin keeps points from the boundary, also when they relax", () => {
  for (const relax of [0, 4]) {
    const points = plane.locate(poisson({ count: 25, margin: 0.3, relax }));
    assertEquals(points.length, 25);
    assertGreater(m.least(points.map(depth)), 0.29);
  }
  assertEquals(plane.locate(poisson({ count: 5, margin: 1.5 })), []);
});

Deno.test("relaxation evens the gaps out", () => {
  const ball = shapes.sphere({ triangles: 5000 });
  // At some counts the farthest points are evenly spread already, so several are summed.
  const [raw, relaxed] = [0, 6].map((relax) =>
    [24, 30, 40, 60].map((count) => gaps(ball.locate(poisson({ count, relax })), m.arc))
  );
  assertGreater(m.sum(relaxed.map(m.least)), 1.03 * m.sum(raw.map(m.least)));
  for (const each of relaxed) assertLess(m.most(each) / m.least(each), 1.3);
});

Deno.test("a seed gives the same points each time, and another seed others", () => {
  const sample = (seed) => plane.locate(poisson({ count: 9, seed }));
  assertEquals(sample(1), sample(1));
  assertNotEquals(sample(1), sample(2));
});

Deno.test("two triangles have room for 200 points", () => {
  const points = shapes.plane({ triangles: 2 }).locate(poisson(200));
  assertEquals(points.length, 200);
  assert(m.least(gaps(points)) > 0.08);
});
