// Numbering vertices and faces along a Morton curve puts neighbours on the surface close in memory, which is most of
// a solver's speed on a large mesh.
import { type Vec3, vectorsAt } from "../base/vector.ts";
import { inRuns, RUN } from "../wasm/runs.ts";
import type { MeshData } from "./data.ts";
import { withPasses } from "./passes/mod.ts";

/** The old number of each vertex in Morton order. */
export function vertexOrder(positions: Float64Array): Int32Array {
  const count = positions.length / 3;
  return withPasses(36 * count, (scratch) => {
    return scratch.ints(scratch.kernel.pointOrder(scratch.put(positions), count), count).slice();
  });
}

/** Some faces in the Morton order of their first corners. Edits leave their numbers in no such order. */
export function inMortonOrder({ positions, corners }: MeshData, faces: Int32Array): Int32Array {
  const firsts = new Int32Array(faces.length);
  for (let i = 0; i < faces.length; i++) firsts[i] = corners[3 * faces[i]];
  const order = vertexOrder(vectorsAt(positions, firsts));
  for (let i = 0; i < faces.length; i++) order[i] = faces[order[i]];
  return order;
}

/** Arrays that receive the new numbers of a mesh's vertices and faces. */
export interface NewNumbers {
  vertices?: Int32Array;
  faces?: Int32Array;
}

/** Copies a mesh in Morton order, with its positions measured from an origin. A face goes with the first of its vertices. */
export function copyInMortonOrder(from: MeshData, [x, y, z]: Vec3, into: MeshData, numbers: NewNumbers): void {
  const vertexCount = from.positions.length / 3;
  const faceCount = from.corners.length / 3;
  withPasses(8 * vertexCount + Math.max(32 * vertexCount, 20 * faceCount), (scratch) => {
    const { kernel } = scratch;
    const run = scratch.allot(24 * RUN);
    const newVertices = scratch.allot(4 * vertexCount);
    scratch.briefly(() => {
      const positions = scratch.put(from.positions);
      const order = kernel.pointOrder(positions, vertexCount);
      kernel.invert(order, vertexCount, newVertices);
      inRuns(vertexCount, (first, end) => {
        kernel.gatherPoints(positions, order, first, end, run);
        kernel.translate(run, 3 * (end - first), -x, -y, -z);
        into.positions.set(scratch.doubles(run, 3 * (end - first)), 3 * first);
      });
    });
    numbers.vertices?.set(scratch.ints(newVertices, vertexCount));

    const corners = scratch.put(from.corners);
    inRuns(
      faceCount,
      (first, end) => kernel.renumber(corners + 12 * first, 3 * (end - first), newVertices, vertexCount),
    );
    const order = kernel.faceOrder(corners, faceCount, vertexCount);
    inRuns(faceCount, (first, end) => {
      kernel.gatherFaces(corners, order, first, end, run);
      into.corners.set(scratch.ints(run, 3 * (end - first)), 3 * first);
    });
    if (!numbers.faces) return;
    kernel.invert(order, faceCount, corners);
    numbers.faces.set(scratch.ints(corners, faceCount));
  });
}
