// A tangent plane at each vertex, and how directions are carried from one to the next (Knöppel, Crane, Pinkall and
// Schröder, 2013). The corners round an inner vertex are scaled to fill a turn, and a direction is an angle in that.
import { checkInterrupt } from "../../base/interrupt.ts";
import { TURN } from "../../base/periods.ts";
import { across, add, clamp, cross, scale, subtract, unit, type Vec3, vectorAt } from "../../base/vector.ts";
import type { BlockMatrix } from "../../linalg/blocks.ts";
import { faceOf, type MeshData, next, previous } from "../../mesh/data.ts";
import { areaVector, faceArea } from "../../mesh/measures.ts";
import type { Patch } from "../../mesh/patch.ts";
import { oncePerPatch, preciseLengths } from "../solvers/prepare.ts";

/** Cotangent weights are kept within these. Slivers would have negative ones, and ones so large that sweeps stall. */
const WEAKEST = 0.01;
const STRONGEST = 10;

/** The unit vectors along a face's first half-edge, and to the left of that. */
export function axesOf(surface: MeshData, face: number): [x: Vec3, y: Vec3] {
  const { positions, corners } = surface;
  const x = unit(subtract(vectorAt(positions, corners[3 * face + 1]), vectorAt(positions, corners[3 * face])));
  return [x, cross(unit(areaVector(surface, face)), x)];
}

export class Tangents {
  readonly lengths: Float64Array;
  /** The angle of the corner at which each half-edge starts. */
  readonly corners: Float64Array;
  /** What the corners at each vertex are scaled by. */
  readonly scales: Float64Array;
  /** The direction of each half-edge at its start. */
  readonly headings: Float64Array;
  /** A third of the area round each vertex. */
  readonly areas: Float64Array;
  /** The cotangent weight of each half-edge's edge. */
  readonly weights: Float64Array;
  /** What scaling adds to each corner. */
  readonly #widenings: Float64Array;

  constructor(readonly patch: Patch) {
    this.lengths = preciseLengths(patch);
    this.corners = new Float64Array(this.lengths.length);
    this.headings = new Float64Array(this.lengths.length);
    this.weights = new Float64Array(this.lengths.length);
    this.#widenings = new Float64Array(this.lengths.length);
    this.scales = new Float64Array(patch.vertexCount);
    this.areas = new Float64Array(patch.vertexCount);
    this.#measureFaces();
    this.#layOutFans();
  }

  #measureFaces(): void {
    checkInterrupt();
    const { patch, lengths, corners, weights, areas } = this;
    for (let first = 0; first < lengths.length; first += 3) {
      const area = Math.max(faceArea(patch, first / 3), 1e-12 * (lengths[first] + lengths[first + 1]) ** 2);
      for (let h = first; h < first + 3; h++) {
        const cotangent = (lengths[h] ** 2 + lengths[previous(h)] ** 2 - lengths[next(h)] ** 2) / (4 * area) || 0;
        corners[h] = Math.PI / 2 - Math.atan(cotangent);
        weights[next(h)] = cotangent / 2;
        areas[patch.corners[h]] += area / 3;
      }
      // Whatever the rounding in a sliver, its corners add up to half a turn.
      const excess = (corners[first] + corners[first + 1] + corners[first + 2]) / Math.PI;
      for (let h = first; h < first + 3; h++) corners[h] /= excess;
    }
    for (let h = 0; h < lengths.length; h++) {
      const twin = patch.twins[h];
      if (twin > h) continue;
      weights[h] = clamp(weights[h] + (twin < 0 ? 0 : weights[twin]), WEAKEST, STRONGEST);
      if (twin >= 0) weights[twin] = weights[h];
    }
  }

  #layOutFans(): void {
    checkInterrupt();
    const { patch, corners, headings, scales } = this;
    const { leaving } = patch;
    for (let v = 0; v < scales.length; v++) {
      let sum = 0;
      let h = leaving[v];
      do {
        headings[h] = sum;
        sum += corners[h];
        h = patch.turn(h);
      } while (h >= 0 && h !== leaving[v]);
      scales[v] = h < 0 ? 1 : TURN / sum;
    }
    for (let h = 0; h < headings.length; h++) {
      headings[h] *= scales[patch.corners[h]];
      this.#widenings[h] = corners[h] * (scales[patch.corners[h]] - 1);
    }
  }

  /** The direction of a half-edge at its end. */
  arrival(h: number): number {
    const after = next(h);
    return this.headings[after] + this.corners[after] + this.#widenings[after] + Math.PI;
  }

  /** What is added to a direction in carrying it along a half-edge. */
  transport(h: number): number {
    return this.arrival(h) - this.headings[h];
  }

  /** How far a direction turns in being carried round a face: the face's share of the Gaussian curvature. */
  holonomy(face: number): number {
    return this.#widenings[3 * face] + this.#widenings[3 * face + 1] + this.#widenings[3 * face + 2];
  }

  /**
   * What is added to a direction in a face, measured from the face's first half-edge, to have it at the start of
   * half-edge `h`. The bisector of that corner is the same in both.
   */
  toVertex(h: number): number {
    return this.headings[h] + this.#widenings[h] / 2 - this.inFace(h);
  }

  /** The direction of a half-edge, measured from the first of its face. */
  inFace(h: number): number {
    const k = h % 3;
    return k === 0 ? 0 : k === 1 ? Math.PI - this.corners[h] : Math.PI + this.corners[h - 2];
  }

  /** The unit vectors in space of the directions 0 and a quarter turn at a vertex, as the faces round it have them. */
  axesAt(vertex: number): [x: Vec3, y: Vec3] {
    let x: Vec3 = [0, 0, 0];
    let y: Vec3 = [0, 0, 0];
    for (const h of this.patch.fan(vertex)) {
      const [along, aside] = axesOf(this.patch, faceOf(h));
      const cos = this.corners[h] * Math.cos(this.toVertex(h));
      const sin = this.corners[h] * Math.sin(this.toVertex(h));
      x = add(x, subtract(scale(along, cos), scale(aside, sin)));
      y = add(y, add(scale(along, sin), scale(aside, cos)));
    }
    x = unit(x);
    return [x, unit(across(y, x))];
  }

  /**
   * The matrix of Σ w |u(end) − R u(start)|² over the edges, where R turns by a half-edge's angle, and then reflects in
   * the x axis if the edge is `mirrored`. It is asked of one half of each edge.
   */
  connection(angleOf: (h: number) => number, mirrored?: Uint8Array): BlockMatrix {
    checkInterrupt();
    const { corners, twins, vertexCount } = this.patch;
    const starts = new Int32Array(vertexCount + 2);
    for (let h = 0; h < corners.length; h++) {
      starts[corners[h] + 2]++;
      if (twins[h] < 0) starts[corners[next(h)] + 2]++;
    }
    for (let v = 2; v < starts.length; v++) starts[v] += starts[v - 1];
    const neighbours = new Int32Array(starts[vertexCount + 1]);
    const blocks = new Float64Array(4 * neighbours.length);
    const diagonal = new Float64Array(3 * vertexCount);
    for (let h = 0; h < corners.length; h++) {
      if (twins[h] > h) continue;
      const a = corners[h], b = corners[next(h)];
      const i = starts[a + 1]++, j = starts[b + 1]++;
      const weight = this.weights[h];
      const angle = angleOf(h);
      const cos = weight * Math.cos(angle);
      const sin = weight * Math.sin(angle);
      const sign = mirrored?.[h] ? -1 : 1;
      neighbours[i] = b;
      neighbours[j] = a;
      blocks[4 * j] = blocks[4 * i] = cos;
      blocks[4 * j + 1] = blocks[4 * i + 2] = -sin;
      blocks[4 * j + 2] = blocks[4 * i + 1] = sign * sin;
      blocks[4 * j + 3] = blocks[4 * i + 3] = sign * cos;
      diagonal[3 * a + 2] = diagonal[3 * a] += weight;
      diagonal[3 * b + 2] = diagonal[3 * b] += weight;
    }
    return { starts: starts.subarray(0, vertexCount + 1), neighbours, blocks, diagonal, masses: this.areas };
  }

  /** The connection Laplacian for directions with `order` arms, which are held as their angle times that. */
  laplacian(order: number): BlockMatrix {
    return this.connection((h) => order * this.transport(h));
  }
}

export const tangentsOf: (patch: Patch) => Tangents = oncePerPatch((patch) => new Tangents(patch));
