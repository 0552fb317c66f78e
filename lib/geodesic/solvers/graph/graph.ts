// The paper's geodesic graph: a node for each vertex, and an arc along each edge and across each edge.
import { checkInterrupt, checkInterruptAt } from "../../../base/interrupt.ts";
import { next, previous } from "../../../mesh/data.ts";
import { IntList } from "../../../base/lists.ts";
import { clearSlots, type Mesh } from "../../../mesh/mesh.ts";
import type { Patch } from "../../../mesh/patch.ts";
import { Arena, takeArena } from "../../../wasm/arena.ts";
import { type Places, placesFor } from "./layout.ts";
import { apexX, apexY } from "../../unfold.ts";

/** What arcs are made from. A twin below -1 is a cut edge of the whole mesh, which arcs cross. */
interface Surface {
  corners: Int32Array;
  twins: Int32Array;
  lengths: Float32Array;
  leaving: Int32Array;
}

/**
 * The distance between the vertices opposite the edge of two half-edges: straight through the two unfolded
 * faces, or round an end of the edge where that line would leave them. It is the same from either side.
 */
function dualLength(corners: Int32Array, lengths: Float32Array, one: number, other: number): number {
  const h = one + (other - one) * +(corners[one] > corners[other]), g = one + other - h;
  const ab = lengths[h], ac = lengths[previous(h)], bc = lengths[next(h)];
  const ad = lengths[next(g)], bd = lengths[previous(g)];
  const cx = apexX(ab, ac, bc), dx = apexX(ab, ad, bd), cy = apexY(cx, ac), dy = apexY(dx, ad);
  const height = cy + dy, meets = cx * dy + dx * cy;
  return meets > 0 && meets < ab * height
    ? Math.sqrt((cx - dx) * (cx - dx) + height * height)
    : Math.min(ac + ad, bc + bd);
}

/** Edges are listed for so many faces at a time, which spares a branch that could not be foreseen. */
const RUN = 256;

/** Arcs in single precision, each node's side by side in one array. */
export interface Graph {
  /** The arcs of node v are at `spans[2v]` up to `spans[2v + 1]` in `targets`, in steps of two. */
  spans: Int32Array;
  /** An arc's node, and after it the arc's length, which is read through `lengths`. */
  targets: Int32Array;
  lengths: Float32Array;
}

export function emptyGraph(nodes: number, arcs: number): Graph {
  const targets = new Int32Array(2 * arcs);
  return { spans: new Int32Array(2 * nodes), targets, lengths: new Float32Array(targets.buffer) };
}

/** The paper's graph. It lies in an arena, with room for the search that runs there. */
export class SurfaceGraph implements Graph {
  spans!: Int32Array;
  targets!: Int32Array;
  lengths!: Float32Array;
  arena!: Arena;
  places!: Places;
  /** The front whose labels are in the arena. */
  searcher?: object;
  #end = 0;

  /** One that is `kept` serves many fronts and will be updated. Any other borrows its arena. */
  constructor(nodes: number, arcs: number, readonly kept = false) {
    this.#allocate(nodes, arcs);
  }

  /** Moves to a new arena. Room that is never written costs no memory. */
  #allocate(nodes: number, arcs: number): void {
    const { spans = new Int32Array(), targets = new Int32Array() } = this, spare = this.kept ? 1.125 : 1;
    const places = this.places = placesFor(Math.ceil(spare * nodes), Math.ceil(spare * arcs));
    const { buffer } = (this.arena = this.kept ? new Arena(places.end) : takeArena(places.end)).ints;
    this.spans = new Int32Array(buffer, places.spans, 2 * nodes);
    this.targets = new Int32Array(buffer, places.arcs, 2 * Math.ceil(spare * arcs));
    this.lengths = new Float32Array(buffer, places.arcs, this.targets.length);
    this.spans.set(spans.subarray(0, 2 * nodes));
    this.targets.set(targets.subarray(0, this.#end));
    this.searcher = undefined;
  }

  /** How many arcs are stored, with those that updates have replaced. */
  get size(): number {
    return this.#end / 2;
  }

  /** Changes the number of nodes. New ones have yet to be connected. */
  resize(nodes: number): void {
    if (nodes > this.places.nodes) this.#allocate(nodes, this.targets.length / 2);
    else this.spans = new Int32Array(this.spans.buffer, this.places.spans, 2 * nodes);
  }

  #push(node: number, length: number): void {
    if (this.#end === this.targets.length) this.#allocate(this.spans.length / 2, Math.ceil(0.5625 * this.#end + 64));
    this.targets[this.#end++] = node;
    this.lengths[this.#end++] = length;
  }

  /** Computes a node's arcs from the faces round it. `duals` may have the length across each half-edge ready. */
  connect({ corners, twins, lengths, leaving }: Surface, node: number, duals?: Float32Array): void {
    this.spans[2 * node] = this.#end;
    const first = leaving[node];
    let h = first;
    do {
      const opposite = next(h), back = previous(h), across = twins[opposite];
      this.#push(corners[opposite], lengths[h]);
      if (across !== -1) {
        const g = across < 0 ? -2 - across : across;
        this.#push(corners[previous(g)], duals ? duals[opposite] : dualLength(corners, lengths, opposite, g));
      }
      h = twins[back];
      if (h === -1) this.#push(corners[back], lengths[back]);
      else if (h < 0) h = -2 - h;
    } while (h >= 0 && h !== first);
    this.spans[2 * node + 1] = this.#end;
  }

  /** Copies the arcs of node `from` in another graph, with their nodes renumbered. */
  copy(other: Graph, from: number, node: number, numbers: Int32Array): void {
    this.spans[2 * node] = this.#end;
    for (let i = other.spans[2 * from]; i < other.spans[2 * from + 1]; i += 2) {
      this.#push(numbers[other.targets[i]], other.lengths[i + 1]);
    }
    this.spans[2 * node + 1] = this.#end;
  }
}

/** The length across each half-edge. One pass in the order of memory finds it once for both sides. */
function dualLengths({ corners, twins, lengths }: Surface, faces: number): Float32Array {
  const duals = new Float32Array(3 * faces), listed = new Int32Array(3 * RUN + 1);
  for (let first = 0; first < duals.length; first += 3 * RUN) {
    let count = 0;
    for (let h = first, end = Math.min(first + 3 * RUN, duals.length); h < end; h++) {
      listed[count] = h;
      count += +(twins[h] > h) | +(-2 - twins[h] > h);
    }
    for (let i = 0; i < count; i++) {
      const h = listed[i], g = twins[h] < 0 ? -2 - twins[h] : twins[h];
      duals[h] = duals[g] = dualLength(corners, lengths, h, g);
    }
  }
  return duals;
}

/** The graph of a surface, built afresh. */
export function buildGraph(surface: Surface, vertices: number, faces: number, kept = false): SurfaceGraph {
  const graph = new SurfaceGraph(vertices, 6 * faces + 64, kept), duals = dualLengths(surface, faces);
  for (let node = 0; node < vertices; node++) {
    checkInterruptAt(node);
    graph.connect(surface, node, duals);
  }
  return graph;
}

/** The vertices with an arc that runs through one of some faces. A face may be given often, or be gone. */
function nodesAround(mesh: Mesh, faces: Int32Array): Int32Array {
  const { corners, links, faceSlots, vertexSlots, faceCount } = mesh, nodes = new IntList(faces.length);
  for (let i = 0; i < faces.length; i++) {
    if (faces[i] >= faceCount || faceSlots[faces[i]] === 0) continue;
    faceSlots[faces[i]] = 0;
    nodes.reserve(6);
    for (let k = 0; k < 6; k++) {
      const h = 3 * faces[i] + (k >> 1), node = corners[k & 1 && links[h] !== -1 ? previous(mesh.twin(h)) : h];
      nodes.items[nodes.length] = node;
      nodes.length += vertexSlots[node] >>> 31;
      vertexSlots[node] = 0;
    }
  }
  clearSlots(faceSlots, faces);
  clearSlots(vertexSlots, nodes.view());
  return nodes.view();
}

const graphs = new WeakMap<Mesh, SurfaceGraph>();

/** The graph of a whole mesh. It is built on first use; later calls repair it round the faces that have changed. */
export function meshGraph(mesh: Mesh): SurfaceGraph {
  const { corners, links, lengths, leaving, dirty } = mesh, surface = { corners, twins: links, lengths, leaving };
  let graph = graphs.get(mesh);
  mesh.dirty = new IntList();
  if (!graph || !dirty || dirty.length > mesh.faceCount || graph.size > 12 * mesh.faceCount) {
    graphs.set(mesh, graph = buildGraph(surface, mesh.vertexCount, mesh.faceCount, true));
    return graph;
  }
  graph.resize(mesh.vertexCount);
  const nodes = nodesAround(mesh, dirty.view());
  for (let i = 0; i < nodes.length; i++) graph.connect(surface, nodes[i]);
  return graph;
}

/** The graph of a patch: the mesh's arcs, but for those near its boundary, which must not cross it. */
export function patchGraph(patch: Patch): SurfaceGraph {
  checkInterrupt();
  if (!patch.euclidean) return buildGraph(patch, patch.vertexCount, patch.faceCount);
  const { mesh, vertices, corners, twins } = patch, whole = meshGraph(mesh);
  if (!vertices) return whole;

  // A node with an arc to the boundary is connected anew, since a vertex there may stand for several wedges.
  const nearBoundary = new Uint8Array(patch.vertexCount);
  for (const edge of patch.border) {
    for (let h = edge; h >= 0; h = patch.turn(h)) {
      const opposite = next(h);
      nearBoundary[corners[h]] = nearBoundary[corners[opposite]] = nearBoundary[corners[previous(h)]] = 1;
      if (twins[opposite] >= 0) nearBoundary[corners[previous(twins[opposite])]] = 1;
    }
  }
  const graph = new SurfaceGraph(patch.vertexCount, 6 * patch.faceCount + patch.border.length);
  vertices.forEach((vertex, node) => mesh.vertexSlots[vertex] = node);
  for (let node = 0; node < vertices.length; node++) {
    if (nearBoundary[node]) graph.connect(patch, node);
    else graph.copy(whole, vertices[node], node, mesh.vertexSlots);
  }
  clearSlots(mesh.vertexSlots, vertices);
  return graph;
}
