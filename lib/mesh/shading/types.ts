// What shading normals are found from, and how they are given.
import type { Snapshot } from "../data.ts";

/** What normals depend on. */
export type Shaded = Pick<Snapshot, "positions" | "corners" | "twins" | "labels">;

/** One normal for each fan: the faces round a vertex between two creases. Nearly all vertices have one fan. */
export interface FanNormals {
  /** The fan of each corner. */
  fanOf: Int32Array;
  /** x, y and z of each fan's unit normal. */
  normals: Float32Array;
  /** The unit normal of each face and a measure of its area, four numbers a face. */
  planes: Float32Array;
}
