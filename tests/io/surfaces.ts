import { pairHalfEdges } from "../../lib/mesh/adjacency.ts";
import type { Material, MeshData, Snapshot } from "../../lib/mesh/data.ts";

const MATERIALS: Material[] = [
  { color: [0.6, 0.6, 0.6], roughness: 1, metalness: 0 },
  { color: [0, 0.2, 1], roughness: 0.25, metalness: 0 },
  { color: [1, 0.8, 0], roughness: 0.5, metalness: 1 },
];

/** A mesh in two leaves, blue (1) and gold (2). By default, the top of a cube is gold. */
export function twoTone(mesh: MeshData, isGold = (face: number) => face >> 1 === 1, tag = "band"): Snapshot {
  return {
    ...mesh,
    twins: pairHalfEdges(mesh.corners, mesh.positions.length / 3),
    labels: new Int32Array(mesh.corners.length / 3).map((_, f) => isGold(f) ? 2 : 1),
    slits: new Int32Array(0),
    regions: MATERIALS.map((material, id) => (
      { id, parent: id ? 0 : -1, depth: Math.sign(id), tag, material, painted: id > 0, selected: false }
    )),
  };
}
