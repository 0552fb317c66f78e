// Snapshots built by hand, so that the tests of pictures do not depend on the engine.
import type { Vec3 } from "../../lib/base/vector.ts";
import { pairHalfEdges } from "../../lib/mesh/adjacency.ts";
import type { Material, MeshData, Snapshot } from "../../lib/mesh/data.ts";
import type { Scene } from "../../lib/render/scene.ts";

export const WHITE: Material = { color: [0.95, 0.95, 0.95], roughness: 0.15, metalness: 0 };
export const COBALT: Material = { color: [0.1, 0.2, 0.6], roughness: 0.15, metalness: 0 };
export const GOLD: Material = { color: [0.93, 0.74, 0.33], roughness: 0.3, metalness: 1 };
export const CHALK: Material = { color: [0.7, 0.7, 0.7], roughness: 1, metalness: 0 };

export function vertex({ positions }: MeshData, v: number): Vec3 {
  return [positions[3 * v], positions[3 * v + 1], positions[3 * v + 2]];
}

/** A mesh with each vertex moved. */
export function moved(mesh: MeshData, move: (point: Vec3) => Vec3): MeshData {
  const positions = mesh.positions.slice();
  for (let v = 0; 3 * v < positions.length; v++) positions.set(move(vertex(mesh, v)), 3 * v);
  return { positions, corners: mesh.corners };
}

/** A snapshot with a region for each material. `label` picks the region of a triangle from its centroid. */
export function snapshotOf(mesh: MeshData, materials = [CHALK], label: (centroid: Vec3) => number = () => 0): Snapshot {
  const labels = Int32Array.from({ length: mesh.corners.length / 3 }, (_, face) => {
    const [a, b, c] = [0, 1, 2].map((k) => vertex(mesh, mesh.corners[3 * face + k]));
    return label([(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3, (a[2] + b[2] + c[2]) / 3]);
  });
  const regions = materials.map((material, id) => (
    { id, parent: -1, depth: 0, tag: "", material, painted: true, selected: id === 1 }
  ));
  return {
    ...mesh,
    twins: pairHalfEdges(mesh.corners, mesh.positions.length / 3),
    labels,
    slits: Int32Array.of(),
    regions,
  };
}

/** A scene, with a field if one is given as a function of position. */
export function sceneOf(surface: Snapshot, field?: (point: Vec3) => number): Scene {
  if (!field) return { surface, overlays: [] };
  const values = Float32Array.from(surface.corners, (v) => field(vertex(surface, v)));
  return { surface, overlays: [], field: { name: "height", values } };
}
