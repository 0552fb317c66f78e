// The cheapest cut through a band of cells, by the maximum flow of Boykov and Kolmogorov (2004). A tree of arcs with
// capacity to spare grows from the source, and one from the sink. Where they meet, flow is sent along the two branches.
// The cells that this cuts off are orphans, which find other parents or leave their tree.
import { allot, Bytes, Doubles, Ints, none, zeros } from "../../wasm/arrays.kernel";
import { arcCount, neighbours, opposites, starts } from "../arcs.kernel";
import { count, spacing, widths } from "../cells.kernel";
import { List } from "./list.kernel";

/** What is left of a capacity counts as nothing below this. Capacities are of the order of 1. */
const SPENT = 1e-6;

/** Where a cell is: beyond the band, in no tree, or in one of the two. */
const OUTSIDE: u8 = 0;
const FREE: u8 = 1;
const SOURCE: u8 = 2;
const SINK: u8 = 3;
/** What a cell may have in the place of an arc to its parent. */
const ROOT = -1;
const ORPHAN = -2;

/** For each cell next to a band, its user sets 1 if it is of the source, and 0 if of the sink. */
export let isSource = none<Bytes>();
let residuals = none<Doubles>();
/** For each cell: what the source can still give it, or if negative, what the sink can take. */
let supplies = none<Doubles>();
let trees = none<Bytes>();
let parents = none<Ints>();
/** How many arcs a cell is from its root, and when that was last known to hold. */
let depths = none<Ints>();
let stamps = none<Ints>();
let time = 0;
/** The cells that may have room to grow are a queue: each has the next, the last itself, and others -1. */
let queue = none<Ints>();
let first = -1;
let last = -1;
let orphans = none<Ints>();
let orphanCount = 0;

export function prepareCuts(): void {
  isSource = allot<u8>(count);
  residuals = allot<f64>(arcCount);
  supplies = allot<f64>(count);
  trees = zeros<u8>(count);
  parents = allot<i32>(count);
  depths = allot<i32>(count);
  stamps = allot<i32>(count);
  queue = allot<i32>(count).fill(-1, count);
  orphans = allot<i32>(count);
}

@inline function activate(cell: i32): void {
  if (queue[cell] >= 0) return;
  if (first < 0) first = cell;
  else queue[last] = cell;
  queue[cell] = cell;
  last = cell;
}

@inline function orphan(cell: i32): void {
  parents[cell] = ORPHAN;
  orphans[orphanCount++] = cell;
}

/** Of an arc from a parent to its child and the arc back, the one that flow takes in a tree. */
@inline function downstream(tree: u8, arc: i32): i32 {
  return select(arc, opposites[arc], tree === SOURCE);
}

/** Lets a cell's tree take its free neighbours. Returns an arc from the source's tree to the sink's, or -1. */
@inline function grow(cell: i32): i32 {
  const tree = trees[cell];
  for (let arc = starts[cell], end = starts[cell + 1]; arc < end; arc++) {
    const other = neighbours[arc];
    if (!(i32(trees[other] !== tree) & i32(residuals[downstream(tree, arc)] > SPENT) & i32(trees[other] !== OUTSIDE))) continue;
    if (trees[other] !== FREE) return downstream(tree, arc);
    trees[other] = tree;
    parents[other] = opposites[arc];
    depths[other] = depths[cell] + 1;
    stamps[other] = stamps[cell];
    activate(other);
  }
  return -1;
}

/** The most that can flow between a cell and its tree's terminal, up to `most`. */
@inline function roomFrom(cell: i32, tree: u8, most: f64): f64 {
  for (; parents[cell] !== ROOT; cell = neighbours[parents[cell]]) {
    const room = residuals[tree === SOURCE ? opposites[parents[cell]] : parents[cell]];
    most = select(room, most, room < most);
  }
  return min(most, abs(supplies[cell]));
}

/** Returns whether that leaves the arc spent. */
@inline function sendAlong(arc: i32, flow: f64): bool {
  residuals[opposites[arc]] += flow;
  residuals[arc] -= flow;
  return residuals[arc] <= SPENT;
}

@inline function sendFrom(cell: i32, tree: u8, flow: f64): void {
  for (let up = parents[cell]; up !== ROOT; up = parents[cell]) {
    if (sendAlong(tree === SOURCE ? opposites[up] : up, flow)) orphan(cell);
    cell = neighbours[up];
  }
  supplies[cell] -= tree === SOURCE ? flow : -flow;
  if (abs(supplies[cell]) <= SPENT) orphan(cell);
}

function augment(bridge: i32): void {
  const tail = neighbours[opposites[bridge]];
  const flow = roomFrom(neighbours[bridge], SINK, roomFrom(tail, SOURCE, residuals[bridge]));
  sendAlong(bridge, flow);
  sendFrom(tail, SOURCE, flow);
  sendFrom(neighbours[bridge], SINK, flow);
}

/** How many arcs a cell is from its root, or the greatest integer if it hangs from an orphan. */
@inline function depthOf(start: i32): i32 {
  let depth = 0;
  let cell = start;
  for (; stamps[cell] !== time && parents[cell] >= 0; cell = neighbours[parents[cell]]) depth++;
  if (parents[cell] === ORPHAN) return i32.MAX_VALUE;
  depth += select(0, depths[cell], parents[cell] === ROOT);
  for (let below = start, rest = depth; below !== cell; below = neighbours[parents[below]]) {
    stamps[below] = time;
    depths[below] = rest--;
  }
  return depth;
}

/** Gives an orphan the parent that is nearest to a root. If there is none, it leaves its tree. */
function adopt(cell: i32): void {
  const tree = trees[cell];
  const end = starts[cell + 1];
  let least = i32.MAX_VALUE;
  let parent = ORPHAN;
  for (let arc = starts[cell]; arc < end; arc++) {
    if (!(i32(trees[neighbours[arc]] === tree) & i32(residuals[downstream(tree ^ 1, arc)] > SPENT))) continue;
    const depth = depthOf(neighbours[arc]);
    parent = select(arc, parent, depth < least);
    least = min(depth, least);
  }
  if (parent !== ORPHAN) {
    parents[cell] = parent;
    depths[cell] = least + 1;
    stamps[cell] = time;
    return;
  }
  trees[cell] = FREE;
  for (let arc = starts[cell]; arc < end; arc++) {
    const other = neighbours[arc];
    if (trees[other] !== tree) continue;
    if (residuals[downstream(tree ^ 1, arc)] > SPENT) activate(other);
    if (parents[other] === opposites[arc]) orphan(other);
  }
}

/** Sets the capacities at a cell of the band: the widths of the arcs, shortened by `pull` times their inward bends. */
function connect(cell: i32, bends: Doubles, pull: f64): void {
  let supply: f64 = 0;
  for (let arc = starts[cell], end = starts[cell + 1]; arc < end; arc++) {
    residuals[arc] = (widths[arc] / spacing + 0.01) / (1 + min(max(-pull * bends[arc], 0), 8));
    if (trees[neighbours[arc]] === OUTSIDE) supply += isSource[neighbours[arc]] ? residuals[arc] : -residuals[arc];
  }
  supplies[cell] = supply;
  depths[cell] = stamps[cell] = 0;
  if (abs(supply) <= SPENT) return;
  trees[cell] = supply > 0 ? SOURCE : SINK;
  parents[cell] = ROOT;
  activate(cell);
}

function saturate(): void {
  for (time = 1; first >= 0; time++) {
    const cell = first;
    const bridge = trees[cell] === FREE ? -1 : grow(cell);
    if (bridge >= 0) {
      augment(bridge);
      while (orphanCount > 0) adopt(orphans[--orphanCount]);
      continue;
    }
    first = queue[cell] === cell ? -1 : queue[cell];
    queue[cell] = -1;
  }
}

@inline function isWithSource(cell: i32): bool {
  return trees[cell] === OUTSIDE ? isSource[cell] !== 0 : trees[cell] === SOURCE;
}

/** Makes `cut` the arcs of least total capacity that part the source from the sink, each pointing at the sink. */
export function cutThrough(band: List, bends: Doubles, pull: f64, cut: List): void {
  for (let i = 0; i < band.length; i++) trees[band[i]] = FREE;
  for (let i = 0; i < band.length; i++) connect(band[i], bends, pull);
  saturate();
  cut.length = 0;
  for (let i = 0; i < band.length; i++) {
    const isBefore = trees[band[i]] === SOURCE;
    for (let arc = starts[band[i]], end = starts[band[i] + 1]; arc < end; arc++) {
      if (isWithSource(neighbours[arc]) === isBefore) continue;
      if (isBefore) cut.push(arc);
      else if (trees[neighbours[arc]] === OUTSIDE) cut.push(opposites[arc]);
    }
  }
  for (let i = 0; i < band.length; i++) trees[band[i]] = OUTSIDE;
}
