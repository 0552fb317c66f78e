// What one panel shows, in page coordinates. A page gets these from `unpack.ts`; any other source will do as well.
import type { Vec3 } from "../lib/base/vector.ts";
import type { Material } from "../lib/mesh/data.ts";
import type { Drawable } from "../lib/render/page/drawable.ts";
import type { Ink } from "../lib/render/still/color.ts";

/** A leaf region. */
export interface Region {
  id: number;
  tag: string;
  material: Material;
  selected: boolean;
}

/** Marks over the surface. Points have three numbers each, and segments six. */
export type Marks =
  | { kind: "points"; points: Float32Array; color: Ink; size?: number }
  | { kind: "lines"; segments: Float32Array; color: Ink; width?: number }
  | { kind: "labels"; labels: readonly { text: string; position: Vec3 }[]; color: Ink; dark: boolean };

export interface Model {
  title?: string;
  /** Its labels are indices into `regions`. */
  mesh: Drawable;
  regions: Region[];
  marks: Marks[];
  /** More than the mesh has, if it was simplified. */
  fullTriangles: number;
}
