// Limits on what a file may ask for, so that a damaged one fails before it fills the memory.
import { MAX_TRIANGLES } from "../base/errors.ts";

/** The most bytes in a file, before and after decompression. A binary STL of this size has 160 million triangles. */
export const MAX_BYTES = 8e9;

/** The most vertices: those of the largest mesh as a soup of separate triangles. */
export const MAX_VERTICES = 3 * MAX_TRIANGLES;

/** What is wrong with a mesh of this size, if anything. */
export function sizeProblem(vertices: number, triangles: number): string | undefined {
  const excess = (count: number, what: string, limit: number): string =>
    `the file asks for ${count} ${what}, and the limit is ${limit}. Simplify the mesh, or check that the file is whole.`;
  if (vertices > MAX_VERTICES) return excess(vertices, "vertices", MAX_VERTICES);
  if (triangles > MAX_TRIANGLES) return excess(triangles, "triangles", MAX_TRIANGLES);
}
