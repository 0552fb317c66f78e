// Error under refinement, on the two surfaces whose distances have a closed form.
import { plane, sphere } from "../../data/shapes/mod.ts";
import { solve } from "../geodesic/solver.ts";
import type { Vec3 } from "../mesh/data.ts";
import { angleBetween, distance, vectorAt } from "../mesh/vector.ts";
import { draw } from "../pattern/random.ts";
import { scatter } from "./figure.ts";
import { Job, machineNote } from "./job.ts";
import { logSlope, mean } from "./measures.ts";
import { nearestVertex } from "./meshes.ts";
import { type Options, solversOf } from "./options.ts";
import { Specimen } from "./specimen.ts";
import { Study } from "./study.ts";
import { formatNumber, Table } from "./table.ts";

/** The error of one solver from one source at one size. */
export interface ConvergenceRow {
  mesh: "sphere" | "plane";
  triangles: number;
  solver: string;
  source: number;
  error: number;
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

/** An error below this is rounding, which has no order and no place on a logarithmic axis. */
const ROUNDING = 1e-8;

const METHOD = "The columns count triangles. Errors are against the great circle and the straight line, so on the " +
  "sphere they include the polyhedron's own. The plane is a regular grid. Order is the power of the edge length " +
  "with which the error falls: near 0, refinement does not help.";

/** How each solver's error falls as a sphere and a plane get more triangles, over 5 sources by default. */
export async function convergence(options: Options<typeof KEYS[number]> = {}): Promise<Study<ConvergenceRow>> {
  using job = new Job("study.convergence", options, KEYS);
  const { sources = 5, seed = 1 } = options;
  const solvers = solversOf(job.caller, options.solvers);
  const rows: ConvergenceRow[] = [];
  const sizes = [...new Set(options.triangles ?? [500, 2000, 8000, 32_000])].sort((a, b) => a - b), curves = [];
  for (const [s, { name: mesh, make, between, place }] of SURFACES.entries()) {
    const own = solvers.map(({ name }) => ({ mesh, name, x: [] as number[], y: [] as number[] }));
    for (const [t, size] of sizes.entries()) {
      job.begin(`${mesh} of ${formatNumber(size)}`, s * sizes.length + t, SURFACES.length * sizes.length);
      const specimen = new Specimen(mesh, make({ triangles: size })), { triangles, data: { positions } } = specimen;
      const found: ConvergenceRow[] = [];
      for (let i = 0; i < sources; i++) {
        const source = nearestVertex(specimen, place(2 * draw(seed, i, 0) - 1, 2 * draw(seed, i, 1) - 1));
        const truth = new Float64Array(specimen.numbers.length), start = vectorAt(positions, source);
        specimen.numbers.forEach((number, vertex) => truth[number] = between(start, vectorAt(positions, vertex)));
        for (const solver of solvers) {
          await job.step(i / sources, solver.name);
          const error = specimen.errorOf(
            solve(solver, specimen.patch, [specimen.source(source)]),
            truth,
            options.error,
          );
          found.push({ mesh, triangles, solver: solver.name, source, error });
        }
      }
      for (const { name, x, y } of own) {
        x.push(triangles);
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
  }));
  const table = new Table(
    `Convergence: ${job.errorTitle} by size`,
    [
      ...["mesh", "solver"].map((key) => ({ key, title: key })),
      ...sizes.map((size) => ({ key: String(size), title: formatNumber(size), digits: 2 })),
      { key: "order", title: "order", decimals: 1 },
    ],
    summary,
    [METHOD, job.errorNote, `It is the mean over ${sources} sources.`, job.seedNote, machineNote()],
  );
  const axes = [{ title: "triangles", log: true }, { title: job.errorTitle, log: true }] as const;
  const shown = curves.filter(({ y }) => Math.max(...y) > ROUNDING);
  return new Study(
    rows,
    [table],
    SURFACES.map(({ name }) => {
      const series = shown.filter(({ mesh }) => mesh === name).map(({ name, x, y }) => ({ name, x, y }));
      return scatter(`Convergence on a ${name}`, "lines+markers", ...axes, series);
    }),
  );
}
