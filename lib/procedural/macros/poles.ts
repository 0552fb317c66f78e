// Where a pattern starts and ends on a surface that has no boundary to start from.
import type { Vec3 } from "../../base/vector.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import type { Region } from "../../pattern/regions/region.ts";

/** A model counts as upright unless it is this many times longer along another axis than along its way up. */
const UPRIGHT = 1.7;

/** The vertices of the selection. A coarse one is refined first, so that a cube has some in the middle of its faces. */
function verticesOf(design: Pattern): Vec3[] {
  const { positions, corners, labels } = design.refine({ triangles: 6000 }).toArrays();
  const leaves = new Set(design.leaves().selection.map(({ id }) => id));
  const used = new Uint8Array(positions.length / 3);
  for (let h = 0; h < corners.length; h++) if (leaves.has(labels[Math.floor(h / 3)])) used[corners[h]] = 1;
  const vertices: Vec3[] = [];
  used.forEach((isUsed, v) => isUsed && vertices.push([positions[3 * v], positions[3 * v + 1], positions[3 * v + 2]]));
  return vertices;
}

function best(vertices: Vec3[], score: (vertex: Vec3) => number): Vec3 {
  return vertices.reduce((a, b) => score(b) > score(a) ? b : a);
}

/**
 * The top and the bottom of a region, near the axis through its centroid: the crown of a head and not the tip of one
 * ear, so that a symmetric model gets a symmetric pattern.
 */
export function polesOf(design: Pattern, region: Region): [top: Vec3, bottom: Vec3] {
  const vertices = verticesOf(design);
  const middle = region.centroid;
  const extent = (k: number): number => best(vertices, (p) => p[k])[k] - best(vertices, (p) => -p[k])[k];
  const { up } = design;
  const extents = [0, 1, 2].map((k) => (Math.abs(up[k]) > 0.7 ? UPRIGHT : 1) * extent(k));
  const axis = extents.indexOf(Math.max(...extents));
  const u = (axis + 1) % 3, v = (axis + 2) % 3;
  const offAxis = (p: Vec3): number => Math.sqrt((p[u] - middle[u]) ** 2 + (p[v] - middle[v]) ** 2);
  const height = (p: Vec3): number => up[axis] < -0.7 ? -p[axis] : p[axis];
  return [best(vertices, (p) => height(p) - 0.8 * offAxis(p)), best(vertices, (p) => -height(p) - 0.8 * offAxis(p))];
}
