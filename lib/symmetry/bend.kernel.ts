// Iterated closest points on two lattices of quadratic B-splines, coarse and fine. bend.ts tells what for.
import { allot, checkInterrupt, Doubles, Floats, Ints, none, Numbers, record, zeros } from "../wasm/arrays.kernel";
import { all } from "../wasm/lanes.kernel";
import { dot, setVector } from "../wasm/vectors.kernel";
import { nearest, normals, points, radius } from "./cloud.kernel";
import { POINTS } from "./layout";
import { heightOver, writeImage } from "./matches.kernel";

/** The lattices' cells, how far a match may be, and how far from the mirror the bend is whole; in radii of the cloud. */
const COARSE = 0.3;
const FINE = 0.12;
const REACH = 0.2;
const FADE = 0.12;
const ROUNDS = 5;
/** Every so many of the cloud's points are matched. */
const STRIDE = 2;
/**
 * A lattice repeats after so many cells along each axis. The fine one then spans more than seven radii, which only a
 * model with a far and slight outlier does, and that shares its nodes.
 */
const PERIOD = 64;

@unmanaged
class Lattice {
  cell: f64;
  /** The number of the node at each place. Node 0 stands for all that have never been pulled. */
  numbers: Numbers<u16>;
  count: i32;
  /** For each node: its displacement in radii and a 0, then the sum of this round's pulls and that of their weights. */
  nodes: Floats;
}

/** No more nodes are made than this. A ball is near 3,500 of the fine ones. */
const MOST_NODES = 20000;

let coarse = none<Lattice>();
let fine = none<Lattice>();
/** A point of the mirror, and its normal. */
let point = none<Doubles>();
let direction = none<Doubles>();
/** For each axis: the three nodes round a position, as parts of their places, and their weights. */
let places = none<Ints>();
let weights = none<Floats>();
let bent = none<Doubles>();

function latticeOf(cell: f64): Lattice {
  const lattice = record<Lattice>();
  lattice.cell = cell * radius;
  lattice.numbers = zeros<u16>(PERIOD * PERIOD * PERIOD);
  lattice.count = 1;
  lattice.nodes = allot<f32>(8 * MOST_NODES).fill(0, 8);
  return lattice;
}

@inline function surround(lattice: Lattice, position: Doubles): void {
  for (let k = 0, stride = 1; k < 3; k++, stride *= PERIOD) {
    const middle = Math.floor(position[k] / lattice.cell + 0.5);
    const t = f32(position[k] / lattice.cell - middle);
    for (let i = 0; i < 3; i++) places[3 * k + i] = stride * ((i32(middle) + i) & (PERIOD - 1));
    weights[3 * k] = (0.5 - t) * (0.5 - t) / 2;
    weights[3 * k + 1] = 0.75 - t * t;
    weights[3 * k + 2] = (0.5 + t) * (0.5 + t) / 2;
  }
}

function displacementAt(lattice: Lattice, position: Doubles): v128 {
  surround(lattice, position);
  let sum = all(0);
  for (let k = 6; k < 9; k++) {
    for (let j = 3; j < 6; j++) {
      const row = lattice.numbers.from(places[j] + places[k]);
      const weight = weights[j] * weights[k];
      for (let i = 0; i < 3; i++) sum = sum + all(weight * weights[i]) * v128.load(lattice.nodes.at(8 * i32(row[places[i]])));
    }
  }
  return sum;
}

/** The address of the pulls of the node at a place, which is made if it is new. */
@inline function pullsAt(lattice: Lattice, place: i32): usize {
  if (lattice.numbers[place] === 0 && lattice.count < MOST_NODES) {
    lattice.nodes.from(8 * lattice.count).fill(0, 8);
    lattice.numbers[place] = u16(lattice.count++);
  }
  return lattice.nodes.at(8 * i32(lattice.numbers[place]) + 4);
}

/** `by` is a displacement and a 1. */
function pull(lattice: Lattice, position: Doubles, by: v128): void {
  surround(lattice, position);
  for (let k = 6; k < 9; k++) {
    for (let j = 3; j < 6; j++) {
      for (let i = 0; i < 3; i++) {
        const pulls = pullsAt(lattice, places[i] + places[j] + places[k]);
        v128.store(pulls, v128.load(pulls) + all(weights[i] * weights[j] * weights[k]) * by);
      }
    }
  }
}

/** Moves each node by the mean of its pulls. One that has few gives way less. */
function settle(lattice: Lattice): void {
  for (let number = 1; number < lattice.count; number++) {
    const node = lattice.nodes.from(8 * number);
    for (let k = 0; k < 3; k++) node[k] += node[4 + k] / (node[7] + 0.1);
    node.from(4).fill(0, 4);
  }
}

/** Where the bend takes a position. It lasts until the next call. */
export function bentAt(x: f64, y: f64, z: f64): Doubles {
  setVector(bent, x, y, z);
  // A point of the mirror stays where it is, so that a line meets its image there.
  const share = min(abs(dot(bent, direction) - dot(point, direction)) / (FADE * radius), 1);
  const times = radius * share * (2 - share);
  const by = displacementAt(coarse, bent) + displacementAt(fine, bent);
  setVector(bent, x + times * f32x4.extract_lane(by, 0), y + times * f32x4.extract_lane(by, 1), z + times * f32x4.extract_lane(by, 2));
  return bent;
}

function fit(lattice: Lattice, mirror: Doubles): void {
  const image = allot<f64>(3);
  const facing = allot<f64>(3);
  for (let round = 0; round < ROUNDS; round++) {
    checkInterrupt();
    for (let i = round % STRIDE; i < i32(POINTS); i += STRIDE) {
      writeImage(image, mirror, points.from(3 * i), 1);
      writeImage(facing, mirror, normals.from(3 * i), 0);
      const target = nearest(bentAt(image[0], image[1], image[2]), facing, REACH * radius);
      if (target < 0) continue;
      const n = normals.from(3 * target);
      const depth = -heightOver(target, bent) / radius;
      pull(lattice, image, f32x4(f32(depth * n[0]), f32(depth * n[1]), f32(depth * n[2]), 1));
    }
    settle(lattice);
  }
}

/** Bends the cloud's image in a mirror onto the cloud. The mirror is given as a map, and by a point and its normal. */
export function fitBend(mirror: Doubles, itsPoint: Doubles, itsDirection: Doubles): void {
  point = itsPoint;
  direction = itsDirection;
  places = allot<i32>(9);
  weights = allot<f32>(9);
  bent = allot<f64>(3);
  coarse = latticeOf(COARSE);
  fine = latticeOf(FINE);
  fit(coarse, mirror);
  fit(fine, mirror);
}
