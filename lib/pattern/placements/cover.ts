// Which sheets lie over a position, and where in them it is. The answers hold however the mesh is split afterwards.
import { IntList } from "../../base/lists.ts";
import type { Vec3 } from "../../base/vector.ts";
import { FaceIndex } from "../../mesh/face_index.ts";
import { inMortonOrder } from "../../mesh/morton.ts";
import { Numbering } from "../../mesh/numbering.ts";
import type { Patch } from "../../mesh/patch.ts";
import { inNearestCell, type Sheet } from "./sheet.ts";

/** A point of a sheet, by that one's number, as its artwork has it. */
export interface Covering {
  sheet: number;
  x: number;
  y: number;
}

export class Cover {
  /** The faces under any sheet, and for each its latest entry. */
  readonly #faces: Numbering;
  readonly #latest = new IntList();
  /** Three numbers for each: a sheet, the face's place in it, and the face's entry before. */
  readonly #entries = new IntList();
  readonly #index: FaceIndex;
  readonly #reach: number;

  constructor(patch: Patch, readonly sheets: readonly Sheet[]) {
    this.#faces = new Numbering(patch.faceCount);
    sheets.forEach(({ faces }, sheet) => faces.forEach((face, i) => this.#enter(face, sheet, i)));
    // A copy, since splitting voids the patch.
    const before = { positions: patch.positions, corners: patch.corners.slice() };
    this.#index = new FaceIndex(before, inMortonOrder(before, this.#faces.keys.view()));
    this.#reach = patch.mesh.resolution;
  }

  #enter(face: number, sheet: number, i: number): void {
    let number = this.#faces.find(face);
    if (number < 0) {
      number = this.#faces.add(face);
      this.#latest.push(-1);
    }
    this.#entries.push(sheet);
    this.#entries.push(i);
    this.#entries.push(this.#latest.items[number]);
    this.#latest.items[number] = this.#entries.length - 3;
  }

  /** What covers a position on the surface, from the top down. */
  at(position: Vec3): Covering[] {
    const coverings: Covering[] = [];
    if (this.#latest.length === 0) return coverings;
    const { point: { face, weights: [a, b, c] }, distance } = this.#index.nearest(position, undefined, this.#reach);
    if (distance === Infinity) return coverings;
    const entries = this.#entries.items;
    for (let entry = this.#latest.items[this.#faces.find(face)]; entry >= 0; entry = entries[entry + 2]) {
      const { places, grid } = this.sheets[entries[entry]];
      const at = 6 * entries[entry + 1];
      const x = a * places[at] + b * places[at + 2] + c * places[at + 4];
      const y = a * places[at + 1] + b * places[at + 3] + c * places[at + 5];
      coverings.push({ sheet: entries[entry], ...inNearestCell(grid, x, y) });
    }
    return coverings;
  }
}
