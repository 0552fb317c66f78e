import { faceOf, next, previous } from "../data.ts";
import { faceNormal } from "../measures.ts";
import { eachRing, type Faces, identity, keepFaces, rootOf, unite } from "./faces.ts";
import { surfaceArea } from "./vectors.ts";

/** A fold under this share of the whole area is debris from scanning or decimation. */
const DEBRIS = 1e-3;

/**
 * Marks all but one triangle over each three vertices, keeping the commoner direction. Where the two directions are
 * equally common, `backs` leads from a dropped one to the one that stays.
 */
function findRepeats(corners: Int32Array, rings: Int32Array): { dropped: Uint8Array; backs: Map<number, number> } {
  const dropped = new Uint8Array(corners.length / 3);
  const backs = new Map<number, number>();
  const apex = (h: number): number => corners[previous(h)];
  for (let h = 0; h < corners.length; h++) {
    const g = rings[h];
    if (g < h && rings[g] === h && apex(g) === apex(h)) dropped[faceOf(h)] = 1;
  }
  eachRing(rings, 3, (ring) => {
    for (const same of Map.groupBy(ring.sort((a, b) => a - b), apex).values()) {
      const { along = [], against = [] } = Object.groupBy(
        same,
        (h) => corners[next(h)] === corners[next(same[0])] ? "along" : "against",
      );
      const kept = against.length > along.length ? against[0] : along[0];
      for (const h of same) dropped[faceOf(h)] = Number(h !== kept);
      if (along.length === against.length) backs.set(faceOf(against[0]), faceOf(kept));
    }
  });
  return { dropped, backs };
}

/**
 * Keeps one triangle over each three vertices. Patches of back-to-back triangles that meet a surface which is whole
 * without them are the exception. A tiny one is a fold, and goes altogether. One that is held all round its rim is a
 * wall between two solids, each of which needs its own side to stay closed.
 */
export function dropDuplicates(positions: Float64Array, faces: Faces, rings: Int32Array): Faces {
  const { corners } = faces;
  const { dropped, backs } = findRepeats(corners, rings);
  if (backs.size) {
    const doubled = new Uint8Array(dropped.length);
    const patch = identity(dropped.length);
    for (const [back, front] of backs) {
      doubled[back] = doubled[front] = 1;
      unite(patch, back, front);
    }
    const rims = { held: [] as number[], free: [] as number[], needed: [] as number[] };
    eachRing(rings, 2, (ring) => {
      const all = ring.map(faceOf);
      const inPatch = all.filter((f) => doubled[f]);
      if (!inPatch.length) return;
      for (const f of inPatch) unite(patch, f, inPatch[0]);
      const others = all.filter((f) => !doubled[f] && !dropped[f]).length;
      if (others) rims[others % 2 ? "needed" : "held"].push(inPatch[0]);
      else if (inPatch.length === 2) rims.free.push(inPatch[0]);
    });
    const [held, free, needed] = Object.values(rims).map((list) => new Set(list.map((f) => rootOf(patch, f))));

    const areas = new Float64Array(dropped.length);
    const normal = new Float64Array(3);
    for (const back of backs.keys()) areas[rootOf(patch, back)] += faceNormal(positions, corners, back, normal) / 2;
    const tiny = DEBRIS * surfaceArea({ positions, corners });
    for (const [back, front] of backs) {
      const root = rootOf(patch, back);
      if (!held.has(root) || needed.has(root)) continue;
      if (areas[root] < tiny) dropped[front] = 1;
      else if (!free.has(root)) dropped[back] = 0;
    }
  }
  return dropped.includes(1) ? keepFaces(faces, (f) => !dropped[f]) : faces;
}
