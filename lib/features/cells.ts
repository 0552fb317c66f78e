// A stand-in for a surface: a few thousand cells of about one size, and which of them touch. What is measured on it
// depends neither on the number of triangles nor on their shapes, and it needs no manifold of its own.
import { firstNumbers } from "../base/lists.ts";
import type { MeshData } from "../mesh/data.ts";
import { faceArea } from "../mesh/measures.ts";
import { Mesh } from "../mesh/mesh.ts";
import { Patch } from "../mesh/patch.ts";
import { longestEdge, refineFaces } from "../mesh/refine.ts";
import { type Scratch, withScratch } from "../wasm/scratch.ts";
import { BINARY, type Kernel } from "./features.compiled.ts";

/** About how much memory the kernel needs for a face, and for a cell, in bytes. */
const FACE_BYTES = 115;
const CELL_BYTES = 1200;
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
  let allowed = COARSE_SHARE * patch.area;
  for (let face = 0; face < faceCount && allowed >= 0; face++) {
    if (lengths[longestEdge(lengths, face)] > LONGEST * spacing) allowed -= faceArea(patch, face);
  }
  return allowed < 0 ? patchFrom(patch, patch.mesh, LONGEST * spacing) : patch;
}

export class Cells {
  readonly count: number;
  readonly ofFace: Int32Array;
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
  /**
   * For each arc: the width of the border that it crosses, and that border's chord, which has the cell that the arc
   * leaves on its left. The zigzag of its edges does not count.
   */
  readonly widths: Float64Array;
  readonly chords: Float64Array;
  /** -1 for an open surface that is inside out, and else 1. Area vectors and chords have been multiplied by it. */
  readonly side: number;
  readonly #normals: Float64Array[] = [];

  /** The patch's faces are smaller than cells. `spacing` is the side of a square as large as a cell. */
  constructor(readonly scratch: Scratch<Kernel>, readonly patch: Patch, readonly spacing: number) {
    const { border } = patch;
    const found = scratch.kernel.buildCells(
      scratch.put(patch.positions),
      scratch.put(patch.corners),
      scratch.put(patch.twins),
      patch.vertexCount,
      patch.faceCount,
      scratch.put(border),
      scratch.put(Float32Array.from(border, (h) => patch.lengths[h])),
      border.length,
      patch.area,
      spacing,
    );
    const [count, arcs, side, ...addresses] = scratch.ints(found, 14);
    const ints = (length: number): Int32Array => scratch.ints(addresses.shift()!, length).slice();
    const doubles = (length: number): Float64Array => scratch.doubles(addresses.shift()!, length).slice();
    this.count = count;
    this.side = side;
    this.ofFace = ints(patch.faceCount);
    this.areas = doubles(count);
    this.positions = doubles(3 * count);
    this.areaVectors = doubles(3 * count);
    this.rims = doubles(count);
    this.starts = ints(count + 1);
    this.tails = ints(arcs);
    this.neighbours = ints(arcs);
    this.opposites = ints(arcs);
    this.widths = doubles(arcs);
    this.chords = doubles(3 * arcs);
  }

  /** A number for each cell, averaged with those of its neighbours so many times. */
  blur(values: Float64Array, rounds: number): Float64Array {
    const { scratch } = this;
    return scratch.doubles(scratch.kernel.blurred(scratch.put(values), rounds, 1), this.count).slice();
  }

  /** Unit normals, blurred so many times. */
  normals(rounds: number): Float64Array {
    const { scratch } = this;
    return this.#normals[rounds] ??= scratch.doubles(scratch.kernel.normalsOf(rounds), 3 * this.count).slice();
  }
}

/** What a job finds on a surface's cells, which are `spacing` apart. They are void afterwards. */
export function withCells<T>(surface: Patch, spacing: number, job: (cells: Cells) => T): T {
  const patch = fineEnough(surface, spacing);
  const bytes = FACE_BYTES * patch.faceCount + CELL_BYTES * patch.area / spacing ** 2;
  return withScratch(BINARY, Math.ceil(bytes), (scratch: Scratch<Kernel>) => job(new Cells(scratch, patch, spacing)));
}
