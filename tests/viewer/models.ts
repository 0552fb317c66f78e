// Surfaces whose regions and fields are known in closed form.
import type { Vec3 } from "../../lib/base/vector.ts";
import { pairHalfEdges } from "../../lib/mesh/adjacency.ts";
import type { MeshData, Snapshot } from "../../lib/mesh/data.ts";
import type { Look, PageData } from "../../lib/render/page/format.ts";
import type { FieldLayer, Scene } from "../../lib/render/scene.ts";
import type { Model } from "../../viewer/model.ts";
import { unpackPanel } from "../../viewer/unpack.ts";

export const RED: Vec3 = [0.8, 0.1, 0.1], BLUE: Vec3 = [0.1, 0.2, 0.8];

/** The image under `place` of the unit square, cut into `cells` by `cells` squares of two triangles. */
export function grid(cells: number, place: (u: number, v: number) => Vec3 = (u, v) => [u, v, 0]): MeshData {
  const side = cells + 1, positions = new Float64Array(3 * side * side), corners = new Int32Array(6 * cells * cells);
  for (let v = 0; v < side * side; v++) positions.set(place(v % side / cells, Math.floor(v / side) / cells), 3 * v);
  for (let cell = 0; cell < cells * cells; cell++) {
    const a = cell + Math.floor(cell / cells);
    corners.set([a, a + 1, a + side + 1, a, a + side + 1, a + side], 6 * cell);
  }
  return { positions, corners };
}

/** The mesh with each triangle in the leaf that `leafOf` names, from 1. Odd leaves are red and even ones blue. */
export function labelled(mesh: MeshData, leafOf: (face: number) => number, tag = "tile"): Snapshot {
  const labels = Int32Array.from({ length: mesh.corners.length / 3 }, (_, face) => leafOf(face));
  const regions = Array.from({ length: labels.reduce((a, b) => Math.max(a, b), 0) + 1 }, (_, id) => ({
    id,
    parent: id ? 0 : -1,
    depth: id ? 1 : 0,
    tag,
    material: { color: id % 2 ? RED : BLUE, roughness: 0.9, metalness: 0 },
    painted: true,
    selected: false,
  }));
  return {
    ...mesh,
    twins: pairHalfEdges(mesh.corners, mesh.positions.length / 3),
    labels,
    slits: new Int32Array(),
    regions,
  };
}

/** A grid in `tiles` by `tiles` regions, numbered from 1 along u and then v. */
export function tiled(cells: number, tiles: number, place?: (u: number, v: number) => Vec3, tag?: string): Snapshot {
  const tile = (index: number): number => Math.floor(index * tiles / cells);
  const leafOf = (face: number): number =>
    1 + tile((face >> 1) % cells) + tiles * tile(Math.floor((face >> 1) / cells));
  return labelled(grid(cells, place), leafOf, tag);
}

/** A function of position as a field. */
export function fieldOf({ positions, corners }: MeshData, name: string, at: (point: Vec3) => number): FieldLayer {
  const values = Float32Array.from(corners, (v) => at([positions[3 * v], positions[3 * v + 1], positions[3 * v + 2]]));
  return { name, values };
}

/** A panel that shows `surface`. */
export function panelOf(surface: Snapshot, more: Partial<Scene> = {}): () => Scene {
  return () => ({ surface, overlays: [], ...more });
}

/** What the viewer finds in a page. */
export async function readPage(html: string): Promise<{ look: Look; models: Model[] }> {
  const { look, panels }: PageData = JSON.parse(html.match(/id="data">(.*?)<\/script>/)![1]);
  return { look, models: await Promise.all(panels.map(unpackPanel)) };
}
