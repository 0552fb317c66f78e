// Changes of selection, from what the user did to what a script would say.
import { DecoSurfError } from "../base/errors.ts";
import type { Choice } from "../pattern/history/entry.ts";
import { callOf, type Macro } from "../pattern/macro.ts";
import { type Pattern, versionOf } from "../pattern/pattern.ts";
import { withCopies } from "../pattern/regions/copies.ts";
import type { Criteria } from "../pattern/regions/selection.ts";
import type { Tree } from "../pattern/regions/tree.ts";
import { enter } from "../pattern/history/version.ts";
import type { Gesture } from "./protocol.ts";
import { covered, materialsOf } from "./regions.ts";

/** A design after some choices. */
export function choose(design: Pattern, choices: readonly Choice[]): Pattern {
  return choices.reduce((chosen, choice) => {
    if ("selector" in choice) return chosen[choice.op](choice.selector);
    if (choice.op === "attribute") return chosen;
    if (choice.op === "name") return chosen.name(choice.name);
    return choice.op === "regions" ? chosen.find(choice.regions) : chosen[choice.op]();
  }, design);
}

const selectionOf = (design: Pattern): readonly number[] => versionOf(design).selection;

/** The tags that macros give to what is left round their motif. */
const BACKGROUND = ["ground", "core", "grout"];

/** What narrows the selection after a macro to its motif, so that the next tool leaves the ground alone. */
export function motifOf(design: Pattern, macro: Macro): Choice[] {
  const { tags = [] } = callOf(macro)!.definition;
  const { family: { tree }, selection } = enter(versionOf(design));
  const found = new Set(selection.map((id) => tree.mark(id).tag));
  const motif = tags.filter((tag) => found.has(tag) && !BACKGROUND.includes(tag));
  if (motif.length === 0 || !BACKGROUND.some((tag) => tags.includes(tag) && found.has(tag))) return [];
  return [{ op: "select", selector: motif.length > 1 ? motif : motif[0] }];
}

/** A search for some regions if it finds just those, and else their ids. */
function finding(design: Pattern, ids: readonly number[], selector?: Criteria): Choice[] {
  const { tree } = enter(versionOf(design)).family;
  const found = new Set(selector && withCopies(tree, selectionOf(design.find(selector))));
  const fits = selector && found.size === withCopies(tree, ids).length && ids.every((id) => found.has(id));
  return [fits ? { op: "find", selector } : { op: "regions", regions: ids }];
}

/** The regions with the same tag, depth and material as one. */
function alike(design: Pattern, tree: Tree, region: number): Choice[] {
  const { tag } = tree.mark(region);
  const { depth } = tree.nodes[region];
  const materials = materialsOf(tree.nodes);
  const look = (id: number): string => JSON.stringify(materials[id]);
  const ids = tree.ids.filter((id) =>
    tree.nodes[id].depth === depth && tree.mark(id).tag === tag && look(id) === look(region)
  );
  return finding(design, ids, { tag, depth });
}

function sibling(tree: Tree, id: number, step: number): number {
  const siblings = tree.nodes[tree.nodes[id].parent]?.children ?? [id];
  return siblings.at((siblings.indexOf(id) + step) % siblings.length)!;
}

/** Half of the selection. Asked for again, it gives the other half. */
function half(choices: readonly Choice[], first: Criteria, second: Criteria): Choice[] {
  const [one, other] = [first, second].map((selector): Choice => ({ op: "select", selector }));
  const last = JSON.stringify(choices.at(-1));
  if (last === JSON.stringify(one)) return [...choices.slice(0, -1), other];
  return [...last === JSON.stringify(other) ? choices.slice(0, -1) : choices, one];
}

/** The choices after a gesture, in place of `choices`, which have led to `design`. */
export function choicesAfter(design: Pattern, choices: readonly Choice[], gesture: Gesture): readonly Choice[] {
  const { family: { tree }, selection } = enter(versionOf(design));
  const onAllSides = withCopies(tree, selection);
  const byIds = (ids: Iterable<number>): Choice[] => finding(design, [...new Set(ids)]);
  const inner = (id: number): boolean => tree.nodes[id].children.length > 0;
  if ("region" in gesture && (tree.nodes[gesture.region]?.gone ?? !tree.nodes[gesture.region])) {
    throw new DecoSurfError("That region is no longer there.");
  }
  switch (gesture.kind) {
    case "only":
      return finding(design, [gesture.region], gesture.near && { near: gesture.near });
    case "toggle": {
      const { region } = gesture;
      const holder = tree.lineage(region).find(({ id }) => onAllSides.includes(id));
      if (!holder) return byIds([...selection, region]);
      const rest = holder.id === region ? [] : tree.leaves(holder.id);
      const gone = covered(tree.nodes, withCopies(tree, [region]));
      const holders = withCopies(tree, [holder.id]);
      return byIds([...selection.filter((id) => !holders.includes(id)), ...rest.filter((id) => !gone[id])]);
    }
    case "like":
      return alike(design, tree, gesture.region);
    case "parent":
      return selection.length > 0 ? [...choices, { op: "parent" }] : [{ op: "root" }];
    case "children":
      return selection.some(inner) ? [...choices, { op: "children" }] : choices;
    case "next":
    case "previous":
      return byIds(selection.map((id) => sibling(tree, id, gesture.kind === "next" ? 1 : -1)));
    case "root":
      return [{ op: "root" }];
    case "all":
      return [{ op: "root" }, { op: "leaves" }];
    case "invert": {
      const taken = covered(tree.nodes, onAllSides);
      return byIds(tree.leaves(0).filter((id) => !taken[id]));
    }
    case "alternate":
      return half(choices, { every: 2 }, { every: 2, offset: 1 });
    case "checker":
      return half(choices, { checker: 0 }, { checker: 1 });
  }
}
