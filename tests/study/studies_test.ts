import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertLess,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { patchGraph } from "../../lib/geodesic/solvers/graph/graph.ts";
import { graphSolver } from "../../lib/geodesic/solvers/graph/front.ts";
import { solve } from "../../lib/geodesic/solver.ts";
import { arcScene } from "../../lib/study/experiments/arcs.ts";
import { errorScenes } from "../../lib/study/experiments/pictures.ts";
import { Job } from "../../lib/study/harness/job.ts";
import { searchWithHeap, searchWithSlfLll } from "../../lib/study/experiments/queues.ts";
import { Specimen } from "../../lib/study/harness/specimen.ts";
import { DecoSurfError, dist, shapes, study } from "../../mod.ts";
import * as m from "../pattern/measures.ts";

const specimenOf = (design) => new Specimen("", design.toArrays());
const rowOf = (table, wanted) =>
  table.rows.find((row) => Object.entries(wanted).every(([key, value]) => row[key] === value));

Deno.test("convergence: the polyhedron nears the sphere at second order, and edges never converge", async () => {
  const { tables: [table], charts } = await study.convergence({
    solvers: ["exact", "edges"],
    triangles: [400, 1600],
    sources: 2,
  });
  assertAlmostEquals(rowOf(table, { mesh: "sphere", solver: "exact" }).order, 2, 0.15);
  assertAlmostEquals(rowOf(table, { mesh: "plane", solver: "edges" }).order, 0, 0.2);
  assertEquals(rowOf(table, { mesh: "plane", solver: "exact" }).order, null);
  assertEquals(charts[1].title, "Convergence on a plane (no error: exact)");
});

Deno.test("directions: a grid's edges are right along its diagonals, and √2 too long across them", async () => {
  const { rows } = await study.directions(shapes.plane({ triangles: 7200 }), { solvers: ["edges"] });
  const at = (direction) => rows.find((row) => row.direction === direction).error;
  for (const direction of [0, 45, 90, 225]) assertAlmostEquals(at(direction), 0, 0.7);
  for (const direction of [135, 315]) assertAlmostEquals(at(direction), 100 * (Math.SQRT2 - 1), 0.2);
});

Deno.test("scaling: memory is counted, and a solver that holds 800 bytes a triangle shows it", async () => {
  const hoarder = {
    name: "hoarder",
    build: ({ corners, positions }) => ({
      hoard: new Float64Array(100 * corners.length / 3),
      count: positions.length / 3,
    }),
    solve: ({ count }) => new Float64Array(count),
  };
  const meshes = [8000, 4000].map((triangles) => () => shapes.egg({ triangles }));
  const { tables: [table], charts } = await study.scaling(meshes, { solvers: [hoarder], sources: 2 });
  for (const { bytes } of table.rows) assertAlmostEquals(bytes, 800, 120);
  assertEquals(
    charts.map(({ figure }) => figure.data[0].x),
    Array(3).fill(table.rows.map((row) => row.triangles).reverse()),
  );
});

Deno.test("the three queues find the same distances", () => {
  const specimen = specimenOf(shapes.vase({ triangles: 3000 })), graph = patchGraph(specimen.patch);
  for (const source of [0, 700, 1400]) {
    const node = specimen.numbers[source], expected = searchWithHeap(graph, node);
    assertEquals(searchWithSlfLll(graph, node), expected);
    m.assertAllClose(solve(graphSolver, specimen.patch, [specimen.source(source)]), expected, 1e-5);
  }
});

Deno.test("claims: six races are run, and on a torus the graphs have the paper's 6N and 18N arcs", async () => {
  const { tables: [races, graphs] } = await study.claims(shapes.torus({ triangles: 800 }), { sources: 2, points: 5 });
  assertEquals(races.rows.length, 6);
  assert(races.rows.every(({ time, against, ratio }) => time > 0 && against > 0 && ratio > 0));
  assertEquals(graphs.rows.map(({ nodes, arcs }) => [nodes, arcs]), [[1, 6], [4, 18]]);
  assert(graphs.rows.every(({ error }) => error > 0.1 && error < 3));
});

Deno.test("the cut for an update halves the mesh, and is undone afterwards", () => {
  const specimen = specimenOf(shapes.sphere({ triangles: 2000 })), { mesh, triangles } = specimen;
  const { vertexCount } = mesh,
    corners = specimen.patch.corners.slice(),
    at = (v) => [...mesh.positions.subarray(3 * v, 3 * v + 3)];
  specimen.whileHalved(9, () => {
    assertGreater(mesh.vertexCount, vertexCount + 40);
    for (let v = vertexCount; v < mesh.vertexCount; v++) {
      assertAlmostEquals(m.arc(at(v), at(specimen.numbers[9])), Math.PI / 2, 0.05);
    }
  });
  assertEquals([mesh.faceCount, specimen.patch.corners], [triangles, corners]);
});

Deno.test("arcs: on a cube each dual arc bends over an edge, and is as long as the way across", () => {
  const scene = arcScene("", specimenOf(m.cube()), "graph"), [across, along] = scene.overlays;
  assertEquals(scene.title, "graph: 8 nodes, 36 arcs");
  assertEquals(across.lines.length + along.lines.length, 36);
  const lengths = across.lines.map(([a, bend, b]) => (m.gap(a, bend) + m.gap(bend, b)).toFixed(4));
  // The other diagonal of a side, two edges in line, or the diagonal of two sides unfolded.
  assertEquals(new Set(lengths), new Set([2 * Math.SQRT2, 4, 2 * Math.sqrt(5)].map((length) => length.toFixed(4))));
});

Deno.test("arcs: from a source they form a tree, and other solvers and large meshes are refused", async () => {
  const disc = shapes.disc({ triangles: 60 }),
    { title, overlays: [across, along] } = arcScene("", specimenOf(disc), "steiner:2", 3);
  assertEquals(across.lines.length + along.lines.length, Number(title.match(/(\d+) nodes/)[1]) - 1);
  assertStringIncludes(String(await study.arcs(disc)), "3 panels");
  await assertRejects(() => study.arcs(disc, { solvers: ["heat"] }), DecoSurfError, "only edges, graph and steiner");
  await assertRejects(() => study.arcs(disc, { solvers: ["steiner:90"] }), DecoSurfError, "too many arcs");
});

Deno.test("errorMap: the colours are the signed error, in percent of the largest distance", async () => {
  const plane = shapes.plane({ triangles: 200 });
  using job = new Job("test", { solvers: ["edges", "exact"], from: [0, 0, 0] }, ["solvers", "from"]);
  const [edges, exact] = await errorScenes(job, plane), { positions, corners } = edges.surface;
  const corner = corners.findIndex((v) => m.gap([...positions.subarray(3 * v, 3 * v + 3)], [-1, 1, 0]) < 1e-9);
  assertAlmostEquals(edges.field.values[corner], 100 * (Math.SQRT2 - 1), 1e-3);
  assertLess(m.most(exact.field.values.map(Math.abs)), 1e-9);
  assertStringIncludes(String(await study.errorMap(plane)), "4 panels");
  await assertRejects(() => study.errorMap(plane, { from: 121 }), DecoSurfError, "from 0 to 120");
});

Deno.test("patterns: each panel is made with its own solver", async () => {
  const areas = [];
  const dot = (design) => {
    const made = design.contour(dist([0, 0, 0]), { at: 0.8 });
    areas.push(m.areas(made)[0]);
    return made;
  };
  assertStringIncludes(
    String(await study.patterns(shapes.plane({ triangles: 3200 }), dot, { solvers: ["exact", "edges"] })),
    "2 panels",
  );
  // Under the edges of a grid with one diagonal, a disc is a hexagon of area (1 + √2) r².
  m.assertAllClose(areas, [0.64 * Math.PI, 0.64 * (1 + Math.SQRT2)], 0.02);
});
