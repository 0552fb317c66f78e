// Finds the finely modelled places within a smooth part, such as a face and its ears, and cuts an oval round each.
import { Partition } from "../base/lists.ts";
import { cross, distance, dot, meanOf, subtract, type Vec3 } from "../base/vector.ts";
import { coordinate } from "../pattern/fields/coordinate.ts";
import type { Field } from "../pattern/fields/methods.ts";
import type { Pattern } from "../pattern/pattern.ts";
import type { Region } from "../pattern/regions/region.ts";
import { qualityIn } from "../pattern/regions/survey.ts";
import { hasEars } from "./heads.ts";
import { nearestOn } from "./macros/rows.ts";
import { inspect, samplesOf } from "./macros/samples.ts";
import { deviationOf, spreadOf } from "./macros/turning.ts";

const SAMPLES = 1500;
/** Places belong together if they are within so many times their usual distance. */
const LINK = 2.5;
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

/** A point of a part, which stands for an equal share of its area. */
interface Place {
  position: Vec3;
  intricacy: number;
  visibility: number;
}

/** An ellipsoid: its axes, and half its length along each. */
interface Oval {
  middle: Vec3;
  axes: Vec3[];
  halves: number[];
}

function placesIn(design: Pattern): Place[] {
  return inspect(design, "decorate", (work) => {
    const samples = samplesOf(work, SAMPLES);
    const faces = Int32Array.from(samples, ({ point }) => work.plain.meshFace(point.face));
    const intricacies = qualityIn(work.context.family, "intricacy", faces);
    const visibilities = qualityIn(work.context.family, "visibility", faces);
    return samples.map(({ position }, i) => ({ position, intricacy: intricacies[i], visibility: visibilities[i] }));
  });
}

/** Sets of places, each of which is within a distance of another of its set. */
function clustersOf(places: readonly Place[], link: number): Place[][] {
  const sets = new Partition(places.length);
  const xs = Float64Array.from(places, ({ position }) => position[0]);
  const order = [...places.keys()].sort((i, j) => xs[i] - xs[j]);
  for (let at = 1; at < order.length; at++) {
    const i = order[at];
    for (let before = at - 1; before >= 0 && xs[i] - xs[order[before]] < link; before--) {
      if (distance(places[i].position, places[order[before]].position) < link) sets.join(i, order[before]);
    }
  }
  return [...Map.groupBy(places, (_, i) => sets.find(i)).values()];
}

/** An ellipsoid round some points, which is as deep as it is long, and spans an area at least. */
function ovalRound(points: readonly Vec3[], room: number, area = 0): Oval {
  const middle = meanOf(points);
  const offsets = points.map((point) => subtract(point, middle));
  const length = spreadOf(offsets);
  const width = spreadOf(offsets, length);
  const deviation = (axis: Vec3): number => deviationOf(offsets, axis);
  const halves = [length, width, length].map((axis) => room * Math.max(deviation(axis), 0.6 * deviation(length)));
  const growth = Math.max(Math.sqrt(area / (Math.PI * halves[0] * halves[1])), 1);
  return { middle, axes: [length, width, cross(length, width)], halves: halves.map((half) => growth * half) };
}

/** A field that is under 1 within an oval. */
function fieldOf({ middle, axes, halves }: Oval): Field {
  return axes.map((axis, k) => coordinate(axis).minus(dot(middle, axis)).over(halves[k]).pow(2))
    .reduce((sum, term) => sum.plus(term));
}

function holds({ middle, axes, halves }: Oval, position: Vec3): boolean {
  const offset = subtract(position, middle);
  return axes.reduce((sum, axis, k) => sum + (dot(offset, axis) / halves[k]) ** 2, 0) < 1;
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

/** The finely modelled patches among a region's places, which are about `step` apart. */
function facesAmong(places: readonly Place[], step: number, region: Region, whole: number): Vec3[][] {
  const fine = places.filter(({ intricacy }) => intricacy > FINE);
  if (fine.length > LARGEST * SAMPLES) return [];
  const patches = clustersOf(fine, LINK * step).map((cluster) => cluster.map(({ position }) => position))
    .filter((points) => points.length * step ** 2 > SMALLEST * whole && isCompact(points));
  const loops = patches.length > 0 ? region.loops : [];
  const isAtBorder = (point: Vec3): boolean =>
    loops.length > 0 && distance(nearestOn(loops, point), point) < 1.5 * step;
  const shares = patches.map((points) => points.filter(isAtBorder).length / points.length);
  return shares.some((share) => share < AT_BORDER) ? patches.filter((_, k) => shares[k] < EAR_AT_BORDER) : [];
}

/** Whether some ovals leave enough of a region, and one of their pieces that has some area at least is in view. */
function areWorthCutting(ovals: readonly Oval[], places: readonly Place[], step: number, leastArea: number): boolean {
  const taken = places.filter(({ position }) => ovals.some((oval) => holds(oval, position)));
  const isInView = (piece: Place[]): boolean =>
    piece.length * step ** 2 > leastArea &&
    piece.reduce((sum, { visibility }) => sum + visibility, 0) > IN_VIEW * piece.length;
  return taken.length < LARGEST * SAMPLES && clustersOf(taken, LINK * step).some(isInView);
}

/** Cuts the faces out of one selected region, whose rest is their surround. `whole` is the model's area. */
export function cutFaces<D extends Pattern>(design: D, region: Region, whole: number): D {
  const places = placesIn(design);
  const step = Math.sqrt(region.area / SAMPLES);
  const [largest, ...others] = facesAmong(places, step, region, whole).sort((a, b) => b.length - a.length);
  if (!largest) return design;
  const ovals = [
    ovalRound(largest, ROOM, hasEars(region, design.up) ? OF_A_HEAD * region.area : 0),
    ...others.map((points) => ovalRound(points, points.length > 0.7 * largest.length ? ROOM : LESSER_ROOM)),
  ];
  const minSize = Math.sqrt(SMALLEST * whole) / 2;
  if (!areWorthCutting(ovals, places, step, minSize ** 2)) return design;
  const field = ovals.map(fieldOf).reduce((least, oval) => least.min(oval));
  return design.contour(field, { at: 1, tag: ["face", "surround"], minSize });
}
