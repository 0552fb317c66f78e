// Error by direction, which is what turns a round dot into a polygon.
import { DecoSurfError } from "../../base/errors.ts";
import { add, cross, dot, subtract, unit, vectorAt } from "../../base/vector.ts";
import { solve } from "../../geodesic/solver.ts";
import { SOLVER_NAMES } from "../../geodesic/solvers/mod.ts";
import { faceOf } from "../../mesh/data.ts";
import { areaVector } from "../../mesh/measures.ts";
import type { Patch } from "../../mesh/patch.ts";
import { Job, machineNote } from "../harness/job.ts";
import { mean } from "../harness/measures.ts";
import { chosenSource, specimenOf, type StudyMesh } from "../harness/meshes.ts";
import { type Options, solversOf } from "../harness/options.ts";
import { Truth } from "../harness/truth.ts";
import { scatter } from "../report/figure.ts";
import { Study } from "../report/study.ts";
import { formatNumber, Table } from "../report/table.ts";

/** One solver in one direction. */
export interface DirectionRow {
  /** The solver's name. */
  solver: string;
  /** In degrees, anticlockwise round the source, from the x axis as it lies in the tangent plane. */
  direction: number;
  /** By how many percent the distance is too long there. */
  error: number;
}

const KEYS = ["solvers", "from", "cache"] as const;

/** The width of a sector, in degrees. */
const SECTOR = 3;
/** The ring's inner radius, as a share of its outer. */
const INNER = 0.7;

/** Half the largest distance, or less where the boundary is nearer than that but not hard by the source. */
function ringRadius({ border, corners }: Patch, exact: Float64Array): number {
  const half = exact.reduce((most, value) => value > most && value < Infinity ? value : most, 0) / 2;
  const edge = Array.from(border, (h) => exact[corners[h]]).reduce((a, b) => Math.min(a, b), half);
  return edge > half / 3 ? edge : half;
}

/** The vertices of the ring round a vertex, by the direction of their sector. */
function sectorsOf(patch: Patch, centre: number, exact: Float64Array, radius: number): [number, number[]][] {
  const normal = unit(patch.fan(centre).map((h) => areaVector(patch, faceOf(h))).reduce(add));
  const north = unit(cross(normal, Math.abs(normal[0]) < 0.9 ? [1, 0, 0] : [0, 0, -1]));
  const east = cross(north, normal);
  const ring = exact.keys().filter((vertex) => exact[vertex] > INNER * radius && exact[vertex] <= radius);
  return [...Map.groupBy(ring, (vertex) => {
    const offset = subtract(vectorAt(patch.positions, vertex), vectorAt(patch.positions, centre));
    const degrees = Math.atan2(dot(offset, north), dot(offset, east)) * 180 / Math.PI + 360;
    return SECTOR * Math.round(degrees / SECTOR) % 360;
  })].sort(([a], [b]) => a - b);
}

/**
 * Each solver's relative error in every direction from one source. On `shapes.plane()` it shows the grid's grain.
 * @example await study.directions(shapes.plane({ triangles: 800 }), { solvers: ["graph", "heat"] });
 */
export async function directions(
  mesh: StudyMesh,
  options: Options<typeof KEYS[number]> = {},
): Promise<Study<DirectionRow>> {
  using job = new Job("study.directions", options, KEYS);
  const solvers = solversOf(job.caller, options.solvers ?? SOLVER_NAMES.filter((name) => name !== "exact"));
  const specimen = await specimenOf(job, mesh);
  const source = chosenSource(job, specimen);
  const { patch } = specimen;
  await job.step(0, "exact");
  const exact = await new Truth(job, specimen).from(source);
  const radius = ringRadius(patch, exact);
  const sectors = sectorsOf(patch, specimen.numbers[source], exact, radius);
  const series = [];
  if (sectors.length === 0) {
    throw new DecoSurfError(`${job.caller}: no vertex lies in the ring round vertex ${source}. Use a finer mesh.`);
  }
  for (const [i, solver] of solvers.entries()) {
    await job.step((i + 1) / (solvers.length + 1), solver.name);
    const distances = solve(solver, patch, [specimen.source(source)]);
    const y = sectors.map(([, vertices]) => 100 * mean(vertices.map((v) => distances[v] / exact[v] - 1)));
    series.push({ name: solver.name, x: sectors.map(([direction]) => direction), y });
  }

  const summary = series.map(({ name, y }) => {
    const least = Math.min(...y);
    const most = Math.max(...y);
    return { solver: name, least, mean: mean(y), most, spread: most - least };
  });
  const method = `Error is (distance − exact) / exact in percent, averaged in sectors of ${SECTOR} degrees over the ` +
    `vertices from ${formatNumber(INNER * radius)} to ${formatNumber(radius)} away from vertex ${source}, on ` +
    `${formatNumber(specimen.triangles)} triangles. Its spread is how far from round an isoline is.`;
  const table = new Table(
    "Error by direction",
    [
      { key: "solver", title: "solver" },
      ...["least", "mean", "most", "spread"].map((key) => ({ key, title: `${key} (%)`, decimals: 2 })),
    ],
    summary,
    [method, machineNote()],
  );
  const rows = series.flatMap(({ name, x, y }) => x.map((direction, i) => ({ solver: name, direction, error: y[i] })));
  const axes = [{ title: "direction (degrees)", step: 45 }, { title: "too long by (%)" }] as const;
  return new Study(rows, [table], [scatter("Error by direction", "lines", ...axes, series)]);
}
