// The cells on both sides of a loop, and how the surface folds across it. It serves one loop after another.
import { allot, Doubles, Ints, none, Numbers, zeros } from "../../wasm/arrays.kernel";
import { addTo, clamp, dot, normalise, setVector } from "../../wasm/vectors.kernel";
import { chords, neighbours, starts, tails } from "../arcs.kernel";
import { areas, areaVectors, count, lengths, rims, spacing, widths } from "../cells.kernel";
import { spread } from "../spread.kernel";
import { List, listFor, listOf } from "./list.kernel";
import { gapOf, lengthOf, ZIGZAG } from "./loops.kernel";

/** A turn of more than this many radians counts no more, so that a deep cleft does not make up for a smooth side. */
const FULL_TURN = 1;

/** The collar's cells, nearest first. The first `shoreCount` are on the loop's shores. */
export let members = none<List>();
let shoreCount = 0;
/** The distance of each cell from the loop. It is Infinity beyond the collar. */
let distances = none<Doubles>();
/** For each member, the nearest cell on the shores. */
let shores = none<Ints>();
/** For each cell on a shore: -1 where the arcs start, and 1 where they end. */
let sides = none<Numbers<i8>>();
/** For each cell on a shore: the sum of the normals behind it, and of the chords beside it. */
let normals = none<Doubles>();
let tangents = none<Doubles>();
/** The same two, summed over the cell and those next to it on its shore. */
let gathered = none<Doubles>();
let along = none<Doubles>();

export function prepareCollar(): void {
  members = listFor(count);
  distances = allot<f64>(count).fill(Infinity, count);
  shores = allot<i32>(count);
  sides = allot<i8>(count);
  normals = allot<f64>(3 * count);
  tangents = allot<f64>(3 * count);
  gathered = allot<f64>(6 * count);
  along = allot<f64>(3);
}

function enterShore(cell: i32, arc: i32, side: i8): void {
  if (distances[cell] === Infinity) {
    members.push(cell);
    setVector(tangents.from(3 * cell), 0, 0, 0);
  }
  distances[cell] = spacing / 2;
  shores[cell] = cell;
  sides[cell] = side;
  addTo(tangents.from(3 * cell), chords.from(3 * arc));
}

/** Makes the collar the cells within `reach` of a loop. */
export function surround(arcs: List, reach: f64): void {
  for (let i = 0; i < members.length; i++) distances[members[i]] = Infinity;
  members.length = 0;
  for (let i = 0; i < arcs.length; i++) {
    enterShore(tails[arcs[i]], arcs[i], -1);
    enterShore(neighbours[arcs[i]], arcs[i], 1);
  }
  shoreCount = members.length;
  members.length = spread(distances, members.items, shoreCount, reach);
  for (let i = shoreCount; i < members.length; i++) {
    const cell = members[i];
    let arc = starts[cell];
    while (distances[neighbours[arc]] + lengths[arc] > distances[cell]) arc++;
    shores[cell] = shores[neighbours[arc]];
  }
}

/** -1 on the side where the arcs start, and else 1, for a member or a cell next to one. */
export function sideOf(cell: i32): i32 {
  let member = cell;
  for (let arc = starts[cell]; distances[member] === Infinity; arc++) member = neighbours[arc];
  return sides[shores[member]];
}

@inline export function isMember(cell: i32): bool {
  return distances[cell] < Infinity;
}

function gather(cell: i32): void {
  const normal = gathered.from(6 * cell);
  const tangent = normal.from(3);
  normal.fill(0, 6);
  addTo(normal, normals.from(3 * cell));
  addTo(tangent, tangents.from(3 * cell));
  for (let arc = starts[cell]; arc < starts[cell + 1]; arc++) {
    const other = neighbours[arc];
    if (distances[other] !== distances[cell] || sides[other] !== sides[cell]) continue;
    addTo(normal, normals.from(3 * other));
    addTo(tangent, tangents.from(3 * other));
  }
}

/** How far the gathered normals turn inward along an arc. */
function turnAlong(arc: i32): f64 {
  const before = gathered.from(6 * tails[arc]);
  const behind = gathered.from(6 * neighbours[arc]);
  setVector(along, before[3] + behind[3], before[4] + behind[4], before[5] + behind[5]);
  normalise(along);
  const sine = (behind[1] * before[2] - behind[2] * before[1]) * along[0] +
    (behind[2] * before[0] - behind[0] * before[2]) * along[1] +
    (behind[0] * before[1] - behind[1] * before[0]) * along[2];
  const cosine = dot(before, behind) - dot(before, along) * dot(behind, along);
  return clamp(Math.atan2(sine, cosine), -FULL_TURN, FULL_TURN);
}

/** The length that means are taken over. Half a loop counts as it is, as on a figure in relief; a flatter arc for less. */
function weightOf(arcs: List): f64 {
  const length = lengthOf(arcs);
  return length + 4 * max(gapOf(arcs) - 0.85 * length, 0);
}

/** Whether the fold that was last measured runs nearly all the way round. */
export let isEven = false;

/**
 * How far the surface turns inward across the collar's loop, in radians, from `width` before it to as far behind: the
 * mean along the loop. It is 0 round a tube, whether that is straight or bent.
 */
export function foldWithin(arcs: List, width: f64): f64 {
  for (let i = 0; i < members.length && distances[members[i]] <= width; i++) {
    const cell = members[i];
    if (shores[cell] === cell) setVector(normals.from(3 * cell), 0, 0, 0);
    addTo(normals.from(3 * shores[cell]), areaVectors.from(3 * cell), distances[cell]);
  }
  for (let i = 0; i < members.length && distances[members[i]] <= spacing / 2; i++) gather(members[i]);
  let sum: f64 = 0;
  let folded: f64 = 0;
  for (let i = 0; i < arcs.length; i++) {
    const turn = turnAlong(arcs[i]);
    sum += widths[arcs[i]] * turn;
    if (turn > 0.15) folded += widths[arcs[i]];
  }
  const length = ZIGZAG * weightOf(arcs);
  isEven = folded > 0.85 * length;
  return sum / length;
}

/** The girth of the surface about `depth` from a loop, on the side where it is more, over that of the loop. */
export function wideningOf(items: Ints, length: i32, depth: f64): f64 {
  const arcs = listOf(items, length);
  surround(arcs, 1.6 * depth);
  // Beyond the boundary, the surface may have gone on.
  const beyond = gapOf(arcs) < 0.1 * depth ? depth / 2 : 0;
  let before: f64 = 0;
  let behind: f64 = 0;
  for (let i = 0; i < members.length; i++) {
    const cell = members[i];
    const area = max(1 - abs(distances[cell] / depth - 1) / 0.6, 0) * (areas[cell] + rims[cell] * beyond);
    if (sideOf(cell) > 0) behind += area;
    else before += area;
  }
  return max(before, behind) / (0.6 * depth) / weightOf(arcs);
}

/** The side of each cell within `reach` of a loop, doubled unless it is on a shore, and 0 for all others. */
export function sidesAround(items: Ints, length: i32, reach: f64): Ints {
  surround(listOf(items, length), reach);
  const found = zeros<i32>(count);
  for (let i = 0; i < members.length; i++) {
    const cell = members[i];
    found[cell] = sideOf(cell) * (distances[cell] > spacing / 2 ? 2 : 1);
  }
  return found;
}

