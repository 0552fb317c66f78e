// A stand-in for a surface: a few thousand cells of about one size, and which of them touch. What is measured on it
// depends neither on the number of triangles nor on their shapes, and it needs no manifold of its own.
import { checkInterrupt } from "../base/interrupt.ts";
import { firstNumbers, IntList } from "../base/lists.ts";
import { norm, normaliseEach, span, vectorAt } from "../base/vector.ts";
import { NodeHeap } from "../geodesic/node_heap.ts";
import { faceOf, type MeshData } from "../mesh/data.ts";
import { faceArea, writeAreaVector } from "../mesh/measures.ts";
import { Mesh } from "../mesh/mesh.ts";
import { Patch } from "../mesh/patch.ts";
import { longestEdge, refineFaces } from "../mesh/refine.ts";
import { arcsOf } from "./arcs.ts";
import { clustersOf, middlesOf } from "./clusters.ts";

/** The longest edge that cells are made of, in spacings, and the share of the area that may have longer ones. */
const LONGEST = 1.25;
const COARSE_SHARE = 0.02;

/** A surface as a patch of a mesh of its own, under the same numbers. */
export function patchFrom({ positions, corners }: MeshData, { origin, diagonal }: Mesh, edge = Infinity): Patch {
  const mesh = new Mesh({ positions, corners, frame: { origin, diagonal } });
  if (edge < Infinity) refineFaces(mesh, firstNumbers(mesh.faceCount), edge);
  return new Patch(mesh, { leaves: new Map([[0, 0]]), depth: 0, whole: true });
}

/** The patch, or a refined copy if its faces are too large for cells. */
function fineEnough(patch: Patch, spacing: number): Patch {
  const { lengths, faceCount } = patch;
  let coarse = 0;
  for (let face = 0; face < faceCount; face++) {
    if (lengths[longestEdge(lengths, face)] > LONGEST * spacing) coarse += faceArea(patch, face);
  }
  return coarse > COARSE_SHARE * patch.area ? patchFrom(patch, patch.mesh, LONGEST * spacing) : patch;
}

export class Cells {
  /** The surface, with faces smaller than cells. */
  readonly patch: Patch;
  readonly count: number;
  readonly ofFace: Int32Array;
  /** A face of each cell. */
  readonly faces: Int32Array;
  readonly areas: Float64Array;
  /** Their centres of mass. */
  readonly positions: Float64Array;
  /** The integral of the normal over each. */
  readonly areaVectors: Float64Array;
  /** The length of open boundary in each. */
  readonly rims: Float64Array;
  /** The arcs that leave cell c are those from `starts[c]` up to `starts[c + 1]`. */
  readonly starts: Int32Array;
  /** For each arc: the cells that it leaves and enters, and the arc back. */
  readonly tails: Int32Array;
  readonly neighbours: Int32Array;
  readonly opposites: Int32Array;
  /** For each arc: the distance between its cells, and the width of the border that it crosses. */
  readonly lengths: Float64Array;
  readonly widths: Float64Array;
  /** For each arc: that border's chord, which has the cell that the arc leaves on its left. */
  readonly chords: Float64Array;
  /** -1 for an open surface that is inside out, and else 1. Area vectors have been multiplied by it. */
  readonly side: number;
  readonly #normals: Float64Array[] = [];
  readonly #bends: Float64Array[] = [];
  readonly #heap = new NodeHeap();

  /** `spacing` is the side of a square as large as a cell. */
  constructor(surface: Patch, readonly spacing: number) {
    const patch = this.patch = fineEnough(surface, spacing);
    const middles = middlesOf(patch);
    [this.ofFace, this.count] = clustersOf(patch, middles, spacing);
    this.faces = new Int32Array(this.count);
    this.areas = new Float64Array(this.count);
    this.positions = new Float64Array(3 * this.count);
    this.areaVectors = new Float64Array(3 * this.count);
    this.rims = new Float64Array(this.count);
    this.#measure(middles);
    this.side = this.#turnOutward();
    const { starts, tails, neighbours, chords } = arcsOf(patch, this.ofFace, this.count);
    this.starts = starts;
    this.tails = tails;
    this.neighbours = neighbours;
    this.chords = chords;
    for (let i = 0; i < this.chords.length; i++) this.chords[i] *= this.side;
    this.opposites = this.tails.map((tail, arc) => this.neighbours.indexOf(tail, this.starts[this.neighbours[arc]]));
    this.lengths = new Float64Array(this.tails.length);
    this.widths = new Float64Array(this.tails.length);
    for (let arc = 0; arc < this.tails.length; arc++) {
      this.lengths[arc] = span(this.positions, this.tails[arc], this.neighbours[arc]);
      this.widths[arc] = norm(vectorAt(this.chords, arc));
    }
  }

  #measure(middles: Float64Array): void {
    const { patch, ofFace, areas, positions, areaVectors } = this;
    const doubled = new Float64Array(3);
    for (let face = 0; face < ofFace.length; face++) {
      const cell = ofFace[face];
      const area = writeAreaVector(patch, face, doubled) / 2 + 1e-12 * this.spacing ** 2;
      this.faces[cell] = face;
      areas[cell] += area;
      for (let k = 0; k < 3; k++) {
        areaVectors[3 * cell + k] += doubled[k] / 2;
        positions[3 * cell + k] += area * middles[3 * face + k];
      }
    }
    for (let i = 0; i < positions.length; i++) positions[i] /= areas[(i / 3) | 0];
    for (const h of patch.border) this.rims[ofFace[faceOf(h)]] += patch.lengths[h];
  }

  /** Nothing tells the outside of an open surface but the volume that it all but encloses. */
  #turnOutward(): number {
    const { positions, areaVectors, areas, patch: { area } } = this;
    const centre = [0, 0, 0];
    positions.forEach((x, i) => centre[i % 3] += x * areas[(i / 3) | 0] / area);
    const volume = positions.reduce((sum, x, i) => sum + (x - centre[i % 3]) * areaVectors[i] / 3, 0);
    if (volume > -0.02 * area ** 1.5) return 1;
    areaVectors.forEach((x, i) => areaVectors[i] = -x);
    return -1;
  }

  /** `width` numbers for each cell, averaged with those of its neighbours so many times. */
  blur(values: Float64Array, rounds: number, width = 1): Float64Array {
    const { starts, neighbours, areas, count } = this;
    for (let round = 0; round < rounds; round++) {
      checkInterrupt();
      const means = new Float64Array(values.length);
      for (let cell = 0; cell < count; cell++) {
        for (let k = 0; k < width; k++) {
          let total = areas[cell];
          let sum = total * values[width * cell + k];
          for (let arc = starts[cell]; arc < starts[cell + 1]; arc++) {
            total += areas[neighbours[arc]];
            sum += areas[neighbours[arc]] * values[width * neighbours[arc] + k];
          }
          means[width * cell + k] = sum / total;
        }
      }
      values = means;
    }
    return values;
  }

  /** Unit normals, blurred so many times. */
  normals(rounds: number): Float64Array {
    return this.#normals[rounds] ??= normaliseEach(
      rounds === 0 ? this.areaVectors.slice() : this.blur(this.normals(rounds - 1), 1, 3),
    );
  }

  /** The curvature along each arc, of the normals blurred so many times. It is negative across a fold. */
  bends(rounds: number): Float64Array {
    if (this.#bends[rounds]) return this.#bends[rounds];
    const { tails, neighbours, positions, lengths, spacing } = this;
    const normals = this.normals(rounds);
    const bends = this.#bends[rounds] = new Float64Array(tails.length);
    for (let arc = 0; arc < tails.length; arc++) {
      const from = 3 * tails[arc];
      const to = 3 * neighbours[arc];
      for (let k = 0; k < 3; k++) {
        bends[arc] += (normals[to + k] - normals[from + k]) * (positions[to + k] - positions[from + k]);
      }
      bends[arc] /= Math.max(lengths[arc], spacing / 2) ** 2;
    }
    return bends;
  }

  /**
   * Dijkstra's search. It lowers `distances` from those that the `sources` have there, as far as `reach`, and returns
   * the cells that it has reached, nearest first.
   */
  spread(distances: Float64Array, sources: Iterable<number>, reach = Infinity): Int32Array {
    const { starts, neighbours, lengths } = this;
    const heap = this.#heap;
    const reached = new IntList();
    heap.size = 0;
    for (const cell of sources) heap.push(distances[cell], cell);
    while (heap.size > 0) {
      const distance = heap.least;
      const cell = heap.pop();
      if (distance > distances[cell]) continue;
      reached.push(cell);
      for (let arc = starts[cell]; arc < starts[cell + 1]; arc++) {
        const onward = distance + lengths[arc];
        if (onward > reach || onward >= distances[neighbours[arc]]) continue;
        distances[neighbours[arc]] = onward;
        heap.push(onward, neighbours[arc]);
      }
    }
    return reached.view();
  }

  /** The distance of each cell from one, and those that have a distance, nearest first. */
  from(source: number): { distances: Float64Array; order: Int32Array } {
    const distances = new Float64Array(this.count).fill(Infinity);
    distances[source] = 0;
    return { distances, order: this.spread(distances, [source]) };
  }
}

/** A surface as about so many cells. */
export function cellsOf(patch: Patch, count: number): Cells {
  return new Cells(patch, Math.sqrt(patch.area / count));
}
