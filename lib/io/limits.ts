// Limits on what a file may ask for, so that a damaged one fails before it fills the memory.
import { MAX_TRIANGLES } from "../base/errors.ts";

/** The most bytes in a file, before and after decompression. A binary STL of this size has 160 million triangles. */
export const MAX_BYTES = 8e9;

/** The most vertices: those of the largest mesh as a soup of separate triangles. */
const MAX_VERTICES = 3 * MAX_TRIANGLES;

/** The most places of parts in a scene. A part counts once under each of its parents. */
export const MAX_PLACEMENTS = 2e6;

/** The most names that the parts of a file inherit, added up over the parts. */
export const MAX_MEMBERSHIPS = 1e7;

/** Meshes shrink 3 to 30 times. Data that has grown this much, and is past `HARMLESS` bytes, is padding. */
const MOST_GROWTH = 200;
const HARMLESS = 64e6;

/** What is wrong with data that unpacks to this size, if anything. */
export function growthProblem(size: number, storedSize: number): string | undefined {
  if (size <= Math.min(MAX_BYTES, Math.max(HARMLESS, MOST_GROWTH * storedSize))) return undefined;
  const limit = size > MAX_BYTES ? `${MAX_BYTES / 1e9} GB` : `${MOST_GROWTH} times its size`;
  return `grows past the limit of ${limit}. Unpack it and check it.`;
}

/** What is wrong with a mesh of this size, if anything. */
export function sizeProblem(vertices: number, triangles: number): string | undefined {
  const excess = (count: number, what: string, limit: number): string =>
    `the file asks for ${count} ${what}, and the limit is ${limit}. Simplify the mesh, or check that the file is whole.`;
  if (vertices > MAX_VERTICES) return excess(vertices, "vertices", MAX_VERTICES);
  if (triangles > MAX_TRIANGLES) return excess(triangles, "triangles", MAX_TRIANGLES);
}
