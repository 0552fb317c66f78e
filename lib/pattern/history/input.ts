// What ties a mesh to the file that it came from: the file's vertex numbers, named parts and per-vertex data.
import { appendTo } from "../../base/maps.ts";
import type { CleanMesh } from "../../mesh/data.ts";
import { piecesByName } from "../../mesh/groups.ts";

/** How a user would load the same mesh again. */
export type Source = { file: string } | { shape: string; options?: object };

/** What is known about a family's input besides its triangles. */
export interface InputInfo {
  /** The mesh's vertex for each vertex of the input, or -1. Vertices keep their numbers through all edits. */
  vertexOfInput: Int32Array;
  /** The further vertices of those input vertices that repair had to separate. */
  copies: ReadonlyMap<number, readonly number[]>;
  /** The components that each named part of the input lies in. */
  groups: ReadonlyMap<string, readonly number[]>;
  /** The file's data for each of the mesh's first vertices. */
  attributes: ReadonlyMap<string, Float32Array>;
  repairs: readonly string[];
  source?: Source;
  /** Present if the file's format says that +y is up. */
  upright?: true;
}

/** What is known of an input whose vertices got the new numbers `vertices`, and whose faces lie in these components. */
export function inputInfoOf(input: CleanMesh, vertices: Int32Array, componentOf: (face: number) => number): InputInfo {
  const copies = new Map<number, number[]>();
  for (let i = 0; input.copies && i < input.copies.length; i += 2) {
    appendTo(copies, input.copies[i], vertices[input.copies[i + 1]]);
  }
  const groups = input.groups ? piecesByName(input.groups, componentOf) : new Map<string, number[]>();
  const attributes = new Map(
    Object.entries(input.attributes ?? {}).map(([name, values]) => {
      const ordered = new Float32Array(values.length);
      for (let v = 0; v < values.length; v++) ordered[vertices[v]] = values[v];
      return [name, ordered];
    }),
  );
  const vertexOfInput = input.vertexOfInput?.map((vertex) => vertex < 0 ? -1 : vertices[vertex]) ?? vertices;
  return { vertexOfInput, copies, groups, attributes, repairs: input.repairs ?? [], upright: input.upright };
}

/** Values in the file's vertex order, for the mesh's first `count` vertices. Of welded vertices the first counts. */
export function inMeshOrder(
  { vertexOfInput, copies }: InputInfo,
  values: ArrayLike<number>,
  count: number,
): Float32Array {
  const ordered = new Float32Array(count);
  for (let v = vertexOfInput.length - 1; v >= 0; v--) if (vertexOfInput[v] >= 0) ordered[vertexOfInput[v]] = values[v];
  for (const [v, others] of copies) for (const other of others) ordered[other] = values[v];
  return ordered;
}
