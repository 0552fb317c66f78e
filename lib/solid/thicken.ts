// Building a wall. Each vertex goes back along a smoothed normal until it is the wall's thickness away from the whole
// surface. So the back lies on the true offset surface, where an offset along plain normals would fold behind every bump
// and crease. It works in rounds, each of which mends what the last has left:
//
//   where collapses do not untangle the back, or fill an ear    the normals are smoothed more widely
//   where two rims run into each other                          they lean apart
//   where that has not helped                                   the wall becomes thinner
//   where a face strays from the offset surface                 it is refined
//
// In the end the back swells into whatever room is left.
import { resized } from "../base/lists.ts";
import { add, scale, span, unit, type Vec3, vectorAt } from "../base/vector.ts";
import { next } from "../mesh/data.ts";
import { splitEdge } from "../mesh/edit.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { restPositions } from "../mesh/provenance.ts";
import { Allowance } from "./allowance.ts";
import { Back, TOLERANCE } from "./back.ts";
import { NormalSmoother } from "./directions.ts";
import { mend, turnedFaces } from "./faults.ts";
import type { Remade } from "./remade.ts";
import { Sheet } from "./sheet.ts";
import { swell } from "./swell.ts";
import { TrialWall, type Wall } from "./wall.ts";

/** The shortest edge of the back that is split, over the thickness. */
const FINEST = 0.25;
/** In the first rounds, normals that turn over more than this share of the faces are smoothed without more ado. */
const MOST_TURNED = 0.1;
const SKIPPED_ROUNDS = 3;
/** The most rounds that refine, and the most in all. By the last, a wall that kept giving way is as thin as it gets. */
const REFINING_ROUNDS = 10;
const MOST_ROUNDS = 24;

export interface Thickened {
  wall: Wall & Remade;
  thinnest: { thickness: number; at: Vec3 };
  /** Whether the back or the rim still passes through anything of its layer. */
  crossings: boolean;
}

/** Splits the faces that stray, among those with a `fresh` point, where the wall is whole and no point is `stale`. */
function refine({ back, into }: Sheet, fresh: Uint8Array, stale: Uint8Array): void {
  const { mesh, positions, allowance: { depths, thickness } } = back;
  const { corners, lengths } = mesh;
  const reach = (h: number): number =>
    lengths[h] > 16 * mesh.resolution ? span(positions, corners[h], corners[next(h)]) : 0;
  const isSettled = (v: number): boolean => !stale[v] && into[v] === v && depths[v] > (1 - TOLERANCE) * thickness;
  const edges: [number, number][] = [];
  for (let h = 0; h < 3 * mesh.faceCount; h += 3) {
    const a = corners[h], b = corners[h + 1], c = corners[h + 2];
    if (!(fresh[a] | fresh[b] | fresh[c]) || !(isSettled(a) && isSettled(b) && isSettled(c))) continue;
    const longest = [h, h + 1, h + 2].reduce((one, other) => reach(other) > reach(one) ? other : one);
    if (reach(longest) > FINEST * thickness && back.strays([a, b, c])) {
      edges.push([corners[longest], corners[next(longest)]]);
    }
  }
  for (const [a, b] of edges) if (mesh.edge(a, b) >= 0) splitEdge(mesh, mesh.edge(a, b), 0.5);
}

function finished(sheet: Sheet, trial: TrialWall): Thickened {
  const { back } = sheet;
  const { mesh, reached, normals } = back;
  const faces = new Set(swell(sheet, trial).values().flatMap((vertex) => sheet.facesAt(vertex)));
  const wall = trial.compacted();
  const behind = wall.sources.subarray(mesh.vertexCount);
  const rest = restPositions(mesh, wall.sources);
  behind.forEach((source, i) => {
    const vertex = mesh.vertexCount + i;
    rest.set(add(vectorAt(rest, vertex), scale(unit(vectorAt(normals, source)), -reached[source])), 3 * vertex);
  });
  const vertex = behind.reduce((least, source) => reached[source] < reached[least] ? source : least);
  let thinnest = { thickness: reached[vertex], at: vectorAt(mesh.positions, vertex) };
  for (const triangle of faces.values().map((face) => sheet.triangle(face))) {
    const thickness = back.depthAmid(triangle);
    if (thickness < thinnest.thickness) thinnest = { thickness, at: vectorAt(mesh.positions, triangle[0]) };
  }
  return {
    wall: { ...wall, rest },
    thinnest,
    crossings: trial.crossings.length > 0,
  };
}

/** The mesh with a wall behind each of its open pieces. The mesh itself is refined where the wall needs that. */
export function thickened(mesh: Mesh, thickness: number): Thickened {
  const allowance = new Allowance(mesh, thickness);
  const back = new Back(mesh, allowance);
  let smoother: NormalSmoother | undefined;
  let wall: TrialWall | undefined;
  // The vertices whose points are to be found anew, and those whose points have not been looked at.
  let stale: Uint8Array = back.open.slice();
  let fresh = stale;
  for (let round = 1;; round++) {
    if (stale.includes(1)) (smoother ??= new NormalSmoother(mesh)).smooth(back.normals, stale, allowance);
    stale.forEach((isStale, vertex) => isStale && back.place(vertex));
    const sheet = new Sheet(back);
    const turned = turnedFaces(sheet);
    if (round <= SKIPPED_ROUNDS && turned.length > MOST_TURNED * mesh.faceCount) {
      const crossing = new Set([...turned].flatMap((face) => sheet.triangle(face)));
      stale = allowance.giveWay({ shallow: new Set(), crossing, pinched: new Set(), uneven: new Set() }, back.reached);
      continue;
    }
    const faults = mend(sheet, wall ??= new TrialWall(back), turned);
    if (round === MOST_ROUNDS) return finished(sheet, wall);
    stale = allowance.giveWay(faults, back.reached);
    if (round <= REFINING_ROUNDS) refine(sheet, fresh, stale);
    fresh = resized(stale, mesh.vertexCount, 1);
    if (!fresh.includes(1)) return finished(sheet, wall);
    if (stale.length === mesh.vertexCount) continue;
    stale = resized(stale, mesh.vertexCount);
    smoother = wall = undefined;
    allowance.follow();
    back.follow();
  }
}
