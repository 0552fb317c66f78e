// The pairs of faces that collide, within a tree or between two. Which boxes meet cannot be foreseen, so pairs are
// listed by adding a comparison to a count, and then tested in a loop of their own.
import { allot, Bytes, checkInterruptAt, freeTo, Ints, mark, none, report } from "../../wasm/arrays.kernel";
import { collide } from "./crossing.kernel";
import { LEAF } from "./layout";
import { highOf, lowOf, meets, Tree } from "./tree.kernel";

export { fitPlanes, piercingOf, useMesh } from "./crossing.kernel";
export { clearRuns, enterFaces, findRanges, listDoubtful, placeInGrid, startGrid } from "./sheets.kernel";
export { buildTree, fitTree, meetingBatch } from "./tree.kernel";

/** So many pairs are listed before they are tested, and at most so many pairs of nodes wait. */
const LISTED = 256;
const WAITING = 256;

let changed = none<Bytes>();
let folded: f64;
let pairs = none<Ints>();
let pairCount = 0;
let stack = none<Ints>();
/** The places of a leaf's faces that meet another leaf. */
let nearby = none<Ints>();

function testPairs(): void {
  for (let i = 0; i < pairCount; i++) {
    const face = pairs[2 * i];
    const other = pairs[2 * i + 1];
    if ((changed[face] | changed[other]) && collide(face, other, folded)) report(face, other);
  }
  pairCount = 0;
}

/** Lists the face at place `i` of a tree with each at the places `from` up to `to` of a second, if their boxes meet. */
@inline function listWith(one: Tree, i: i32, two: Tree, from: i32, to: i32): void {
  const low = lowOf(one.faceBoxes, i);
  const high = highOf(one.faceBoxes, i);
  const face = one.faces[i];
  const others = two.faces;
  const boxes = two.faceBoxes;
  const list = pairs;
  let count = pairCount;
  for (let j = from; j < to; j++) {
    list[2 * count] = face;
    list[2 * count + 1] = others[j];
    count += meets(low, high, boxes, j);
  }
  pairCount = count;
}

function withinLeaf(tree: Tree, leaf: i32): void {
  const end = tree.ranges[2 * leaf + 1];
  for (let i = tree.ranges[2 * leaf]; i < end - 1; i++) listWith(tree, i, tree, i + 1, end);
  if (pairCount >= LISTED) testPairs();
}

function betweenLeaves(one: Tree, a: i32, two: Tree, b: i32): void {
  const low = lowOf(two.boxes, b);
  const high = highOf(two.boxes, b);
  let count = 0;
  for (let i = one.ranges[2 * a], end = one.ranges[2 * a + 1]; i < end; i++) {
    nearby[count] = i;
    count += meets(low, high, one.faceBoxes, i);
  }
  for (let k = 0; k < count; k++) listWith(one, nearby[k], two, two.ranges[2 * b], two.ranges[2 * b + 1]);
  if (pairCount >= LISTED) testPairs();
}

/** Puts two nodes on the stack if their boxes meet and one is marked. Returns its new size. */
@inline function push(size: i32, one: Tree, a: i32, two: Tree, b: i32): i32 {
  stack[size] = a;
  stack[size + 1] = b;
  const isWanted = i32(one.marks[a] | two.marks[b] & u8(one === two));
  return size + 2 * (isWanted & meets(lowOf(one.boxes, a), highOf(one.boxes, a), two.boxes, b));
}

function betweenNodes(one: Tree, first: i32, two: Tree, second: i32): void {
  for (let size = push(0, one, first, two, second), turn = 1; size > 0; turn++) {
    checkInterruptAt(turn);
    size -= 2;
    const a = stack[size];
    const b = stack[size + 1];
    if (!(one.children[a] | two.children[b])) {
      betweenLeaves(one, a, two, b);
      continue;
    }
    // The node with more faces is opened. A leaf has fewer than any other.
    const opensA = i32(one.ranges[2 * a + 1] - one.ranges[2 * a] > two.ranges[2 * b + 1] - two.ranges[2 * b]);
    const c = select(one.children[a], a, opensA);
    const d = select(b, two.children[b], opensA);
    size = push(size, one, c + opensA, two, d + 1 - opensA);
    size = push(size, one, c, two, d);
  }
}

/**
 * Reports the pairs that `collide` and of which one is marked as changed, each once. One face is of a tree, and the
 * other of the same or of some obstacles, if there are any.
 */
export function reportCollisions(tree: Tree, obstacles: Tree, changedFaces: Bytes, foldedCosine: f64): void {
  const start = mark();
  changed = changedFaces;
  folded = foldedCosine;
  pairs = allot<i32>(2 * (LISTED + LEAF * LEAF));
  pairCount = 0;
  stack = allot<i32>(2 * WAITING);
  nearby = allot<i32>(LEAF + 1);
  for (let node = 0; node < tree.nodeCount; node++) {
    checkInterruptAt(node);
    if (!tree.marks[node]) continue;
    const child = tree.children[node];
    if (child) betweenNodes(tree, child, tree, child + 1);
    else withinLeaf(tree, node);
  }
  if (obstacles) betweenNodes(tree, 0, obstacles, 0);
  testPairs();
  freeTo(start);
}

