// Lanthier's graph: evenly spaced Steiner points on each edge are nodes too. Within a face an arc joins every two
// nodes that share no edge, and along an edge an arc joins each node to the next.
import { checkInterruptAt } from "../../base/interrupt.ts";
import { next, previous } from "../../mesh/data.ts";
import { IntList } from "../../base/lists.ts";
import type { Patch } from "../../mesh/patch.ts";
import { DijkstraFront } from "./dijkstra.ts";
import { emptyGraph, type Graph } from "./graph/graph.ts";
import { checkMemory, oncePerPatch } from "./prepare.ts";
import type { Solver, Source } from "../solver.ts";
import { apexX, apexY, inFrame, nearestOnSegment } from "../unfold.ts";

/** The graph of a patch with `points` Steiner points on each edge. They are numbered after the vertices, by edge. */
export class SteinerGraph {
  readonly graph: Graph;
  /** A half-edge of each edge. */
  readonly edges: Int32Array;
  /** The first node on the edge of each half-edge. Nodes run along the edge's higher half-edge. */
  readonly #firstNode: Int32Array;
  #end = 0;

  constructor(readonly patch: Patch, readonly points: number) {
    const { twins, vertexCount, faceCount, border } = patch;
    const edgeCount = (twins.length + border.length) / 2;
    const nodes = vertexCount + points * edgeCount;
    const arcs = 6 * faceCount * points * (points + 1) + 2 * edgeCount * (points + 1);
    checkMemory(steinerName(points), patch, 8 * arcs + 24 * nodes + 24 * faceCount);
    const edges = new IntList(edgeCount);
    const firstNode = this.#firstNode = new Int32Array(twins.length);
    for (let h = 0; h < twins.length; h++) {
      if (twins[h] > h) continue;
      firstNode[h] = vertexCount + points * edges.length;
      if (twins[h] >= 0) firstNode[twins[h]] = firstNode[h];
      edges.push(h);
    }
    this.edges = edges.view();
    this.graph = emptyGraph(nodes, arcs);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      checkInterruptAt(vertex);
      this.#connectVertex(vertex);
    }
    for (const h of this.edges) for (let i = 1; i <= points; i++) this.#connectPoint(h, i);
  }

  /** The node `i` steps along a half-edge: its start at 0, and its end at `points` + 1. */
  nodeAt(h: number, i: number): number {
    const { corners, twins } = this.patch;
    const { points } = this;
    if (i === 0 || i > points) return corners[i === 0 ? h : next(h)];
    return this.#firstNode[h] + (twins[h] < h ? i - 1 : points - i);
  }

  #arc(node: number, length: number): void {
    this.graph.targets[this.#end++] = node;
    this.graph.lengths[this.#end++] = length;
  }

  #connectVertex(vertex: number): void {
    const { lengths, twins, leaving } = this.patch;
    const { points, graph: { spans } } = this;
    const step = 1 / (points + 1);
    spans[2 * vertex] = this.#end;
    let h = leaving[vertex];
    do {
      const across = next(h);
      const back = previous(h);
      const x = apexX(lengths[across], lengths[h], lengths[back]), y = apexY(x, lengths[h]);
      this.#arc(this.nodeAt(h, 1), step * lengths[h]);
      for (let i = 1; i <= points; i++) {
        this.#arc(this.nodeAt(across, i), Math.sqrt((x - i * step * lengths[across]) ** 2 + y * y));
      }
      h = twins[back];
      if (h < 0) this.#arc(this.nodeAt(back, points), step * lengths[back]);
    } while (h >= 0 && h !== leaving[vertex]);
    spans[2 * vertex + 1] = this.#end;
  }

  #connectPoint(h: number, i: number): void {
    checkInterruptAt(h);
    const { lengths, twins } = this.patch;
    const { points, graph: { spans } } = this;
    const node = this.nodeAt(h, i);
    spans[2 * node] = this.#end;
    this.#arc(this.nodeAt(h, i - 1), lengths[h] / (points + 1));
    this.#arc(this.nodeAt(h, i + 1), lengths[h] / (points + 1));
    this.#crossFace(h, i);
    if (twins[h] >= 0) this.#crossFace(twins[h], points + 1 - i);
    spans[2 * node + 1] = this.#end;
  }

  /** The arcs from point `i` of a half-edge to the opposite corner and to the points of the two other edges. */
  #crossFace(h: number, i: number): void {
    const { lengths } = this.patch;
    const { points } = this;
    const step = 1 / (points + 1);
    const right = next(h);
    const left = previous(h);
    const base = lengths[h];
    const from = i * step * base;
    const x = apexX(base, lengths[left], lengths[right]), y = apexY(x, lengths[left]);
    for (let j = 1; j <= points + 1; j++) {
      const t = j * step;
      const rise = (t * y) ** 2;
      this.#arc(this.nodeAt(right, j), Math.sqrt((base + t * (x - base) - from) ** 2 + rise));
      if (j <= points) this.#arc(this.nodeAt(left, points + 1 - j), Math.sqrt((t * x - from) ** 2 + rise));
    }
  }
}

class SteinerFront extends DijkstraFront {
  constructor(readonly steiner: SteinerGraph) {
    super(steiner.patch, steiner.graph);
  }

  protected override seed(source: Source): void {
    super.seed(source);
    const { steiner, patch: { lengths } } = this;
    const { face, weights, to = weights, offset = 0 } = source;
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      const p = inFrame(lengths, h, weights), q = inFrame(lengths, h, to);
      for (let i = 1; i <= steiner.points; i++) {
        const along = lengths[h] * i / (steiner.points + 1);
        const [x, y] = nearestOnSegment(p, q, [along, 0]);
        this.offer(steiner.nodeAt(h, i), offset + Math.hypot(x - along, y));
      }
    }
  }

  protected override vertexNear(node: number): number {
    const { vertexCount, corners } = this.patch;
    const { edges, points } = this.steiner;
    return node < vertexCount ? node : corners[edges[((node - vertexCount) / points) | 0]];
  }
}

function steinerName(points: number): string {
  return points === 1 ? "steiner" : `steiner:${points}`;
}

/** Dijkstra's search on Lanthier's graph. More points give less error, for arcs that grow as their square. */
export function steinerSolver(points: number): Solver {
  const graphOf = oncePerPatch((patch) => new SteinerGraph(patch, points));
  return { name: steinerName(points), front: (patch) => new SteinerFront(graphOf(patch)) };
}
