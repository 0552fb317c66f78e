// From the bytes of a .deco file to the design that was saved. No solver runs, and nothing in the file is code.
import { show } from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { Chain, LoggedMap } from "../../base/persistent.ts";
import { IDENTITY, inverted, mapDirection } from "../../base/similarity.ts";
import { unit } from "../../base/vector.ts";
import { resolveSolver, type SolverChoice } from "../../geodesic/solvers/mod.ts";
import { virtualSource } from "../../geodesic/solvers/virtual_source/front.ts";
import { type Direction, vectorOf } from "../../pattern/arguments/locator.ts";
import { inputAttributesOf } from "../../pattern/history/carried.ts";
import type { Entry } from "../../pattern/history/entry.ts";
import { Family, type Stored } from "../../pattern/history/family.ts";
import { enter, firstVersion, stepsOf, type Taken, type Version } from "../../pattern/history/version.ts";
import { callOf, type Macro } from "../../pattern/macro.ts";
import { Pattern } from "../../pattern/pattern.ts";
import { lateAttributesOf } from "../attributes.ts";
import { checkRecipe } from "../check.ts";
import { allEntries, digestOf, type Functions, mapCallbacks, mapEntries, type RecipeData } from "../data.ts";
import { migrated } from "../migrate.ts";
import { checkProvisions, isBuiltInSolver, type Provisions } from "../provisions.ts";
import { Replay } from "../replay.ts";
import { Reader } from "./arrays.ts";
import { allWithin, damaged, insist, unwrap } from "./container.ts";
import type { Contents, Row } from "./pack.ts";
import { surfaceOf } from "./surface.ts";

/** What a file cannot hold. */
export interface OpenOptions {
  /** The solver for steps to come. A solver of your own also stands in for the recipe's of the same name. */
  solver?: SolverChoice;
  functions?: Functions;
  /** Takes the place of the way up that the file has. */
  up?: Direction;
  macros?: readonly Macro[];
}

function resultDigest(version: Version): string {
  const { mesh, tree } = enter(version).family;
  const paints = tree.nodes.flatMap(({ paint }) => Object.values(paint ?? {}).flat());
  return digestOf(
    mesh.positions.subarray(0, 3 * mesh.vertexCount),
    mesh.corners.subarray(0, 3 * mesh.faceCount),
    mesh.labels.subarray(0, mesh.faceCount),
    Float64Array.from(paints),
  );
}

const hasMismatches = ({ mismatches, inner = [] }: Taken): boolean => !!mismatches || inner.some(hasMismatches);

/** The versions before a saved design's steps, which are made by a replay when an undo first asks for one. */
class Past {
  saved!: Version;
  readonly #before: Version[] = [];
  /** Why the replay stopped short, if it did. */
  #obstacle: unknown;
  #replayed = false;

  constructor(
    readonly stored: Stored,
    readonly recipe: RecipeData,
    readonly provisions: Omit<Provisions, "attributes">,
  ) {}

  #replay(): void {
    const { recipe, saved } = this;
    const provisions = { ...this.provisions, attributes: lateAttributesOf(saved) };
    const attributes = inputAttributesOf(saved);
    const { info, input } = this.stored;
    const start = { ...firstVersion(new Family({ info, input }), virtualSource), attributes };
    const steps: Entry[] = [];
    let last: Version = start;
    try {
      for (const step of recipe.steps) {
        checkProvisions("undo", [step], provisions, attributes);
        steps.push(step);
      }
    } catch (error) {
      this.#obstacle = error;
    }
    const job = new Replay(new Pattern(start), { ...recipe, steps, select: [], selection: [] }, provisions).run(
      (version) => {
        this.#before.push(version.last!.before());
        last = version;
      },
    );
    while (!job.next().done);
    // The design before a step that cannot be taken is still of use.
    if (this.#obstacle) return void this.#before.push(last);
    // Pinned steps may be an older engine's, whose arrays nothing can give again. Their regions must all be there.
    const pinned = allEntries(recipe.steps).some((entry) => entry.pinned);
    if (pinned ? !stepsOf(last).some(hasMismatches) : resultDigest(last) === resultDigest(saved)) return;
    const size = ({ last }: Version): string => `${last?.leaves} regions and ${last?.triangles} triangles`;
    console.warn(
      `undo: the recipe, replayed, gives another result than the file holds: ${size(last)}, against ${
        size(saved)
      }. Earlier steps may look different too. The saved design is unchanged.`,
    );
  }

  /** The version before a step, counted from 0. */
  before(step: number): Version {
    if (!this.#replayed) {
      this.#before.length = 0;
      this.#replay();
    }
    this.#replayed = true;
    if (step < this.#before.length) return this.#before[step];
    throw this.#obstacle;
  }
}

/** Steps of the history from their entries and rows. Those within a macro go on from the step before it. */
function takenFrom(
  entries: readonly Entry[],
  rows: readonly Row[],
  previous: Taken | null,
  before: (step: number) => Version,
): Taken[] {
  insist(rows.length === entries.length, "the history");
  return entries.map((entry, i) => {
    const { selected, leaves, triangles, note, mismatches } = rows[i];
    const number = (previous?.number ?? 0) + 1;
    insist([selected, leaves, triangles].every(Number.isInteger), "the history");
    const inner = entry.op === "macro" ? takenFrom(entry.steps, rows[i].inner!, previous, () => before(i)) : undefined;
    const edits = (inner?.at(-1) ?? previous)?.edits ?? 0;
    return previous = {
      entry,
      previous,
      before: () => before(i),
      inner,
      number,
      edits: edits + +!inner,
      milliseconds: 0,
      selected,
      leaves,
      triangles,
      note: note && String(note),
      mismatches: mismatches?.map(String),
    };
  });
}

function solverOf(name: string, chosen?: SolverChoice): Version["solver"] {
  if (chosen !== undefined || isBuiltInSolver(name)) return resolveSolver(chosen ?? name as SolverChoice);
  console.warn(
    `load: the design had the solver ${
      show(name)
    }, which no file holds. Steps to come use the default, unless it is given as { solver }.`,
  );
  return virtualSource;
}

function versionFrom(sections: Uint8Array[], { solver, up, functions = {}, macros = [] }: OpenOptions): Version {
  const contents: Contents = JSON.parse(new TextDecoder().decode(sections[0]));
  checkRecipe(contents.recipe);
  const recipe = migrated(contents.recipe);
  const { names } = contents;
  const stored = surfaceOf(contents, new Reader(sections), functions);
  const { nodes } = stored.result;
  const { origin, diagonal, axes } = recipe.input;
  const upward = up ? mapDirection(inverted(stored.result.placement ?? IDENTITY), unit(vectorOf(up))) : recipe.input.up;
  insist(names.every(([name, ids]) => typeof name === "string" && allWithin(ids, 0, nodes.length)), "the names");
  insist(recipe.selection.every((id) => !nodes[id].gone), "the selection");
  const supplied = new Map(Object.entries(functions));
  const ownSolver = typeof solver === "object" ? solver : undefined;
  const own = new Map(macros.map((one) => [one.name, one]));
  const past = new Past(stored, recipe, {
    functions: supplied,
    macros: own,
    ownSolver,
  });
  const entries = mapEntries(recipe.steps, (entry) => {
    if (entry.op !== "macro") return mapCallbacks(entry, ({ name }) => ({ name, evaluate: supplied.get(name!) }));
    return entry.builtIn || !own.has(entry.name)
      ? entry
      : { ...entry, definition: callOf(own.get(entry.name)!)!.definition };
  });
  return past.saved = {
    ...firstVersion(new Family(stored), solverOf(recipe.solver, solver)),
    frame: { origin, diagonal, axes, up: upward },
    attributes: stored.attributes,
    // Version 1 lists the file's groups among the names.
    names: LoggedMap.of(names.filter(([name, ids]) => String(stored.info.groups.get(name)) !== String(ids))),
    tags: new Set(recipe.tags),
    selection: recipe.selection,
    choices: Chain.of(recipe.select),
    last: takenFrom(entries, contents.history, null, (step) => past.before(step)).at(-1) ?? null,
  };
}

/** The design in the bytes of a .deco file. */
export async function unpackDesign(bytes: Uint8Array, options: OpenOptions = {}): Promise<Version> {
  const sections = await unwrap(bytes);
  try {
    return versionFrom(sections, options);
  } catch (error) {
    // JSON that passed the checksum and is still not shaped as a design's was not written by DecoSurf.
    const misshapen = error instanceof TypeError || error instanceof SyntaxError || error instanceof RangeError;
    throw misshapen && !(error instanceof DecoSurfError) ? damaged("its contents are not those of a design") : error;
  }
}
