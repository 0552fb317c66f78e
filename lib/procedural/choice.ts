// Drawing rules. Independent draws would repeat one motif or leave half a model bare, so earlier draws tilt later ones.
import type { Rule } from "./grammar.ts";
import { areaOf, typical } from "./groups.ts";
import type { Member } from "./member.ts";

/** What is left of a rule's weight after each use of it, and of its macro. */
const RULE_FADING = 0.2;
const MACRO_FADING = 0.75;
/** The factor on the weight of resting grows with each busy group at a level, up to a limit, and drops after a quiet one. */
const AFTER_BUSY = 2;
const MOST_TIRED = 64;
const AFTER_QUIET = 0.05;
/** The share of a group's area that must have a rule for the group to follow it. */
const QUORUM = 0.35;

/** An item drawn by weight, for a `random` from 0 up to 1. */
export function drawWeighted<T>(items: readonly T[], weights: readonly number[], random: number): T | undefined {
  let rest = random * weights.reduce((sum, weight) => sum + weight, 0);
  return items.find((_, i) => (rest -= weights[i]) < 0);
}

export class Chooser {
  readonly #used: Rule[] = [];
  /** The factor on the weight of resting, by level. */
  readonly #tiredness = new Map<number, number>();

  constructor(readonly rules: readonly Rule[]) {}

  /** How many kinds of macro have been applied. */
  get variety(): number {
    return new Set(this.#used.map(({ macro }) => macro)).size;
  }

  #weightOf(rule: Rule, level: number, wantsNovelty: boolean): number {
    const { macro, weight = 1 } = rule;
    if (macro === "rest") return weight * (this.#tiredness.get(level) ?? 1);
    const alike = this.#used.filter((other) => other.macro === macro);
    const fading = RULE_FADING ** alike.filter((other) => other === rule).length * MACRO_FADING ** alike.length;
    return weight * (wantsNovelty && alike.length > 0 ? 1e-3 : 1) * Math.max(fading, 0.05);
  }

  /**
   * The member by which a group's rule is drawn: a typical one of those that have a rule to follow. There is none if
   * they are too few to set a rhythm.
   */
  representative(members: readonly Member[]): Member | undefined {
    const able = members.filter((member) =>
      this.rules.some(({ macro, when }) => macro !== "rest" && member.meets(when))
    );
    return areaOf(able) > QUORUM * areaOf(members) ? typical(able) : undefined;
  }

  /** Draws one of the `allowed` rules that apply to a member. */
  choose(member: Member, allowed: (rule: Rule) => boolean, random: number, wantsNovelty: boolean): Rule | undefined {
    const rules = this.rules.filter((rule) => allowed(rule) && member.meets(rule.when));
    if (rules.every(({ macro }) => macro === "rest")) return undefined;
    return drawWeighted(rules, rules.map((rule) => this.#weightOf(rule, member.level, wantsNovelty)), random);
  }

  /** Notes that a rule has been followed. */
  record(rule: Rule, level: number): void {
    const before = this.#tiredness.get(level) ?? 1;
    if (rule.macro === "rest") {
      this.#tiredness.set(level, AFTER_QUIET);
      return;
    }
    this.#used.push(rule);
    this.#tiredness.set(level, Math.min(before * AFTER_BUSY, MOST_TIRED));
  }
}
