// What a view shows and how, as plain data. The three.js viewer and the software still both draw these.
import type { Vec3 } from "../base/vector.ts";
import type { Snapshot } from "../mesh/data.ts";
import type { FanNormals } from "../mesh/shading.ts";
import type { Direction } from "../pattern/arguments/locator.ts";

/** A perspective camera, in model coordinates. */
export interface Camera {
  position: Vec3;
  target: Vec3;
  up: Vec3;
  /** Vertical field of view in degrees. */
  fov: number;
}

/** Marks drawn over the surface, in model coordinates. Colours are CSS colours. */
export type Overlay =
  | { kind: "points"; points: readonly Vec3[]; color?: string; size?: number }
  | { kind: "lines"; lines: readonly (readonly Vec3[])[]; color?: string; width?: number }
  | { kind: "labels"; labels: readonly { text: string; position: Vec3 }[]; color?: string };

/** A scalar field over a snapshot. */
export interface FieldLayer {
  name: string;
  /** One value per corner, since a field jumps across borders and slits. NaN where it is not defined. */
  values: Float32Array;
}

/** One panel of a view. */
export interface Scene {
  surface: Snapshot;
  field?: FieldLayer;
  overlays: Overlay[];
  title?: string;
}

/** A scene that may bring its shading normals, where it is drawn more than once. */
export type ShadedScene = Scene & { normals?: FanNormals };

/** How a view is drawn. Every option has a default that suits the model. */
export interface ViewStyle {
  /**
   * A camera as the viewer copies it, or a direction to look from in degrees (azimuth 0 is +z, 90 is +x) with the
   * model framed. `zoom` 2 is twice as close, and `target` is the point in the middle.
   */
  camera?: Omit<Camera, "up"> & { up: Direction } | {
    azimuth?: number;
    elevation?: number;
    zoom?: number;
    target?: Vec3;
    up?: Direction;
  };
  /** Width and height of one panel in pixels; 640 × 480 by default, or less for a row of panels. */
  size?: readonly [width: number, height: number];
  /** A CSS colour, or "transparent"; a pale grey by default. */
  background?: string;
  /** The name of a colour map for fields; "viridis" by default. */
  colormap?: string;
  /** The field values at the two ends of the colour map. By default they are the extremes of all panels. */
  range?: readonly [low: number, high: number];
  /** How many isolines to draw over a field; 12 by default, and 0 for none. */
  isolines?: number;
  /** Whether to draw the triangles' edges. */
  wireframe?: boolean;
  /** Whether to draw region borders as lines. By default only those between regions that look alike. */
  borders?: boolean;
  /** Whether to tint the selected regions. */
  highlight?: boolean;
}

/** The background of a view whose style names none: a warm pale grey, against which white glaze still shows. */
export const DEFAULT_BACKGROUND = "#e4e2de";

/** How many isolines cross a field when the style does not say. */
export const DEFAULT_ISOLINES = 12;
