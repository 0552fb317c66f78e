// The corners at each vertex of plain triangles, and spreading a bound over them.
import { Heap, placesByKey } from "../base/lists.ts";
import { span } from "../base/vector.ts";
import { type MeshData, next, previous } from "./data.ts";

export class Stars {
  /** The corners at vertex v are `around[starts[v]]` up to `around[starts[v + 1]]`. */
  readonly starts: Int32Array;
  readonly around: Int32Array;

  constructor(readonly mesh: MeshData) {
    const { starts, places } = placesByKey(mesh.corners, mesh.positions.length / 3);
    this.starts = starts;
    this.around = places;
  }

  /** The corners at a vertex. */
  at(vertex: number): Int32Array {
    return this.around.subarray(this.starts[vertex], this.starts[vertex + 1]);
  }

  /**
   * Lowers values until none rises by more than `slope` along an edge from any of the vertices `from`. Returns those
   * vertices and all that it has lowered.
   */
  limitSlope(values: Float64Array, slope: number, from: Iterable<number>): number[] {
    const { starts, around, mesh: { positions, corners } } = this;
    const frontier = new Heap<number>();
    const reached: number[] = [];
    for (const vertex of from) frontier.push(values[vertex], vertex);
    const offer = (vertex: number, neighbour: number): void => {
      const bound = values[vertex] + slope * span(positions, vertex, neighbour);
      if (bound < values[neighbour]) frontier.push(values[neighbour] = bound, neighbour);
    };
    while (frontier.size > 0) {
      const value = frontier.least;
      const vertex = frontier.pop();
      if (value > values[vertex]) continue;
      reached.push(vertex);
      for (let i = starts[vertex]; i < starts[vertex + 1]; i++) {
        offer(vertex, corners[next(around[i])]);
        offer(vertex, corners[previous(around[i])]);
      }
    }
    return reached;
  }
}
