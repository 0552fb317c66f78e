// Choosing regions.
import * as is from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import type { LoggedMap } from "../../base/persistent.ts";
import { contains } from "../../base/plain_data.ts";
import { dot, subtract } from "../../base/vector.ts";
import { type Form, FORMS } from "../../features/form.ts";
import { indexOf } from "../../mesh/face_index.ts";
import { callUser } from "../arguments/callback.ts";
import { locate, type Locator, LOCATOR_RULES } from "../arguments/locator.ts";
import type { Length } from "../arguments/varying.ts";
import type { FieldData } from "../fields/field.ts";
import type { PlainSelector } from "../history/entry.ts";
import type { Family } from "../history/family.ts";
import { oneOfEach, withCopies } from "./copies.ts";
import { type Paint, testFor } from "./material.ts";
import { Placer } from "./placer.ts";
import { isCurrent, Region } from "./region.ts";
import type { Tree } from "./tree.ts";

/** Bounds on the mean of a field over a region. The field is computed over the whole surface. */
export interface FieldCriteria {
  /** A field whose mean over the region is compared with `above` and `below`. */
  field?: FieldData;
  /** The mean is at least this. */
  above?: Length;
  /** The mean is less than this. */
  below?: Length;
}

/** Conditions that a region must all meet. A locator then picks one of those that do. */
export interface Criteria extends Locator, FieldCriteria {
  /** What an operator or a macro called it. */
  tag?: string;
  /** Its band, stripe or cell. */
  index?: number | readonly number[];
  /** How many regions it lies within; 0 for the root. */
  depth?: number;
  /** Whether it is a tube, a cap or a panel. */
  form?: Form | readonly Form[];
  /** Every so many: by band, stripe or cell where the candidates have several, and else region by region. */
  every?: number;
  /** Where `every` starts, from 0. */
  offset?: number;
  /** One colour of the checkerboard that the last two cuts make: the parity of the sum of their indices. */
  checker?: 0 | 1;
  /** Its colour, named as for `paint`, or some of its `color`, `roughness` and `metalness`. */
  material?: Paint;
}

/** A tag or a name, an id, a region, {@link Criteria}, a test, or a list of those for all that any of them picks. */
export type Selector = string | number | Region | Criteria | ((region: Region) => boolean) | readonly Selector[];

export function isPlain(selector: Selector): selector is PlainSelector {
  if (Array.isArray(selector)) return selector.every(isPlain);
  if (!is.isRecord(selector) || selector instanceof Region) return typeof selector === "string";
  return !contains(selector, (part) => part.kind === "function" || Object.values(part).flat().some(is.FUNCTION[1]));
}

/** What selectors are read against. The family must be at the design's state. */
export interface Searchable {
  family: Family;
  selection: readonly number[];
  names: LoggedMap<readonly number[]>;
  /** Every tag that a step so far could have given. */
  tags: ReadonlySet<string>;
  /** Whether those tags hide the file's groups of the same names. */
  tagsFirst?: boolean;
  regionOf(id: number): Region;
  /** Returns to the design's state after a user's function. */
  restore(): void;
}

/** What a search needs besides: those of some regions that meet bounds on a field. */
interface Measurable extends Searchable {
  byMean(ids: readonly number[], criteria: FieldCriteria): readonly number[];
}

const ANY_COUNT = is.whole(0, 2 ** 31);
const RULES: is.Rules = {
  tag: is.WORD,
  index: is.oneOrMore(ANY_COUNT),
  depth: ANY_COUNT,
  form: is.oneOrMore(is.among(FORMS)),
  every: is.whole(1, 2 ** 31),
  offset: ANY_COUNT,
  checker: is.whole(0, 1),
  material: ["a colour or { color, roughness, metalness }", (value) => typeof value === "string" || is.isRecord(value)],
  field: is.ANYTHING,
  above: is.LENGTH,
  below: is.LENGTH,
  ...LOCATOR_RULES,
};

/** Each region's turn in a cycle: the rank of its index where the indices differ, and else its place. */
export function turnsOf(tree: Tree, ids: readonly number[]): number[] {
  const indices = ids.map((id) => tree.mark(id).index);
  const distinct = [...new Set(indices)].sort((a, b) => a - b);
  const ranks = new Map(distinct.map((index, rank) => [index, rank]));
  return indices.map((index, place) => distinct.length > 1 ? ranks.get(index)! : place);
}

function checkerOf(tree: Tree, id: number): number {
  const [last, before] = tree.lineage(id).flatMap((node) => node.marks.toReversed());
  return (last.index + (before?.index ?? 0)) % 2;
}

/** The components in the file's group of a name, unless a tag hides it. */
function groupOf({ family, tags, tagsFirst }: Searchable, name: string): readonly number[] | undefined {
  return tagsFirst && tags.has(name) ? undefined : family.groups.get(name);
}

/** Whether a word names regions anywhere in the tree, and is not the tag of some that are selected. */
export function isName(design: Searchable, word: string): boolean {
  const isTag = (): boolean => design.selection.some((id) => design.family.tree.mark(id).tag === word);
  return !!design.names.get(word) || !!groupOf(design, word) && !isTag();
}

class Search {
  /** With `whole`, the candidates are all regions and not just the selection. */
  constructor(
    readonly caller: string,
    readonly design: Measurable,
    readonly whole: boolean,
  ) {}

  get #tree(): Tree {
    return this.design.family.tree;
  }

  get #candidates(): readonly number[] {
    return this.whole ? this.#tree.ids : this.design.selection;
  }

  /** Under a symmetry a region is picked if any whole copy of it is. */
  #onAllSides(ids: readonly number[]): readonly number[] {
    const tree = this.#tree;
    return tree.nodes[0].symmetry ? withCopies(tree, ids).filter((id) => !tree.nodes[id].orbit?.stray) : ids;
  }

  #members?: ReadonlySet<number>;

  get #selected(): ReadonlySet<number> {
    return this.#members ??= new Set(withCopies(this.#tree, this.design.selection));
  }

  #error(message: string): DecoSurfError {
    return new DecoSurfError(`${this.caller}: ${message}`);
  }

  pick(selector: Selector, depth = 0): readonly number[] {
    if (Array.isArray(selector) && depth < 50) {
      return [...new Set(selector.flatMap((item) => this.pick(item, depth + 1)))];
    }
    if (typeof selector === "number") return this.#byId(selector);
    if (selector instanceof Region) return this.#byRegion(selector);
    if (typeof selector === "string") return this.#byName(selector);
    if (is.isRecord(selector)) return this.#byCriteria(selector);
    if (typeof selector !== "function") {
      throw this.#error(
        `expected a tag, a name, an id, an object such as { every: 2 } or a function, not ${is.show(selector)}.`,
      );
    }
    const found = this.#onAllSides(this.#candidates).filter((id) =>
      callUser(this.caller, () => `on region ${id}`, () => selector(this.design.regionOf(id)))
    );
    this.design.restore();
    return found;
  }

  #byId(id: number): number[] {
    if (!this.#tree.nodes[id]) {
      throw this.#error(`there is no region ${id}. The ids run from 0 to ${this.#tree.nodes.length - 1}.`);
    }
    const { gone, removed } = this.#tree.nodes[id];
    if (gone) throw this.#error(`region ${id} has been ${removed ? "removed" : "merged into another"}.`);
    if (this.whole || this.#selected.has(id)) return [id];
    throw this.#error(`region ${id} is not selected. To choose from all regions, use find(${id}).`);
  }

  #byRegion(region: Region): number[] {
    if (isCurrent(region, this.design.family)) return this.#byId(region.id);
    throw this.#error(
      `that region ${region.id} is of another design. Choose by position instead, with { near: [x, y, z] }.`,
    );
  }

  /** A name that the user gave goes before a group of the file's, and that before a tag in the whole tree. */
  #byName(name: string): readonly number[] {
    const { names, tags, selection } = this.design;
    const given = names.get(name);
    const named = given ?? groupOf(this.design, name);
    if (!named) return this.#byTag(this.#candidates, name);
    if (this.whole) return named.filter((id) => !this.#tree.nodes[id].gone);
    const members = new Set(withCopies(this.#tree, named));
    return selection.filter((id) => {
      const { tag } = this.#tree.mark(id);
      const goesByTag = !given && tags.has(name) && tag !== "root" && tag !== "component";
      return goesByTag ? tag === name : members.has(id);
    });
  }

  /** In the selection a region goes by its latest tag; in the whole tree, by any that it has had. */
  #byTag(ids: readonly number[], tag: string): number[] {
    const { names, tags, family } = this.design;
    const { nodes } = this.#tree;
    if (tags.has(tag)) {
      return ids.filter((id) => nodes[id].marks.slice(this.whole ? 0 : -1).some((mark) => mark.tag === tag));
    }
    const used = new Set(nodes.flatMap((node) => node.marks.map((mark) => mark.tag)));
    const known = [...new Set([...names.entries().map(([name]) => name), ...family.groups.keys(), ...used])].slice(
      0,
      60,
    ).map(is.show).join(", ");
    throw this.#error(`there is no tag or name ${is.show(tag)}. This design has ${known}.`);
  }

  #byCriteria(criteria: Criteria): readonly number[] {
    is.checkOptions(this.caller, criteria, RULES, false);
    const { tag, index, depth, form, every, offset = 0, checker, material, field, above, below, ...locator } = criteria;
    const tree = this.#tree;
    if (this.whole && Object.keys(criteria).join() === "near" && locator.near) {
      const { mesh } = this.design.family;
      return [mesh.labels[indexOf(mesh).nearest(subtract(locator.near, mesh.origin)).point.face]];
    }
    let ids = !this.whole
      ? this.design.selection
      : tag !== undefined || depth !== undefined
      ? tree.ids
      : tree.leaves(0);
    ids = oneOfEach(tree, ids);
    if (tag !== undefined) ids = this.#byTag(ids, tag);
    if (depth !== undefined) ids = ids.filter((id) => tree.nodes[id].depth === depth);
    if (index !== undefined) ids = ids.filter((id) => [index].flat().includes(tree.mark(id).index));
    if (checker !== undefined) ids = ids.filter((id) => checkerOf(tree, id) === checker);
    if (material !== undefined) {
      const matches = testFor(this.caller, material);
      ids = ids.filter((id) => matches(tree.paint(id)));
    }
    if (form !== undefined) ids = ids.filter((id) => [form].flat().includes(this.design.regionOf(id).form));
    if ((field === undefined) !== (above === undefined && below === undefined)) {
      throw this.#error("a field goes with bounds on its mean, as in { field, above: 0.5 } or { field, below: 0.5 }.");
    }
    if (field !== undefined) ids = this.design.byMean(ids, { field, above, below });
    if (every !== undefined) {
      const turns = turnsOf(tree, ids);
      ids = ids.filter((_, place) => turns[place] % every === offset % every);
    }
    if (ids.length === 0 || Object.values(locator).every((value) => value === undefined)) return ids;
    is.checkOneOf(this.caller, locator, Object.keys(LOCATOR_RULES));
    ids = this.#onAllSides(ids);
    const nearest = locator.near && new Placer(this.caller, this.design.family, ids).nearestRegion(locator.near);
    return [
      locate(ids.map(this.design.regionOf), locator, {
        distance: (region) => +(region.id !== nearest),
        extent: (region, direction) => dot(region.centroid, direction),
        size: (region) => region.area,
      })!.id,
    ];
  }
}

/** The regions that a selector picks: from the selection, or from the whole tree. */
export function pick(
  caller: string,
  design: Measurable,
  selector: Selector,
  whole: boolean,
): readonly number[] {
  return new Search(caller, design, whole).pick(selector);
}
