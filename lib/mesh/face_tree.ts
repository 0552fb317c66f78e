// A bounding volume hierarchy over triangles, for many searches on a surface whose faces stay the same. A `FaceIndex`
// is quicker to make and follows edits, but its boxes are only as tight as the faces' numbering allows.
import { firstNumbers } from "../base/lists.ts";
import { type Scratch, withScratch } from "../wasm/scratch.ts";
import { BINARY, type Kernel } from "./collision/pairs.compiled.ts";
import type { MeshData } from "./data.ts";

/** The most memory that the kernel needs for each face of a tree, in bytes. */
export const TREE_BYTES = 102;

/** A box is its lowest corner and then its highest, in single precision. */
export interface FaceTree {
  mesh: MeshData;
  /** The faces, in the order of the leaves. */
  faces: Int32Array;
  faceBoxes: Float32Array;
  /** The box of each node. The root is node 0. */
  boxes: Float32Array;
  /** A node's first child, which the second follows, or 0 for a leaf. */
  children: Int32Array;
  /** Where a node's faces begin and end in `faces`. */
  ranges: Int32Array;
}

/** A view of the kernel's tree at an address. */
export function treeAt(scratch: Scratch<Kernel>, address: number, mesh: MeshData): FaceTree {
  const [count, nodes, faces, faceBoxes, boxes, children, ranges] = scratch.ints(address, 7);
  return {
    mesh,
    faces: scratch.ints(faces, count),
    faceBoxes: scratch.floats(faceBoxes, 6 * count),
    boxes: scratch.floats(boxes, 6 * nodes),
    children: scratch.ints(children, nodes),
    ranges: scratch.ints(ranges, 2 * nodes),
  };
}

/** A tree of the listed faces, or of all. There must be at least one. */
export function treeOf(mesh: MeshData, listed: Int32Array = firstNumbers(mesh.corners.length / 3)): FaceTree {
  const bytes = mesh.positions.byteLength + mesh.corners.byteLength + TREE_BYTES * listed.length;
  return withScratch(BINARY, bytes, (scratch: Scratch<Kernel>) => {
    const positions = scratch.put(mesh.positions);
    const corners = scratch.put(mesh.corners);
    const tree = scratch.kernel.buildTree(positions, corners, scratch.put(listed), listed.length);
    scratch.kernel.fitTree(tree, positions, corners, 0, 0);
    const { faces, faceBoxes, boxes, children, ranges } = treeAt(scratch, tree, mesh);
    return {
      mesh,
      faces: faces.slice(),
      faceBoxes: faceBoxes.slice(),
      boxes: boxes.slice(),
      children: children.slice(),
      ranges: ranges.slice(),
    };
  });
}

function meet(a: Float32Array, i: number, b: Float32Array): boolean {
  // One branch on all six comparisons is foreseen far better than six branches.
  return (+(a[i] <= b[3]) & +(b[0] <= a[i + 3]) & +(a[i + 1] <= b[4]) & +(b[1] <= a[i + 4]) &
    +(a[i + 2] <= b[5]) & +(b[2] <= a[i + 5])) !== 0;
}

/** Visits the faces under a node whose boxes meet a box. */
export function eachMeeting(tree: FaceTree, box: Float32Array, visit: (face: number) => void, node = 0): void {
  if (!meet(tree.boxes, 6 * node, box)) return;
  const child = tree.children[node];
  if (child) {
    eachMeeting(tree, box, visit, child);
    return eachMeeting(tree, box, visit, child + 1);
  }
  for (let i = tree.ranges[2 * node]; i < tree.ranges[2 * node + 1]; i++) {
    if (meet(tree.faceBoxes, 6 * i, box)) visit(tree.faces[i]);
  }
}
