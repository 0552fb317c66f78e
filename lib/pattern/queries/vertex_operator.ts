// The Laplacian of a selection, with one unknown for each vertex of the mesh.
//
// A vertex on a slit, or between selected regions, has several wedges, and an array has one place for it. Joining them
// would let values leak across. So one wedge owns the place, and each other one follows its own neighbours: it is their
// weighted mean, as it nearly is on an insulated boundary. The energy of such functions is again a symmetric matrix.
import { checkInterrupt } from "../../base/interrupt.ts";
import { IntList } from "../../base/lists.ts";
import { type LaplaceOperator, laplacianOf } from "../../geodesic/laplace/laplacian.ts";
import { type AddEntry, assemble, balanced, type SparseMatrix } from "../../linalg/sparse.ts";
import type { Patch } from "../../mesh/patch.ts";
import { enter, type Version } from "../history/version.ts";
import { publicNumberOf } from "../regions/numbering.ts";
import { queryEach } from "./query.ts";

export interface VertexOperator extends LaplaceOperator {
  /** The public number of each row's vertex. */
  vertices: Int32Array;
  /** How many vertices the whole mesh has. */
  vertexCount: number;
}

/** A value as a weighted sum of rows. */
type Blend = [row: number, weight: number][];

/** One region: its operator on wedges, the row of each wedge that owns one or else -1, and what the others follow. */
interface Part extends LaplaceOperator {
  rows: Int32Array;
  blends: Map<number, Blend>;
}

/** The wedges on a patch's boundary, loop by loop. A loop starts off a slit or at its tip, so one side comes first. */
function boundaryWedges(patch: Patch): number[] {
  const wedgeCounts = new Map<number, number>();
  const vertexAt = (h: number): number => patch.meshVertex(patch.corners[h]);
  for (const h of patch.border) wedgeCounts.set(vertexAt(h), (wedgeCounts.get(vertexAt(h)) ?? 0) + 1);
  const walked = new Set<number>();
  for (const start of [...patch.border.filter((h) => wedgeCounts.get(vertexAt(h)) === 1), ...patch.border]) {
    for (let h = start; !walked.has(h); h = patch.nextOnBoundary(h)) walked.add(h);
  }
  return [...walked].map((h) => patch.corners[h]);
}

/** What each wedge without a row follows: its neighbours that have one, or else whatever a neighbour follows. */
function blendsOf({ starts, neighbours, entries }: SparseMatrix, rows: Int32Array): Map<number, Blend> {
  const blends = new Map<number, Blend>();
  for (let wedge = 0; wedge < rows.length; wedge++) {
    if (rows[wedge] >= 0) continue;
    const blend: Blend = [];
    for (let i = starts[wedge]; i < starts[wedge + 1]; i++) {
      if (rows[neighbours[i]] >= 0) blend.push([rows[neighbours[i]], Math.max(-entries[i], 1e-12)]);
    }
    const total = blend.reduce((sum, [, weight]) => sum + weight, 0);
    if (total > 0) blends.set(wedge, blend.map(([row, weight]) => [row, weight / total]));
  }
  for (const [wedge, blend] of blends) {
    for (const other of neighbours.subarray(starts[wedge], starts[wedge + 1])) {
      if (rows[other] < 0 && !blends.has(other)) blends.set(other, blend);
    }
  }
  return blends;
}

/** A region that owns no vertex at all follows nothing, and is left out. */
const blendAt = ({ rows, blends }: Part, wedge: number): Blend =>
  rows[wedge] >= 0 ? [[rows[wedge], 1]] : blends.get(wedge) ?? [];

/** Adds what lies off the diagonal in the energy of each edge, which is its weight times the square of a difference. */
function addEnergy(part: Part, add: AddEntry): void {
  const { matrix: { starts, neighbours, entries }, rows } = part;
  for (let a = 0; a < rows.length; a++) {
    for (let i = starts[a]; i < starts[a + 1]; i++) {
      const b = neighbours[i];
      if (b < a) continue;
      if (rows[a] >= 0 && rows[b] >= 0) {
        add(rows[a], rows[b], entries[i]);
        continue;
      }
      const difference = new Map<number, number>();
      for (const [row, weight] of blendAt(part, a)) difference.set(row, (difference.get(row) ?? 0) + weight);
      for (const [row, weight] of blendAt(part, b)) difference.set(row, (difference.get(row) ?? 0) - weight);
      for (const [row, weight] of difference) {
        for (const [other, otherWeight] of difference) {
          if (other > row) add(row, other, -entries[i] * weight * otherWeight);
        }
      }
    }
  }
}

export function vertexOperatorOf(caller: string, version: Version): VertexOperator {
  const { family } = version;
  const vertices = new IntList();
  const owned = new Set<number>();
  const asked = { caller, args: {}, check: (): void => {}, mayRefine: false };
  // Small regions choose their vertices first, as they have few others to follow.
  const sizes = new Map(version.selection.map(enter(version).regionOf).map(({ id, triangles }) => [id, triangles]));
  const selection = version.selection.toSorted((a, b) => sizes.get(a)! - sizes.get(b)!);
  const parts = queryEach({ ...version, selection }, asked, ({ patch }): Part => {
    checkInterrupt();
    const rows = new Int32Array(patch.vertexCount);
    for (const wedge of boundaryWedges(patch)) {
      if (owned.has(patch.meshVertex(wedge))) rows[wedge] = -1;
      owned.add(patch.meshVertex(wedge));
    }
    for (let wedge = 0; wedge < rows.length; wedge++) {
      if (rows[wedge] < 0) continue;
      rows[wedge] = vertices.length;
      vertices.push(publicNumberOf(family, patch.meshVertex(wedge)));
    }
    const operator = laplacianOf(patch);
    return { ...operator, rows, blends: blendsOf(operator.matrix, rows) };
  });

  const areas = new Float64Array(vertices.length);
  for (const part of parts) {
    part.areas.forEach((area, wedge) => {
      for (const [row, weight] of blendAt(part, wedge)) areas[row] += weight * area;
    });
  }
  const matrix = balanced(assemble(areas.length, (add) => parts.forEach((part) => addEnergy(part, add))));
  family.checkout(version.state);
  return { matrix, areas, vertices: vertices.view(), vertexCount: family.mesh.vertexCount };
}

/** Values for the operator's rows, as an array for all vertices. Those outside the selection have 0. */
export function atAllVertices({ vertices, vertexCount }: VertexOperator, values: Float64Array): Float64Array {
  const all = new Float64Array(vertexCount);
  for (let row = 0; row < vertices.length; row++) all[vertices[row]] = values[row];
  return all;
}
