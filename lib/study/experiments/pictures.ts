// Solvers side by side on the mesh itself.
import { solve } from "../../geodesic/solver.ts";
import { SOLVER_NAMES } from "../../geodesic/solvers/mod.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { vectorAt } from "../../base/vector.ts";
import type { Scene } from "../../render/scene.ts";
import { sideBySide, View } from "../../notebook/view.ts";
import { check, FUNCTION, show } from "../../base/check.ts";
import { type Applicable, Pattern } from "../../pattern/pattern.ts";
import { Job } from "../harness/job.ts";
import { chosenSource, specimenOf, type StudyMesh } from "../harness/meshes.ts";
import { type Options, solversOf } from "../harness/options.ts";
import { formatNumber } from "../report/table.ts";
import { Truth } from "../harness/truth.ts";

const MAP_KEYS = ["solvers", "from", "cache"] as const;

/** The error of `edges` would leave no colours for the others, and that of `steiner` looks as that of `graph` does. */
const MAPPED = ["virtual-source", "graph", "heat", "fast-marching"] as const;

/** A panel for each of the job's solvers, whose field is its error in percent of the largest distance. */
export async function errorScenes(job: Job, mesh: StudyMesh): Promise<Scene[]> {
  const solvers = solversOf(job.caller, job.options.solvers ?? MAPPED);
  const specimen = await specimenOf(job, mesh);
  const source = chosenSource(job, specimen);
  const { patch } = specimen;
  const surface = specimen.snapshot();
  const scenes: Scene[] = [];
  await job.step(0, "exact");
  const exact = await new Truth(job, specimen).from(source);
  const largest = exact.reduce((most, value) => value > most && value < Infinity ? value : most, 0);
  const mark = vectorAt(surface.positions, specimen.numbers[source]);
  for (const [i, solver] of solvers.entries()) {
    await job.step((i + 1) / (solvers.length + 1), solver.name);
    const distances = solve(solver, patch, [specimen.source(source)]);
    const values = Float32Array.from(surface.corners, (v) => 100 * (distances[v] - exact[v]) / largest);
    scenes.push({
      surface,
      title: `${solver.name}: ${formatNumber(specimen.errorOf(distances, exact), 2)} %`,
      field: { name: "error (%)", values },
      overlays: [{ kind: "points", points: [mark], color: "#222222" }],
    });
  }
  return scenes;
}

/** How large a panel's errors are, leaving aside the few outliers, which should not set the scale for all. */
function reachOf({ field }: Scene): number {
  const sizes = field!.values.filter(Number.isFinite).map(Math.abs).sort();
  return Number((sizes[Math.floor(0.99 * (sizes.length - 1))] ?? 0).toPrecision(2));
}

/**
 * The error of each solver from one source, as colours on the mesh: red where its distance is too long and blue where
 * too short, in percent of the largest distance. By default it shows virtual-source, graph, heat and fast-marching.
 * @example await study.errorMap(design, { from: [0, 0, 1] });
 */
export async function errorMap(mesh: StudyMesh, options: Options<typeof MAP_KEYS[number]> = {}): Promise<View> {
  using job = new Job("study.errorMap", options, MAP_KEYS);
  const scenes = await errorScenes(job, mesh);
  const reach = Math.max(1e-6, ...scenes.map(reachOf));
  return new View(scenes.map((scene) => () => scene), { colormap: "diverging", range: [-reach, reach], isolines: 0 });
}

/**
 * The same pattern under each solver, side by side. `pattern` is a macro, or any function from design to design.
 * @example await study.patterns(design, (bands) => bands.voronoi(poisson(4)), { solvers: ["graph", "edges"] });
 */
export async function patterns<D extends Pattern & { view(options: { title: string }): View }>(
  design: D,
  pattern: Applicable<D>,
  options: Options<"solvers"> = {},
): Promise<View> {
  using job = new Job("study.patterns", options, ["solvers"]);
  if (!((design as unknown) instanceof Pattern)) {
    throw new DecoSurfError(`${job.caller}: expected a design, and found ${show(design)}. For a file, use load first.`);
  }
  check(job.caller, "the pattern", pattern, FUNCTION);
  const { solvers: choices = SOLVER_NAMES } = options;
  const views: View[] = [];
  for (const [i, { name }] of solversOf(job.caller, choices).entries()) {
    await job.step(i / choices.length, name);
    views.push(design.withSolver(choices[i]).apply(pattern).view({ title: name }));
  }
  return sideBySide(views, { columns: Math.ceil(views.length / Math.ceil(views.length / 4)) });
}
