// Writes one panel in the format of `format.ts`.
import { gzipSync } from "node:zlib";
import { MeshoptEncoder } from "meshoptimizer/encoder";
import { checkInterrupt } from "../../base/interrupt.ts";
import type { Vec3 } from "../../base/vector.ts";
import { CHANNELS, type RegionInfo, type Snapshot } from "../../mesh/data.ts";
import type { Overlay, Scene } from "../scene.ts";
import { inkOf, isDark } from "../still/color.ts";
import { type Frame, renumber, type SplitSurface, toPage } from "./drawable.ts";
import {
  NO_VALUE,
  type PackedOverlay,
  packNormal,
  PAINT_WORDS,
  type PanelHeader,
  type RegionTable,
  type Stream,
  VALUE_SCALE,
  VERTEX_WORDS,
  WORD,
} from "./format.ts";

await MeshoptEncoder.ready;

/** How finely a panel's numbers are stored. */
export interface Precision {
  /** The page length of one unit of a coordinate. */
  step: number;
  normalScale: number;
}

/** The streams of a panel so far. */
type Body = Uint8Array[];

function append(body: Body, bytes: Uint8Array, count: number): Stream {
  const offset = body.reduce((sum, part) => sum + part.length, 0);
  body.push(bytes);
  return { offset, length: bytes.length, count };
}

function appendWords(body: Body, words: Int32Array, stride: number): Stream {
  const count = words.length / stride;
  const bytes = new Uint8Array(words.buffer);
  return append(body, count ? MeshoptEncoder.encodeVertexBufferLevel(bytes, count, 4 * stride, 2, 1) : bytes, count);
}

/** The nearest 32-bit integer that is not `NO_VALUE`. */
function toWord(value: number): number {
  return Math.round(Math.max(-2e9, Math.min(2e9, value)));
}

/** The index of `key` among those seen so far, in order of first appearance. */
function indexIn(seen: Map<string, number>, key: string): number {
  if (!seen.has(key)) seen.set(key, seen.size);
  return seen.get(key)!;
}

function regionTable(leaves: RegionInfo[]): RegionTable {
  const tags = new Map<string, number>();
  const materials = new Map<string, number>();
  return {
    idSteps: leaves.map(({ id }, row) => id - (row ? leaves[row - 1].id : 0)),
    tags: leaves.map(({ tag }) => indexIn(tags, tag)),
    materials: leaves.map(({ material: { color, roughness, metalness } }) =>
      indexIn(materials, [...color, roughness, metalness].map((value) => Math.round(255 * value)).join())
    ),
    selected: leaves.map(({ selected }) => selected ? 1 : 0),
    tagNames: [...tags.keys()],
    materialValues: [...materials.keys()].map((key) => key.split(",").map(Number)),
  };
}

function vertexWords(mesh: SplitSurface, rowOfId: Int32Array, { step, normalScale }: Precision): Int32Array {
  const { positions, normals, labels, sides, values } = mesh;
  const words = new Int32Array(VERTEX_WORDS * labels.length);
  for (let v = 0, at = 0; v < labels.length; v++, at += VERTEX_WORDS) {
    for (let axis = 0; axis < 3; axis++) words[at + WORD.x + axis] = toWord(positions[3 * v + axis] / step);
    words[at + WORD.normal] = packNormal(normals[3 * v], normals[3 * v + 1], normals[3 * v + 2], normalScale);
    words[at + WORD.region] = rowOfId[labels[v]];
    words[at + WORD.side] = sides[v];
    if (values) words[at + WORD.value] = Number.isNaN(values[v]) ? NO_VALUE : toWord(values[v] * VALUE_SCALE);
  }
  return words;
}

function paintWords(paints: Float32Array): Int32Array {
  const bytes = new Uint8Array(4 * PAINT_WORDS * paints.length / CHANNELS);
  paints.forEach((value, i) =>
    bytes[4 * PAINT_WORDS * Math.floor(i / CHANNELS) + i % CHANNELS] = Math.round(255 * value)
  );
  return new Int32Array(bytes.buffer);
}

function packOverlay(body: Body, overlay: Overlay, frame: Frame, step: number): PackedOverlay {
  checkInterrupt();
  const color = inkOf(overlay.color ?? (overlay.kind === "labels" ? "#1c1c20" : "#e02d24"), "overlay color");
  const stream = (points: readonly Vec3[]): Stream => {
    const words = new Int32Array(3 * points.length);
    points.forEach((point, i) => words.set(toPage(frame, point).map((value) => toWord(value / step)), 3 * i));
    return appendWords(body, words, 3);
  };
  switch (overlay.kind) {
    case "points":
      return { kind: "points", points: stream(overlay.points), color, size: overlay.size };
    case "lines": {
      const lines = overlay.lines.filter((line) => line.length > 1);
      const lengths = lines.map((line) => line.length);
      return { kind: "lines", points: stream(lines.flat()), lengths, color, width: overlay.width };
    }
    case "labels": {
      const snapped = (point: Vec3): Vec3 => {
        const [x, y, z] = toPage(frame, point).map((value) => Number(value.toFixed(6)));
        return [x, y, z];
      };
      const labels = overlay.labels.map(({ text, position }) => ({ text: String(text), position: snapped(position) }));
      return { kind: "labels", labels, color, dark: isDark(color) };
    }
  }
}

/** The same triangles in the order that compresses best. */
function reordered(mesh: SplitSurface): SplitSurface {
  if (!mesh.corners.length) return mesh;
  const corners = mesh.corners.slice();
  const [remap, count] = MeshoptEncoder.reorderMesh(corners, true, true);
  return renumber(mesh, corners, remap, count);
}

/** So many triangles make V8 optimise the encoder, which is worth it for a mesh of ten times as many. */
const REHEARSED = 6000;

/**
 * Encodes a few triangles of a large surface, for nothing. V8 changes to optimised WebAssembly only between calls, and
 * the encoder takes a mesh in one, which without this takes twice as long.
 */
export function rehearse({ positions, corners, labels }: Snapshot): void {
  if (labels.length < 10 * REHEARSED) return;
  MeshoptEncoder.reorderMesh(new Uint32Array(corners.subarray(0, 3 * REHEARSED)).map((v) => v % REHEARSED), true, true);
  const words = new Int32Array(positions.slice(0, VERTEX_WORDS * REHEARSED / 2).buffer);
  appendWords([], words, VERTEX_WORDS);
}

/** `scene` as a panel of a page's data, with `surface` standing for its surface. */
export function encodePanel(scene: Scene, surface: SplitSurface, frame: Frame, precision: Precision): string {
  checkInterrupt();
  const mesh = reordered(surface);
  const { regions } = scene.surface;
  const body: Body = [];
  const used = new Uint8Array(regions.length);
  const rowOfId = new Int32Array(regions.length);
  for (const label of mesh.labels) used[label] = 1;
  const leaves = regions.filter((_, id) => used[id]);
  leaves.forEach(({ id }, row) => rowOfId[id] = row);

  const count = mesh.corners.length;
  const corners = new Uint8Array(mesh.corners.buffer);
  const header: PanelHeader = {
    ...precision,
    title: scene.title,
    fullTriangles: scene.surface.labels.length,
    hasField: scene.field !== undefined,
    vertices: appendWords(body, vertexWords(mesh, rowOfId, precision), VERTEX_WORDS),
    paints: mesh.paints && appendWords(body, paintWords(mesh.paints), PAINT_WORDS),
    corners: append(body, count ? MeshoptEncoder.encodeIndexBuffer(corners, count, 4) : corners, count),
    regions: regionTable(leaves),
    overlays: scene.overlays.map((overlay) => packOverlay(body, overlay, frame, precision.step)),
  };
  const json = new TextEncoder().encode(JSON.stringify(header));
  const parts = [new Uint8Array(Uint32Array.of(json.length).buffer), json, ...body];
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return gzipSync(bytes).toString("base64");
}
