// The default solver's worst error, which a mean hides: behind saddles and holes, from points and from lines.
import { assert, assertAlmostEquals, assertGreater, assertLess } from "@std/assert";
import * as fc from "fast-check";
import { join } from "node:path";
import { draw } from "../../../lib/base/random.ts";
import { boundary, dist, load, poisson, shapes } from "../../../mod.ts";
import * as m from "../../pattern/measures.ts";
import { corpusTest } from "../../support/corpus.ts";
import { designOf, distancesOn, errorOf, roughSheet, sheet } from "../surfaces.ts";

/** Holds (distance − exact) / max(exact, a quarter of the largest exact distance) within bounds, in percent. */
function assertWithin(found, exact, name, [low, high] = [-1, 3]) {
  const reached = m.range(exact.length).filter((v) => Number.isFinite(exact[v]));
  const quarter = m.most(reached.map((v) => exact[v])) / 4;
  const errors = reached.map((v) => 100 * (found[v] - exact[v]) / Math.max(exact[v], quarter));
  const [least, most] = [m.least(errors), m.most(errors)];
  assert(least >= low && most <= high, `${name}: the worst error is ${least} % to ${most} %`);
}

function assertFrom(design, from, name, bounds) {
  assertWithin(distancesOn(design, "virtual-source", from), distancesOn(design, "exact", from), name, bounds);
}

function assertFromSeed(design, seed, name) {
  const [found, exact] = ["virtual-source", "exact"].map((solver) => design.withSolver(solver).measure(dist(seed)));
  assertWithin(found.atVertices(), exact.atVertices(), name);
}

const wavy = (n, height = 0.2, along = 7, across = 5) =>
  sheet(n, (x, y) => [x / n, y / n, height * Math.sin(along * x / n) * Math.cos(across * y / n)]);

Deno.test("on a wavy sheet no distance is below its chord, and the error is under 0.05 %", () => {
  for (const n of [64, 160]) {
    const mesh = wavy(n);
    const design = designOf(mesh);
    const [found, exact] = ["virtual-source", "exact"].map((solver) => distancesOn(design, solver, n / 2));
    mesh.positions.forEach((point, v) => assert(found[v] >= 0.999 * m.gap(point, mesh.positions[n / 2])));
    assertWithin(found, exact, `${n} × ${n}`);
    assertLess(errorOf(found, exact), 0.05);
  }
});

Deno.test("the way across a plate goes round its holes", () => {
  const plate = designOf(sheet(7, undefined, (x, y) => x < 4 && !(x === 1 && (y === 2 || y === 5))));
  m.assertClose(plate.measure(dist([1, 7, 0])).at([3, 0, 0]), 2 + Math.sqrt(5) + Math.sqrt(10), 1e-3);
});

const between = (min, max) => fc.double({ min, max, noNaN: true });
const runs = { seed: 1, numRuns: Number(Deno.env.get("DECOSURF_RUNS") ?? 40) };

Deno.test("on random wavy sheets it keeps within −1 % and +3 % of exact, from a vertex and from a side", () => {
  const size = fc.integer({ min: 4, max: 50 });
  fc.assert(
    fc.property(size, between(0, 0.3), between(1, 10), between(1, 10), fc.nat(), (n, height, along, across, pick) => {
      const design = designOf(wavy(n, height, along, across));
      assertFrom(design, pick % (n + 1) ** 2, "from a vertex");
      assertFromSeed(design, boundary(0, { from: 0.03, to: 0.2 }), "from a side");
    }),
    runs,
  );
});

Deno.test("on random plates with holes it keeps within −1 % and +3 % of exact, from a vertex and from a side", () => {
  const size = fc.integer({ min: 3, max: 50 });
  fc.assert(
    fc.property(size, fc.nat(), fc.constantFrom(0, 0.2), between(0.1, 0.9), (n, seed, slide, share) => {
      const { positions } = roughSheet(n, seed, slide);
      // Holes in odd rows and columns never touch.
      const isHole = (x, y) => x % 2 && y % 2 && x < n - 1 && y < n - 1 && draw(seed, x, y) < share;
      const design = designOf(sheet(n, (_x, _y, v) => positions[v], (x, y) => !isHole(x, y)));
      assertFrom(design, seed % (n + 1) ** 2, "from a vertex");
      assertFromSeed(design, boundary(0, { from: 0.03, to: 0.2 }), "from a side");
    }),
    runs,
  );
});

Deno.test("an irregular plane is exact, however far from the source", () => {
  const mesh = roughSheet(150, 3, 0.2);
  const found = distancesOn(designOf(mesh), "virtual-source", 400);
  mesh.positions.forEach((point, v) => assertAlmostEquals(found[v], m.gap(point, mesh.positions[400]), 2e-3));
});

Deno.test("the distance from a line at a slant to a grid is right to 0.3 % or a hundredth of an edge", () => {
  const plane = shapes.plane({ triangles: 20_000 });
  const edge = 0.02;
  for (const angle of [0.1, 0.3, 0.6, 0.9, 1.2, 2, 2.5]) {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const line = plane.path([[-0.9 * cos, -0.9 * sin, 0], [0.9 * cos, 0.9 * sin, 0]]);
    const found = plane.measure(dist(line)).atVertices();
    m.verticesOf(plane).forEach(([x, y], v) => {
      const exact = Math.hypot(Math.max(Math.abs(x * cos + y * sin) - 0.9, 0), y * cos - x * sin);
      assertAlmostEquals(found[v], exact, Math.max(0.003 * exact, edge / 100));
    });
  }
});

corpusTest("from ten sources on real meshes, the worst error lies within −1 % and +3 %", async (folder) => {
  const measured = [...Deno.readDirSync(join(folder, "exact"))]
    .map(({ name }) => JSON.parse(Deno.readTextFileSync(join(folder, "exact", name))).mesh);
  const known = { "extra/torus.STL": [150], "meshes/spot.obj": [2340] };
  for (const file of [...measured, "extra/torus.STL"]) {
    const design = await load(join(folder, file));
    const { corners } = design.toArrays();
    const sources = m.range(10).map((i) => corners[Math.floor(draw(1, i) * corners.length)]);
    const bounds = file.includes("fixed_top") ? [-3, 5] : undefined;
    for (const from of [...sources, ...known[file] ?? []]) assertFrom(design, from, `${file} from ${from}`, bounds);
  }
});

Deno.test("it keeps within the same bounds round slits, between cut holes and on needles", () => {
  const slit = shapes.annulus({ triangles: 3000 }).polyline([[0.4, 0, 0], [0.7, 0.1, 0], [1, 0, 0]]);
  assertGreater(slit.measure(dist([0.7, 0.3, 0])).at([0.7, -0.3, 0]), 2);
  assertFromSeed(slit, [0.7, 0.3, 0], "round a slit");
  const pierced = shapes.egg({ triangles: 3000 }).contour(dist(poisson(12)), { at: 0.15 }).select("outside");
  assertFromSeed(pierced, boundary(0), "between holes");
  const ridge = (x, y) => [x / 200, y / 10, 0.1 * Math.sin(x / 28) * Math.cos(y / 2)];
  assertFrom(designOf(sheet(200, ridge, (_x, y) => y < 10)), 650, "on needles");
});
