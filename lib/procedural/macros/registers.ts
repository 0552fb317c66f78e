import { across, add, cross, dot, norm, rangeOf, scale, subtract, type Vec3 } from "../../base/vector.ts";
import type { Length } from "../../pattern/arguments/varying.ts";
import { blend } from "../../pattern/fields/blend.ts";
import { coordinate } from "../../pattern/fields/coordinate.ts";
import { dist } from "../../pattern/fields/dist.ts";
import type { FieldData } from "../../pattern/fields/field.ts";
import { type Macro, macro, type MacroOptions } from "../../pattern/macro.ts";
import type { Pattern } from "../../pattern/pattern.ts";
import type { Loop, Region } from "../../pattern/regions/region.ts";
import { boundary } from "../../pattern/seeds/boundary.ts";
import { centre } from "../../pattern/seeds/centre.ts";
import { limited, MOST_STRIPS, strips } from "./estimates.ts";
import { Graduation } from "./graduation.ts";
import { inspect, type Sample, samplesOf } from "./samples.ts";
import { dividerOf, sizeOf, type Strip } from "./strips.ts";
import { type Axis, axisOf, deviationOf, spreadOf } from "./turning.ts";

/** The options of {@link registers}. */
export interface RegistersOptions {
  /** About how wide a band is. By default a fifth of the way across. */
  width?: Length;
  /** About how wide the main band is, which goes where the region is widest; none by default. */
  belly?: Length;
  /** The width of a narrow band between each two; none by default. */
  ribbon?: Length;
  /** The width of a line along each edge of a band; none by default. */
  trim?: Length;
  /** On a body or a straight beam that is not turned, puts them in planes across its length. */
  girdle?: boolean;
}

/** A loop is level if its heights differ by less than this share of its length. */
const LEVEL = 0.012;
/** The cosine with the way up from which on an axis is a leg's, and not a wheel's. */
const UPRIGHT = 0.9;
/** A point is on the axis if it is within this share of the model from it. */
const ON_AXIS = 0.02;
/** A beam spreads so many times as far along its length as across it. */
const SLENDER = 1.7;
/** A dish spreads so many times as far across its axis as along it. */
const SHALLOW = 4;
/** What is round spreads at least this share as far one way across as the other, and at most this share along its axis. */
const ROUND = 0.9;
const SQUAT = 0.8;
/** What spreads less than this share of its length in some direction is flat. */
const FLAT = 0.02;

function isLevel({ points, length }: Loop, axis: Vec3): boolean {
  const [low, high] = rangeOf(Float64Array.from(points, (point) => dot(point, axis)));
  return high - low < LEVEL * length;
}

/** Where the axis of a closed surface comes out at its foot. A ring has no such point. */
function footOf(design: Pattern, samples: readonly Sample[], { centre: middle, direction }: Axis): Vec3 | undefined {
  const heightOf = (position: Vec3): number => dot(subtract(position, middle), direction);
  const offAxis = (position: Vec3): number => norm(across(subtract(position, middle), direction));
  const score = ({ position }: Sample): number => heightOf(position) + 4 * offAxis(position);
  const lowest = samples.reduce((a, b) => score(b) < score(a) ? b : a);
  const [foot] = design.locate(add(middle, scale(direction, heightOf(lowest.position))));
  return foot && offAxis(foot) < ON_AXIS * design.diagonal ? foot : undefined;
}

/** A field whose isolines go round a region: round its axis, from one end to the other, or else in parallel planes. */
function fieldFor(
  design: Pattern,
  region: Region,
  samples: Sample[],
  axis: Axis | undefined,
  girdle: boolean,
): FieldData {
  const { loops, centroid } = region;
  // A leg that happens to be turned is banded from its slanting root, as the other legs are.
  const stands = axis && region.tag === "part" && dot(axis.direction, design.up) > UPRIGHT;
  const isLeg = stands && loops.length === 1 && !isLevel(loops[0], axis.direction);
  if (axis && !isLeg) {
    // A distance would bend round the foot of a handle.
    if (!loops.every((loop) => isLevel(loop, axis.direction))) return coordinate(axis.direction);
    const start = loops.length > 0 ? boundary(0) : footOf(design, samples, axis);
    return start ? dist(start) : coordinate(axis.direction);
  }
  const offsets = samples.map(({ position }) => subtract(position, centroid));
  const length = spreadOf(offsets);
  const isBeam = deviationOf(offsets, length) > SLENDER * deviationOf(offsets, spreadOf(offsets, length));
  if (girdle && isBeam) return coordinate(length);
  // The distance from a crooked loop would keep its kinks all the way to the tip.
  if (loops.length === 1) return blend(boundary(), centre());
  // A limb's lesser loops are only where it touches something, as a trunk does a tusk.
  const isLimb = loops.length === 2 ? region.form === "cap" : loops.length > 2 && region.thinness < 1;
  if (isLimb) return blend(boundary(0), centre());
  if (loops.length === 2) return blend(boundary(0), boundary(1));
  // A flat region has no extent along its normal, which may be its axis or the way up.
  const spans = (way?: Vec3): boolean => !!way && deviationOf(offsets, way) > FLAT * deviationOf(offsets, length);
  return coordinate([axisOfRound(offsets, length), girdle ? length : design.up].find(spans) ?? length);
}

/** The short axis of what is round as a whole though its surface is not, as a basket of slats. */
function axisOfRound(offsets: readonly Vec3[], length: Vec3): Vec3 | undefined {
  const width = spreadOf(offsets, length);
  const axis = cross(length, width);
  const [long, wide, deep] = [length, width, axis].map((direction) => deviationOf(offsets, direction));
  return wide > ROUND * long && deep < SQUAT * wide ? axis : undefined;
}

function isDish(samples: readonly Sample[], { centre: middle, direction }: Axis): boolean {
  const offsets = samples.map(({ position }) => subtract(position, middle));
  return SHALLOW * deviationOf(offsets, direction) < deviationOf(offsets, spreadOf(offsets, direction));
}

/** Bands of about a width that fill some room, each after a divider. There may be none. */
function filling(room: number, width: number, divider: Strip[]): Strip[] {
  const gap = sizeOf(divider);
  const count = limited("registers", Math.floor(room / (width + gap) + 0.4), "bands", MOST_STRIPS);
  if (room / count - gap < 0.3 * width) return [];
  return Array.from({ length: count }, () => [...divider, { tag: "band", size: room / count - gap }]).flat();
}

function layoutOf({ reach, widest }: Graduation, width: number, main: Strip, divider: Strip[]): Strip[] {
  const belly = main.size;
  if (belly === 0) return filling(reach + sizeOf(divider), width, divider).slice(divider.length);
  const start = Math.max(Math.min(widest - belly / 2, reach - belly), 0);
  const before = filling(start, width, divider).reverse();
  const after = filling(Math.max(reach - start - belly, 0), width, divider);
  return [...before, { tag: main.tag, size: reach - sizeOf(before) - sizeOf(after) }, ...after];
}

/** One band, with a line along each of its ends if there is room. */
function edged(tag: string, reach: number, line: Strip[], ends: number): Strip[] {
  const size = reach - ends * sizeOf(line);
  return ends > 0 && size > reach / 2 ? [...line, { tag, size }, ...ends > 1 ? line : []] : [];
}

/**
 * Bands that follow a region's form: level on a turned pot, also past its handles, and round a limb from end to end.
 * Tags: "belly" for the main band, "band", "ribbon", "trim".
 *
 * ```ts
 * import { registers, shapes } from "@decosurf/decosurf";
 *
 * shapes.vase({ triangles: 2000 }).apply(registers({ belly: "25%", trim: "1%" })).select("belly").paint("cobalt");
 * ```
 */
export const registers: Macro<MacroOptions<RegistersOptions>> = macro<RegistersOptions>({
  name: "registers",
  options: { width: "length", belly: "length", ribbon: "length", trim: "length", girdle: "flag" },
  tags: ["belly", "band", "ribbon", "trim"],
  estimate: (design, { width }, { area }) => strips(width ? Math.sqrt(area) / design.length(width) : 5),
  run(design, { width, belly = 0, ribbon, trim, girdle = false }, region) {
    const samples = inspect(design, "registers", (work) => samplesOf(work, 600));
    const axis = axisOf(design, samples, region.centroid);
    const field = fieldFor(design, region, samples, axis, girdle);
    const graduation = inspect(design, "registers", (work) => new Graduation(work, field));
    if (!(graduation.reach > 0)) return design;
    const divider = dividerOf(design, trim, ribbon);
    const usual = design.length(width ?? graduation.reach / 5);
    // A dish is widest at its rim, which takes a line and no picture.
    const hasRim = belly && trim && axis && isDish(samples, axis);
    const main = hasRim ? { tag: "trim", size: 3 * design.length(trim) } : { tag: "belly", size: design.length(belly) };
    const bands = layoutOf(graduation, usual, main, divider);
    const ends = field.kind === "coordinate" ? 0 : region.loops.length;
    const layout = bands.length > 1
      ? bands
      : edged(belly ? "belly" : "band", graduation.reach, dividerOf(design, trim), ends);
    if (layout.length < 2) return design;
    const at = layout.slice(1).map((_, k) => graduation.valueAt(sizeOf(layout.slice(0, k + 1))));
    return design.contour(field, { at, tag: layout.map(({ tag }) => tag), minSize: 0.12 * usual });
  },
});
