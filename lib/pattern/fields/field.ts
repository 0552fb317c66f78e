// Fields: a number at each point of a region. They are plain data, computed anew in each selected region.
import type { Unwrapping } from "../../geodesic/flow/unwrapping.ts";
import type { Signature } from "../arguments/signature.ts";
import type { Resolved } from "../arguments/varying.ts";
import type { Site } from "../seeds/site.ts";
import type { Workspace } from "../step/workspace.ts";
import type * as kinds from "./list.ts";

/** A field as data. */
export type FieldData = typeof kinds[keyof typeof kinds]["example"];

/** One geodesic solve that went into a field. */
export interface Solve {
  sites: Site[];
  distances: Float64Array;
}

/** A field on one region. */
export interface Evaluated {
  /** The value at each vertex of the region's patch. It is Infinity where there is none, as where no seed reaches. */
  values: Float64Array;
  solves: Solve[];
  /** For a field with a period, if it knows how it runs between its vertices. */
  unwrapping?: Unwrapping;
}

/** How fine a region must be: so many triangles at least, and no edge longer than this. */
export interface Resolution {
  triangles?: number;
  edge?: number;
  /** Whether its isolines may curve anywhere, and not only as their distance from its seeds suggests. */
  curved?: boolean;
}

/** All that the engine knows of one kind of field. Its seeds, and the fields within it, are told by its rules. */
export interface FieldKind<F extends { kind: string }> extends Signature<Exclude<keyof F, "kind"> & string> {
  readonly name: F["kind"];
  /** One that works on any region with a boundary. The editor's form starts from it, and the tests try it. */
  readonly example: F;
  /** Values that it takes whatever the vertices have, as a distance is 0 at a seed inside a face. */
  readonly range: { low?: number; high?: number };
  /** Values this far apart are the same. */
  period(work: Workspace, field: Resolved<F>): number | undefined;
  /** What it needs of the region, besides what its seeds and the fields within it do. */
  resolution(work: Workspace, field: Resolved<F>): Resolution;
  /** Refines the region in ways that a resolution cannot tell. It is called before that is seen to. */
  prepare?(work: Workspace, field: Resolved<F>): void;
  /** For a field that follows from its distances alone: its value for these, from `first` on. It holds inside faces too. */
  ofDistances?(distances: readonly number[], first?: number): number;
  /** For a field that follows point by point from its `left` and its `right`: its value for theirs. */
  combine?(left: number, right: number): number;
  /** Values above `reach` are not needed, and may be left at Infinity. */
  evaluate(work: Workspace, field: Resolved<F>, reach?: number): Evaluated;
}

/** The parts of a kind that most kinds share: any range, no period, and no need for finer triangles. */
export const ORDINARY = { range: {}, period: (): undefined => undefined, resolution: (): Resolution => ({}) };

/** For a field that may change quickly anywhere. */
export const FINE: Resolution = { triangles: 4000 };

/** For one whose isolines are also followed by finer triangles wherever they turn. */
export const CURVED: Resolution = { ...FINE, curved: true };
