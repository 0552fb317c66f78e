// What holds for each of the lab's solvers: its distances, and the patterns made with it.
import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess, assertThrows } from "@std/assert";
import { join } from "node:path";
import { solve } from "../../../lib/geodesic/solver.ts";
import { resolveSolver } from "../../../lib/geodesic/solvers/mod.ts";
import { median } from "../../../lib/study/harness/measures.ts";
import { Specimen } from "../../../lib/study/harness/specimen.ts";
import { blend, boundary, DecoSurfError, dist, field, load, poisson, shapes, side } from "../../../mod.ts";
import * as m from "../../pattern/measures.ts";
import { corpusTest } from "../../support/corpus.ts";
import { designOf, distancesOn, errorOf, LAB_SOLVERS, roughSheet, sheet } from "../surfaces.ts";

const { PI, sin, cos } = Math;
const plane = shapes.plane({ triangles: 1800 }), tube = shapes.cylinder({ triangles: 1500 });
const onTube = (angle, y) => [0.5 * sin(angle), y, 0.5 * cos(angle)];

/** The share by which each solver's lengths may be off on these coarse meshes. On a grid, edges are off by √2. */
const SLACK = { exact: 0.005, heat: 0.08, "fast-marching": 0.08, steiner: 0.08, edges: 0.42 };

for (const solver of LAB_SOLVERS) {
  const slack = SLACK[solver];

  Deno.test(`${solver}: one triangle, and a second that is out of reach`, () => {
    const positions = [[0, 0, 0], [3, 0, 0], [0, 4, 0], [9, 0, 0], [12, 0, 0], [9, 4, 0]];
    const alone = distancesOn(designOf({ positions: positions.slice(0, 3), triangles: [[0, 1, 2]] }), solver, 0);
    m.assertAllClose(alone, [0, 3, 4], solver === "heat" ? 0.5 : 1e-6);
    const both = distancesOn(designOf({ positions, triangles: [[0, 1, 2], [3, 4, 5]] }), solver, 3);
    assertEquals([...both.subarray(0, 3)], [Infinity, Infinity, Infinity]);
    m.assertAllClose(both.subarray(3), [...alone], 1e-6);
  });

  Deno.test(`${solver}: a bounded solve is right within its bound, and a cleared front starts afresh`, () => {
    const { patch } = new Specimen("", plane.toArrays()), sources = [{ face: 500, weights: [0.2, 0.3, 0.5] }];
    const full = solve(resolveSolver(solver), patch, sources), front = resolveSolver(solver).front(patch);
    front.add([{ face: 1500, weights: [1, 0, 0] }]);
    front.clear();
    front.add(sources, { distance: 0.4 });
    full.forEach((distance, v) => distance <= 0.45 && assertAlmostEquals(front.distances[v], distance, 1e-9));
    if (solver !== "heat") assertLess(front.reached.length, patch.vertexCount / 2);
  });

  Deno.test(`${solver}: under a ceiling it reports only the vertices near it`, () => {
    const { patch } = new Specimen("", plane.toArrays()), front = resolveSolver(solver).front(patch);
    front.add([{ face: 0, weights: [0.2, 0.3, 0.5] }], { ceiling: new Float64Array(patch.vertexCount).fill(0.1) });
    assertLess(front.reached.length, patch.vertexCount / 3);
  });

  Deno.test(`${solver}: a dot is a disc, and an outline is a frame`, () => {
    const dot = m.sound(plane.withSolver(solver).contour(dist([0.11, -0.07, 0]), { at: 0.6 }));
    assertEquals(m.loopCounts(dot), [1, 2]);
    m.assertClose(m.areas(dot)[0], 0.36 * PI, 2 * slack);
    const frame = m.sound(plane.withSolver(solver).contour(dist(boundary()), { at: 0.25 }));
    m.assertAllClose(m.areas(frame), [1.75, 2.25], 0.03);
  });

  Deno.test(`${solver}: streams divide a tube into equal stripes`, () => {
    const stripes = m.sound(tube.withSolver(solver).stream(blend(boundary(0), boundary(1)), { count: 5 }));
    m.assertAllClose(m.areas(stripes), Array(5).fill(2 * PI / 5), Math.max(slack, 0.02));
  });

  Deno.test(`${solver}: Poisson points keep apart, and each has one Voronoi cell`, () => {
    const sphere = shapes.sphere({ triangles: 2000 }).withSolver(solver);
    const points = sphere.locate(poisson({ count: 12, relax: 2 })), cells = m.sound(sphere.voronoi(points));
    assertGreater(m.least(points.flatMap((p, i) => points.slice(0, i).map((q) => m.arc(p, q)))), 0.7);
    assertEquals(m.loopCounts(cells), Array(12).fill(1));
    const halves = m.sound(plane.withSolver(solver).voronoi([[-0.5, 0.01, 0], [0.5, 0.01, 0]]));
    m.assertAllClose(m.areas(halves), [2, 2], Math.max(slack, 0.01));
  });

  Deno.test(`${solver}: a polyline on a plane is straight`, () => {
    const corners = [[-0.7, -0.6, 0], [0.8, -0.3, 0], [0.1, 0.75, 0]];
    const triangle = m.sound(plane.withSolver(solver).polyline(corners, { closed: true })).select("inside");
    m.assertClose(m.areas(triangle)[0], (1.5 * 1.35 - 0.3 * 0.8) / 2, 0.01);
  });

  Deno.test(`${solver}: distance goes round a slit in its region, and across it from above`, () => {
    const lower = tube.withSolver(solver).contour(field(([, y]) => y), { at: 0.5 }).select("inside");
    const slit = m.sound(lower.polyline([onTube(0, -1), onTube(0, 0.5)]));
    const across = (design) => design.measure(dist(onTube(0.8, 0))).at(onTube(-0.8, 0));
    m.assertAllClose([across(slit), across(slit.root())], [PI - 0.8, 0.8], Math.max(slack, 0.01));
    m.assertClose(m.areas(m.sound(slit.contour(dist(boundary()), { at: 0.25 })).select("outside"))[0], PI - 0.5, 0.05);
  });

  Deno.test(`${solver}: it measures in a perturbed metric, as the exact solver does`, () => {
    const rough = plane.perturb({ gain: "5%", frequency: 8 }), from = [0.11, -0.07, 0];
    const reach = (design) => m.sum([...design.measure(dist(from)).atVertices()]);
    const stretch = (name) => reach(rough.withSolver(name)) / reach(plane.withSolver(name)) - 1;
    const other = solver === "exact" ? "steiner:8" : "exact";
    assertGreater(Math.abs(stretch(other)), 0.005);
    assertAlmostEquals(stretch(solver), stretch(other), slack / 4 + 0.002);
    assertEquals(m.sound(rough.withSolver(solver).voronoi(poisson(6))).selection.length, 6);
    assertGreater(m.sound(rough.withSolver(solver).stream(dist(from), { count: 4 })).selection.length, 3);
  });

  Deno.test(`${solver}: a pattern on the root of two components reaches both`, () => {
    const two = designOf(sheet(21, undefined, (x, y) => x !== 10 && y < 10)).withSolver(solver).root();
    const dots = m.sound(two.contour(dist([[5, 5, 0], [16, 5, 0]]), { at: 3 })).select("inside");
    m.assertAllClose(m.areas(dots), [9 * PI, 9 * PI], Math.max(2.5 * slack, 0.02));
    assertEquals(two.locate(poisson(2)).map(([x]) => x < 10).sort(), [false, true]);
  });
}

Deno.test("edges: on a grid with one diagonal, the distance is that of the best staircase", () => {
  const mesh = sheet(12), found = distancesOn(designOf(mesh), "edges", 6 * 13 + 6);
  mesh.positions.forEach(([x, y], v) => {
    const [a, b] = [Math.abs(x - 6), Math.abs(y - 6)], diagonal = (x - 6) * (y - 6) > 0 ? Math.min(a, b) : 0;
    assertAlmostEquals(found[v], a + b - (2 - Math.SQRT2) * diagonal, 1e-5);
  });
});

Deno.test("steiner: the error falls as the points multiply, and no distance is too short", () => {
  const mesh = roughSheet(12, 1, 0.24), truth = mesh.positions.map((point) => m.gap(point, mesh.positions[30]));
  const fields = ["edges", "steiner", "steiner:3", "steiner:7"].map((name) => distancesOn(designOf(mesh), name, 30));
  for (const found of fields) truth.forEach((distance, v) => assertGreater(found[v], distance - 1e-5));
  const errors = fields.map((found) => errorOf(found, truth));
  for (let i = 1; i < errors.length; i++) assertLess(errors[i], errors[i - 1] / 2);
});

Deno.test("fast-marching: a straight wavefront stays straight, through obtuse triangles too", () => {
  for (const mesh of [roughSheet(20, 4, 0.24), sheet(20, (x, y) => [x - y, y / 2 + (y % 20 ? x % 2 / 9 : 0), 0])]) {
    const found = designOf(mesh).withSolver("fast-marching").measure(dist(side({ near: [10, 0, 0] }))).atVertices();
    mesh.positions.forEach(([x, y], v) => x > 6 && x < 14 && y < 3 && assertAlmostEquals(found[v], y, 0.01));
  }
});

Deno.test("fast-marching: with obtuse corners unfolded, it converges on a sheared grid", () => {
  const [coarse, fine] = [12, 48].map((n) => {
    const mesh = sheet(n, (x, y) => [x + 4 * y, y, 0]), from = n * (n + 2) / 2;
    const truth = mesh.positions.map((point) => m.gap(point, mesh.positions[from]));
    return errorOf(distancesOn(designOf(mesh), "fast-marching", from), truth);
  });
  assertLess(fine, 0.6 * coarse);
  assertLess(fine, 0.5);
});

Deno.test("a solver that does not exist, or would not fit in memory, is refused at once", () => {
  assertThrows(() => plane.withSolver("dijkstra"), DecoSurfError, 'no solver "dijkstra". Use one of virtual-source');
  assertThrows(() => plane.withSolver("steiner:0"), DecoSurfError, "steiner:K");
  assertThrows(() => distancesOn(plane, "steiner:5000", 0), DecoSurfError, "GB for 1800 triangles");
});

corpusTest("on real meshes exact agrees with libigl, the others are near, and none gives NaN", async (folder) => {
  const errors = Object.fromEntries(LAB_SOLVERS.map((solver) => [solver, []]));
  const truths = [...Deno.readDirSync(join(folder, "exact"))]
    .map(({ name }) => JSON.parse(Deno.readTextFileSync(join(folder, "exact", name))));
  for (const { name } of Deno.readDirSync(join(folder, "meshes"))) {
    const design = await load(join(folder, "meshes", name));
    const { sources = [{ vertex: 100 }] } = truths.find(({ mesh }) => mesh === `meshes/${name}`) ?? {};
    for (const solver of LAB_SOLVERS) {
      // The approximate solvers' builds are most of this test's time, so they get one source.
      const chosen = solver === "exact" ? sources : sources.slice(0, 1);
      for (const { vertex, targets, distances } of chosen) {
        const found = distancesOn(design, solver, vertex);
        assert(found.every((distance) => distance >= 0), `${solver} on ${name}`);
        assertEquals(found[vertex], 0);
        if (targets) errors[solver].push(errorOf(targets.map((target) => found[target]), distances));
      }
    }
  }
  assertEquals(errors.heat.length, truths.length);
  assertLess(m.most(errors.exact), 1e-4);
  for (const [solver, limit] of [["heat", 2], ["fast-marching", 2], ["steiner", 3], ["edges", 12]]) {
    assertLess(median(errors[solver]), limit, solver);
  }
});
