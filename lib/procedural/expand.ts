// Runs a grammar: a group grammar over macros, after Santoni and Pellacini (2016).
import { isVarying } from "../base/check.ts";
import { TooLarge } from "../base/errors.ts";
import type { Progress } from "../base/pace.ts";
import { draw, hash } from "../base/random.ts";
import { resolve, type Resolved } from "../pattern/arguments/varying.ts";
import { callOf, type Macro, type Motif } from "../pattern/macro.ts";
import { inMode, type Pattern } from "../pattern/pattern.ts";
import type { Paint } from "../pattern/regions/material.ts";
import type { Region } from "../pattern/regions/region.ts";
import { Chooser } from "./choice.ts";
import * as builtIn from "./macros/mod.ts";
import { isBare, Palette } from "./colors.ts";
import type { Grammar, Rule } from "./grammar.ts";
import { areaOf, countOf, type Group, idsOf, regroup, typical } from "./groups.ts";
import { type Gauge, Member } from "./member.ts";
import { rescaled, scaleOf } from "./scale.ts";
import { soleTest } from "./soles.ts";
import { kindredOf, survey } from "./survey.ts";

/** A checked grammar, and what one run of it needs. */
export interface Run {
  grammar: Grammar;
  macros: ReadonlyMap<string, Macro>;
  paints: readonly Paint[];
  seed: number;
  depth: number;
  scale: number;
  flat: boolean;
}

/** A member may miss the ranges of its group's rule by this factor, so that a group is not torn by small differences. */
const SLACK = 1.4;
/** A region with more than this share of the area is never left quiet. */
const TOO_LARGE = 0.25;
/** A design is not finished with fewer kinds of macro than this, or fewer levels. */
const VARIETY = 3;
/** A region of this size would be missed if it stayed plain among its like. */
const NOTICEABLE = 3;
/** How many rules a group tries before it is left as it is. */
const ATTEMPTS = 4;
/** The share of a run that goes before its relief. */
const CUTTING = 0.75;
/** How many regions are raised in one step. */
const RAISED_AT_ONCE = 24;

/** Whether a macro can be asked to leave out specks by itself. */
const isTidy = (macro: Macro): boolean => "minSize" in macro.options && Object.values<unknown>(builtIn).includes(macro);

class Expansion<D extends Pattern> {
  readonly #grammar: Grammar;
  readonly #palette: Palette;
  readonly #chooser: Chooser;
  readonly #gauge: Gauge;
  /** The share of the area below which a region is a speck. */
  readonly #speck: number;
  /** The fewest regions to aim for, and the most allowed. */
  readonly #least: number;
  readonly #most: number;
  /** Groups still to be decided, and those that will stay as they are. */
  #open: Group[] = [];
  #settled: Group[] = [];
  #regions: number;
  #deepest = 0;
  /** One if the survey has divided the model, which is a level of the design too. */
  #surveyed = 0;
  #fraction = 0;

  constructor(public design: D, readonly run: Run) {
    const { selection } = design;
    const area = selection.reduce((sum, region) => sum + region.area * (1 + region.copies.length), 0);
    const scale = run.scale * scaleOf(design);
    this.#grammar = rescaled({ minSize: "0.3%", ...run.grammar }, scale);
    this.#palette = new Palette(run.paints, run.grammar.accents ?? Infinity, run.seed);
    this.#chooser = new Chooser(this.#grammar.rules);
    this.#gauge = { current: () => this.design, area, size: scale * design.diagonal / 100 };
    this.#speck = design.length(this.#grammar.minSize!) ** 2 / area;
    const [least, most] = run.grammar.regions ?? [150, 2000];
    this.#least = least * area / design.root().selection[0].area / run.scale ** 2;
    this.#most = most / Math.min(run.scale, 1) ** 2 + selection.length;
    this.#regions = selection.length;
  }

  /** Options with their random values drawn, once for a whole group. */
  #resolve<T>(options: T, group: Group): Resolved<T> {
    const path = hash(this.run.seed, group.path);
    return resolve(options, { place: 0, turn: path, path });
  }

  #progress(note: string): Progress {
    const begun = ({ members }: Group): number => areaOf(members) * (1 - 0.6 ** members[0].level);
    const done = [...this.#settled.map(({ members }) => areaOf(members)), ...this.#open.map(begun)];
    this.#fraction = Math.max(this.#fraction, CUTTING * Math.min(done.reduce((a, b) => a + b, 0), 1));
    return [this.#fraction, note];
  }

  /** Gives the selection the grammar's own metric, or a rule's. */
  #perturbed(design: D, group: Group, options = this.#grammar.perturb): D {
    return design.perturb(options ? { seed: this.run.seed, ...this.#resolve(options, group) } : { gain: 0 });
  }

  #run(design: D, group: Group, rule: Rule, motif: Motif, id: number): D {
    if (!rule.perturb) return design.find(id).apply<D>(motif).find(id).leaves();
    const wavy = this.#perturbed(design.find(id), group, rule.perturb).apply<D>(motif);
    return this.#perturbed(wavy.find(id), group).leaves();
  }

  /** A rule's macro with its options. */
  #motifFor(group: Group, rule: Rule): Motif {
    const macro = this.run.macros.get(rule.macro)!;
    const tidy = isTidy(macro) && { minSize: this.#grammar.minSize };
    return macro({ ...tidy, ...this.#resolve(rule.options ?? {}, group) });
  }

  /** Applies a rule to one member, and selects the pieces. The member stays whole if they would be far too many. */
  #apply(design: D, group: Group, rule: Rule, motif: Motif, { id }: Member): D {
    const { definition, options } = callOf(motif)!;
    const member = design.find(id);
    // A function of the region among the options has yet to be called.
    const isKnown = !Object.values(options).some(isVarying);
    const { regions = 0 } = isKnown && definition.estimate?.(member, options, member.selection[0]) || {};
    try {
      return regions > 2 * this.#most ? member : this.#run(design, group, rule, motif, id);
    } catch (error) {
      if (error instanceof TooLarge) return member;
      throw error;
    }
  }

  /**
   * Applies a rule to the members that it suits. One in which it would leave a speck stays whole. Returns null, with
   * nothing done, if that goes for most of them, or if there would be too many regions.
   */
  *#attempt(group: Group, rule: Rule): Generator<Progress, { divided: Member[]; made: Member[] } | null> {
    const suited = group.members.filter((member) => member.meets(rule.when, SLACK));
    const wanted = areaOf(suited);
    const motif = this.#motifFor(group, rule);
    const speck = isTidy(this.run.macros.get(rule.macro)!) ? 0 : this.#speck * this.#gauge.area;
    const divided: Member[] = [];
    const made: Member[] = [];
    let design = this.design;
    let missed = 0;
    for (const member of suited) {
      const result = this.#apply(design, group, rule, motif, member);
      const pieces = result.selection;
      if (pieces.length > 1 && pieces.every(({ area }) => area >= speck)) {
        design = result;
        divided.push(member);
        for (const piece of pieces) made.push(new Member(piece, this.#gauge, member.level + 1, rule.macro));
      } else missed += areaOf([member]);
      const added = countOf(made) - countOf(divided);
      const expected = divided.length < 3 ? added : added * wanted / (areaOf(divided) + missed);
      if (missed > wanted / 2 || this.#regions + expected > this.#most) return null;
      yield this.#progress(rule.macro);
    }
    this.design = design;
    return { divided, made };
  }

  /** Makes groups of what a rule has made, and paints them. */
  #adopt(parent: Group, rule: Rule, divided: Member[], made: Member[]): void {
    const hasDrawings = Object.values(this.run.macros.get(rule.macro)!.options).includes("drawings");
    const { design, inked, blank } = hasDrawings
      ? this.#palette.ink(this.design, made, { ...this.#grammar.inks, ...rule.inks })
      : { design: this.design, inked: [], blank: made };
    const groups = regroup(design, blank, rule.group).map((members, i) => ({ members, path: hash(parent.path, i) }));
    this.design = this.#palette.paint(design, groups, { ...this.#grammar.colors, ...rule.colors });
    this.#open.push(...groups, ...inked.map((members, i) => ({ members, path: hash(parent.path, "ink", i) })));
    this.#regions += countOf(made) - countOf(divided);
    this.#deepest = Math.max(this.#deepest, made[0].level);
    // Odd ones out, such as the tip of an ear among rings, get a rule of their own. Small ones among many stay plain.
    const gone = new Set(divided);
    const members = parent.members.filter((member) => !gone.has(member));
    if (members.length === 0) return;
    const stay = divided.length > 8 && typical(members).size < NOTICEABLE;
    (stay ? this.#settled : this.#open).push({ members, path: hash(parent.path, "rest") });
  }

  /** Expands a group or lets it rest, and says whether it was expanded. With `insist`, it does not rest by choice. */
  *#decide(group: Group, insist: boolean): Generator<Progress, boolean> {
    const member = this.#chooser.representative(group.members);
    const tried = new Set<Rule>();
    const mustGrow = insist || group.members.some(({ area }) => area > TOO_LARGE);
    const allowed = (rule: Rule): boolean => !tried.has(rule) && !(mustGrow && rule.macro === "rest");
    while (member && member.level < this.run.depth && tried.size < ATTEMPTS) {
      const random = draw(this.run.seed, group.path, "rule", tried.size, +insist);
      const rule = this.#chooser.choose(member, allowed, random, insist && this.#chooser.variety < VARIETY);
      if (!rule) break;
      tried.add(rule);
      const outcome = rule.macro === "rest" ? undefined : yield* this.#attempt(group, rule);
      if (outcome === null) continue;
      this.#chooser.record(rule, member.level);
      if (!outcome) break;
      this.#adopt(group, rule, outcome.divided, outcome.made);
      return true;
    }
    return false;
  }

  *#drain(): Generator<Progress> {
    while (this.#open.length > 0) {
      // The coarse levels come first, so that the limit on regions only ever costs fine detail.
      this.#open.sort((a, b) => b.members[0].level - a.members[0].level || areaOf(a.members) - areaOf(b.members));
      const group = this.#open.at(-1)!;
      const expanded = yield* this.#decide(group, false);
      this.#open = this.#open.filter((other) => other !== group);
      if (!expanded) this.#settled.push(group);
    }
  }

  #isMeagre(): boolean {
    const reached = Math.min(this.#chooser.variety, this.#surveyed + this.#deepest);
    return this.#least > 0 && (this.#regions < this.#least || reached < Math.min(VARIETY, this.run.depth));
  }

  /** Wakes quiet groups, the roomiest first, for as long as the design is meagre. */
  *#enrich(): Generator<Progress> {
    const woken = new Set<Group>();
    const room = ({ members }: Group): number =>
      areaOf(members) * (this.#deepest < VARIETY ? 100 ** members[0].level : 1);
    while (this.#isMeagre()) {
      const [group] = this.#settled.filter((other) => !woken.has(other)).sort((a, b) => room(b) - room(a));
      if (!group) return;
      woken.add(group);
      if (yield* this.#decide(group, true)) this.#settled = this.#settled.filter((other) => other !== group);
      yield* this.#drain();
    }
  }

  *#raise(group: Group, isSole: (region: Region) => boolean): Generator<Progress> {
    const relief = this.#grammar.relief?.find(({ when = {} }) =>
      group.members[0].meets({ tag: when.tag, after: when.after }) && typical(group.members).meets(when)
    );
    if (!relief) return;
    const { when, most, edge, ...options } = this.#resolve(relief, group);
    const members = group.members.filter((member) =>
      member.loops > 0 && member.meets({ size: when?.size }, SLACK) && !isSole(this.design.find(member.id).selection[0])
    );
    for (let i = 0; i < members.length; i += RAISED_AT_ONCE) {
      const some = this.design.find(idsOf(members.slice(i, i + RAISED_AT_ONCE)));
      const heights = new Map(some.selection.map(({ id }) => {
        const one = some.find(id);
        const height = one.length(options.height);
        return [id, Math.sign(height) * Math.min(Math.abs(height), most ? one.length(most) : Infinity)];
      }));
      const ready = edge ? some.refine({ edge }) : some;
      this.design = ready.displace({ fit: true, refine: !edge, ...options, height: ({ id }) => heights.get(id)! });
      this.#fraction += (1 - CUTTING) * heights.size / this.#regions;
      yield [Math.min(this.#fraction, 1), "relief"];
    }
  }

  /** A part that is too small or too finely modelled for ornament may still have a colour, which all of its tag share. */
  #paintPlain(bare: ReadonlySet<number>): void {
    const { colors = {} } = this.#grammar;
    const left = this.#settled.flatMap(({ members }) => members)
      .filter(({ id, tag }) => bare.has(id) && Object.hasOwn(colors, tag));
    const groups = [...Map.groupBy(left, ({ tag }) => tag)].map(([tag, members]) => ({ members, path: hash(tag) }));
    this.design = this.#palette.paint(this.design, groups, colors);
  }

  *all(): Generator<Progress, D> {
    const ids = this.design.selection.map(({ id }) => id);
    const given = this.design.activeSymmetry;
    const { followShape } = this.#grammar;
    if (followShape) yield [0, "shape"];
    const { design, heads } = followShape ? survey(this.design) : { design: this.design, heads: new Set() };
    this.design = design;
    const hasRelief = !this.run.flat && this.#grammar.relief !== undefined;
    const isSole = followShape && hasRelief ? soleTest(design) : () => false;
    const start = this.design.selection;
    this.#surveyed = +(start.length > ids.length);
    const bare = new Set(start.filter(isBare).map(({ id }) => id));
    const members = start.map((region) =>
      new Member(region, this.#gauge, 0, undefined, heads.has(region.id) ? "face" : region.tag)
    );
    const alike = followShape
      ? kindredOf(this.design, members)
      : [...Map.groupBy(members, (_, k) => `${start[k].tag} ${start[k].material.color}`).values()];
    this.#open = alike.map((members, path) => ({ members, path }));
    this.#regions = countOf(members);
    this.design = this.#palette.prime(this.design);
    if (this.#grammar.perturb) this.design = this.#perturbed(this.design, this.#open[0]);
    yield* this.#drain();
    yield* this.#enrich();
    if (followShape) this.#paintPlain(bare);
    for (const group of hasRelief ? this.#settled : []) yield* this.#raise(group, isSole);
    if (!given && this.design.activeSymmetry) this.design = this.design.withSymmetry(null);
    return this.design.find(ids).leaves();
  }
}

/** Decorates the leaves of a design's selection. It yields after each region, so that its caller can pause or stop it. */
export function expand<D extends Pattern>(design: D, run: Run): Generator<Progress, D> {
  return new Expansion(inMode(design, { quiet: true }).leaves(), run).all();
}
