import { faceOf, next, previous } from "../data.ts";
import { eachRing, type Faces, identity, keepFaces, rootOf, unite } from "./faces.ts";

/** Which triangles repeat another one, either way round. */
function findRepeats(corners: Int32Array, rings: Int32Array, vertexCount: number) {
  const repeats = new Uint8Array(corners.length / 3), backs = new Map<number, number>();
  const firstAt = new Int32Array(2 * vertexCount).fill(-1);
  for (let h = 0; h < corners.length; h++) {
    const g = rings[h];
    if (g < h && rings[g] === h && corners[previous(g)] === corners[previous(h)]) repeats[faceOf(h)] = 1;
  }
  eachRing(rings, 3, (ring) => {
    // A triangle on this edge is known by its third vertex and its direction.
    const keyOf = (h: number): number => 2 * corners[previous(h)] + Number(corners[h] < corners[next(h)]);
    for (const h of ring.sort((a, b) => a - b)) {
      const key = keyOf(h), front = firstAt[key ^ 1];
      if (firstAt[key] >= 0 || front >= 0) repeats[faceOf(h)] = 1;
      if (firstAt[key] >= 0) continue;
      firstAt[key] = h;
      if (front >= 0) backs.set(faceOf(h), faceOf(front));
    }
    for (const h of ring) firstAt[keyOf(h)] = -1;
  });
  return { repeats, backs };
}

/**
 * Keeps one triangle over each three vertices. The exception is a wall between two solids that touch: each needs its
 * own side of the wall to stay closed. A wall is a patch of back-to-back triangles with further ones all round its rim.
 */
export function dropDuplicates(faces: Faces, rings: Int32Array, vertexCount: number): Faces {
  const { repeats, backs } = findRepeats(faces.corners, rings, vertexCount);
  if (backs.size) {
    const doubled = new Uint8Array(repeats.length), patch = identity(repeats.length);
    for (const [back, front] of backs) doubled[back] = doubled[front] = 1;
    const held: number[] = [], loose: number[] = [];
    eachRing(rings, 2, (ring) => {
      const all = ring.map(faceOf), inPatch = all.filter((f) => doubled[f]);
      if (!inPatch.length) return;
      const others = all.filter((f) => !doubled[f] && !repeats[f]).length;
      for (const f of inPatch) unite(patch, f, inPatch[0]);
      if (others % 2 || others + inPatch.length === 2) loose.push(inPatch[0]);
      else if (others) held.push(inPatch[0]);
    });
    const walls = new Set(held.map((f) => rootOf(patch, f)));
    for (const f of loose) walls.delete(rootOf(patch, f));
    for (const back of backs.keys()) if (walls.has(rootOf(patch, back))) repeats[back] = 0;
  }
  return repeats.includes(1) ? keepFaces(faces, (f) => !repeats[f]) : faces;
}
