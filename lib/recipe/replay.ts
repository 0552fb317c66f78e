// Running a recipe on a mesh.
//
// On the recipe's own mesh each step runs as it was written, which gives the same arrays. On another mesh, with
// another solver or from another engine, it is pinned: it takes the seeds and lengths that it found then. After a changed
// step the rest runs afresh, with its selections made anew.
import { isRecord, show } from "../base/check.ts";
import { DecoSurfError } from "../base/errors.ts";
import type { Progress } from "../base/pace.ts";
import { Chain } from "../base/persistent.ts";
import { mapData } from "../base/plain_data.ts";
import { composed, inverted, type Similarity } from "../base/similarity.ts";
import { resolveSolver, type SolverChoice } from "../geodesic/solvers/mod.ts";
import { virtualSource } from "../geodesic/solvers/virtual_source/front.ts";
import { applyEdit, asMacro } from "../pattern/history/advance.ts";
import { withValues } from "../pattern/history/attach.ts";
import { type Choice, type EditEntry, editOf, type Entry, type MacroEntry } from "../pattern/history/entry.ts";
import { withSplineCalls } from "../pattern/history/spline_calls.ts";
import { bearingsOf, enter, type Version } from "../pattern/history/version.ts";
import { callOf, type Macro } from "../pattern/macro.ts";
import type { Edit } from "../pattern/operators/operator.ts";
import { paintKindOf } from "../pattern/operators/paint.ts";
import { designAt, inMode, type Pattern, versionOf } from "../pattern/pattern.ts";
import type { Pins } from "../pattern/pins/pins.ts";
import { placedBearings } from "../pattern/regions/bearings.ts";
import { OPERATORS, optionsOf, scopeOf } from "../pattern/step/kinds.ts";
import { runOf } from "../procedural/decorate.ts";
import { expand } from "../procedural/expand.ts";
import { resampled } from "./attributes.ts";
import { allEntries, BUILT_IN_MACROS, identityOf, mapCallbacks, type RecipeData } from "./data.ts";
import { Matching } from "./match.ts";
import { isBuiltInSolver, isGrammar, isTabled, lacking, type Provisions } from "./provisions.ts";

export class Replay<D extends Pattern> {
  #version: Version;
  readonly #matching: Matching;
  readonly #pinned: boolean;
  readonly #edits: number;
  /** What did not fit of the components. It is told with the first step. */
  readonly #unreported: string[];
  /** Takes back the transforms that the target had before the replay. */
  readonly #start: Similarity;
  #done = 0;
  #afresh = false;

  constructor(readonly target: D, readonly recipe: RecipeData, readonly provisions: Provisions) {
    const version = versionOf(target);
    const { family } = enter(version);
    const { origin, diagonal, axes, digest } = recipe.input;
    const { up = recipe.input.up } = bearingsOf(version);
    if (family.tree.nodes.some(({ id, marks }) => id > 0 && marks[0].tag !== "component")) {
      throw new DecoSurfError(
        "replay: the design has been cut already. Replay on a mesh as it was loaded, or only refined.",
      );
    }
    const sameSolver = !this.provisions.solver ||
      allEntries(recipe.steps).every(({ solver = virtualSource.name }) => solver === this.provisions.solver!.name);
    const sameInput = version.last === null && identityOf(family).digest === digest;
    this.#pinned = !(sameSolver && sameInput && String(up) === String(recipe.input.up));
    this.#start = inverted(family.placement);
    const frame = placedBearings(this.#start, { origin, diagonal, axes, up });
    this.#version = { ...version, frame, tags: new Set([...version.tags, ...recipe.tags]) };
    this.#edits = allEntries(recipe.steps).filter(({ op }) => op !== "macro").length;
    this.#matching = new Matching(recipe, family);
    this.#unreported = this.#matching.start();
  }

  /** Which regions of the replay are which of the recipe's, so far. */
  get matching(): Matching {
    return this.#matching;
  }

  get #design(): D {
    return inMode(designAt(this.target, this.#version), { quiet: true });
  }

  get #regionCount(): number {
    return enter(this.#version).family.tree.nodes.length;
  }

  #useSolver(name: string = virtualSource.name): string[] {
    const own = this.provisions.ownSolver?.name === name ? this.provisions.ownSolver : undefined;
    const solver = this.provisions.solver ??
      (name === this.#version.solver.name
        ? this.#version.solver
        : own || isBuiltInSolver(name)
        ? resolveSolver(own ?? name as SolverChoice)
        : undefined);
    this.#version = { ...this.#version, solver: solver ?? virtualSource };
    return solver ? [] : [`it ran with the default solver, since ${show(name)} is not at hand`];
  }

  /** Attaches the recipe's own attribute, unless the user has attached one of that name. */
  #attach(name: string): void {
    const carried = this.provisions.attributes.get(name);
    if (!carried || this.#version.attributes.has(name)) return;
    const { mesh, placement } = enter(this.#version).family;
    this.#version = withValues(this.#version, name, resampled(carried, mesh, composed(this.#start, placement)));
  }

  /** Selects the recipe's regions as they are here, and takes over the choices that led to them. */
  #selectRecorded(choices: readonly Choice[], known: readonly number[]): string[] {
    enter(this.#version);
    const matching = this.#matching;
    const select = choices.map((choice) =>
      "regions" in choice ? { ...choice, regions: matching.idsOf(choice.regions) } : choice
    );
    for (const choice of select) {
      if (choice.op === "attribute") this.#attach(choice.name);
      if (choice.op !== "name") continue;
      this.#version = { ...this.#version, names: this.#version.names.with(choice.name, choice.regions) };
    }
    this.#version = { ...this.#version, selection: matching.idsOf(known), choices: Chain.of(select) };
    return matching.mismatchesOn(known);
  }

  /** Makes some choices again, as they were written. */
  #choose(choices: readonly Choice[]): string[] {
    return choices.flatMap((choice) => {
      if (choice.op === "regions") return this.#selectRecorded([choice], choice.regions);
      if (choice.op === "attribute") {
        this.#attach(choice.name);
        return [];
      }
      const design = this.#design;
      this.#version = versionOf(
        choice.op === "name"
          ? design.name(choice.name)
          : "selector" in choice
          ? design[choice.op](choice.selector)
          : design[choice.op](),
      );
      return [];
    });
  }

  #select(entry: Entry): string[] {
    if (!this.#afresh || isTabled(entry)) {
      return this.#selectRecorded(
        entry.select,
        entry.on.map(({ region }) => region),
      );
    }
    const mismatches = this.#choose(entry.select);
    const idle = entry.on.length > 0 && this.#version.selection.length === 0;
    return idle && mismatches.length === 0 ? ["no region is selected for it any more"] : mismatches;
  }

  /** A macro's options, in which a table has lost the values of regions that could not be matched. */
  #optionsOf({ options, on }: MacroEntry): object {
    const kept = (_: unknown, i: number): boolean => this.#matching.idOf(on[i]?.region) !== undefined;
    return mapData(
      options,
      (part) =>
        isRecord(part) && part.varying === "table"
          ? { ...part, values: (part.values as unknown[]).filter(kept) }
          : undefined,
    ) as object;
  }

  #report(mismatches: readonly string[]): void {
    const last = this.#version.last!;
    const all = [...this.#unreported.splice(0), ...mismatches, ...last.mismatches ?? []];
    if (all.length > 0) this.#version = { ...this.#version, last: { ...last, mismatches: all } };
  }

  #revived<T>(data: T): T {
    return mapCallbacks(data, ({ name }) => ({ name, evaluate: this.provisions.functions.get(name!) }));
  }

  /** Whether a step is on one region that has come out in pieces here, and can treat them as one. */
  #isRejoined(entry: EditEntry): boolean {
    const { op, on } = entry;
    if (entry.op === "paint" && !paintKindOf(entry.paint)) return false;
    return !this.#afresh && on.length === 1 && "together" in OPERATORS.get(op)!.rules &&
      this.#matching.straysOf(on[0].region).length > 0;
  }

  /** What each region is held to. Stray pieces join the selection to be painted or removed, or to be cut as one. */
  #pins(entry: EditEntry, pinned: boolean): Map<number, Pins> {
    const pins = new Map<number, Pins>();
    const together = scopeOf(entry) === "selection";
    for (const { region, ...own } of this.#afresh && !isTabled(entry) ? [] : entry.on) {
      const { region: _, ...found } = together ? entry.on[0] : { region, ...own };
      const varied = found.with && { with: this.#revived(found.with) };
      const ids = [
        ...this.#matching.idsOf([region]),
        ...["paint", "remove"].includes(entry.op) || this.#isRejoined(entry) ? this.#matching.straysOf(region) : [],
      ];
      for (const id of ids) pins.set(id, { ...pinned && found, ...varied });
    }
    return pins;
  }

  #edit(entry: EditEntry): void {
    const mismatches = [...this.#useSolver(entry.solver), ...this.#select(entry)];
    const first = this.#regionCount;
    const pinned = !this.#afresh && (this.#pinned || entry.pinned === true);
    const pins = this.#pins(entry, pinned);
    const edit: Edit = this.#revived(this.#afresh ? withSplineCalls(editOf(entry)) : editOf(entry));
    const before = pins.size ? { ...this.#version, selection: [...pins.keys()] } : this.#version;
    if (this.#isRejoined(entry)) Object.assign(edit, { options: { ...optionsOf(edit), together: true } });
    try {
      this.#version = applyEdit(before, edit, { pins, pinned }).version;
    } catch (error) {
      // On another mesh a region may not allow the step. A fault in a user's function is no such case.
      if (!pinned || !(error instanceof DecoSurfError) || error.cause) throw error;
      mismatches.push(`it could not be taken: ${error.message}`);
      this.#version = applyEdit({ ...before, selection: [] }, edit).version;
    }
    const { family } = this.#version;
    if (family !== before.family) {
      this.#matching.follow(composed(inverted(before.family.placement), family.placement), family);
    }
    let misfits = this.#matching.match(entry.made, first, this.#afresh);
    const canMend = pinned && "pieces" in OPERATORS.get(entry.op)!.pins;
    if (canMend && (misfits.length > 0 || this.#matching.hasTradedParts(entry.made))) {
      misfits = this.#retake(entry, { before, edit, pins, first }, misfits);
    }
    this.#report(this.#afresh ? mismatches : [...mismatches, ...misfits]);
    this.#done++;
  }

  /** Takes a step again, held to the recipe's pieces. That stands unless it fits worse. Returns what then does not fit. */
  #retake(
    { made }: EditEntry,
    { before, edit, pins, first }: { before: Version; edit: Edit; pins: Map<number, Pins>; first: number },
    misfits: string[],
  ): string[] {
    const taken = this.#version;
    if (taken.last!.entry.on.length === 0) return misfits;
    const pieces = this.#matching.piecesOf(made);
    const held = new Map([...pins].map(([id, own]) => [id, { ...own, pieces: pieces.get(id) }]));
    const match = (version: Version): string[] => {
      this.#version = version;
      enter(version);
      this.#matching.unmatch(made);
      return this.#matching.match(made, first);
    };
    const left = match(applyEdit(before, edit, { pins: held, pinned: true }).version);
    return left.length <= misfits.length ? left : match(taken);
  }

  #macroOf(entry: MacroEntry): Macro | undefined {
    return (entry.builtIn ? BUILT_IN_MACROS : this.provisions.macros).get(entry.name);
  }

  /** Runs a macro itself again, and not the steps that it took. */
  *#rerun(entry: MacroEntry): Generator<Progress> {
    const mismatches = [...this.#useSolver(entry.solver), ...this.#select(entry)];
    const before = this.#version;
    const first = this.#regionCount;
    const started = performance.now();
    const macro = this.#macroOf(entry);
    if (macro) this.#version = versionOf(this.#design.apply<D>(macro(this.#optionsOf(entry))));
    else {
      const result = yield* expand(
        this.#design,
        runOf({ ...entry.options, macros: [...this.provisions.macros.values()].filter((one) => one !== undefined) }),
      );
      this.#version = asMacro(
        { op: "macro", name: entry.name, options: entry.options, builtIn: true },
        before,
        versionOf(result),
        started,
      );
    }
    enter(this.#version);
    const misfits = this.#matching.match(entry.made, first, this.#afresh);
    this.#report(this.#afresh ? mismatches : [...mismatches, ...misfits]);
    this.#done += allEntries(entry.steps).filter(({ op }) => op !== "macro").length;
  }

  /** Whether a macro can be run anew: it must be at hand, with all that a grammar in it names. */
  #canRerun(entry: MacroEntry): boolean {
    if (!isGrammar(entry)) return this.#macroOf(entry) !== undefined;
    return entry.steps.every((step) => step.op !== "macro" || this.#macroOf(step));
  }

  *#macro(entry: MacroEntry): Generator<Progress> {
    const lacks = (wanted: "function" | "attribute"): boolean =>
      lacking(entry.steps, wanted, this.provisions, this.#version.attributes).length > 0;
    const anew = this.#afresh || lacks("function") || lacks("attribute");
    if (anew && this.#canRerun(entry)) return yield* this.#rerun(entry);
    // The choices before a macro are repeated in those of its first step.
    const start = this.#version;
    const started = performance.now();
    const { name, options, builtIn } = entry;
    const macro = this.#macroOf(entry);
    this.#useSolver(entry.solver);
    this.#selectRecorded(entry.select, entry.on.map(({ region }) => region));
    const before = this.#version;
    if (this.#afresh) this.#version = start;
    for (const step of entry.steps) yield* this.#step(step);
    if (this.#afresh) this.#choose(entry.then);
    else this.#selectRecorded(entry.then, []);
    this.#version = asMacro(
      { op: "macro", name, options, builtIn, definition: macro && callOf(macro)!.definition },
      before,
      this.#version,
      started,
    );
  }

  *#step(entry: Entry): Generator<Progress> {
    if (entry.op === "macro") return yield* this.#macro(entry);
    this.#edit(entry);
    yield [this.#done / this.#edits, entry.op];
  }

  /** Runs the steps. `onStep` is told of the version after each. */
  *run(onStep?: (version: Version) => void): Generator<Progress, D> {
    const { steps, changed = Infinity, select, selection } = this.recipe;
    for (const [i, entry] of steps.entries()) {
      if (i + 1 === changed) {
        if (entry.op === "macro" && !this.#canRerun(entry)) {
          throw new DecoSurfError(
            `replay: step ${changed} was changed, and needs your macro ${
              show(entry.name)
            } or those in it. Give them as { macros: [ … ] }.`,
          );
        }
        // The changed step is taken where it was before.
        this.#selectRecorded(entry.select, entry.on.map(({ region }) => region));
        this.#afresh = true;
      }
      try {
        yield* this.#step(i + 1 === changed && !isTabled(entry) ? { ...entry, select: [] } : entry);
      } catch (cause) {
        if (!(cause instanceof DecoSurfError)) throw cause;
        const unfit = this.#afresh && entry.op === "macro" && !this.#canRerun(entry);
        const hint = unfit
          ? ` That was a step of your macro ${show(entry.name)}. Give it as { macros }, to run it anew.`
          : "";
        throw new DecoSurfError(`replay: step ${i + 1}, ${cause.message}${hint}`, { cause });
      }
      onStep?.(this.#version);
    }
    if (this.#afresh) this.#choose(select);
    else this.#selectRecorded(select, selection);
    this.#useSolver(this.recipe.solver);
    return designAt(this.target, this.#version);
  }
}
