import { faceOf, paintedAlike, type Snapshot } from "../../../mesh/data.ts";
import { segmentsOf } from "../../borders.ts";
import { toBytes } from "../../color.ts";
import type { WriteJob, Written } from "../../format.ts";
import { namedAttributes } from "../../writing/attributes.ts";
import { leadingCorners, leadingRegions } from "../../writing/colors.ts";
import { narrow } from "../../writing/precision.ts";
import { type Column, sizeOf, type Table, writeTable } from "../../writing/table.ts";

/** The colours of the vertices, and of the faces unless no colour has an edge. */
function colorsOf(surface: Snapshot): { ofVertices: Column; ofFaces?: Column } {
  const { corners, labels, regions, colors: smooth } = surface;
  const flat = new Uint8Array(3 * regions.length);
  regions.forEach(({ material }, id) => flat.set(toBytes(material.color), 3 * id));
  if (!smooth) {
    const chosen = (choices: Int32Array): Column => ({ items: flat, width: 3, choices });
    return { ofVertices: chosen(leadingRegions(surface)), ofFaces: chosen(labels) };
  }
  const byteAt = (h: number, k: number): number =>
    regions[labels[faceOf(h)]].smooth ? Math.round(255 * smooth[3 * h + k]) : flat[3 * labels[faceOf(h)] + k];
  const meanByte = (face: number, k: number): number =>
    Math.round((byteAt(3 * face, k) + byteAt(3 * face + 1, k) + byteAt(3 * face + 2, k)) / 3);
  const columnOf = (rows: number, byteOf: (row: number, k: number) => number): Column => {
    const items = new Uint8Array(3 * rows);
    for (let row = 0; row < rows; row++) for (let k = 0; k < 3; k++) items[3 * row + k] = byteOf(row, k);
    return { items, width: 3 };
  };
  const leading = leadingCorners(surface);
  const hasEdges = corners.some((vertex, h) => !paintedAlike(surface, h, leading[vertex]));
  const ofVertices = columnOf(leading.length, (vertex, k) => byteAt(leading[vertex], k));
  return { ofVertices, ofFaces: hasEdges ? columnOf(labels.length, meanByte) : undefined };
}

/**
 * Binary PLY, in doubles where floats would harm the shape. Faces have their region and their mean colour. Vertices have a
 * colour too, for programs that read no other: on a border, that of the newer region. Many prefer the faces', so
 * those are left out of a surface whose colour is smooth all over.
 */
export function writePly({ surface, borders }: WriteJob): Written {
  const { positions, corners, labels } = surface;
  const vertexCount = positions.length / 3;
  const { positions: rounded, faithful: single } = narrow(surface);
  const ends = segmentsOf(borders);
  const attributes = namedAttributes(surface);
  const { ofVertices, ofFaces } = colorsOf(surface);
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
    ...ofFaces ? rgb : [],
    ...ends.length ? [`element edge ${ends.length / 2}`, "property int vertex1", "property int vertex2"] : [],
    "end_header\n",
  ].join("\n"));

  const vertices = [
    { items: single ? rounded : positions, width: 3 },
    ofVertices,
    ...attributes.map(([, items]) => ({ items, width: 1 })),
  ];
  const faces = [
    { items: new Uint8Array(labels.length).fill(3), width: 1 },
    { items: corners, width: 3 },
    { items: labels, width: 1 },
    ...ofFaces ? [ofFaces] : [],
  ];
  const tables: Table[] = [
    { rows: vertexCount, columns: vertices },
    { rows: labels.length, columns: faces },
    { rows: ends.length / 2, columns: [{ items: Int32Array.from(ends), width: 2 }] },
  ];
  const bytes = new Uint8Array(tables.reduce((sum, table) => sum + sizeOf(table), header.length));
  bytes.set(header);
  let at = header.length;
  for (const table of tables) {
    writeTable(table, bytes.subarray(at));
    at += sizeOf(table);
  }
  return { bytes };
}
