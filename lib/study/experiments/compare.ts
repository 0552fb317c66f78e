// The paper's comparison: build, solve, error and update for each mesh and solver.
import { exactSolver } from "../../geodesic/solvers/exact/front.ts";
import { graphSolver } from "../../geodesic/solvers/graph/front.ts";
import { MemoryError } from "../../base/memory.ts";
import { solve, type Solver } from "../../geodesic/solver.ts";
import { type Figure, scatter } from "../report/figure.ts";
import { Job, machineNote } from "../harness/job.ts";
import { mean, median, timed, UNCHECKED, WORST_COLUMNS, WORST_NOTE, worstError, worstOf } from "../harness/measures.ts";
import { drawSources, specimensOf, type StudyMeshes } from "../harness/meshes.ts";
import { type Options, solversOf } from "../harness/options.ts";
import { numbered } from "../report/numbered.ts";
import { besidePaper } from "../report/paper.ts";
import type { Specimen } from "../harness/specimen.ts";
import { Study } from "../report/study.ts";
import { type Cell, Table } from "../report/table.ts";
import { adjacencyTime, buildTime, customUpdateTime, graphUpdateTime, warmSolver } from "../harness/timing.ts";
import { affordableSources, Truth } from "../harness/truth.ts";

/** One solver from one source. Times are in milliseconds, and null stands for what was not measured. */
export interface ComparisonRow {
  /** The mesh's name. */
  mesh: string;
  /** The mesh's size. */
  triangles: number;
  /** The solver's name. */
  solver: string;
  /** The vertex, by its number in the input. */
  source: number;
  /** The time to reach the whole mesh. */
  solve: number | null;
  /** By the study's measure of error. */
  error: number | null;
  /** The least of (distance − exact) / max(exact, a quarter of the largest exact distance), in percent. */
  worstLow: number | null;
  /** The greatest of the same. */
  worstHigh: number | null;
  /** The repair after a cut round this source, for a solver that has one. */
  update: number | null;
}

const KEYS = ["solvers", "sources", "exactSources", "seed", "error", "cache", "workers"] as const;

/** A custom solver is built anew for each cut, so it gets few. */
const CUSTOM_CUTS = 5;

const METHOD = "Build includes reordering and adjacency. Solve is the median over the sources timed, and error the " +
  "mean over those checked against the exact solver. Update follows a cut that halves the mesh: the median of a " +
  "local repair, or the solver's own part of a new build.";

/** The time that each solver takes to build. One that would not fit in memory is left out, with a note. */
async function buildAll(
  job: Job,
  specimen: Specimen,
  solvers: Solver[],
  notes: string[],
): Promise<Map<Solver, number>> {
  const builds = new Map<Solver, number>();
  for (const solver of solvers) {
    await job.step(0, `building ${solver.name}`);
    try {
      builds.set(solver, buildTime(specimen, solver));
    } catch (error) {
      if (!(error instanceof MemoryError)) throw error;
      notes.push(`On ${specimen.name}, ${error.message}`);
    }
  }
  return builds;
}

/** The solvers take turns at each source, so that a change in the machine's load falls on all alike. */
async function solveAll(job: Job, specimen: Specimen, solvers: Solver[], checked: number): Promise<ComparisonRow[]> {
  const { sources: count = 100, seed, error: measure } = job.options;
  const rows: ComparisonRow[] = [];
  const sources = drawSources(specimen, count, seed);
  const truth = new Truth(job, specimen);
  const timedExactly = solvers.includes(exactSolver) ? Math.ceil(affordableSources(specimen.triangles) / 10) : 0;
  const exactFrom = async (i: number): Promise<[Float64Array, number | null]> =>
    i < timedExactly ? truth.timed(sources[i]) : [await truth.from(sources[i], sources.slice(i + 1, checked)), null];
  for (const solver of solvers) warmSolver(specimen, solver, sources[0]);
  for (const [i, source] of sources.entries()) {
    await job.step(0.9 * i / sources.length, `source ${i + 1} of ${sources.length}`);
    const exact = i < checked ? await exactFrom(i) : undefined;
    for (const solver of solvers) {
      const solved = solver === exactSolver
        ? exact
        : timed(() => solve(solver, specimen.patch, [specimen.source(source)]));
      if (!solved) continue;
      const error = exact ? specimen.errorOf(solved[0], exact[0], measure) : null;
      const { name: mesh, triangles } = specimen;
      const worst = exact ? worstError(solved[0], exact[0]) : UNCHECKED;
      rows.push({ mesh, triangles, solver: solver.name, source, solve: solved[1], error, ...worst, update: null });
    }
  }
  return rows;
}

async function updateAll(job: Job, specimen: Specimen, solvers: Solver[], rows: ComparisonRow[]): Promise<void> {
  for (const solver of solvers) {
    const own = rows.filter((row) => row.solver === solver.name);
    const custom = job.options.solvers?.find((choice) => typeof choice === "object" && choice.name === solver.name);
    const updates = typeof custom === "object" && custom.update;
    for (const row of updates ? own.slice(0, CUSTOM_CUTS) : solver === graphSolver ? own : []) {
      await job.step(0.9, `updating ${solver.name}`);
      row.update = updates ? customUpdateTime(specimen, custom, row.source) : graphUpdateTime(specimen, row.source);
    }
  }
}

function summarise(rows: ComparisonRow[], adjacency: number, build: number): Record<string, Cell> {
  const [solves, errors, updates] = (["solve", "error", "update"] as const)
    .map((key) => rows.map((row) => row[key]).filter((value) => value !== null));
  const { mesh, triangles, solver } = rows[0];
  return {
    mesh,
    triangles,
    solver,
    timed: solves.length,
    checked: errors.length,
    build: adjacency + build,
    solve: median(solves),
    error: errors.length > 0 ? mean(errors) : null,
    ...worstOf(rows),
    update: updates.length > 0 ? median(updates) : build,
    by: updates.length > 0 ? "repair" : "new build",
  };
}

/** A point for each mesh and solver. Several meshes are numbered, and share the axis by their time for a million triangles. */
function errorAgainstTime(summary: Table["rows"], errorTitle: string): Figure {
  const several = summary.some(({ mesh }) => mesh !== summary[0].mesh);
  const time = (row: Table["rows"][number]): number => Number(row.solve) * (several ? 1e6 / Number(row.triangles) : 1);
  const plotted = summary.filter(({ error }) => Number(error) > 0 && Number(error) < Infinity);
  const series = [...Map.groupBy(plotted, ({ solver }) => String(solver))].map(([name, own]) => ({
    name,
    x: own.map(time),
    y: own.map(({ error }) => Number(error)),
    text: own.map(({ mesh }) => String(mesh)),
  }));
  // No error has no place on a logarithmic axis, so the exact solver is a line at its time.
  const exact = summary.filter(({ solver }) => solver === exactSolver.name).map(time);
  const mark = exact.length > 0 ? { at: median(exact), label: "exact" } : undefined;
  const x = { title: several ? "solve (ms per million triangles)" : "solve (ms)", log: true, mark };
  const figure = scatter("Error against time", "markers", x, { title: errorTitle, log: true }, series);
  return several ? numbered(figure, [...new Set(summary.map(({ mesh }) => String(mesh)))]) : figure;
}

/**
 * The paper's comparison on your meshes: the build, solve and update times and the mean and worst error of each solver, over 100
 * sources by default. The second table has the paper's published rows, and the chart shows error against time.
 *
 * ```ts
 * import { shapes, study } from "@decosurf/decosurf";
 *
 * const result = await study.compare({ egg: shapes.egg({ triangles: 2000 }) }, { sources: 5 });
 * console.log(result.tables[0].markdown());
 * ```
 */
export async function compare(
  meshes: StudyMeshes,
  options: Options<typeof KEYS[number]> = {},
): Promise<Study<ComparisonRow>> {
  using job = new Job("study.compare", options, KEYS);
  const chosen = solversOf(job.caller, options.solvers);
  const summary: Record<string, Cell>[] = [];
  const refusals: string[] = [];
  let rows: ComparisonRow[] = [];
  for await (const specimen of specimensOf(job, meshes)) {
    const wanted = options.exactSources ?? affordableSources(specimen.triangles);
    const adjacency = adjacencyTime(specimen);
    const needed = new Set(wanted > 0 ? [...chosen, exactSolver] : chosen.filter((solver) => solver !== exactSolver));
    const builds = await buildAll(job, specimen, [...needed], refusals);
    const solvers = chosen.filter((s) => builds.has(s));
    const found = await solveAll(job, specimen, solvers, builds.has(exactSolver) ? wanted : 0);
    await updateAll(job, specimen, solvers, found);
    for (const solver of solvers) {
      summary.push(summarise(found.filter((row) => row.solver === solver.name), adjacency, builds.get(solver)!));
    }
    rows = rows.concat(found);
  }

  const notes = [job.errorNote, job.seedNote, machineNote()];
  const table = new Table(
    "Geodesic solvers compared",
    [
      ...["mesh", "triangles", "solver"].map((key) => ({ key, title: key })),
      ...["timed", "checked"].map((key) => ({ key, title: `sources ${key}` })),
      { key: "build", title: "build (ms)", digits: 2 },
      { key: "solve", title: "solve (ms)", digits: 2 },
      { key: "error", title: job.errorTitle, digits: 2 },
      ...WORST_COLUMNS,
      { key: "update", title: "update (ms)", digits: 2 },
      { key: "by", title: "update by" },
    ],
    summary,
    [METHOD, WORST_NOTE, ...refusals, ...notes],
  );
  return new Study(rows, [table, besidePaper(summary, notes)], [errorAgainstTime(summary, job.errorTitle)]);
}
