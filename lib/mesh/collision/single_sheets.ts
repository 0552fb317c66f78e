// The faces of a surface that may cross others. sheets.kernel.ts tells how the rest are cleared.
import { firstNumbers } from "../../base/lists.ts";
import { boundingBox, span } from "../../base/vector.ts";
import { inRuns } from "../../wasm/runs.ts";
import { type Scratch, withScratch } from "../../wasm/scratch.ts";
import { pairHalfEdges } from "../adjacency.ts";
import type { MeshData } from "../data.ts";
import { BINARY, type Kernel } from "./pairs.compiled.ts";

/** A cell's side, in typical edges. */
const CELL = 3.5;
/** The most cells of the grid, and the most that faces' boxes may touch in all, for each face. */
const MOST_CELLS = 6;
const MOST_TOUCHED = 30;

interface Grid {
  corner: Float64Array;
  side: number;
  /** The number of cells along each axis, and in all. */
  sizes: Int32Array;
  cells: number;
}

function gridFor({ positions, corners }: MeshData): Grid {
  const faceCount = corners.length / 3;
  const [low, high] = boundingBox(positions);
  const step = 3 * Math.ceil(faceCount / 500);
  const edges = new Float64Array(Math.ceil(corners.length / step));
  const typical =
    edges.map((_, i) => span(positions, corners[step * i], corners[step * i + 1])).sort()[edges.length >> 1];
  const sizesFor = (side: number): number[] => high.map((x, k) => Math.floor((x - low[k]) / side) + 1);
  const cellsFor = (side: number): number => sizesFor(side).reduce((a, b) => a * b);
  let side = Math.max(CELL * typical, ...high.map((x, k) => (x - low[k]) / 60_000), Number.MIN_VALUE);
  while (cellsFor(side) > MOST_CELLS * faceCount) side *= 1.2;
  return { corner: Float64Array.from(low), side, sizes: Int32Array.from(sizesFor(side)), cells: cellsFor(side) };
}

/** Some faces, among which are both of any two that cross. `links` are those of a `Mesh`, if there is one. */
export function doubtfulFaces(mesh: MeshData, links?: Int32Array): Int32Array {
  const { positions, corners } = mesh;
  const faceCount = corners.length / 3;
  const grid = gridFor(mesh);
  const bytes = positions.byteLength + 40 * faceCount + 2 * grid.cells;
  return withScratch(BINARY, bytes, (scratch: Scratch<Kernel>) => {
    const { kernel } = scratch;
    const corner = scratch.put(grid.corner);
    kernel.startGrid(scratch.put(positions), scratch.put(corners), faceCount, scratch.put(grid.sizes));
    inRuns(positions.length / 3, (from, to) => kernel.placeInGrid(from, to, corner, grid.side));
    let touched = 0;
    inRuns(faceCount, (from, to) => touched += kernel.findRanges(from, to));
    if (!(touched <= MOST_TOUCHED * faceCount)) return firstNumbers(faceCount);
    const twins = scratch.put(links?.subarray(0, corners.length) ?? pairHalfEdges(corners, positions.length / 3));
    inRuns(faceCount, (from, to) => kernel.enterFaces(from, to, twins));
    inRuns(grid.cells, (from, to) => kernel.clearRuns(from, to));
    const list = scratch.allot(4 * faceCount);
    let count = 0;
    inRuns(faceCount, (from, to) => count = kernel.listDoubtful(from, to, list, count));
    return scratch.ints(list, count).slice();
  });
}
