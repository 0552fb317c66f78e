// What all the regions of one step or query share.
import { isVarying } from "../../base/check.ts";
import { cached } from "../../base/maps.ts";
import { contains } from "../../base/plain_data.ts";
import { hash } from "../../base/random.ts";
import type { Solver } from "../../geodesic/solver.ts";
import { patchesOf } from "../../mesh/kept_patches.ts";
import type { Group } from "../../symmetry/group.ts";
import { resolve, type Resolved, type Variation } from "../arguments/varying.ts";
import type { Family } from "../history/family.ts";
import type { Version } from "../history/version.ts";
import type { Scope } from "../operators/operator.ts";
import type { Pins } from "../pins/pins.ts";
import { type Bearings, placedBearings } from "../regions/bearings.ts";
import { groupOf, withCopies } from "../regions/copies.ts";
import { Placer } from "../regions/placer.ts";
import { Region } from "../regions/region.ts";
import { turnsOf } from "../regions/selection.ts";
import type { Echo } from "../symmetry/echo.ts";
import { checkEstimate, type Estimate, isWithinLimits } from "./limits.ts";

/** Regions that are worked on as one, and the arguments for them. */
export interface Target<Args> {
  ids: readonly number[];
  args: Resolved<Args>;
  /** Those of the arguments that vary by region, as they have come out here. */
  varied?: object;
}

export class StepContext {
  readonly family: Family;
  readonly solver: Solver;
  readonly frame: Bearings;
  readonly attributes: ReadonlyMap<string, Float32Array>;
  readonly placer: Placer;
  /** How many vertices the mesh had before the step. */
  readonly vertexCount: number;
  /** Whether triangles that are too large may be refined. */
  readonly mayRefine: boolean;
  /** In a replay: what the step found in each region when it was recorded. */
  readonly pins?: ReadonlyMap<number, Pins>;
  /** The group of the symmetry that the design is under. */
  readonly group?: Group;
  /** Whether all selected regions are worked on as one, with their copies. */
  readonly isTogether: boolean;
  /** Under a symmetry, while a step is taken: whether its result will be imprinted, or else what makes fields agree. */
  willImprint = false;
  echo?: Echo;
  readonly #version: Version;
  readonly #scope: Scope;
  readonly #regions: readonly number[];
  readonly #memory: Float64Array[];
  /** How many regions there were before the step. */
  readonly #regionCount: number;
  #varies = false;
  /** The step's arguments and options as they were given, and each region's turn in a cycle. */
  #given: Record<string, unknown> = {};
  readonly #turns = new Map<number, number>();
  #recalled = 0;
  /** The text of each seed, and a number for each function in one. A long path is slow to write out in every region. */
  readonly #keys = new Map<object, string>();

  /**
   * `caller` names the step in errors. The family must hold the version's mesh and tree. `memory` keeps what users'
   * functions return, for when the step has to run again.
   */
  constructor(
    readonly caller: string,
    version: Version,
    how: {
      scope?: Scope;
      alone?: boolean;
      mayRefine?: boolean;
      pins?: ReadonlyMap<number, Pins>;
      memory?: Float64Array[];
    } = {},
  ) {
    const { family, selection } = version;
    this.family = family;
    this.vertexCount = family.mesh.vertexCount;
    this.solver = version.solver;
    this.frame = placedBearings(family.placement, version.frame);
    this.attributes = version.attributes;
    this.mayRefine = how.mayRefine ?? true;
    this.pins = how.pins;
    this.#version = version;
    this.#regionCount = family.tree.nodes.length;
    this.#scope = how.scope ?? "region";
    this.#memory = how.memory ?? [];
    this.group = groupOf(family);
    // One region is worked on by itself, although it has copies.
    this.isTogether = this.#scope === "surface" ||
      this.#scope === "selection" && !(how.alone && selection.length === 1);
    const regions = this.isTogether ? withCopies(family.tree, selection) : selection;
    this.#regions = this.#scope === "nested" || this.#scope === "surface" ? regions : family.tree.outermost(regions);
    this.placer = new Placer(caller, family, this.#regions);
  }

  /** What the step is run on, in the order of the selection. */
  targets<Args>(args: Args): Target<Args>[] {
    const { selection } = this.#version;
    const { tree } = this.family;
    const together = this.isTogether;
    const wanted = new Set(together ? this.#regions.slice(0, 1) : this.#regions);
    const varying = Object.entries(args ?? {}).flatMap(([key, value]) => contains(value, isVarying) ? [key] : []);
    this.#varies = varying.length > 0;
    this.#given = { ...args as object, ...(args as { options?: object })?.options };
    const turns = varying.length > 0 ? turnsOf(tree, selection) : [];
    return selection.flatMap((id, place): Target<Args>[] => {
      if (!wanted.has(id)) return [];
      const ids = together ? this.#regions : [id];
      const pinned = this.pins?.get(id)?.with;
      if (this.#varies) this.#turns.set(id, turns[place]);
      if (pinned || varying.length === 0) {
        return [{ ids, args: { ...args, ...pinned } as Resolved<Args>, varied: pinned }];
      }
      const resolved = resolve(args, { place, turn: turns[place], path: tree.nodes[id].path });
      const varied = Object.fromEntries(varying.map((key) => [key, resolved[key as keyof Args]]));
      return [{ ids, args: resolved, varied }];
    });
  }

  /**
   * Refuses what one workspace is about to make, if that is too much. Where the regions after it will be treated `alike`,
   * they are counted too: each as making as much, or as much for its area, whichever comes to less.
   */
  expect(id: number, { regions = 0, triangles = 0 }: Estimate, alike: boolean): void {
    const { mesh, tree } = this.family;
    const times = (factor: number): Estimate => ({
      regions: tree.nodes.length - this.#regionCount + factor * regions,
      triangles: mesh.faceCount + factor * triangles,
    });
    const mayRepeat = alike && this.#scope !== "selection" && !this.#varies;
    if (!mayRepeat || isWithinLimits(times(this.#regions.length))) return checkEstimate(this.caller, times(1));
    const left = this.#regions.slice(this.#regions.indexOf(id));
    if (isWithinLimits(times(left.length))) return;
    const areaOfAll = (ids: readonly number[]): number => patchesOf(mesh).extentOf(tree.domain(ids)).area;
    checkEstimate(this.caller, times(Math.min(left.length, areaOfAll(left) / areaOfAll([id]))));
  }

  /** An argument for one of many things that the step makes in a region, if it is a rule that can draw for each. */
  drawnFor(id: number, name: string, item: number): unknown {
    const rule = this.#given[name] as Variation<unknown>;
    if (!isVarying(rule) || rule.varying === "table") return undefined;
    const { path } = this.family.tree.nodes[id];
    const standing = { place: 0, turn: this.#turns.get(id)! + item, path: item ? hash(path, "item", item) : path };
    if (rule.varying === "between") return resolve(rule, standing, name);
    // The values themselves, and not copies: a drawing is large.
    const picked = resolve({ ...rule, values: [...rule.values.keys()] }, standing, name) as unknown as number;
    const value = rule.values[picked];
    return contains(value, isVarying) ? resolve(value, standing, name) : value;
  }

  /** A region as a user's function sees it: as it was before the step. */
  regionOf(id: number): Region {
    return new Region(this.family, this.#version.state, id);
  }

  /** The values of a user's function: computed the first time that the step runs, and remembered for later times. */
  recall(compute: () => Float64Array): Float64Array {
    return this.#memory[this.#recalled++] ??= compute();
  }

  /** Text that is the same for equal seeds, or other plain data. */
  keyOf(seed: object): string {
    const keys = this.#keys;
    const numbered = (_: string, part: unknown): unknown =>
      typeof part === "function" ? cached(keys, part, () => `${keys.size}`) : part;
    return cached(keys, seed, () => JSON.stringify(seed, numbered));
  }
}
