// Finds the finely modelled places within a smooth part, such as a face and its ears, and cuts an oval round each.
import { Partition } from "../base/lists.ts";
import { cross, distance, dot, meanOf, subtract, type Vec3 } from "../base/vector.ts";
import { valueAt } from "../mesh/point.ts";
import { coordinate } from "../pattern/fields/coordinate.ts";
import type { Field } from "../pattern/fields/methods.ts";
import { intricacy } from "../pattern/fields/qualities.ts";
import type { Pattern } from "../pattern/pattern.ts";
import type { Region } from "../pattern/regions/region.ts";
import { hasEars } from "./heads.ts";
import { nearestOn } from "./macros/rows.ts";
import { inspect, samplesOf } from "./macros/samples.ts";
import { deviationOf, spreadOf } from "./macros/turning.ts";

const SAMPLES = 1500;
/** The intricacy from which on a place is finely modelled. */
const FINE = 0.6;
/** A face has this share of the model's area at least, and of its part at most. */
const SMALLEST = 0.006;
const LARGEST = 0.35;
/** Intricacy along a border is the fold that the border follows. At most this share of a face lies near one. */
const AT_BORDER = 0.08;
/** Once there is a face, its ears may lie nearer the neck. */
const EAR_AT_BORDER = 0.3;
/** Intricacy that is seen from fewer directions is a fold, such as an armpit. */
const IN_VIEW = 0.75;
/** An oval's half axes, in standard deviations of what it holds. An evenly filled one would have 2. */
const ROOM = 2.7;
/** The same for all but the largest, such as the ears. */
const LESSER_ROOM = 1.9;
/** On a head with ears the largest spans this share of it at least, as a muzzle may be all that is modelled. */
const OF_A_HEAD = 0.17;

/** Sets of points, each of which is within a distance of another of its set. */
function clustersOf(points: readonly Vec3[], link: number): Vec3[][] {
  const sets = new Partition(points.length);
  for (let i = 0; i < points.length; i++) {
    for (let j = 0; j < i; j++) if (distance(points[i], points[j]) < link) sets.join(i, j);
  }
  return [...Map.groupBy(points, (_, i) => sets.find(i)).values()];
}

/** A field that is under 1 within an ellipsoid round some points. That is as deep as it is long, and spans an area at least. */
function ovalRound(points: readonly Vec3[], room: number, area = 0): Field {
  const middle = meanOf(points);
  const offsets = points.map((point) => subtract(point, middle));
  const length = spreadOf(offsets);
  const width = spreadOf(offsets, length);
  const deviation = (axis: Vec3): number => deviationOf(offsets, axis);
  const halves = [length, width, length].map((axis) => room * Math.max(deviation(axis), 0.6 * deviation(length)));
  const growth = Math.max(Math.sqrt(area / (Math.PI * halves[0] * halves[1])), 1);
  return [length, width, cross(length, width)]
    .map((axis, k) => coordinate(axis).minus(dot(middle, axis)).over(growth * halves[k]).pow(2))
    .reduce((sum, term) => sum.plus(term));
}

/** Whether some points make a patch, and not a line or a ring such as the moulding round a pot's foot. */
function isCompact(points: readonly Vec3[]): boolean {
  const middle = meanOf(points);
  const offsets = points.map((point) => subtract(point, middle));
  const length = spreadOf(offsets);
  const width = spreadOf(offsets, length);
  const half = deviationOf(offsets, width);
  const isCentral = (offset: Vec3): boolean => Math.hypot(dot(offset, length), dot(offset, width)) < 0.8 * half;
  return deviationOf(offsets, length) < 3 * half && offsets.some(isCentral);
}

function facesIn(design: Pattern, { area, loops }: Region, whole: number): Vec3[][] {
  const fine = inspect(design, "decorate", (work) => {
    const { values } = work.evaluate(intricacy());
    return samplesOf(work, SAMPLES).filter(({ point }) => valueAt(work.plain, values, point) > FINE);
  }).map(({ position }) => position);
  if (fine.length > LARGEST * SAMPLES) return [];
  const step = Math.sqrt(area / SAMPLES);
  const isAtBorder = (point: Vec3): boolean =>
    loops.length > 0 && distance(nearestOn(loops, point), point) < 1.5 * step;
  const patches = clustersOf(fine, 2.5 * step)
    .filter((points) => points.length * step ** 2 > SMALLEST * whole && isCompact(points));
  const shares = patches.map((points) => points.filter(isAtBorder).length / points.length);
  return shares.some((share) => share < AT_BORDER) ? patches.filter((_, k) => shares[k] < EAR_AT_BORDER) : [];
}

/** Cuts the faces out of one selected region, whose rest is their surround. `whole` is the model's area. */
export function cutFaces<D extends Pattern>(design: D, region: Region, whole: number): D {
  const [largest, ...others] = facesIn(design, region, whole).sort((a, b) => b.length - a.length);
  if (!largest) return design;
  const ovals = [
    ovalRound(largest, ROOM, hasEars(region, design.up) ? OF_A_HEAD * region.area : 0),
    ...others.map((points) => ovalRound(points, points.length > 0.7 * largest.length ? ROOM : LESSER_ROOM)),
  ];
  const minSize = Math.sqrt(SMALLEST * whole) / 2;
  const cut = design.contour(ovals.reduce((least, oval) => least.min(oval)), {
    at: 1,
    tag: ["face", "surround"],
    minSize,
  });
  const faces = cut.selection.filter(({ tag }) => tag === "face");
  const taken = faces.reduce((sum, { area }) => sum + area, 0);
  return taken < LARGEST * region.area && faces.some(({ visibility }) => visibility > IN_VIEW) ? cut : design;
}
