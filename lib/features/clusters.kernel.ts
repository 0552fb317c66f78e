// Gathering faces into round clusters of about one size.
import { faceOf } from "../mesh/data.kernel";
import { allot, checkInterruptAt, Doubles, freeTo, Ints, mark, none, zeros } from "../wasm/arrays.kernel";
import { addTo, squareBetween } from "../wasm/vectors.kernel";
import { faceCount, twins } from "./surface.kernel";

/** How far a cluster reaches from its first face, in spacings. It gives clusters of about a square spacing. */
const REACH = 0.87;
const LLOYD_ROUNDS = 2;

let ofFace = none<Ints>();
let middles = none<Doubles>();
/** The square of each face's distance from the centre of its cluster. */
let gaps = none<Doubles>();
let stack = none<Ints>();

/** A face's cluster takes the faces beyond it that are nearer to its centre than to their own. */
function grow(first: i32, centre: Doubles): void {
  const cluster = ofFace[first];
  stack[0] = first;
  for (let size = 1; size > 0;) {
    const face = stack[--size];
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      const other = faceOf(twins[h]);
      if (twins[h] < 0 || ofFace[other] === cluster) continue;
      const gap = squareBetween(middles.from(3 * other), centre);
      if (gap >= gaps[other]) continue;
      gaps[other] = gap;
      ofFace[other] = cluster;
      stack[size++] = other;
    }
  }
}

/** Each face that is in no cluster yet starts one. Returns how many that makes. */
function sow(reach: f64): i32 {
  let count = 0;
  ofFace.fill(-1, faceCount);
  gaps.fill(reach * reach, faceCount);
  for (let face = 0; face < faceCount; face++) {
    if (ofFace[face] >= 0) continue;
    checkInterruptAt(count);
    ofFace[face] = count++;
    gaps[face] = 0;
    grow(face, middles.from(3 * face));
  }
  return count;
}

/** Sums the areas of the faces in each of `count` clusters, and finds their centres of mass. Both start from 0. */
export function weigh(faceAreas: Doubles, count: i32, totals: Doubles, centres: Doubles): void {
  for (let face = 0; face < faceCount; face++) {
    totals[ofFace[face]] += faceAreas[face];
    addTo(centres.from(3 * ofFace[face]), middles.from(3 * face), faceAreas[face]);
  }
  for (let i = 0; i < 3 * count; i++) centres[i] /= totals[i / 3];
}

/** One round of Lloyd's relaxation. */
function relax(faceAreas: Doubles, count: i32): void {
  const start = mark();
  const centres = zeros<f64>(3 * count);
  weigh(faceAreas, count, zeros<f64>(count), centres);
  for (let face = 0; face < faceCount; face++) {
    gaps[face] = squareBetween(middles.from(3 * face), centres.from(3 * ofFace[face]));
  }
  for (let face = 0; face < faceCount; face++) {
    checkInterruptAt(face);
    grow(face, centres.from(3 * ofFace[face]));
  }
  freeTo(start);
}

/** Writes the cluster of each face, and returns how many there are. `spacing` is the side of a square as large as one. */
export function cluster(clusters: Ints, faceMiddles: Doubles, faceAreas: Doubles, spacing: f64): i32 {
  const start = mark();
  ofFace = clusters;
  middles = faceMiddles;
  gaps = allot<f64>(faceCount);
  stack = allot<i32>(faceCount);
  const sown = sow(REACH * spacing);
  for (let round = 0; round < LLOYD_ROUNDS; round++) relax(faceAreas, sown);
  // Some have lost all their faces.
  const numbers = allot<i32>(sown).fill(-1, sown);
  let count = 0;
  for (let face = 0; face < faceCount; face++) {
    if (numbers[ofFace[face]] < 0) numbers[ofFace[face]] = count++;
    ofFace[face] = numbers[ofFace[face]];
  }
  freeTo(start);
  return count;
}

