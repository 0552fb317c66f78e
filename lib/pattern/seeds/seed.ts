// Seeds: the points and lines that distance is measured from. They are plain data, found anew in each selected region.
import { isPosition } from "../../base/check.ts";
import type { Vec3 } from "../../base/vector.ts";
import { checkArguments, type Nested, type Signature } from "../arguments/signature.ts";
import type { Resolved } from "../arguments/varying.ts";
import type { Workspace } from "../step/workspace.ts";
import type * as kinds from "./list.ts";
import type { Site } from "./site.ts";

/** Points or lines on a region. */
export type Seed = typeof kinds[keyof typeof kinds]["example"];

/** A seed, a path, a position that stands for the nearest point, or any list of those. */
export type Seeds = Seed | Vec3 | readonly Seeds[];

export const isList = (seeds: Seeds): seeds is readonly Seeds[] => Array.isArray(seeds) && !isPosition(seeds);

/** All that the engine knows of one kind of seed. */
export interface SeedKind<S extends { kind: string }> extends Signature<Exclude<keyof S, "kind"> & string> {
  readonly name: S["kind"];
  /** One that works on any region with a boundary. The editor's form starts from it, and the tests try it. */
  readonly example: S;
  /** Whether scripts write it as plain data, since no function makes it. */
  readonly literal?: true;
  /** Refuses what the rules alone cannot. */
  check?(seed: S): void;
  /** How many triangles the region needs for it. In a replay, `pinned` is how many sites it had. */
  triangles(work: Workspace, seed: Resolved<S>, pinned?: number): number;
  find(work: Workspace, seed: Resolved<S>): Site[];
}

/** Refuses a seed that breaks its kind's rules, and returns the seeds and fields within it. */
export function checkOwnRules<S extends { kind: string }>(kind: SeedKind<S>, seed: S): Nested[] {
  const { kind: _, ...args } = seed;
  const nested = checkArguments(kind, args);
  kind.check?.(seed);
  return nested;
}

/** A seed as its function returns it. */
export function asSeed<S extends { kind: string }>(kind: SeedKind<S>, seed: S): S {
  checkOwnRules(kind, seed);
  return seed;
}
