// Which clusters of faces touch each other. The arrays are described in cells.ts.
import { faceOf, next } from "../mesh/data.kernel";
import { allot, checkInterruptAt, Doubles, Ints, none, zeros } from "../wasm/arrays.kernel";
import { setVector } from "../wasm/vectors.kernel";
import { corners, faceCount, startOf, turn, twins, vertexCount } from "./surface.kernel";

export let arcCount = 0;
export let starts = none<Ints>();
export let tails = none<Ints>();
export let neighbours = none<Ints>();
export let opposites = none<Ints>();
export let chords = none<Doubles>();

/** Entries are allotted so many at a time, one lot right after the other. */
const LOT = 1024;

/** A linked list for each cluster. An entry is a neighbour, a half-edge between the two or -1, and the next entry. */
let firsts = none<Ints>();
let entries = none<Ints>();
let entryCount = 0;

function enter(cluster: i32, other: i32, h: i32): void {
  if (entryCount % LOT === 0) allot<i32>(3 * LOT);
  const at = 3 * entryCount++;
  entries[at] = other;
  entries[at + 1] = h;
  entries[at + 2] = firsts[cluster];
  firsts[cluster] = at;
}

/**
 * Where four or more clusters meet at a vertex, one gets an arc of no width to each of the others. The arcs then make
 * triangles, so the clusters along any line are connected.
 */
function enterBorders(ofFace: Ints, count: i32): void {
  const borders = zeros<u8>(vertexCount);
  firsts = allot<i32>(count).fill(-1, count);
  entries = allot<i32>(0);
  entryCount = 0;
  for (let h = 0; h < 3 * faceCount; h++) {
    checkInterruptAt(h);
    const own = ofFace[faceOf(h)];
    if (twins[h] < 0 || ofFace[faceOf(twins[h])] === own) continue;
    enter(own, ofFace[faceOf(twins[h])], h);
    borders[corners[h]] += 1;
    if (borders[corners[h]] !== 4) continue;
    for (let g = turn(h); g >= 0 && g !== h; g = turn(g)) {
      if (ofFace[faceOf(g)] === own) continue;
      enter(own, ofFace[faceOf(g)], -1);
      enter(ofFace[faceOf(g)], own, -1);
    }
  }
}

/** Numbers the arcs of a cluster, and puts its arc in the place of each entry's neighbour. */
function numberArcs(cluster: i32, arcTo: Ints): void {
  for (let at = firsts[cluster]; at >= 0; at = entries[at + 2]) {
    const other = entries[at];
    if (arcTo[other] < starts[cluster]) {
      arcTo[other] = arcCount;
      tails[arcCount] = cluster;
      neighbours[arcCount++] = other;
    }
    entries[at] = arcTo[other];
  }
  starts[cluster + 1] = arcCount;
}

/** Chords are multiplied by `side`. */
function measureArcs(cluster: i32, side: f64): void {
  for (let at = firsts[cluster]; at >= 0; at = entries[at + 2]) {
    const h = entries[at + 1];
    if (h < 0) continue;
    const chord = chords.from(3 * entries[at]);
    const a = startOf(h), b = startOf(next(h));
    setVector(chord, chord[0] + side * (b[0] - a[0]), chord[1] + side * (b[1] - a[1]), chord[2] + side * (b[2] - a[2]));
  }
  for (let arc = starts[cluster]; arc < starts[cluster + 1]; arc++) {
    let back = starts[neighbours[arc]];
    while (neighbours[back] !== cluster) back++;
    opposites[arc] = back;
  }
}

export function findArcs(ofFace: Ints, count: i32, side: f64): void {
  enterBorders(ofFace, count);
  const arcTo = allot<i32>(count).fill(-1, count);
  arcCount = 0;
  starts = zeros<i32>(count + 1);
  tails = allot<i32>(entryCount);
  neighbours = allot<i32>(entryCount);
  for (let cluster = 0; cluster < count; cluster++) numberArcs(cluster, arcTo);
  opposites = allot<i32>(arcCount);
  chords = zeros<f64>(3 * arcCount);
  for (let cluster = 0; cluster < count; cluster++) measureArcs(cluster, side);
}

