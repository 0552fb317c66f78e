// Small surfaces for the solvers' tests, and distances on them by vertex.
import { draw } from "../../lib/base/random.ts";
import { dist, fromMesh, vertex } from "../../mod.ts";
import * as m from "../pattern/measures.ts";

/** The five solvers beside the default and the paper's. */
export const LAB_SOLVERS = ["exact", "heat", "fast-marching", "steiner", "edges"];

/** A sheet of n by n cells. `place` gives the position of a grid point, and `keep` says which cells are there. */
export function sheet(n, place = (x, y) => [x, y, 0], keep = () => true) {
  const positions = m.range((n + 1) ** 2).map((v) => place(v % (n + 1), Math.floor(v / (n + 1)), v));
  const triangles = m.range(n * n).map((cell) => [cell % n, Math.floor(cell / n)]).filter(([x, y]) => keep(x, y))
    .map(([x, y]) => y * (n + 1) + x).flatMap((v) => [[v, v + 1, v + n + 2], [v, v + n + 2, v + n + 1]]);
  return { positions, triangles };
}

/** A sheet whose inner points are moved at random: by `slide` within its plane, and by `lift` out of it. */
export function roughSheet(n, seed, slide, lift = 0) {
  return sheet(n, (x, y, v) => {
    const shift = (k, size) => x % n && y % n ? size * (2 * draw(seed, v, k) - 1) : 0;
    return [x + shift(0, slide), y + shift(1, slide), shift(2, lift)];
  });
}

export const designOf = (mesh) => m.withWarnings(() => fromMesh(mesh))[0];

export const distancesOn = (design, solver, from) => design.withSolver(solver).measure(dist(vertex(from))).atVertices();

/** The root mean square of the differences over the largest true distance, in percent. */
export function errorOf(found, truth) {
  return 100 * Math.sqrt(m.sum(truth.map((value, i) => (found[i] - value) ** 2)) / truth.length) / m.most(truth);
}
