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

/** Some vectors side by side. The loops below meet each of thousands of places with each of thousands more. */
function packed<T>(items: readonly T[], vectorOf: (item: T) => Vec3): Float64Array {
  const numbers = new Float64Array(3 * items.length);
  for (let i = 0; i < items.length; i++) numbers.set(vectorOf(items[i]), 3 * i);
  return numbers;
}

class Places {
  readonly positions: Float64Array;
  readonly normals: Float64Array;

  constructor(places: readonly Place[]) {
    this.positions = packed(places, ({ position }) => position);
    this.normals = packed(places, ({ normal }) => normal);
  }
}

/** How far it is from a place to where the surface has turned too far. */
function calmRound({ position, normal }: Place, { positions, normals }: Places, most: number): number {
  const nearest = Array<number>(WRINKLES + 1).fill(most);
  const x = position[0], y = position[1], z = position[2];
  const nx = normal[0], ny = normal[1], nz = normal[2];
  for (let at = 0; at < positions.length; at += 3) {
    const cosine = normals[at] * nx + normals[at + 1] * ny + normals[at + 2] * nz;
    if (cosine > BEND || cosine < BEHIND) continue;
    const dx = positions[at] - x, dy = positions[at + 1] - y, dz = positions[at + 2] - z;
    const apart = Math.sqrt(dx * dx + dy * dy + dz * dz);
    if (apart >= nearest[WRINKLES]) continue;
    let rank = WRINKLES;
    for (; rank > 0 && nearest[rank - 1] > apart; rank--) nearest[rank] = nearest[rank - 1];
    nearest[rank] = apart;
  }
  return nearest[WRINKLES];
}

function nearestTo(position: Vec3, points: Float64Array): number {
  const x = position[0], y = position[1], z = position[2];
  let least = Infinity;
  for (let at = 0; at < points.length; at += 3) {
    const dx = points[at] - x, dy = points[at + 1] - y, dz = points[at + 2] - z;
    const square = dx * dx + dy * dy + dz * dz;
    if (square < least) least = square;
  }
  return Math.sqrt(least);
}

/** Takes from the room of some places what a disc covers. */
function keepOff({ position, normal, radius }: Disc, { positions, normals }: Places, rooms: Float64Array): void {
  const x = position[0], y = position[1], z = position[2];
  const nx = normal[0], ny = normal[1], nz = normal[2];
  for (let i = 0, at = 0; i < rooms.length; i++, at += 3) {
    if (!(normals[at] * nx + normals[at + 1] * ny + normals[at + 2] * nz > BEHIND)) continue;
    const dx = positions[at] - x, dy = positions[at + 1] - y, dz = positions[at + 2] - z;
    rooms[i] = Math.min(rooms[i], Math.sqrt(dx * dx + dy * dy + dz * dz) - radius);
  }
}

/** The first of the places with most room for their favour, or -1 if none has enough. */
function roomiest(rooms: Float64Array, favours: Float64Array, smallest: number): number {
  let best = -1;
  let most = -Infinity;
  for (let i = 0; i < rooms.length; i++) {
    if (!(rooms[i] * favours[i] > most && rooms[i] >= smallest)) continue;
    best = i;
    most = rooms[i] * favours[i];
  }
  return best;
}

/**
 * Discs with radii between two bounds, each in the roomiest place that is left. Distances are taken in
 * space, which is never longer than the surface.
 */
export function clearingsOf(terrain: Terrain, smallest: number, largest: number, count: number): Disc[] {
  const { candidates } = terrain;
  const obstacles = packed(terrain.obstacles, (position) => position);
  const places = new Places(candidates);
  const samples = new Places(terrain.samples);
  const favours = Float64Array.from(candidates, ({ favour }) => favour);
  // A place with more room than a disc can use is still the better one, as it is the more central.
  const rooms = Float64Array.from(candidates, ({ position }) => Math.min(nearestTo(position, obstacles), 2 * largest));
  /** The room that bends and a place's own images leave it. Only a place that is about to be taken is asked. */
  const roomAt = (i: number): number => {
    const { position, normal } = candidates[i];
    const images = terrain.imagesOf({ position, normal, radius: 0 }).filter((image) =>
      dot(image.normal, normal) > BEHIND
    );
    const apart = images.map((image) => distance(image.position, position) / 2);
    return calmRound(candidates[i], samples, Math.min(rooms[i], ...apart));
  };
  const isKnown = new Uint8Array(candidates.length);
  const found: Disc[] = [];
  while (found.length < count) {
    const best = roomiest(rooms, favours, smallest);
    if (best < 0) break;
    if (!isKnown[best]) {
      rooms[best] = roomAt(best);
      isKnown[best] = 1;
      continue;
    }
    const { position, normal } = candidates[best];
    const disc = { position, normal, radius: Math.min(rooms[best], largest) };
    found.push(disc);
    for (const taken of [disc, ...terrain.imagesOf(disc)]) keepOff(taken, places, rooms);
  }
  return found;
}
