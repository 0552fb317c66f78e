// A region as a plain mesh of its own. Solvers and tracers work on patches, so they cannot leave their region, cost
// nothing outside it, and need not know about labels or slits.
import { checkInterrupt } from "../base/interrupt.ts";
import { firstNumbers, IntList, lesser, sortedDistinct } from "../base/lists.ts";
import { vectorsAt } from "../base/vector.ts";
import { faceOf, type MeshData, next, previous } from "./data.ts";
import { areaOf } from "./measures.ts";
import { clearSlots, findLeaving, flood, type Mesh } from "./mesh.ts";
import { placeIn } from "./provenance.ts";

/** The part of a mesh that an operator works on: a leaf, or all leaves under an inner node. */
export interface Domain {
  /** One face of each leaf, by the leaf's label. */
  leaves: ReadonlyMap<number, number>;
  /** The node's depth. Slits that were made deeper in the tree are no obstacle. */
  depth: number;
  /** Whether it is known to be all leaves. */
  whole?: boolean;
}

/** Whether half-edge `h` of a face in the domain lies on the domain's boundary. */
export function isWall(mesh: Mesh, domain: Domain, h: number): boolean {
  const link = mesh.links[h];
  if (link >= -1) return link === -1;
  const slit = mesh.slits ? mesh.slits[h] : 0;
  return (slit > 0 && slit <= domain.depth + 1) || !domain.leaves.has(mesh.labels[faceOf(-2 - link)]);
}

const flooded = new IntList();

/** Writes the faces below `count` whose labels are members, and counts them. It has no branch to guess wrong. */
function listMembers(labels: Int32Array, count: number, isMember: Uint8Array, faces: Int32Array): number {
  const last = isMember.length - 1;
  let found = 0;
  for (let face = 0; face < count; face++) {
    faces[found] = face;
    found += isMember[lesser(labels[face], last)];
  }
  return found;
}

function facesLabelled({ labels, faceCount }: Mesh, leaves: readonly number[]): Int32Array {
  const isMember = new Uint8Array(leaves.reduce((most, leaf) => Math.max(most, leaf), 0) + 2);
  for (const leaf of leaves) isMember[leaf] = 1;
  const faces = new Int32Array(faceCount);
  return faces.slice(0, listMembers(labels, faceCount, isMember, faces));
}

/** The faces of a domain, ascending. */
export function facesOf(mesh: Mesh, domain: Domain): Int32Array {
  if (domain.whole) return firstNumbers(mesh.faceCount);
  const large = mesh.faceCount / 16;
  flooded.length = 0;
  for (const face of domain.leaves.values()) {
    if (flooded.length < large) flood(mesh, face, 0, flooded, undefined, Math.ceil(large));
  }
  clearSlots(mesh.faceSlots, flooded.view());
  if (flooded.length < large) return sortedDistinct(flooded.view(), mesh.faceCount);

  // For a large share of the mesh, one pass over the labels beats the flood.
  return facesLabelled(mesh, domain.leaves.keys().toArray());
}

/** The faces of a domain and their area, each found when it is first asked for. It is void after the next edit. */
export class Extent {
  #faces?: Int32Array;
  #area?: number;

  /** `found` are its faces in any order, if they are known. */
  constructor(readonly mesh: Mesh, readonly domain: Domain, readonly found?: Int32Array) {}

  get faces(): Int32Array {
    const { mesh, domain, found } = this;
    return this.#faces ??= found ? sortedDistinct(found, mesh.faceCount) : facesOf(mesh, domain);
  }

  get area(): number {
    return this.#area ??= areaOf(this.mesh, this.faces);
  }

  /** The leaves beyond its boundary, ascending. */
  get neighbours(): number[] {
    const { faces, mesh: { links, labels } } = this;
    const leaves = new Set<number>();
    for (let i = 0; i < faces.length; i++) {
      for (let h = 3 * faces[i]; h < 3 * faces[i] + 3; h++) {
        if (links[h] < -1) leaves.add(labels[faceOf(-2 - links[h])]);
      }
    }
    return [...leaves].filter((leaf) => !this.domain.leaves.has(leaf)).sort((a, b) => a - b);
  }
}

/**
 * A manifold, opened along the domain's slits. Its vertices are the mesh's wedges: a vertex of the mesh counts once
 * for each fan of faces that the domain has there. Corners keep their order within a face. A patch may share arrays
 * with the mesh, so it is void after the next edit.
 */
export class Patch implements MeshData {
  readonly vertexCount: number;
  readonly faceCount: number;
  readonly positions: Float64Array;
  readonly corners: Int32Array;
  /** The opposite of each half-edge, or -1 on the patch's boundary. */
  readonly twins: Int32Array;
  /** The length of each half-edge in the region's metric. A metric replaces this array and never writes to it. */
  lengths: Float32Array;
  /** The half-edges on the boundary. */
  readonly border: Int32Array;
  /** The mesh's vertex for each vertex, or null if the patch is the whole mesh under its own numbers. */
  readonly vertices: Int32Array | null = null;
  /** Whether `lengths` are those between the positions. */
  euclidean = true;
  /** Left out until it is asked for, if the patch has all faces. */
  #faces?: Int32Array;
  #leaving?: Int32Array;
  readonly extent: Extent;

  /** `known` is the domain's extent, or a patch of it, whose arrays this one then shares. */
  constructor(readonly mesh: Mesh, readonly domain: Domain, known: Patch | Extent = new Extent(mesh, domain)) {
    checkInterrupt();
    const like = known instanceof Patch ? known : undefined;
    this.extent = known instanceof Patch ? known.extent : known;
    this.#faces = like ? like.#faces : domain.whole ? undefined : known.faces;
    const halfEdges = 3 * (this.faceCount = like?.faceCount ?? this.#faces?.length ?? mesh.faceCount);
    if (like) {
      this.vertexCount = like.vertexCount;
      this.positions = like.positions;
      this.corners = like.corners;
      this.twins = like.twins;
      this.lengths = like.lengths;
      this.border = like.border;
      this.vertices = like.vertices;
      return;
    }
    const open = this.faceCount === mesh.faceCount ? mesh.rim ??= openBoundary(mesh) : null;
    if (open) {
      this.vertexCount = mesh.vertexCount;
      this.positions = mesh.positions.subarray(0, 3 * mesh.vertexCount);
      this.corners = mesh.corners.subarray(0, halfEdges);
      this.twins = mesh.links.subarray(0, halfEdges);
      this.lengths = mesh.lengths.subarray(0, halfEdges);
      this.border = open;
      this.#leaving = mesh.leaving;
      return;
    }
    this.corners = new Int32Array(halfEdges);
    this.twins = new Int32Array(halfEdges);
    this.lengths = new Float32Array(halfEdges);
    const { faces, corners, twins } = this;
    numberSlots(mesh.faceSlots, faces);
    const cuts = new IntList(8 * Math.ceil(Math.sqrt(faces.length)));
    copyEdges(mesh, faces, twins, this.lengths, cuts);
    this.border = this.#wallsAmong(cuts.view());
    clearSlots(mesh.faceSlots, faces);
    checkInterrupt();
    // By Euler's formula, with at most one component for each leaf.
    const vertices = new IntList(((faces.length + this.border.length) >> 1) + 2 * domain.leaves.size + 1);
    vertices.length = copyCorners(mesh, faces, corners, vertices.items);
    clearSlots(mesh.vertexSlots, vertices.view());
    this.#separateWedges(vertices);
    this.vertices = vertices.view();
    this.vertexCount = vertices.length;
    this.positions = vectorsAt(mesh.positions, this.vertices);
  }

  /** Those of some cut half-edges that are on the boundary. The others get their twins. */
  #wallsAmong(cuts: Int32Array): Int32Array {
    const { mesh, domain, twins } = this;
    return cuts.filter((h) => {
      const edge = this.meshEdge(h);
      if (isWall(mesh, domain, edge)) return true;
      twins[h] = 3 * mesh.faceSlots[faceOf(mesh.twin(edge))] + mesh.twin(edge) % 3;
      return false;
    });
  }

  /** Each wedge on the boundary begins with one boundary half-edge. The second at a vertex gets a new number. */
  #separateWedges(vertices: IntList): void {
    const { corners, border } = this;
    const seen = new Uint8Array(vertices.length);
    for (let i = 0; i < border.length; i++) {
      const vertex = corners[border[i]];
      if (seen[vertex]) {
        for (let h = border[i]; h >= 0; h = this.turn(h)) corners[h] = vertices.length;
        vertices.push(vertices.items[vertex]);
      }
      seen[vertex] = 1;
    }
  }

  /** The mesh's face for each face, ascending. */
  get faces(): Int32Array {
    return this.#faces ??= firstNumbers(this.faceCount);
  }

  /** A half-edge that leaves each vertex: on the boundary, the one along it. */
  get leaving(): Int32Array {
    return this.#leaving ??= findLeaving(this.corners, this.twins, this.corners.length, this.vertexCount);
  }

  get area(): number {
    return this.extent.area;
  }

  /** The length of the boundary in space, whatever the metric. */
  get perimeter(): number {
    let sum = 0;
    for (let i = 0; i < this.border.length; i++) sum += this.mesh.lengths[this.meshEdge(this.border[i])];
    return sum;
  }

  /** The next half-edge that leaves the same vertex, anticlockwise, or -1 at the boundary. */
  turn(h: number): number {
    return this.twins[previous(h)];
  }

  /** The half-edges that leave a vertex, anticlockwise. */
  fan(vertex: number): number[] {
    const fan = [this.leaving[vertex]];
    for (let h = this.turn(fan[0]); h >= 0 && h !== fan[0]; h = this.turn(h)) fan.push(h);
    return fan;
  }

  onBoundary(vertex: number): boolean {
    return this.twins[this.leaving[vertex]] < 0;
  }

  /** The boundary half-edge that follows boundary half-edge `h`. */
  nextOnBoundary(h: number): number {
    h = next(h);
    while (this.twins[h] >= 0) h = next(this.twins[h]);
    return h;
  }

  meshVertex(vertex: number): number {
    return this.vertices ? this.vertices[vertex] : vertex;
  }

  meshFace(face: number): number {
    return this.#faces ? this.#faces[face] : face;
  }

  meshEdge(h: number): number {
    return 3 * this.meshFace(faceOf(h)) + h % 3;
  }

  /** The patch's number for a face of the mesh, or -1. */
  localFace(face: number): number {
    return this.#faces ? placeIn(this.#faces, face) : face >= 0 && face < this.faceCount ? face : -1;
  }
}

function numberSlots(slots: Int32Array, items: Int32Array): void {
  for (let i = 0; i < items.length; i++) slots[items[i]] = i;
}

/** Copies the edges of some faces, whose slots have their numbers. Those that are cut or open get no twin, and are listed. */
function copyEdges(mesh: Mesh, faces: Int32Array, twins: Int32Array, lengths: Float32Array, cuts: IntList): void {
  const { faceSlots, links, lengths: meshLengths } = mesh;
  for (let f = 0; f < faces.length; f++) {
    for (let h = 3 * f, g = 3 * faces[f]; h < 3 * f + 3; h++, g++) {
      lengths[h] = meshLengths[g];
      const twin = links[g];
      if (twin < 0) cuts.push(h);
      twins[h] = twin < 0 ? -1 : twin + 3 * (faceSlots[faceOf(twin)] - faceOf(twin));
    }
  }
}

/** Numbers the vertices of some faces as they come, in their slots. Lists them in `vertices`, and counts them. */
function copyCorners(mesh: Mesh, faces: Int32Array, corners: Int32Array, vertices: Int32Array): number {
  const { vertexSlots, corners: meshCorners } = mesh;
  let count = 0;
  for (let f = 0; f < faces.length; f++) {
    for (let h = 3 * f, g = 3 * faces[f]; h < 3 * f + 3; h++, g++) {
      // A slot of -1 becomes the count. It is done without a branch, which would often be guessed wrong.
      const vertex = vertices[count] = meshCorners[g];
      const slot = vertexSlots[vertex];
      const isNew = slot >>> 31;
      corners[h] = vertexSlots[vertex] = slot + isNew * (count + 1);
      count += isNew;
    }
  }
  return count;
}

/** The half-edges on the mesh's open boundary, or null if it has a cut anywhere. */
function openBoundary({ links, faceCount }: Mesh): Int32Array | null {
  const border = new IntList();
  for (let first = 0; first < 3 * faceCount; first += 3) {
    if ((links[first] | links[first + 1] | links[first + 2]) >= 0) continue;
    for (let h = first; h < first + 3; h++) {
      if (links[h] < -1) return null;
      if (links[h] < 0) border.push(h);
    }
  }
  return border.view();
}
