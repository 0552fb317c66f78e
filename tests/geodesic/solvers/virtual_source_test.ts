import { assert, assertAlmostEquals, assertEquals, assertLess } from "@std/assert";
import { join } from "node:path";
import { draw } from "../../../lib/base/random.ts";
import { graphSolver } from "../../../lib/geodesic/solvers/graph/front.ts";
import { exactSolver } from "../../../lib/geodesic/solvers/exact/front.ts";
import { depthsOf, solve } from "../../../lib/geodesic/solver.ts";
import { virtualSource } from "../../../lib/geodesic/solvers/virtual_source/front.ts";
import { Mesh } from "../../../lib/mesh/mesh.ts";
import { Patch } from "../../../lib/mesh/patch.ts";
import { versionOf } from "../../../lib/pattern/pattern.ts";
import { boundary, dist, fromMesh, load, poisson, shapes, side, vertex } from "../../../mod.ts";
import * as m from "../../pattern/measures.ts";
import { corpusTest } from "../../support/corpus.ts";

Deno.test("distance on a plane is Euclidean, from a point inside a face", () => {
  const plane = shapes.plane({ triangles: 3200 }), from = [0.212, -0.337, 0], reading = plane.measure(dist(from));
  for (const point of m.verticesOf(plane)) assertAlmostEquals(reading.at(point), m.gap(point, from), 1e-4);
});

Deno.test("distance on a cylinder is that of its unrolled sheet", () => {
  const tube = shapes.cylinder({ triangles: 6000 }), reading = tube.measure(dist([0, 0.1, 0.5]));
  for (const [x, y, z] of m.verticesOf(tube)) {
    assertAlmostEquals(reading.at([x, y, z]), Math.hypot(0.5 * Math.atan2(x, z), y - 0.1), 0.005);
  }
});

Deno.test("distance behind a hole is two tangents and an arc", () => {
  const reading = shapes.annulus({ triangles: 8000 }).measure(dist([0.8, 0, 0]));
  m.assertClose(reading.at([-0.8, 0, 0]), 2 * Math.sqrt(0.48) + 0.4 * Math.PI / 3, 0.003);
});

Deno.test("distance between opposite corners of a cube is √5 edges", () => {
  m.assertClose(m.cube().measure(dist(vertex(0))).atVertices()[7], 2 * Math.sqrt(5), 1e-5);
});

for (const refine of [false, true]) {
  Deno.test(`a dot of ten edge lengths is round within 0.5 %, ${refine ? "with" : "without"} refinement`, () => {
    const cases = [
      [shapes.plane({ triangles: 3200 }), m.gap, [[0, 0, 0], [0.212, -0.137, 0], [0.025, 0, 0]]],
      [shapes.sphere({ triangles: 8000 }), m.arc, [[0, 1, 0], m.unit([1, 2, 3]), m.unit([-3, 0.1, 1])]],
      [
        shapes.sphere({ triangles: 5000 }),
        m.arc,
        m.range(12).map((i) => m.unit([Math.sin(i), i / 4 - 1.4, Math.cos(i)])),
      ],
    ];
    for (const [design, measure, centres] of cases) {
      const edges = m.edgesOf(design), at = 10 * m.sum(edges) / edges.length;
      for (const centre of centres) {
        const radii = m.borderPoints(design.contour(dist(centre), { at, refine })).map((p) => measure(p, centre));
        assertLess((m.most(radii) - m.least(radii)) / at, 0.005);
        m.assertClose(m.sum(radii) / radii.length, at, 0.005);
      }
    }
  });
}

Deno.test("a contour on a sphere is a circle of length 2π·sin r", () => {
  const design = shapes.sphere({ triangles: 8000 }).contour(dist(m.unit([1, 2, 3])), { at: [0.2, 1, 2.5] });
  const lengths = [0, 1, 3].map((index) => design.selection[index].loops[0].length);
  m.assertAllClose(lengths, [0.2, 1, 2.5].map((r) => 2 * Math.PI * Math.sin(r)), 0.005);
});

Deno.test("the distance from either end of a vase is the same all round it, within a fifth of an edge", () => {
  const triangles = 200_000, { positions, corners } = shapes.vase({ triangles }).toArrays();
  const vase = fromMesh({ positions, triangles: corners }),
    edge = Math.sqrt(vase.selection[0].area / triangles * 4 / Math.sqrt(3));
  const rings = Map.groupBy(
    m.range(positions.length / 3),
    (v) => `${positions[3 * v + 1].toFixed(5)} ${Math.hypot(positions[3 * v], positions[3 * v + 2]).toFixed(3)}`,
  );
  assertLess(rings.size, 500);
  for (const loop of [0, 1]) {
    const distances = vase.measure(dist(boundary(loop))).atVertices();
    for (const ring of rings.values()) {
      const round = ring.map((v) => distances[v]);
      assertLess(m.most(round) - m.least(round), edge / 5);
    }
  }
});

Deno.test("a line seed is its segments, so an outline near a coarse boundary is straight", () => {
  const sheared = m.mapped(shapes.plane({ triangles: 200 }), ([x, y]) => [x + 0.13 * y, y / 5, 0]);
  const bottom = side({ furthest: "-y" });
  for (const [solver, tolerance] of [["virtual-source", 1e-5], ["graph", 0.002]]) {
    const design = sheared.withSolver(solver).contour(dist(bottom), { at: 0.03, refine: false });
    for (const [x, y] of m.borderPoints(design)) if (Math.abs(x) < 0.8) assertAlmostEquals(y, -0.17, tolerance);
  }
});

Deno.test("the distance from part of a loop is that from a segment, round at its ends", () => {
  const plane = shapes.plane({ triangles: 3200 }), reading = plane.measure(dist(boundary(0, { from: 0.08, to: 0.17 })));
  for (const [x, y] of m.verticesOf(plane)) {
    assertAlmostEquals(reading.at([x, y, 0]), Math.hypot(Math.max(Math.abs(x) - 0.36, 0), y + 1), 0.002);
  }
});

for (const solver of [virtualSource, graphSolver]) {
  Deno.test(`${solver.name}: a bounded solve is right within its bound, and goes little further`, () => {
    const { mesh, tree } = versionOf(shapes.plane({ triangles: 20_000 })).family;
    const patch = new Patch(mesh, tree.domain([0])), sources = [{ face: 5000, weights: [0.2, 0.3, 0.5] }];
    const full = solve(solver, patch, sources), target = m.range(20_000).find((f) => full[patch.corners[3 * f]] < 0.3);
    const reach = m.most([0, 1, 2].map((k) => full[patch.corners[3 * target + k]]));
    for (const [bounds, limit] of [[{ distance: 0.3 }, 0.3], [{ target }, reach]]) {
      solve(solver, patch, sources, bounds).forEach((distance, v) => {
        if (full[v] <= limit) assertAlmostEquals(distance, full[v], 1e-5);
        if (full[v] > limit + 0.2) assertEquals(distance, Infinity);
      });
    }
  });
}

const patchOf = (design) => {
  const { mesh, tree } = versionOf(design).family;
  return new Patch(mesh, tree.domain([0]));
};

Deno.test("on a plane of a million triangles, single precision costs under a fiftieth of an edge", () => {
  const patch = patchOf(shapes.plane({ triangles: 1e6 })), { positions, corners, lengths } = patch;
  const at = (v) => [...positions.subarray(3 * v, 3 * v + 3)], from = at(corners[3 * 777]);
  const distances = solve(virtualSource, patch, [{ face: 777, weights: [1, 0, 0] }]);
  assertLess(distances.reduce((most, d, v) => Math.max(most, Math.abs(d - m.gap(at(v), from))), 0), lengths[0] / 50);
});

Deno.test("sources added one by one give the distances of all at once, where the first solve gave its pages up", () => {
  const patch = patchOf(shapes.plane({ triangles: 100_000 })), front = virtualSource.front(patch);
  const sources = [100, 90_000, 40_000, 41_000].map((face) => ({ face, weights: [0.2, 0.3, 0.5] }));
  for (const source of sources) front.add([source]);
  const together = solve(virtualSource, patch, sources);
  assertEquals(front.reached.length, patch.vertexCount);
  // Where two fronts meet, either may keep an edge.
  const gaps = [...together].map((distance, v) => Math.abs(front.distances[v] - distance) / patch.lengths[0]);
  assertLess(m.most(gaps), 1);
  assertLess(gaps.filter((gap) => gap > 0.01).length, gaps.length / 100);
});

Deno.test("more sources than the queue has room for are all taken", () => {
  const patch = patchOf(shapes.plane({ triangles: 200 })), weights = [0.2, 0.3, 0.5];
  // Each is nearer than the last, so each is queued.
  const sources = m.range(100_000).map((i) => ({ face: 50, weights, offset: 1 - (i + 1) / 100_000 }));
  m.assertAllClose(
    [...solve(virtualSource, patch, sources)],
    [...solve(virtualSource, patch, sources.slice(-1))],
    1e-5,
  );
});

Deno.test("the size of a model changes nothing but the unit of its distances", () => {
  const vase = shapes.vase({ triangles: 3000 });
  const [plain, ...scaled] = [1, 2 ** -70, 2 ** 70].map((size) => {
    const patch = patchOf(vase);
    patch.lengths = patch.lengths.map((length) => length * size);
    return solve(virtualSource, patch, [{ face: 9, weights: [0.2, 0.3, 0.5] }]).map((distance) => distance / size);
  });
  for (const distances of scaled) assertEquals(distances, plain);
});

Deno.test("a solve stays in its region", () => {
  const cut = shapes.plane({ triangles: 3200 }).contour(dist([0, 0, 0]), { at: 0.4 }).select("outside");
  const reading = cut.measure(dist([0.8, 0, 0]));
  m.assertClose(reading.at([-0.8, 0, 0]), 2 * Math.sqrt(0.48) + 0.4 * Math.PI / 3, 0.004);
  assert(Number.isNaN(reading.at([0, 0, 0])));
});

corpusTest("the mean error on real meshes is at most 0.12 %, and 1.6 % for the graph", async (folder) => {
  const errors = { "virtual-source": {}, graph: {} };
  for (const { name } of Deno.readDirSync(join(folder, "exact"))) {
    const { mesh, sources } = JSON.parse(Deno.readTextFileSync(join(folder, "exact", name)));
    const design = await load(join(folder, mesh));
    for (const solver of Object.keys(errors)) {
      const each = sources.map(({ vertex: from, targets, distances }) => {
        const found = design.withSolver(solver).measure(dist(vertex(from))).atVertices();
        const squares = targets.map((target, i) => (found[target] - distances[i]) ** 2);
        return 100 * Math.sqrt(m.sum(squares) / squares.length) / m.most(distances);
      });
      errors[solver][name.replace(".json", "")] = m.sum(each) / each.length;
    }
  }
  for (const [solver, limit, onSlivers] of [["virtual-source", 0.12, 0.2], ["graph", 1.6, 3]]) {
    const { fixed_top, ...rest } = errors[solver], mean = m.sum(Object.values(rest)) / Object.keys(rest).length;
    console.log(`${solver}: ${mean.toFixed(3)} %, and ${fixed_top.toFixed(3)} % on fixed_top`);
    assertLess(mean, limit);
    assertLess(fixed_top, onSlivers);
  }
});

Deno.test("depths in hairline rings, whose faces are slivers between two borders, are right to a quarter of an edge", () => {
  const at = m.range(24).map((i) => 0.3 + 0.1 * (i >> 1) + 0.002 * (i % 2) * (1 + i));
  const rings = shapes.egg({ triangles: 1500 }).contour(dist(poisson(3)), { at, refine: false });
  const { family, state } = versionOf(rings);
  for (const { id } of rings.selection) {
    const patch = family.patchOf(state, id);
    const [found, exact] = [virtualSource, exactSolver].map((solver) => depthsOf(solver, patch));
    const edge = m.most([...patch.lengths]);
    found.forEach((depth, v) => assertAlmostEquals(depth, exact[v], edge / 4));
  }
});

Deno.test("in ribbons of needles, where a wall's front passes below 0, each vertex has the depth 0", () => {
  const corners = Int32Array.from(m.range(20).flatMap((i) => [0, 2, 1, 1, 2, 3].map((k) => 2 * i + k)));
  for (let seed = 0; seed < 150; seed++) {
    const reached = [0, 0];
    const positions = Float64Array.from(
      m.range(42).flatMap((v) => {
        const x = reached[v % 2] += 1e-3 + draw(seed, v >> 1, v % 2, 0) ** 4;
        return [x, 0.02 * (v % 2 + 0.3 * Math.sin(x)), 0.01 * Math.sin(3 * x + v % 2)];
      }),
    );
    const patch = new Patch(new Mesh({ positions, corners }), { leaves: new Map([[0, 0]]), depth: 0, whole: true });
    assertEquals(depthsOf(virtualSource, patch), new Float64Array(42));
  }
});
