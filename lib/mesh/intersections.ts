// Where a surface passes through itself. Two triangles cross if an edge of one passes through the other.
import { firstNumbers } from "../base/lists.ts";
import { add, boundingBox, distance, mix, norm, type Vec3, vectorAt } from "../base/vector.ts";
import { Collider } from "./collision/collider.ts";
import { doubtfulFaces } from "./collision/single_sheets.ts";
import type { MeshData } from "./data.ts";

/** Surfaces that overlap by less than this share of the diagonal only touch: it is a few steps in single precision. */
const TOUCH = 1e-6;

/** With more faces than this, it pays to clear the single sheets first. */
const MANY_FACES = 5000;

/** A surface, with the links of its half-edges if it is that of a `Mesh`. */
type Surface = MeshData & { links?: Int32Array };

/** A point at which an edge passes through a face. */
interface Piercing {
  name: string;
  at: Vec3;
}

/** What rounding in double precision can make of surfaces that touch, as a share of the diagonal. */
export const ROUNDING = 1e-12;

/** Where the edges of `other` pass through a face, each under a name that the face across that edge gives it too. */
function piercingsOf(collider: Collider, face: number, other: number): Piercing[] {
  const { positions, corners } = collider;
  const own = corners.subarray(3 * face, 3 * face + 3);
  return [0, 1, 2].flatMap((k) => {
    const [from, to] = [k, (k + 1) % 3].map((i) => corners[3 * other + i]).sort((a, b) => a - b);
    const share = own.includes(from) || own.includes(to) ? -1 : collider.piercingOf(face, from, to);
    if (share < 0) return [];
    return { name: `${from} ${to} ${face}`, at: mix(vectorAt(positions, from), vectorAt(positions, to), share) };
  });
}

/** Visits each two triangles that cross. The collider's positions are measured from `centre`. */
export function eachCrossing(
  { positions, corners, links }: Surface,
  visit: (face: number, other: number, collider: Collider, centre: Vec3) => void,
  touch = TOUCH,
): void {
  const faceCount = corners.length / 3;
  const faces = faceCount > MANY_FACES ? doubtfulFaces({ positions, corners }, links) : firstNumbers(faceCount);
  if (faces.length === 0) return;
  const [low, high] = boundingBox(positions);
  // Single precision serves a model that is about at the origin as it is.
  const isFar = norm(low) > 2 * distance(low, high);
  const centre: Vec3 = isFar ? mix(low, high, 0.5) : [0, 0, 0];
  const centred = { positions: isFar ? positions.slice() : positions, corners };
  for (let i = 0; isFar && i < positions.length; i++) centred.positions[i] -= centre[i % 3];
  const collider = new Collider(centred, faces, touch * distance(low, high));
  collider.collisions((face, other) => visit(face, other, collider, centre));
  collider.release();
}

/** The triangles that pass through others, ascending. Those that only touch are not among them. */
export function piercedFaces(mesh: Surface, touch = TOUCH): Int32Array {
  const found = new Set<number>();
  eachCrossing(mesh, (face, other) => found.add(face).add(other), touch);
  return Int32Array.from(found).sort();
}

/** The lines along which a surface passes through itself. A closed one repeats its first position. */
export function intersectionLines(mesh: MeshData): { points: Vec3[]; closed: boolean }[] {
  const places = new Map<string, { at: Vec3; onward: Set<string> }>();
  eachCrossing(mesh, (face, other, collider, centre) => {
    const ends = [...piercingsOf(collider, face, other), ...piercingsOf(collider, other, face)];
    for (const { name, at } of ends) {
      if (!places.has(name)) places.set(name, { at: add(at, centre), onward: new Set() });
    }
    // There is one end only where the line runs into a vertex.
    if (ends.length < 2) return;
    places.get(ends[0].name)!.onward.add(ends[1].name);
    places.get(ends[1].name)!.onward.add(ends[0].name);
  });
  const follow = (first: string): { points: Vec3[]; closed: boolean } => {
    const names = [first];
    for (let onward; (onward = places.get(names.at(-1)!)!.onward).size > 0;) {
      const [next] = onward;
      onward.delete(next);
      places.get(next)!.onward.delete(names.at(-1)!);
      names.push(next);
    }
    if (names.length === 1) return { points: [places.get(first)!.at, places.get(first)!.at], closed: false };
    return { points: names.map((name) => places.get(name)!.at), closed: names.at(-1) === first };
  };
  const withDegree = (test: (degree: number) => boolean): string[] =>
    [...places.keys()].filter((name) => test(places.get(name)!.onward.size));
  const lines = withDegree((degree) => degree === 0).map(follow);
  // Open lines are followed from an end, and then only loops are left.
  for (const name of [...withDegree((degree) => degree === 1), ...places.keys()]) {
    while (places.get(name)!.onward.size > 0) lines.push(follow(name));
  }
  return lines;
}
