// Tells a head by its ears or horns, since a toy's face is too smooth to be found by its modelling.
import { dot, type Vec3 } from "../base/vector.ts";
import type { Region } from "../pattern/regions/region.ts";

/** An ear has at most this share of its head's area. */
const EAR = 0.7;
/** Its middle is at most so far below the head's, in roots of the head's area. */
const DROOP = 0.15;
/** A lone horn has at most this share of the head's area. A larger part on top would be the head itself. */
const HORN = 0.2;
/** The intricacy from which on a part is finely modelled all over. */
const FINE = 0.85;

/** Whether a pair of like, small parts grows from a part's upper half, and nothing large does. */
export function hasEars(part: Region, up: Vec3): boolean {
  const others = part.neighbours.filter(({ tag }) => tag === "part" || tag === "body");
  const heightOf = ({ centroid }: Region): number =>
    (dot(centroid, up) - dot(part.centroid, up)) / Math.sqrt(part.area);
  const isPaired = (one: Region): boolean =>
    one.area < EAR * part.area && others.some(({ id, index }) => id !== one.id && index === one.index);
  // A pair of tubes would be handles or arms.
  const isEar = (one: Region): boolean => isPaired(one) && heightOf(one) > -DROOP && one.form !== "tube";
  const isOnTop = (one: Region): boolean => !isPaired(one) && one.area > HORN * part.area && heightOf(one) > 0;
  return others.some(isEar) && !others.some(isOnTop);
}

/** Whether a part is a cap that stands alone on top of another, and is too large for a horn. */
function crowns(part: Region, up: Vec3): boolean {
  const isTwin = (other: Region): boolean => other.id !== part.id && other.index === part.index && other.form === "cap";
  const bears = (below: Region): boolean =>
    dot(part.centroid, up) > dot(below.centroid, up) && part.area > HORN * below.area && !below.neighbours.some(isTwin);
  return part.form === "cap" && part.neighbours.some(bears);
}

/**
 * Whether a part grows from a larger one, and has ears, or else is finely modelled all over and either bears other
 * parts or crowns one.
 */
export function isHead(part: Region, up: Vec3): boolean {
  const { tag, area, neighbours } = part;
  if (tag !== "part" || !neighbours.some((other) => other.area > area)) return false;
  return hasEars(part, up) || part.intricacy > FINE && (neighbours.length >= 3 || crowns(part, up));
}
