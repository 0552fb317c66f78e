// Seeds, paths and walks, on surfaces whose geodesics are known.
import { assertAlmostEquals, assertEquals, assertGreater, assertLess } from "@std/assert";
import {
  along,
  boundary,
  centre,
  corners,
  dist,
  field,
  point,
  poisson,
  shapes,
  side,
  withRadius,
} from "../../../mod.ts";
import * as m from "../measures.ts";

const { PI } = Math, square = shapes.plane({ triangles: 1800 }), sphere = shapes.sphere({ triangles: 5000 });
const nearest = (points) => points.map((p) => m.least(points.filter((q) => q !== p).map((q) => m.gap(p, q))));

Deno.test("a position is snapped to the surface, not to a vertex", () => {
  m.assertAt(square.locate([0.123, 0.456, 0.05])[0], [0.123, 0.456, 0], 1e-6);
  m.assertAt(square.locate(point({ furthest: [1, -1, 0] }))[0], [1, -1, 0]);
  m.assertAt(square.locate(centre())[0], [0, 0, 0], 0.05);
  assertEquals(square.locate(corners()).length, 4);
});

Deno.test("distance from a side, a part of a loop and a mixed set is the plane's", () => {
  const at = (seeds) => square.measure(dist(seeds)).at([0.4, 0.2, 0]);
  m.assertAllClose([0, 1, 2, 3].map((i) => at(side(i))), [1.2, 0.6, 0.8, 1.4], 0.002);
  m.assertClose(at(side({ furthest: "+y" })), 0.8, 0.002);
  m.assertClose(at(boundary(0, { from: 0, to: 0.125 })), Math.hypot(0.4, 1.2), 0.005);
  m.assertClose(at([side(0), [0.4, -0.3, 0]]), 0.5, 0.005);
});

Deno.test("points along a loop start at its start, and along a side keep half a step from its ends", () => {
  const loop = square.locate(along(boundary(), 8));
  [[-1, -1], [0, -1], [1, -1], [1, 0]].forEach(([x, y], i) => m.assertAt(loop[i], [x, y, 0], 1e-6));
  m.assertAllClose(square.locate(along(side(0), { spacing: 0.5 })).map(([x]) => x), [-0.75, -0.25, 0.25, 0.75], 1e-6);
});

Deno.test("Poisson points keep their spacing and margin, and leave no gap", () => {
  const points = square.locate(poisson({ spacing: 0.3, margin: 0.1 }));
  assertGreater(m.least(nearest(points)), 0.297);
  assertLess(m.most(points.flat().map(Math.abs)), 0.9001);
  const inner = m.verticesOf(square).filter((v) => m.most(v.map(Math.abs)) < 0.89);
  assertLess(m.most(inner.map((v) => m.least(points.map((p) => m.gap(p, v))))), 0.303);
});

// Each point is a vertex, and the edges are a twentieth as long as the octahedron's.
Deno.test("six Poisson points on a sphere relax to an octahedron", () => {
  m.assertAllClose(nearest(sphere.locate(poisson({ count: 6, relax: 4 }))), Array(6).fill(Math.SQRT2), 0.1);
});

Deno.test("half the spacing gives four times the points", () => {
  const points = square.locate(poisson({ spacing: field(([x]) => x < 0 ? 0.05 : 0.1), margin: 0.01 }));
  const count = (sign) => points.filter(([x, y]) => Math.abs(sign * x - 0.5) < 0.4 && Math.abs(y) < 0.8).length;
  m.assertClose(count(-1) / count(1), 4, 0.25);
});

Deno.test("relaxation brings sites to the centroids of their cells", () => {
  const offset = (relax) => {
    const points = square.locate(poisson({ count: 12, relax })), cells = square.voronoi(points).selection;
    return m.sum(cells.map(({ centroid, index }) => m.gap(centroid, points[index]))) / 12;
  };
  assertLess(offset(12), offset(0) / 3);
});

Deno.test("points with radii give discs of those radii", () => {
  const dots = square.contour(dist(withRadius([[-0.5, 0, 0], [0.4, 0, 0]], [0.15, 0.4])), { at: 0 }).select("inside");
  m.assertAllClose(m.areas(dots).sort(), [PI * 0.15 ** 2, PI * 0.4 ** 2], 0.02);
});

Deno.test("a contour round a path is a stadium, and with a taper the hull of two discs", () => {
  const path = square.path([[-0.5, 0.03, 0], [0.5, 0.03, 0]]), [a, b] = [0.3, 0.1], slope = Math.asin(a - b);
  const area = (seeds, at) => m.areas(square.contour(dist(seeds), { at }).select("inside"));
  m.assertAllClose(area(path, 0.2), [0.4 + PI * 0.04], 0.01);
  const hull = (a + b) * Math.cos(slope) + a * a * (PI / 2 + slope) + b * b * (PI / 2 - slope);
  m.assertAllClose(area(withRadius(path, [a, b]), 0), [hull], 0.02);
});

Deno.test("an isoline of a sphere is a circle of length 2π·sin r", () => {
  const lines = sphere.isolines(dist([0, 1, 0]), { at: [0.5, 2] });
  assertEquals(lines.map(({ closed }) => closed), [true, true]);
  m.assertAllClose(lines.map(({ length }) => length), [0.5, 2].map((r) => 2 * PI * Math.sin(r)), 0.01);
});

Deno.test("a straight walk on a sphere follows a great circle", () => {
  const start = m.unit([0.3, 0.2, 0.9]), way = m.unit(m.cross([1, 2, 0], start)), axis = m.cross(start, way);
  const [path] = sphere.walk(start, { toward: way, length: 3 });
  m.assertClose(path.length, 3, 1e-6);
  for (const point of path.points) assertAlmostEquals(m.dot(point, axis), 0, 0.025);
  m.assertAt(path.points.at(-1), start.map((x, k) => x * Math.cos(3) + way[k] * Math.sin(3)), 0.025);
});

Deno.test("a walk turns anticlockwise from the way up a field, and ends at the boundary", () => {
  const [path] = square.walk([0.21, 0.1, 0], { toward: field(([x]) => x), turn: 90, length: 5 });
  m.assertAt(path.points.at(-1), [0.21, 1, 0], 1e-5);
});

Deno.test("a path is at no distance from itself, over sharp edges and through vertices", () => {
  for (const design of [m.cube().refine({ edge: 0.3 }), shapes.cylinder({ triangles: 500 }).refine({ edge: 0.0575 })]) {
    for (const path of design.isolines(field(([, y]) => y), { at: [0, 0.37] })) {
      const reading = design.measure(dist(path));
      assertLess(m.most(path.points.map((point) => reading.at(point))), 0.15);
    }
  }
});
