// Which regions are images of each other under a design's symmetry.
import { IDENTITY, mapVectors } from "../../base/similarity.ts";
import { add, scale, subtract, type Vec3 } from "../../base/vector.ts";
import { bendOnto } from "../../symmetry/bend.ts";
import { Cloud } from "../../symmetry/cloud.ts";
import { Group } from "../../symmetry/group.ts";
import type { Sides } from "../../symmetry/orbits.ts";
import { placedSymmetry, type Symmetry } from "../../symmetry/symmetry.ts";
import type { Family } from "../history/family.ts";
import type { Tree } from "./tree.ts";

/** A region's place among its copies. One that has none, and is not its own image, has no orbit. */
export interface Orbit {
  /** All the copies, itself too. They share this list. */
  readonly members: readonly number[];
  /** The elements of the group that take the first member to it. They are several if it is its own image. */
  readonly sides: readonly number[];
  /** Whether it is only a part of an image, which has come apart where the model is not symmetric. */
  readonly stray?: true;
  /** Whether the copies' borders differ, as round text. Each is then cut on its own. */
  readonly loose?: true;
}

const groups = new WeakMap<Symmetry, Group>();

/** The group of the symmetry that a family's current state is under, in the mesh's coordinates. */
export function groupOf(family: Family): Group | undefined {
  const { mesh, tree } = family;
  const { symmetry } = tree.nodes[0];
  if (!symmetry) return undefined;
  if (!groups.has(symmetry)) {
    const group = new Group(placedSymmetry({ ...IDENTITY, move: scale(mesh.origin, -1) }, symmetry));
    if (!symmetry.order) {
      // The input is the same in every state, so a step that runs again finds the same bend.
      const { positions, corners } = family.input();
      const cloud = new Cloud({ positions: mapVectors(family.placement, positions), corners });
      group.bend = bendOnto(cloud, group.centre, symmetry.mirror!);
      if (!group.bend) cloud.release();
    }
    groups.set(symmetry, group);
  }
  return groups.get(symmetry);
}

export function sidesOf(tree: Tree, id: number): readonly number[] {
  return tree.nodes[id].orbit?.sides ?? [0];
}

/** A number that a region shares with its copies alone. */
export function orbitKey(tree: Tree, id: number): number {
  return tree.nodes[id].orbit?.members[0] ?? id;
}

export function copiesOf({ nodes }: Tree, id: number): number[] {
  return nodes[id].orbit?.members.filter((other) => other !== id && !nodes[other].gone) ?? [];
}

/** Some regions, each followed by its copies. */
export function withCopies(tree: Tree, ids: readonly number[]): readonly number[] {
  return tree.nodes[0].symmetry ? [...new Set(ids.flatMap((id) => [id, ...copiesOf(tree, id)]))] : ids;
}

/** Of some regions, the first of each set of copies. A stray gives way to a whole one. */
export function oneOfEach(tree: Tree, ids: readonly number[]): readonly number[] {
  if (!tree.nodes[0].symmetry) return ids;
  const firsts = Map.groupBy(ids, (id) => orbitKey(tree, id));
  return [...firsts].map(([key, [id]]) => tree.nodes[id].orbit?.stray && !tree.nodes[key].gone ? key : id);
}

/** For a position in a leaf: a copy that `isWanted` of the leaf or of a region above it, and the position's image there. */
export function imageAmong(
  family: Family,
  leaf: number,
  position: Vec3,
  isWanted: (id: number) => boolean,
): { id: number; position: Vec3 } | undefined {
  const { mesh: { origin }, tree } = family;
  const group = groupOf(family);
  for (const node of group ? tree.lineage(leaf) : []) {
    const id = copiesOf(tree, node.id).find((copy) => isWanted(copy));
    if (id === undefined) continue;
    const [element] = group!.between(sidesOf(tree, node.id), sidesOf(tree, id));
    return { id, position: add(group!.counterpart(element, subtract(position, origin)), origin) };
  }
}

/** Enters an orbit of regions in the tree. The first is taken to be whole. */
export function enterOrbit(tree: Tree, orbit: Sides, loose = false): void {
  const [first, ...others] = orbit.keys();
  const members = [first, ...others.sort((a, b) => a - b)];
  if (members.length === 1 && orbit.get(members[0])!.length === 1) return;
  const sharing = Map.groupBy(members, (id) => orbit.get(id)![0]);
  for (const [id, sides] of orbit) {
    const isStray = id !== members[0] && sharing.get(sides[0])!.length > 1;
    tree.update(id, { orbit: { members, sides, ...isStray && { stray: true }, ...loose && { loose } } });
  }
}
