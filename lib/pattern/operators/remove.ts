// Deleting regions from the surface.
import { faceOf } from "../../mesh/data.ts";
import { cutAway } from "../../solid/cut_away.ts";
import { interiorPointsOf } from "../pins/interior_point.ts";
import { Tree } from "../regions/tree.ts";
import type { Workspace } from "../step/workspace.ts";
import type { Operator, Outcome } from "./operator.ts";

export interface RemoveEdit {
  op: "remove";
}

/** The tree without some regions, nor any of which nothing else is left. */
function treeWithout(work: Workspace, ids: readonly number[]): Tree {
  const { family } = work.context;
  const tree = new Tree();
  tree.reset(family.tree.nodes);
  for (const id of ids) {
    const insides = interiorPointsOf(family, id);
    for (const [under, gone] of insides) tree.update(under, { gone, removed: true, children: [] });
    for (let child = id;; child = tree.nodes[child].parent) {
      const parent = tree.nodes[tree.nodes[child].parent];
      if (!parent) throw work.error("the whole surface is selected, so nothing would be left. Select a part first.");
      tree.update(parent.id, { children: parent.children.filter((other) => other !== child) });
      if (parent.children.length > 1) break;
      tree.update(parent.id, { gone: insides.get(id), removed: true });
    }
  }
  return tree;
}

function remove(work: Workspace): Outcome {
  const { labels } = work.mesh;
  const tree = treeWithout(work, work.ids);
  const left = cutAway(work.mesh, (face) => !tree.nodes[labels[face]].gone);
  const kept = new Int32Array(left.keptFaces).map((_, face) => labels[faceOf(left.cornerSources[3 * face])]);
  return { regions: tree.leaves(0), surface: { ...left, labels: kept, tree } };
}

export const REMOVE: Operator<RemoveEdit> = {
  name: "remove",
  rules: {},
  positional: [],
  required: [],
  example: { op: "remove" },
  scope: "selection",
  selects: "outcome",
  tags: [],
  pins: {},
  flat: () => null,
  run: remove,
};
