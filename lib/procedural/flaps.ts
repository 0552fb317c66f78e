// Divides a flap, such as an elephant's ear, a wing or a fin, along its rim. Bands round it would zigzag over its sides.
import { dot, subtract, type Vec3 } from "../base/vector.ts";
import { dist } from "../pattern/fields/dist.ts";
import type { Pattern } from "../pattern/pattern.ts";
import type { Region } from "../pattern/regions/region.ts";
import { inspect, samplesOf } from "./macros/samples.ts";
import { axisOf, deviationOf, spreadOf } from "./macros/turning.ts";

const SAMPLES = 200;
/** The root mean square of a flap's normals across it, at least. A round limb has 0.71, and a ball 0.58. */
const FLAT = 0.82;
/** A point belongs to a side for sure if its normal has this much of the way across. */
const FACING = 0.6;
/** Each side has this share of the points at least. */
const SIDE = 0.25;
/** A flap spreads so far across its width at least, as a share of the root of the model's area. */
const BROAD = 0.025;
/** The cosine with the way up from which on a flap lies level. */
const LEVEL = 0.9;

/** Cuts one selected part into its two sides, if it is a flap. `whole` is the model's area. */
export function cutFlap<D extends Pattern>(design: D, { area, centroid }: Region, whole: number): D {
  const samples = inspect(design, "decorate", (work) => samplesOf(work, SAMPLES));
  const normals = samples.map(({ normal }) => normal);
  const across = spreadOf(normals);
  const offsets = samples.map(({ position }) => subtract(position, centroid));
  const width = deviationOf(offsets, spreadOf(offsets, spreadOf(offsets)));
  const [front, back] = [1, -1].map((way): Vec3[] =>
    samples.filter(({ normal }) => way * dot(normal, across) > FACING).map(({ position }) => position)
  );
  const isFlap = deviationOf(normals, across) > FLAT && Math.min(front.length, back.length) > SIDE * SAMPLES;
  if (!isFlap || width < BROAD * Math.sqrt(whole)) return design;
  // A lid or a foot is flat too, but takes rings.
  if (Math.abs(dot(across, design.up)) > LEVEL && axisOf(design, samples, centroid)) return design;
  const between = dist(front).minus(dist(back)).smooth(Math.sqrt(area / SAMPLES));
  return design.contour(between, { at: 0, tag: "part", minSize: 0.3 * Math.sqrt(area) });
}
