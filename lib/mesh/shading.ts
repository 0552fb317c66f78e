// Shading normals: smooth where the surface is, and sharp at creases and at the foot of relief.
import { inRuns } from "../wasm/runs.ts";
import { type Scratch, withScratch } from "../wasm/scratch.ts";
import type { Snapshot } from "./data.ts";
import { MOST_APEXES } from "./shading/layout.ts";
import { BINARY, type Kernel } from "./shading/normals.compiled.ts";

/** What normals depend on. */
export type Shaded = Pick<Snapshot, "positions" | "corners" | "twins" | "labels">;

/** One normal for each fan: the faces round a vertex between two creases. Nearly all vertices have one fan. */
export interface FanNormals {
  /** The fan of each corner. A vertex's first fan has the vertex's own index. */
  fanOf: Int32Array;
  /** x, y and z of each fan's unit normal. */
  normals: Float32Array;
  /** The unit normal of each face and a measure of its area, four numbers a face. */
  planes: Float32Array;
}

/** Copies a result out of the kernel's memory. */
export type Keep = <T extends Int32Array | Float32Array>(array: T) => T;

/** The kernel's arrays take about so many bytes, with room for a fan at every second face besides those of vertices. */
const BYTES_PER_FACE = 90;
const BYTES_PER_VERTEX = 60;

function zeros(scratch: Scratch<Kernel>, bytes: number): number {
  const at = scratch.allot(bytes);
  scratch.bytes(at, bytes).fill(0);
  return at;
}

/** Finds the fan of each corner, and returns how many fans there are. */
function splitFans(scratch: Scratch<Kernel>, faces: number, vertices: number): number {
  const { kernel } = scratch;
  const taken = zeros(scratch, vertices);
  let count = vertices;
  inRuns(faces, (from, to) => kernel.takeOpenFans(from, to, taken));
  inRuns(faces, (from, to) => count = kernel.splitFans(from, to, taken, count));
  return count;
}

/** Finds the facets, and returns whether any has more than one face. */
function findFacets({ kernel }: Scratch<Kernel>, faces: number): boolean {
  let hasFacets = false;
  inRuns(faces, (from, to) => hasFacets = kernel.joinFacets(from, to) || hasFacets);
  if (hasFacets) inRuns(faces, kernel.measureFacets);
  return hasFacets;
}

/** Gives the fans within a facet the normals that it had there before it was divided. */
function shadeFacets(scratch: Scratch<Kernel>, faces: number, fans: number, normals: number): void {
  const { kernel } = scratch;
  const numbers = scratch.allot(4 * faces);
  let divided = 1;
  inRuns(faces, (from, to) => divided = kernel.numberFacets(from, to, numbers, divided));
  const counts = zeros(scratch, divided);
  const apexes = scratch.allot(4 * MOST_APEXES * divided);
  const done = zeros(scratch, fans);
  inRuns(faces, (from, to) => kernel.listApexes(from, to, counts, apexes));
  inRuns(faces, (from, to) => kernel.shadeFacets(from, to, normals, done));
}

function relax(scratch: Scratch<Kernel>, faces: number, fans: number, normals: number, passes: number): void {
  const { kernel } = scratch;
  const sums = zeros(scratch, 16 * fans);
  for (let pass = 0; pass < passes; pass++) {
    inRuns(faces, (from, to) => kernel.sumNeighbours(from, to, normals, sums));
    inRuns(fans, (from, to) => kernel.normalise(from, to, sums, normals));
  }
}

/** Shading normals, shared among corners. Each of the `passes` evens out more of the triangulation's accidents. */
export function fanNormals(
  surface: Shaded,
  passes = 2,
  keep: Keep = (array) => array.slice() as typeof array,
): FanNormals {
  const faces = surface.corners.length / 3;
  const vertices = surface.positions.length / 3;
  return withScratch(BINARY, BYTES_PER_FACE * faces + BYTES_PER_VERTEX * vertices, (scratch: Scratch<Kernel>) => {
    const { kernel } = scratch;
    const planes = scratch.allot(16 * faces);
    const fanOf = scratch.put(surface.corners);
    kernel.useSurface(scratch.put(surface.positions), scratch.put(surface.corners));
    // The last face's three sides are written as four.
    kernel.useResults(planes, scratch.allot(12 * faces + 4), scratch.allot(faces), fanOf);
    kernel.useFacets(scratch.allot(4 * faces), scratch.allot(4 * faces), zeros(scratch, vertices));

    // The mesh is made about one across, so that areas fit single precision.
    let extent = 0;
    inRuns(vertices, (from, to) => extent = Math.max(extent, kernel.extentOf(from, to)));
    inRuns(faces, (from, to) => kernel.measureFaces(from, to, 1 / (extent || 1)));
    const { fans, hasFacets } = scratch.briefly(() => {
      const labels = scratch.put(surface.labels);
      kernel.useTwins(scratch.put(surface.twins));
      inRuns(faces, (from, to) => kernel.findFolds(from, to, labels));
      return { fans: splitFans(scratch, faces, vertices), hasFacets: findFacets(scratch, faces) };
    });

    const normals = zeros(scratch, 16 * fans);
    inRuns(faces, (from, to) => kernel.sumFaces(from, to, normals, hasFacets));
    inRuns(fans, (from, to) => kernel.normalise(from, to, normals, normals));
    if (hasFacets) scratch.briefly(() => shadeFacets(scratch, faces, fans, normals));
    if (passes > 0) relax(scratch, faces, fans, normals, passes);
    inRuns(fans, (from, to) => kernel.closeUp(from, to, normals));
    return {
      fanOf: keep(scratch.ints(fanOf, 3 * faces)),
      normals: keep(scratch.floats(normals, 3 * fans)),
      planes: keep(scratch.floats(planes, 4 * faces)),
    };
  });
}
