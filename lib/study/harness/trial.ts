// The engine's times on one mesh, as `decosurf bench` and `study.speed` both take them.
import { rangeOf } from "../../base/vector.ts";
import { solve, type Solver } from "../../geodesic/solver.ts";
import { meshGraph } from "../../geodesic/solvers/graph/graph.ts";
import { virtualSource } from "../../geodesic/solvers/virtual_source/front.ts";
import type { CleanMesh } from "../../mesh/data.ts";
import { Patch } from "../../mesh/patch.ts";
import { pointOnEdge } from "../../mesh/point.ts";
import { dist } from "../../pattern/fields/dist.ts";
import { Family } from "../../pattern/history/family.ts";
import { firstVersion } from "../../pattern/history/version.ts";
import { inMode, Pattern, versionOf } from "../../pattern/pattern.ts";
import { poisson } from "../../pattern/seeds/poisson.ts";
import { vertex } from "../../pattern/seeds/vertex.ts";
import { timed } from "./measures.ts";
import { bytesInUse } from "./memory.ts";

/** How many sources the C++ baseline solves from. */
export const SOURCES = 11;

/** Each method takes one measurement, in milliseconds. `i` picks one of the baseline's sources. */
export class Trial {
  #family?: Family;
  /** The largest distance from each source that has been solved from. */
  readonly #reach: number[] = [];

  constructor(readonly clean: CleanMesh) {}

  /** From clean arrays to a graph that is ready to solve. The solves use what the last build made. */
  build(): number {
    this.#family = undefined;
    return timed(() => meshGraph((this.#family = new Family(this.clean)).mesh))[1];
  }

  /** The baseline's source, moved on to the next vertex that is in a triangle. */
  #source(i: number): number {
    const { vertexOfInput } = this.#family!;
    let source = (100 + i * 102947) % vertexOfInput.length;
    while (vertexOfInput[source] < 0) source = (source + 1) % vertexOfInput.length;
    return source;
  }

  solve(solver: Solver, i: number): number {
    const { mesh, tree, vertexOfInput } = this.#family!;
    const from = pointOnEdge(mesh.leaving[vertexOfInput[this.#source(i)]], 0);
    const [distances, time] = timed(() => solve(solver, new Patch(mesh, tree.domain([0])), [from]));
    this.#reach[i] = rangeOf(distances)[1];
    return time;
  }

  /** A design on which nothing has been done, so that nothing is cached. */
  #design(): Pattern {
    return new Pattern(firstVersion(new Family(this.clean), virtualSource));
  }

  #halve(design: Pattern, i: number): Pattern {
    return inMode(design, { quiet: true }).contour(dist(vertex(this.#source(i))), { at: this.#reach[i] / 2 });
  }

  /** A contour at half the largest distance from a source that has been solved from. */
  contour(i: number): number {
    const design = this.#design();
    return timed(() => this.#halve(design, i))[1];
  }

  /** The repair of a graph after that contour. */
  update(i: number): number {
    const design = this.#design();
    const { mesh } = versionOf(design).family;
    meshGraph(mesh);
    this.#halve(design, i);
    return timed(() => meshGraph(mesh))[1];
  }

  /** Poisson points, and the cut into their Voronoi cells. */
  cells(count: number): number {
    const design = this.#design();
    return timed(() => inMode(design, { quiet: true }).voronoi(poisson(count)))[1];
  }

  /** The bytes that a design holds after a contour, for each triangle of the input. */
  async bytesPerTriangle(): Promise<number> {
    const before = await bytesInUse();
    const held = this.#halve(this.#design(), 0);
    const bytes = await bytesInUse() - before;
    // The design is read here so that it cannot be collected before the second count.
    return bytes / Math.min(held.triangles, this.clean.corners.length / 3);
  }
}
