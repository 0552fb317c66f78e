// Shortest paths along the mesh's own edges. Their zigzag does not vanish under refinement.
import { next, previous } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { DijkstraFront } from "./dijkstra.ts";
import { emptyGraph, type Graph } from "./graph/graph.ts";
import { checkMemory, oncePerPatch } from "./prepare.ts";
import type { Solver } from "../solver.ts";

/** An arc along each edge, in both directions. */
export const edgeGraph: (patch: Patch) => Graph = oncePerPatch((patch) => {
  const { corners, lengths, leaving, vertexCount } = patch;
  checkMemory("edges", patch, 8 * corners.length + 32 * vertexCount);
  const graph = emptyGraph(vertexCount, corners.length + patch.border.length);
  let end = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    graph.spans[2 * vertex] = end;
    let h = leaving[vertex];
    do {
      const back = previous(h);
      graph.targets[end++] = corners[next(h)];
      graph.lengths[end++] = lengths[h];
      h = patch.twins[back];
      if (h < 0) {
        graph.targets[end++] = corners[back];
        graph.lengths[end++] = lengths[back];
      }
    } while (h >= 0 && h !== leaving[vertex]);
    graph.spans[2 * vertex + 1] = end;
  }
  return graph;
});

/** Dijkstra's search on the mesh's edges: the simplest solver, and the least accurate. */
export const edgeSolver: Solver = { name: "edges", front: (patch) => new DijkstraFront(patch, edgeGraph(patch)) };
