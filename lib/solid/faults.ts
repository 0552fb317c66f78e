// Making a sound wall of the points of a back, as far as collapses can, and finding where they cannot.
import { firstNumbers } from "../base/lists.ts";
import { dot, type Vec3, vectorAt } from "../base/vector.ts";
import { faceOf, next } from "../mesh/data.ts";
import type { Faults } from "./allowance.ts";
import type { Sheet } from "./sheet.ts";
import type { TrialWall } from "./wall.ts";

/** How many times the faces that cross others are collapsed too. */
const TRIES = 8;

/** The faces whose back looks the wrong way, before any collapse. */
export function turnedFaces(sheet: Sheet): Int32Array {
  const { back, corners } = sheet;
  return firstNumbers(corners.length / 3).filter((face) =>
    back.open[corners[3 * face]] && !back.isUpright(sheet.triangle(face))
  );
}

/** The zones of shallow points that could not be filled. A part of one is of no use, so each counts as a whole. */
function unfilled({ back, into }: Sheet, shallow: readonly number[], faulty: ReadonlySet<number>): Set<number> {
  const { mesh } = back;
  const zones = new Set(shallow.filter((vertex) => into[vertex] === vertex || faulty.has(into[vertex])));
  for (const vertex of zones) {
    for (const h of mesh.fan(vertex)) if (back.isShallow(mesh.corners[next(h)])) zones.add(mesh.corners[next(h)]);
  }
  return zones;
}

/** Collapses the sheet where it is shallow, `turned` or crossed, has the wall follow it, and returns what is still wrong. */
export function mend(sheet: Sheet, wall: TrialWall, turned: Int32Array): Faults {
  const { back, taken } = sheet;
  const { mesh, open, normals } = back;
  const isNew = (face: number): boolean => face >= mesh.faceCount;
  const changedFaces = (): number[] => [...taken.keys()].flatMap((vertex) => sheet.facesAt(vertex));
  const shallow = [...open.keys().filter((vertex) => open[vertex] && back.isShallow(vertex))];
  sheet.fill(shallow);
  sheet.untangle([...turned, ...changedFaces()]);
  wall.follow(sheet.into);

  const tangled = new Set([...turned].flatMap((face) => [...mesh.corners.subarray(3 * face, 3 * face + 3)]));
  const isTangled = (face: number): boolean => wall.verticesOf(face).some((v) => taken.has(v) || tangled.has(v));
  for (let tries = 0; tries < TRIES; tries++) {
    const knotted = new Set(wall.crossings.filter((pair) => pair.some(isTangled)).flat().filter(isNew));
    const collapses = sheet.collapses;
    sheet.untangle([], [...knotted].map((face) => faceOf(wall.cornerSources[3 * face])));
    if (sheet.collapses === collapses) break;
    wall.follow(sheet.into);
  }

  const withTaken = (vertices: number[]): Set<number> =>
    new Set([...new Set(vertices)].flatMap((vertex) => [vertex, ...taken.get(vertex) ?? []]));
  const verticesOf = (face: number): number[] => wall.verticesOf(face);
  const normalOf = (face: number): Vec3 => vectorAt(normals, verticesOf(face)[0]);
  const isPinch = ([face, other]: number[]): boolean =>
    [face, other].every((one) => isNew(one) && !isTangled(one)) && dot(normalOf(face), normalOf(other)) > 0;
  const squeezed = [...turned, ...changedFaces()].map((face) => sheet.triangle(face))
    .filter((triangle) => triangle[0] >= 0 && back.isSqueezed(triangle));
  const crossing = withTaken([...wall.crossings.flat().filter(isNew).flatMap(verticesOf), ...squeezed.flat()]);
  const pinched = new Set(wall.crossings.filter(isPinch).flat().flatMap(verticesOf));
  const bulging = [...new Set(changedFaces())].map((face) => sheet.triangle(face)).filter((one) =>
    back.strays(one, 1.6)
  );
  return { shallow: unfilled(sheet, shallow, crossing), crossing, pinched, uneven: withTaken(bulging.flat()) };
}
