// Making one region of neighbouring siblings.
import * as is from "../../base/check.ts";
import { IntList, Partition } from "../../base/lists.ts";
import { hash } from "../../base/random.ts";
import { faceOf, next } from "../../mesh/data.ts";
import { setCut } from "../../mesh/edit.ts";
import { areaOf } from "../../mesh/measures.ts";
import { clearSlots, flood, type Mesh } from "../../mesh/mesh.ts";
import { facesOf, isWall } from "../../mesh/patch.ts";
import type { Family } from "../history/family.ts";
import { interiorPointsOf } from "../pins/interior_point.ts";
import { fillGaps, stripForMerge } from "../regions/smooth_paint.ts";
import type { Workspace } from "../step/workspace.ts";
import type { Operator, Outcome } from "./operator.ts";

/** The options of `merge`. */
export interface MergeOptions {
  /** The tag of the regions made. By default that of each one's largest member. */
  tag?: string;
}

export interface MergeEdit {
  op: "merge";
  options: MergeOptions;
}

/** The cut half-edges within some siblings that are no wall of their parent's. */
function innerCuts({ mesh, tree }: Family, siblings: readonly number[]): number[] {
  const domain = { ...tree.domain(siblings), depth: tree.nodes[siblings[0]].depth - 1 };
  const cuts: number[] = [];
  for (const face of facesOf(mesh, domain)) {
    for (let h = 3 * face; h < 3 * face + 3; h++) if (mesh.links[h] < -1 && !isWall(mesh, domain, h)) cuts.push(h);
  }
  return cuts;
}

/** Takes back the slit that ends loose at a vertex, if one does, as far as its next junction. */
function closeLooseSlit(mesh: Mesh, vertex: number): void {
  for (;;) {
    const cuts = mesh.fan(vertex).filter((h) => mesh.links[h] < 0);
    if (cuts.length !== 1 || mesh.links[cuts[0]] === -1) return;
    setCut(mesh, cuts[0], false);
    vertex = mesh.corners[next(cuts[0])];
  }
}

/** Labels a new leaf's faces. Where an ancestor's slit runs right across it, the pieces become its children. */
function enterLeaf(family: Family, id: number, faces: Int32Array): void {
  const { mesh, tree } = family;
  const flooded = new IntList(faces.length);
  const pieces: Int32Array[] = [];
  for (const face of faces) {
    if (mesh.faceSlots[face] >= 0) continue;
    const first = flooded.length;
    flood(mesh, face, 0, flooded);
    pieces.push(flooded.items.subarray(first, flooded.length));
  }
  clearSlots(mesh.faceSlots, faces);
  if (pieces.length === 1) return family.label(faces, id);
  const children = tree.divide(id, pieces.map(([face]) => ({ face, mark: tree.mark(id) })));
  pieces.forEach((piece, i) => family.label(piece, children[i]));
}

/** Replaces connected siblings, and all under them, by one leaf that looks like the largest. Returns its id. */
function join(family: Family, members: readonly number[], tag?: string): number {
  const { mesh, tree } = family;
  const parent = tree.nodes[tree.nodes[members[0]].parent];
  const faces = facesOf(mesh, tree.domain(members));
  const areas = members.map((id) => areaOf(mesh, facesOf(mesh, tree.domain([id]))));
  const largest = tree.nodes[members[areas.reduce((best, area, i) => area > areas[best] ? i : best, 0)]];
  const mark = { ...tree.mark(largest.id), ...tag && { tag } };
  const cuts = innerCuts(family, members);
  stripForMerge(family, members, largest);
  for (const [id, gone] of members.flatMap((member) => [...interiorPointsOf(family, member)])) {
    tree.update(id, { gone, children: [] });
  }
  for (const h of cuts) setCut(mesh, h, false);
  for (const h of cuts) closeLooseSlit(mesh, mesh.corners[h]);

  const leaving = new Set(members);
  const whole = members.length === parent.children.length;
  const id = whole ? parent.id : tree.add(parent.id, faces[0], mark, hash(largest.path, "merged"));
  const children = parent.children.map((child) => child === largest.id ? id : child).filter((child) =>
    !leaving.has(child)
  );
  // A region has no only child: the parent itself is then the leaf.
  tree.update(parent.id, whole ? { children: [], marks: tag ? [...parent.marks, mark] : parent.marks } : { children });
  if (largest.paint) tree.update(id, { paint: { ...tree.nodes[id].paint, ...largest.paint } });
  if (largest.paint?.color && tree.nodes[id].smooth !== largest.smooth) tree.update(id, { smooth: largest.smooth });
  enterLeaf(family, id, faces);
  fillGaps(family, id);
  return id;
}

/** Merges each connected set of siblings among the regions. */
function merge({ context: { family, placer }, ids }: Workspace, { options }: MergeEdit): Outcome {
  const { mesh, tree } = family;
  const places = new Map(ids.map((id, place) => [id, place]));
  const sets = new Partition(ids.length);
  for (const siblings of Map.groupBy(ids, (id) => tree.nodes[id].parent).values()) {
    for (const h of siblings.length > 1 ? innerCuts(family, siblings) : []) {
      const [here, there] = [h, mesh.twin(h)].map((side) => places.get(placer.regionOf(faceOf(side)))!);
      sets.join(here, there);
    }
  }
  const groups = [...Map.groupBy(ids, (_, place) => sets.find(place)).values()];
  if (groups.length === ids.length) {
    return { regions: [], missed: "no two selected regions are neighbours with one parent" };
  }
  return { regions: groups.map((members) => members.length > 1 ? join(family, members, options.tag) : members[0]) };
}

export const MERGE: Operator<MergeEdit> = {
  name: "merge",
  rules: { tag: is.fixed(is.WORD) },
  positional: [],
  required: [],
  example: { op: "merge", options: {} },
  scope: "selection",
  selects: "outcome",
  tags: [],
  pins: {},
  moves: () => true,
  run: merge,
};
