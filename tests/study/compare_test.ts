import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertNotEquals,
  assertRejects,
  assertStringIncludes,
} from "@std/assert";
import { join } from "node:path";
import { DecoSurfError, dist, shapes, study, vertex } from "../../mod.ts";
import relax from "../geodesic/solvers/own_solver.ts";
import { designOf, errorOf, roughSheet } from "../geodesic/surfaces.ts";
import * as m from "../pattern/measures.ts";

const flat = roughSheet(10, 1, 0.2), egg = shapes.egg({ triangles: 600 });
const column = (rows, key) => rows.map((row) => row[key]);

Deno.test("compare: each row's error is that of a design's own distances against the straight line", async () => {
  const { rows, tables: [table] } = await study.compare({ flat }, { sources: 3 }), design = designOf(flat);
  assertEquals(rows.length, 21);
  for (const { solver, source, error, solve } of rows) {
    const found = design.withSolver(solver).measure(dist(vertex(source))).atVertices();
    assertAlmostEquals(
      error,
      errorOf(found, flat.positions.map((p) => m.gap(p, flat.positions[source]))),
      1e-4,
      solver,
    );
    assertGreater(solve, 0);
  }
  for (const { solver, error, build, update, by } of table.rows) {
    assertAlmostEquals(error, m.sum(column(rows.filter((row) => row.solver === solver), "error")) / 3);
    assert(build > 0 && update > 0);
    assertEquals(by, solver === "graph" ? "repair" : "new build");
  }
});

Deno.test("compare: sources follow the seed, are 100 by default, and are the same for a design as for its mesh", async () => {
  const sourcesOf = async (mesh, options) =>
    (await study.compare(mesh, { solvers: ["edges"], ...options })).rows.map((
      { source, error },
    ) => [source, error.toFixed(6)]);
  const all = await sourcesOf(flat, {});
  assertEquals(new Set(column(all, 0)).size, 100);
  assertEquals(await sourcesOf(() => designOf(flat), { sources: 4 }), all.slice(0, 4));
  assertNotEquals(await sourcesOf(flat, { sources: 4, seed: 2 }), all.slice(0, 4));
});

Deno.test("compare: it says how many sources were checked, and marks the paper's rows as the paper's", async () => {
  const { tables: [ours, beside] } = await study.compare(egg, {
    solvers: ["graph", "exact"],
    sources: 5,
    exactSources: 2,
  });
  assertEquals(ours.rows.map(({ timed, checked }) => [timed, checked]), [[5, 2], [2, 2]]);
  assertEquals(column(beside.rows, "from"), ["this run", ...Array(7).fill("the paper")]);
  assertEquals([beside.rows[0]["graph solve"], beside.rows[0]["heat solve"]], [ours.rows[0].solve, null]);
  // The paper prints 24x and 4.5x for its kitten.
  m.assertAllClose([beside.rows[1]["build ratio"], beside.rows[1]["solve ratio"]], [24, 4.5], 0.02);
  for (const word of ["seed 1", `Deno ${Deno.version.deno}`, "root mean square", "cores"]) {
    for (const form of ["csv", "markdown", "latex", "html", "toString"]) assertStringIncludes(ours[form](), word);
  }
});

Deno.test("compare: other measures of error, for a solver that is 10 % too long", async () => {
  const straight = {
    name: "straight",
    build: ({ positions }) => m.range(positions.length / 3).map((v) => [...positions.subarray(3 * v, 3 * v + 3)]),
    solve: (points, [{ vertex }]) => points.map((point) => 1.1 * m.gap(point, points[vertex])),
  };
  const first = async (error) => (await study.compare(flat, { solvers: [straight], sources: 1, error })).rows[0];
  for (const name of ["mean-relative", "max"]) assertAlmostEquals((await first(name)).error, 10, 1e-6);
  const { source, error } = await first((found, exact) => found[7] - exact[7]);
  assertAlmostEquals(error, 0.1 * m.gap(flat.positions[7], flat.positions[source]));
});

Deno.test("compare: a user's update is told of a cut that halves the mesh, and a solver too large is left out", async () => {
  const calls = [];
  const update = (old, mesh, changed) => {
    const touched = new Set(changed),
      same = (face) => [0, 1, 2].every((k) => old.corners[3 * face + k] === mesh.corners[3 * face + k]);
    assert(m.range(mesh.corners.length / 3).every((face) => touched.has(face) || same(face)));
    calls.push([(mesh.corners.length - old.corners.length) / 3, changed.length]);
    return mesh;
  };
  const solvers = [{ ...relax, update }, "steiner:9000"],
    { tables: [table] } = await study.compare(egg, { solvers, sources: 2 });
  assertEquals(calls.length, 2);
  for (const [added, changed] of calls) assert(added > 40 && changed > added && changed < egg.triangles / 2);
  assertEquals(table.rows.map(({ solver, by }) => [solver, by]), [["relax", "repair"]]);
  assertStringIncludes(table.notes.join(), 'solver "steiner:9000" needs about');
});

Deno.test("compare: vertices that cannot be reached do not count", async () => {
  const positions = [...flat.positions, [20, 0, 0], [21, 0, 0], [20, 1, 0]],
    triangles = [...flat.triangles, [121, 122, 123]];
  const { rows } = await study.compare({ positions, triangles }, { solvers: ["graph", "heat"], sources: 3 });
  assert(rows.every(({ error }) => error > 0 && error < 10));
});

Deno.test("workers find the same exact distances as this thread, and are idle while solves are timed", async () => {
  const mesh = roughSheet(12, 5, 0.2, 0.5), notes = [], truths = [];
  const error = (_, exact) => truths.push(exact);
  const { rows } = await study.compare(mesh, {
    solvers: ["edges"],
    sources: 5,
    workers: 2,
    error,
    onProgress: (_, note) => notes.push(note),
  });
  const design = designOf(mesh).withSolver("exact");
  rows.forEach(({ source }, i) => m.assertAllClose(truths[i], design.measure(dist(vertex(source))).atVertices(), 1e-9));
  const last = notes.findLastIndex((note) => note.includes("from 2 workers"));
  assert(last >= 0 && last < notes.indexOf("mesh: source 2 of 5"));
});

Deno.test("exact distances are read from the cache, and a file cut short is made again", async () => {
  const cache = await Deno.makeTempDir(), mesh = roughSheet(6, 6, 0.2);
  try {
    const run = async () =>
      (await study.compare(mesh, { solvers: ["edges"], sources: 1, cache, error: (_, exact) => m.most(exact) })).rows[0]
        .error;
    const furthest = await run(),
      path = join(cache, [...Deno.readDirSync(cache)][0].name),
      whole = Deno.readFileSync(path);
    Deno.writeFileSync(path, whole.subarray(0, 20));
    assertEquals([await run(), Deno.readFileSync(path)], [furthest, whole]);
    Deno.writeFileSync(path, new Uint8Array(new Float64Array(49).fill(77).buffer));
    assertEquals(await run(), 77);
  } finally {
    await Deno.remove(cache, { recursive: true });
  }
});

Deno.test("a study reports rising progress, and stops when told to, even while workers solve", async () => {
  for (const when of ["source 3", "workers"]) {
    const controller = new AbortController(), shares = [];
    const onProgress = (share, note) => {
      assert(!controller.signal.aborted, "no step follows the interruption");
      shares.push(share);
      if (note.includes(when)) controller.abort(new Error("enough"));
    };
    const options = {
      solvers: ["edges"],
      sources: 4,
      seed: when.length,
      workers: when === "workers" ? 2 : 0,
      signal: controller.signal,
      onProgress,
    };
    await assertRejects(() => study.compare([egg, flat], options), Error, "enough");
    assertEquals(shares, shares.toSorted((a, b) => a - b));
  }
});

Deno.test("slips are refused by name, before any work", async () => {
  const onProgress = () => assert(false, "no work should begin");
  for (
    const [meshes, options, message] of [
      [egg, { solver: "graph" }, 'no option "solver"'],
      [egg, { solvers: ["hot"] }, 'no solver "hot"'],
      [egg, { solvers: ["steiner", "steiner:1"] }, 'two solvers are named "steiner"'],
      [egg, { sources: 0 }, "sources must be"],
      [egg, { error: "mean" }, '"mean-relative"'],
      [[], {}, "expected meshes"],
      [{ scan: Promise.resolve(egg) }, {}, "scan: a promise"],
      [[egg, "no-such-file.ply"], {}, "no-such-file.ply"],
    ]
  ) await assertRejects(() => study.compare(meshes, { ...options, onProgress }), DecoSurfError, message);
});

Deno.test("compare: the worst errors are the least and the greatest, weighed against a quarter of the way", async () => {
  const mesh = roughSheet(8, 1, 0.2);
  const chordFrom = (positions, from) => {
    const at = (v) => [...positions.subarray(3 * v, 3 * v + 3)];
    return m.range(positions.length / 3).map((v) => m.gap(at(v), at(from)));
  };
  // It is 10 % too short at the furthest vertex, and too long by a fiftieth of that way at the source.
  const skewed = {
    name: "skewed",
    build: ({ positions }) => positions,
    solve(positions, [{ vertex }]) {
      const chords = chordFrom(positions, vertex);
      const far = m.most(chords);
      return chords.map((chord) => chord === far ? 0.9 * far : chord || far / 50);
    },
  };
  const { rows, tables: [table] } = await study.compare(mesh, { solvers: [skewed], sources: 3, exactSources: 2 });
  for (const row of [rows[0], rows[1], table.rows[0]]) m.assertAllClose([-row.worstLow, row.worstHigh], [10, 8], 1e-4);
  assertEquals([rows[2].worstLow, rows[2].worstHigh], [null, null]);
});
