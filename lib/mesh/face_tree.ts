// A bounding volume hierarchy over triangles, for many searches on a surface whose faces stay the same. A `FaceIndex`
// is quicker to make and follows edits, but its boxes are only as tight as the faces' numbering allows.
import { checkInterruptAt } from "../base/interrupt.ts";
import { firstNumbers } from "../base/lists.ts";
import type { MeshData } from "./data.ts";

/** The most faces in a leaf. */
const LEAF = 6;
/** From this depth on, faces are halved by their number and not by their place, which bounds the depth. */
const UNEVEN_DEPTH = 60;

type Visit = (face: number, other: number) => void;

/** Whether two boxes meet. A box is its lowest corner and then its highest. */
function meet(a: Float32Array, i: number, b: Float32Array, j: number): boolean {
  // One branch on all six comparisons is foreseen far better than six branches.
  return (+(a[i] <= b[j + 3]) & +(b[j] <= a[i + 3]) & +(a[i + 1] <= b[j + 4]) & +(b[j + 1] <= a[i + 4]) &
    +(a[i + 2] <= b[j + 5]) & +(b[j + 2] <= a[i + 5])) !== 0;
}

/** Writes the box round the boxes `from` up to `to` at `at`. */
function enclose(inner: Float32Array, from: number, to: number, boxes: Float32Array, at: number): void {
  for (let k = 0; k < 3; k++) {
    let low = inner[6 * from + k];
    let high = inner[6 * from + 3 + k];
    for (let i = 6 * from + 6 + k; i < 6 * to; i += 6) {
      low = Math.min(low, inner[i]);
      high = Math.max(high, inner[i + 3]);
    }
    boxes[at + k] = low;
    boxes[at + 3 + k] = high;
  }
}

/** Boxes are in single precision. Rounding keeps the order of numbers, so two that meet still do. */
export class FaceTree {
  /** The faces, in the order of the leaves. */
  readonly faces: Int32Array;
  readonly faceBoxes: Float32Array;
  /** The box of each node. The root is node 0. */
  readonly boxes: Float32Array;
  /** A node's first child, which the second follows, or 0 for a leaf. */
  readonly children: Int32Array;
  /** Where a node's faces begin and end in `faces`. */
  readonly ranges: Int32Array;
  #nodeCount = 1;

  /** Holds the listed faces, or all. There must be at least one. `far` is as in `fit`. */
  constructor(readonly mesh: MeshData, faces?: Int32Array, far?: Float64Array) {
    this.faces = faces?.slice() ?? firstNumbers(mesh.corners.length / 3);
    const count = this.faces.length;
    this.children = new Int32Array(2 * count);
    this.ranges = new Int32Array(4 * count);
    this.#divide(this.#centres(), 0, 0, count, 0);
    this.faceBoxes = new Float32Array(6 * count);
    this.boxes = new Float32Array(6 * this.#nodeCount);
    this.fit(undefined, far);
  }

  #centres(): Float32Array {
    const { faces, mesh: { positions: p, corners } } = this;
    const centres = new Float32Array(3 * faces.length);
    for (let i = 0; i < faces.length; i++) {
      const a = 3 * corners[3 * faces[i]], b = 3 * corners[3 * faces[i] + 1], c = 3 * corners[3 * faces[i] + 2];
      for (let k = 0; k < 3; k++) centres[3 * i + k] = p[a + k] + p[b + k] + p[c + k];
    }
    return centres;
  }

  /** Makes a node of some faces, and divides them across the middle of their longest extent. */
  #divide(centres: Float32Array, node: number, from: number, to: number, depth: number): void {
    checkInterruptAt(node);
    this.ranges[2 * node] = from;
    this.ranges[2 * node + 1] = to;
    if (to - from <= LEAF) return;
    // A sample tells the extent well enough.
    const stride = 3 * (1 + ((to - from) >> 4));
    let axis = 0;
    let longest = -1;
    let middle = 0;
    for (let k = 0; k < 3; k++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = 3 * from + k; i < 3 * to; i += stride) {
        low = Math.min(low, centres[i]);
        high = Math.max(high, centres[i]);
      }
      if (high - low <= longest) continue;
      axis = k;
      longest = high - low;
      middle = (low + high) / 2;
    }
    let split = depth < UNEVEN_DEPTH ? this.#partition(centres, from, to, axis, middle) : from;
    if (split === from || split === to) split = (from + to) >> 1;
    const child = this.children[node] = this.#nodeCount;
    this.#nodeCount += 2;
    this.#divide(centres, child, from, split, depth + 1);
    this.#divide(centres, child + 1, split, to, depth + 1);
  }

  /** Puts the faces below `middle` first, and returns where the others begin. Always swapping spares a branch. */
  #partition(centres: Float32Array, from: number, to: number, axis: number, middle: number): number {
    const { faces } = this;
    let split = from;
    for (let i = from; i < to; i++) {
      const isBelow = +(centres[3 * i + axis] < middle);
      const face = faces[i];
      const x = centres[3 * i], y = centres[3 * i + 1], z = centres[3 * i + 2];
      faces[i] = faces[split];
      centres[3 * i] = centres[3 * split];
      centres[3 * i + 1] = centres[3 * split + 1];
      centres[3 * i + 2] = centres[3 * split + 2];
      faces[split] = face;
      centres[3 * split] = x;
      centres[3 * split + 1] = y;
      centres[3 * split + 2] = z;
      split += isBelow;
    }
    return split;
  }

  /**
   * Brings the boxes up to date with the positions. With `changed`, only the faces that it marks have moved. With `far`,
   * a box holds its face all the way to those positions.
   */
  fit(changed?: Uint8Array, far?: Float64Array): void {
    const { faces, faceBoxes, boxes, children, ranges, mesh: { positions: p, corners } } = this;
    for (let i = 0; i < faces.length; i++) {
      if (changed && !changed[faces[i]]) continue;
      const a = 3 * corners[3 * faces[i]], b = 3 * corners[3 * faces[i] + 1], c = 3 * corners[3 * faces[i] + 2];
      for (let k = 0; k < 3; k++) {
        faceBoxes[6 * i + k] = Math.min(p[a + k], p[b + k], p[c + k]);
        faceBoxes[6 * i + 3 + k] = Math.max(p[a + k], p[b + k], p[c + k]);
        if (!far) continue;
        faceBoxes[6 * i + k] = Math.min(faceBoxes[6 * i + k], far[a + k], far[b + k], far[c + k]);
        faceBoxes[6 * i + 3 + k] = Math.max(faceBoxes[6 * i + 3 + k], far[a + k], far[b + k], far[c + k]);
      }
    }
    const stale = this.#nodesWith(changed);
    for (let node = this.#nodeCount - 1; node >= 0; node--) {
      if (!stale[node]) continue;
      if (children[node]) enclose(boxes, children[node], children[node] + 2, boxes, 6 * node);
      else enclose(faceBoxes, ranges[2 * node], ranges[2 * node + 1], boxes, 6 * node);
    }
  }

  /** Marks the nodes that hold a marked face, or all. */
  #nodesWith(marked?: Uint8Array): Uint8Array {
    const { faces, children, ranges } = this;
    const nodes = new Uint8Array(this.#nodeCount);
    if (!marked) return nodes.fill(1);
    for (let node = nodes.length - 1; node >= 0; node--) {
      if (children[node]) nodes[node] = nodes[children[node]] | nodes[children[node] + 1];
      else for (let i = ranges[2 * node]; i < ranges[2 * node + 1]; i++) nodes[node] |= marked[faces[i]];
    }
    return nodes;
  }

  /** A function that visits each pair of faces whose boxes meet, one under a node of this tree and one under `that`'s. */
  #pairing(that: FaceTree, visit: Visit, wanted: Uint8Array, marked?: Uint8Array): (a: number, b: number) => void {
    const { faces, faceBoxes, boxes, children, ranges } = this;
    const isSame = that === this;
    const amongLeaves = (a: number, b: number): void => {
      const end = that.ranges[2 * b + 1];
      for (let i = ranges[2 * a]; i < ranges[2 * a + 1]; i++) {
        if (!meet(faceBoxes, 6 * i, that.boxes, 6 * b)) continue;
        const isWanted = !marked || marked[faces[i]] !== 0;
        for (let j = isSame && a === b ? i + 1 : that.ranges[2 * b]; j < end; j++) {
          if (!meet(faceBoxes, 6 * i, that.faceBoxes, 6 * j)) continue;
          if (isWanted || marked[that.faces[j]]) visit(faces[i], that.faces[j]);
        }
      }
    };
    const between = (a: number, b: number): void => {
      if (!(wanted[a] || isSame && wanted[b]) || !meet(boxes, 6 * a, that.boxes, 6 * b)) return;
      if (!(children[a] | that.children[b])) return amongLeaves(a, b);
      // A leaf has fewer faces than any other node.
      if (ranges[2 * a + 1] - ranges[2 * a] > that.ranges[2 * b + 1] - that.ranges[2 * b]) {
        between(children[a], b);
        between(children[a] + 1, b);
      } else {
        between(a, that.children[b]);
        between(a, that.children[b] + 1);
      }
    };
    return between;
  }

  /** Visits each two faces whose boxes meet, once. With `marked`, only those of which it marks at least one. */
  pairs(visit: Visit, marked?: Uint8Array): void {
    const { children } = this;
    const wanted = this.#nodesWith(marked);
    const between = this.#pairing(this, visit, wanted, marked);
    for (let node = 0; node < wanted.length; node++) {
      checkInterruptAt(node);
      if (children[node]) between(children[node], children[node] + 1);
      else between(node, node);
    }
  }

  /** The same for a face of this tree, which `marked` must mark, and one of another. */
  pairsWith(that: FaceTree, visit: Visit, marked?: Uint8Array): void {
    this.#pairing(that, visit, this.#nodesWith(marked), marked)(0, 0);
  }

  /** Visits the faces whose boxes meet the box at `at`, until `visit` returns true. Returns whether it did. */
  some(box: Float32Array, at: number, visit: (face: number) => boolean, node = 0): boolean {
    if (!meet(this.boxes, 6 * node, box, at)) return false;
    const child = this.children[node];
    if (child) return this.some(box, at, visit, child) || this.some(box, at, visit, child + 1);
    for (let i = this.ranges[2 * node]; i < this.ranges[2 * node + 1]; i++) {
      if (meet(this.faceBoxes, 6 * i, box, at) && visit(this.faces[i])) return true;
    }
    return false;
  }
}
