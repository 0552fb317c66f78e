// Single changes to the mesh. Cutting and refining make theirs in batches, and keep to the same rules: adjacency, cuts,
// labels, lengths, paint and the journal stay right, and no face changes region, so one face finds a leaf again.
import { checkInterruptAt } from "../base/interrupt.ts";
import type { Vec3 } from "../base/vector.ts";
import { copyCorner, paintSplitFace, paintSplitSide } from "./corner_paint.ts";
import { faceOf, next, previous } from "./data.ts";
import { remeasure, remeasureAround } from "./journal.ts";
import type { Mesh } from "./mesh.ts";

/** Makes `h` and `g` each other's twin; `g` is -1 on an open boundary. */
export function link(mesh: Mesh, h: number, g: number, cut = false, slit = 0): void {
  mesh.change?.saveFace(mesh, faceOf(h));
  mesh.links[h] = cut ? -2 - g : g;
  if (mesh.slits) mesh.slits[h] = slit;
  if (g < 0) return;
  mesh.change?.saveFace(mesh, faceOf(g));
  mesh.links[g] = cut ? -2 - h : h;
  if (mesh.slits) mesh.slits[g] = slit;
}

export function setLeaving(mesh: Mesh, vertex: number, h: number): void {
  mesh.change?.saveVertex(mesh, vertex);
  mesh.leaving[vertex] = h;
}

/** Lets half-edge `to` take the place of `from`, which starts at the same vertex. */
function moveEdge(mesh: Mesh, from: number, to: number): void {
  link(mesh, to, mesh.twin(from), mesh.links[from] < -1, mesh.slits?.[from]);
  const vertex = mesh.corners[to];
  if (mesh.leaving[vertex] === from) setLeaving(mesh, vertex, to);
}

/** Appends a face in the region of the face of `beside`, and returns its first half-edge. */
function addFace(mesh: Mesh, beside: number, a: number, b: number, c: number): number {
  const h = 3 * mesh.faceCount;
  mesh.corners[h] = a;
  mesh.corners[h + 1] = b;
  mesh.corners[h + 2] = c;
  mesh.labels[mesh.faceCount] = mesh.labels[faceOf(beside)];
  remeasure(mesh, mesh.faceCount++);
  return h;
}

/** Appends a vertex between three others, at weights `u` of `b` and `v` of `c`, and makes room for two faces. */
export function addVertex(mesh: Mesh, a: number, b: number, c: number, u: number, v: number): number {
  mesh.reserve(mesh.vertexCount + 1, mesh.faceCount + 2);
  const m = mesh.vertexCount++;
  const { positions: p, parents, shares } = mesh;
  const at = m - mesh.inputVertices;
  for (let k = 0; k < 3; k++) {
    p[3 * m + k] = p[3 * a + k] + u * (p[3 * b + k] - p[3 * a + k]) + v * (p[3 * c + k] - p[3 * a + k]);
  }
  parents[3 * at] = a;
  parents[3 * at + 1] = b;
  parents[3 * at + 2] = c;
  shares[2 * at] = u;
  shares[2 * at + 1] = v;
  return m;
}

/** Replaces the end of half-edge `h` by `m`, and returns the first half-edge, from `m` on, of the face cut off. */
function splitSide(mesh: Mesh, h: number, m: number): number {
  const after = next(h);
  const added = addFace(mesh, h, m, mesh.corners[after], mesh.corners[previous(h)]);
  mesh.change?.saveFace(mesh, faceOf(h));
  moveEdge(mesh, after, added + 1);
  mesh.corners[after] = m;
  link(mesh, after, added + 2);
  remeasure(mesh, faceOf(h));
  return added;
}

//      c               c
//     / \             /|\        The face on the far side is split too, even if it is in
//    a---b    ->     a-m-b       another region, so that the mesh never has a crack.
//     \ /             \|/        Half-edge h, from a to b, then runs from a to m.
//      d               d
/** Adds a vertex at fraction `t` along a half-edge, and returns it. */
export function splitEdge(mesh: Mesh, h: number, t: number): number {
  checkInterruptAt(mesh.vertexCount);
  const end = mesh.corners[next(h)];
  const m = addVertex(mesh, mesh.corners[h], end, end, t, 0);
  const twin = mesh.twin(h);
  const cut = mesh.links[h] < -1;
  const slit = mesh.slits?.[h];
  const rest = mesh.leaving[m] = splitSide(mesh, h, m);
  link(mesh, rest, twin, cut, slit);
  if (twin >= 0) link(mesh, h, splitSide(mesh, twin, m), cut, slit);
  if (mesh.paints) {
    paintSplitSide(mesh.paints, h, rest, t, false);
    if (twin >= 0) paintSplitSide(mesh.paints, twin, mesh.twin(h), t, true);
  }
  return m;
}

/** Adds a vertex inside a face, at the given weights of its corners, and returns it. */
export function splitFace(mesh: Mesh, face: number, weights: Vec3): number {
  checkInterruptAt(mesh.vertexCount);
  const h = 3 * face, a = mesh.corners[h], b = mesh.corners[h + 1], c = mesh.corners[h + 2];
  const m = addVertex(mesh, a, b, c, weights[1], weights[2]);
  mesh.change?.saveFace(mesh, face);
  const second = addFace(mesh, h, b, c, m);
  const third = addFace(mesh, h, c, a, m);
  moveEdge(mesh, h + 1, second);
  moveEdge(mesh, h + 2, third);
  mesh.corners[h + 2] = m;
  link(mesh, h + 1, second + 2);
  link(mesh, second + 1, third + 2);
  link(mesh, third + 1, h + 2);
  mesh.leaving[m] = h + 2;
  if (mesh.paints) paintSplitFace(mesh.paints, h, second, third, weights);
  remeasure(mesh, face);
  return m;
}

//      c               c
//     / \             /|\        Half-edge h, from a to b, then runs from a to d,
//    a---b    ->     a | b       and next(h) is the new edge.
//     \ /             \|/
//      d               d
/** Turns an uncut edge within its two faces. The caller sees to it that they are coplanar and convex. */
export function flipEdge(mesh: Mesh, h: number): void {
  const { corners } = mesh;
  const g = mesh.links[h];
  const afterH = next(h);
  const afterG = next(g);
  mesh.change?.saveFace(mesh, faceOf(h));
  mesh.change?.saveFace(mesh, faceOf(g));
  moveEdge(mesh, afterG, h);
  moveEdge(mesh, afterH, g);
  corners[afterH] = corners[previous(g)];
  corners[afterG] = corners[previous(h)];
  if (mesh.paints) {
    copyCorner(mesh.paints, previous(g), afterH);
    copyCorner(mesh.paints, previous(h), afterG);
  }
  link(mesh, afterH, afterG);
  remeasure(mesh, faceOf(h));
  remeasure(mesh, faceOf(g));
}

function mark(mesh: Mesh, h: number, cut: boolean, slit: number): void {
  const twin = mesh.twin(h);
  link(mesh, h, twin, cut, slit);
  mesh.rim = null;
  mesh.patches?.drop(mesh.labels[faceOf(h)]);
  mesh.patches?.drop(mesh.labels[faceOf(twin)]);
}

/** Marks an inner edge as cut, or as whole again. */
export function setCut(mesh: Mesh, h: number, cut: boolean): void {
  mark(mesh, h, cut, 0);
}

/** Marks an inner edge as a slit in the region at `depth` and all below it. */
export function setSlit(mesh: Mesh, h: number, depth: number): void {
  mesh.slits ??= new Uint16Array(mesh.links.length);
  mark(mesh, h, true, depth + 1);
}

/** Moves vertices to new positions, given as x, y and z for each. */
export function moveVertices(mesh: Mesh, vertices: Int32Array, positions: Float64Array): void {
  mesh.rest ??= mesh.positions.slice(0, 3 * mesh.inputVertices);
  const { change, positions: own } = mesh;
  for (let i = 0; i < vertices.length; i++) {
    change?.saveVertex(mesh, vertices[i]);
    for (let k = 0; k < 3; k++) own[3 * vertices[i] + k] = positions[3 * i + k];
  }
  remeasureAround(mesh, vertices);
}
