import { assertAlmostEquals, assertEquals, assertLess } from "@std/assert";
import { funnel } from "../../../lib/geodesic/paths/straighten.ts";
import { draw } from "../../../lib/base/random.ts";
import { shapes } from "../../../mod.ts";
import * as m from "../../pattern/measures.ts";

const { PI } = Math, ball = shapes.sphere({ triangles: 8000 });

for (const solver of ["virtual-source", "graph"]) {
  Deno.test(`${solver}: a path on a plane is straight, and ends at its points`, () => {
    const a = [-0.83, -0.41, 0], b = [0.77, 0.29, 0];
    const { points, length } = shapes.plane({ triangles: 800 }).withSolver(solver).path([a, b]);
    assertAlmostEquals(length, m.gap(a, b), 1e-6);
    m.assertAt(points[0], a), m.assertAt(points.at(-1), b);
  });

  Deno.test(`${solver}: a path on a sphere is an arc of a great circle`, () => {
    for (const i of m.range(8)) {
      const a = m.unit([Math.sin(i), Math.cos(3 * i), 0.4]), b = m.unit([Math.cos(5 * i), 0.3, Math.sin(2 * i + 1)]);
      const { points, length } = ball.withSolver(solver).path([a, b]), normal = m.unit(m.cross(a, b));
      m.assertClose(length, m.arc(a, b), 0.002);
      assertLess(m.most(points.map((point) => Math.abs(m.dot(point, normal)))), 0.02, `path ${i}`);
    }
  });
}

Deno.test("a path on a cylinder is a helix", () => {
  const { points, length } = shapes.cylinder({ triangles: 4000 }).path([[0, -0.8, 0.5], [0.5, 0.8, 0]]);
  m.assertClose(length, Math.hypot(1.6, PI / 4), 0.001);
  for (const [x, y, z] of points) assertAlmostEquals(Math.atan2(x, z), (y + 0.8) / 1.6 * PI / 2, 0.003);
});

Deno.test("a path round a hole is two tangents and an arc", () => {
  const { length } = shapes.annulus({ triangles: 4000 }).path([[0.8, 0.001, 0], [-0.8, 0.001, 0]]);
  m.assertClose(length, 2 * Math.sqrt(0.48) + 0.4 * PI / 3, 0.002);
});

Deno.test("a path over a cube's edge is straight when unfolded", () => {
  m.assertClose(m.cube().path([[-0.5, 0.3, 1], [0.4, 1, 0.2]]).length, Math.hypot(0.9, 1.5), 1e-6);
});

Deno.test("a path within one face, or from a point to itself, has its plain length", () => {
  const plane = shapes.plane({ triangles: 800 });
  assertAlmostEquals(plane.path([[0.05, 0.01, 0], [0.08, 0.05, 0]]).length, 0.05, 1e-9);
  assertAlmostEquals(plane.path([[0.05, 0.01, 0], [0.05, 0.01, 0]]).length, 0, 1e-9);
});

Deno.test("a geodesic triangle on a sphere has the area of its angles' excess", () => {
  const [a, b, c] = [[1, 0.2, 0.1], [-0.1, 1, 0.3], [0.2, -0.3, 1]].map(m.unit);
  const excess = 2 * Math.atan2(m.dot(a, m.cross(b, c)), 1 + m.dot(a, b) + m.dot(b, c) + m.dot(c, a));
  const design = m.sound(ball.polyline([a, b, c], { closed: true })), [inside] = design.select("inside").selection;
  m.assertClose(inside.area, excess, 0.01);
  m.assertClose(inside.perimeter, m.arc(a, b) + m.arc(b, c) + m.arc(c, a), 0.002);
  assertEquals(inside.corners.length, 3);
});

Deno.test("a closed line that crosses itself encloses two triangles", () => {
  const bow = [[-0.5, -0.4, 0], [0.5, 0.4, 0], [0.5, -0.4, 0], [-0.5, 0.4, 0]];
  const design = m.sound(shapes.plane({ triangles: 800 }).polyline(bow, { closed: true }));
  m.assertAllClose(m.areas(design).sort(), [0.2, 0.2, 3.6], 0.005);
  assertEquals(m.loopCounts(design.select((region) => region.area < 1)), [1, 1]);
});

Deno.test("pulling a path taut ends in a strip of triangles so flat that rounding turns them over", () => {
  for (let seed = 0; seed < 300; seed++) {
    const onLine = (i) => [0.1 + 0.3 * draw(seed, i), 0.7 + 0.9 * draw(seed, i)], start = onLine(0), end = onLine(1);
    const portals = [[start, start], [onLine(2), onLine(3)]];
    for (let i = 4; i < 12; i++) portals.push(portals.at(-1).with(+(draw(seed, -i) < 0.5), onLine(i)));
    const places = funnel([...portals, [end, end]]).map(({ portal }) => portal);
    assertLess(places.length, 2 * portals.length + 3);
    assertEquals(places, places.toSorted((a, b) => a - b));
  }
});
