// Error under refinement, on the two surfaces whose distances have a closed form.
import { draw } from "../../base/random.ts";
import { angleBetween, distance, type Vec3, vectorAt } from "../../base/vector.ts";
import { solve, type Solver } from "../../geodesic/solver.ts";
import { plane, sphere } from "../../shapes/mod.ts";
import { Job, machineNote } from "../harness/job.ts";
import { logSlope, mean, WORST_COLUMNS, WORST_NOTE, worstError, worstOf } from "../harness/measures.ts";
import { nearestVertex } from "../harness/meshes.ts";
import { type Options, solversOf } from "../harness/options.ts";
import { Specimen } from "../harness/specimen.ts";
import { scatter, type Series } from "../report/figure.ts";
import { Study } from "../report/study.ts";
import { formatNumber, Table } from "../report/table.ts";

/** The error of one solver from one source at one size. */
export interface ConvergenceRow {
  /** The mesh's name. */
  mesh: "sphere" | "plane";
  /** The mesh's size. */
  triangles: number;
  /** The solver's name. */
  solver: string;
  /** The vertex, by its number in the input. */
  source: number;
  /** By the study's measure of error. */
  error: number;
  /** The least of (distance − exact) / max(exact, a quarter of the largest exact distance), in percent. */
  worstLow: number;
  /** The greatest of the same. */
  worstHigh: number;
}

const KEYS = ["solvers", "triangles", "sources", "seed", "error"] as const;

/** Each surface, its distance, and a point of it for two numbers from -1 to 1, spread evenly by area. */
const SURFACES = [{
  name: "sphere",
  make: sphere,
  between: angleBetween,
  place: (u: number, v: number): Vec3 => {
    const radius = Math.sqrt(1 - v * v);
    return [radius * Math.cos(Math.PI * u), v, radius * Math.sin(Math.PI * u)];
  },
}, { name: "plane", make: plane, between: distance, place: (u: number, v: number): Vec3 => [u, v, 0] }] as const;

/** An error below this is the rounding of single-precision lengths. It has no order, and would squash a chart. */
const ROUNDING = 1e-4;

const METHOD = "The columns count triangles. Errors are against the great circle and the straight line, so on the " +
  "sphere they include the polyhedron's own. The plane is a regular grid. Order is the power of the edge length " +
  "with which the error falls: near 0, refinement does not help.";

const SOURCES = 5;

/** One solver's mean error on one surface, against the triangles. */
interface Curve extends Series {
  mesh: string;
}

/** The errors on one surface at one size. Each size has its sources at the same places. */
async function measure(
  job: Job,
  surface: typeof SURFACES[number],
  size: number,
  solvers: Solver[],
): Promise<ConvergenceRow[]> {
  const { name: mesh, make, between, place } = surface;
  const { sources = SOURCES, seed = 1 } = job.options;
  const specimen = new Specimen(mesh, make({ triangles: size }));
  const { triangles, data: { positions } } = specimen;
  const rows: ConvergenceRow[] = [];
  for (let i = 0; i < sources; i++) {
    const source = nearestVertex(specimen, place(2 * draw(seed, i, 0) - 1, 2 * draw(seed, i, 1) - 1));
    const truth = new Float64Array(specimen.numbers.length);
    const start = vectorAt(positions, source);
    specimen.numbers.forEach((number, vertex) => truth[number] = between(start, vectorAt(positions, vertex)));
    for (const solver of solvers) {
      await job.step(i / sources, solver.name);
      const distances = solve(solver, specimen.patch, [specimen.source(source)]);
      const error = specimen.errorOf(distances, truth, job.options.error);
      rows.push({ mesh, triangles, solver: solver.name, source, error, ...worstError(distances, truth) });
    }
  }
  return rows;
}

/**
 * How each solver's error falls as a sphere and a plane get more triangles, over 5 sources by default.
 * @example await study.convergence({ triangles: [200, 800], sources: 1 });
 */
export async function convergence(options: Options<typeof KEYS[number]> = {}): Promise<Study<ConvergenceRow>> {
  using job = new Job("study.convergence", options, KEYS);
  const { sources = SOURCES } = options;
  const solvers = solversOf(job.caller, options.solvers);
  const rows: ConvergenceRow[] = [];
  const sizes = [...new Set(options.triangles ?? [500, 2000, 8000, 32_000])].sort((a, b) => a - b);
  const curves: Curve[] = [];
  for (const [s, surface] of SURFACES.entries()) {
    const own = solvers.map(({ name }): Curve => ({ mesh: surface.name, name, x: [], y: [] }));
    for (const [t, size] of sizes.entries()) {
      job.begin(`${surface.name} of ${formatNumber(size)}`, s * sizes.length + t, SURFACES.length * sizes.length);
      const found = await measure(job, surface, size, solvers);
      for (const { name, x, y } of own) {
        x.push(found[0].triangles);
        y.push(mean(found.filter(({ solver }) => solver === name).map(({ error }) => error)));
      }
      for (const row of found) rows.push(row);
    }
    curves.push(...own);
  }

  const summary = curves.map(({ mesh, name, x, y }) => ({
    mesh,
    solver: name,
    ...Object.fromEntries(sizes.map((size, i) => [size, y[i]])),
    order: Math.min(...y) > ROUNDING ? -2 * logSlope(x, y) : null,
    ...worstOf(rows.filter((row) => row.mesh === mesh && row.solver === name && row.triangles === x.at(-1))),
  }));
  const table = new Table(
    `Convergence: ${job.errorTitle} by size`,
    [
      ...["mesh", "solver"].map((key) => ({ key, title: key })),
      ...sizes.map((size) => ({ key: String(size), title: formatNumber(size), digits: 2 })),
      { key: "order", title: "order", decimals: 1 },
      ...WORST_COLUMNS,
    ],
    summary,
    [
      METHOD,
      job.errorNote,
      `It is the mean over ${sources} sources.`,
      `${WORST_NOTE} They are for the largest size.`,
      job.seedNote,
      machineNote(),
    ],
  );
  const axes = [{ title: "triangles", log: true }, { title: job.errorTitle, log: true }] as const;
  return new Study(
    rows,
    [table],
    SURFACES.map(({ name }) => {
      const own = curves.filter(({ mesh }) => mesh === name);
      const right = own.filter(({ y }) => Math.max(...y) <= ROUNDING);
      const series = own.filter((curve) => !right.includes(curve)).map(({ name, x, y }) => ({ name, x, y }));
      const aside = right.length > 0 ? ` (no error: ${right.map((curve) => curve.name).join(", ")})` : "";
      return scatter(`Convergence on a ${name}${aside}`, "lines+markers", ...axes, series);
    }),
  );
}
