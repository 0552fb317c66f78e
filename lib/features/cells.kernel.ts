// Making cells and blurring values over them. The arrays are described in cells.ts.
import { faceOf } from "../mesh/data.kernel";
import {
  allot, checkInterrupt, checkInterruptAt, Doubles, Floats, freeTo, Ints, mark, none, Numbers, zeros,
} from "../wasm/arrays.kernel";
import { addTo, norm, normalise, setVector, squareBetween, writeAreaVector } from "../wasm/vectors.kernel";
import { arcCount, chords, findArcs, neighbours, opposites, starts, tails } from "./arcs.kernel";
import { cluster, weigh } from "./clusters.kernel";
import { faceCount, startOf, useSurface } from "./surface.kernel";

export let count = 0;
export let spacing: f64 = 0;
export let side = 1;
export let ofFace = none<Ints>();
export let areas = none<Doubles>();
export let positions = none<Doubles>();
export let areaVectors = none<Doubles>();
export let rims = none<Doubles>();
export let lengths = none<Doubles>();
export let widths = none<Doubles>();

/** Writes a face's centre, and its normal, twice its area long. */
function measureFace(face: i32, middle: Doubles, doubled: Doubles): void {
  const a = startOf(3 * face), b = startOf(3 * face + 1), c = startOf(3 * face + 2);
  setVector(middle, (a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3, (a[2] + b[2] + c[2]) / 3);
  writeAreaVector(doubled, a, b, c);
}

/** Gathers the faces into cells, and measures those. */
function gather(): void {
  ofFace = allot<i32>(faceCount);
  const middles = allot<f64>(3 * faceCount);
  const faceAreas = allot<f64>(faceCount);
  const doubled = allot<f64>(3);
  for (let face = 0; face < faceCount; face++) {
    checkInterruptAt(face);
    measureFace(face, middles.from(3 * face), doubled);
    faceAreas[face] = norm(doubled) / 2 + 1e-12 * (spacing * spacing);
  }
  count = cluster(ofFace, middles, faceAreas, spacing);
  areas = zeros<f64>(count);
  positions = zeros<f64>(3 * count);
  areaVectors = zeros<f64>(3 * count);
  weigh(faceAreas, count, areas, positions);
  for (let face = 0; face < faceCount; face++) {
    measureFace(face, middles, doubled);
    addTo(areaVectors.from(3 * ofFace[face]), doubled, 0.5);
  }
}

/** Nothing tells the outside of an open surface but the volume that it all but encloses. Returns -1 if it was inside out. */
function turnOutward(area: f64): i32 {
  const centre = zeros<f64>(3);
  for (let cell = 0; cell < count; cell++) addTo(centre, positions.from(3 * cell), areas[cell] / area);
  let volume: f64 = 0;
  for (let i = 0; i < 3 * count; i++) volume += (positions[i] - centre[i % 3]) * areaVectors[i] / 3;
  if (volume > -0.02 * area * Math.sqrt(area)) return 1;
  for (let i = 0; i < 3 * count; i++) areaVectors[i] = -areaVectors[i];
  return -1;
}

/**
 * Makes the cells of a surface of some area, whose `border` half-edges have some lengths. Returns their numbers and
 * their arrays' addresses, in the order in which cells.ts reads them.
 */
export function buildCells(
  points: Doubles, corners: Ints, itsTwins: Ints, vertices: i32, faces: i32,
  border: Ints, borderLengths: Floats, borderCount: i32, area: f64, cellSpacing: f64,
): Numbers<usize> {
  useSurface(points, corners, itsTwins, vertices, faces);
  spacing = cellSpacing;
  gather();
  rims = zeros<f64>(count);
  for (let i = 0; i < borderCount; i++) rims[ofFace[faceOf(border[i])]] += borderLengths[i];
  side = turnOutward(area);
  findArcs(ofFace, count, side);
  lengths = allot<f64>(arcCount);
  widths = allot<f64>(arcCount);
  for (let arc = 0; arc < arcCount; arc++) {
    lengths[arc] = Math.sqrt(squareBetween(positions.from(3 * tails[arc]), positions.from(3 * neighbours[arc])));
    widths[arc] = norm(chords.from(3 * arc));
  }
  const found = allot<usize>(14);
  found[0] = count;
  found[1] = arcCount;
  found[2] = side;
  found[3] = ofFace.at(0);
  found[4] = areas.at(0);
  found[5] = positions.at(0);
  found[6] = areaVectors.at(0);
  found[7] = rims.at(0);
  found[8] = starts.at(0);
  found[9] = tails.at(0);
  found[10] = neighbours.at(0);
  found[11] = opposites.at(0);
  found[12] = widths.at(0);
  found[13] = chords.at(0);
  return found;
}

/** Writes the mean of each cell's value and its neighbours'. The values lie `stride` apart. */
function average(values: Doubles, means: Doubles, stride: i32): void {
  for (let cell = 0; cell < count; cell++) {
    let total = areas[cell];
    let sum = total * values[stride * cell];
    for (let arc = starts[cell], end = starts[cell + 1]; arc < end; arc++) {
      total += areas[neighbours[arc]];
      sum += areas[neighbours[arc]] * values[stride * neighbours[arc]];
    }
    means[stride * cell] = sum / total;
  }
}

/** Averages `width` numbers for each cell with those of its neighbours so many times, in place. */
export function blurred(values: Doubles, rounds: i32, width: i32): Doubles {
  const start = mark();
  const means = allot<f64>(width * count);
  for (let round = 0; round < rounds; round++) {
    checkInterrupt();
    for (let k = 0; k < width; k++) average(values.from(k), means.from(k), width);
    memory.copy(values.at(0), means.at(0), 8 * width * count);
  }
  freeTo(start);
  return values;
}

function normaliseEach(vectors: Doubles): void {
  for (let cell = 0; cell < count; cell++) normalise(vectors.from(3 * cell));
}

/** Blurs unit normals so many more times, in place. */
export function blurNormals(normals: Doubles, rounds: i32): Doubles {
  for (let round = 0; round < rounds; round++) normaliseEach(blurred(normals, 1, 3));
  return normals;
}

/** Unit normals, blurred so many times. */
export function normalsOf(rounds: i32): Doubles {
  const normals = allot<f64>(3 * count);
  memory.copy(normals.at(0), areaVectors.at(0), 24 * count);
  normaliseEach(normals);
  return blurNormals(normals, rounds);
}

/** The curvature of some normals along each arc. It is negative across a fold. */
export function bendsOf(normals: Doubles): Doubles {
  const bends = allot<f64>(arcCount);
  for (let arc = 0; arc < arcCount; arc++) {
    const m = normals.from(3 * tails[arc]), n = normals.from(3 * neighbours[arc]);
    const a = positions.from(3 * tails[arc]), b = positions.from(3 * neighbours[arc]);
    const length = max(lengths[arc], spacing / 2);
    bends[arc] = ((n[0] - m[0]) * (b[0] - a[0]) + (n[1] - m[1]) * (b[1] - a[1]) + (n[2] - m[2]) * (b[2] - a[2])) /
      (length * length);
  }
  return bends;
}

