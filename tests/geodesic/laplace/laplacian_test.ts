import { assert, assertAlmostEquals, assertEquals, assertGreater } from "@std/assert";
import { solveDirichlet } from "../../../lib/geodesic/laplace/dirichlet.ts";
import { cotangent, intrinsicDelaunay } from "../../../lib/geodesic/laplace/intrinsic.ts";
import { laplacianOf } from "../../../lib/geodesic/laplace/laplacian.ts";
import { multiply } from "../../../lib/linalg/sparse.ts";
import { next } from "../../../lib/mesh/data.ts";
import { Specimen } from "../../../lib/study/harness/specimen.ts";
import * as m from "../../pattern/measures.ts";
import { designOf, roughSheet, sheet } from "../surfaces.ts";

const patchOf = (mesh) => new Specimen("", designOf(mesh).toArrays()).patch;
const coordinates = (patch, k) => new Float64Array(patch.vertexCount).map((_, v) => patch.positions[3 * v + k]);
const POOR = [roughSheet(12, 3, 0.245), sheet(12, (x, y) => [x + 3.3 * y, y, 0])];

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

Deno.test("on poor triangles the areas add up, and the energy of a unit slope is the area", () => {
  for (const patch of POOR.map(patchOf)) {
    const { matrix, areas } = laplacianOf(patch);
    const x = coordinates(patch, 0);
    assert(areas.every((area) => area > 0));
    m.assertClose(m.sum(areas), patch.area, 1e-6);
    m.assertClose(m.sum(multiply(matrix, x).map((value, v) => value * x[v])), patch.area, 1e-6);
  }
});

Deno.test("linear values on the boundary come back inside, for several columns at once", () => {
  for (const patch of POOR.map(patchOf)) {
    const wanted = [0, 1].map((k) => coordinates(patch, k));
    const given = [...patch.border].map((h) => ({ h, share: 0, values: wanted.map((all) => all[patch.corners[h]]) }));
    solveDirichlet(patch, given, 2).forEach((column, k) => {
      column.forEach((value, v) => assertAlmostEquals(value, wanted[k][v], 1e-6));
    });
  }
});

Deno.test("lines through faces hold their values exactly, and let nothing past", () => {
  for (const patch of POOR.map(patchOf)) {
    const y = coordinates(patch, 1);
    const [low, high] = [0.23, 0.71].map((share) => Math.min(...y) + share * (Math.max(...y) - Math.min(...y)));
    const given = [low, high].flatMap((level, value) =>
      [...patch.corners].flatMap((a, h) => {
        const share = (level - y[a]) / (y[patch.corners[next(h)]] - y[a]);
        return share > 0 && share < 1 ? [{ h, share, values: [value] }] : [];
      })
    );
    const slope = (v) => Math.min(Math.max((y[v] - low) / (high - low), 0), 1);
    const between = [...patch.border].filter((h) => slope(patch.corners[h]) % 1 > 0);
    const sides = between.map((h) => ({ h, share: 0, values: [slope(patch.corners[h])] }));
    const [values] = solveDirichlet(patch, [...given, ...sides], 1);
    values.forEach((value, v) => assertAlmostEquals(value, slope(v), 1e-6));
  }
});
