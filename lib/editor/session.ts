// A file and what has been done to it. The log is the truth; designs are made from it when they are needed.
import { DecoSurfError } from "../base/errors.ts";
import type { Watch } from "../base/pace.ts";
import type { Choice } from "../pattern/history/entry.ts";
import { enter, stepsOf } from "../pattern/history/version.ts";
import type { Macro } from "../pattern/macro.ts";
import { inMode, Pattern, versionOf } from "../pattern/pattern.ts";
import { callOfStep, describeStep } from "../pattern/step/printing.ts";
import { decorate } from "../procedural/decorate.ts";
import { packDesign } from "../recipe/deco/pack.ts";
import { unpackDesign } from "../recipe/deco/unpack.ts";
import { choicesAfter, choose } from "./gestures.ts";
import type { Action, Checkpoint, Gesture, Log, Status } from "./protocol.ts";
import { regionsOf } from "./regions.ts";

function takeAtOnce(design: Pattern, action: Exclude<Action, { op: "decorate" }>, macros: Session["macros"]): Pattern {
  if (action.op !== "macro") {
    const [method, args] = callOfStep(action);
    return Reflect.apply(Reflect.get(design, method), design, args);
  }
  const macro = macros.get(action.name);
  if (!macro) throw new DecoSurfError(`There is no macro called ${action.name} here. Give its module to edit().`);
  return design.apply(macro(action.options));
}

/** The design after a step, before any change of selection. `cost` is the time since a design that needs no steps. */
interface Known {
  design: Pattern;
  cost: number;
}

export class Session {
  #log: Log;
  /** By the number of steps taken, the file's included. */
  readonly #known = new Map<number, Known>();
  #texts: string[];
  /** The last action that was tried, so that applying what was previewed costs nothing. */
  #tried?: { on: Pattern; action: string; result: Pattern; milliseconds: number };
  /** The design that the user is at, with its selection. */
  design: Pattern;

  constructor(readonly opened: Pattern, readonly macros: ReadonlyMap<string, Macro>) {
    this.design = opened;
    this.#texts = stepsOf(versionOf(opened)).map(({ entry }) => describeStep(entry));
    this.#log = { kept: this.#texts.length, steps: [], at: this.#texts.length, choices: [] };
  }

  /** Takes up the work of an earlier worker. */
  async resume(log: Log, checkpoint: Checkpoint | undefined, watch: Watch): Promise<void> {
    this.#log = log;
    this.#texts = [...this.#texts.slice(0, log.kept), ...log.steps.map(({ action }) => textOf(action))];
    if (checkpoint && checkpoint.steps === this.#stepsUpTo(checkpoint.at)) {
      this.#known.set(checkpoint.at, { design: new Pattern(await unpackDesign(checkpoint.bytes)), cost: 0 });
    }
    this.design = choose(await this.designAt(log.at, watch), log.choices);
  }

  #stepsUpTo(at: number): string {
    const { kept, steps } = this.#log;
    return JSON.stringify([kept, steps.slice(0, Math.max(at - kept, 0))]);
  }

  /** How many of the file's own steps are in force. */
  get kept(): number {
    return Math.min(this.#log.kept, this.#log.at);
  }

  /** The design after some steps. */
  async designAt(at: number, watch: Watch = {}): Promise<Pattern> {
    const { kept, steps } = this.#log;
    const inFile = versionOf(this.opened).last?.number ?? 0;
    let from = at;
    while (from > kept && !this.#known.has(from)) from--;
    let known = this.#known.get(from) ?? { design: from === inFile ? this.opened : this.opened.atStep(from), cost: 0 };
    for (let step = from; step < at; step++) {
      const { choices, action } = steps[step - kept];
      const started = performance.now();
      watch.onProgress?.((step - from) / (at - from), `step ${step + 1} of ${at}`);
      const design = await this.#take(choose(known.design, choices), action, { signal: watch.signal });
      known = { design, cost: known.cost + performance.now() - started };
      this.#known.set(step + 1, known);
    }
    return known.design;
  }

  #take(design: Pattern, action: Action, watch: Watch): Promise<Pattern> | Pattern {
    if (action.op === "decorate") return decorate(design, { ...action.options, ...watch });
    return takeAtOnce(inMode(design, { quiet: true }), action, this.macros);
  }

  /** What an action makes of the design. The session stays where it is. */
  async attempt(action: Action, watch: Watch = {}): Promise<Pattern> {
    const on = this.design;
    const text = JSON.stringify(action);
    const started = performance.now();
    if (this.#tried?.on !== on || this.#tried.action !== text) {
      const result = await this.#take(on, action, watch);
      this.#tried = { on, action: text, result, milliseconds: performance.now() - started };
    }
    return this.#tried.result;
  }

  /** Takes a step, in place of any that were undone. One that changes nothing is not recorded. */
  async apply(action: Action, watch: Watch = {}): Promise<{ note?: string; changed: boolean }> {
    const design = await this.attempt(action, watch);
    const { at, steps, choices } = this.#log;
    const { kept } = this;
    if (versionOf(design).state === versionOf(this.design).state) return { note: design.note, changed: false };
    for (const step of this.#known.keys()) if (step > at) this.#known.delete(step);
    this.#known.set(at + 1, { design, cost: (this.#known.get(at)?.cost ?? 0) + this.#tried!.milliseconds });
    this.#log = { kept, steps: [...steps.slice(0, at - kept), { choices, action }], at: at + 1, choices: [] };
    this.#texts = [...this.#texts.slice(0, at), textOf(action)];
    this.design = design;
    return { note: design.note, changed: true };
  }

  /** Undoes or redoes steps. What the next step was taken on is selected again. */
  async goTo(step: number, watch: Watch = {}): Promise<void> {
    const { kept, steps } = this.#log;
    const at = Math.max(0, Math.min(step, kept + steps.length));
    const choices = steps[at - kept]?.choices ?? [];
    this.design = choose(await this.designAt(at, watch), choices);
    this.#log = { ...this.#log, at, choices };
  }

  async select(gesture: Gesture): Promise<void> {
    const choices: Choice[] = [...choicesAfter(this.design, this.#log.choices, gesture)];
    this.design = choose(await this.designAt(this.#log.at), choices);
    this.#log = { ...this.#log, choices };
  }

  async checkpoint(): Promise<Checkpoint> {
    const { at } = this.#log;
    const design = await this.designAt(at);
    const bytes = await packDesign(versionOf(design));
    if (this.#known.has(at)) this.#known.set(at, { design, cost: 0 });
    return { at, steps: this.#stepsUpTo(at), bytes };
  }

  get status(): Status {
    const { family: { tree, mesh }, selection } = enter(versionOf(this.design));
    return {
      log: this.#log,
      history: this.#texts,
      regions: regionsOf(tree.nodes),
      selection: Int32Array.from(selection),
      leaves: tree.leafCount,
      triangles: mesh.faceCount,
      replayCost: this.#known.get(this.#log.at)?.cost ?? 0,
    };
  }
}

/** An action in short, as the history has it. */
function textOf(action: Action): string {
  return describeStep(action.op === "decorate" ? { ...action, op: "macro", name: "decorate" } : action);
}
