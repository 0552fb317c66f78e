import { assertAlmostEquals, assertLess } from "@std/assert";
import { multiplyBlocks, weighted, withDiagonal } from "../../lib/linalg/blocks.ts";
import { Multigrid } from "../../lib/linalg/multigrid.ts";
import { dot } from "../../lib/linalg/vectors.ts";
import { tangentsOf } from "../../lib/geodesic/flow/tangents.ts";
import { versionOf } from "../../lib/pattern/pattern.ts";
import { queryEach } from "../../lib/pattern/queries/query.ts";
import { shapes } from "../../mod.ts";

function onSphere(make) {
  const asked = { caller: "test", args: {}, check() {} };
  return queryEach(versionOf(shapes.sphere({ triangles: 12_000 })), asked, (work) => make(tangentsOf(work.plain)))[0];
}

const arbitrary = (matrix) => new Float64Array(2 * matrix.masses.length).map((_, i) => Math.sin(i * i));

Deno.test("a system of rotations and reflections is solved through coarser ones", () => {
  const matrix = onSphere((tangents) => {
    const mirrored = Uint8Array.from(tangents.lengths, (_, h) => +(h % 7 === 0));
    return withDiagonal(tangents.connection(Math.sin, mirrored), () => 0.01);
  });
  const wanted = arbitrary(matrix);
  const found = new Multigrid(matrix).solve(multiplyBlocks(matrix, wanted));
  assertLess(found.reduce((most, x, i) => Math.max(most, Math.abs(x - wanted[i])), 0), 1e-3);
});

Deno.test("the unit sphere's connection Laplacian for n arms has the least eigenvalue n", () => {
  for (const order of [1, 2]) {
    const matrix = onSphere((tangents) => tangents.laplacian(order));
    const u = new Multigrid(matrix).lowest(arbitrary(matrix));
    assertAlmostEquals(dot(u, multiplyBlocks(matrix, u)) / dot(u, weighted(matrix, u)), order, 0.01 * order);
  }
});
