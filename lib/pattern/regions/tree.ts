// The region tree. Nodes are never changed, only replaced, so a step is undone by putting the old ones back.
import type { Material } from "../../mesh/data.ts";
import { DecoSurfError } from "../../base/errors.ts";
import type { Domain } from "../../mesh/patch.ts";
import type { Symmetry } from "../../symmetry/symmetry.ts";
import type { InteriorPoint } from "../pins/interior_point.ts";
import type { Orbit } from "./copies.ts";
import type { Metric } from "./metric.ts";
import { hash } from "../../base/random.ts";

/** The deepest that regions nest. */
export const MAX_DEPTH = 1000;

/** What one operator called a region. */
export interface Mark {
  tag: string;
  /** Its band, stripe or cell. */
  index: number;
}

export interface Node {
  readonly id: number;
  /** -1 for the root. */
  readonly parent: number;
  readonly children: readonly number[];
  readonly depth: number;
  /** A hash of the way from the root, on which random draws depend. */
  readonly path: number;
  /** One of its faces in the mesh. */
  readonly face: number;
  /** The mark of the operator that made it, then those of operators on its ancestors that did not cross it. */
  readonly marks: readonly Mark[];
  readonly paint?: Partial<Material>;
  /** Whether its own colour is smooth. That is on its faces' corners, and `paint` is the mean. */
  readonly smooth?: true;
  readonly metric?: Metric;
  /** Under a symmetry: its copies. */
  readonly orbit?: Orbit;
  /** For the root: the symmetry that steps are taken under, in model coordinates. */
  readonly symmetry?: Symmetry;
  /** For a region that `merge` has dissolved or `remove` has deleted: where it was. Its id is not used again. */
  readonly gone?: InteriorPoint;
  /** Whether it was `remove`. Its parent may then have only one child. */
  readonly removed?: true;
}

const isLeaf = (node?: Node): boolean => node !== undefined && node.children.length === 0 && !node.gone;

export class Tree {
  nodes: Node[] = [{
    id: 0,
    parent: -1,
    children: [],
    depth: 0,
    path: 0,
    face: 0,
    marks: [{ tag: "root", index: 0 }],
  }];
  /** While a step runs: each node as it was before, or undefined for a new one. */
  replaced: Map<number, Node | undefined> | null = null;

  leafCount = 1;

  /** Replaces all nodes. */
  reset(nodes: readonly Node[]): void {
    this.nodes = [...nodes];
    this.leafCount = nodes.filter(isLeaf).length;
  }

  #put(node: Node): void {
    if (!this.replaced?.has(node.id)) this.replaced?.set(node.id, this.nodes[node.id]);
    this.leafCount += +isLeaf(node) - +isLeaf(this.nodes[node.id]);
    this.nodes[node.id] = node;
  }

  /** The ids of the regions that exist, ascending. */
  get ids(): number[] {
    return this.nodes.filter((node) => !node.gone).map(({ id }) => id);
  }

  /** Makes a leaf under a region, which has yet to list it. */
  add(parent: number, face: number, mark: Mark, path: number): number {
    const id = this.nodes.length;
    this.#put({ id, parent, children: [], depth: this.nodes[parent].depth + 1, path, face, marks: [mark] });
    return id;
  }

  update(id: number, changes: Partial<Node>): void {
    this.#put({ ...this.nodes[id], ...changes });
  }

  /** Gives a leaf children, and returns their ids. */
  divide(id: number, pieces: readonly { face: number; mark: Mark }[]): number[] {
    const { depth, path } = this.nodes[id];
    if (depth >= MAX_DEPTH) throw new DecoSurfError(`region ${id} is ${depth} levels deep, which is the limit.`);
    const children = pieces.map(({ face, mark }, i) => this.add(id, face, mark, hash(path, i)));
    this.update(id, { children });
    return children;
  }

  /** Exchanges nodes with those of another version. Returns the leaves that were not leaves before. */
  swap(other: Map<number, Node | undefined>): Node[] {
    const { nodes } = this;
    const leaves: Node[] = [];
    let length = Infinity;
    for (const [id, node] of other) {
      other.set(id, nodes[id]);
      this.leafCount += +isLeaf(node) - +isLeaf(nodes[id]);
      if (isLeaf(node) && !isLeaf(nodes[id])) leaves.push(node!);
      if (node) nodes[id] = node;
      else length = Math.min(length, id);
    }
    if (length < Infinity) nodes.length = length;
    return leaves;
  }

  /** A region and its ancestors, from it up to the root. */
  lineage(id: number): Node[] {
    const lineage: Node[] = [];
    for (; id >= 0; id = this.nodes[id].parent) lineage.push(this.nodes[id]);
    return lineage;
  }

  /** The leaves under a region, in the order of the tree; for a leaf, itself. */
  leaves(id: number): number[] {
    const leaves: number[] = [];
    const stack = [id];
    while (stack.length > 0) {
      const { id, children } = this.nodes[stack.pop()!];
      if (children.length === 0) leaves.push(id);
      for (let i = children.length - 1; i >= 0; i--) stack.push(children[i]);
    }
    return leaves;
  }

  /** Those of some regions that are not inside another of them. */
  outermost(ids: readonly number[]): number[] {
    const all = new Set(ids);
    return ids.filter((id) => !this.lineage(this.nodes[id].parent).some((node) => all.has(node.id)));
  }

  domain(ids: readonly number[]): Domain {
    const leaves = ids.flatMap((id) => this.leaves(id)).map((leaf): [number, number] => [leaf, this.nodes[leaf].face]);
    const depth = ids.reduce((most, id) => Math.max(most, this.nodes[id].depth), 0);
    const faces = new Map(leaves);
    return { leaves: faces, depth, whole: faces.size === this.leafCount };
  }

  /** The latest mark of a region. */
  mark(id: number): Mark {
    return this.nodes[id].marks.at(-1)!;
  }

  /** The properties that a region has been painted with, or inherits. */
  paint(id: number): Partial<Material> {
    return Object.assign({}, ...this.lineage(id).reverse().map((node) => node.paint));
  }

  /**
   * For some regions taken as one, the function from a leaf to the neighbour that it belongs to: the largest region
   * that holds the leaf and none of them. So what happens inside a neighbour changes no region's corners.
   */
  neighbourOf(ids: readonly number[]): (leaf: number) => number {
    const chosen = new Set(ids);
    const own = new Set(ids.flatMap((id) => this.lineage(id).map((node) => node.id)));
    return (leaf) => {
      let node = this.nodes[leaf];
      while (!chosen.has(node.id) && !own.has(node.parent)) node = this.nodes[node.parent];
      return chosen.has(node.id) || chosen.has(node.parent) ? ids[0] : node.id;
    };
  }
}
