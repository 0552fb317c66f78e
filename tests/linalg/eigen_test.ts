import { assertAlmostEquals, assertEquals, assertLess } from "@std/assert";
import { smallestEigenpairs } from "../../lib/linalg/eigen.ts";
import { assemble, multiply } from "../../lib/linalg/sparse.ts";
import * as m from "../pattern/measures.ts";

/** Copies of a ring of n complex numbers, each turned by `twist` against the last, as real 2 × 2 blocks. */
function rings(copies, n, twist) {
  return assemble(2 * copies * n, (add) => {
    for (const v of m.range(copies * n)) {
      const [a, b] = [2 * v, 2 * (v - v % n + (v + 1) % n)];
      for (const k of [0, 1]) {
        add(a + k, a + k, 2);
        add(a + k, b + k, -Math.cos(twist));
        add(a + k, b + 1 - k, (k ? -1 : 1) * Math.sin(twist));
      }
    }
  });
}

Deno.test("eigenvalues of twisted rings come with all their copies, and with orthonormal vectors", () => {
  for (const [copies, n, twist, count] of [[1, 200, 0.004, 7], [3, 60, 0, 25], [2, 5, 0.3, 20], [1, 3, 0, 9]]) {
    const matrix = rings(copies, n, twist);
    const masses = matrix.diagonal.map(() => 0.5);
    const truth = m.range(2 * copies * n).map((k) => 4 - 4 * Math.cos(2 * Math.PI * k / n + twist))
      .sort((a, b) => a - b).slice(0, count);
    const pairs = smallestEigenpairs(matrix, masses, count);
    assertEquals(pairs.length, truth.length);
    pairs.forEach(({ value, vector }, i) => {
      assertAlmostEquals(value, truth[i], 1e-8);
      assertLess(m.most(multiply(matrix, vector).map((x, v) => Math.abs(x - value * masses[v] * vector[v]))), 1e-7);
      pairs.forEach((other, j) => {
        assertAlmostEquals(m.sum(vector.map((x, v) => x * masses[v] * other.vector[v])), +(i === j), 1e-7);
      });
    });
  }
});
