// The contour operator: cuts along isolines.
import { bandOf, crossedFaces, planIsolines } from "../../cut/isolines.ts";
import { faceOf } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { longestEdge } from "../../mesh/refine.ts";
import { evaluate, lacksSeeds, prepareFor, rangeOf, type Solved } from "../evaluate.ts";
import * as is from "../language/check.ts";
import { checkField, type FieldData } from "../language/fields.ts";
import type { Length, Varying } from "../language/varying.ts";
import { isClosed, isLine, isPoint } from "../sites.ts";
import type { Workspace } from "../workspace.ts";
import { divide, OPERATOR_RULES, type OperatorOptions, type Outcome, SPECK_FACES } from "./divide.ts";

/** The isovalues of `contour` and `isolines`. Give one of `at`, `count` and `spacing`. */
export interface Levels {
  /** One isovalue or a list. */
  at?: Varying<Length | readonly Length[]>;
  /** This many isolines, evenly between the field's least and greatest value. */
  count?: Varying<number>;
  /** An isoline at every multiple of this. */
  spacing?: Varying<Length>;
}

/** The options of `contour`. */
export interface ContourOptions extends Levels, OperatorOptions {}

export interface ContourArguments {
  field: FieldData;
  options: ContourOptions;
}

const MAX_LEVELS = 10_000, MAX_ROUNDS = 7;

export function checkContour({ field, options }: ContourArguments, caller = "contour"): void {
  checkField(caller, field);
  const rules = { at: is.oneOrMore(is.LENGTH), count: is.whole(1, MAX_LEVELS), spacing: is.POSITIVE_LENGTH };
  is.checkOptions(caller, options, caller === "contour" ? { ...rules, ...OPERATOR_RULES } : rules);
  is.checkOneOf(caller, options, Object.keys(rules));
  for (const value of field.kind === "blend" ? [options.at, options.spacing].flat() : []) {
    is.check(caller, "an isovalue of blend", value, [
      "a plain number from 0 to 1",
      (given) => typeof given !== "string",
    ]);
  }
}

function evenLevels(work: Workspace, { count, spacing }: ContourOptions, [low, high]: [number, number]): number[] {
  if (!(high > low)) return [];
  if (typeof count === "number") {
    return Array.from({ length: count }, (_, i) => low + (high - low) * (i + 1) / (count + 1));
  }
  const step = work.length(spacing as Length),
    first = Math.floor(low / step + 1e-6) + 1,
    n = Math.ceil(high / step - 1e-6) - first;
  if (n > MAX_LEVELS) throw work.error(`a spacing of ${spacing} gives ${n} isolines, and the limit is ${MAX_LEVELS}.`);
  return Array.from({ length: Math.max(n, 0) }, (_, i) => (first + i) * step);
}

/** Some faces and all that share a vertex with them. */
function withNeighbours(patch: Patch, faces: Iterable<number>): Set<number> {
  const all = new Set<number>();
  for (const face of faces) {
    for (let k = 0; k < 3; k++) for (const h of patch.fan(patch.corners[3 * face + k])) all.add(faceOf(h));
  }
  return all;
}

/**
 * Refines where the triangles are too large for the isolines, and says whether it did. An isoline curves about as
 * sharply as it is near to a point seed or the end of a line seed, and a small one may hide in the face of its seed.
 */
function refineForIsolines(
  work: Workspace,
  field: FieldData,
  values: Float64Array,
  levels: number[],
  solved: Solved[],
): boolean {
  const { patch, plain } = work, { corners, lengths } = plain, scale = Math.sqrt(plain.area);
  const most = (list: Float64Array, h: number): number =>
    Math.max(list[corners[h]], list[corners[h + 1]], list[corners[h + 2]]);
  const longest = (face: number): number => lengths[longestEdge(lengths, face)];
  const sharpness = solved.map(({ sites }) =>
    sites.some(isPoint) ? 4 : sites.every((site) => isLine(site) && isClosed(site)) ? 1.2 : 3
  );
  const sizeOf = (face: number): number => {
    const bands = [0, 1, 2].map((k) => bandOf(levels, values[corners[3 * face + k]])),
      lines = Math.max(...bands) - Math.min(...bands);
    const near = solved.map(({ distances }, i) => most(distances, 3 * face) / sharpness[i]);
    return Math.max(Math.min(scale / 14, 3 * longest(face) / lines, ...near), scale / 4000, longest(face) / 5);
  };
  const suspects = [...crossedFaces(patch, values, levels)];
  for (const [i, { sites }] of field.kind === "dist" || field.kind === "blend" ? solved.entries() : []) {
    for (const { face } of sites.filter(isPoint)) {
      if (bandOf(levels, values[corners[3 * face]]) !== bandOf(levels, i === 0 ? 1e-300 : 1 - 1e-12)) {
        suspects.push(face);
      }
    }
  }
  const coarse = suspects.filter((face) => longest(face) > sizeOf(face));
  return coarse.length > 0 && work.refine((face) => 0.9 * sizeOf(face), withNeighbours(patch, coarse), 1.25);
}

/** A point seed lies inside a face, so the true ends of a field may be at no vertex. */
function trueRange(field: FieldData, values: Float64Array): [low: number, high: number] {
  return field.kind === "blend" ? [0, 1] : field.kind === "dist" ? [0, rangeOf(values)[1]] : rangeOf(values);
}

/** A field's values and ascending isovalues, once the region has been refined enough for those isolines. */
export function solveForIsolines(
  work: Workspace,
  { field, options }: ContourArguments,
): { values: Float64Array; levels: number[]; solved: Solved[] } {
  prepareFor(work, field);
  const given = options.at === undefined ? undefined : [options.at as Length].flat().map((at) => work.length(at));
  const fixed = given && [...new Set(given)].sort((a, b) => a - b);
  for (let round = 0;; round++) {
    const solved: Solved[] = [], values = evaluate(work, field, solved, fixed?.at(-1));
    const levels = lacksSeeds(field, solved) ? [] : fixed ?? evenLevels(work, options, trueRange(field, values));
    if (!work.mayRefine || round === MAX_ROUNDS || !refineForIsolines(work, field, values, levels, solved)) {
      return { values, levels, solved };
    }
  }
}

export function contour(work: Workspace, { field, options }: ContourArguments): Outcome {
  const { values, levels, solved } = solveForIsolines(work, { field, options }), { patch } = work;
  if (lacksSeeds(field, solved)) return "has none of the seeds";
  const tags = levels.length === 1 && options.spacing === undefined ? ["inside", "outside"] : ["band"];
  const plan = planIsolines(patch, values, levels, field.kind === "dist" && solved[0].sites.every(isPoint));
  const made = divide(work, plan, options, tags, {
    minFaces: work.mayRefine ? SPECK_FACES : 0,
    indexAt: (face) => bandOf(levels, Math.min(...[0, 1, 2].map((k) => values[patch.corners[3 * face + k]]))),
  });
  if (made.length > 0) return made;
  // A solve that was bounded by the isovalue has not seen the field's end.
  if (values.includes(Infinity)) return "is crossed by no isoline";
  const [low, high] = trueRange(field, values).map((end) => +end.toPrecision(3));
  return `is crossed by no isoline: the field runs from ${low} to ${high} there`;
}
