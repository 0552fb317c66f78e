// The borders that a step has made in a leaf, as chains of positions on the undisplaced surface.
import { firstNumbers, IntList, placesByKey } from "../../base/lists.ts";
import { dot, meanOf, normaliseEach, vectorAt } from "../../base/vector.ts";
import { faceOf, next } from "../../mesh/data.ts";
import { faceNormal } from "../../mesh/measures.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { Numbering } from "../../mesh/numbering.ts";
import { facesOf } from "../../mesh/patch.ts";
import { restPositions } from "../../mesh/provenance.ts";
import { type Chain, endsOf, type Knot } from "../../symmetry/chain.ts";
import type { Family } from "../history/family.ts";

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

/**
 * Joins edges into paths between the nodes at which not just two meet, or that `isStop`; and then into loops. Edge i has
 * the `ends` 2i and 2i + 1, which are nodes below `count`.
 */
function pathsOf(
  ends: Int32Array,
  count: number,
  isStop: (node: number) => boolean,
): { nodes: number[]; firstEdge: number }[] {
  const { starts, places } = placesByKey(ends, count);
  const isEnd = (node: number): boolean => starts[node + 1] - starts[node] !== 2 || isStop(node);
  const used = new Uint8Array(ends.length / 2);
  const follow = (first: number): number[] => {
    const nodes = [ends[first]];
    for (let end = first; !used[end >> 1];) {
      used[end >> 1] = 1;
      const node = ends[end ^ 1];
      nodes.push(node);
      if (!isEnd(node)) end = places[starts[node]] + places[starts[node] + 1] - (end ^ 1);
    }
    // Each path runs the way of its first edge.
    return first & 1 ? nodes.reverse() : nodes;
  };
  const paths = [];
  for (let round = 0; round < 2; round++) {
    for (let i = 0; i < places.length; i++) {
      const first = places[i];
      if (!used[first >> 1] && (round > 0 || isEnd(ends[first]))) {
        paths.push({ nodes: follow(first), firstEdge: first >> 1 });
      }
    }
  }
  return paths;
}

/** The two ends of each of some half-edges, as the numbers that `vertices` gives them. */
function endsIn({ corners }: Mesh, halfEdges: Int32Array, vertices: Numbering): Int32Array {
  const ends = new Int32Array(2 * halfEdges.length);
  for (let end = 0; end < ends.length; end++) {
    const vertex = corners[end & 1 ? next(halfEdges[end >> 1]) : halfEdges[end >> 1]];
    const known = vertices.find(vertex);
    ends[end] = known >= 0 ? known : vertices.add(vertex);
  }
  return ends;
}

/** A knot within so many times the mesh's resolution of the line through its neighbours is on a straight stretch. */
const STRAIGHT = 5;
/** The most knots that are left out in a row, and the least cosine between the normals over them. */
const LONGEST_RUN = 6;
const FLAT = 0.97;

/** Whether the knots between two others lie on the straight way from the one to the other. */
function isStraight(knots: readonly Knot[], from: number, to: number, tolerance: number): boolean {
  const start = knots[from].position;
  const end = knots[to].position;
  const x = end[0] - start[0], y = end[1] - start[1], z = end[2] - start[2];
  const square = x * x + y * y + z * z;
  for (let i = from + 1; i < to; i++) {
    const { position, normal } = knots[i];
    const u = position[0] - start[0], v = position[1] - start[1], w = position[2] - start[2];
    const along = u * x + v * y + w * z;
    const aside = (y * w - z * v) * normal[0] + (z * u - x * w) * normal[1] + (x * v - y * u) * normal[2];
    if (!(along > 0 && along < square) || Math.abs(aside) > tolerance * Math.sqrt(square)) return false;
    if (!(dot(normal, knots[from].normal) > FLAT && dot(normal, knots[to].normal) > FLAT)) return false;
  }
  return true;
}

/** Knots without those at which a straight line merely crosses an edge. A copy has other edges, and needs none of them. */
function thinned(knots: readonly Knot[], tolerance: number): Knot[] {
  const kept = [knots[0]];
  for (let from = 0, to = 1; to < knots.length; to++) {
    if (to + 1 < knots.length && to - from <= LONGEST_RUN && isStraight(knots, from, to + 1, tolerance)) continue;
    kept.push(knots[to]);
    from = to;
  }
  return kept;
}

/**
 * Leads the chains that end at one hole on to each other, as if it were filled: two between the same pieces join, and
 * all others meet. `rims` are the edges of the surface's own boundary.
 */
function leadOverHoles(mesh: Mesh, chains: readonly Chain[], knotAt: (vertex: number) => Knot, rims: Int32Array): void {
  const ends = chains.flatMap((chain) => endsOf(chain).map((knot) => ({ knot, chain })));
  const endsAt = Map.groupBy(ends, ({ knot }) => knot);
  const vertices = new Numbering(mesh.vertexCount);
  for (const { nodes } of pathsOf(endsIn(mesh, rims, vertices), vertices.keys.length, () => false)) {
    const here = [...new Set(nodes)].flatMap((node) => endsAt.get(knotAt(vertices.keys.items[node])) ?? []);
    const alike = [...Map.groupBy(here, ({ chain: { left, right } }) => [left, right].sort().join()).values()];
    const meetings = [...alike.filter(({ length }) => length === 2), alike.filter(({ length }) => length !== 2).flat()];
    for (const meeting of meetings.filter(({ length }) => length > 1)) {
      const position = meanOf(meeting.map(({ knot }) => knot.position));
      const onward = { position, normal: meanOf(meeting.map(({ knot }) => knot.normal)) };
      for (const { knot } of meeting) knot.onward = onward;
    }
  }
}

/** The half-edges of some faces that are cut, or on the open boundary. */
function borderOf({ links }: Mesh, faces: Int32Array): Int32Array {
  const border = new IntList();
  for (let i = 0; i < faces.length; i++) {
    for (let h = 3 * faces[i]; h < 3 * faces[i] + 3; h++) if (links[h] < 0) border.push(h);
  }
  return border.view();
}

/** For each of `count` nodes, the sum of the normals at rest of the faces of the half-edges that end there. */
function normalsAt(mesh: Mesh, halfEdges: Int32Array, ends: Int32Array, count: number): Float64Array {
  const vertices = new Int32Array(3 * halfEdges.length);
  for (let h = 0; h < vertices.length; h++) vertices[h] = mesh.corners[3 * faceOf(halfEdges[faceOf(h)]) + h % 3];
  const positions = restPositions(mesh, vertices);
  const corners = firstNumbers(vertices.length);
  const normal = new Float64Array(3);
  const sums = new Float64Array(3 * count);
  for (let end = 0; end < ends.length; end++) {
    if (end % 2 === 0) faceNormal(positions, corners, end >> 1, normal);
    for (let k = 0; k < 3; k++) sums[3 * ends[end] + k] += normal[k];
  }
  return sums;
}

/** The new borders and slits among the faces of what was a leaf. `pieces` numbers the leaves that it has become. */
export function chainsIn(
  mesh: Mesh,
  faces: Int32Array,
  pieces: ReadonlyMap<number, number>,
  isOnOldSlit: (vertex: number) => boolean,
): Chain[] {
  const { labels, corners } = mesh;
  const border = borderOf(mesh, faces);
  const fresh = new IntList(border.length);
  const rims = new IntList();
  const boundary = new Set<number>();
  border.forEach((h) => {
    const twin = mesh.twin(h);
    const isOld = twin < 0 || !pieces.has(labels[faceOf(twin)]) ||
      mesh.slits?.[h] && isOnOldSlit(corners[h]) && isOnOldSlit(corners[next(h)]);
    if (twin < 0) rims.push(h);
    if (isOld) boundary.add(corners[h]);
    else if (h < twin) fresh.push(h);
  });
  const cuts = fresh.view();
  const vertices = new Numbering(mesh.vertexCount, cuts.length);
  const ends = endsIn(mesh, cuts, vertices);
  const positions = restPositions(mesh, vertices.keys.view());
  const normals = normaliseEach(normalsAt(mesh, cuts, ends, vertices.keys.length));
  const knots: Knot[] = [];
  vertices.keys.view().forEach((vertex, node) =>
    knots.push({
      position: vectorAt(positions, node),
      normal: vectorAt(normals, node),
      onBoundary: boundary.has(vertex),
    })
  );
  const chains = pathsOf(ends, knots.length, (node) => knots[node].onBoundary!).map(({ nodes, firstEdge }) => ({
    knots: thinned(nodes.map((node) => knots[node]), STRAIGHT * mesh.resolution),
    left: pieces.get(labels[faceOf(cuts[firstEdge])])!,
    right: pieces.get(labels[faceOf(mesh.twin(cuts[firstEdge]))])!,
  }));
  if (rims.length > 0) leadOverHoles(mesh, chains, (vertex) => knots[vertices.find(vertex)], rims.view());
  return chains;
}
