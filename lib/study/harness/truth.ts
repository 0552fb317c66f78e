// Exact distances, which are slow to compute, kept in memory and on request in a folder.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { exactSolver } from "../../geodesic/solvers/exact/front.ts";
import { EXACT_BYTES } from "../../geodesic/solvers/exact/surface.ts";
import { availableBytes } from "../../base/memory.ts";
import { solve } from "../../geodesic/solver.ts";
import { counted } from "../../base/check.ts";
import type { Job } from "./job.ts";
import { timed } from "./measures.ts";
import type { Specimen } from "./specimen.ts";
import { ExactWorkers } from "./workers.ts";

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

/** How many exact solves take about a minute on one core. It is the same on every machine, as results must be. */
export function affordableSources(triangles: number): number {
  return Math.max(3, Math.floor(3.3e9 / triangles ** 1.5));
}

/** Work below this share of a minute is done before workers would have started. */
const QUICK = 0.02;
/** What a worker's copy of the mesh takes, for each triangle. */
const MESH_BYTES = 150;
/** Milliseconds between looks at the stop button while workers solve. */
const PATIENCE = 100;

/** The exact distances on one specimen, at the vertices of its mesh. They are shared, and must not be changed. */
export class Truth {
  /** Stands for the mesh as the solver sees it, order included. */
  readonly #digest: string;

  constructor(readonly job: Job, readonly specimen: Specimen) {
    const { positions, corners } = specimen.patch;
    this.#digest = createHash("sha256").update(positions).update(corners).digest("hex").slice(0, 24);
  }

  /**
   * The distances from a vertex. If they are not known, those from the vertices wanted `later` are found with them, on
   * workers. All workers have stopped when this returns, so none runs beside a timed solve.
   */
  async from(vertex: number, later: readonly number[] = []): Promise<Float64Array> {
    const known = await this.#recall(vertex);
    if (known) return known;
    const room = Math.floor(BUDGET_BYTES / 16 / this.specimen.mesh.vertexCount);
    const missing = [vertex];
    for (const other of later.slice(0, room)) if (!await this.#recall(other)) missing.push(other);
    const workers = this.#workersFor(missing.length);
    if (workers === 0) return (await this.timed(vertex))[0];
    using pool = new ExactWorkers(this.specimen, missing, workers);
    let wanted: Float64Array | undefined;
    for (let done = 0; done < missing.length;) {
      await this.job.note(`exact distances, ${done} of ${missing.length} from ${counted(workers, "worker")}`);
      for (const [source, distances] of await pool.collect(PATIENCE)) {
        await this.#store(source, distances);
        if (source === vertex) wanted = distances;
        done++;
      }
    }
    return wanted!;
  }

  /** Solves afresh on this thread, and tells the milliseconds that it took. */
  async timed(vertex: number): Promise<[distances: Float64Array, milliseconds: number]> {
    const { specimen } = this;
    const result = timed(() => solve(exactSolver, specimen.patch, [specimen.source(vertex)]));
    await this.#store(vertex, result[0]);
    return result;
  }

  #workersFor(solves: number): number {
    const { triangles } = this.specimen;
    const { workers } = this.job.options;
    if (workers === undefined && solves < QUICK * affordableSources(triangles)) return 0;
    const fit = Math.floor(availableBytes() / ((EXACT_BYTES + MESH_BYTES) * triangles));
    return Math.min(workers ?? navigator.hardwareConcurrency, solves, fit);
  }

  #key(vertex: number): string {
    return `${this.#digest}-${this.specimen.numbers[vertex]}`;
  }

  #path(vertex: number): string | undefined {
    const { cache } = this.job.options;
    return cache && join(cache, `${this.#key(vertex)}.f64`);
  }

  async #store(vertex: number, distances: Float64Array): Promise<void> {
    const path = this.#path(vertex);
    keep(this.#key(vertex), distances);
    if (path) await (await import("../../files/save.ts")).writeAtomic(path, new Uint8Array(distances.slice().buffer));
  }

  /** What memory or the folder has. A file that is missing or cut short is simply made again. */
  async #recall(vertex: number): Promise<Float64Array | undefined> {
    const key = this.#key(vertex);
    const path = this.#path(vertex);
    const bytes = path ? await Deno.readFile(path).catch(() => undefined) : undefined;
    if (bytes?.length === 8 * this.specimen.mesh.vertexCount) keep(key, new Float64Array(bytes.slice().buffer));
    else if (kept.has(key)) await this.#store(vertex, kept.get(key)!);
    return kept.get(key);
  }
}
