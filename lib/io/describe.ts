import { pairHalfEdges } from "../mesh/adjacency.ts";
import { type CleanMesh, next, type RawMesh } from "../mesh/data.ts";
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

/** Describes a mesh, given as read and as repaired. */
export function describeMesh(raw: RawMesh, clean: CleanMesh): MeshDescription {
  const { corners } = clean, vertexCount = clean.positions.length / 3;
  const twins = pairHalfEdges(corners, vertexCount), joined = identity(vertexCount);
  // Each loop has exactly one edge whose ends the others have joined already.
  let boundaryLoops = 0;
  for (let h = 0; h < twins.length; h++) {
    if (twins[h] < 0 && !unite(joined, corners[h], corners[next(h)])) boundaryLoops++;
  }
  return {
    triangles: raw.corners.length / 3,
    vertices: raw.positions.length / 3,
    area: surfaceArea(raw),
    components: listComponents(twins).length,
    boundaryLoops,
    repairs: [...clean.repairs ?? []],
  };
}
