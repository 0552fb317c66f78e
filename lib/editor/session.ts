// A file and what has been done to it. The log is the truth; designs are made from it when they are needed.
import { DecoSurfError } from "../base/errors.ts";
import type { Watch } from "../base/pace.ts";
import type { Choice } from "../pattern/history/entry.ts";
import { enter, stepsOf } from "../pattern/history/version.ts";
import type { Macro } from "../pattern/macro.ts";
import { inMode, Pattern, versionOf } from "../pattern/pattern.ts";
import { withCopies } from "../pattern/regions/copies.ts";
import { callOfStep, describeStep } from "../pattern/step/printing.ts";
import { decorate } from "../procedural/decorate.ts";
import { digestOf, ENGINE, identityOf, recipeOf } from "../recipe/data.ts";
import { packDesign } from "../recipe/deco/pack.ts";
import { unpackDesign } from "../recipe/deco/unpack.ts";
import { carriedChoices, carriedStep, type Renumbering } from "./carry.ts";
import { combedEdit } from "./combed.ts";
import { editOf, isDrawn, splineCallOf } from "./drawn.ts";
import { choicesAfter, choose, motifOf } from "./gestures.ts";
import { Held, type HeldStep, sharedSteps, stepsUpTo } from "./held.ts";
import type { Action, Checkpoint, Gesture, Kept, Log, Pinned, Status } from "./protocol.ts";
import { regionsOf } from "./regions.ts";

function takeAtOnce(design: Pattern, action: Exclude<Action, { op: "decorate" }>, macros: Session["macros"]): Pattern {
  if (action.op !== "macro") {
    const edit = action.op === "comb"
      ? combedEdit(action, ({ points }) => design.root().spline(points))
      : isDrawn(action)
      ? editOf(action, ({ points, options }) => design.spline(points, options))
      : action;
    const [method, args] = callOfStep(edit);
    return Reflect.apply(Reflect.get(design, method), design, args);
  }
  return design.apply(macroOf(action.name, macros)(action.options));
}

function macroOf(name: string, macros: Session["macros"]): Macro {
  const macro = macros.get(name);
  if (!macro) throw new DecoSurfError(`There is no macro called ${name} here. Give its module to edit().`);
  return macro;
}

function stampOf(design: Pattern): string {
  const { positions, labels, vertexCount, faceCount } = enter(versionOf(design)).family.mesh;
  return `${ENGINE} ${digestOf(positions.subarray(0, 3 * vertexCount), labels.subarray(0, faceCount))}`;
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
  #held?: Held;
  /** What the log's held steps come from, as it is stored. */
  held?: Kept["held"];
  /** What has not come back as it was stored. Whoever tells the user empties it. */
  readonly remarks: string[] = [];
  /** The design that the user is at, with its selection. */
  design: Pattern;

  constructor(readonly opened: Pattern, readonly macros: ReadonlyMap<string, Macro>) {
    this.design = opened;
    this.#texts = stepsOf(versionOf(opened)).map(({ entry }) => describeStep(entry));
    this.#log = { kept: this.#texts.length, steps: [], at: this.#texts.length, choices: [], stamp: stampOf(opened) };
  }

  /** Takes up the work of an earlier worker. */
  async resume(kept: Kept, watch: Watch): Promise<void> {
    const { log, checkpoint, held } = kept;
    if (log.kept > this.#texts.length) {
      throw new DecoSurfError(`That work goes on from step ${log.kept}, and this design has ${this.#texts.length}.`);
    }
    if (log.stamp !== this.#log.stamp) await this.#carryOver(kept, watch);
    else {
      this.#log = log;
      await this.#hold(log.held ? held : undefined);
      if (checkpoint && checkpoint.steps === stepsUpTo(log, checkpoint.at)) {
        this.#known.set(checkpoint.at, { design: new Pattern(await unpackDesign(checkpoint.bytes)), cost: 0 });
      }
    }
    const { steps, at, choices } = this.#log;
    this.#texts = [...this.#texts.slice(0, log.kept), ...steps.map(({ action }) => textOf(action))];
    this.design = choose(await this.designAt(at, watch), choices);
  }

  async #hold(held: Kept["held"]): Promise<void> {
    this.held = held;
    this.#held = held && await Held.of(held);
  }

  /** Takes up another engine's work: by its pins as far as they go, and from there as it was written. */
  async #carryOver({ log, checkpoint, held, pins }: Kept, watch: Watch): Promise<void> {
    const [best] = [checkpoint, pins, held].filter((one) => one !== undefined)
      .filter((one) => sharedSteps(log, one) > log.kept)
      .sort((a, b) => sharedSteps(log, b) - sharedSteps(log, a));
    await this.#hold(best);
    this.#log = { ...log, stamp: this.#log.stamp, held: best && sharedSteps(log, best) };
    const last = await this.#heldStep(this.#log.held ?? 0, watch);
    const first = last ? this.#log.held! : log.kept;
    const rest = log.steps.slice(first - log.kept);
    for (const { action } of rest) if (action.op === "macro") macroOf(action.name, this.macros);

    let design = await this.designAt(first, watch);
    const renumber = this.#renumbering(first, last);
    const steps = log.steps.slice(0, first - log.kept);
    let at = Math.min(log.at, first);
    for (const [i, old] of rest.entries()) {
      const number = first + i + 1;
      const started = performance.now();
      watch.onProgress?.(i / rest.length, `step ${number}`);
      const take = (on: Pattern, action: Action): Promise<Pattern> | Pattern =>
        this.#take(on, action, { signal: watch.signal });
      const { taken, losses } = await carriedStep(design, old, renumber, take);
      if (losses.length > 0) this.remarks.push(`Step ${number}, ${textOf(old.action)}: ${losses.join("; ")}.`);
      if (!taken) continue;
      const cost = (this.#known.get(log.kept + steps.length)?.cost ?? 0) + performance.now() - started;
      design = taken.design;
      steps.push(taken.step);
      this.#known.set(log.kept + steps.length, { design, cost });
      if (number <= log.at) at++;
    }
    if (rest.length > 0) {
      const which = rest.length > 1 ? `Steps ${first + 1} to ${first + rest.length} were` : `Step ${first + 1} was`;
      this.remarks.unshift(`${which} stored with no pins and taken anew, so patterns and selections may differ.`);
    }
    this.#log = { ...this.#log, steps, at };
    const there = at < first ? this.#renumbering(at, await this.#heldStep(at, watch)) : renumber;
    const { choices } = carriedChoices(await this.designAt(at, watch), log.choices, there);
    this.#log = { ...this.#log, choices };
  }

  /** Regions up to a held step are matched by their pins. Those made later are taken to follow in the same order. */
  #renumbering(at: number, step?: HeldStep): Renumbering {
    if (!step) return (ids) => [...ids];
    const known = this.#held!.regionsAfter(at);
    const shift = enter(versionOf(step.design)).family.tree.nodes.length - known;
    return (ids) => ids.flatMap((id) => id < known ? step.idsOf([id]) : id + shift);
  }

  /** The design after a step, if that is held and its pins can be replayed here. */
  async #heldStep(at: number, watch: Watch): Promise<HeldStep | undefined> {
    const { kept, held = 0 } = this.#log;
    if (!this.#held || at <= kept || at > held) return undefined;
    try {
      const step = await this.#held.step(at, this.opened, this.macros, watch);
      this.remarks.push(...this.#held.mismatches.splice(0));
      return step;
    } catch (error) {
      if (!(error instanceof DecoSurfError) || watch.signal?.aborted) throw error;
      this.remarks.push(`The stored steps cannot be held to their pins, and are taken anew: ${error.message}`);
      return undefined;
    }
  }

  /** What a held step was taken on, in the design after the `at` before it. */
  async #heldChoices(at: number, watch: Watch): Promise<Choice[] | undefined> {
    const step = at < (this.#log.held ?? 0) ? await this.#heldStep(at, watch) : undefined;
    return step && [{ op: "regions", regions: step.idsOf(this.#held!.selectionAfter(at)) }];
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
    while (from > kept && !this.#known.has(from)) {
      const step = await this.#heldStep(from, watch);
      if (step) this.#known.set(from, { design: step.design, cost: 0 });
      else from--;
    }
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
    const { at, steps, choices, held } = this.#log;
    const { kept } = this;
    if (versionOf(design).state === versionOf(this.design).state) return { note: design.note, changed: false };
    for (const step of this.#known.keys()) if (step > at) this.#known.delete(step);
    this.#known.set(at + 1, { design, cost: (this.#known.get(at)?.cost ?? 0) + this.#tried!.milliseconds });
    const motif = this.#motifOf(action, design);
    const taken = [...steps.slice(0, at - kept), { choices, action }];
    this.#log = { ...this.#log, kept, steps: taken, at: at + 1, choices: motif, held: held && Math.min(held, at) };
    this.#texts = [...this.#texts.slice(0, at), textOf(action)];
    this.design = choose(design, motif);
    return { note: design.note, changed: true };
  }

  /** Undoes or redoes steps. What the next step was taken on is selected again. */
  async goTo(step: number, watch: Watch = {}): Promise<void> {
    const { kept, steps } = this.#log;
    const at = Math.max(0, Math.min(step, kept + steps.length));
    const design = await this.designAt(at, watch);
    const written = steps[at - kept]?.choices ?? this.#motifOf(steps[at - kept - 1]?.action, design);
    const choices = await this.#heldChoices(at, watch) ?? carriedChoices(design, written, (ids) => [...ids]).choices;
    this.design = choose(design, choices);
    this.#log = { ...this.#log, at, choices };
  }

  #motifOf(action: Action | undefined, design: Pattern): Choice[] {
    if (action?.op === "place") return [{ op: "select", selector: "figure" }];
    return action?.op === "macro" ? motifOf(design, macroOf(action.name, this.macros)) : [];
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
    return { at, steps: stepsUpTo(this.#log, at), bytes };
  }

  /** The pins of all steps, those that can be redone too. */
  async pins(): Promise<Pinned> {
    const at = this.#log.kept + this.#log.steps.length;
    const { data } = recipeOf(versionOf(await this.designAt(at)));
    return { at, steps: stepsUpTo(this.#log, at), recipe: JSON.parse(JSON.stringify(data)) };
  }

  /** Whether a checkpoint has the opened design's mesh, and begins with its steps. */
  async owns(log: Log, checkpoint: Checkpoint): Promise<boolean> {
    const { input, steps } = (await Held.of(checkpoint)).recipe;
    const opened = versionOf(this.opened);
    const own = stepsOf(opened).map(({ entry }) => describeStep(entry));
    return input.digest === identityOf(opened.family).digest && own.length === log.kept &&
      own.every((text, i) => steps[i] && text === describeStep(steps[i]));
  }

  get status(): Status {
    const { family: { tree, mesh }, selection } = enter(versionOf(this.design));
    return {
      log: this.#log,
      history: this.#texts,
      regions: regionsOf(tree.nodes),
      selection: Int32Array.from(withCopies(tree, selection)),
      leaves: tree.leafCount,
      triangles: mesh.faceCount,
      up: this.design.up,
      diagonal: this.design.diagonal,
      symmetry: this.design.activeSymmetry,
      replayCost: this.#known.get(this.#log.at)?.cost ?? 0,
    };
  }
}

/** An action in short, as the history has it. */
function textOf(action: Action): string {
  if (action.op === "comb") return describeStep(combedEdit(action, splineCallOf));
  if (isDrawn(action)) return describeStep(editOf(action, splineCallOf));
  return describeStep(action.op === "decorate" ? { ...action, op: "macro", name: "decorate" } : action);
}
