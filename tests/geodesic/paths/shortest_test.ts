import { assertAlmostEquals, assertEquals, assertLess } from "@std/assert";
import { draw } from "../../../lib/base/random.ts";
import { load, shapes, vertex } from "../../../mod.ts";
import * as m from "../../pattern/measures.ts";
import { corpusTest } from "../../support/corpus.ts";
import { designOf, distancesOn, roughSheet, sheet } from "../surfaces.ts";

/** Holds the paths between two seeds, both ways and by both solvers, to their true distance. */
function assertShortest(design, a, b, truth, tolerance = 1e-7) {
  const message = `from ${JSON.stringify(a)} to ${JSON.stringify(b)}`;
  const exact = design.withSolver("exact");
  const there = exact.path([a, b]);
  assertAlmostEquals(there.length, truth, tolerance * truth, message);
  assertEquals(exact.path([b, a]).points.length, there.points.length, message);
  exact.path([b, a]).points.forEach((point, i) => m.assertAt(point, there.points.at(-1 - i), 1e-9 * truth));
  for (const ends of [[a, b], [b, a]]) {
    const { length } = design.path(ends);
    assertLess(length, 1.03 * truth, message);
    assertLess((1 - tolerance) * truth, length, message);
  }
}

/** The same for random pairs of vertices. */
function assertShortestAtRandom(design, seed) {
  const count = m.verticesOf(design).length;
  const from = Math.floor(count * draw(seed, 0));
  const truth = distancesOn(design, "exact", from);
  for (let i = 1; i <= 8; i++) {
    const to = Math.floor(count * draw(seed, i));
    if (truth[to] > 0 && truth[to] < Infinity) assertShortest(design, vertex(from), vertex(to), truth[to]);
  }
}

/** A mesh without the vertices that no triangle has. */
function compact({ positions, triangles }) {
  const used = [...new Set(triangles.flat())];
  return { positions: used.map((v) => positions[v]), triangles: triangles.map((t) => t.map((v) => used.indexOf(v))) };
}

const sieve = designOf(sheet(15, undefined, (x, y) => x % 3 !== 1 || y % 3 !== 1));

Deno.test("a path among holes takes the shortest way round them", () => {
  assertShortest(sieve, [7, 12, 0], [9, 5, 0], 2 + Math.sqrt(5) + Math.sqrt(10));
});

Deno.test("a path between points inside faces bends at the corners of a hole", () => {
  assertShortest(sieve, [0.3, 1.4, 0], [2.9, 1.55, 0], Math.hypot(0.7, 0.4) + 1 + Math.hypot(0.9, 0.55));
  assertShortest(sieve, [0.5, 1, 0], [8.5, 1, 0], 8);
});

Deno.test("a path goes round the nearer end of a slit", () => {
  const ring = shapes.annulus({ triangles: 600 });
  const slit = m.quietly(() => ring.polyline([[0.4, 0, 0], [1, 0, 0]]));
  const [a, b] = [[0.7, 0.1, 0], [0.7, -0.1, 0]];
  const { length } = slit.withSolver("exact").path([a, b]);
  const tangent = Math.sqrt(0.5 - 0.16);
  const arc = 0.4 * 2 * (Math.PI - Math.atan2(0.1, 0.7) - Math.atan2(tangent, 0.4));
  m.assertClose(length, 2 * tangent + arc, 0.005);
  assertShortest(slit, a, b, length);
});

Deno.test("of the equal ways between a cube's opposite corners, the same is taken both ways", () => {
  assertShortest(m.cube(), [-1, -1, -1], [1, 1, 1], Math.sqrt(20));
  assertShortest(m.cube(), [0, 0, -1], [0, 0, 1], 4);
});

Deno.test("paths on random wavy sheets are as long as exact distances", () => {
  for (let seed = 0; seed < 12; seed++) {
    const [height, p, q] = [1 + 4 * draw(seed, -1), 0.2 + draw(seed, -2), 0.2 + draw(seed, -3)];
    const wavy = sheet(20, (x, y) => [x, y, height * Math.sin(p * x) * Math.cos(q * y)]);
    assertShortestAtRandom(designOf(seed % 3 ? wavy : roughSheet(20, seed, 0.3, 1.5)), seed);
  }
});

Deno.test("paths on random plates with holes are as long as exact distances", () => {
  for (let seed = 0; seed < 12; seed++) {
    const isWhole = (x, y) => x % 2 === 0 || y % 3 === 0 || draw(seed, x, Math.floor(y / 3)) < 0.4;
    const { positions } = roughSheet(19, seed, seed % 2 ? 0.25 : 0);
    assertShortestAtRandom(designOf(compact({ positions, triangles: sheet(19, undefined, isWhole).triangles })), seed);
  }
});

Deno.test("a polyline cuts along the shortest way", () => {
  const plate = designOf(sheet(4, undefined, (x, y) => x !== 1 || y !== 1)).withSolver("exact");
  const cut = m.sound(plate.polyline([[1.4, 0, 0], [1.4, 4, 0]]));
  assertAlmostEquals(m.least(m.areas(cut)), 1.2 + 1 + 2.4, 1e-6);
});

corpusTest("paths on real meshes are as long as libigl's exact distances", async (folder) => {
  for (const file of ["spot.obj", "fandisk.obj", "fixed_top.ply"]) {
    const design = await m.quietly(() => load(`${folder}/meshes/${file}`));
    const { sources } = JSON.parse(await Deno.readTextFile(`${folder}/exact/${file.split(".")[0]}.json`));
    const { vertex: from, targets, distances } = sources[0];
    for (let i = 1; i < targets.length; i += Math.ceil(targets.length / 4)) {
      assertShortest(design, vertex(from), vertex(targets[i]), distances[i], 1e-5);
    }
    if (file === "spot.obj") assertShortest(design, vertex(352), vertex(2573), 0.63206, 1e-5);
  }
});
