// Where designs come from.
import * as models from "../../data/shapes/mod.ts";
import { resolveSolver, type SolverChoice } from "../geodesic/solvers.ts";
import { type MeshInput, toRawMesh } from "../io/arrays.ts";
import type { CleanMesh, MeshData, RawMesh } from "../mesh/data.ts";
import { DecoSurfError } from "../mesh/errors.ts";
import { repair } from "../mesh/repair.ts";
import { Family } from "../pattern/family.ts";
import { checkOptions, type Rule } from "../pattern/language/check.ts";
import { firstVersion } from "../pattern/version.ts";
import { Design } from "./design.ts";
import { readSource } from "./files.ts";

/** The options of {@link fromMesh}. */
export interface MeshOptions {
  /** The geodesic solver for the design's patterns; "virtual-source" by default. */
  solver?: SolverChoice;
}

/** The options of {@link load}. */
export interface LoadOptions extends MeshOptions {
  signal?: AbortSignal;
}

const SOLVER: Rule = ["a solver", (value) => resolveSolver(value as SolverChoice) !== undefined];

/** The design of a mesh that needs no repair. */
export function designOf(mesh: CleanMesh, solver?: SolverChoice): Design {
  return new Design(firstVersion(new Family(mesh), resolveSolver(solver)));
}

function repaired(name: string, mesh: CleanMesh, solver?: SolverChoice): Design {
  if (mesh.repairs?.length) console.warn(`${name}: ${mesh.repairs.join("; ")}.`);
  return designOf(mesh, solver);
}

/** Reads a mesh from a path, a URL or bytes, and repairs it. What it repaired is reported in one line. */
export async function load(
  source: string | URL | Uint8Array | ArrayBuffer,
  options: LoadOptions = {},
): Promise<Design> {
  checkOptions(
    "load",
    options,
    { solver: SOLVER, signal: ["an AbortSignal", (value) => value instanceof AbortSignal] },
    false,
  );
  const name = typeof source === "string" || source instanceof URL ? String(source) : "load";
  return repaired(name, repairFile(name, await readSource(source, options)), options.solver);
}

/** Repairs the mesh of a file. An error names the file. */
export function repairFile(name: string, raw: RawMesh): CleanMesh {
  try {
    return repair(raw);
  } catch (error) {
    throw error instanceof DecoSurfError ? new DecoSurfError(`${name}: ${error.message}`) : error;
  }
}

/** A design from `{ positions, triangles }`, flat or nested, or from a three.js geometry. It is repaired as in `load`. */
export function fromMesh(mesh: MeshInput, options: MeshOptions = {}): Design {
  checkOptions("fromMesh", options, { solver: SOLVER }, false);
  return repaired("fromMesh", repair(toRawMesh(mesh)), options.solver);
}

/** The generated models, each a function from its options to a design. */
export type Shapes = {
  readonly [Name in keyof typeof models]: (...options: Parameters<(typeof models)[Name]>) => Design;
};

/** Generated models at any resolution: `shapes.vase({ triangles: 500_000 })`. */
export const shapes: Shapes = Object.freeze(Object.fromEntries(
  Object.entries(models).map((
    [name, model],
  ) => [name, (options?: object) => designOf((model as (options?: object) => MeshData)(options))]),
)) as Shapes;
