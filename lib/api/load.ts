// Where designs come from.
import { checkOptions } from "../base/check.ts";
import { DecoSurfError } from "../base/errors.ts";
import { unit } from "../base/vector.ts";
import { openSource } from "../files/source.ts";
import { resolveSolver, type SolverChoice } from "../geodesic/solvers/mod.ts";
import { type MeshInput, toRawMesh } from "../io/arrays.ts";
import type { CleanMesh, MeshData, RawMesh } from "../mesh/data.ts";
import { repair } from "../mesh/repair.ts";
import { DIRECTION, type Direction, vectorOf } from "../pattern/arguments/locator.ts";
import { Family } from "../pattern/history/family.ts";
import type { Source } from "../pattern/history/input.ts";
import { firstVersion } from "../pattern/history/version.ts";
import type { Macro } from "../pattern/macro.ts";
import type { Functions } from "../recipe/data.ts";
import { isDeco } from "../recipe/deco/container.ts";
import { unpackDesign } from "../recipe/deco/unpack.ts";
import * as models from "../shapes/mod.ts";
import { Design } from "./design.ts";
import { loadedFrom } from "./edit.ts";
import { FUNCTIONS, MACROS, SIGNAL, SOLVER } from "./replay.ts";

/** The options of {@link fromMesh}. */
export interface MeshOptions {
  /** The geodesic solver for the design's patterns; "virtual-source" by default. */
  solver?: SolverChoice;
  /** The model's way up, such as "+z"; "+y" by default. Views, 3MF and GLB stand it upright, and no coordinate changes. */
  up?: Direction;
}

/** The options of {@link load}. */
export interface LoadOptions extends MeshOptions {
  /** For a .deco file: the functions of yours that its steps name, which undo and metrics need. */
  functions?: Functions;
  /** For a .deco file: macros of yours that make such functions themselves. */
  macros?: readonly Macro[];
  /** Stops the loading. */
  signal?: AbortSignal;
}

/** The design of a mesh that needs no repair. */
export function designOf(mesh: CleanMesh, options: MeshOptions = {}, source?: Source): Design {
  return new Design(
    firstVersion(new Family(mesh, source), resolveSolver(options.solver), options.up && unit(vectorOf(options.up))),
  );
}

function repaired(name: string, mesh: CleanMesh, options: MeshOptions = {}, source?: Source): Design {
  if (mesh.repairs?.length) console.warn(`${name}: ${mesh.repairs.join("; ")}.`);
  return designOf(mesh, options, source);
}

/**
 * Reads a mesh from a path, a URL or bytes, and repairs it. What it repaired is reported in one line. A .deco file
 * opens as the design that was saved.
 * @example await load("scan.ply", { up: "+z" });
 */
export async function load(
  source: string | URL | Uint8Array | ArrayBuffer,
  options: LoadOptions = {},
): Promise<Design> {
  checkOptions(
    "load",
    options,
    { solver: SOLVER, up: DIRECTION, functions: FUNCTIONS, macros: MACROS, signal: SIGNAL },
    false,
  );
  const { name, bytes, read } = await openSource(source, options);
  const label = name ?? "load";
  if (isDeco(bytes) || /\.deco$/i.test(label)) {
    const version = await unpackDesign(bytes, options).catch((error) => Promise.reject(named(label, error)));
    return new Design(loadedFrom(name, bytes, version));
  }
  return repaired(label, repairFile(label, await read()), options, name ? { file: name } : undefined);
}

/** An error that names the file. */
export function named(name: string, error: unknown): unknown {
  return error instanceof DecoSurfError ? new DecoSurfError(`${name}: ${error.message}`) : error;
}

/** Repairs the mesh of a file. An error names the file. */
export function repairFile(name: string, raw: RawMesh): CleanMesh {
  try {
    return repair(raw);
  } catch (error) {
    throw named(name, error);
  }
}

/**
 * A design from `{ positions, triangles }`, flat or nested, or from a three.js geometry. It is repaired as in `load`.
 *
 * ```ts
 * import { fromMesh } from "@decosurf/decosurf";
 *
 * fromMesh({ positions: [[0, 0, 0], [1, 0, 0], [0, 1, 0]], triangles: [[0, 1, 2]] });
 * ```
 */
export function fromMesh(mesh: MeshInput, options: MeshOptions = {}): Design {
  checkOptions("fromMesh", options, { solver: SOLVER, up: DIRECTION }, false);
  return repaired("fromMesh", repair(toRawMesh(mesh)), options);
}

/**
 * The generated models, each a function from its options to a design. All take `triangles`, about how many to make:
 * by default 100,000 for the vase, the plate and the egg, and 50,000 for the others.
 */
export type Shapes = {
  readonly [Name in keyof typeof models]: (...options: Parameters<(typeof models)[Name]>) => Design;
};

/**
 * Generated models at any resolution.
 * @example shapes.torus({ triangles: 5000, tube: 0.25 });
 */
export const shapes: Shapes = Object.freeze(Object.fromEntries(
  Object.entries(models).map((
    [name, model],
  ) => [
    name,
    (options?: object) =>
      designOf((model as (options?: object) => MeshData)(options), undefined, { shape: name, options: { ...options } }),
  ]),
)) as Shapes;
