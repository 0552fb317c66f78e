// A bounding volume hierarchy over triangles. A box is six floats: its lowest corner and then its highest. Rounding to
// single precision keeps the order of numbers, so two boxes that meet still do.
import { allot, Bytes, checkInterruptAt, Doubles, Floats, freeTo, Ints, mark, record } from "../../wasm/arrays.kernel";
import { all, greater, lesser } from "../../wasm/lanes.kernel";
import { BATCH, LEAF } from "./layout";

/** From this depth on, faces are halved by their number and not by their place, which bounds the depth. */
const UNEVEN_DEPTH = 60;

/** Its fields are those of `FaceTree`, and `treeAt` reads them in this order. */
@unmanaged
export class Tree {
  count: i32;
  nodeCount: i32;
  faces: Ints;
  faceBoxes: Floats;
  boxes: Floats;
  children: Ints;
  ranges: Ints;
  /** 1 for each node that holds a face which the last `fit` found changed. */
  marks: Bytes;
}

/** A vertex in the first three lanes. */
@inline function pointOf(positions: Doubles, vertex: i32): v128 {
  const xy = f32x4.demote_f64x2_zero(v128.load(positions.at(3 * vertex)));
  return v128.shuffle<u64>(xy, f32x4.demote_f64x2_zero(v128.load64_zero(positions.at(3 * vertex), 16)), 0, 2);
}

@inline export function lowOf(boxes: Floats, box: i32): v128 {
  return v128.load(boxes.at(6 * box));
}

@inline export function highOf(boxes: Floats, box: i32): v128 {
  return v128.load(boxes.at(6 * box), 12);
}

@inline function setBox(boxes: Floats, box: i32, low: v128, high: v128): void {
  v128.store(boxes.at(6 * box), low);
  v128.store64_lane(boxes.at(6 * box), high, 0, 12);
  v128.store32_lane(boxes.at(6 * box), high, 2, 20);
}

/** 1 if the box between two corners meets one of some boxes, and else 0. */
@inline export function meets(low: v128, high: v128, boxes: Floats, box: i32): i32 {
  return i32((i32x4.bitmask(f32x4.le(low, highOf(boxes, box)) & f32x4.le(lowOf(boxes, box), high)) & 7) === 7);
}

/** Puts the items that are below `middle` in lane `axis` first, and returns where the others begin. */
function partition(items: Floats, from: i32, to: i32, axis: i32, middle: f32): i32 {
  let split = from;
  for (let i = from; i < to; i++) {
    const isBelow = i32(items[4 * i + axis] < middle);
    const item = v128.load(items.at(4 * i));
    // Always swapping spares a branch.
    v128.store(items.at(4 * i), v128.load(items.at(4 * split)));
    v128.store(items.at(4 * split), item);
    split += isBelow;
  }
  return split;
}

/** Makes a node of some items, each a face's centre and its number, and divides them across their longest extent. */
function divide(tree: Tree, items: Floats, node: i32, from: i32, to: i32, depth: i32): void {
  checkInterruptAt(node);
  tree.ranges[2 * node] = from;
  tree.ranges[2 * node + 1] = to;
  tree.children[node] = 0;
  if (to - from <= i32(LEAF)) return;
  let low = all(Infinity);
  let high = all(-Infinity);
  // A sample tells the extent well enough.
  for (let i = from; i < to; i += 1 + ((to - from) >> 4)) {
    const centre = v128.load(items.at(4 * i)) & i32x4(-1, -1, -1, 0);
    low = lesser(low, centre);
    high = greater(high, centre);
  }
  const x = f32x4.extract_lane(high - low, 0), y = f32x4.extract_lane(high - low, 1), z = f32x4.extract_lane(high - low, 2);
  const axis = select(2, i32(y > x), z > max(x, y));
  const middle = f32x4.extract_lane(i8x16.swizzle(low + high, i32x4.splat(0x03020100 + 0x04040404 * axis)), 0) / 2;
  let split = depth < UNEVEN_DEPTH ? partition(items, from, to, axis, middle) : from;
  if (split === from || split === to) split = (from + to) >> 1;
  const child = tree.nodeCount;
  tree.children[node] = child;
  tree.nodeCount += 2;
  divide(tree, items, child, from, split, depth + 1);
  divide(tree, items, child + 1, split, to, depth + 1);
}

/** A tree of one face or more, whose list it reorders. It has no boxes until it is fitted. */
export function buildTree(positions: Doubles, corners: Ints, faces: Ints, count: i32): Tree {
  const tree = record<Tree>();
  tree.count = count;
  tree.nodeCount = 1;
  tree.faces = faces;
  tree.children = allot<i32>(2 * count);
  tree.ranges = allot<i32>(4 * count);
  const start = mark();
  const items = allot<f32>(4 * count);
  for (let i = 0; i < count; i++) {
    const h = 3 * faces[i];
    const sum = pointOf(positions, corners[h]) + pointOf(positions, corners[h + 1]) + pointOf(positions, corners[h + 2]);
    v128.store(items.at(4 * i), i32x4.replace_lane(sum, 3, faces[i]));
  }
  divide(tree, items, 0, 0, count, 0);
  for (let i = 0; i < count; i++) faces[i] = load<i32>(items.at(4 * i + 3));
  freeTo(start);
  tree.faceBoxes = allot<f32>(6 * count);
  tree.boxes = allot<f32>(6 * tree.nodeCount);
  tree.marks = allot<u8>(tree.nodeCount);
  return tree;
}

/** Makes a box that round the inner boxes `from` up to `to`. */
@inline function enclose(boxes: Floats, box: i32, inner: Floats, from: i32, to: i32): void {
  let low = lowOf(inner, from);
  let high = highOf(inner, from);
  for (let i = from + 1; i < to; i++) {
    low = lesser(low, lowOf(inner, i));
    high = greater(high, highOf(inner, i));
  }
  setBox(boxes, box, low, high);
}

/** Fits the boxes of a leaf's faces, and says whether any has changed. */
function fitLeaf(tree: Tree, node: i32, positions: Doubles, corners: Ints, changed: Bytes, far: Doubles): bool {
  const from = tree.ranges[2 * node];
  const to = tree.ranges[2 * node + 1];
  let isChanged = false;
  for (let i = from; i < to; i++) {
    if (changed && !changed[tree.faces[i]]) continue;
    const h = 3 * tree.faces[i];
    const a = pointOf(positions, corners[h]), b = pointOf(positions, corners[h + 1]), c = pointOf(positions, corners[h + 2]);
    let low = lesser(lesser(a, b), c);
    let high = greater(greater(a, b), c);
    if (far) {
      const d = pointOf(far, corners[h]), e = pointOf(far, corners[h + 1]), f = pointOf(far, corners[h + 2]);
      low = lesser(lesser(low, d), lesser(e, f));
      high = greater(greater(high, d), greater(e, f));
    }
    setBox(tree.faceBoxes, i, low, high);
    isChanged = true;
  }
  if (isChanged) enclose(tree.boxes, node, tree.faceBoxes, from, to);
  return isChanged;
}

/**
 * Brings the boxes up to date with the positions. With `changed`, only the faces that it marks have moved. With `far`,
 * a box holds its face all the way to those positions.
 */
export function fitTree(tree: Tree, positions: Doubles, corners: Ints, changed: Bytes, far: Doubles): void {
  const marks = tree.marks;
  for (let node = tree.nodeCount - 1; node >= 0; node--) {
    checkInterruptAt(node);
    const child = tree.children[node];
    marks[node] = child ? marks[child] | marks[child + 1] : u8(fitLeaf(tree, node, positions, corners, changed, far));
    if (child && marks[node]) enclose(tree.boxes, node, tree.boxes, child, child + 2);
  }
}

/** A bit for each box of a batch that meets one of some boxes. A batch has a row for each of the six numbers. */
function meetingBox(batch: Floats, boxes: Floats, box: i32): i32 {
  const at = boxes.at(6 * box);
  const x0 = v128.load32_splat(at), y0 = v128.load32_splat(at, 4), z0 = v128.load32_splat(at, 8);
  const x1 = v128.load32_splat(at, 12), y1 = v128.load32_splat(at, 16), z1 = v128.load32_splat(at, 20);
  let bits = 0;
  for (let i = 0; i < i32(BATCH); i += 4) {
    const four = batch.at(i);
    const isApart = (v128.load(four) > x1) | (v128.load(four, 4 * BATCH) > y1) | (v128.load(four, 8 * BATCH) > z1) |
      (v128.load(four, 12 * BATCH) < x0) | (v128.load(four, 16 * BATCH) < y0) | (v128.load(four, 20 * BATCH) < z0);
    bits |= (i32x4.bitmask(isApart) ^ 15) << i;
  }
  return bits;
}

/** Those of the `asked` bits whose boxes in a batch meet that of a face under a node. */
function meetingTree(tree: Tree, node: i32, batch: Floats, asked: i32): i32 {
  asked &= meetingBox(batch, tree.boxes, node);
  if (asked === 0) return 0;
  const child = tree.children[node];
  let found = 0;
  if (child) {
    found = meetingTree(tree, child, batch, asked);
    return found === asked ? found : found | meetingTree(tree, child + 1, batch, asked ^ found);
  }
  for (let i = tree.ranges[2 * node]; i < tree.ranges[2 * node + 1]; i++) found |= meetingBox(batch, tree.faceBoxes, i);
  return found & asked;
}

/** The same for a whole tree. Triangles have a row for each coordinate of each corner, and are replaced by their boxes. */
export function meetingBatch(tree: Tree, batch: Floats, asked: i32, areTriangles: bool): i32 {
  const corner = 3 * i32(BATCH);
  for (let i = 0; areTriangles && i < corner; i += 4) {
    const a = batch.four(i), b = batch.four(corner + i), c = batch.four(2 * corner + i);
    batch.setFour(i, lesser(lesser(a, b), c));
    batch.setFour(corner + i, greater(greater(a, b), c));
  }
  return meetingTree(tree, 0, batch, asked);
}
