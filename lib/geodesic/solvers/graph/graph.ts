// The paper's geodesic graph: a node for each vertex, and an arc along each edge and across each edge.
import { checkInterrupt, checkInterruptAt } from "../../../base/interrupt.ts";
import { next, previous } from "../../../mesh/data.ts";
import { IntList } from "../../../base/lists.ts";
import { clearSlots, type Mesh } from "../../../mesh/mesh.ts";
import type { Patch } from "../../../mesh/patch.ts";
import { Arena, takeArena } from "../../../wasm/arena.ts";
import { type Places, placesFor } from "./layout.ts";

/** What arcs are made from. A twin below -1 is a cut edge of the whole mesh, which arcs cross. */
interface Surface {
  corners: Int32Array;
  twins: Int32Array;
  lengths: Float32Array;
  leaving: Int32Array;
}

/**
 * The distance between the vertices c and d opposite an edge ab: straight through the two unfolded faces, or round an
 * end of the edge where that line would leave them. It is worked out from the edge's midpoint, and so has the same
 * bits from either side.
 */
function dualLength(ab: number, ac: number, bc: number, ad: number, bd: number): number {
  const reach = ab / 2;
  const perLength = 0.5 / ab;
  const cx = (ac * ac - bc * bc) * perLength, dx = (ad * ad - bd * bd) * perLength;
  // The squares of the two heights, and their product.
  const cc = Math.abs((ac * ac + bc * bc) / 2 - reach * reach - cx * cx);
  const dd = Math.abs((ad * ad + bd * bd) / 2 - reach * reach - dx * dx);
  const cd = Math.sqrt(cc * dd);
  const square = cc + dd + 2 * cd;
  return Math.abs(cx * (dd + cd) + dx * (cc + cd)) < reach * square
    ? Math.sqrt((cx - dx) * (cx - dx) + square)
    : Math.min(ac + ad, bc + bd);
}

/** Arcs are made for so many faces in one call, so that it is compiled early on. */
const RUN = 1024;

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

/** Gives each node an empty span with room for its arcs, and returns the end of the last. */
function makeRoom({ corners, twins }: Surface, faces: number, spans: Int32Array): number {
  spans.fill(0);
  // A corner has an arc along the edge that leaves it, and one across the edge that it faces.
  for (let h = 0; h < 3 * faces; h++) {
    spans[2 * corners[h] + 1] += 4;
    if (twins[h] !== -1) continue;
    spans[2 * corners[next(h)] + 1] += 2;
    spans[2 * corners[previous(h)] + 1] -= 2;
  }
  let end = 0;
  for (let at = 0; at < spans.length; at += 2) {
    const room = spans[at + 1];
    spans[at] = spans[at + 1] = end;
    end += room;
  }
  return end;
}

/**
 * Gives each corner of some faces its arcs along the edge that leaves it and across the edge that it faces. Where that
 * is on the boundary, the edge's end gets the way back instead. Finding each length twice is quicker than choosing.
 */
function addArcs({ corners, twins, lengths }: Surface, from: number, to: number, graph: Graph): void {
  const { spans, targets, lengths: arcLengths } = graph;
  for (let first = 3 * from; first < 3 * to; first += 3) {
    for (let h = first + 1, after = first + 2, back = first; back < first + 3; h = after, after = back++) {
      const end = 2 * corners[back] + 1;
      const at = spans[end];
      const link = twins[h];
      targets[at] = corners[h];
      arcLengths[at + 1] = lengths[back];
      if (link === -1) {
        spans[end] = at + 2;
        const wayBack = (spans[2 * corners[after] + 1] += 2) - 2;
        targets[wayBack] = corners[h];
        arcLengths[wayBack + 1] = lengths[h];
        continue;
      }
      const g = link < 0 ? -2 - link : link;
      const beyond = previous(g);
      spans[end] = at + 4;
      targets[at + 2] = corners[beyond];
      arcLengths[at + 3] = dualLength(lengths[h], lengths[back], lengths[after], lengths[next(g)], lengths[beyond]);
    }
  }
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
    const { spans = new Int32Array(), targets = new Int32Array() } = this;
    const spare = this.kept ? 1.125 : 1;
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

  /** Computes a node's arcs from the faces round it. */
  connect({ corners, twins, lengths, leaving }: Surface, node: number): void {
    this.spans[2 * node] = this.#end;
    const first = leaving[node];
    let h = first;
    do {
      const opposite = next(h);
      const back = previous(h);
      const across = twins[opposite];
      this.#push(corners[opposite], lengths[h]);
      if (across !== -1) {
        const g = across < 0 ? -2 - across : across;
        const length = dualLength(lengths[opposite], lengths[h], lengths[back], lengths[next(g)], lengths[previous(g)]);
        this.#push(corners[previous(g)], length);
      }
      h = twins[back];
      if (h === -1) this.#push(corners[back], lengths[back]);
      else if (h < 0) h = -2 - h;
    } while (h >= 0 && h !== first);
    this.spans[2 * node + 1] = this.#end;
  }

  /** Computes the arcs of all nodes of an empty graph, going through the faces in the order of memory. */
  connectAll(surface: Surface, faces: number): void {
    this.#end = makeRoom(surface, faces, this.spans);
    for (let first = 0; first < faces; first += RUN) {
      checkInterruptAt(first);
      addArcs(surface, first, Math.min(first + RUN, faces), this);
    }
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

/** The graph of a surface, built afresh. */
export function buildGraph(surface: Surface, vertices: number, faces: number, kept = false): SurfaceGraph {
  const graph = new SurfaceGraph(vertices, 6 * faces + 64, kept);
  graph.connectAll(surface, faces);
  return graph;
}

/** The vertices with an arc that runs through one of some faces. A face may be given often, or be gone. */
function nodesAround(mesh: Mesh, faces: Int32Array): Int32Array {
  const { corners, links, faceSlots, vertexSlots, faceCount } = mesh;
  const nodes = new IntList(faces.length);
  for (let i = 0; i < faces.length; i++) {
    if (faces[i] >= faceCount || faceSlots[faces[i]] === 0) continue;
    faceSlots[faces[i]] = 0;
    nodes.reserve(6);
    for (let k = 0; k < 6; k++) {
      const h = 3 * faces[i] + (k >> 1);
      const node = corners[k & 1 && links[h] !== -1 ? previous(mesh.twin(h)) : h];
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
  const { corners, links, lengths, leaving, dirty } = mesh;
  const surface = { corners, twins: links, lengths, leaving };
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
  const { mesh, vertices, corners, twins } = patch;
  const whole = meshGraph(mesh);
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
