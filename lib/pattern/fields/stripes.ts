// Stripes of even width along a flow.
import * as is from "../../base/check.ts";
import { cached } from "../../base/maps.ts";
import { TURN } from "../../base/periods.ts";
import { distance, vectorAt } from "../../base/vector.ts";
import { Before, carryWave } from "../../geodesic/flow/carry.ts";
import { type Crest, waveThrough } from "../../geodesic/flow/crests.ts";
import { centreForks, placedWave, verticesRound } from "../../geodesic/flow/forks.ts";
import { folded, type Originals } from "../../geodesic/flow/images.ts";
import { Course, Wave } from "../../geodesic/flow/wave.ts";
import { faceOf } from "../../mesh/data.ts";
import { positionOf } from "../../mesh/point.ts";
import { DEGREES, HEADING, type Heading } from "../arguments/heading.ts";
import type { Length, Resolved, Varying } from "../arguments/varying.ts";
import { originalsOf } from "../seeds/originals.ts";
import { linesAlong, refineForSpacing, SMOOTHEST, SPACING, spacingsOf } from "../seeds/spacing.ts";
import type { Workspace } from "../step/workspace.ts";
import type { FieldData, FieldKind } from "./field.ts";
import { asField, type Field } from "./methods.ts";

/** The options of {@link stripes}. */
export interface StripesOptions {
  /** The width of one period, as of a dark stripe and a light one together: a length, or a field of lengths. */
  spacing: Varying<Length> | FieldData;
  /** The way that they run: a flow, a direction, or up a field. By default the smoothest flow. */
  along?: Varying<Heading>;
  /** Degrees by which they are turned from that way, anticlockwise. */
  turn?: Varying<number>;
}

export interface StripesField extends StripesOptions {
  readonly kind: "stripes";
}

/** How many edges span a period. The phase is all but linear, so few will do. */
const EDGES_PER_PERIOD = 3;
/** In spacings: the edges at a fork, how they grow with the distance from it, and how far that is seen to. */
const AT_FORK = { edge: 0.07, growth: 0.3, reach: 0.6 };

/** The stripes of one workspace. Solved again on finer triangles, they would fork elsewhere. */
interface Solved {
  waves: Map<string, { wave: Wave; before: Before }>;
  /** In a replay: the crests of each, by its place in the order in which they are solved. */
  crestsOf?(place: number): Crest[];
}

const solved = new WeakMap<Workspace, Solved>();

function solvedIn(work: Workspace): Solved {
  return cached(solved, work, () => ({ waves: new Map() }));
}

/** Makes the stripes that a workspace is about to solve run through some crests. */
export function holdStripes(work: Workspace, crestsOf: Solved["crestsOf"]): void {
  solvedIn(work).crestsOf = crestsOf;
}

/** The stripes that a workspace has solved, in order. */
export function wavesIn(work: Workspace): Wave[] {
  return [...solved.get(work)?.waves.values() ?? []].map(({ wave }) => wave);
}

function keyOf(work: Workspace, { spacing, along, turn }: Resolved<StripesField>): string {
  return work.context.keyOf({ spacing, along, turn });
}

function newWave(work: Workspace, course: Course, originals?: Originals): Wave {
  const { waves, crestsOf } = solvedIn(work);
  const crests = crestsOf?.(waves.size) ?? [];
  const vectors = crests.length > 0 ? waveThrough(course, crests) : placedWave(course, originals);
  return new Wave(course, centreForks(course, vectors));
}

function waveOf(work: Workspace, field: Resolved<StripesField>): Wave {
  const { waves } = solvedIn(work);
  const key = keyOf(work, field);
  const known = waves.get(key);
  if (known?.wave.course.flow.patch === work.plain) return known.wave;
  const spacings = spacingsOf(work, field.spacing);
  const lines = linesAlong(work, work.flows.unsigned(field.along ?? SMOOTHEST), field.turn);
  const originals = work.seam && originalsOf(work.seam);
  const course = new Course(originals ? folded(lines, originals, 2) : lines, spacings);
  const wave = known ? carryWave(known.wave, known.before, course) : newWave(work, course, originals);
  waves.set(key, { wave, before: new Before(course.flow.tangents) });
  return wave;
}

/** Stripes turn sharply at a fork, and nowhere else. */
function refineForks(work: Workspace, wave: Wave): void {
  const { plain } = work;
  const sizes = new Map<number, number>();
  for (const fork of wave.forks()) {
    const spacing = wave.course.spacings[plain.corners[3 * fork.face]];
    const centre = positionOf(plain, fork);
    for (const { vertex } of verticesRound(wave.course, fork, AT_FORK.reach)) {
      const away = distance(vectorAt(plain.positions, vertex), centre);
      const size = AT_FORK.edge * spacing + AT_FORK.growth * away;
      for (const face of plain.fan(vertex).map(faceOf)) sizes.set(face, Math.min(size, sizes.get(face) ?? size));
    }
    sizes.set(fork.face, AT_FORK.edge * spacing);
  }
  work.refine((face) => sizes.get(face)!, sizes.keys(), 1.25);
}

export const STRIPES: FieldKind<StripesField> = {
  name: "stripes",
  rules: { spacing: SPACING, along: HEADING, turn: DEGREES },
  positional: [],
  required: ["spacing"],
  example: { kind: "stripes", spacing: "8%", along: "+y" },
  range: { low: 0, high: 1 },
  period: () => 1,
  resolution: () => ({ curved: true }),
  prepare(work, field) {
    if (solvedIn(work).waves.has(keyOf(work, field))) return;
    work.flows.prepare(field.along ?? SMOOTHEST);
    work.flows.prepare(work.flows.unsigned(field.along ?? SMOOTHEST));
    refineForSpacing(work, field.spacing, EDGES_PER_PERIOD);
    refineForks(work, waveOf(work, field));
  },
  evaluate(work, field) {
    const wave = waveOf(work, field);
    // Crests are at a quarter and at three quarters, in the middle of the two bands that a count of 2 gives.
    return { values: wave.phases.map((phase) => (phase / TURN + 1.25) % 1), solves: [], unwrapping: wave };
  },
};

/**
 * A field that rises from 0 to 1 across each `spacing`, and has that period. Its isolines run along `along`, and fork
 * where they must to stay evenly spaced. `contour` cuts stripes of equal width with `count: 2`, and narrow and wide ones
 * with `at: [0.15, 0.35]`.
 *
 * ```ts
 * import { cycle, shapes, stripes } from "@decosurf/decosurf";
 *
 * shapes.vase({ triangles: 2000 }).contour(stripes({ spacing: "10%", along: "+y" }), { count: 2 })
 *   .paint(cycle(["cobalt", "white"]));
 * ```
 */
export function stripes(options: StripesOptions): Field {
  is.check("stripes", "the options", options, is.RECORD);
  return asField(STRIPES, { kind: "stripes", ...options });
}
