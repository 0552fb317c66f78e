import { assertAlmostEquals, assertEquals, assertGreater, assertLess } from "@std/assert";
import { Analysis, Cholesky } from "../../../lib/linalg/cholesky.ts";
import { cotangent, intrinsicDelaunay } from "../../../lib/geodesic/solvers/heat/intrinsic.ts";
import { next } from "../../../lib/mesh/data.ts";
import { draw } from "../../../lib/base/random.ts";
import { Specimen } from "../../../lib/study/harness/specimen.ts";
import { boundary, dist, shapes } from "../../../mod.ts";
import * as m from "../../pattern/measures.ts";
import { designOf, distancesOn, errorOf, roughSheet, sheet } from "../surfaces.ts";

/** The pattern of a symmetric matrix with the given pairs off its diagonal. */
function patternOf(count, pairs) {
  const lists = m.range(count).map(() => []), starts = [0];
  for (const [a, b] of pairs) lists[a].push(b), lists[b].push(a);
  for (const list of lists) starts.push(starts.at(-1) + list.length);
  return { lists, starts: Int32Array.from(starts), neighbours: Int32Array.from(lists.flat()) };
}

const gridPairs = (n) =>
  m.range(n * n).flatMap((v) => [...v % n > 0 ? [[v, v - 1]] : [], ...v >= n ? [[v, v - n]] : []]);

Deno.test("Cholesky solves grids, cliques, stars, chains and scattered pieces to rounding", () => {
  const random = (count, edges) =>
    m.range(edges).map((i) => [0, 1].map((k) => Math.floor(count * draw(count, i, k)))).filter(([a, b]) => a !== b);
  const cases = [
    [1, []],
    [1600, gridPairs(40)],
    [23, m.range(23).flatMap((a) => m.range(a).map((b) => [a, b]))],
    [200, m.range(199).map((v) => [v, 199])],
    [500, m.range(499).map((v) => [v, v + 1])],
    [300, random(300, 200)],
    [150, random(150, 600)],
  ];
  for (const [count, pairs] of cases) {
    const pattern = patternOf(count, pairs), weight = (a, b) => -0.1 - draw(7, Math.min(a, b), Math.max(a, b));
    const rows = pattern.lists.map((list, a) => list.map((b) => weight(a, b)));
    const diagonal = Float64Array.from(rows, (row) => 0.01 - m.sum(row)), x = m.range(count).map((v) => draw(9, v));
    const product = diagonal.map((own, a) => own * x[a] + m.sum(pattern.lists[a].map((b, i) => rows[a][i] * x[b])));
    new Cholesky(new Analysis(pattern), diagonal, Float64Array.from(rows.flat())).solve(product);
    x.forEach((value, v) => assertAlmostEquals(product[v], value, 1e-9, `row ${v} of ${count}`));
  }
});

Deno.test("a grid's factor is within George's bound for nested dissection, and a quarter of the banded one", () => {
  const n = 150, { factor } = new Analysis(patternOf(n * n, gridPairs(n))).sizes;
  assertLess(factor, 7.75 * n * n * Math.log2(n));
  assertLess(factor, n ** 3 / 4);
});

Deno.test("the intrinsic triangulation of a sheared plane is Delaunay, and its edges are straight lines", () => {
  const { patch } = new Specimen("", designOf(sheet(10, (x, y) => [x + 3.3 * y, y, 0])).toArrays());
  const { corners, twins, lengths, vertexCount } = intrinsicDelaunay(patch);
  const at = (v) => [...patch.positions.slice(3 * v, 3 * v + 3)];
  assertGreater(vertexCount, patch.vertexCount);
  assertEquals(corners.length / 3 - patch.faceCount, vertexCount - patch.vertexCount);
  assertAlmostEquals(m.sum(lengths.filter((_, h) => twins[h] < 0)), patch.perimeter, 1e-4);
  twins.forEach((twin, h) => {
    const [a, b] = [corners[h], corners[next(h)]];
    if (Math.max(a, b) < patch.vertexCount) assertAlmostEquals(lengths[h], m.gap(at(a), at(b)), 1e-9);
    if (twin < 0) return assertGreater(cotangent(lengths, h), -0.06);
    assertEquals([twins[twin], corners[twin]], [h, corners[next(h)]]);
    assertGreater(cotangent(lengths, h) + cotangent(lengths, twin), -1e-8);
  });
});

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
