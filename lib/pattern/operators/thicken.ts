// Making a closed wall of each open surface.
import * as is from "../../base/check.ts";
import { Partition } from "../../base/lists.ts";
import { hash } from "../../base/random.ts";
import { add } from "../../base/vector.ts";
import { pairHalfEdges } from "../../mesh/adjacency.ts";
import { faceOf } from "../../mesh/data.ts";
import type { Mesh } from "../../mesh/mesh.ts";
import { type Thickened, thickened } from "../../solid/thicken.ts";
import type { Wall } from "../../solid/wall.ts";
import type { Length } from "../arguments/varying.ts";
import { smoothSource } from "../regions/smooth_paint.ts";
import { Tree } from "../regions/tree.ts";
import type { Workspace } from "../step/workspace.ts";
import type { Operator, Outcome } from "./operator.ts";

export interface ThickenEdit {
  op: "thicken";
  thickness: Length;
}

/** The thinnest wall, in times the mesh's resolution. Single precision could not tell the sides of a thinner one apart. */
const THINNEST = 10;
/** A wall that is thinner than this share of what was asked is warned of. */
const NOTICED = 0.9;

/** Adds a leaf under the root, with the paint that a leaf of the front has from anywhere below the root. */
function addLike(tree: Tree, front: number, tag: string, nth: number): number {
  const { path } = tree.nodes[front];
  const own = tree.lineage(front).slice(0, -1).reverse().flatMap(({ paint }) => paint ?? []);
  const id = tree.add(0, 0, { tag, index: tree.mark(front).index }, hash(path, tag, nth));
  if (own.length > 0) tree.update(id, { paint: Object.assign({}, ...own) });
  if (smoothSource(tree, front)?.id) tree.update(id, { smooth: true });
  return id;
}

/** Makes a leaf of the back of each leaf, and of each stretch of its rim. Returns the leaf of each face. */
function enterWall(tree: Tree, mesh: Mesh, wall: Wall): Int32Array {
  const { corners, cornerSources, keptFaces, firstRimFace } = wall;
  const labels = new Int32Array(corners.length / 3).map((_, face) => mesh.labels[faceOf(cornerSources[3 * face])]);
  const tagOf = (face: number): string => face < keptFaces ? "front" : face < firstRimFace ? "back" : "rim";
  const twins = pairHalfEdges(corners, wall.sources.length);
  const pieces = new Partition(labels.length);
  for (let h = 3 * keptFaces; h < corners.length; h++) {
    const face = faceOf(h);
    const other = faceOf(twins[h]);
    if (labels[face] === labels[other] && tagOf(face) === tagOf(other)) pieces.join(face, other);
  }
  const children = [...tree.nodes[0].children];
  // An undivided surface needs a leaf for its front, since the root is now more than that.
  if (children.length === 0) children.push(addLike(tree, 0, "front", 0));
  const leaves = new Map<number, number>();
  const counts = new Map<number, number>();
  const entered = labels.map((front, face) => {
    if (face < keptFaces) return front || children[0];
    const piece = pieces.find(face);
    if (!leaves.has(piece)) {
      counts.set(front, (counts.get(front) ?? 0) + 1);
      leaves.set(piece, addLike(tree, front, tagOf(face), counts.get(front)!));
    }
    return leaves.get(piece)!;
  });
  tree.update(0, { children: [...children, ...leaves.values()] });
  return entered;
}

function warningOf(work: Workspace, { thinnest, crossings }: Thickened, thickness: number): string | undefined {
  const place = is.formatPosition(add(thinnest.at, work.mesh.origin), work.diagonal);
  const remarks = [
    ...thinnest.thickness < NOTICED * thickness
      ? [
        `the model has no room for the whole wall, which is only ${+thinnest.thickness.toPrecision(2)} thick at ` +
        `${place}. Ask for a thinner wall, or scale the model up`,
      ]
      : [],
    ...crossings ? ["the wall passes through itself. See where with selfIntersections()"] : [],
  ];
  return remarks.join(". Also, ") || undefined;
}

function thicken(work: Workspace, edit: ThickenEdit): Outcome {
  const { mesh, context: { family } } = work;
  const thickness = work.size("thickness", edit.thickness);
  if (thickness < THINNEST * mesh.resolution) {
    const least = (THINNEST * mesh.resolution).toPrecision(2);
    throw work.error(`thickness is ${edit.thickness}, too little for a model of this size. Give at least ${least}.`);
  }
  if (!mesh.links.subarray(0, 3 * mesh.faceCount).includes(-1)) {
    return { regions: [], missed: "the surface is closed already. To make it hollow, first remove() a region" };
  }
  const result = thickened(mesh, thickness);
  const tree = new Tree();
  tree.reset(family.tree.nodes);
  const labels = enterWall(tree, mesh, result.wall);
  return { regions: work.ids, surface: { ...result.wall, labels, tree }, warning: warningOf(work, result, thickness) };
}

export const THICKEN: Operator<ThickenEdit> = {
  name: "thicken",
  rules: { thickness: is.fixed(is.POSITIVE_LENGTH) },
  positional: ["thickness"],
  required: ["thickness"],
  example: { op: "thicken", thickness: "1%" },
  scope: "surface",
  selects: "same",
  tags: ["front", "back", "rim"],
  pins: {},
  flat: () => null,
  run: thicken,
};
