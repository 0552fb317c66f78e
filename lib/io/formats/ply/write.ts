import { faceOf, paintedAlike } from "../../../mesh/data.ts";
import { segmentsOf } from "../../borders.ts";
import { toBytes } from "../../color.ts";
import type { WriteJob, Written } from "../../format.ts";
import { namedAttributes } from "../../writing/attributes.ts";
import { leadingCorners } from "../../writing/colors.ts";
import { narrow } from "../../writing/precision.ts";

/**
 * Binary PLY, in doubles where floats would harm the shape. Faces have their region and their mean colour. Vertices have a
 * colour too, for programs that read no other: on a border, that of the newer region. Many prefer the faces', so
 * those are left out of a surface whose colour is smooth all over.
 */
export function writePly({ surface, borders }: WriteJob): Written {
  const { positions, corners, labels, regions } = surface;
  const vertexCount = positions.length / 3;
  const single = narrow(surface).faithful;
  const width = single ? 4 : 8;
  const ends = segmentsOf(borders);
  const attributes = namedAttributes(surface);
  const leading = leadingCorners(surface);
  const hasEdges = !surface.colors || corners.some((vertex, h) => !paintedAlike(surface, h, leading[vertex]));
  const faceSize = hasEdges ? 20 : 17;
  const rgb = ["red", "green", "blue"].map((channel) => `property uchar ${channel}`);
  const header = new TextEncoder().encode([
    "ply",
    "format binary_little_endian 1.0",
    "comment Written by DecoSurf",
    `element vertex ${vertexCount}`,
    ...["x", "y", "z"].map((axis) => `property ${single ? "float" : "double"} ${axis}`),
    ...rgb,
    ...attributes.map(([name]) => `property float ${name}`),
    `element face ${labels.length}`,
    "property list uchar int vertex_indices",
    "property int region",
    ...hasEdges ? rgb : [],
    ...ends.length ? [`element edge ${ends.length / 2}`, "property int vertex1", "property int vertex2"] : [],
    "end_header\n",
  ].join("\n"));

  const colors = new Uint8Array(3 * regions.length);
  regions.forEach(({ material }, id) => colors.set(toBytes(material.color), 3 * id));
  const smooth = surface.colors;
  const byteAt = (h: number, k: number): number =>
    smooth && regions[labels[faceOf(h)]].smooth
      ? Math.round(255 * smooth[3 * h + k])
      : colors[3 * labels[faceOf(h)] + k];
  const meanByte = (face: number, k: number): number =>
    Math.round((byteAt(3 * face, k) + byteAt(3 * face + 1, k) + byteAt(3 * face + 2, k)) / 3);

  const bytes = new Uint8Array(
    header.length + (3 * width + 3 + 4 * attributes.length) * vertexCount + faceSize * labels.length + 4 * ends.length,
  );
  const view = new DataView(bytes.buffer);
  bytes.set(header);
  let at = header.length;
  for (let v = 0; v < vertexCount; v++) {
    for (let k = 0; k < 3; k++, at += width) {
      if (single) view.setFloat32(at, positions[3 * v + k], true);
      else view.setFloat64(at, positions[3 * v + k], true);
    }
    for (let k = 0; k < 3; k++) bytes[at++] = byteAt(leading[v], k);
    for (let i = 0; i < attributes.length; i++, at += 4) view.setFloat32(at, attributes[i][1][v], true);
  }
  for (let f = 0; f < labels.length; f++, at += faceSize) {
    bytes[at] = 3;
    for (let k = 0; k < 3; k++) {
      view.setInt32(at + 1 + 4 * k, corners[3 * f + k], true);
      if (hasEdges) bytes[at + 17 + k] = smooth ? meanByte(f, k) : colors[3 * labels[f] + k];
    }
    view.setInt32(at + 13, labels[f], true);
  }
  for (let i = 0; i < ends.length; i++) view.setInt32(at + 4 * i, ends[i], true);
  return { bytes };
}
