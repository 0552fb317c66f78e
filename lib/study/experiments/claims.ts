// The paper's other claims. Each says that one way is faster than another, so each is a race on the paper's graph.
import { NearestSites } from "../../geodesic/sampling/nearest_sites.ts";
import { buildGraph, type Graph, patchGraph } from "../../geodesic/solvers/graph/graph.ts";
import { graphSolver } from "../../geodesic/solvers/graph/front.ts";
import { wantedUnder } from "../../geodesic/solvers/prepare.ts";
import { farthestPoints } from "../../geodesic/sampling/poisson.ts";
import { type Bounds, Front, solve, type Solver, type Source } from "../../geodesic/solver.ts";
import { SteinerGraph } from "../../geodesic/solvers/steiner.ts";
import { ratioBars } from "../report/figure.ts";
import { Job, machineNote } from "../harness/job.ts";
import {
  mean,
  median,
  timed,
  WORST_COLUMNS,
  WORST_NOTE,
  type WorstError,
  worstError,
  worstOf,
} from "../harness/measures.ts";
import { drawSources, specimensOf, type StudyMeshes } from "../harness/meshes.ts";
import type { Options } from "../harness/options.ts";
import { searchWithHeap, searchWithSlfLll } from "./queues.ts";
import type { Specimen } from "../harness/specimen.ts";
import { Study } from "../report/study.ts";
import { type Cell, Table } from "../report/table.ts";
import { graphUpdateTime, warmSolver, warmUp } from "../harness/timing.ts";
import { affordableSources, Truth } from "../harness/truth.ts";

/** One heat of a race: the milliseconds of the way that is claimed to be faster, and of the way it runs against. */
export interface ClaimRow {
  /** The mesh's name. */
  mesh: string;
  /** The two ways, the one claimed to be faster first. */
  claim: string;
  /** The source vertex, in a race that has one. */
  source: number | null;
  /** The first way's time. */
  time: number;
  /** The second way's time. */
  against: number;
}

const KEYS = ["sources", "exactSources", "seed", "error", "points", "cache", "workers"] as const;

const CLAIMS = {
  heap: "SLF and LLL against a heap",
  ours: "our queue against SLF and LLL",
  poisson: "incremental Poisson against full solves",
  voronoi: "bounded Voronoi against full solves",
  update: "local update against a new graph",
  steiner: "graph against steiner",
};

/** Full solves for every point are slow, so those races have few heats. */
const SAMPLING_HEATS = 3;

/** The graph solver with its locality taken away: every source is solved for over the whole mesh. */
class FullFront extends Front {
  override add(sources: readonly Source[], { ceiling }: Bounds = {}): void {
    // Only the search is widened. Reporting every vertex would charge it for the cells' bookkeeping too.
    const distances = solve(graphSolver, this.patch, sources);
    const wanted = wantedUnder(this.patch, ceiling);
    for (let v = 0; v < distances.length; v++) if (wanted(v, distances[v])) this.lower(v, distances[v]);
  }
}
const fullSolver: Solver = { name: "full", front: (patch) => new FullFront(patch) };

type Enter = (claim: keyof typeof CLAIMS, source: number | null, time: number, against: number) => void;

/** Races the queues and the two graphs, and returns the graphs' sizes and errors. */
async function raceSearches(
  job: Job,
  specimen: Specimen,
  sources: number[],
  enter: Enter,
): Promise<Record<string, Cell>[]> {
  const { patch } = specimen;
  const { vertexCount } = patch;
  const truth = new Truth(job, specimen);
  const graphs: Graph[] = [patchGraph(patch), new SteinerGraph(patch, 1).graph];
  const errors: number[][] = [[], []];
  const checked = job.options.exactSources ?? affordableSources(specimen.triangles);
  const times: number[][] = [[], []];
  const worst: WorstError[][] = [[], []];
  for (const graph of graphs) warmUp(() => searchWithSlfLll(graph, 0));
  warmUp(() => searchWithHeap(graphs[0], 0));
  warmSolver(specimen, graphSolver, sources[0]);
  for (const [i, source] of sources.entries()) {
    await job.step(0.5 * i / sources.length, "queues and graphs");
    const node = specimen.numbers[source];
    const runs = graphs.map((graph) => timed(() => searchWithSlfLll(graph, node)));
    enter("heap", source, runs[0][1], timed(() => searchWithHeap(graphs[0], node))[1]);
    const ours = timed(() => solve(graphSolver, patch, [specimen.source(source)]))[1];
    enter("ours", source, ours, runs[0][1]);
    enter("steiner", source, runs[0][1], runs[1][1]);
    const exact = i < checked ? await truth.from(source, sources.slice(i + 1, checked)) : null;
    runs.forEach(([distances, time], k) => {
      times[k].push(time);
      if (!exact) return;
      errors[k].push(specimen.errorOf(distances.subarray(0, vertexCount), exact, job.options.error));
      worst[k].push(worstError(distances, exact));
    });
  }
  return graphs.map(({ spans }, k) => ({
    mesh: specimen.name,
    solver: ["graph", "steiner"][k],
    nodes: spans.length / 2 / vertexCount,
    // Arcs are stored node by node, in two numbers each, and once from either end.
    arcs: spans[spans.length - 1] / 4 / vertexCount,
    solve: median(times[k]),
    checked: errors[k].length,
    error: errors[k].length > 0 ? mean(errors[k]) : null,
    ...worstOf(worst[k]),
  }));
}

async function raceSampling(job: Job, { patch }: Specimen, heats: number, enter: Enter): Promise<void> {
  const count = job.options.points ?? 100;
  for (let heat = 0; heat < heats; heat++) {
    await job.step(0.5 + 0.4 * heat / heats, "Poisson and Voronoi");
    const sampling = { count, margin: 0, start: heat / heats };
    const [local, full] = [graphSolver, fullSolver].map((solver) =>
      timed(() => farthestPoints(solver, patch, sampling))
    );
    enter("poisson", null, local[1], full[1]);
    const sites = local[0].points.map((point) => [point]);
    const cells = (solver: Solver): number => timed(() => new NearestSites(solver, patch, sites))[1];
    enter("voronoi", null, cells(graphSolver), cells(fullSolver));
  }
}

/**
 * Tests what else the paper claims of its solver, over 20 sources by default: that its queue beats a heap, that
 * sampling and Voronoi cells gain from local solves, that repair beats a new build, and that its graph beats Steiner's.
 * @example await study.claims(shapes.egg({ triangles: 500 }), { sources: 2, points: 10 });
 */
export async function claims(
  meshes: StudyMeshes,
  options: Options<typeof KEYS[number]> = {},
): Promise<Study<ClaimRow>> {
  using job = new Job("study.claims", options, KEYS);
  const rows: ClaimRow[] = [];
  const graphs: Record<string, Cell>[] = [];
  const sizes = new Map<string, number>();
  for await (const specimen of specimensOf(job, meshes)) {
    const { name: mesh } = specimen;
    const sources = drawSources(specimen, options.sources ?? 20, options.seed);
    const enter: Enter = (claim, source, time, against) =>
      rows.push({ mesh, claim: CLAIMS[claim], source, time, against });
    sizes.set(mesh, specimen.triangles);
    graphs.push(...await raceSearches(job, specimen, sources, enter));
    await raceSampling(job, specimen, Math.min(SAMPLING_HEATS, sources.length), enter);
    for (const source of sources) {
      await job.step(0.9, "updates");
      const { patch } = specimen;
      const [, anew] = timed(() => buildGraph(patch, patch.vertexCount, patch.faceCount));
      enter("update", source, graphUpdateTime(specimen, source), anew);
    }
  }

  const labels = Object.values(CLAIMS);
  const summary = [...sizes].flatMap(([mesh, triangles]) =>
    labels.map((claim) => {
      const heats = rows.filter((row) => row.mesh === mesh && row.claim === claim);
      const [time, against] = (["time", "against"] as const).map((key) => median(heats.map((heat) => heat[key])));
      return { mesh, triangles, claim, time, against, ratio: median(heats.map((heat) => heat.against / heat.time)) };
    })
  );
  const notes = [job.seedNote, machineNote()];
  const races = new Table(
    "The paper's other claims",
    [
      ...["mesh", "triangles", "claim"].map((key) => ({ key, title: key })),
      { key: "time", title: "time (ms)", digits: 2 },
      { key: "against", title: "against (ms)", digits: 2 },
      { key: "ratio", title: "times as fast", digits: 2 },
    ],
    summary,
    [
      `The two ways take turns, and times and ratios are medians over up to ${options.sources ?? 20} sources, or ` +
      `${SAMPLING_HEATS} samplings of ${options.points ?? 100} points. All run on the paper's graph.`,
      ...notes,
    ],
  );
  const steiner = new Table(
    "The paper's graph and Steiner's",
    [
      ...["mesh", "solver"].map((key) => ({ key, title: key })),
      ...["nodes", "arcs"].map((key) => ({ key, title: `${key} per vertex`, decimals: 1 })),
      { key: "solve", title: "solve (ms)", digits: 2 },
      { key: "checked", title: "sources checked" },
      { key: "error", title: job.errorTitle, digits: 2 },
      ...WORST_COLUMNS,
    ],
    graphs,
    [
      "Both are searched with SLF and LLL, and Steiner's has one point on each edge.",
      job.errorNote,
      WORST_NOTE,
      ...notes,
    ],
  );
  const series = [...sizes.keys()].map((mesh): [string, number[]] => [
    mesh,
    summary.filter((row) => row.mesh === mesh).map(({ ratio }) => ratio),
  ]);
  return new Study(rows, [races, steiner], [ratioBars("The paper's other claims", "times as fast", labels, series)]);
}
