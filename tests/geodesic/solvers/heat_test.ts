import { assertAlmostEquals, assertLess } from "@std/assert";
import { boundary, dist, shapes } from "../../../mod.ts";
import * as m from "../../pattern/measures.ts";
import { designOf, distancesOn, errorOf, roughSheet, sheet } from "../surfaces.ts";

Deno.test("heat: the error on a sphere is small, and falls under refinement", () => {
  const [coarse, fine] = [300, 4000].map((triangles) => {
    const sphere = shapes.sphere({ triangles }), points = m.verticesOf(sphere);
    return errorOf(
      distancesOn(m.mapped(sphere, (point) => point), "heat", 40),
      points.map((point) => m.arc(point, points[40])),
    );
  });
  assertLess(fine, 0.8);
  assertLess(fine, 0.7 * coarse);
});

Deno.test("heat: poor triangles and a boundary leave the error below 1.5 %", () => {
  for (const mesh of [roughSheet(30, 3, 0.245), sheet(30, (x, y) => [x + 4 * y, y, 0])]) {
    const truth = mesh.positions.map((point) => m.gap(point, mesh.positions[480]));
    assertLess(errorOf(distancesOn(designOf(mesh), "heat", 480), truth), 1.5);
  }
});

Deno.test("heat: it reaches the far end of a strip that is thousands of edges long", () => {
  const strip = shapes.plane({ width: 3000, height: 1, triangles: 6000 }).withSolver("heat");
  m.assertClose(strip.measure(dist([-1500, 0.5, 0])).at([1500, 0.5, 0]), 3000, 0.005);
});

Deno.test("heat: a component's distances do not depend on how fine the others are", () => {
  const coarse = sheet(6), fine = sheet(30, (x, y) => [x / 100, y / 100, 5]), count = coarse.positions.length;
  const both = designOf({
    positions: [...coarse.positions, ...fine.positions],
    triangles: [...coarse.triangles, ...fine.triangles.map((face) => face.map((v) => v + count))],
  }).root();
  m.assertAllClose(distancesOn(both, "heat", 9).subarray(0, count), distancesOn(designOf(coarse), "heat", 9), 1e-6);
});

Deno.test("heat: each of several sources is at zero, however unlike they are", () => {
  const ring = shapes.annulus({ triangles: 4000 }).withSolver("heat"), reading = ring.measure(dist(boundary()));
  for (const radius of [0.4, 0.5, 0.6, 0.8, 0.9, 1]) {
    assertAlmostEquals(reading.at([radius, 0, 0]), Math.min(radius - 0.4, 1 - radius), 0.01);
  }
});
