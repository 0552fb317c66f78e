import type { RawMesh } from "../data.ts";
import { DecoSurfError, MAX_TRIANGLES } from "../../base/errors.ts";
import { feedInRuns } from "../../wasm/runs.ts";
import { withPasses } from "../passes/mod.ts";

/** Beyond this, products of four lengths overflow. */
export const MAX_COORDINATE = 1e60;

/** Whether a number can be a coordinate. */
export function isCoordinate(value: number): boolean {
  return Math.abs(value) <= MAX_COORDINATE;
}

/** The index in `positions` of the first number that is no coordinate, or -1. Vertices in no triangle do not count. */
export function firstUnsound(positions: Float64Array, corners: Int32Array): number {
  let used: Uint8Array | undefined;
  for (let i = 0; i < positions.length; i++) {
    if (isCoordinate(positions[i])) continue;
    if (!used) {
      used = new Uint8Array(positions.length / 3);
      for (let h = 0; h < corners.length; h++) used[corners[h]] = 1;
    }
    if (used[Math.floor(i / 3)]) return i;
  }
  return -1;
}

/** Throws unless the arrays describe triangles over finite points. */
export function checkArrays({ positions, corners, groups, attributes = {} }: RawMesh): void {
  const vertexCount = positions.length / 3;
  const faceCount = corners.length / 3;
  const fail = (problem: string): never => {
    throw new DecoSurfError(problem);
  };
  if (vertexCount % 1) fail(`The positions hold ${positions.length} numbers. Give x, y and z for each vertex.`);
  if (faceCount % 1) fail(`The triangles hold ${corners.length} indices. Give three for each triangle.`);
  if (!faceCount) fail(`The mesh has ${vertexCount} vertices and no triangles. Give a surface, not only points.`);
  if (faceCount > MAX_TRIANGLES) {
    fail(`The mesh has ${faceCount} triangles, and the limit is ${MAX_TRIANGLES}. Simplify it first.`);
  }
  withPasses(0, (scratch) => {
    feedInRuns(scratch, corners, 1, (run, from, to) => {
      const stray = scratch.kernel.firstStrayCorner(run, to - from, vertexCount);
      if (stray >= 0) throw indexError(from + stray, corners[from + stray], vertexCount);
    });
  });
  const unsound = firstUnsound(positions, corners);
  if (unsound >= 0) {
    const vertex = `Vertex ${Math.floor(unsound / 3)}`;
    fail(`${vertex} has ${"xyz"[unsound % 3]} = ${positions[unsound]}. Give finite coordinates, under 1e60.`);
  }
  if (groups?.within?.some((outer, group) => outer.some((other) => !(other < group && other in groups.names)))) {
    fail("A group lies within one that does not come before it. List outer groups first.");
  }
  if (groups && groups.ofFace.length !== faceCount) {
    fail(`The groups cover ${groups.ofFace.length} triangles of ${faceCount}. Give one index for each triangle.`);
  }
  for (const [name, { length }] of Object.entries(attributes)) {
    if (length === vertexCount) continue;
    fail(`Attribute "${name}" has ${length} values for ${vertexCount} vertices. Give one for each vertex.`);
  }
}

/** The error for a corner that names no vertex. */
export function indexError(corner: number, index: unknown, vertexCount: number): DecoSurfError {
  return new DecoSurfError(
    `Triangle ${Math.floor(corner / 3)} names vertex ${index}, which is out of range. ` +
      `Use whole numbers from 0 to ${vertexCount - 1}.`,
  );
}
