// Surfaces of revolution about y, with even triangles.
import type { MeshData } from "../mesh/data.ts";

/** A point of a profile: its distance from the axis, and its height. */
export type ProfilePoint = readonly [radius: number, y: number];

/** A curve over 0 ≤ t ≤ 1. Where it climbs, the surface faces away from the axis. An end on the axis is a pole. */
export type Profile = (t: number) => ProfilePoint;

interface Ring {
  radius: number;
  y: number;
  /** How many vertices it has: 1 at a pole. */
  count: number;
}

const SAMPLES = 8192;

/** The arc length of a profile up to each of its samples, and the area that it sweeps. */
function measure(profile: Profile): { lengths: Float64Array; area: number } {
  const lengths = new Float64Array(SAMPLES + 1);
  let area = 0;
  let last = profile(0);
  for (let i = 1; i <= SAMPLES; i++) {
    const point = profile(i / SAMPLES);
    const step = Math.hypot(point[0] - last[0], point[1] - last[1]);
    lengths[i] = lengths[i - 1] + step;
    area += Math.PI * (point[0] + last[0]) * step;
    last = point;
  }
  return { lengths, area };
}

/** The ends of `steps` equally long pieces of a profile. */
function divide(profile: Profile, lengths: Float64Array, steps: number): ProfilePoint[] {
  const points = [profile(0)];
  for (let k = 1, i = 0; k < steps; k++) {
    const wanted = lengths[SAMPLES] * k / steps;
    while (lengths[i + 1] < wanted) i++;
    points.push(profile((i + (wanted - lengths[i]) / (lengths[i + 1] - lengths[i])) / SAMPLES));
  }
  return [...points, profile(1)];
}

/** Rings as far apart as the rows of an equilateral grid, each with as many vertices as its length calls for. */
function planRings(profile: Profile, triangles: number, closed: boolean): Ring[] {
  const { lengths, area } = measure(profile);
  const length = lengths[SAMPLES];
  const isPole = (radius: number) => radius < 1e-12 * length;
  const edge = Math.sqrt(4 * area / (Math.sqrt(3) * triangles));
  const fewest = closed ? 3 : isPole(profile(0)[0]) && isPole(profile(1)[0]) ? 2 : 1;
  const steps = Math.max(fewest, Math.min(Math.round(length / (edge * Math.sqrt(3) / 2)), Math.round(triangles / 6)));
  const points = divide(profile, lengths, steps);

  // A vertex adds a triangle to the strip on either side of its ring, and an end ring has only one.
  const strips = (i: number) => i === 0 || i === steps ? 1 : 2;
  const perRadius = triangles / points.reduce((sum, [radius], i) => sum + strips(i) * radius, 0);
  const rings = points.map(([radius, y]) => {
    if (isPole(radius)) return { radius: 0, y, count: 1 };
    // A chord that sagged as far as the next ring would turn triangles over.
    const unfolded = Math.ceil(Math.PI / Math.acos(Math.max(0, 1 - 0.5 * length / steps / radius)));
    return { radius, y, count: Math.max(3, unfolded, Math.round(perRadius * radius)) };
  });
  return closed ? rings.slice(0, -1) : rings;
}

/** The angle of vertex `k` of ring `index`, in turns. Odd rings are turned by half a step, as bricks are laid. */
function turnOf(ring: Ring, index: number, k: number): number {
  return (k + (index % 2) / 2) / ring.count;
}

/** Sweeps a profile round the y axis with about `triangles` triangles. A `closed` profile ends where it begins. */
export function revolve(profile: Profile, triangles: number, closed = false): MeshData {
  const rings = planRings(profile, triangles, closed);
  const first = [0];
  for (const ring of rings) first.push(first.at(-1)! + ring.count);
  const positions = new Float64Array(3 * first.at(-1)!);
  rings.forEach((ring, index) => {
    for (let k = 0, at = 3 * first[index]; k < ring.count; k++, at += 3) {
      const angle = 2 * Math.PI * turnOf(ring, index, k);
      positions[at] = ring.radius * Math.sin(angle);
      positions[at + 1] = ring.y;
      positions[at + 2] = ring.radius * Math.cos(angle);
    }
  });

  const edges = (ring: Ring) => ring.count > 1 ? ring.count : 0;
  const strips = closed ? rings.length : rings.length - 1;
  let total = 0;
  let at = 0;
  for (let s = 0; s < strips; s++) total += edges(rings[s]) + edges(rings[(s + 1) % rings.length]);
  const corners = new Int32Array(3 * total);

  //   j---j+1       Each edge of either ring makes one triangle. Taking them in the order
  //  / \ /          of their midpoints always draws the shorter diagonal.
  // i---i+1
  for (let s = 0; s < strips; s++) {
    const t = (s + 1) % rings.length;
    const lower = rings[s];
    const upper = rings[t];
    const lowerEdges = edges(lower);
    const upperEdges = edges(upper);
    for (let i = 0, j = 0; i < lowerEdges || j < upperEdges; at += 3) {
      const below = j === upperEdges || (i < lowerEdges && turnOf(lower, s, i + 0.5) <= turnOf(upper, t, j + 0.5));
      corners[at] = first[s] + i % lower.count;
      corners[at + 2] = first[t] + j % upper.count;
      corners[at + 1] = below ? first[s] + ++i % lower.count : first[t] + ++j % upper.count;
    }
  }
  return { positions, corners };
}
