// What a page carries: written by `pack.ts` in Deno and read by `viewer/unpack.ts` in the browser.
import type { Vec3 } from "../../base/vector.ts";
import type { Camera } from "../scene.ts";
import type { Slider } from "../slider.ts";
import type { Ink } from "../still/color.ts";
import type { Frame } from "./drawable.ts";

/** The colours of fields, and the bar that explains them. */
export interface Scale {
  name: string;
  range: readonly [low: number, high: number];
  /** 256 sRGB triples. */
  colors: number[];
  isolines: number;
  ticks: { value: number; text: string }[];
}

/** The heights of a panel's title, of the colour bar and of a sweep's slider, in pixels. */
export const TITLE_HEIGHT = 28;
export const BAR_HEIGHT = 46;
export const SLIDER_HEIGHT = 36;

/** What the panels of a view share. */
export interface Look {
  frame: Frame;
  /** In page coordinates. */
  camera: Camera;
  /** The size of one panel for which the camera was framed. */
  size: readonly [width: number, height: number];
  columns: number;
  background: Ink;
  /** Whether the background is dark, so that text on it must be pale. */
  dark: boolean;
  wireframe: boolean;
  borders?: boolean;
  highlight: boolean;
  /** Present when some panel has a field. */
  scale?: Scale;
  /** Present in a sweep. Its cameras are in page coordinates. */
  slider?: Omit<Slider, "cameras"> & { cameras?: readonly Camera[] };
}

/** The JSON in a page. Each panel is base 64 of gzip of: the length of its header, the header as JSON, its streams. */
export interface PageData {
  look: Look;
  panels: string[];
}

/** Where a meshoptimizer stream lies after the header, and how many items it decodes to. */
export interface Stream {
  offset: number;
  length: number;
  count: number;
}

/** The leaf regions, a column for each property, which compresses well. Tags and materials are indices. */
export interface RegionTable {
  /** Each id less the one before it. */
  idSteps: number[];
  tags: number[];
  materials: number[];
  selected: (0 | 1)[];
  tagNames: string[];
  /** Red, green, blue, roughness and metalness, each from 0 to 255. */
  materialValues: number[][];
}

/** Overlays, whose points are streams of three 32-bit multiples of the panel's `step`. */
export type PackedOverlay =
  | { kind: "points"; points: Stream; color: Ink; size?: number }
  | { kind: "lines"; points: Stream; lengths: number[]; color: Ink; width?: number }
  | { kind: "labels"; labels: { text: string; position: Vec3 }[]; color: Ink; dark: boolean };

export interface PanelHeader {
  title?: string;
  /** How many triangles the surface had before it was simplified. */
  fullTriangles: number;
  /** The page length of one unit of a stored coordinate. */
  step: number;
  /** The stored value of 1 in a normal's octahedral coordinates. */
  normalScale: number;
  hasField: boolean;
  vertices: Stream;
  /** With smooth colour: `PAINT_WORDS` for each vertex, whose first bytes are its channels from 0 to 255. */
  paints?: Stream;
  corners: Stream;
  regions: RegionTable;
  overlays: PackedOverlay[];
}

/** The 32-bit words of a stored vertex. The normal is two 16-bit numbers; the region is a row of the table. */
export const WORD = { x: 0, y: 1, z: 2, normal: 3, region: 4, side: 5, value: 6 } as const;
export const VERTEX_WORDS = 7;
export const PAINT_WORDS = 2;

/** The stored field value at the high end of the colour map. The low end is 0. */
export const VALUE_SCALE = 1 << 16;
/** The stored field value where the field is not defined. */
export const NO_VALUE = -(2 ** 31);

/** A unit vector as a point of the unfolded octahedron, in two 16-bit halves from 0 to twice `scale`. */
export function packNormal(x: number, y: number, z: number, scale: number): number {
  const sum = Math.abs(x) + Math.abs(y) + Math.abs(z);
  const u = z >= 0 ? x / sum : (1 - Math.abs(y) / sum) * (x < 0 ? -1 : 1);
  const v = z >= 0 ? y / sum : (1 - Math.abs(x) / sum) * (y < 0 ? -1 : 1);
  return Math.round((u + 1) * scale) | Math.round((v + 1) * scale) << 16;
}

/** Writes the unit vector that `packNormal` stored as `word` to `normals`, from index `at`. */
export function unpackNormal(word: number, scale: number, normals: Float32Array, at: number): void {
  const u = (word & 0xffff) / scale - 1, v = (word >>> 16) / scale - 1;
  const z = 1 - Math.abs(u) - Math.abs(v);
  const fold = Math.max(0, -z);
  const x = u < 0 ? u + fold : u - fold;
  const y = v < 0 ? v + fold : v - fold;
  const length = Math.sqrt(x * x + y * y + z * z);
  normals[at] = x / length;
  normals[at + 1] = y / length;
  normals[at + 2] = z / length;
}
