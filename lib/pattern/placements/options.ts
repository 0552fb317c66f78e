// How artwork is put on a region: at points, along lines or over all of it.
import * as is from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import type { Vec3 } from "../../base/vector.ts";
import { DEGREES, type Flow, HEADING } from "../arguments/heading.ts";
import type { Direction } from "../arguments/locator.ts";
import { isFlow, orField, SEEDS } from "../arguments/signature.ts";
import type { Length, Resolved, Varying } from "../arguments/varying.ts";
import type { FieldData } from "../fields/field.ts";
import type { Seeds } from "../seeds/seed.ts";
import type { Workspace } from "../step/workspace.ts";
import type { Format, Sheet } from "./sheet.ts";

/** Where a drawing or a picture goes. Give one of `at`, `along` and `across`. */
export interface Placement {
  /** Points, on each of which it is centred. */
  at?: Seeds;
  /** Lines. It is centred on a path, and lies beside a boundary. */
  along?: Seeds;
  /** Tiles a ring or a four-sided region. */
  across?: "region";
  /** The length of its longer side. At points, a field or a rule such as `between` gives each its own. */
  size?: Varying<Length> | FieldData;
  /** Degrees anticlockwise. Along a line or over a region, a multiple of 90. */
  turn?: Varying<number> | FieldData;
  /** Where its top points; by default the way up. At points, a field turns it uphill, and a flow its own way. */
  toward?: Varying<Direction> | FieldData | Flow;
  /** How many times it is shown along each line. By default text is shown once, and all else as often as it fits. */
  count?: Varying<number>;
  /** How far it is moved to the left of a line, which from a boundary is inward. */
  inset?: Varying<Length>;
  /** How far it is moved along a line or round a ring, as a share of the whole way. */
  shift?: Varying<number>;
  /** The rows of a tiling. By default its tiles keep their shape. At a point, the rows of a block of tiles. */
  rows?: Varying<number>;
  /** The columns of a tiling, likewise. */
  columns?: Varying<number>;
  /** How far every other column is lowered, as a share of a tile: 0.5 for a half drop. */
  drop?: Varying<number>;
  /** Makes every other column, row or both the mirror image of its neighbours. */
  mirror?: Varying<"columns" | "rows" | "both">;
}

export const PLACEMENT_RULES: Record<keyof Placement, is.Rule> = {
  at: SEEDS,
  along: SEEDS,
  across: is.fixed(is.among(["region"])),
  size: orField([is.POSITIVE_LENGTH[0], is.POSITIVE_LENGTH[1], { input: { min: 1, max: 60, step: 0.5, unit: "%" } }]),
  turn: orField(DEGREES),
  toward: HEADING,
  count: is.whole(1),
  inset: is.LENGTH,
  shift: is.within(-1, 1),
  rows: is.whole(1),
  columns: is.whole(1),
  drop: is.within(0, 1),
  mirror: is.among(["columns", "rows", "both"]),
};

export const PLACEMENTS = ["at", "along", "across"] as const;

/** The options that only some placements take. */
const TAKEN_BY: Partial<Record<keyof Placement, readonly (typeof PLACEMENTS)[number][]>> = {
  count: ["along"],
  inset: ["along"],
  shift: ["along", "across"],
  rows: ["at", "across"],
  columns: ["at", "across"],
  drop: ["across"],
  mirror: ["along", "across"],
};

/** Refuses options that the placement has no use for. */
export function checkPlacement(caller: string, options: Placement): void {
  const placement = PLACEMENTS.find((name) => options[name] !== undefined)!;
  for (const [name, takers] of Object.entries(TAKEN_BY)) {
    if (options[name as keyof Placement] === undefined || takers.includes(placement)) continue;
    throw new DecoSurfError(`${caller}: ${name} goes with ${takers.join(" or ")}, not with ${placement}.`);
  }
  if (placement === "at") return;
  for (const name of ["size", "turn", "toward"] as const) {
    if (!is.isRecord(options[name]) || is.isVarying(options[name])) continue;
    const given = isFlow(options[name]) ? "a flow" : "a field";
    throw new DecoSurfError(`${caller}: ${name} can be ${given} only with at. With ${placement}, give one value.`);
  }
  if (typeof options.turn === "number" && options.turn % 90 !== 0) {
    throw new DecoSurfError(`${caller}: with ${placement}, turn must be a multiple of 90, not ${options.turn}.`);
  }
}

/** How many of the shortest edges that a cut makes must span the artwork. */
const LEAST_SIZE = 10;

/** A size in model units, unless it is far too large for the model or too small for its mesh. */
export function sizeOf(work: Workspace, size: Length): number {
  const length = work.size("size", size);
  const least = LEAST_SIZE * work.mesh.resolution;
  if (length >= least) return length;
  throw work.error(`a size of ${size} is too small for the mesh to hold. Give at least ${+least.toPrecision(1) * 2}.`);
}

export const TOO_CURVED = "is too curved for";

/** The warning that some of a region's stamps or pictures do not fit. */
export function tooCurved({ id }: Workspace, torn: number, all: number, noun: string): string {
  const some = all > 1 ? `${torn} of its ${is.counted(all, noun)}` : `the ${noun}`;
  return `region ${id} ${TOO_CURVED} ${some}, so only what fits is there. Give a smaller size`;
}

/** How a stamp stands at its point: its size, and the way that is up before it is turned by so many degrees. */
export interface Pose {
  size: number;
  up: Vec3;
  turn: number;
}

/** What a placement chose by the region's shape, and a replay must choose again. */
export interface PlacementPins {
  poses: Pose[];
  /** For each line: how many repeats, how high they are, and whether they are turned round to stand upright. */
  friezes: { count: number; height: number; reversed: boolean }[];
  /** The columns and rows of a tiling, and the loop or side on which it stands. */
  tiling: { columns: number; rows: number; bottom: number };
}

const isCount = is.whole(1)[1];
const isSize = (value: unknown): boolean => Number.isFinite(value) && value as number > 0;

export const PLACEMENT_PINS: Record<keyof PlacementPins, is.Rule> = {
  poses: is.listOf(
    "poses",
    (pose) => is.isRecord(pose) && isSize(pose.size) && is.isPosition(pose.up) && Number.isFinite(pose.turn),
  ),
  friezes: is.listOf(
    "friezes",
    (one) => is.isRecord(one) && isCount(one.count) && isSize(one.height) && typeof one.reversed === "boolean",
  ),
  tiling: [
    "columns, rows and a bottom",
    (one) => is.isRecord(one) && isCount(one.columns) && isCount(one.rows) && is.whole(0, 3)[1](one.bottom),
  ],
};

/** What is to be placed, and how. */
export interface Request {
  options: Resolved<Placement>;
  /** The artwork at a point or on a line, by its number. */
  formatOf(number: number): Format;
  /** The options at a point, where they differ from point to point. */
  optionsAt?(number: number): Resolved<Placement>;
  /** Is told how many times and about how large the artwork will be shown, before any work is spent on that. */
  expect?(copies: number, size: number): void;
  pinned: Partial<PlacementPins>;
  /** Whether triangles that are too large for the maps are refined. */
  refine: boolean;
}

/** A sheet for each point or line, or else why there is none. The reason goes on from the region's name. */
export interface Placed {
  sheets: Sheet[];
  pins?: Partial<PlacementPins>;
  reason?: string;
}
