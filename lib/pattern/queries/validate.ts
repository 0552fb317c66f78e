import { IntList } from "../../base/lists.ts";
import { clearSlots, flood } from "../../mesh/mesh.ts";
import { meshFaults } from "../../mesh/validate.ts";
import type { Family } from "../history/family.ts";

/** The faults of a family's current state. None means a sound mesh that the tree's leaves divide into connected parts. */
export function faultsOf({ mesh, tree }: Family): string[] {
  const faults = meshFaults(mesh);
  const faces = new IntList();
  if (faults.length > 0) return faults;
  const bereft = new Set(tree.nodes.flatMap(({ parent, removed }) => removed ? parent : []));
  for (const { id, parent, children, depth, gone } of tree.nodes) {
    if (gone) continue;
    const above = tree.nodes[parent];
    if (id > 0 && !(above?.children.includes(id) && above.depth === depth - 1)) {
      faults.push(`region ${id} is not its parent's child`);
    }
    if (children.length === 1 && !bereft.has(id)) faults.push(`region ${id} has one child`);
  }
  for (const leaf of tree.leaves(0)) {
    const { face } = tree.nodes[leaf];
    if (mesh.labels[face] === leaf) flood(mesh, face, 0, faces);
    else faults.push(`region ${leaf} has lost its face ${face}`);
  }
  if (tree.leaves(0).length !== tree.leafCount) faults.push("the count of leaves is wrong");
  const stray = mesh.faceSlots.subarray(0, mesh.faceCount).indexOf(-1);
  if (stray >= 0) faults.push(`face ${stray} is not connected to the rest of region ${mesh.labels[stray]}`);
  clearSlots(mesh.faceSlots, faces.view());
  return faults;
}
