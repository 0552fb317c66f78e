import { assertAlmostEquals, assertLess } from "@std/assert";
import { draw } from "../../lib/base/random.ts";
import { analyse } from "../../lib/linalg/analysis.ts";
import { Cholesky } from "../../lib/linalg/cholesky.ts";
import * as m from "../pattern/measures.ts";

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
    new Cholesky({ ...pattern, diagonal, entries: Float64Array.from(rows.flat()) }).solve(product);
    x.forEach((value, v) => assertAlmostEquals(product[v], value, 1e-9, `row ${v} of ${count}`));
  }
});

Deno.test("a grid's factor is within George's bound for nested dissection, and a quarter of the banded one", () => {
  const n = 150, { factor } = analyse(patternOf(n * n, gridPairs(n))).sizes;
  assertLess(factor, 7.75 * n * n * Math.log2(n));
  assertLess(factor, n ** 3 / 4);
});
