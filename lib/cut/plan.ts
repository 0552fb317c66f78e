// What an operator wants cut, gathered before the mesh changes: segments within faces.
import { IntList, resized } from "../base/lists.ts";
import type { Segment } from "../geodesic/solver.ts";
import { faceOf } from "../mesh/data.ts";
import { faceArea } from "../mesh/measures.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { Numbering } from "../mesh/numbering.ts";
import type { Patch } from "../mesh/patch.ts";
import type { SurfacePoint } from "../mesh/point.ts";
import { longestEdge } from "../mesh/refine.ts";
import { CROWD } from "./pieces/layout.ts";

/** A cut that passes within this share of an edge from a vertex goes through it. Not round, so that grids avoid ties. */
export const SNAP = 0.00973;

/** Snapping moves a line by at most this share of the way to the next. */
export const LEEWAY = 1 / 16;

/**
 * How near to an end of half-edge `h` a cut may come, as a share of its length. It is the same from both sides. `slack`
 * is the furthest that the cut may be moved, though the mesh's resolution is always allowed.
 */
export function snapShare(mesh: Mesh, h: number, slack = Infinity): number {
  const { lengths, resolution } = mesh;
  const twin = mesh.twin(h);
  const longest = Math.max(
    lengths[longestEdge(lengths, faceOf(h))],
    lengths[longestEdge(lengths, faceOf(twin < 0 ? h : twin))],
  );
  const usual = Math.max(SNAP, 0.4 * SNAP * longest / lengths[h]);
  return Math.min(0.5, Math.max(Math.min(usual, slack / lengths[h]), resolution / lengths[h]));
}

/** The least height of a face. */
export function heightOf(mesh: Mesh, face: number): number {
  return 2 * faceArea(mesh, face) / mesh.lengths[longestEdge(mesh.lengths, face)];
}

/** A plan holds few objects, since the borders of a thousand cells cross a hundred thousand faces. */
export class CutPlan {
  /** The faces that have segments, by their numbers in the mesh. */
  readonly faces: Numbering;
  /** For each segment: the number of its face in `faces`, and what lies on its left and right. */
  readonly segmentFaces: IntList = new IntList();
  readonly lefts: IntList = new IntList();
  readonly rights: IntList = new IntList();
  /** Six for each segment: those of its start and its end. */
  weights: Float64Array = new Float64Array(96);
  /** For each of `faces`, how many segments it has. */
  readonly #counts = new IntList();
  /** And how near its lines come to each other, where the operator has said so. */
  readonly #gaps: number[] = [];
  /** The face of the latest segment, in the patch. */
  #lastFace = -1;

  constructor(readonly patch: Patch) {
    this.faces = new Numbering(patch.mesh.faceCount);
  }

  get segmentCount(): number {
    return this.segmentFaces.length;
  }

  /**
   * Adds a segment on the patch. `left` and `right` are the numbers of the band, stripe or cell on its two sides, or
   * -1 where the operator does not say.
   */
  add({ face, weights, to }: Segment, left = -1, right = -1): void {
    const at = 6 * this.segmentCount;
    this.#reserve(1);
    this.#enter(face, left, right);
    for (let k = 0; k < 3; k++) {
      this.weights[at + k] = weights[k];
      this.weights[at + 3 + k] = to[k];
    }
  }

  /** Adds a segment in each of some faces, with six weights each, and keeps the lines there a `gap` apart. */
  addAll(faces: Int32Array, weights: Float64Array, gap: number): void {
    this.#reserve(faces.length);
    this.weights.set(weights, 6 * this.segmentCount);
    for (let i = 0; i < faces.length; i++) {
      this.#enter(faces[i], -1, -1);
      if (i === 0 || faces[i] !== faces[i - 1]) this.keepApart(faces[i], gap);
    }
  }

  #reserve(segments: number): void {
    const needed = 6 * (this.segmentCount + segments);
    // Room that is never written to costs nothing.
    if (needed > this.weights.length) this.weights = resized(this.weights, Math.min(4 * needed, 2 * needed + 2 ** 20));
  }

  #enter(face: number, left: number, right: number): void {
    const number = this.#numberOf(face);
    this.#counts.items[number]++;
    this.segmentFaces.push(number);
    this.lefts.push(left);
    this.rights.push(right);
  }

  #numberOf(face: number): number {
    if (face === this.#lastFace) return this.segmentFaces.items[this.segmentCount - 1];
    const meshFace = this.patch.meshFace(this.#lastFace = face);
    const number = this.faces.find(meshFace);
    if (number >= 0) return number;
    this.#counts.push(0);
    this.#gaps.push(Infinity);
    return this.faces.add(meshFace);
  }

  /** Says that the lines which a face of the patch has by now are only `gap` apart. Snapping must not join them. */
  keepApart(face: number, gap: number): void {
    const { mesh } = this.patch;
    const meshFace = this.patch.meshFace(face);
    if (LEEWAY * gap >= SNAP * mesh.lengths[longestEdge(mesh.lengths, meshFace)]) return;
    const number = face === this.#lastFace ? this.#numberOf(face) : this.faces.find(meshFace);
    if (number >= 0) this.#gaps[number] = Math.min(gap, this.#gaps[number]);
  }

  /** An end of a segment, on the mesh. Segment i has the ends 2i and 2i + 1. */
  end(end: number): SurfacePoint {
    const weights = this.weights;
    const face = this.faces.keys.items[this.segmentFaces.items[end >> 1]];
    return { face, weights: [weights[3 * end], weights[3 * end + 1], weights[3 * end + 2]] };
  }

  /** Whether one of `faces` is crowded. */
  isCrowded(number: number): boolean {
    return this.#counts.items[number] > CROWD;
  }

  /** How far snapping may move the lines in one of `faces`, if that is less than usual; else Infinity. */
  slackIn(number: number): number {
    const face = this.faces.keys.items[number];
    const said = this.#gaps[number];
    const even = this.isCrowded(number) ? heightOf(this.patch.mesh, face) / this.#counts.items[number] : Infinity;
    return LEEWAY * Math.min(said, even);
  }
}
