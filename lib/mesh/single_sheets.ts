// Clearing most of a smooth surface of self-intersection without testing any pair of faces.
//
//     |   |        Take a run of cells of a grid, along one axis, with an empty cell at each end. If no open edge is in
//    -+-._|        it and all its faces look one way along the axis, they cover each point of the column's section
//     |   +-.      equally often. If they cover one point once, they are a single sheet, and none crosses another there.
//     |   |
import { checkInterruptAt } from "../base/interrupt.ts";
import { firstNumbers, IntList } from "../base/lists.ts";
import { boundingBox, span } from "../base/vector.ts";
import { pairHalfEdges } from "./adjacency.ts";
import type { MeshData } from "./data.ts";
import { writeAreaVector } from "./measures.ts";

/** A cell's side, in typical edges. */
const CELL = 3.5;
/** The most cells of the grid, and the most that faces' boxes may touch in all, for each face. */
const MOST_CELLS = 6;
const MOST_TOUCHED = 30;
/** Where in a column's section the cover is counted. It is a place that no regular mesh has an edge through. */
const PROBE = [0.4714, 0.5377];

/** Bits 2k and 2k + 1 of a cell say that a face in it fails to look up axis k, and down it. An open edge sets all. */
const ALL_WAYS = 63;

class Grid {
  readonly sizes: number[];
  readonly strides: number[];
  /** The vertices, measured in cells from the grid's corner. */
  readonly mesh: MeshData;
  readonly ways: Uint8Array;
  /** For each axis, how many faces that begin in a cell cover its column's probe: 0, 1, or 2 for more. */
  readonly covers: Uint8Array[];
  /** For each face, its lowest cell along each axis and then its highest. */
  readonly ranges: Uint16Array;

  constructor({ positions, corners }: MeshData) {
    const faceCount = corners.length / 3;
    const [low, high] = boundingBox(positions);
    const step = 3 * Math.ceil(faceCount / 500);
    const edges = new Float64Array(Math.ceil(corners.length / step));
    const typical =
      edges.map((_, i) => span(positions, corners[step * i], corners[step * i + 1])).sort()[edges.length >> 1];
    const sizesFor = (side: number): number[] => high.map((x, k) => Math.floor((x - low[k]) / side) + 1);
    let side = Math.max(CELL * typical, ...high.map((x, k) => (x - low[k]) / 60_000), Number.MIN_VALUE);
    while (sizesFor(side).reduce((a, b) => a * b) > MOST_CELLS * faceCount) side *= 1.2;
    this.sizes = sizesFor(side);
    this.strides = [1, this.sizes[0], this.sizes[0] * this.sizes[1]];
    this.mesh = { positions: new Float64Array(positions.length), corners };
    for (let k = 0; k < 3; k++) {
      for (let i = k; i < positions.length; i += 3) this.mesh.positions[i] = (positions[i] - low[k]) / side;
    }
    this.ways = new Uint8Array(this.strides[2] * this.sizes[2]);
    this.covers = this.sizes.map(() => new Uint8Array(this.ways.length));
    this.ranges = new Uint16Array(6 * faceCount);
  }

  /** Finds the cells that each face's box touches, and returns how many that makes. */
  measure(): number {
    const { ranges, mesh: { positions: p, corners } } = this;
    let touched = 0;
    for (let h = 0; h < corners.length; h += 3) {
      let cells = 1;
      for (let k = 0; k < 3; k++) {
        const a = p[3 * corners[h] + k] | 0, b = p[3 * corners[h + 1] + k] | 0, c = p[3 * corners[h + 2] + k] | 0;
        cells *= 1 + (ranges[2 * h + 3 + k] = Math.max(a, b, c)) - (ranges[2 * h + k] = Math.min(a, b, c));
      }
      touched += cells;
    }
    return touched;
  }

  /** Sets some bits in each cell of a face, and returns all the bits that those have. */
  mark(face: number, bits: number): number {
    const { ranges, ways } = this;
    const row = this.strides[1];
    const layer = this.strides[2];
    let found = 0;
    for (let z = ranges[6 * face + 2]; z <= ranges[6 * face + 5]; z++) {
      for (let y = ranges[6 * face + 1]; y <= ranges[6 * face + 4]; y++) {
        for (let x = ranges[6 * face]; x <= ranges[6 * face + 3]; x++) found |= ways[x + row * y + layer * z] |= bits;
      }
    }
    return found;
  }

  /** Counts a face in each column along an axis whose probe it covers. */
  cover(face: number, axis: number): void {
    const { strides, mesh: { positions: p, corners } } = this;
    const u = (axis + 1) % 3, v = (axis + 2) % 3;
    const a = 3 * corners[3 * face], b = 3 * corners[3 * face + 1], c = 3 * corners[3 * face + 2];
    const au = p[a + u] - PROBE[0], bu = p[b + u] - PROBE[0], cu = p[c + u] - PROBE[0];
    // These are whole cells from the cell before the first, so that truncation rounds down.
    const iu = (au + 1) | 0, ju = (bu + 1) | 0, ku = (cu + 1) | 0;
    if (iu === ju && ju === ku) return;
    const av = p[a + v] - PROBE[1], bv = p[b + v] - PROBE[1], cv = p[c + v] - PROBE[1];
    const iv = (av + 1) | 0, jv = (bv + 1) | 0, kv = (cv + 1) | 0;
    for (let j = Math.min(iv, jv, kv); j < Math.max(iv, jv, kv); j++) {
      for (let i = Math.min(iu, ju, ku); i < Math.max(iu, ju, ku); i++) {
        const ab = (au - i) * (bv - j) - (av - j) * (bu - i);
        const bc = (bu - i) * (cv - j) - (bv - j) * (cu - i);
        const ca = (cu - i) * (av - j) - (cv - j) * (au - i);
        if (Math.min(ab, bc, ca) < 0 && Math.max(ab, bc, ca) > 0) continue;
        const cell = i * strides[u] + j * strides[v] + this.ranges[6 * face + axis] * strides[axis];
        this.covers[axis][cell] = Math.min(this.covers[axis][cell] + 1, 2);
      }
    }
  }

  /** Marks the cells of each run along an axis that holds a single sheet. */
  clear(axis: number, cleared: Uint8Array): void {
    const { ways, sizes, strides } = this;
    const covers = this.covers[axis];
    const stride = strides[axis];
    const both = 3 << 2 * axis;
    for (let first = 0; first < ways.length; first++) {
      if (ways[first] === 0) continue;
      const place = Math.floor(first / stride) % sizes[axis];
      if (place > 0 && ways[first - stride] !== 0) continue;
      const limit = first + (sizes[axis] - place) * stride;
      let bits = 0;
      let count = 0;
      let end = first;
      for (; end < limit && ways[end] !== 0; end += stride) {
        bits |= ways[end];
        count += covers[end];
      }
      if ((bits & both) === both || count !== 1) continue;
      for (let cell = first; cell < end; cell += stride) cleared[cell] = 1;
    }
  }
}

/** Some faces, among which are both of any two that cross. */
export function doubtfulFaces(mesh: MeshData): Int32Array {
  const faceCount = mesh.corners.length / 3;
  const grid = new Grid(mesh);
  if (grid.measure() > MOST_TOUCHED * faceCount) return firstNumbers(faceCount);
  const twins = pairHalfEdges(mesh.corners, mesh.positions.length / 3);
  const normal = new Float64Array(3);
  for (let face = 0; face < faceCount; face++) {
    checkInterruptAt(face);
    writeAreaVector(grid.mesh, face, normal);
    let bits = (twins[3 * face] | twins[3 * face + 1] | twins[3 * face + 2]) < 0 ? ALL_WAYS : 0;
    for (let axis = 0; axis < 3; axis++) {
      bits |= (+(normal[axis] <= 0) | +(normal[axis] >= 0) << 1) << 2 * axis;
      grid.cover(face, axis);
    }
    grid.mark(face, bits);
  }
  const cleared = new Uint8Array(grid.ways.length);
  for (let axis = 0; axis < 3; axis++) grid.clear(axis, cleared);
  for (let cell = 0; cell < cleared.length; cell++) if (cleared[cell]) grid.ways[cell] = 0;
  const doubtful = new IntList();
  for (let face = 0; face < faceCount; face++) if (grid.mark(face, 0) !== 0) doubtful.push(face);
  return doubtful.view();
}
