// Exact solves spread over workers. Each builds the same mesh from the same arrays, so the results are this thread's.
import { exactSolver } from "../../geodesic/solvers/exact/front.ts";
import { solve } from "../../geodesic/solver.ts";
import type { CleanMesh } from "../../mesh/data.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { Specimen } from "./specimen.ts";

/** The first request to a worker carries the mesh. */
interface Request {
  mesh?: CleanMesh;
  vertex: number;
}

interface Port {
  onmessage: (event: { data: Request }) => void;
  postMessage(distances: Float64Array, transfer: ArrayBufferLike[]): void;
}

/** What a worker runs. */
export function serve(port: Port): void {
  let specimen: Specimen;
  port.onmessage = ({ data: { mesh, vertex } }) => {
    if (mesh) specimen = new Specimen("", mesh);
    const distances = solve(exactSolver, specimen.patch, [specimen.source(vertex)]).slice();
    port.postMessage(distances, [distances.buffer]);
  };
}

/** Workers that solve exactly on one specimen. Disposing of them stops them in mid-solve. */
export class ExactWorkers implements Disposable {
  readonly #workers: Worker[];
  readonly #finished: [vertex: number, distances: Float64Array][] = [];
  #failure?: string;
  #wake = (): void => {};

  /** Starts on `vertices` at once, with no more workers than there are of those. */
  constructor({ data: { positions, corners, vertexOfInput } }: Specimen, vertices: readonly number[], count: number) {
    // This module names itself, so it is found wherever and however the package was installed.
    const code = `import { serve } from ${JSON.stringify(import.meta.url)}; serve(self);`;
    const waiting = [...vertices];
    this.#workers = waiting.splice(0, count).map((first) => {
      const worker = new Worker(`data:text/javascript,${encodeURIComponent(code)}`, { type: "module" });
      let vertex: number | undefined = first;
      worker.onmessage = ({ data }) => {
        this.#finished.push([vertex!, data]);
        vertex = waiting.shift();
        if (vertex !== undefined) worker.postMessage({ vertex });
        this.#wake();
      };
      worker.onerror = (event) => {
        event.preventDefault();
        this.#failure = event.message;
        this.#wake();
      };
      worker.postMessage({ mesh: { positions, corners, vertexOfInput }, vertex });
      return worker;
    });
  }

  /** The solves that have finished since the last call. It waits for one, but no longer than `milliseconds`. */
  async collect(milliseconds: number): Promise<[vertex: number, distances: Float64Array][]> {
    if (this.#finished.length === 0) {
      const { promise, resolve } = Promise.withResolvers<void>();
      const timer = setTimeout(resolve, milliseconds);
      this.#wake = resolve;
      await promise;
      clearTimeout(timer);
    }
    if (this.#failure === undefined) return this.#finished.splice(0);
    throw new DecoSurfError(`study: a worker failed: ${this.#failure}. With workers: 0 the study needs none.`);
  }

  [Symbol.dispose](): void {
    for (const worker of this.#workers) worker.terminate();
  }
}
