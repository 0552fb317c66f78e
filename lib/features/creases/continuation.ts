// Leading creases on from where they fade out, so that they can bound panels.
import { checkInterrupt } from "../../base/interrupt.ts";
import { appendTo } from "../../base/maps.ts";
import { add, clamp, distance, dot, mix, scale, subtract, unit, type Vec3 } from "../../base/vector.ts";
import { lengthOf, reversed } from "../../geodesic/paths/curve.ts";
import { geodesicPath } from "../../geodesic/paths/shortest.ts";
import { walk } from "../../geodesic/paths/walk.ts";
import type { Front, Segment } from "../../geodesic/solver.ts";
import type { Patch } from "../../mesh/patch.ts";
import { isOnBoundary, positionOf, snapped, type SurfacePoint } from "../../mesh/point.ts";

/** A line goes on for so many times its own length, or for a share of the diagonal: a larger if its far end is held. */
const OWN_LENGTHS = 1.5;
const LEAST_REACH = 0.1;
const HELD_REACH = 0.4;
/** Two ends face each other if each has the other within the angle of this cosine. */
const FACING = 0.8;

/** An end of a line that meets nothing. */
interface End {
  point: SurfacePoint;
  at: Vec3;
  way: Vec3;
  reach: number;
  line: number;
}

function endsOf(patch: Patch, { face, weights, to }: Segment): [Vec3, Vec3] {
  return [positionOf(patch, { face, weights }), positionOf(patch, { face, weights: to })];
}

/** The point of the segment from a to b that is nearest to the one from c to d, and how near that is. */
function nearestApproach([a, b]: [Vec3, Vec3], [c, d]: [Vec3, Vec3]): { at: Vec3; gap: number } {
  const u = subtract(b, a), v = subtract(d, c), w = subtract(a, c);
  const uu = dot(u, u), uv = dot(u, v), vv = dot(v, v), uw = dot(u, w), vw = dot(v, w);
  const free = clamp((uv * vw - vv * uw) / (uu * vv - uv * uv) || 0, 0, 1);
  const t = clamp((vw + free * uv) / vv || 0, 0, 1);
  const at = mix(a, b, clamp((t * uv - uw) / uu || 0, 0, 1));
  return { at, gap: distance(at, add(c, scale(v, t))) };
}

/** The lines so far, by the corners of the faces that they cross. */
class Network {
  readonly #near = new Map<number, [Vec3, Vec3][]>();

  constructor(readonly patch: Patch) {}

  #cornersOf(face: number): Int32Array {
    return this.patch.corners.subarray(3 * face, 3 * face + 3);
  }

  add(line: readonly Segment[]): void {
    for (const segment of line) {
      const ends = endsOf(this.patch, segment);
      for (const vertex of this.#cornersOf(segment.face)) appendTo(this.#near, vertex, ends);
    }
  }

  /** The first segment of a way that meets a line, other than where the way starts; or -1. */
  firstMet(way: readonly Segment[]): number {
    const { patch } = this;
    const { resolution } = patch.mesh;
    const start = positionOf(patch, way[0]);
    return way.findIndex((segment) =>
      [...this.#cornersOf(segment.face)].flatMap((vertex) => this.#near.get(vertex) ?? []).some((other) => {
        const { at, gap } = nearestApproach(endsOf(patch, segment), other);
        return gap < resolution && distance(at, start) > 100 * resolution;
      })
    );
  }
}

/** The ends that are neither on the boundary nor at another end, those of the longest lines first. */
function looseEnds(patch: Patch, lines: readonly Segment[][], diagonal: number): End[] {
  const ends = lines.flatMap((line, number) => {
    const length = lengthOf(patch, line);
    return [line, reversed(line)].map((inward): End => {
      const at = positionOf(patch, inward[0]);
      const positions = inward.map((segment) => endsOf(patch, segment)[1]);
      const behind = positions.find((position) => distance(position, at) > 0.01 * diagonal) ?? positions.at(-1)!;
      const reach = Math.max(OWN_LENGTHS * length, LEAST_REACH * diagonal);
      return { point: snapped(inward[0], 1e-5), at, way: unit(subtract(at, behind)), reach, line: number };
    });
  }).sort((a, b) => a.at[0] - b.at[0]);
  const near = 2 * patch.mesh.resolution;
  const isShared = (i: number, step: number): boolean => {
    for (let j = i + step; Math.abs(ends[j]?.at[0] - ends[i].at[0]) < near; j += step) {
      if (distance(ends[i].at, ends[j].at) < near) return true;
    }
    return false;
  };
  const loose = ends.filter(({ point }, i) => !isOnBoundary(patch, point) && !isShared(i, 1) && !isShared(i, -1));
  for (const [end, other] of Map.groupBy(loose, ({ line }) => line).values()) {
    if (!other) end.reach = Math.max(end.reach, HELD_REACH * diagonal);
  }
  return loose.sort((a, b) => b.reach - a.reach);
}

/**
 * The lines that lead on from the loose ends of others: to an end that faces them, or else straight ahead until they
 * meet a line or the boundary. An end that would have to go far for either gets none.
 */
export function continuationsOf(front: Front, lines: readonly Segment[][], diagonal: number): Segment[][] {
  const { patch } = front;
  const network = new Network(patch);
  for (const line of lines) network.add(line);
  const loose = new Set(looseEnds(patch, lines, diagonal));
  const faces = (end: End, other: End): boolean => dot(end.way, unit(subtract(other.at, end.at))) > FACING;
  const continuations: Segment[][] = [];
  for (const end of loose) {
    checkInterrupt();
    loose.delete(end);
    let way = walk(patch, end.point, end.way, end.reach);
    const met = network.firstMet(way);
    const last = way.at(-1)!;
    const arrives = met >= 0 || isOnBoundary(patch, { face: last.face, weights: last.to });
    if (met >= 0) {
      // It goes a little past the line, to be sure of crossing it. A cut drops what is left over.
      const past = way.slice(met + 1, met + 2).map((on) => ({ ...on, to: mix(on.weights, on.to, 0.3) }));
      way = [...way.slice(0, met + 1), ...past];
    }
    const gapTo = (other: End): number => distance(end.at, other.at);
    const limit = 1.2 * lengthOf(patch, way);
    const [partner] = [...loose].filter((other) => gapTo(other) < limit && faces(end, other) && faces(other, end))
      .sort((a, b) => gapTo(a) - gapTo(b));
    const bridge = partner && geodesicPath(front, end.point, partner.point);
    if (bridge && lengthOf(patch, bridge) < 1.3 * gapTo(partner)) {
      loose.delete(partner);
      way = bridge;
    } else if (!arrives) continue;
    network.add(way);
    continuations.push(way);
  }
  return continuations;
}
