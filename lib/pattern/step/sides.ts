// Taking a step on all sides of a symmetry. An operator that cuts runs once, and its result is imprinted on the other
// sides. Any other runs on each side, with the same arguments, sites and fields.
import { isPosition } from "../../base/check.ts";
import { thinnedTo } from "../../base/lists.ts";
import { mapData } from "../../base/plain_data.ts";
import { subtract, type Vec3 } from "../../base/vector.ts";
import { indexOf } from "../../mesh/face_index.ts";
import { patchesOf } from "../../mesh/kept_patches.ts";
import { MIDDLE, positionOf } from "../../mesh/point.ts";
import { Wedge } from "../../symmetry/wedge.ts";
import type { Family } from "../history/family.ts";
import type { Edit, Outcome } from "../operators/operator.ts";
import type { Pins } from "../pins/pins.ts";
import { copiesOf, oneOfEach, orbitKey, sidesOf } from "../regions/copies.ts";
import { slitsOf } from "../symmetry/chains.ts";
import { Echo } from "../symmetry/echo.ts";
import { imprint } from "../symmetry/imprint.ts";
import { linkRegions } from "../symmetry/link.ts";
import { imagesOfPinned } from "../symmetry/sites.ts";
import { type Stencil, stencilOf } from "../symmetry/stencil.ts";
import type { StepContext, Target } from "./context.ts";
import { operatorOf, seedsOfEdit } from "./kinds.ts";
import type { Workspace } from "./workspace.ts";

/** Runs the operator on a target. With `like`, that is a copy, which keeps to those pins. */
type Run<Result> = (target: Target<Edit>, like?: Pins) => Result & { work: Workspace };

/** How many of a step's positions are asked which copy they are in. */
const MOST_ASKED = 100;
/** A stray with less than this share of its region's area gets no relief, which would be a spike. */
const LEAST_RAISED = 0.25;

/** A selection in which each region has given way to the copy that most of an edit's positions are in. */
export function facing({ mesh, tree }: Family, selection: readonly number[], edit: Edit): readonly number[] {
  selection = oneOfEach(tree, selection);
  if (!selection.some((id) => copiesOf(tree, id).length > 0)) return selection;
  const positions: Vec3[] = [];
  mapData(seedsOfEdit(edit), (part, key) => isPosition(part) && key !== "furthest" ? positions.push(part) : undefined);
  const votes = new Map<number, number>();
  for (const position of thinnedTo(positions, MOST_ASKED)) {
    const { point } = indexOf(mesh).nearest(subtract(position, mesh.origin));
    for (const { id, orbit } of tree.lineage(mesh.labels[point.face])) {
      if (!orbit?.stray) votes.set(id, (votes.get(id) ?? 0) + 1);
    }
  }
  const votesOf = (id: number): number => votes.get(id) ?? 0;
  return selection.map((id) => copiesOf(tree, id).reduce((a, b) => votesOf(b) > votesOf(a) ? b : a, id));
}

function onEachSide<Result extends Outcome>(context: StepContext, target: Target<Edit>, run: Run<Result>): Result {
  const { family, group } = context;
  const { mesh, tree } = family;
  const operator = operatorOf<Edit>(target.args);
  const [id] = target.ids;
  const isLegible = operator.isLegible?.(target.args) ?? false;
  const known = tree.nodes.length;
  const copies = context.isTogether ? [] : copiesOf(tree, id);
  const areaOfRegion = (region: number): number => patchesOf(mesh).extentOf(tree.domain([region])).area;
  const isScrap = (copy: number): boolean =>
    !!tree.nodes[copy].orbit?.stray && areaOfRegion(copy) < LEAST_RAISED * areaOfRegion(id);
  const echo = context.echo = new Echo(group!, copies.length > 0);
  const result = run(target);
  const { inradius, seeds } = result.work.report().pins;
  const isSkipped = (copy: number): boolean => !!result.missed || !!operator.moves?.(target.args) && isScrap(copy);
  const outcomes = copies.filter((copy) => !isSkipped(copy)).map((copy) => {
    const [element] = group!.between(sidesOf(tree, id), sidesOf(tree, copy));
    echo.element = group!.inverse(element);
    const images = seeds?.map((sites) => imagesOfPinned(context, element, sites));
    return run({ ...target, ids: [copy] }, { inradius, seeds: images });
  });
  context.echo = undefined;
  const regions = [result, ...outcomes].flatMap(({ regions }) => regions);
  const made = regions.filter((region) => region >= known);
  if (made.length > 0) linkRegions(family, group!, made, isLegible);
  for (const first of oneOfEach(tree, made)) {
    const { marks, paint, path } = tree.nodes[first];
    for (const copy of copiesOf(tree, first)) tree.update(copy, { marks, paint, path });
  }
  return { ...result, regions };
}

/** The stencils of the leaves that a step has been taken on: one for each set of copies, from the side that counts. */
function stencilsOf({ family, group }: StepContext, work: Workspace, leaves: Leaf[]): Stencil[] {
  const { tree } = family;
  const wedge = work.seam?.wedge;
  const depthOf = ({ position }: Leaf): number => wedge?.depthOf(position) ?? 0;
  return [...Map.groupBy(leaves, ({ node }) => orbitKey(tree, node.id)).values()].map((copies) => {
    const whole = copies.filter(({ node }) => !node.orbit?.stray);
    const { node, isOnSlit } = (whole.length > 0 ? whole : copies).reduce((a, b) => depthOf(b) > depthOf(a) ? b : a);
    const keeping = group!.between(sidesOf(tree, node.id), sidesOf(tree, node.id));
    return stencilOf(
      family,
      node,
      isOnSlit,
      keeping.length > 1 ? new Wedge(group!, keeping, wedge?.around) : undefined,
    );
  });
}

/** A leaf as it is before a step. */
interface Leaf {
  node: Stencil["before"];
  /** Somewhere in it. */
  position: Vec3;
  isOnSlit: (vertex: number) => boolean;
}

function imprinted<Result extends Outcome>(context: StepContext, target: Target<Edit>, run: Run<Result>): Result {
  const { family, group } = context;
  const { mesh, tree } = family;
  const leaves = target.ids.flatMap((id) => tree.leaves(id)).map((id): Leaf => ({
    node: tree.nodes[id],
    position: positionOf(mesh, { face: tree.nodes[id].face, weights: MIDDLE }),
    isOnSlit: slitsOf(family, id),
  }));
  const take = (): [Result, Stencil[]] => {
    const result = run(target);
    return [result, result.regions.length > 0 ? stencilsOf(context, result.work, leaves) : []];
  };
  // What has been cut on more than one side is taken back, and all sides are imprinted alike.
  const isOneSided = leaves.every(({ node }) => sidesOf(tree, node.id).length === 1) &&
    oneOfEach(tree, leaves.map(({ node }) => node.id)).length === leaves.length;
  const known = tree.nodes.length;
  const [result, stencils] = isOneSided ? take() : family.aside(take);
  if (!isOneSided) context.placer.forget();
  const standing = new Map(stencils.flatMap((stencil) => [...imprint(family, group!, stencil, isOneSided)]));
  return { ...result, regions: result.regions.flatMap((id) => standing.get(id) ?? (id < known ? id : [])) };
}

/** Takes a step on a target and all its copies. */
export function onAllSides<Result extends Outcome>(
  context: StepContext,
  target: Target<Edit>,
  run: Run<Result>,
): Result {
  const { tree } = context.family;
  const { scope, selects, tags, isLegible } = operatorOf<Edit>(target.args);
  if (scope === "surface") return run(target);
  const cuts = selects === "outcome" && tags.length > 0;
  const isLoose = (): boolean => target.ids.some((id) => tree.leaves(id).some((leaf) => tree.nodes[leaf].orbit?.loose));
  context.willImprint = cuts && !isLegible?.(target.args) && !isLoose();
  return context.willImprint ? imprinted(context, target, run) : onEachSide(context, target, run);
}
