// Welding. Both passes record their work in `welded`, a union-find forest over the input's vertices.
import { checkInterrupt } from "../../base/interrupt.ts";
import { type MeshData, next } from "../data.ts";
import { unite } from "./faces.ts";
import { PointSet } from "./points.ts";
import { boxOf, squaredDistance } from "./vectors.ts";

/** The widest gap that counts as rounding: as a share of the diagonal, and of the open edges beside it. */
const GAP_OF_DIAGONAL = 1e-6, GAP_OF_EDGE = 1e-3;
/** A bound on comparisons in one grid cell, which keeps the work linear where open vertices crowd. */
const MOST_IN_CELL = 32;

/** Welds the used vertices that have equal positions, and counts those that went. */
export function weldEqual({ positions, corners }: MeshData, welded: Int32Array): number {
  checkInterrupt();
  const used = new Uint8Array(welded.length);
  const first = new Int32Array(welded.length);
  for (let h = 0; h < corners.length; h++) used[corners[h]] = 1;
  const points = new PointSet(Math.min(welded.length, corners.length / 4));
  let count = 0;
  for (let v = 0; v < welded.length; v++) {
    if (!used[v]) continue;
    const known = points.size;
    const point = points.add(positions[3 * v], positions[3 * v + 1], positions[3 * v + 2]);
    if (point === known) first[point] = v;
    else {
      welded[v] = first[point];
      count++;
    }
  }
  return count;
}

/**
 * Welds vertices on open edges that differ only by rounding, as at the seam of a surface of revolution, where sin 2π is
 * not quite sin 0. Counts those that went.
 */
export function weldNear({ positions, corners }: MeshData, rings: Int32Array, welded: Int32Array): number {
  checkInterrupt();
  // The square of the longest open edge at each vertex.
  const reach = new Float64Array(welded.length);
  const open: number[] = [];
  for (let h = 0; h < corners.length; h++) {
    if (rings[h] !== h) continue;
    const a = corners[h];
    const b = corners[next(h)];
    const squared = squaredDistance(positions, a, b);
    reach[a] = Math.max(reach[a], squared);
    reach[b] = Math.max(reach[b], squared);
  }
  for (let v = 0; v < reach.length; v++) if (reach[v]) open.push(v);
  if (!open.length) return 0;

  const { centre, diagonal } = boxOf(positions, corners);
  const gap = GAP_OF_DIAGONAL * diagonal;
  // Cells are much wider than the gap, so that most vertices look in one only.
  const cellOf = (v: number, k: number, shift: number): number =>
    Math.round((positions[3 * v + k] - centre[k] + shift) / (16 * gap));
  const cells = new PointSet(open.length);
  const latest = new Int32Array(open.length).fill(-1);
  const earlier = new Int32Array(welded.length);

  const partnerOf = (v: number): number => {
    for (let x = cellOf(v, 0, -gap); x <= cellOf(v, 0, gap); x++) {
      for (let y = cellOf(v, 1, -gap); y <= cellOf(v, 1, gap); y++) {
        for (let z = cellOf(v, 2, -gap); z <= cellOf(v, 2, gap); z++) {
          const cell = cells.find(x, y, z);
          for (let w = cell < 0 ? -1 : latest[cell], n = 0; w >= 0 && n < MOST_IN_CELL; w = earlier[w], n++) {
            const limit = Math.min(gap ** 2, GAP_OF_EDGE ** 2 * Math.min(reach[v], reach[w]));
            if (squaredDistance(positions, v, w) <= limit) return w;
          }
        }
      }
    }
    return -1;
  };

  let count = 0;
  for (const v of open) {
    const partner = partnerOf(v);
    if (partner >= 0) count += Number(unite(welded, v, partner));
    else {
      const cell = cells.add(cellOf(v, 0, 0), cellOf(v, 1, 0), cellOf(v, 2, 0));
      earlier[v] = latest[cell];
      latest[cell] = v;
    }
  }
  return count;
}
