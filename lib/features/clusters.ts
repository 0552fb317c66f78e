// Gathering faces into round clusters of about one size.
import { checkInterrupt, checkInterruptAt } from "../base/interrupt.ts";
import { IntList } from "../base/lists.ts";
import { faceOf } from "../mesh/data.ts";
import { faceArea } from "../mesh/measures.ts";
import type { Patch } from "../mesh/patch.ts";

/** How far a cluster reaches from its first face, in spacings. It gives clusters of about a square spacing. */
const REACH = 0.87;
const LLOYD_ROUNDS = 2;

/** The centre of each face. */
export function middlesOf({ positions, corners, faceCount }: Patch): Float64Array {
  const middles = new Float64Array(3 * faceCount);
  for (let h = 0; h < corners.length; h += 3) {
    for (let k = 0; k < 3; k++) {
      middles[h + k] =
        (positions[3 * corners[h] + k] + positions[3 * corners[h + 1] + k] + positions[3 * corners[h + 2] + k]) / 3;
    }
  }
  return middles;
}

class Clusters {
  readonly ofFace: Int32Array;
  count = 0;
  /** The square of each face's distance from the centre of its cluster. */
  readonly #gaps: Float64Array;
  readonly #stack = new IntList();

  /** Each face that is in no cluster yet starts one. */
  constructor(readonly patch: Patch, readonly middles: Float64Array, reach: number) {
    this.ofFace = new Int32Array(patch.faceCount).fill(-1);
    this.#gaps = new Float64Array(patch.faceCount).fill(reach ** 2);
    for (let face = 0; face < patch.faceCount; face++) {
      if (this.ofFace[face] >= 0) continue;
      checkInterruptAt(this.count);
      this.ofFace[face] = this.count++;
      this.#gaps[face] = 0;
      this.#grow(face, middles[3 * face], middles[3 * face + 1], middles[3 * face + 2]);
    }
  }

  #gapTo(face: number, x: number, y: number, z: number): number {
    const { middles } = this;
    return (middles[3 * face] - x) ** 2 + (middles[3 * face + 1] - y) ** 2 + (middles[3 * face + 2] - z) ** 2;
  }

  /** A face's cluster takes the faces beyond it that are nearer to its centre (x, y, z) than to their own. */
  #grow(first: number, x: number, y: number, z: number): void {
    const { ofFace, patch: { twins } } = this;
    const stack = this.#stack;
    const cluster = ofFace[first];
    for (stack.push(first); stack.length > 0;) {
      const face = stack.pop();
      for (let h = 3 * face; h < 3 * face + 3; h++) {
        const other = faceOf(twins[h]);
        if (twins[h] < 0 || ofFace[other] === cluster) continue;
        const gap = this.#gapTo(other, x, y, z);
        if (gap >= this.#gaps[other]) continue;
        this.#gaps[other] = gap;
        ofFace[other] = cluster;
        stack.push(other);
      }
    }
  }

  /** One round of Lloyd's relaxation. */
  relax(areas: Float64Array): void {
    checkInterrupt();
    const { ofFace, middles } = this;
    const totals = new Float64Array(this.count);
    const centres = new Float64Array(3 * this.count);
    for (let face = 0; face < ofFace.length; face++) {
      totals[ofFace[face]] += areas[face];
      for (let k = 0; k < 3; k++) centres[3 * ofFace[face] + k] += areas[face] * middles[3 * face + k];
    }
    for (let i = 0; i < centres.length; i++) centres[i] /= totals[(i / 3) | 0];
    for (let face = 0; face < ofFace.length; face++) {
      const at = 3 * ofFace[face];
      this.#gaps[face] = this.#gapTo(face, centres[at], centres[at + 1], centres[at + 2]);
    }
    for (let face = 0; face < ofFace.length; face++) {
      const at = 3 * ofFace[face];
      this.#grow(face, centres[at], centres[at + 1], centres[at + 2]);
    }
  }
}

/** The cluster of each face, and how many there are. `spacing` is the side of a square as large as one. */
export function clustersOf(patch: Patch, middles: Float64Array, spacing: number): [Int32Array, number] {
  const clusters = new Clusters(patch, middles, REACH * spacing);
  const areas = new Float64Array(patch.faceCount);
  for (let face = 0; face < areas.length; face++) areas[face] = faceArea(patch, face) + 1e-12 * spacing ** 2;
  for (let round = 0; round < LLOYD_ROUNDS; round++) clusters.relax(areas);
  // Some have lost all their faces.
  const { ofFace } = clusters;
  const numbers = new Int32Array(clusters.count).fill(-1);
  let count = 0;
  for (let face = 0; face < ofFace.length; face++) {
    if (numbers[ofFace[face]] < 0) numbers[ofFace[face]] = count++;
    ofFace[face] = numbers[ofFace[face]];
  }
  return [ofFace, count];
}
