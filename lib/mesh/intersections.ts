// Where a surface passes through itself. Two triangles cross if an edge of one passes through the other.
import { add, boundingBox, distance, mix, type Vec3, vectorAt } from "../base/vector.ts";
import type { MeshData } from "./data.ts";
import { FaceTree } from "./face_tree.ts";
import { doubtfulFaces } from "./single_sheets.ts";

/** Surfaces that overlap by less than this share of the diagonal only touch: it is a few steps in single precision. */
const TOUCH = 1e-6;

/** A point at which an edge passes through a face. */
interface Piercing {
  name: string;
  at: Vec3;
}

/** What rounding in double precision can make of surfaces that touch, as a share of the diagonal. */
export const ROUNDING = 1e-12;

/** Tests pairs of faces. An edge must reach further than `slack` to both sides of a face to pass through it. */
export class CrossingTest {
  readonly #positions: Float64Array;
  readonly #corners: Int32Array;
  /** Each face's unit normal, and how far its plane is from the origin. */
  readonly #planes: Float64Array;

  constructor({ positions, corners }: MeshData, readonly slack: number) {
    this.#positions = positions;
    this.#corners = corners;
    this.#planes = new Float64Array(4 * corners.length / 3);
    this.fit();
  }

  /** Brings the planes up to date with the positions. With `changed`, only the faces that it marks have moved. */
  fit(changed?: Uint8Array): void {
    const p = this.#positions;
    const corners = this.#corners;
    const planes = this.#planes;
    for (let face = 0; 3 * face < corners.length; face++) {
      if (changed && !changed[face]) continue;
      const a = 3 * corners[3 * face], b = 3 * corners[3 * face + 1], c = 3 * corners[3 * face + 2];
      const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2];
      const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2];
      const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
      const inverse = 1 / (Math.sqrt(x * x + y * y + z * z) || 1);
      planes[4 * face] = x * inverse;
      planes[4 * face + 1] = y * inverse;
      planes[4 * face + 2] = z * inverse;
      planes[4 * face + 3] = (x * p[a] + y * p[a + 1] + z * p[a + 2]) * inverse;
    }
  }

  /** The cosine of the angle between two faces' normals. */
  cosine(face: number, other: number): number {
    const n = this.#planes;
    return n[4 * face] * n[4 * other] + n[4 * face + 1] * n[4 * other + 1] + n[4 * face + 2] * n[4 * other + 2];
  }

  /** Whether two faces share an edge. */
  areNeighbours(face: number, other: number): boolean {
    const corners = this.#corners;
    let shared = 0;
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      for (let g = 3 * other; g < 3 * other + 3; g++) shared += +(corners[h] === corners[g]);
    }
    return shared > 1;
  }

  /** How far a vertex is above a face's plane. */
  #height(face: number, vertex: number): number {
    const n = this.#planes;
    const p = this.#positions;
    return n[4 * face] * p[3 * vertex] + n[4 * face + 1] * p[3 * vertex + 1] + n[4 * face + 2] * p[3 * vertex + 2] -
      n[4 * face + 3];
  }

  /** Whether the line through two vertices meets a face: it then passes all three edges on the same side. */
  #isAimedAt(face: number, from: number, to: number): boolean {
    const p = this.#positions;
    const corners = this.#corners;
    const a = 3 * corners[3 * face], b = 3 * corners[3 * face + 1], c = 3 * corners[3 * face + 2];
    const x = p[3 * from], y = p[3 * from + 1], z = p[3 * from + 2];
    const dx = p[3 * to] - x, dy = p[3 * to + 1] - y, dz = p[3 * to + 2] - z;
    const ax = p[a] - x, ay = p[a + 1] - y, az = p[a + 2] - z;
    const bx = p[b] - x, by = p[b + 1] - y, bz = p[b + 2] - z;
    const cx = p[c] - x, cy = p[c + 1] - y, cz = p[c + 2] - z;
    const ab = dx * (ay * bz - az * by) + dy * (az * bx - ax * bz) + dz * (ax * by - ay * bx);
    const bc = dx * (by * cz - bz * cy) + dy * (bz * cx - bx * cz) + dz * (bx * cy - by * cx);
    const ca = dx * (cy * az - cz * ay) + dy * (cz * ax - cx * az) + dz * (cx * ay - cy * ax);
    return ((+(ab >= 0) & +(bc >= 0) & +(ca >= 0)) ^ (+(ab <= 0) & +(bc <= 0) & +(ca <= 0))) !== 0;
  }

  /** Whether an edge of the triangle abc passes through a face. One that ends at a corner of the face does not. */
  #isPierced(face: number, a: number, b: number, c: number): boolean {
    const { slack } = this;
    const atA = this.#height(face, a);
    const atB = this.#height(face, b);
    const atC = this.#height(face, c);
    const above = +(atA > slack) | +(atB > slack) << 1 | +(atC > slack) << 2;
    const below = +(atA < -slack) | +(atB < -slack) << 1 | +(atC < -slack) << 2;
    // Bit k is set where the corners k and k + 1 are on opposite sides.
    const across = above & (below >> 1 | below << 2) | below & (above >> 1 | above << 2);
    if (across === 0) return false;
    return (across & 1) !== 0 && this.#isAimedAt(face, a, b) || (across & 2) !== 0 && this.#isAimedAt(face, b, c) ||
      (across & 4) !== 0 && this.#isAimedAt(face, c, a);
  }

  /** Whether two faces cross. Those that share an edge cannot. */
  crosses(face: number, other: number): boolean {
    const corners = this.#corners;
    const a = corners[3 * face], b = corners[3 * face + 1], c = corners[3 * face + 2];
    const d = corners[3 * other], e = corners[3 * other + 1], f = corners[3 * other + 2];
    const hasA = +(a === d) | +(a === e) | +(a === f);
    const hasB = +(b === d) | +(b === e) | +(b === f);
    const hasC = +(c === d) | +(c === e) | +(c === f);
    if (hasA + hasB + hasC > 1) return false;
    if (hasA + hasB + hasC === 0) return this.#isPierced(face, d, e, f) || this.#isPierced(other, a, b, c);
    // Only the edges opposite a shared corner count. A sliver's plane may miss its own corner by more than the slack.
    const shared = hasA ? a : hasB ? b : c;
    return this.#isPiercedBy(face, shared === d ? f : d, shared === e ? f : e) ||
      this.#isPiercedBy(other, hasA ? c : a, hasB ? c : b);
  }

  /** Whether the edge between two vertices passes through a face. */
  #isPiercedBy(face: number, from: number, to: number): boolean {
    const start = this.#height(face, from);
    const end = this.#height(face, to);
    return Math.min(start, end) < -this.slack && Math.max(start, end) > this.slack && this.#isAimedAt(face, from, to);
  }

  /** Where the edges of `other` pass through a face, each under a name that the face across that edge gives it too. */
  piercings(face: number, other: number): Piercing[] {
    const own = this.#corners.subarray(3 * face, 3 * face + 3);
    return [0, 1, 2].flatMap((k) => {
      const [from, to] = [k, (k + 1) % 3].map((i) => this.#corners[3 * other + i]).sort((a, b) => a - b);
      if (own.includes(from) || own.includes(to) || !this.#isPiercedBy(face, from, to)) return [];
      const share = this.#height(face, from) / (this.#height(face, from) - this.#height(face, to));
      const at = mix(vectorAt(this.#positions, from), vectorAt(this.#positions, to), share);
      return { name: `${from} ${to} ${face}`, at };
    });
  }
}

/** Visits each two triangles that cross. The test's positions are measured from `centre`. */
export function eachCrossing(
  { positions, corners }: MeshData,
  visit: (face: number, other: number, test: CrossingTest, centre: Vec3) => void,
  touch = TOUCH,
): void {
  const faces = corners.length > 0 ? doubtfulFaces({ positions, corners }) : corners;
  if (faces.length === 0) return;
  const [low, high] = boundingBox(positions);
  const centre = mix(low, high, 0.5);
  const centred = { positions: positions.slice(), corners };
  for (let k = 0; k < 3; k++) for (let i = k; i < positions.length; i += 3) centred.positions[i] -= centre[k];
  const test = new CrossingTest(centred, touch * distance(low, high));
  new FaceTree(centred, faces).pairs((face, other) => {
    if (test.crosses(face, other)) visit(face, other, test, centre);
  });
}

/** The triangles that pass through others, ascending. Those that only touch are not among them. */
export function piercedFaces(mesh: MeshData, touch = TOUCH): Int32Array {
  const found = new Set<number>();
  eachCrossing(mesh, (face, other) => found.add(face).add(other), touch);
  return Int32Array.from(found).sort();
}

/** The lines along which a surface passes through itself. A closed one repeats its first position. */
export function intersectionLines(mesh: MeshData): { points: Vec3[]; closed: boolean }[] {
  const places = new Map<string, { at: Vec3; onward: Set<string> }>();
  eachCrossing(mesh, (face, other, test, centre) => {
    const ends = [...test.piercings(face, other), ...test.piercings(other, face)];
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
