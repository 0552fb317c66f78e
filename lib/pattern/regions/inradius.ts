import { firstNumbers } from "../../base/lists.ts";
import { depthsOf, type Solver } from "../../geodesic/solver.ts";
import { greatestDepth } from "../../geodesic/within_faces.ts";
import { Mesh } from "../../mesh/mesh.ts";
import { Patch } from "../../mesh/patch.ts";
import { edgeLengthFor, refineFaces } from "../../mesh/refine.ts";

/** A patch with fewer triangles than this may bend much within one, and is measured on a copy with ten times as many. */
const COARSE = 64;

function finerCopy({ positions, corners, area, mesh: { origin, diagonal } }: Patch): Patch {
  const mesh = new Mesh({ positions, corners, frame: { origin, diagonal } });
  refineFaces(mesh, firstNumbers(mesh.faceCount), Math.max(edgeLengthFor(area, 10 * COARSE), longestOf(mesh) / 32));
  return new Patch(mesh, { leaves: new Map([[0, 0]]), depth: 0, whole: true });
}

const longestOf = ({ lengths }: Mesh): number => Math.max(...lengths);

function measure(given: Patch, solver: Solver): number {
  const patch = given.faceCount < COARSE ? finerCopy(given) : given;
  // The area over the perimeter is half the width of a long band, whatever its triangles.
  return Math.max(given.area / given.perimeter, greatestDepth(patch, depthsOf(solver, patch)));
}

const measured = new WeakMap<Patch, { solver: Solver; inradius: number }>();

/** The radius of the largest geodesic disc in a patch. A closed surface counts as a disc of its area. */
export function inradiusOf(patch: Patch, solver: Solver): number {
  if (patch.border.length === 0) return Math.sqrt(patch.area / Math.PI);
  if (measured.get(patch)?.solver !== solver) measured.set(patch, { solver, inradius: measure(patch, solver) });
  return measured.get(patch)!.inradius;
}
