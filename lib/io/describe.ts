import { pairHalfEdges } from "../mesh/adjacency.ts";
import { type CleanMesh, type MeshData, next, type RawMesh } from "../mesh/data.ts";
import { identity, unite } from "../mesh/repair/faces.ts";
import { listComponents } from "../mesh/repair/outward.ts";
import { surfaceArea } from "../mesh/repair/vectors.ts";

/** Facts about a mesh. */
export interface MeshDescription {
  /** As read, before repair. A polygon of n corners counts n − 2. */
  triangles: number;
  /** As read, before repair. */
  vertices: number;
  /** As read, before repair. */
  area: number;
  /** Connected pieces after repair. */
  components: number;
  /** Loops of open edges after repair. */
  boundaryLoops: number;
  /** What repair changed, a phrase each. */
  repairs: string[];
}

/** How many loops of open edges a manifold has. */
export function countBoundaryLoops({ positions, corners, twins }: MeshData & { twins: Int32Array }): number {
  const joined = identity(positions.length / 3);
  // Each loop has exactly one edge whose ends the others have joined already.
  let loops = 0;
  for (let h = 0; h < twins.length; h++) {
    if (twins[h] < 0 && !unite(joined, corners[h], corners[next(h)])) loops++;
  }
  return loops;
}

/** Describes a mesh, given as read and as repaired. */
export function describeMesh(raw: RawMesh, clean: CleanMesh): MeshDescription {
  const twins = pairHalfEdges(clean.corners, clean.positions.length / 3);
  return {
    triangles: raw.corners.length / 3,
    vertices: raw.positions.length / 3,
    area: surfaceArea(raw),
    components: listComponents(twins).length,
    boundaryLoops: countBoundaryLoops({ ...clean, twins }),
    repairs: [...clean.repairs ?? []],
  };
}
