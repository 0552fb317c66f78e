// Reads a panel as `lib/render/page/pack.ts` wrote it.
import { MeshoptDecoder } from "meshoptimizer/decoder";
import { CHANNELS } from "../lib/mesh/data.ts";
import type { Drawable } from "../lib/render/page/drawable.ts";
import {
  NO_VALUE,
  type PackedOverlay,
  PAINT_WORDS,
  type PanelHeader,
  type RegionTable,
  type Stream,
  unpackNormal,
  VALUE_SCALE,
  VERTEX_WORDS,
  WORD,
} from "../lib/render/page/format.ts";
import type { Marks, Model, Region } from "./model.ts";

async function inflate(base64: string): Promise<Uint8Array> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

function readWords(body: Uint8Array, { offset, length, count }: Stream, stride: number): Int32Array {
  const words = new Int32Array(count * stride);
  const source = body.subarray(offset, offset + length);
  if (count) MeshoptDecoder.decodeVertexBuffer(new Uint8Array(words.buffer), count, 4 * stride, source);
  return words;
}

function readPaints(body: Uint8Array, stream: Stream): Float32Array {
  const bytes = new Uint8Array(readWords(body, stream, PAINT_WORDS).buffer);
  const paints = new Float32Array(CHANNELS * stream.count);
  return paints.map((_, i) => bytes[4 * PAINT_WORDS * Math.floor(i / CHANNELS) + i % CHANNELS] / 255);
}

function readMesh(body: Uint8Array, header: PanelHeader): Drawable {
  const { count } = header.vertices;
  const words = readWords(body, header.vertices, VERTEX_WORDS);
  const positions = new Float32Array(3 * count);
  const normals = new Float32Array(3 * count);
  const labels = new Int32Array(count);
  const sides = new Uint8Array(count);
  const values = header.hasField ? new Float32Array(count) : undefined;
  for (let v = 0, at = 0; v < count; v++, at += VERTEX_WORDS) {
    for (let axis = 0; axis < 3; axis++) positions[3 * v + axis] = words[at + WORD.x + axis] * header.step;
    unpackNormal(words[at + WORD.normal], header.normalScale, normals, 3 * v);
    labels[v] = words[at + WORD.region];
    sides[v] = words[at + WORD.side];
    if (values) values[v] = words[at + WORD.value] === NO_VALUE ? NaN : words[at + WORD.value] / VALUE_SCALE;
  }
  const corners = new Uint32Array(header.corners.count);
  const { offset, length } = header.corners;
  const source = body.subarray(offset, offset + length);
  if (corners.length) MeshoptDecoder.decodeIndexBuffer(new Uint8Array(corners.buffer), corners.length, 4, source);
  return {
    positions,
    normals,
    labels,
    sides,
    values,
    paints: header.paints && readPaints(body, header.paints),
    corners,
  };
}

function readRegions(table: RegionTable): Region[] {
  const materials = table.materialValues.map((bytes) => {
    const [red, green, blue, roughness, metalness] = bytes.map((byte) => byte / 255);
    return { color: [red, green, blue] as const, roughness, metalness };
  });
  let id = 0;
  return table.idSteps.map((step, row) => ({
    id: id += step,
    tag: table.tagNames[table.tags[row]],
    material: materials[table.materials[row]],
    selected: table.selected[row] === 1,
  }));
}

function readMarks(body: Uint8Array, overlay: PackedOverlay, step: number): Marks {
  if (overlay.kind === "labels") return overlay;
  const points = Float32Array.from(readWords(body, overlay.points, 3), (word) => word * step);
  if (overlay.kind === "points") return { ...overlay, points };
  const segments = new Float32Array(6 * (overlay.points.count - overlay.lengths.length));
  let from = 0;
  let to = 0;
  for (const length of overlay.lengths) {
    for (let i = 1; i < length; i++, from += 3, to += 6) segments.set(points.subarray(from, from + 6), to);
    from += 3;
  }
  return { kind: "lines", segments, color: overlay.color, width: overlay.width };
}

/** One of the `panels` of a page's data. */
export async function unpackPanel(base64: string): Promise<Model> {
  const [bytes] = await Promise.all([inflate(base64), MeshoptDecoder.ready]);
  const end = 4 + new DataView(bytes.buffer).getUint32(0, true);
  const body = bytes.subarray(end);
  const header: PanelHeader = JSON.parse(new TextDecoder().decode(bytes.subarray(4, end)));
  return {
    title: header.title,
    mesh: readMesh(body, header),
    regions: readRegions(header.regions),
    marks: header.overlays.map((overlay) => readMarks(body, overlay, header.step)),
    fullTriangles: header.fullTriangles,
  };
}
