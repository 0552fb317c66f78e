// Smooth paints: a material at each point of a region. They are plain data, computed anew in each selected region.
import type { Signature } from "../arguments/signature.ts";
import type { Resolved } from "../arguments/varying.ts";
import type { Patch } from "../../mesh/patch.ts";
import type { Channels } from "../regions/smooth_paint.ts";
import type { Workspace } from "../step/workspace.ts";
import type * as kinds from "./list.ts";

/** Colour that changes within a region, from `gradient`, `diffusion` or `picture`. */
export type SmoothPaint = typeof kinds[keyof typeof kinds]["example"];

/** A smooth paint on one region. The patch has the region's faces, and is opened wherever the colour jumps. */
export interface Painting {
  patch: Patch;
  channels: Channels;
}

/** All that the engine knows of one kind of smooth paint. Its seeds and fields are told by its rules. */
export interface PaintKind<P extends { kind: string }> extends Signature<Exclude<keyof P, "kind"> & string> {
  readonly name: P["kind"];
  /** One that works on any region with a boundary. The tests try it. */
  readonly example: P;
  /** Refuses what the rules alone cannot. Parts may still vary by region. */
  check(paint: P): void;
  /** Refines the region as far as the paint needs, and computes it. There is none where no seed is. */
  spread(work: Workspace, paint: Resolved<P>): Painting | undefined;
}
