// The places in a region where a motif can lie whole: discs that meet no border, no sharp bend and no other disc.
import { distance, dot, type Vec3 } from "../../base/vector.ts";
import type { Sample } from "./samples.ts";

export interface Place {
  position: Vec3;
  normal: Vec3;
}

export interface Disc extends Place {
  radius: number;
}

/** A place that a disc may be centred on, with how much it is preferred. */
export interface Candidate extends Place {
  favour: number;
}

/** What the discs must keep to. */
export interface Terrain {
  samples: readonly Sample[];
  candidates: readonly Candidate[];
  /** Points that no disc may cover. */
  obstacles: readonly Vec3[];
  /** The other places where a symmetry repeats a disc. */
  imagesOf(disc: Disc): Disc[];
  /** How many times it is there in all, if it is on no mirror. */
  repeats: number;
}

/** The cosine of the most that the surface turns within a disc. */
const BEND = Math.cos(58 * Math.PI / 180);
/** Points whose normals have a cosine below this lie on the two sides of a wall, and are not in each other's way. */
const BEHIND = -0.4;
/** So many samples may turn further, as in a wrinkle. */
const WRINKLES = 2;

/** How far it is from a place to where the surface has turned too far. */
function calmRound({ position, normal }: Place, samples: readonly Sample[], most: number): number {
  const nearest = Array<number>(WRINKLES + 1).fill(most);
  for (const sample of samples) {
    const cosine = dot(sample.normal, normal);
    if (cosine > BEND || cosine < BEHIND) continue;
    const apart = distance(sample.position, position);
    if (apart >= nearest[WRINKLES]) continue;
    nearest[WRINKLES] = apart;
    nearest.sort((a, b) => a - b);
  }
  return nearest[WRINKLES];
}

function nearestTo(position: Vec3, points: readonly Vec3[]): number {
  let least = Infinity;
  for (const point of points) least = Math.min(least, distance(point, position));
  return least;
}

/**
 * Discs with radii between two bounds, each in the roomiest place that is left. Distances are taken in
 * space, which is never longer than the surface.
 */
export function clearingsOf(terrain: Terrain, smallest: number, largest: number, count: number): Disc[] {
  // A place with more room than a disc can use is still the better one, as it is the more central.
  const horizon = 2 * largest;
  let open = terrain.candidates.map((candidate) => {
    const images = terrain.imagesOf({ ...candidate, radius: 0 }).filter(({ normal }) =>
      dot(normal, candidate.normal) > BEHIND
    );
    const mirrored = nearestTo(candidate.position, images.map(({ position }) => position)) / 2;
    const room = Math.min(nearestTo(candidate.position, terrain.obstacles), mirrored, horizon);
    return { ...candidate, room, isBendKnown: false };
  });
  const found: Disc[] = [];
  while (found.length < count) {
    open = open.filter(({ room }) => room >= smallest);
    if (open.length === 0) break;
    const best = open.reduce((a, b) => b.room * b.favour > a.room * a.favour ? b : a);
    if (!best.isBendKnown) {
      best.room = calmRound(best, terrain.samples, best.room);
      best.isBendKnown = true;
      continue;
    }
    const disc = { position: best.position, normal: best.normal, radius: Math.min(best.room, largest) };
    const discs = [disc, ...terrain.imagesOf(disc)];
    found.push(disc);
    for (const other of open) {
      for (const { position, normal, radius } of discs) {
        if (dot(normal, other.normal) > BEHIND) {
          other.room = Math.min(other.room, distance(position, other.position) - radius);
        }
      }
    }
  }
  return found;
}
