// Runs a grammar: a group grammar over macros, after Santoni and Pellacini (2016).
import type { Paint } from "../pattern/language/paint.ts";
import { type Length, resolve } from "../pattern/language/varying.ts";
import type { Macro } from "../pattern/macro.ts";
import type { Pattern } from "../pattern/pattern.ts";
import { draw, hash } from "../pattern/random.ts";
import { drawWeighted, type Neighbour, Palette } from "./colors.ts";
import type { Grammar, Rule } from "./grammar.ts";
import { areaOf, type Group, idsOf, meets, type Member, memberOf, regroup, type Scale, typical } from "./groups.ts";

/** A grammar with its defaults filled in, and what one run of it needs. */
export interface Run {
  grammar: Grammar;
  macros: ReadonlyMap<string, Macro>;
  paints: readonly Paint[];
  seed: number;
  depth: number;
  minSize: Length;
  flat: boolean;
}

/** How far a run is, from 0 to 1, and what it is doing. */
export type Progress = readonly [fraction: number, note: string];

/** A member may miss the ranges of its group's rule by this factor, so that a group is not torn by small differences. */
const SLACK = 1.5;
/** A region with more than this share of the area is never left quiet. */
const TOO_LARGE = 0.3;
/** A design is not finished with fewer kinds of macro than this. */
const VARIETY = 3;
const ATTEMPTS = 4;

class Expansion<D extends Pattern> {
  readonly #palette: Palette;
  readonly #scale: Scale;
  readonly #least: number;
  readonly #most: number;
  readonly #uses = new Map<string, number>();
  /** Groups still to be decided, and those that will stay as they are. */
  #open: Group[] = [];
  #settled: Group[] = [];
  #regions: number;
  #deepest = 0;
  #fraction = 0;

  constructor(public design: D, readonly run: Run) {
    const { selection } = design,
      area = selection.reduce((sum, region) => sum + region.area, 0),
      whole = design.regions[0].area;
    // On a slender model the diagonal says little about the room for ornament.
    const slenderness = typeof run.minSize === "string" && run.minSize.endsWith("%")
      ? Math.min(Math.sqrt(whole) / design.diagonal / 0.85, 1)
      : 1;
    const [least, most] = run.grammar.regions ?? [100, 1500];
    this.#scale = { area, size: design.length(run.minSize) * slenderness };
    this.#palette = new Palette(run.paints);
    this.#least = least * area / whole, this.#most = most, this.#regions = selection.length;
  }

  #draw(group: Group, ...salt: (string | number)[]): number {
    return draw(this.run.seed, group.path, ...salt);
  }

  #progress(note: string): Progress {
    const decided = [...this.#settled.map((group) => areaOf(group.members))].reduce((a, b) => a + b, 0);
    const begun = this.#open.reduce((sum, { members }) => sum + areaOf(members) * members[0].level / this.run.depth, 0);
    return [this.#fraction = Math.max(this.#fraction, 0.8 * Math.min(decided + begun, 1)), note];
  }

  /** Draws a rule for a group. A macro grows less likely with each use, and busy groups make their siblings quiet. */
  #choose(group: Group, tried: ReadonlySet<Rule>, insist: boolean): Rule | undefined {
    const member = typical(group.members), mustGrow = insist || group.members.some(({ area }) => area > TOO_LARGE);
    const rules = this.run.grammar.rules.filter((rule) =>
      !tried.has(rule) && meets(member, rule.when) && !(mustGrow && rule.macro === "rest")
    );
    const fading = insist && this.#uses.size < VARIETY ? 0.01 : 0.6;
    const weights = rules.map(({ macro, weight = 1 }) =>
      weight * (macro === "rest" ? 4 ** group.siblings.busy : fading ** (this.#uses.get(macro) ?? 0))
    );
    return drawWeighted(rules, weights, this.#draw(group, "rule", tried.size, +insist));
  }

  #neighbours(members: readonly Member[], painted: (id: number) => boolean): Neighbour[] {
    const samples = members.toSorted((a, b) => b.area - a.area).slice(0, 4), own = new Set(idsOf(members));
    const around = this.design.find(idsOf(samples)).selection.flatMap((region) => region.neighbours.slice(0, 24));
    const others = around.filter(({ id }) => !own.has(id) && painted(id)).map(({ material }) => material.color);
    return [...Map.groupBy(others, String).values()].map((same) => ({
      color: same[0],
      share: same.length / others.length,
    }));
  }

  /** Makes groups of what a rule has made of `parent`, and paints them: the largest first. */
  #adopt(parent: Group, rule: Rule | undefined, made: Member[]): Group[] {
    const { colors = {} } = this.run.grammar, siblings = { busy: 0 }, waiting = new Set(idsOf(made));
    const colorsOf = ([{ tag }]: Member[]): "keep" | readonly number[] | undefined =>
      !rule ? "keep" : Object.hasOwn(colors, tag) ? colors[tag] : undefined;
    const lists = regroup(this.design, made, rule?.group),
      rank = (list: Member[]): number =>
        colorsOf(list) === "keep" ? 2 : colorsOf(list) ? 1 + areaOf(list) : areaOf(list);
    return lists.map((members, i): Group => ({ members, siblings, color: parent.color, path: hash(parent.path, i) }))
      .sort((a, b) => rank(b.members) - rank(a.members)).map((group) => {
        const allowed = colorsOf(group.members);
        if (allowed !== "keep") {
          group.color = this.#palette.choose(
            allowed,
            this.#neighbours(group.members, (id) => !waiting.has(id)),
            this.#draw(group, "color"),
          );
        }
        this.design = this.design.find(idsOf(group.members)).paint(this.run.paints[group.color]);
        for (const { id } of group.members) waiting.delete(id);
        return group;
      });
  }

  /** Applies a rule to some members. Returns what it made, or null, with nothing done, for specks or too many regions. */
  *#attempt(group: Group, rule: Rule, members: readonly Member[]): Generator<Progress, Member[] | null> {
    const path = hash(this.run.seed, group.path),
      motif = this.run.macros.get(rule.macro)!(resolve(rule.options ?? {}, { place: 0, turn: path, path }));
    const made: Member[] = [], room = this.#most - this.#regions + members.length;
    let design = this.design;
    for (const { id, level } of members) {
      design = design.find(id).apply<D>(motif).find(id).leaves();
      const pieces = design.selection;
      if (made.length + pieces.length > room) return null;
      if (pieces.length > 1) { for (const piece of pieces) made.push(memberOf(piece, level + 1, this.#scale)); }
      yield this.#progress(rule.macro);
    }
    const specks = made.filter(({ area }) => area * this.#scale.area < this.#scale.size ** 2).length;
    if (made.length === 0 || specks > 0.12 * made.length) return null;
    this.design = design;
    return made;
  }

  /** Expands a group or lets it rest, and says whether it was expanded. With `insist`, it does not rest by choice. */
  *#decide(group: Group, insist: boolean): Generator<Progress, boolean> {
    const tried = new Set<Rule>(), { level } = group.members[0];
    while (level < this.run.depth && typical(group.members).size >= 1 && tried.size < ATTEMPTS) {
      const rule = this.#choose(group, tried, insist);
      if (!rule || rule.macro === "rest") break;
      tried.add(rule);
      const members = group.members.filter((member) => member.size * SLACK >= 1 && meets(member, rule.when, SLACK));
      const made = yield* this.#attempt(group, rule, members);
      if (!made) continue;
      const divided = new Set(
        this.design.find(idsOf(members)).select((region) => !region.isLeaf).selection.map(({ id }) => id),
      );
      const rest = group.members.filter(({ id }) => !divided.has(id));
      this.#uses.set(rule.macro, (this.#uses.get(rule.macro) ?? 0) + 1);
      this.#regions += made.length - divided.size,
        this.#deepest = Math.max(this.#deepest, level + 1),
        group.siblings.busy++;
      this.#open.push(...this.#adopt(group, rule, made));
      // A few odd ones out stay plain. Many, or large ones, get a rule of their own.
      if (rest.length > 0) {
        (areaOf(rest) > 0.03 ? this.#open : this.#settled).push({
          ...group,
          members: rest,
          path: hash(group.path, "rest"),
        });
      }
      return true;
    }
    group.siblings.busy--;
    return false;
  }

  *#drain(): Generator<Progress> {
    while (this.#open.length > 0) {
      // The coarse levels come first, so that the limit on regions only ever costs fine detail.
      this.#open.sort((a, b) => b.members[0].level - a.members[0].level || areaOf(a.members) - areaOf(b.members));
      const group = this.#open.at(-1)!, expanded = yield* this.#decide(group, false);
      this.#open = this.#open.filter((other) => other !== group);
      if (!expanded) this.#settled.push(group);
    }
  }

  #isMeagre(): boolean {
    return this.#regions < this.#least || Math.min(this.#uses.size, this.#deepest) < Math.min(VARIETY, this.run.depth);
  }

  /** Wakes quiet groups, the roomiest first, for as long as the design is meagre. */
  *#enrich(): Generator<Progress> {
    const woken = new Set<Group>(),
      room = ({ members }: Group): number => areaOf(members) * (this.#deepest < VARIETY ? 10 ** members[0].level : 1);
    while (this.#isMeagre()) {
      const [group] = this.#settled.filter((other) => !woken.has(other)).sort((a, b) => room(b) - room(a));
      if (!group) return;
      woken.add(group);
      if (yield* this.#decide(group, true)) this.#settled = this.#settled.filter((other) => other !== group);
      yield* this.#drain();
    }
  }

  *#raise(): Generator<Progress> {
    for (const [i, group] of this.#settled.entries()) {
      const relief = this.run.grammar.relief?.find(({ when }) => meets(typical(group.members), when));
      if (!relief) continue;
      const path = hash(this.run.seed, group.path),
        { when, most, ...options } = resolve(relief, { place: 0, turn: path, path });
      for (
        const { id } of group.members.filter((member) => member.loops > 0 && meets(member, { size: when?.size }, SLACK))
      ) {
        const one = this.design.find(id),
          height = one.length(options.height as Length),
          limit = most ? one.length(most) : Infinity;
        this.design = one.displace({ ...options, height: Math.max(-limit, Math.min(height, limit)) });
        yield [0.8 + 0.2 * i / this.#settled.length, "relief"];
      }
    }
  }

  *all(): Generator<Progress, D> {
    const { grammar, seed, flat } = this.run, start = this.design.selection.map(({ id }) => id);
    if (grammar.perturb) this.design = this.design.perturb({ seed, ...grammar.perturb });
    const members = this.design.selection.map((region) => memberOf(region, 0, this.#scale));
    this.#open = this.#adopt({ members, color: 0, path: 0, siblings: { busy: 0 } }, undefined, members);
    yield* this.#drain();
    yield* this.#enrich();
    if (!flat) yield* this.#raise();
    return this.design.find(start).leaves();
  }
}

/** Decorates the leaves of a design's selection. It yields after each region, so that its caller can pause or stop it. */
export function expand<D extends Pattern>(design: D, run: Run): Generator<Progress, D> {
  return new Expansion(design.leaves(), run).all();
}
