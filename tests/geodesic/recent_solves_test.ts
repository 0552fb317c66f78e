import { assertEquals } from "@std/assert";
import { solveOrRecall } from "../../lib/geodesic/recent_solves.ts";
import { solve } from "../../lib/geodesic/solver.ts";
import { virtualSource } from "../../lib/geodesic/solvers/virtual_source/front.ts";
import { Patch } from "../../lib/mesh/patch.ts";
import { versionOf } from "../../lib/pattern/pattern.ts";
import { shapes } from "../../mod.ts";

Deno.test("only the very same solve is recalled, and what its caller does to it stays with that caller", () => {
  const { mesh, tree } = versionOf(shapes.vase({ triangles: 2000 })).family;
  const patch = new Patch(mesh, tree.domain([0]));
  let solves = 0;
  const counting = { name: "counting", front: (patch) => (solves++, virtualSource.front(patch)) };
  const point = { face: 7, weights: [0.2, 0.3, 0.5] };
  const questions = [
    [[point], undefined],
    [[point], 0.3],
    [[{ ...point, face: 8 }], 0.3],
    [[{ ...point, offset: 0.1 }], 0.3],
    [[{ ...point, weights: [0.3, 0.2, 0.5] }], 0.3],
    [[{ ...point, to: [1, 0, 0] }], 0.3],
    [[point, { ...point, face: 900 }], 0.3],
  ];
  questions.forEach(([sources, reach], i) => {
    const expected = solve(virtualSource, patch, sources, { distance: reach });
    for (let time = 0; time < 3; time++) {
      const distances = solveOrRecall(counting, patch, sources, reach);
      assertEquals(distances, expected);
      distances.fill(0);
    }
    assertEquals(solves, i + 1);
  });
});
