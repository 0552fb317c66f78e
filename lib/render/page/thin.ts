// A first reduction of a very fine mesh, in linear time and some ten times faster than collapsing edges by quadrics.
//
//     o---o           Where the surface is smooth, a vertex absorbs its neighbours. The triangles that are left have
//    / \ / \          their corners in three different stars, and there are about a quarter as many. Borders, creases
//   o---*---o   ->  *     and open boundaries take no part.
//    \ / \ /
//     o---o
import { inRuns } from "../../wasm/runs.ts";
import { type Scratch, withScratch } from "../../wasm/scratch.ts";
import { keepTriangles, type SplitSurface } from "./drawable.ts";
import { BINARY, type Kernel } from "./thin/thin.compiled.ts";

/** What the kernel needs besides its input: a link at each corner, and four numbers at each vertex. */
const BYTES_PER_CORNER = 4;
const BYTES_PER_VERTEX = 16;

/** The mesh with fewer triangles wherever it is smooth. Vertices marked in `pinned` stay. */
export function thin(mesh: SplitSurface, pinned: Uint8Array): SplitSurface {
  const { positions, normals, values, paints } = mesh;
  const corners = new Int32Array(mesh.corners.buffer, mesh.corners.byteOffset, mesh.corners.length);
  const faces = corners.length / 3;
  const input = [positions, normals, values, paints, corners, pinned];
  const own = BYTES_PER_CORNER * corners.length + BYTES_PER_VERTEX * pinned.length;
  const bytes = input.reduce((sum, array) => sum + (array?.byteLength ?? 0), own);
  const kept = withScratch(BINARY, bytes, (scratch: Scratch<Kernel>) => {
    const { kernel } = scratch;
    const [positions, normals, values, paints, corners, taken] = input.map((array) => array ? scratch.put(array) : 0);
    kernel.useAttributes(positions, normals, values, paints);
    kernel.begin(corners, faces, pinned.length);
    inRuns(faces, kernel.linkStars);
    inRuns(pinned.length, (from, to) => kernel.chooseCentres(from, to, taken));
    inRuns(faces, kernel.releaseFolds);
    let count = 0;
    inRuns(faces, (from, to) => count = kernel.keepFaces(from, to));
    return new Uint32Array(scratch.ints(corners, count));
  });
  return keepTriangles(mesh, kept);
}
