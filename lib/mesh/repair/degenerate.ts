// Removing triangles of zero area without opening a crack.
//
// A needle has two corners in one place: welding them closes it. A cap has three corners in a line, and joins one long
// edge to two short ones, so the triangle across the long edge is split where the cap goes:
//
//        d                 d
//      /   \             / | \
//     a-----b    ->     a--m--b
//     a--m--b           a--m--b
//
// Caps that share edges lie on one line and go together.
import { dot } from "../../base/vector.ts";
import { feedInRuns } from "../../wasm/runs.ts";
import { faceOf, next } from "../data.ts";
import { withPasses } from "../passes/mod.ts";
import { concat, edgeRings, type Faces, identity, keepFaces, rootOf, unite } from "./faces.ts";
import { between, squaredDistance } from "./vectors.ts";

/** Under this height over length, the three edge lengths in double precision no longer show any area. */
const FLAT = 2e-8;
/** A flat triangle is a needle if its shortest edge is under this share of its longest. */
const NEEDLE = 1e-6;
/** Welding and splitting may flatten a neighbour, which the next round removes. */
const ROUNDS = 8;

/** The triangles that have no area, up to rounding. */
export function findDegenerate(positions: Float64Array, corners: Int32Array): number[] {
  const found: number[] = [];
  withPasses(positions.byteLength, (scratch) => {
    const points = scratch.put(positions);
    feedInRuns(scratch, corners, 3, (run, from, to) => {
      const list = scratch.kernel.flatFaces(points, run, to - from, FLAT);
      for (const face of scratch.ints(...scratch.listAt(list))) found.push(from + face);
    });
  });
  return found;
}

/** The triangles over the vertices that theirs were welded to, less those that thereby name a vertex twice. */
export function applyWelds({ corners, source }: Faces, welded: Int32Array): Faces {
  const roots = new Int32Array(corners.length);
  for (let h = 0; h < corners.length; h++) roots[h] = rootOf(welded, corners[h]);
  return keepFaces({ corners: roots, source }, (f) => {
    const a = roots[3 * f], b = roots[3 * f + 1], c = roots[3 * f + 2];
    return a !== b && b !== c && c !== a;
  });
}

/** The same surface with no triangle of zero area. The ends of needles are joined in `welded`. */
export function removeDegenerate(positions: Float64Array, faces: Faces, welded: Int32Array): Faces {
  for (let round = 0; round < ROUNDS; round++) {
    const flat = findDegenerate(positions, faces.corners);
    if (!flat.length) return faces;
    if (!weldNeedles(positions, faces.corners, flat, welded)) faces = removeCaps(positions, faces, flat, welded);
    faces = applyWelds(faces, welded);
  }
  const left = new Set(findDegenerate(positions, faces.corners));
  return keepFaces(faces, (f) => !left.has(f));
}

function weldNeedles(positions: Float64Array, corners: Int32Array, flat: number[], welded: Int32Array): boolean {
  let any = false;
  for (const f of flat) {
    const sides = [3 * f, 3 * f + 1, 3 * f + 2];
    const squares = sides.map((h) => squaredDistance(positions, corners[h], corners[next(h)]));
    const limit = NEEDLE ** 2 * Math.max(...squares);
    for (const h of sides) if (squares[h % 3] <= limit && unite(welded, corners[h], corners[next(h)])) any = true;
  }
  return any;
}

function removeCaps(positions: Float64Array, faces: Faces, caps: number[], welded: Int32Array): Faces {
  const { corners, source } = faces;
  const rings = edgeRings(corners, welded.length);
  const isCap = new Uint8Array(source.length);
  const visited = new Uint8Array(corners.length);
  for (const f of caps) isCap[f] = 1;

  // The vertices to insert along half-edges of sound triangles. Their number is bounded, since caps that many
  // triangles share could ask for a quadratic one.
  const inserts = new Map<number, number[]>();
  let allowance = 2 * corners.length;
  for (const seed of caps) {
    if (visited[3 * seed]) continue;
    const vertices = new Set<number>();
    const shore: number[] = [];
    const pending = [3 * seed];
    while (pending.length) {
      for (let h = pending.pop()!; !visited[h]; h = rings[h]) {
        visited[h] = 1;
        if (isCap[faceOf(h)]) {
          vertices.add(corners[h]);
          pending.push(next(h));
        } else shore.push(h);
      }
    }
    const line = orderAlongLine(positions, [...vertices], welded);
    const rank = new Map(line.map((v, i) => [v, i]));
    for (const h of shore) {
      const from = rank.get(corners[h])!, to = rank.get(corners[next(h)])!, count = Math.abs(to - from) - 1;
      if (!count || count > allowance) continue;
      allowance -= count;
      inserts.set(h, from < to ? line.slice(from + 1, to) : line.slice(to + 1, from).reverse());
    }
  }

  const pieces: number[] = [];
  const sources: number[] = [];
  const replaced = isCap;
  for (const f of new Set([...inserts.keys()].map(faceOf))) {
    const [ab, bc, ca] = [0, 1, 2].map((k) => inserts.get(3 * f + k) ?? []);
    splitSides(corners[3 * f], corners[3 * f + 1], corners[3 * f + 2], ab, bc, ca, pieces);
    while (3 * sources.length < pieces.length) sources.push(source[f]);
    replaced[f] = 1;
  }
  const kept = keepFaces(faces, (f) => !replaced[f]);
  return { corners: concat(kept.corners, pieces), source: concat(kept.source, sources) };
}

/** Sorts collinear vertices along their line, and welds those that have no order. */
function orderAlongLine(positions: Float64Array, vertices: number[], welded: Int32Array): number[] {
  const furthest = (from: number): number =>
    vertices.reduce((v, w) => squaredDistance(positions, from, w) > squaredDistance(positions, from, v) ? w : v);
  const start = furthest(vertices[0]);
  const direction = between(positions, start, furthest(start));
  const along = vertices.map((v) => dot(between(positions, start, v), direction));
  const line = [...identity(vertices.length)].sort((i, j) => along[i] - along[j]).map((i) => vertices[i]);
  const limit = FLAT ** 2 * dot(direction, direction);
  for (let i = 1; i < line.length; i++) {
    if (squaredDistance(positions, line[i - 1], line[i]) <= limit) unite(welded, line[i - 1], line[i]);
  }
  return line;
}

/** Appends a triangulation of triangle abc that uses the further vertices along its sides. */
function splitSides(a: number, b: number, c: number, ab: number[], bc: number[], ca: number[], out: number[]): void {
  if (ab.length) {
    const middle = ab.length >> 1;
    const m = ab[middle];
    splitSides(a, m, c, ab.slice(0, middle), [], ca, out);
    splitSides(m, b, c, ab.slice(middle + 1), bc, [], out);
  } else if (bc.length || ca.length) splitSides(b, c, a, bc, ca, ab, out);
  else out.push(a, b, c);
}
