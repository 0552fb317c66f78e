// Fewer triangles for a page. Regions are separate patches that share positions along their borders, which
// meshoptimizer knows as seams: it shortens a seam only along itself, on both sides at once, and keeps its corners.
import { checkInterrupt } from "../../base/interrupt.ts";
import { CHANNELS } from "../../mesh/data.ts";
import { keepTriangles, type SplitSurface } from "./drawable.ts";
import { simplifiedCorners } from "./meshopt.ts";
import { thin } from "./thin.ts";

/** Whether the point (x, y, z), in page coordinates, is in the picture that the view opens with. */
export type InSight = (x: number, y: number, z: number) => boolean;

/** The vertices in sight, where they are few enough to keep them all: a close-up then shows the true triangles. */
function pinCloseUp({ positions: p, labels }: SplitSurface, inSight: InSight, most: number): Uint8Array {
  const pinned = new Uint8Array(labels.length);
  for (let v = 0, count = 0; v < pinned.length; v++) {
    if (!inSight(p[3 * v], p[3 * v + 1], p[3 * v + 2])) continue;
    if (++count > most) return pinned.fill(0);
    pinned[v] = 1;
  }
  return pinned;
}

/** The most that collapsing may move the surface or a border, as a share of the model's extent. */
const LARGEST_ERROR = 0.01;

/** What must survive besides the shape, as numbers for each vertex, and how much each counts. */
function attributesOf({ values, paints }: SplitSurface): { attributes: Float32Array; weights: number[] } {
  // Far beyond the colour map's ends the field does not show. Where it is undefined, a value apart keeps the outline.
  const field = values?.map((value) => Number.isNaN(value) ? -2 : Math.max(-1, Math.min(2, value)));
  if (!paints) return { attributes: field ?? new Float32Array(0), weights: field ? [2] : [] };
  // The field takes the place of the metalness.
  const attributes = paints.map((value, i) => field && i % CHANNELS === 4 ? field[Math.floor(i / CHANNELS)] : value);
  return { attributes, weights: [0.5, 0.5, 0.5, 0.1, field ? 2 : 0.1] };
}

async function collapse(mesh: SplitSurface, triangles: number, pinned: Uint8Array): Promise<SplitSurface> {
  checkInterrupt();
  const { attributes, weights } = attributesOf(mesh);
  const corners = await simplifiedCorners(
    "simplifyWithAttributes",
    mesh.corners,
    mesh.positions,
    3,
    attributes,
    weights.length,
    weights,
    pinned,
    3 * triangles,
    LARGEST_ERROR,
  );
  return keepTriangles(mesh, corners);
}

/** The mesh with about so many triangles, or as few as its borders and creases allow. */
export async function simplify(mesh: SplitSurface, triangles: number, inSight: InSight): Promise<SplitSurface> {
  const pins = (): Uint8Array => pinCloseUp(mesh, inSight, triangles / 4);
  while (mesh.corners.length / 3 > 1.6 * triangles) {
    const before = mesh.corners.length;
    mesh = thin(mesh, pins());
    if (mesh.corners.length > 0.7 * before) break;
  }
  return mesh.corners.length / 3 > triangles ? await collapse(mesh, triangles, pins()) : mesh;
}

/** The last resort, for more regions or pieces than a page has room for: merges nearby vertices across any border. */
export async function crush(mesh: SplitSurface, triangles: number): Promise<SplitSurface> {
  if (mesh.corners.length / 3 <= triangles) return mesh;
  return keepTriangles(
    mesh,
    await simplifiedCorners("simplifySloppy", mesh.corners, mesh.positions, 3, null, 3 * triangles, 1),
  );
}
