// The one numbering of vertices that users see. The mesh has its own, along a Morton curve, which is quicker.
import { firstNumbers } from "../../base/lists.ts";
import type { Family } from "../history/family.ts";

const inputNumbers = new WeakMap<Family, Int32Array>();

/** The public numbers of the input's vertices: the file's in its order, and then any that repair added. */
export function inputNumbersOf(family: Family): Int32Array {
  if (inputNumbers.has(family)) return inputNumbers.get(family)!;
  const { mesh, vertexOfInput } = family;
  const numbers = new Int32Array(mesh.inputVertices).fill(-1);
  let count = 0;
  for (let i = 0; i < vertexOfInput.length; i++) {
    const vertex = vertexOfInput[i];
    if (vertex >= 0 && numbers[vertex] < 0) numbers[vertex] = count++;
  }
  for (let vertex = 0; vertex < numbers.length; vertex++) if (numbers[vertex] < 0) numbers[vertex] = count++;
  inputNumbers.set(family, numbers);
  return numbers;
}

/** A vertex that a step has made has the same number in both. */
export function publicNumberOf(family: Family, vertex: number): number {
  return inputNumbersOf(family)[vertex] ?? vertex;
}

/** The public number of each vertex of the mesh as it is now. */
export function publicNumbers(family: Family): Int32Array {
  const numbers = firstNumbers(family.mesh.vertexCount);
  numbers.set(inputNumbersOf(family));
  return numbers;
}

/** Values for the mesh's vertices, `width` for each, in the order of the public `numbers` of the first. */
export function inPublicOrder<T extends Float64Array | Float32Array>(numbers: Int32Array, values: T, width = 1): T {
  const ordered = values.slice() as T;
  for (let vertex = 0; vertex < numbers.length; vertex++) {
    for (let k = 0; k < width; k++) ordered[width * numbers[vertex] + k] = values[width * vertex + k];
  }
  return ordered;
}
