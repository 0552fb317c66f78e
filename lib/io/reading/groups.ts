// Collecting named parts as a reader meets them.
import type { Groups } from "../../mesh/data.ts";
import { MAX_MEMBERSHIPS } from "../limits.ts";
import { fileError } from "../problems.ts";

/** The number of the group of triangles that have no name. */
export const NO_GROUP = -1;

/** The groups of a growing mesh. */
export class GroupList {
  readonly #names: string[] = [];
  readonly #within: number[][] = [];
  /** How many names each group answers to: its own, and those of the groups round it. */
  readonly #depths: number[] = [];
  readonly #numbers = new Map<string, number>();
  /** The first triangle and the group of each stretch. */
  readonly #runs: { from: number; group: number }[] = [];
  #memberships = 0;

  constructor(readonly fileName: string) {}

  /** The number of the group that has this name and lies within those others. */
  add(name: string, ...others: number[]): number {
    const within = others.filter((other) => other !== NO_GROUP);
    if (!name && within.length < 2) return within[0] ?? NO_GROUP;
    const key = `${within} ${name}`;
    if (!this.#numbers.has(key)) {
      this.#numbers.set(key, this.#names.length);
      this.#names.push(name);
      this.#within.push(within);
      this.#depths.push(within.reduce((sum, other) => sum + this.#depths[other], 1));
    }
    return this.#numbers.get(key)!;
  }

  /** Puts the triangles from number `from` on in a group. */
  start(from: number, group: number): void {
    if (this.#runs.at(-1)?.from === from) this.#runs.pop();
    this.#runs.push({ from, group });
    this.#memberships += (this.#depths[group] ?? 1) - 1;
    if (this.#memberships <= MAX_MEMBERSHIPS) return;
    const problem = `its parts are nested too deeply: they inherit over ${MAX_MEMBERSHIPS} names in all.`;
    throw fileError(this.fileName, `${problem} Flatten the scene, and export it again.`);
  }

  /** The groups of a mesh of `count` triangles, if any triangle has one. */
  finish(count: number): Groups | undefined {
    const runs = this.#runs.filter(({ from }) => from < count);
    if (runs.every(({ group }) => group === NO_GROUP)) return undefined;
    const ofFace = new Int32Array(count).fill(NO_GROUP);
    runs.forEach(({ from, group }, i) => ofFace.fill(group, from, runs[i + 1]?.from));
    const nested = this.#within.some(({ length }) => length);
    return { names: this.#names, ofFace, ...nested && { within: this.#within } };
  }
}
