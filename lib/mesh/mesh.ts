import { DecoSurfError, MAX_TRIANGLES } from "../base/errors.ts";
import { firstNumbers, type IntList, lesser, Partition, resized } from "../base/lists.ts";
import { boundingBox, distance, mix, type Vec3 } from "../base/vector.ts";
import { pairHalfEdges } from "./adjacency.ts";
import { FACE_CHANNELS, faceOf, type MeshData, next, previous } from "./data.ts";
import type { FaceIndex } from "./face_index.ts";
import type { Change } from "./journal.ts";
import type { KeptPatches } from "./kept_patches.ts";
import { measureEdges } from "./measures.ts";
import { copyInMortonOrder, type NewNumbers } from "./morton.ts";
import { withPasses } from "./passes/mod.ts";
import type { RestPositions } from "./provenance.ts";

/** Spare room in a new mesh, so that the first cuts copy nothing. */
const SPARE = 1.04;

/** The room to make for `count` items, of which edits have `added` some: several times as many, but little of a large mesh. */
function roomFor(count: number, added: number): number {
  return count + Math.ceil(Math.max(count / 8, Math.min(3 * added, 2 ** 19 + count / 8))) + 64;
}

/** The centre and the diagonal of a model's bounding box. Relative lengths and noise are measured in it. */
export interface Frame {
  origin: Vec3;
  diagonal: number;
}

/** A mesh under its own numbers, with positions relative to its frame's origin. */
export interface StoredMesh extends MeshData {
  frame: Frame;
  parents?: Int32Array;
  shares?: Float32Array;
}

function frameOf(positions: Float64Array): Frame {
  const [low, high] = boundingBox(positions);
  return { origin: mix(low, high, 0.5), diagonal: distance(low, high) };
}

/**
 * The one mutable mesh behind a family of designs. Its arrays have spare capacity and are replaced when they grow, so
 * they must be read again after any edit.
 */
export class Mesh {
  vertexCount: number;
  faceCount: number;
  /** Relative to `origin`. */
  positions: Float64Array;
  /** A half-edge that leaves each vertex: on an open boundary, the one along it. */
  leaving: Int32Array;
  corners: Int32Array;
  /**
   * What lies across each half-edge: its twin t, or -1 on an open boundary, or -2 - t where the edge is cut, as a
   * region border or a slit. So one sign test tells a flood fill whether it may cross.
   */
  links: Int32Array;
  /** The length of each half-edge. */
  lengths: Float32Array;
  /** The leaf region of each face. */
  labels: Int32Array;
  /** For a half-edge on a slit, one more than the depth of the region that made it; else 0. Made on first use. */
  slits: Uint16Array | null = null;
  /** Smooth colour at each corner: see `corner_paint.ts`. Made on first use. */
  paints: Uint16Array | null = null;

  /** The vertices below this number are the input's. */
  readonly inputVertices: number;
  /** For each later vertex, the three vertices that it was made between, and the weights of the last two. */
  parents: Int32Array = new Int32Array(0);
  shares: Float32Array = new Float32Array(0);
  /** Where the input's vertices were, once any vertex has moved. */
  rest: Float64Array | null = null;
  /** The same for later vertices. It is made on first use. */
  derived: RestPositions | null = null;

  /** Scratch: -1 everywhere between uses. Whoever writes here resets what it wrote, from a list. */
  faceSlots: Int32Array;
  vertexSlots: Int32Array;
  /** Whether the open change already holds the old state of a face or vertex. */
  faceSaved: Uint8Array;
  vertexSaved: Uint8Array;
  /** The change being recorded. */
  change: Change | null = null;
  /** Faces whose shape or neighbours changed, collected while a geodesic graph has to follow the mesh. */
  dirty: IntList | null = null;
  /** Finds faces by position. It is made on first use, and then told of each face that changes. */
  index: FaceIndex | null = null;
  /** Copies of leaves. They too are told of each change. */
  patches: KeptPatches | null = null;
  /** The half-edges on the open boundary, from when the mesh is found to have no cut until it next changes. */
  rim: Int32Array | null = null;

  /** The centre of the input's bounding box. */
  readonly origin: Vec3;
  /** The diagonal of the input's bounding box. */
  readonly diagonal: number;
  /** The shortest edge that a cut makes: some tens of steps in single precision. */
  readonly resolution: number;

  /**
   * Copies an oriented manifold, in Morton order. `numbering` receives the new numbers of its vertices and faces. A
   * mesh that was stored keeps its numbers.
   */
  constructor(data: MeshData | StoredMesh, numbering: NewNumbers = {}) {
    const vertices = this.vertexCount = data.positions.length / 3;
    const faces = this.faceCount = data.corners.length / 3;
    const vertexRoom = Math.ceil(vertices * SPARE);
    const faceRoom = Math.ceil(faces * SPARE);
    const { origin, diagonal } = "frame" in data ? data.frame : frameOf(data.positions);
    this.origin = origin;
    this.diagonal = diagonal;
    this.resolution = 2e-6 * diagonal;
    this.positions = new Float64Array(3 * vertexRoom);
    const corners = this.corners = new Int32Array(3 * faceRoom);
    this.inputVertices = "frame" in data ? vertices - (data.parents?.length ?? 0) / 3 : vertices;
    if ("frame" in data) {
      this.positions.set(data.positions);
      corners.set(data.corners);
      this.parents = data.parents ?? this.parents;
      this.shares = data.shares ?? this.shares;
    } else copyInMortonOrder(data, origin, this, numbering);

    const links = this.links = new Int32Array(3 * faceRoom);
    // Memory that sorting has just used is quicker to write than new memory.
    withPasses(24 * faces, (scratch) => {
      pairHalfEdges(
        corners.subarray(0, 3 * faces),
        vertices,
        links,
        scratch.ints(scratch.allot(24 * faces), 6 * faces),
      );
    });
    this.leaving = findLeaving(corners, links, 3 * faces, vertexRoom);
    this.lengths = new Float32Array(3 * faceRoom);
    measureEdges(this, this.lengths, 0, faces);
    this.labels = new Int32Array(faceRoom);
    this.faceSlots = new Int32Array(faceRoom).fill(-1);
    this.vertexSlots = new Int32Array(vertexRoom).fill(-1);
    this.faceSaved = new Uint8Array(faceRoom);
    this.vertexSaved = new Uint8Array(vertexRoom);
  }

  /** The opposite half-edge, cut or not, or -1 on an open boundary. */
  twin(h: number): number {
    const link = this.links[h];
    return link >= 0 ? link : -2 - link;
  }

  /** The next half-edge that leaves the same vertex, anticlockwise, or -1 at an open boundary. */
  turn(h: number): number {
    return this.twin(previous(h));
  }

  /** The half-edge from vertex `a` to vertex `b`, or -1. */
  halfEdge(a: number, b: number): number {
    const first = this.leaving[a];
    let h = first;
    do {
      if (this.corners[next(h)] === b) return h;
      h = this.turn(h);
    } while (h >= 0 && h !== first);
    return -1;
  }

  /** A half-edge between two vertices, from `a` to `b` unless only the other exists, or -1. */
  edge(a: number, b: number): number {
    const h = this.halfEdge(a, b);
    return h >= 0 || this.links[this.leaving[b]] !== -1 ? h : this.halfEdge(b, a);
  }

  /** The half-edges that leave a vertex, anticlockwise. */
  fan(vertex: number): number[] {
    const fan = [this.leaving[vertex]];
    for (let h = this.turn(fan[0]); h >= 0 && h !== fan[0]; h = this.turn(h)) fan.push(h);
    return fan;
  }

  /** Makes room for this many vertices and faces in all. */
  reserve(vertices: number, faces: number): void {
    if (vertices > this.leaving.length) {
      const room = roomFor(vertices, vertices - this.inputVertices);
      this.positions = resized(this.positions, 3 * room);
      this.leaving = resized(this.leaving, room);
      this.vertexSlots = resized(this.vertexSlots, room, -1);
      this.vertexSaved = resized(this.vertexSaved, room);
    }
    if (3 * (vertices - this.inputVertices) > this.parents.length) {
      const room = roomFor(vertices - this.inputVertices, vertices - this.inputVertices);
      this.parents = resized(this.parents, 3 * room);
      this.shares = resized(this.shares, 2 * room);
    }
    if (faces > this.labels.length) {
      checkSize(faces);
      const room = roomFor(faces, 2 * (vertices - this.inputVertices));
      this.corners = resized(this.corners, 3 * room);
      this.links = resized(this.links, 3 * room);
      this.lengths = resized(this.lengths, 3 * room);
      this.labels = resized(this.labels, room);
      this.faceSlots = resized(this.faceSlots, room, -1);
      this.faceSaved = resized(this.faceSaved, room);
      if (this.slits) this.slits = resized(this.slits, 3 * room);
      if (this.paints) this.paints = resized(this.paints, FACE_CHANNELS * room);
    }
  }
}

/** A mesh's arrays without their spare room. They are void after the next edit. */
export function viewOf({ positions, corners, vertexCount, faceCount }: Mesh): MeshData {
  return { positions: positions.subarray(0, 3 * vertexCount), corners: corners.subarray(0, 3 * faceCount) };
}

/** Refuses a mesh of this many triangles if it is past the limit. */
export function checkSize(triangles: number): void {
  if (triangles <= MAX_TRIANGLES) return;
  throw new DecoSurfError(
    `this needs about ${triangles.toPrecision(2)} triangles, and the limit is ${MAX_TRIANGLES / 1e6} million. ` +
      `Ask for fewer or larger features.`,
  );
}

/** A half-edge that leaves each vertex, on the boundary if one does. */
export function findLeaving(corners: Int32Array, twins: Int32Array, halfEdges: number, room: number): Int32Array {
  const leaving = new Int32Array(room);
  for (let h = 0; h < halfEdges; h++) leaving[corners[h]] = h;
  for (let h = 0; h < halfEdges; h++) if (twins[h] === -1) leaving[corners[h]] = h;
  return leaving;
}

/** Cuts the edges of a new mesh where its labels and its slits say so. */
export function markCuts({ links, labels, slits, faceCount }: Mesh): void {
  for (let h = 0; h < 3 * faceCount; h++) {
    if (links[h] >= 0 && (labels[faceOf(h)] !== labels[faceOf(links[h])] || slits?.[h])) links[h] = -2 - links[h];
  }
}

/** Gives the corners of each face in turn the least mark among them. Vertices with one mark are then connected. */
function spreadMarks(corners: Int32Array, faceCount: number, marks: Int32Array): void {
  for (let h = 0; h < 3 * faceCount; h += 3) {
    const a = corners[h], b = corners[h + 1], c = corners[h + 2];
    marks[a] = marks[b] = marks[c] = lesser(lesser(marks[a], marks[b]), marks[c]);
  }
}

/** Whether a mesh is in one piece. Two passes in the order of memory are quicker than a flood. */
export function isConnected({ corners, faceCount, vertexCount }: Mesh): boolean {
  const marks = firstNumbers(vertexCount);
  spreadMarks(corners, faceCount, marks);
  const pieces = new Partition(vertexCount);
  for (let h = 0; h < 3 * faceCount; h += 3) {
    const a = marks[corners[h]], b = marks[corners[h + 1]], c = marks[corners[h + 2]];
    if (((a ^ b) | (a ^ c)) === 0) continue;
    pieces.join(b, a);
    pieces.join(c, a);
  }
  const first = pieces.find(marks[0]);
  for (let v = 1; v < vertexCount; v++) if (marks[v] !== marks[v - 1] && pieces.find(marks[v]) !== first) return false;
  return true;
}

/** Adds to a flood the new neighbours of its faces from `at` up to `end`. */
function spreadWave(mesh: Mesh, at: number, end: number, slot: number, faces: IntList, border?: IntList): void {
  const { links, faceSlots } = mesh;
  // Each face adds at most three, so a wave needs only one check for room.
  faces.reserve(3 * (end - at));
  const { items } = faces;
  let count = faces.length;
  for (; at < end; at++) {
    for (let h = 3 * items[at], last = h + 2; h <= last; h++) {
      const link = links[h];
      if (link < 0) {
        border?.push(h);
        continue;
      }
      const face = items[count] = (link / 3) | 0;
      count += faceSlots[face] >>> 31;
      faceSlots[face] = slot;
    }
  }
  faces.length = count;
}

/** The faces that can be reached from `start` without crossing a cut. Their slots are set to `slot`. */
export function flood(
  mesh: Mesh,
  start: number,
  slot: number,
  faces: IntList,
  border?: IntList,
  most = Infinity,
): void {
  let at = faces.length;
  mesh.faceSlots[start] = slot;
  faces.push(start);
  while (at < faces.length && at < most) {
    const end = faces.length < most ? faces.length : most;
    spreadWave(mesh, at, end, slot, faces, border);
    at = end;
  }
}

/** Sets the slots of some faces or vertices back to -1. */
export function clearSlots(slots: Int32Array, items: Int32Array): void {
  if (items.length > slots.length / 4) slots.fill(-1);
  else for (let i = 0; i < items.length; i++) slots[items[i]] = -1;
}
