// The edges at which a surface is meant to be sharp. A large angle between two faces is not enough: a coarse mesh of a
// round shape has those in rows, and a rough scan has them in short zigzags.
import { checkInterruptAt } from "../../base/interrupt.ts";
import { Partition } from "../../base/lists.ts";
import { appendTo } from "../../base/maps.ts";
import { angleBetween, distance, dot, subtract, unit, type Vec3, vectorAt } from "../../base/vector.ts";
import { walkFrom } from "../../geodesic/paths/walk.ts";
import { next } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { edgeOf, pointOnEdge, positionOf } from "../../mesh/point.ts";
import { bendsOf } from "../../mesh/rounding/mod.ts";

const DEGREE = Math.PI / 180;
/** A bend of this share of another, and in the same sense, may be the next in a row of facets. */
const COMPARABLE = 0.35;
/** Facets in a row differ in width by less than this factor. */
const EVEN = 4;
/** How far the next bend is sought, and the width of a broad facet, in diagonals. */
const SIGHT = 0.25;
const BROAD = 0.05;
/** A crease is followed while it keeps this share of the angle that it needs, and does not turn by a kink. */
const FADED = 0.25;
const KINK = 35 * DEGREE;
/** The least length of connected creases, for each kink or loose end that they have, in diagonals. */
const LENGTH_PER_FLAW = 0.03;
/** The most that the other edges at their vertices may bend, as a share of what they do. */
const CLUTTER = 0.4;

class SharpEdges {
  /** The angle by which the surface bends at each half-edge: positive at a ridge, and 0 on the boundary. */
  readonly bends: Float32Array;
  /** The sharp half-edges that leave each vertex that has any. */
  readonly leaving = new Map<number, number[]>();

  constructor(readonly patch: Patch, readonly angle: number, readonly diagonal: number) {
    this.bends = bendsOf(patch, patch.twins, new Uint8Array(patch.vertexCount).fill(1));
  }

  #wayOf(h: number): Vec3 {
    const { positions, corners } = this.patch;
    return unit(subtract(vectorAt(positions, corners[next(h)]), vectorAt(positions, corners[h])));
  }

  add(h: number): void {
    const { corners, twins } = this.patch;
    for (const half of [h, twins[h]]) appendTo(this.leaving, corners[half], half);
  }

  /** Going straight away from a half-edge over its face: the next comparable bend within `sight`, seen from beyond. */
  #nextBend(h: number, sight: number): { beyond: number; width: number } | undefined {
    const { patch, bends } = this;
    const start = pointOnEdge(h, 0.47);
    for (const { face, to } of walkFrom(patch, h, start.weights, Math.PI / 2, sight)) {
      const edge = edgeOf({ face, weights: to });
      if (edge < 0 || bends[edge] / bends[h] < COMPARABLE) continue;
      const width = distance(positionOf(patch, { face, weights: to }), positionOf(patch, start));
      return { beyond: patch.twins[edge], width };
    }
    return undefined;
  }

  /** Whether an edge is one of three or more like bends in a row, as on a cylinder. A chamfer has only two. */
  isFacet(h: number): boolean {
    const { patch, diagonal } = this;
    // Most bends have another within a few faces, so the walks start short.
    for (let sight = Math.min(patch.lengths[h], SIGHT * diagonal / 4); sight < 2 * SIGHT * diagonal; sight *= 3) {
      const halves = [h, patch.twins[h]];
      const [near] = halves.flatMap((half, i) => {
        const found = this.#nextBend(half, sight);
        return found ? [{ ...found, behind: halves[1 - i] }] : [];
      }).sort((a, b) => a.width - b.width);
      if (!near) continue;
      // Few and broad facets are meant to be seen, as on an octagonal prism.
      if (near.width > BROAD * diagonal && Math.abs(this.bends[h]) > 1.33 * this.angle) return false;
      return [near.behind, near.beyond].some((from) => this.#nextBend(from, EVEN * near.width));
    }
    return false;
  }

  /** Follows a crease on from the vertex at its loose end, while it fades. */
  follow(vertex: number): void {
    const { patch, bends, leaving } = this;
    while (leaving.get(vertex)!.length === 1 && !patch.onBoundary(vertex)) {
      const last = patch.twins[leaving.get(vertex)![0]];
      const turnTo = (h: number): number => angleBetween(this.#wayOf(last), this.#wayOf(h));
      const [onward] = patch.fan(vertex)
        .filter((h) => bends[h] * Math.sign(bends[last]) > FADED * this.angle && turnTo(h) < KINK && !this.isFacet(h))
        .sort((g, h) => turnTo(g) - turnTo(h));
      if (onward === undefined) return;
      this.add(onward);
      vertex = patch.corners[next(onward)];
    }
  }

  /** 1 for a loose end or a kink, and a share of that for a junction, which a machined part has too. */
  #flawAt(vertex: number, edges: readonly number[]): number {
    if (edges.length === 1) return +!this.patch.onBoundary(vertex);
    if (edges.length > 2) return 0.3;
    return +(dot(this.#wayOf(edges[0]), this.#wayOf(edges[1])) > -Math.cos(KINK));
  }

  /** Drops each connected set of edges that is too short for its kinks and loose ends, or hardly stands out. */
  dropRough(): void {
    const { patch, leaving } = this;
    const sets = new Partition(patch.vertexCount);
    for (const [vertex, edges] of leaving) for (const h of edges) sets.join(vertex, patch.corners[next(h)]);
    for (const members of Map.groupBy(leaving, ([vertex]) => sets.find(vertex)).values()) {
      const length = members.flatMap(([, edges]) => edges).reduce((sum, h) => sum + patch.lengths[h] / 2, 0);
      const flaws = members.reduce((sum, [vertex, edges]) => sum + this.#flawAt(vertex, edges), 0);
      const bendOf = (edges: number[]): number => edges.reduce((sum, h) => sum + Math.abs(this.bends[h]), 0);
      const isClean = (): boolean =>
        bendOf(members.flatMap(([vertex]) => patch.fan(vertex))) <
          (1 + CLUTTER) * bendOf(members.flatMap(([, own]) => own));
      if (length >= LENGTH_PER_FLAW * this.diagonal * Math.max(flaws, 1) && isClean()) continue;
      for (const [vertex] of members) leaving.delete(vertex);
    }
  }

  /** The edges as chains of half-edges, from one junction or end to the next. A chain is all ridge or all valley. */
  chains(): number[][] {
    const { leaving, bends, patch: { corners, twins } } = this;
    const isPassed = (edges: number[]): boolean => edges.length === 2 && bends[edges[0]] * bends[edges[1]] > 0;
    const left = new Set([...leaving.values()].flat());
    const chains: number[][] = [];
    for (const first of [...leaving.values().filter((edges) => !isPassed(edges)), [...left]].flat()) {
      const chain: number[] = [];
      for (let h = first; left.delete(h);) {
        left.delete(twins[h]);
        chain.push(h);
        const edges = leaving.get(corners[next(h)])!;
        if (isPassed(edges)) h = edges[0] + edges[1] - twins[h];
      }
      if (chain.length > 0) chains.push(chain);
    }
    return chains;
  }
}

/**
 * The creases that bend by at least `angle` somewhere, as chains of half-edges, each with 1 for a ridge and -1 for a
 * valley. From twice the angle on, an edge is sharp even among others like it.
 */
export function sharpChains(patch: Patch, angle: number, diagonal: number): { edges: number[]; sense: number }[] {
  // Rounding must not decide for some edges of a prism and against others.
  const edges = new SharpEdges(patch, 0.999 * angle, diagonal);
  for (let h = 0; h < patch.twins.length; h++) {
    checkInterruptAt(h);
    const bend = Math.abs(edges.bends[h]) / edges.angle;
    if (patch.twins[h] > h && (bend >= 2 || bend >= 1 && !edges.isFacet(h))) edges.add(h);
  }
  for (const vertex of [...edges.leaving.keys()]) edges.follow(vertex);
  edges.dropRough();
  return edges.chains().map((chain) => ({ edges: chain, sense: Math.sign(edges.bends[chain[0]]) }));
}
