// A surface that no splits and flips could make of a mesh, with the part of that mesh that each of its own takes after.
import type { MeshData } from "../mesh/data.ts";

export interface Remade extends MeshData {
  /** Where each vertex would lie without any displacement. */
  rest: Float64Array;
  /** For each vertex, the old one whose data it has. */
  sources: Int32Array;
  /** For each corner, the old one whose region and colour it has. */
  cornerSources: Int32Array;
  /** The faces below this number are old ones, and keep their slits. */
  keptFaces: number;
}
