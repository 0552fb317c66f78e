// Readings do not depend on where a mesh happens to have its vertices.
import { assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import {
  along,
  blend,
  boundary,
  DecoSurfError,
  dist,
  fromMesh,
  poisson,
  shapes,
  side,
  withRadius,
} from "../../../mod.ts";
import * as m from "../measures.ts";

/** The rectangle from the origin to (width, 1), in n by n cells. */
const rectangle = (n, width = 1) =>
  m.mapped(shapes.plane({ triangles: 2 * n * n }), ([x, y]) => [width * (x + 1) / 2, (y + 1) / 2, 0]);

Deno.test("a seed is at 0 from itself, and a point beside it at its distance, on any mesh", () => {
  for (const square of [1, 2, 3, 15, 60].map((n) => rectangle(n))) {
    for (const seed of [[0.5, 0.5, 0], [0.313, 0.171, 0]]) {
      const reading = square.measure(dist(seed));
      assertAlmostEquals(reading.at(seed), 0, 1e-6);
      assertAlmostEquals(reading.min, 0, 1e-6);
      assertAlmostEquals(reading.at([seed[0] + 0.003, seed[1] - 0.004, 0]), 0.005, 1e-6);
      m.assertClose(reading.at([0.9, 0.8, 0]), m.gap(seed, [0.9, 0.8, 0]), 0.005);
      assertAlmostEquals(square.measure(dist(withRadius(seed, 0.1))).min, -0.1, 1e-6);
      const between = square.measure(blend(seed, [0.81, 0.77, 0]));
      [between.min, between.at(seed), 1 - between.max].forEach((value) => assertAlmostEquals(value, 0, 1e-6));
    }
    assertAlmostEquals(
      square.measure(dist(square.path([[0.1, 0.23, 0], [0.9, 0.23, 0]]))).at([0.47, 0.23, 0]),
      0,
      1e-3,
    );
    const scattered = square.measure(dist(poisson(5)));
    for (const point of square.locate(poisson(5))) assertAlmostEquals(scattered.at(point), 0, 1e-6);
  }
});

Deno.test("the deepest point of a rectangle, a triangle and an open box is found inside a face", () => {
  const triangle = fromMesh({ positions: [[0, 0, 0], [4, 0, 0], [0, 3, 0]], triangles: [[0, 1, 2]] });
  const box = fromMesh({
    positions: m.range(8).map((v) => [v & 1, v >> 1 & 1, v >> 2]),
    triangles: [[0, 2, 3, 1], [0, 1, 5, 4], [1, 3, 7, 5], [3, 2, 6, 7], [2, 0, 4, 6]].flatMap((
      [a, b, c, d],
    ) => [[a, b, c], [a, c, d]]),
  });
  const rectangles = [1, 2, 3, 5, 7, 15].flatMap((n) => [[rectangle(n), 0.5], [rectangle(n, 7), 0.5]]);
  for (const [design, radius] of [...rectangles, [triangle, 1], [box, 1.5]]) {
    m.assertClose(design.selection[0].inradius, radius, 0.01);
    m.assertClose(design.measure(dist(boundary())).max, radius, 0.01);
  }
  assertAlmostEquals(rectangle(1).selection[0].inradius, 0.5, 1e-6);
  assertEquals(rectangle(1).measure(dist(boundary())).atVertices(), new Float64Array(4));
});

Deno.test("distances between points are those of the plane, in the order given, on any mesh", () => {
  const points = [[0.9, 0.1, 0], [0.2, 0.2, 0], [0, 0.37, 0], [0.2001, 0.2, 0], [1, 1, 0], [0.9, 0.1, 0], [
    0.21,
    0.203,
    0,
  ]];
  for (const square of [rectangle(1), rectangle(30), rectangle(3).withSolver("exact")]) {
    square.distances(points).forEach((row, i) =>
      row.forEach((value, j) => assertAlmostEquals(value, m.gap(points[i], points[j]), 2e-5))
    );
  }
  const halves = rectangle(4).contour(dist(side({ near: [0, 0.5, 0] })), { at: 0.5 });
  const [row] = halves.distances([[0.9, 0.1, 0], [0.1, 0.1, 0], [0.6, 0.5, 0]]);
  assertEquals([...row].map((value) => +value.toFixed(4)), [0, Infinity, 0.5]);
  assertThrows(() => halves.distances(boundary()), DecoSurfError, "give points");
  assertThrows(() => halves.distances(along(boundary(), 3000)), DecoSurfError, "the limit is 5000");
});

Deno.test("on a sphere they are arcs, and exactly symmetric", () => {
  const sphere = shapes.sphere({ triangles: 8000 }),
    points = sphere.locate(poisson(40)),
    matrix = sphere.distances(points);
  matrix.forEach((row, i) =>
    row.forEach((value, j) => {
      assertEquals(value, matrix[j][i]);
      assertAlmostEquals(value, m.arc(points[i], points[j]), 0.01);
    })
  );
});
