// Drawing lines in one face of the mesh.
//
// Pieces change only by splits within them and by flips in convex quadrilaterals, so none is ever turned over. The
// face's own edges get no vertices but those that were announced, since the face on their other side would not know.
import { faceOf, next, previous } from "../../mesh/data.kernel";
import { checkInterruptAt, Doubles, Ints, none } from "../../wasm/arrays.kernel";
import { enlarged, List, newList } from "../../wasm/list.kernel";
import { areaOf, enlargeChart, FLOOR, heightAt, heightOf, isFree, lengthOf, place, places, SLIVER, squaredGap, useShape } from "./chart.kernel";
import { addVertex, corners, cutEdge, edgeBetween, enlargePieces, flip, leaving, links, resetPieces, splitEdge, splitFace, twin, vertexCount } from "./triangulation.kernel";

/** A way that crosses an edge within this share of its end is aimed at that end, but for rounding. */
const TINY = 1e-9;

/** Three vertices for each edge that was split when a line may have followed it: its ends, and the one put on it. */
export let splits = none<List<i32>>();
/** Empty between uses. */
export let pending = none<List<i32>>();

/** The shortest edge to make, and how far a line may be moved in the face. */
let resolution: f64 = 0;
let slack: f64 = 0;
/** How many vertices the arrays have room for. */
let room = 0;
/** The vertices below this number are on the rim, in order round it. */
let rim = 0;
/** For each of those that has been put in, the one before it that has. */
let before = none<Ints>();
let hasLineOnRim = false;
/** The search that last came to each piece, and the way that last passed each vertex. */
let seen = none<Ints>();
let passed = none<Ints>();
let visit = 0;
let way = 0;
let steps = 0;
/** Where the way crosses the edge that `obstacle` has found: 0 or 1 at its ends. */
let crossing: f64 = 0;

export function prepareLines(meshResolution: f64): void {
  resolution = meshResolution;
  splits = newList<i32>();
  pending = newList<i32>();
  room = visit = way = steps = 0;
}

function enlarge(vertices: i32): void {
  enlargePieces(room, vertices);
  enlargeChart(room, vertices);
  before = enlarged<i32>(before, room, vertices);
  seen = enlarged<i32>(seen, 2 * room, 2 * vertices);
  passed = enlarged<i32>(passed, room, vertices);
  seen.from(2 * room).fill(0, 2 * (vertices - room));
  passed.from(room).fill(0, vertices - room);
  room = vertices;
}

/** Starts on a face whose rim has `count` vertices, with its corners as 0, `b` and `c`. The others need their places. */
export function begin(positions: Doubles, count: i32, b: i32, c: i32, itsSlack: f64): void {
  if (count >= room) enlarge(2 * count + 64);
  useShape(positions);
  slack = itsSlack;
  rim = count;
  hasLineOnRim = false;
  splits.length = 0;
  resetPieces(count, b, c);
  place(0, 0, 0);
  place(b, 1, 0);
  place(c, 0, 1);
  before[0] = c;
  before[b] = 0;
  before[c] = b;
}

function noteSplit(a: i32, b: i32, middle: i32): void {
  splits.push(a);
  splits.push(b);
  splits.push(middle);
}

/** Makes the place on trial the one at a fraction of an inner half-edge, and says whether a split there is sound. */
function canSplit(h: i32, t: f64): bool {
  const p = places;
  const m = vertexCount;
  const g = twin(h);
  const a = corners[h], b = corners[g], c = corners[previous(h)], d = corners[previous(g)];
  place(m, p[2 * a] + t * (p[2 * b] - p[2 * a]), p[2 * a + 1] + t * (p[2 * b + 1] - p[2 * a + 1]));
  return !(min(min(heightOf(m, b, c), heightOf(m, c, a)), min(heightOf(m, a, d), heightOf(m, d, b))) < FLOOR);
}

/** Takes note that the place on trial has become a vertex, and flips away the slivers at it. */
function added(): i32 {
  const vertex = addVertex();
  if (vertexCount >= room) enlarge(2 * room);
  let spoke = leaving[vertex];
  do {
    pending.push(next(spoke));
    spoke = twin(previous(spoke));
  } while (spoke !== leaving[vertex]);
  while (pending.length > 0) {
    const h = pending.pop();
    const g = links[h];
    if (g < 0) continue;
    const a = corners[h], b = corners[g];
    // No side is longer than √2.
    if (areaOf(a, b, vertex) > 1.5 * SLIVER && areaOf(b, a, corners[previous(g)]) > 1.5 * SLIVER) continue;
    const least = heightAt(h, false);
    if (least > SLIVER || heightAt(h, true) <= 2 * abs(least) || !isFree(h)) continue;
    flip(h);
    // The edges at the vertex stay, since a line is about to follow one of them.
    pending.push(h);
    pending.push(previous(g));
  }
  return vertex;
}

/** Splits an inner edge at the place on trial. */
function split(h: i32): i32 {
  if (links[h] < 0) noteSplit(corners[h], corners[next(h)], vertexCount);
  splitEdge(h, vertexCount);
  return added();
}

/** Puts in a vertex of the rim, unless it is in. */
export function enter(vertex: i32): i32 {
  if (leaving[vertex] >= 0) return vertex;
  // The search goes both ways, so that it is short in whatever order the vertices come.
  let gap = 1;
  while (leaving[vertex - gap] < 0 && leaving[(vertex + gap) % rim] < 0) gap++;
  const start = leaving[vertex - gap] >= 0 ? vertex - gap : before[(vertex + gap) % rim];
  const end = corners[next(leaving[start])];
  splitEdge(leaving[start], vertex);
  before[vertex] = start;
  before[end] = vertex;
  if (hasLineOnRim) noteSplit(start, end, vertex);
  return vertex;
}

/** The piece at a vertex that lies toward another vertex, or else any at it. */
function pieceToward(from: i32, to: i32): i32 {
  const first = leaving[from];
  let h = first;
  do {
    const back = previous(h);
    if (areaOf(from, corners[next(h)], to) >= 0 && areaOf(from, to, corners[back]) >= 0) return faceOf(h);
    h = twin(back);
  } while (h >= 0 && h !== first);
  return faceOf(first);
}

/** The piece that holds the place on trial, sought from a vertex across the edges that have the place beyond them. */
function pieceAt(near: i32): i32 {
  let best = pieceToward(near, vertexCount);
  let most = -Infinity;
  seen[best] = ++visit;
  pending.push(best);
  while (pending.length > 0 && most < 0) {
    const piece = pending.pop();
    let least = Infinity;
    let whole: f64 = 0;
    for (let h = 3 * piece; h < 3 * piece + 3; h++) {
      const area = areaOf(vertexCount, corners[h], corners[next(h)]);
      if (area < least) least = area;
      whole += area;
      const beyond = area < 0 ? twin(h) : -1;
      if (beyond < 0 || seen[faceOf(beyond)] === visit) continue;
      seen[faceOf(beyond)] = visit;
      pending.push(faceOf(beyond));
    }
    if (!(least / abs(whole) > most)) continue;
    best = piece;
    most = least / abs(whole);
  }
  pending.length = 0;
  return best;
}

/** The vertex at some weights inside the face: a new one, unless one is there. It is sought from vertex `near`. */
export function insert(u: f64, v: f64, near: i32): i32 {
  const m = vertexCount;
  const reach = resolution / 2;
  place(m, u, v);
  const piece = pieceAt(near);
  // The side that the place is nearest to, by its weight of the corner opposite.
  let side = 0;
  let least = Infinity;
  let whole: f64 = 0;
  for (let h = 3 * piece; h < 3 * piece + 3; h++) {
    if (lengthOf(corners[h], m) < reach) return corners[h];
    const area = areaOf(m, corners[h], corners[next(h)]);
    whole += area;
    if (area >= least) continue;
    side = h;
    least = area;
  }
  if (least < 1e-4 * whole && links[side] !== -1) {
    const a = corners[side], b = corners[next(side)];
    const t = areaOf(m, corners[previous(side)], a) / (whole - least);
    const isSound = min(t, 1 - t) * lengthOf(a, b) >= reach && canSplit(side, t);
    return isSound ? split(side) : t < 0.5 ? a : b;
  }
  splitFace(piece, m);
  return added();
}

/** The first edge that the way from vertex `from` to vertex `to` meets. It sets `crossing`. */
function obstacle(from: i32, to: i32): i32 {
  const first = leaving[from];
  let best = next(first);
  let most = -Infinity;
  let h = first;
  crossing = 0;
  do {
    const across = next(h);
    const back = next(across);
    const right = areaOf(from, corners[across], to);
    const left = areaOf(from, to, corners[back]);
    const inside = min(right, left) / (right + left);
    if (right + left > 0 && inside > most) {
      best = across;
      most = inside;
      crossing = inside < TINY || links[across] === -1 ? f64(left < right) : right / (right + left);
    }
    h = twin(back);
  } while (h >= 0 && h !== first && !(most > TINY));
  return best;
}

/** Flips the latest obstacle out of the way, if it is uncut and its two pieces make a convex quadrilateral. */
function flipAside(h: i32): bool {
  if (crossing === 0 || crossing === 1 || links[h] < 0) return false;
  const height = heightAt(h, false);
  // Between crowded lines all pieces are thin, and a split in place of the flip would be in the way of the next line.
  const enough = slack < Infinity ? min(height, SLIVER) : 2e-3 * height;
  if (heightAt(h, true) < max(enough, FLOOR) || !isFree(h)) return false;
  flip(h);
  return true;
}

/** Where the way from `from` to `to` goes on at an edge that cannot be flipped: at a new vertex, or at an end. */
function pass(h: i32, t: f64, from: i32, to: i32): i32 {
  const end = corners[t < 0.5 ? h : next(h)];
  const other = corners[t < 0.5 ? next(h) : h];
  const off = min(t, 1 - t);
  // A split very near an end would leave a sliver, so the way bends to that end, as long as it gets on by that.
  const nearer = squaredGap(end, to) < squaredGap(from, to);
  const aside = off * lengthOf(end, other);
  const bends = aside < resolution || nearer && off < 0.01 && aside < slack;
  const isSound = canSplit(h, t);
  if ((bends || !isSound) && passed[end] !== way) return end;
  return !isSound && passed[other] !== way ? other : split(h);
}

/** The next vertex on the way from `from` to `to`, which no edge joins. An edge then joins it to `from`. */
function advance(from: i32, to: i32): i32 {
  do {
    const h = obstacle(from, to);
    const t = crossing;
    if (t === 0 || t === 1) return corners[t === 0 ? h : next(h)];
    if (!flipAside(h) && !flipAside(obstacle(to, from))) return pass(h, t, from, to);
  } while (edgeBetween(from, to) < 0);
  return to;
}

/**
 * Cuts the way between two vertices, and adds the ends of each of its edges to `ends`. An edge in the way is flipped if
 * it can be, and split otherwise.
 */
export function draw(from: i32, to: i32, ends: List<i32>): void {
  way++;
  while (from !== to) {
    let onward = to;
    let h = edgeBetween(to, from);
    if (h < 0) {
      passed[from] = way;
      onward = advance(from, to);
      h = edgeBetween(onward, from);
    }
    if (links[h] === -1) hasLineOnRim = true;
    cutEdge(h);
    ends.push(from);
    ends.push(onward);
    from = onward;
    checkInterruptAt(16 * ++steps);
  }
}
