// The engine against the paper's solver in C++.
import { vase } from "../../shapes/mod.ts";
import { graphSolver } from "../../geodesic/solvers/graph/front.ts";
import { virtualSource } from "../../geodesic/solvers/virtual_source/front.ts";
import type { CleanMesh } from "../../mesh/data.ts";
import { Baseline } from "../harness/baseline.ts";
import { type Figure, scatter } from "../report/figure.ts";
import { Job, machineNote } from "../harness/job.ts";
import { median } from "../harness/measures.ts";
import { specimensOf, type StudyMeshes } from "../harness/meshes.ts";
import type { Options } from "../harness/options.ts";
import { Study } from "../report/study.ts";
import { formatNumber, Table } from "../report/table.ts";
import { SOURCES, Trial } from "../harness/trial.ts";

/** One task in one round. */
export type SpeedRow = {
  /** The mesh's name. */
  mesh: string;
  /** Its size. */
  triangles: number;
  /** From 0. */
  round: number;
  /** What was timed. */
  task: string;
  /** Its time. */
  milliseconds: number;
  /** That over the baseline's build or solve in the same round; null where there is no g++. */
  ratio: number | null;
};

const KEYS = ["rounds", "points"] as const;
const TASKS = ["build", "graph solve", "default solve", "contour", "graph update", "Poisson and Voronoi"];

/** The times of `TASKS`. Each round has other sources, so that three rounds see all of the baseline's. */
async function timeTasks(job: Job, trial: Trial, round: number, points: number): Promise<number[]> {
  const sources = [0, 1, 2, 3, 4].map((i) => (4 * round + i) % SOURCES);
  const times: number[] = [];
  const tasks = [
    () => trial.build(),
    () => median(sources.map((i) => trial.solve(graphSolver, i))),
    () => median(sources.map((i) => trial.solve(virtualSource, i))),
    () => median(sources.slice(0, 3).map((i) => trial.contour(i))),
    () => trial.update(sources[0]),
    () => trial.cells(points),
  ];
  for (const [i, task] of tasks.entries()) {
    await job.note(TASKS[i]);
    times.push(task());
  }
  return times;
}

async function measure(
  job: Job,
  mesh: string,
  data: CleanMesh,
  baseline: Baseline | null,
): Promise<[SpeedRow[], number]> {
  const { rounds = 3, points = 1000 } = job.options;
  const trial = new Trial(data);
  const rows: SpeedRow[] = [];
  await baseline?.use(data);
  for (let round = 0; round < rounds; round++) {
    await job.step(round / rounds, "the baseline");
    const native = await baseline?.time();
    const shared = { mesh, triangles: data.corners.length / 3, round };
    for (const [i, milliseconds] of (await timeTasks(job, trial, round, points)).entries()) {
      const yardstick = i === 0 ? native?.buildMs : native?.solveMs;
      rows.push({ ...shared, task: TASKS[i], milliseconds, ratio: yardstick ? milliseconds / yardstick : null });
    }
    if (!native) continue;
    rows.push({ ...shared, task: "C++ build", milliseconds: native.buildMs, ratio: null });
    rows.push({ ...shared, task: "C++ solve", milliseconds: native.solveMs, ratio: null });
  }
  return [rows, await trial.bytesPerTriangle()];
}

/** The median, and then the least and the greatest. */
function withSpread(values: number[]): string {
  const [middle, least, most] = [median(values), Math.min(...values), Math.max(...values)].map((x) =>
    formatNumber(x, 2)
  );
  return values.length > 1 ? `${middle} (${least}–${most})` : middle;
}

type Summary = (rows: SpeedRow[]) => number | string | null;

/** A row for each task, and a column for each mesh. */
function tableOf(title: string, rows: SpeedRow[], summary: Summary, bytes: number[], notes: string[]): Table {
  const meshes = [...Map.groupBy(rows, ({ mesh }) => mesh)];
  const line = (task: string, cell: (own: SpeedRow[], i: number) => ReturnType<Summary>) => ({
    task,
    ...Object.fromEntries(meshes.map(([, own], i) => [i, cell(own, i)])),
  });
  const tasks = [...new Set(rows.map(({ task }) => task))];
  return new Table(title, [{ key: "task", title: "" }, ...meshes.map(([title], i) => ({ key: `${i}`, title }))], [
    line("triangles", (own) => own[0].triangles),
    ...tasks.map((task) => line(task, (own) => summary(own.filter((row) => row.task === task)))),
    line("bytes per triangle", (_, i) => bytes[i]),
  ], notes);
}

function chartOf(title: string, axis: string, rows: SpeedRow[], value: (row: SpeedRow) => number): Figure {
  const series = [...Map.groupBy(rows.toSorted((a, b) => a.triangles - b.triangles), ({ task }) => task)];
  const lines = series.map(([name, own]) => {
    const points = [...Map.groupBy(own, ({ mesh }) => mesh).values()];
    const x = points.map(([row]) => row.triangles);
    const text = points.map(([row]) => row.mesh);
    return { name, x, y: points.map((rounds) => median(rounds.map(value))), text };
  });
  return scatter(title, "lines+markers", { title: "triangles", log: true }, { title: axis, log: true }, lines);
}

/**
 * Times building, solving, a contour, a graph's repair and Voronoi cells, in turns with the paper's solver in C++.
 * That is compiled with g++, and left out where there is none.
 * @example await study.speed(design, { rounds: 1, points: 10 });
 */
export async function speed(meshes: StudyMeshes, options: Options<typeof KEYS[number]> = {}): Promise<Study<SpeedRow>> {
  using job = new Job("study.speed", options, KEYS);
  using baseline = await Baseline.compile();
  const { rounds = 3, points = 1000 } = options;
  const rows: SpeedRow[] = [];
  const bytes: number[] = [];
  // Compiling the engine is no part of its times, and V8 takes a few runs over it.
  const small = new Trial(vase({ triangles: 50_000 }));
  for (let round = 0; round < 3; round++) await timeTasks(job, small, round, Math.min(points, 500));
  for await (const { name, data } of specimensOf(job, meshes)) {
    const [own, held] = await measure(job, name, data, baseline);
    rows.push(...own);
    bytes.push(held);
  }
  const notes = [
    `Medians of ${rounds} rounds, in each of which the baseline runs and then the engine, with nothing cached. ` +
    "The contour halves the largest distance from a vertex, and the graph is updated after it. " +
    `There are ${points} Poisson points. Bytes are all that a design holds after the contour.`,
    baseline
      ? "The baseline is the paper's solver in C++, compiled with g++ -O3 -march=native."
      : "There is no g++ here, so the baseline is left out.",
    machineNote(),
  ];
  const compared = rows.filter(({ ratio }) => ratio !== null);
  const ratios: Summary = (own) => own.length > 0 ? withSpread(own.map(({ ratio }) => ratio!)) : null;
  const tables = [tableOf("Milliseconds", rows, (own) => median(own.map((row) => row.milliseconds)), bytes, notes)];
  const title = "Time over the C++ solve's, and build over its build";
  if (compared.length > 0) tables.unshift(tableOf(`${title} (least–most)`, compared, ratios, bytes, notes));
  return new Study(rows, tables, [
    chartOf("Time for each triangle", "nanoseconds", rows, (row) => 1e6 * row.milliseconds / row.triangles),
    chartOf(title, "ratio", compared, (row) => row.ratio!),
  ]);
}
