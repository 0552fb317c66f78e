import * as is from "../../base/check.ts";
import { folded } from "../../geodesic/flow/images.ts";
import { type Lattice, latticeOf, wavesOf } from "../../geodesic/flow/lattice.ts";
import { type Anchor, anchorOf } from "../../mesh/anchor.ts";
import { HEADING, type Heading } from "../arguments/heading.ts";
import type { Length, Resolved, Varying } from "../arguments/varying.ts";
import type { FieldData } from "../fields/field.ts";
import type { Workspace } from "../step/workspace.ts";
import { originalsOf, staggeredSymmetryOf } from "./originals.ts";
import { asSeed, type Seed, type SeedKind } from "./seed.ts";
import { linesAlong, refineForSpacing, SMOOTHEST, SPACING, spacingsOf } from "./spacing.ts";

/** The options of {@link rows}. */
export interface RowsOptions {
  /** How far apart the points of a row are: a length, or a field of lengths. */
  spacing: Varying<Length> | FieldData;
  /** The way in which one row follows another: a flow, a direction, or up a field. By default the smoothest flow. */
  along?: Varying<Heading>;
  /** How far apart the rows are, as a share of `spacing`. By default all neighbours are equally far: 0.87, or 1 without `stagger`. */
  pitch?: Varying<number>;
  /** Whether each row is shifted by half a spacing against the last; true by default. */
  stagger?: Varying<boolean>;
}

export interface RowsSeed extends RowsOptions {
  readonly kind: "rows";
}

/** How many edges span the shorter period of the lattice's waves. */
const EDGES_PER_PERIOD = 2.5;

function latticeFor({ stagger = true, pitch = stagger ? Math.sqrt(0.75) : 1 }: Resolved<RowsOptions>): Lattice {
  return { pitch, stagger };
}

function checkCount(work: Workspace, seed: Resolved<RowsSeed>): void {
  const spacings = spacingsOf(work, seed.spacing);
  const { areas } = work.flow(seed.along ?? SMOOTHEST).tangents;
  const count = Math.ceil(areas.reduce((sum, area, v) => sum + area / spacings[v] ** 2, 0) / latticeFor(seed).pitch);
  if (count <= is.MAX_COUNT) return;
  throw work.error(`that spacing gives about ${count} points in region ${work.id}, and the limit is ${is.MAX_COUNT}.`);
}

/** The triangles that rows need follow their spacing, so the region is refined for them here. */
function prepare(work: Workspace, seed: Resolved<RowsSeed>): number {
  work.flows.prepare(seed.along ?? SMOOTHEST);
  checkCount(work, seed);
  const period = Math.min(...wavesOf(latticeFor(seed)).map(({ period }) => period));
  refineForSpacing(work, seed.spacing, EDGES_PER_PERIOD / period);
  return 0;
}

function find(work: Workspace, seed: Resolved<RowsSeed>): Anchor[] {
  checkCount(work, seed);
  const spacings = spacingsOf(work, seed.spacing);
  const flow = linesAlong(work, seed.along);
  const lattice = latticeFor(seed);
  const originals = work.seam && originalsOf(work.seam);
  const symmetry = work.seam && lattice.stagger ? staggeredSymmetryOf(work.seam) : { own: originals };
  const points = latticeOf(flow, originals ? folded(flow, originals, 2) : flow, spacings, { ...lattice, ...symmetry });
  return points.map((point) => anchorOf(work.plain, point));
}

export const ROWS: SeedKind<RowsSeed> = {
  name: "rows",
  rules: {
    spacing: SPACING,
    along: HEADING,
    pitch: is.within(0.2, 5, { min: 0.3, max: 2, step: 0.05 }),
    stagger: is.FLAG,
  },
  positional: [],
  required: ["spacing"],
  example: { kind: "rows", spacing: "13%", along: "+y" },
  triangles: prepare,
  find: (work, seed) => work.anchored(seed, () => find(work, seed)),
};

/**
 * Points in evenly spaced rows across a flow, each row staggered against the last. They come in order along the flow, so
 * stamps that overlap lie as a roof's shingles do where the flow runs uphill: each covers the top of those before it.
 *
 * ```ts
 * import { flow, motifs, rows, shapes } from "@decosurf/decosurf";
 *
 * const up = flow({ follow: "+y" });
 * shapes.vase({ triangles: 2000 }).stamp(motifs.star, { at: rows({ spacing: "12%", along: up }), toward: up });
 * ```
 */
export function rows(options: RowsOptions): Seed {
  is.check("rows", "the options", options, is.RECORD);
  return asSeed(ROWS, { kind: "rows", ...options });
}
