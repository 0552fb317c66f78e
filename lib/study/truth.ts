// Exact distances, which are slow to compute, kept in memory and on request in a folder.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { exactSolver } from "../geodesic/exact/front.ts";
import { solve } from "../geodesic/solver.ts";
import { timed } from "./measures.ts";
import type { Specimen } from "./specimen.ts";

const BUDGET_BYTES = 2 ** 28;

/** By mesh and source, the least recently used first. */
const kept = new Map<string, Float64Array>();
let keptBytes = 0;

function keep(key: string, distances: Float64Array): void {
  if (!kept.delete(key)) keptBytes += distances.byteLength;
  kept.set(key, distances);
  for (const [old, { byteLength }] of kept) {
    if (keptBytes <= BUDGET_BYTES) break;
    kept.delete(old);
    keptBytes -= byteLength;
  }
}

/** How many exact solves take about twenty seconds: the same number on every machine, so that results can be compared. */
export function affordableSources(triangles: number): number {
  return Math.max(3, Math.floor(1.2e9 / triangles ** 1.5));
}

/** The exact distances on one specimen, at the vertices of its mesh. They are shared, and must not be changed. */
export class Truth {
  /** Stands for the mesh as the solver sees it, order included. */
  readonly #digest: string;

  constructor(readonly specimen: Specimen, readonly folder?: string) {
    const { positions, corners } = specimen.patch;
    this.#digest = createHash("sha256").update(positions).update(corners).digest("hex").slice(0, 24);
  }

  /** The distances from a vertex, and the milliseconds that they took unless they had been kept. */
  async from(vertex: number, afresh = false): Promise<[distances: Float64Array, milliseconds: number | null]> {
    const { specimen, folder } = this, key = `${this.#digest}-${specimen.numbers[vertex]}`;
    const path = folder && join(folder, `${key}.f64`), stored = path ? await this.#read(path) : undefined;
    const known = afresh ? undefined : kept.get(key) ?? stored;
    const [distances, milliseconds] = known
      ? [known, null]
      : timed(() => solve(exactSolver, specimen.patch, [specimen.source(vertex)]));
    keep(key, distances);
    if (path && !stored) await (await import("../api/files.ts")).writeAtomic(path, new Uint8Array(distances.buffer));
    return [distances, milliseconds];
  }

  /** A file that is missing or cut short is simply made again. */
  async #read(path: string): Promise<Float64Array | undefined> {
    const bytes = await Deno.readFile(path).catch(() => undefined);
    return bytes?.length === 8 * this.specimen.mesh.vertexCount ? new Float64Array(bytes.slice().buffer) : undefined;
  }
}
