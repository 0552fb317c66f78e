// The borders that a step has made in a leaf, as chains of positions on the undisplaced surface.
import { add, cross, dot, meanOf, norm, subtract, unit, type Vec3, vectorAt } from "../../base/vector.ts";
import { faceOf, type MeshData, next } from "../../mesh/data.ts";
import { areaVector } from "../../mesh/measures.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { facesOf } from "../../mesh/patch.ts";
import { restPositions } from "../../mesh/provenance.ts";
import { type Chain, endsOf, type Knot } from "../../symmetry/chain.ts";
import type { Family } from "../history/family.ts";

/** Some faces of the mesh where they were before any displacement, each with vertices of its own. */
function looseFaces(mesh: Mesh, faces: readonly number[]): MeshData {
  const vertices = new Int32Array(3 * faces.length).map((_, h) => mesh.corners[3 * faces[faceOf(h)] + h % 3]);
  const positions = restPositions(mesh, vertices);
  return { positions, corners: vertices.map((_, h) => h) };
}

/** The test of whether a vertex is on one of the slits that a leaf has now. It knows later vertices too. */
export function slitsOf({ mesh, tree }: Family, leaf: number): (vertex: number) => boolean {
  const { slits, vertexCount, inputVertices } = mesh;
  const on = new Set<number>();
  for (const face of slits ? facesOf(mesh, tree.domain([leaf])) : []) {
    for (let h = 3 * face; h < 3 * face + 3; h++) if (slits![h]) on.add(mesh.corners[h]);
  }
  const isOn = (vertex: number): boolean => {
    const at = 3 * (vertex - inputVertices);
    return vertex < vertexCount ? on.has(vertex) : mesh.parents.subarray(at, at + 3).every(isOn);
  };
  return on.size > 0 ? isOn : () => false;
}

/** Joins edges into paths between the vertices at which not just two meet, or that `isStop`; and then into loops. */
function pathsOf(
  edges: readonly (readonly [from: number, to: number])[],
  isStop: (vertex: number) => boolean,
): { vertices: number[]; firstEdge: number }[] {
  const meeting = Map.groupBy(Array(2 * edges.length).keys(), (end) => edges[end >> 1][end & 1]);
  const isEnd = (vertex: number): boolean => meeting.get(vertex)!.length !== 2 || isStop(vertex);
  const used = new Uint8Array(edges.length);
  const paths = [];
  for (const start of [...meeting.keys().filter(isEnd), ...meeting.keys()]) {
    for (const first of meeting.get(start)!) {
      if (used[first >> 1]) continue;
      const vertices = [start];
      for (let end: number | undefined = first; end !== undefined;) {
        used[end >> 1] = 1;
        const vertex: number = edges[end >> 1][1 - (end & 1)];
        vertices.push(vertex);
        end = isEnd(vertex) ? undefined : meeting.get(vertex)!.find((other) => !used[other >> 1]);
      }
      // Each path runs the way of its first edge.
      paths.push({ vertices: first & 1 ? vertices.reverse() : vertices, firstEdge: first >> 1 });
    }
  }
  return paths;
}

/** A knot within so many times the mesh's resolution of the line through its neighbours is on a straight stretch. */
const STRAIGHT = 5;
/** The most knots that are left out in a row, and the least cosine between the normals over them. */
const LONGEST_RUN = 6;
const FLAT = 0.97;

/** Knots without those at which a straight line merely crosses an edge. A copy has other edges, and needs none of them. */
function thinned(knots: readonly Knot[], tolerance: number): Knot[] {
  const isStraight = (from: number, to: number): boolean => {
    const { position: start, normal: first } = knots[from];
    const way = subtract(knots[to].position, start);
    for (let i = from + 1; i < to; i++) {
      const { position, normal } = knots[i];
      const arm = subtract(position, start);
      const isBetween = dot(arm, way) > 0 && dot(arm, way) < dot(way, way);
      const isFlat = dot(normal, first) > FLAT && dot(normal, knots[to].normal) > FLAT;
      if (!isBetween || !isFlat || Math.abs(dot(cross(way, arm), normal)) > tolerance * norm(way)) return false;
    }
    return true;
  };
  const kept = [knots[0]];
  for (let from = 0, to = 1; to < knots.length; to++) {
    if (to + 1 < knots.length && to - from <= LONGEST_RUN && isStraight(from, to + 1)) continue;
    kept.push(knots[to]);
    from = to;
  }
  return kept;
}

/**
 * Leads the chains that end at one hole on to each other, as if it were filled: two between the same pieces join, and
 * all others meet. `rims` are the edges of the surface's own boundary.
 */
function leadOverHoles(chains: readonly Chain[], knots: ReadonlyMap<number, Knot>, rims: [number, number][]): void {
  const ends = chains.flatMap((chain) => endsOf(chain).map((knot) => ({ knot, chain })));
  const endsAt = Map.groupBy(rims.length > 0 ? ends : [], ({ knot }) => knot);
  for (const { vertices } of pathsOf(rims, () => false)) {
    const here = [...new Set(vertices)].flatMap((vertex) => endsAt.get(knots.get(vertex)!) ?? []);
    const alike = [...Map.groupBy(here, ({ chain: { left, right } }) => [left, right].sort().join()).values()];
    const meetings = [...alike.filter(({ length }) => length === 2), alike.filter(({ length }) => length !== 2).flat()];
    for (const meeting of meetings.filter(({ length }) => length > 1)) {
      const position = meanOf(meeting.map(({ knot }) => knot.position));
      const onward = { position, normal: meanOf(meeting.map(({ knot }) => knot.normal)) };
      for (const { knot } of meeting) knot.onward = onward;
    }
  }
}

/** The new borders and slits among the faces of what was a leaf. `pieces` numbers the leaves that it has become. */
export function chainsIn(
  mesh: Mesh,
  faces: Int32Array,
  pieces: ReadonlyMap<number, number>,
  isOnOldSlit: (vertex: number) => boolean,
): Chain[] {
  const { links, labels, corners } = mesh;
  const cuts: number[] = [];
  const rims: [number, number][] = [];
  const boundary = new Set<number>();
  for (const face of faces) {
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      if (links[h] >= 0) continue;
      const twin = mesh.twin(h);
      const isOld = twin < 0 || !pieces.has(labels[faceOf(twin)]) ||
        mesh.slits?.[h] && isOnOldSlit(corners[h]) && isOnOldSlit(corners[next(h)]);
      if (twin < 0) rims.push([corners[h], corners[next(h)]]);
      if (isOld) boundary.add(corners[h]);
      else if (h < twin) cuts.push(h);
    }
  }
  const beside = looseFaces(mesh, cuts.map(faceOf));
  const knots = new Map<number, Knot>();
  cuts.forEach((h, i) => {
    const normal: Vec3 = areaVector(beside, i);
    for (const g of [h, next(h)]) {
      const known = knots.get(corners[g]);
      if (known) known.normal = add(known.normal, normal);
      else {
        const position = vectorAt(beside.positions, 3 * i + g % 3);
        knots.set(corners[g], { position, normal, onBoundary: boundary.has(corners[g]) });
      }
    }
  });
  for (const knot of knots.values()) knot.normal = unit(knot.normal);
  const paths = pathsOf(cuts.map((h) => [corners[h], corners[next(h)]]), (vertex) => boundary.has(vertex));
  const chains = paths.map(({ vertices, firstEdge }) => ({
    knots: thinned(vertices.map((vertex) => knots.get(vertex)!), STRAIGHT * mesh.resolution),
    left: pieces.get(labels[faceOf(cuts[firstEdge])])!,
    right: pieces.get(labels[faceOf(mesh.twin(cuts[firstEdge]))])!,
  }));
  leadOverHoles(chains, knots, rims);
  return chains;
}
