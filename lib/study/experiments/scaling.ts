// Time and memory against size.
import { plane } from "../../shapes/mod.ts";
import { exactSolver } from "../../geodesic/solvers/exact/front.ts";
import { MemoryError } from "../../base/memory.ts";
import { solve, type Solver } from "../../geodesic/solver.ts";
import { type Figure, scatter } from "../report/figure.ts";
import { Job, machineNote } from "../harness/job.ts";
import { median, timed } from "../harness/measures.ts";
import { bytesInUse } from "../harness/memory.ts";
import { drawSources, specimensOf, type StudyMeshes } from "../harness/meshes.ts";
import { type Options, solversOf } from "../harness/options.ts";
import { Specimen } from "../harness/specimen.ts";
import { Study } from "../report/study.ts";
import { Table } from "../report/table.ts";
import { adjacencyTime, buildTime, warmSolver } from "../harness/timing.ts";
import { affordableSources } from "../harness/truth.ts";

/** One solve, beside its solver's build. Times are in milliseconds. */
export type ScalingRow = {
  /** The mesh's name. */
  mesh: string;
  /** The mesh's size. */
  triangles: number;
  /** The solver's name. */
  solver: string;
  /** The vertex, by its number in the input. */
  source: number;
  /** The time to prepare the mesh, with reordering and adjacency. */
  build: number;
  /** The time to reach the whole mesh. */
  solve: number;
  /** What the solver holds after a solve, besides the mesh, in bytes for each triangle. */
  bytes: number;
};

const KEYS = ["solvers", "sources", "seed"] as const;

const METHOD = "Build includes reordering and adjacency. Solve is the median over the sources. Memory is what the " +
  "solver holds after a solve, besides the mesh, counted after garbage collection.";

/** The bytes that a solver holds after a solve. Nothing else may have been prepared on the specimen. */
async function heldBytes(specimen: Specimen, solver: Solver, source: number): Promise<number> {
  const before = await bytesInUse();
  const patch = specimen.newPatch();
  const held = { patch, distances: solve(solver, patch, [specimen.source(source)]) };
  const after = await bytesInUse();
  // Using it here keeps it from being collected before the count.
  return Math.max(after - before, held.distances.byteLength);
}

async function measure(
  job: Job,
  { name, data }: Specimen,
  solver: Solver,
  adjacency: number,
  done: number,
): Promise<ScalingRow[]> {
  // A copy for each solver lets go of what the last one built.
  const specimen = new Specimen(name, data);
  const { triangles } = specimen;
  const { sources: count = 5, seed } = job.options;
  const most = solver === exactSolver ? Math.ceil(affordableSources(triangles) / 5) : Infinity;
  const sources = drawSources(specimen, Math.min(count, most), seed);
  const rows: ScalingRow[] = [];
  await job.step(done, solver.name);
  const bytes = await heldBytes(specimen, solver, sources[0]) / triangles;
  const build = adjacency + buildTime(specimen, solver);
  warmSolver(specimen, solver, sources[0]);
  for (const source of sources) {
    await job.step(done, solver.name);
    const [, time] = timed(() => solve(solver, specimen.patch, [specimen.source(source)]));
    rows.push({ mesh: name, triangles, solver: solver.name, source, build, solve: time, bytes });
  }
  return rows;
}

/**
 * Each solver's build time, solve time and memory on meshes of different sizes, over 5 sources by default.
 * @example await study.scaling([500, 2000].map((triangles) => shapes.egg({ triangles })), { solvers: ["graph"] });
 */
export async function scaling(
  meshes: StudyMeshes,
  options: Options<typeof KEYS[number]> = {},
): Promise<Study<ScalingRow>> {
  using job = new Job("study.scaling", options, KEYS);
  const solvers = solversOf(job.caller, options.solvers);
  const groups: ScalingRow[][] = [];
  const refusals: string[] = [];
  // Compiled code counts as memory too, so it is made before anything is counted.
  const trial = new Specimen("", plane({ triangles: 5000 }));
  for await (const specimen of specimensOf(job, meshes)) {
    const adjacency = adjacencyTime(specimen);
    for (const [i, solver] of solvers.entries()) {
      try {
        solve(solver, trial.patch, [trial.source(0)]);
        groups.push(await measure(job, specimen, solver, adjacency, i / solvers.length));
      } catch (error) {
        if (!(error instanceof MemoryError)) throw error;
        refusals.push(`On ${specimen.name}, ${error.message}`);
      }
    }
  }

  const summary = groups.map((rows) => {
    const { source: _, ...shared } = rows[0];
    return { ...shared, sources: rows.length, solve: median(rows.map((row) => row.solve)) };
  });
  const table = new Table(
    "Time and memory against size",
    [
      ...["mesh", "triangles", "solver", "sources"].map((key) => ({ key, title: key })),
      { key: "build", title: "build (ms)", digits: 2 },
      { key: "solve", title: "solve (ms)", digits: 2 },
      { key: "bytes", title: "bytes per triangle", digits: 2 },
    ],
    summary,
    [METHOD, ...refusals, job.seedNote, machineNote()],
  );
  const chart = (title: string, axis: string, key: "build" | "solve" | "bytes"): Figure =>
    scatter(
      title,
      "lines+markers",
      { title: "triangles", log: true },
      { title: axis, log: true },
      solvers.map(({ name }) => {
        const own = summary.filter(({ solver }) => solver === name).sort((a, b) => a.triangles - b.triangles);
        return {
          name,
          x: own.map((row) => row.triangles),
          y: own.map((row) => row[key]),
          text: own.map((row) => row.mesh),
        };
      }),
    );
  return new Study(groups.flat(), [table], [
    chart("Solve time against size", "solve (ms)", "solve"),
    chart("Build time against size", "build (ms)", "build"),
    chart("Memory against size", "bytes per triangle", "bytes"),
  ]);
}
