// Refinement for relief that is long and narrow. Its height changes across it and hardly along it, so triangles of an
// even size would be nearly all wasted. Edges are split instead where they cross the ridge or one of a few depths, which
// leaves rows of slim triangles that follow the boundary:
//
//   boundary  +-------+-------+
//             +-------+-------+   a level
//   ridge     +-------+-------+
//             +-------+-------+
//   boundary  +-------+-------+
import { clamp, cross, dot, mix, rangeOf, span, subtract, unit, type Vec3, vectorAt } from "../../base/vector.ts";
import { smoothField } from "../../geodesic/smoothing.ts";
import { next, previous } from "../../mesh/data.ts";
import { canFlip } from "../../mesh/delaunay.ts";
import { flipEdge, splitEdge } from "../../mesh/edit.ts";
import { checkSize, type Mesh } from "../../mesh/mesh.ts";
import { vertexNormals } from "../../mesh/normals.ts";
import type { Patch } from "../../mesh/patch.ts";
import type { Workspace } from "../step/workspace.ts";

/** A ridge is followed where it is deeper than its edge's ends suggest by this share of the relief's width. */
const LEAST_RIDGE = 0.03;
/** A vertex stands for a level that is within this share of the width. */
const SNAP = 0.015;
/** The most that a section through the relief should turn at one level, in radians. */
const TURN = 0.45;
const MOST_ROWS = 5;

/** For each vertex: its distance from the boundary, its nearest half-edge there, and if it is on it, its own two. */
interface Feet {
  depths: Float64Array;
  nearest: Int32Array;
  leaving: Int32Array;
  arriving: Int32Array;
}

/** The distance from a vertex to a half-edge. */
function gapTo({ positions, corners }: Patch, vertex: number, h: number): number {
  const toStart = span(positions, vertex, corners[h]);
  const toEnd = span(positions, vertex, corners[next(h)]);
  const length = span(positions, corners[h], corners[next(h)]);
  const along = (toStart ** 2 - toEnd ** 2 + length ** 2) / (2 * length);
  return along > 0 && along < length ? Math.sqrt(Math.max(toStart ** 2 - along ** 2, 0)) : Math.min(toStart, toEnd);
}

/**
 * Each vertex's foot on the boundary. Vertices pass their nearest boundary edge on to their neighbours, which walk from
 * there. Over so short a way a straight line is as good as a geodesic, and unlike a solver it is exact on slivers too.
 */
function feetOf(patch: Patch): Feet {
  const { corners, vertexCount } = patch;
  const nearest = new Int32Array(vertexCount).fill(-1);
  const depths = new Float64Array(vertexCount).fill(Infinity);
  const leaving = new Int32Array(vertexCount);
  const arriving = new Int32Array(vertexCount);
  for (const h of patch.border) {
    leaving[corners[h]] = h;
    arriving[corners[next(h)]] = h;
    nearest[corners[h]] = h;
    depths[corners[h]] = 0;
  }
  const offer = (vertex: number, edge: number): boolean => {
    let gap = gapTo(patch, vertex, edge);
    for (const ahead of [true, false]) {
      for (;;) {
        const other = ahead ? leaving[corners[next(edge)]] : arriving[corners[edge]];
        const otherGap = gapTo(patch, vertex, other);
        if (!(otherGap < gap)) break;
        edge = other;
        gap = otherGap;
      }
    }
    if (!(gap < depths[vertex])) return false;
    depths[vertex] = gap;
    nearest[vertex] = edge;
    return true;
  };
  const neighbours = Array.from({ length: vertexCount }, (): number[] => []);
  for (let h = 0; h < corners.length; h++) neighbours[corners[h]].push(corners[next(h)]);
  const pending = Array.from(patch.border, (h) => corners[h]);
  for (const vertex of pending) {
    for (const neighbour of neighbours[vertex]) {
      const open = depths[neighbour] > 0 && nearest[neighbour] !== nearest[vertex];
      if (open && offer(neighbour, nearest[vertex])) pending.push(neighbour);
    }
  }
  return { depths: depths.map((depth) => depth < Infinity ? depth : 0), nearest, leaving, arriving };
}

/** The direction away from the boundary at each vertex. A short edge may point anywhere, so a `stretch` of them counts. */
function inwardOf(patch: Patch, { nearest, leaving, arriving }: Feet, stretch: number): Vec3[] {
  const { corners, positions } = patch;
  const normals = vertexNormals(patch);
  return Array.from(nearest, (edge, vertex): Vec3 => {
    if (edge < 0) return [0, 0, 0];
    let from = corners[edge];
    let to = corners[next(edge)];
    for (let steps = 0; steps < 8 && span(positions, from, to) < stretch; steps++) {
      from = corners[arriving[from]];
      to = corners[next(leaving[to])];
    }
    return unit(cross(vectorAt(normals, vertex), subtract(vectorAt(positions, to), vectorAt(positions, from))));
  });
}

/** An edge between two vertices of the mesh, and the ascending shares of its length at which to split it. */
type Split = [from: number, to: number, shares: number[]];

/** Returns the new vertices of each edge. */
function splitAll(mesh: Mesh, splits: readonly Split[]): number[][] {
  checkSize(splits.reduce((faces, [, , shares]) => faces + 2 * shares.length, mesh.faceCount));
  return splits.map(([from, to, shares]) => {
    const h = mesh.halfEdge(from, to);
    const vertices: number[] = [];
    for (let i = shares.length - 1; i >= 0; i--) vertices[i] = splitEdge(mesh, h, shares[i] / (shares[i + 1] ?? 1));
    return vertices;
  });
}

/** Where edges cross the ridge between two stretches of boundary, as far as `width` from them, and the greatest depth. */
export function ridgesOf({ plain, mesh }: Workspace, width: number): { crossings: Split[]; deepest: number } {
  const { corners, twins, lengths, positions } = plain;
  const feet = feetOf(plain);
  const crossings: Split[] = [];
  const inward = inwardOf(plain, feet, 0.3 * width);
  let deepest = rangeOf(feet.depths)[1];
  for (let h = 0; h < corners.length; h++) {
    if (twins[h] < h) continue;
    const from = feet.depths[corners[h]];
    const to = feet.depths[corners[next(h)]];
    const length = lengths[h];
    const direction = unit(subtract(vectorAt(positions, corners[next(h)]), vectorAt(positions, corners[h])));
    const rise = dot(inward[corners[h]], direction);
    const fall = dot(inward[corners[next(h)]], direction);
    if (Math.min(from, to) > width || !(rise > fall)) continue;
    // The ridge is where the depth that rises from one end meets that from the other.
    const share = (to - fall * length - from) / (rise - fall) / length;
    const excess = share * (rise * length - (to - from));
    const roomy = Math.min(share, 1 - share) * length > 8 * mesh.resolution;
    if (!roomy || !(excess > LEAST_RIDGE * width)) continue;
    crossings.push([plain.meshVertex(corners[h]), plain.meshVertex(corners[next(h)]), [share]]);
    deepest = Math.max(deepest, from + share * rise * length);
  }
  return { crossings, deepest };
}

/** The depths, from 0 to `width`, that divide a section through the relief into parts of like turn and length. */
function levelsFor(heightAt: (depth: number) => number, width: number): number[] {
  const samples = 64;
  const step = width / samples;
  const slopeAt = (i: number): number => Math.atan((heightAt((i + 1) * step) - heightAt(i * step)) / step);
  const turns = [0];
  for (let i = 1; i <= samples; i++) turns.push(turns[i - 1] + Math.abs(slopeAt(i) - slopeAt(i - 1)) + 1 / samples);
  const rows = clamp(Math.round((turns[samples] - 1) / TURN), 3, MOST_ROWS);
  const inner = Array.from({ length: rows - 1 }, (_, row) => {
    return step * turns.findIndex((turn) => turn >= turns[samples] * (row + 1) / rows);
  });
  return [...new Set([0, ...inner, width])];
}

/** The depth at each vertex of the mesh in the region. */
type Depths = ReadonlyMap<number, number>;

/**
 * Flips the diagonals that splits have left within the old faces, until they run as nearly along the levels as they can.
 * `chains` have the vertices of each edge that was split, in order.
 */
function alignDiagonals(mesh: Mesh, chains: readonly number[][], depths: Depths): void {
  const { corners, links } = mesh;
  const along = new Map<number, number[]>();
  for (const chain of chains) {
    for (let i = 1; i < chain.length - 1; i++) along.set(chain[i], [chain[i - 1], chain[i + 1]]);
  }
  const isDiagonal = (a: number, b: number): boolean =>
    (along.has(a) || along.has(b)) && !along.get(a)?.includes(b) && !along.get(b)?.includes(a);
  const climb = (a: number, b: number): number => Math.abs(depths.get(a)! - depths.get(b)!);
  const pending = [...along.keys()].flatMap((vertex) => mesh.fan(vertex));
  while (pending.length > 0) {
    const h = pending.pop()!;
    const g = links[h];
    if (g < 0 || !isDiagonal(corners[h], corners[g])) continue;
    const left = corners[previous(h)];
    const right = corners[previous(g)];
    const flatter = climb(left, right) < climb(corners[h], corners[g]) - mesh.resolution;
    if (!flatter || !canFlip(mesh, h, g) || mesh.edge(left, right) >= 0) continue;
    flipEdge(mesh, h);
    pending.push(h, previous(h), g, previous(g));
  }
}

/** The edges that cross some levels, further than `snap` from their ends' depths. */
function crossingsOf({ plain }: Workspace, depths: Depths, levels: readonly number[], snap: number): Split[] {
  const { corners, twins } = plain;
  const depth = new Float64Array(plain.vertexCount).map((_, vertex) => depths.get(plain.meshVertex(vertex))!);
  const splits: Split[] = [];
  for (let h = 0; h < corners.length; h++) {
    const low = depth[corners[h]];
    const high = depth[corners[next(h)]];
    if (twins[h] < 0 || !(high > low)) continue;
    const crossed = levels.filter((level) => level > low + snap && level < high - snap);
    const shares = crossed.map((level) => (level - low) / (high - low));
    if (shares.length > 0) splits.push([plain.meshVertex(corners[h]), plain.meshVertex(corners[next(h)]), shares]);
  }
  return splits;
}

/**
 * Splits edges into rows for a relief that is `heightAt` each depth up to `width`. Returns the height and the normal at
 * each vertex of the new patch. Normals are linear along the old edges, since a sliver would fold under any more.
 */
export function terraces(
  work: Workspace,
  ridges: readonly Split[],
  width: number,
  heightAt: (depth: number) => number,
): { heights: Float64Array; normals: Float64Array } {
  splitAll(work.mesh, ridges);
  work.refresh();
  const { plain, mesh } = work;
  const depth = feetOf(plain).depths;
  const levels = levelsFor(heightAt, width);
  const blurred = vertexNormals(
    plain,
    Math.max(Math.abs(heightAt(width)), 3 * Math.sqrt(plain.area / plain.faceCount)),
  );
  const depths = new Map(Array.from(depth, (value, vertex) => [plain.meshVertex(vertex), value]));
  const normals = new Map(Array.from(depth, (_, vertex) => [plain.meshVertex(vertex), vectorAt(blurred, vertex)]));
  const splitAt = (wanted: readonly number[]): number[][] => {
    const splits = crossingsOf(work, depths, wanted, Math.max(SNAP * width, 2 * mesh.resolution));
    const made = splitAll(mesh, splits);
    splits.forEach(([from, to, shares], i) => {
      shares.forEach((share, k) => {
        depths.set(made[i][k], depths.get(from)! * (1 - share) + depths.get(to)! * share);
        normals.set(made[i][k], unit(mix(normals.get(from)!, normals.get(to)!, share)));
      });
    });
    if (splits.length > 0) work.refresh();
    return splits.map(([from, to], i) => [from, ...made[i], to]);
  };
  // Splits leave diagonals across the rows. Most can be flipped away, and the rest are split in their turn.
  alignDiagonals(mesh, splitAt(levels), depths);
  for (const level of levels.slice(1)) splitAt([level]);

  const refined = work.plain;
  const smoothed = feetOf(refined).depths;
  smoothField(refined, smoothed, 2);
  // Smoothing has lowered the crest.
  const stretch = Math.max(width / rangeOf(smoothed)[1], 1);
  return {
    heights: smoothed.map((depth) => depth > 0 ? heightAt(stretch * depth) : 0),
    normals: Float64Array.from([...smoothed].flatMap((_, vertex) => normals.get(refined.meshVertex(vertex))!)),
  };
}
