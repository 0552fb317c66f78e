// Small meshes with known measures, and plain encoders that share nothing with the product's writers.
import { Buffer } from "node:buffer";
import { zipSync } from "fflate";
import { readMesh } from "../../lib/io/read.ts";
import type { MeshData, RawMesh } from "../../lib/mesh/data.ts";
import { piecesByName } from "../../lib/mesh/groups.ts";

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);
export const join = (...parts: Uint8Array[]): Uint8Array => new Uint8Array(Buffer.concat(parts));

export function read(content: string | Uint8Array, name?: string): Promise<RawMesh> {
  return readMesh(typeof content === "string" ? utf8(content) : content, { name });
}

/** The triangles that answer to each name, in rising order. */
export function facesByName({ groups }: RawMesh): Record<string, number[]> {
  const found = [...piecesByName(groups!, (face) => face)];
  return Object.fromEntries(found.map(([name, faces]) => [name, faces.sort((a, b) => a - b)]));
}

export const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, i) => from + i);

export function meshOf(points: number[][], triangles: number[][]): MeshData {
  return { positions: Float64Array.from(points.flat()), corners: Int32Array.from(triangles.flat()) };
}

export function triples(values: ArrayLike<number>): number[][] {
  return Array.from({ length: values.length / 3 }, (_, i) => [values[3 * i], values[3 * i + 1], values[3 * i + 2]]);
}

/** Volume 1/6 and area (3 + √3)/2, with vertices in order of first appearance. */
export function tetrahedron(): MeshData {
  return meshOf([[0, 0, 0], [0, 1, 0], [1, 0, 0], [0, 0, 1]], [[0, 1, 2], [0, 2, 3], [0, 3, 1], [2, 1, 3]]);
}

/** A cube wound outward. Vertex i has the bits of i for coordinates. */
export function cube(size = 1, [x, y, z] = [0, 0, 0]): MeshData {
  const points = [0, 1, 2, 3, 4, 5, 6, 7].map((
    i,
  ) => [x + size * (i & 1), y + size * (i >> 1 & 1), z + size * (i >> 2)]);
  const quads = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
  return meshOf(points, quads.flatMap(([a, b, c, d]) => [[a, b, c], [a, c, d]]));
}

export function torus(around: number, across: number): MeshData {
  const positions = new Float64Array(3 * around * across), corners = new Int32Array(6 * around * across);
  const at = (i: number, j: number): number => (i % around) * across + j % across;
  for (let i = 0; i < around; i++) {
    for (let j = 0; j < across; j++) {
      const u = 2 * Math.PI * i / around, v = 2 * Math.PI * j / across, radius = 3 + Math.cos(v);
      positions.set([radius * Math.cos(u), radius * Math.sin(u), Math.sin(v)].map(Math.fround), 3 * at(i, j));
      corners.set([at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j), at(i + 1, j + 1), at(i, j + 1)], 6 * at(i, j));
    }
  }
  return { positions, corners };
}

/** Several meshes as one, each with its own vertices. */
export function together(...meshes: MeshData[]): MeshData {
  const points: number[][] = [], triangles: number[][] = [];
  for (const { positions, corners } of meshes) {
    triangles.push(...triples(corners.map((v) => v + points.length)));
    points.push(...triples(positions));
  }
  return meshOf(points, triangles);
}

/** The same triangles with no shared vertex. */
export function soup({ positions, corners }: MeshData): MeshData {
  const points = triples(positions);
  return meshOf([...corners].map((v) => points[v]), triples(corners.map((_, h) => h)));
}

export function reversed({ positions, corners }: MeshData): MeshData {
  return { positions, corners: Int32Array.from(triples(corners).flatMap((triangle) => triangle.reverse())) };
}

/** The area, by Heron's formula in Kahan's stable form, and the signed volume. */
export function measures({ positions, corners }: MeshData): { area: number; volume: number } {
  const points = triples(positions).map((p) => p.map((x, k) => x - positions[3 * corners[0] + k]));
  let area = 0, volume = 0;
  for (const triangle of triples(corners)) {
    const [p, q, r] = triangle.map((v) => points[v]);
    const [c, b, a] = [[p, q], [q, r], [r, p]].map(([s, t]) => Math.hypot(...s.map((x, k) => x - t[k]))).sort((s, t) =>
      s - t
    );
    area += Math.sqrt(Math.max(0, (a + (b + c)) * (c - (a - b)) * (c + (a - b)) * (a + (b - c)))) / 4;
    for (let k = 0; k < 3; k++) {
      volume += p[k] * (q[(k + 1) % 3] * r[(k + 2) % 3] - q[(k + 2) % 3] * r[(k + 1) % 3]) / 6;
    }
  }
  return { area, volume };
}

function lines(count: number, line: (i: number) => string): Uint8Array {
  const pieces: Uint8Array[] = [];
  for (let from = 0; from < count; from += 10000) {
    pieces.push(utf8(Array.from({ length: Math.min(10000, count - from) }, (_, i) => line(from + i) + "\n").join("")));
  }
  return Buffer.concat(pieces);
}

const point = ({ positions: p }: MeshData, v: number): string =>
  `${p[3 * v].toFixed(6)} ${p[3 * v + 1].toFixed(6)} ${p[3 * v + 2].toFixed(6)}`;

function rows(mesh: MeshData, vertexWord: string, faceWord: string, base: number): Uint8Array[] {
  const { positions, corners: c } = mesh;
  return [
    lines(positions.length / 3, (v) => vertexWord + point(mesh, v)),
    lines(c.length / 3, (f) => `${faceWord} ${c[3 * f] + base} ${c[3 * f + 1] + base} ${c[3 * f + 2] + base}`),
  ];
}

function plyHeader({ positions, corners }: MeshData, format: string): Uint8Array {
  return utf8(
    `ply\nformat ${format} 1.0\nelement vertex ${positions.length / 3}\nproperty float x\nproperty float y\n` +
      `property float z\nelement face ${corners.length / 3}\nproperty list uchar int vertex_indices\nend_header\n`,
  );
}

const SCHEMAS = "http://schemas.microsoft.com/3dmanufacturing";

/** The `mesh` element of a 3MF object. */
export function meshXml({ positions, corners }: MeshData): string {
  const vertices = triples(positions).map((p) => p.map((x) => x.toFixed(6))).map(([x, y, z]) =>
    `<vertex x="${x}" y="${y}" z="${z}"/>\n`
  );
  const triangles = triples(corners).map(([a, b, c]) => `<triangle v1="${a}" v2="${b}" v3="${c}"/>\n`);
  return `<mesh><vertices>${vertices.join("")}</vertices><triangles>${triangles.join("")}</triangles></mesh>`;
}

/** A model part of a 3MF. */
export function modelXml(objects: string, items = '<item objectid="1"/>', attributes = ""): string {
  return `<?xml version="1.0"?>\n<model xmlns="${SCHEMAS}/core/2015/02" xmlns:far="${SCHEMAS}/production/2015/06" ` +
    `${attributes}><resources>${objects}</resources><build>${items}</build></model>`;
}

/** A 3MF of some parts by their paths. The first is the root. */
export function threeMf(parts: Record<string, string | Uint8Array>, level: 0 | 1 = 1): Uint8Array {
  const rels = '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">' +
    `<Relationship Id="a" Type="${SCHEMAS}/2013/01/3dmodel" Target="/${Object.keys(parts)[0]}"/></Relationships>`;
  const entries = Object.entries({ "_rels/.rels": rels, ...parts });
  const files = entries.map(([path, content]) => [path, typeof content === "string" ? utf8(content) : content]);
  return zipSync(Object.fromEntries(files), { level, mtime: "2000-01-01" });
}

/** A mesh in each format, by file name. */
export const ENCODINGS: Record<string, (mesh: MeshData) => Uint8Array> = {
  "text.obj": (mesh) => join(...rows(mesh, "v ", "f", 1)),
  "text.off": (mesh) =>
    join(utf8(`OFF\n${mesh.positions.length / 3} ${mesh.corners.length / 3} 0\n`), ...rows(mesh, "", "3", 0)),
  "text.ply": (mesh) => join(plyHeader(mesh, "ascii"), ...rows(mesh, "", "3", 0)),
  "binary.ply"(mesh) {
    const faces = Buffer.alloc(13 * mesh.corners.length / 3, 3);
    mesh.corners.forEach((v, h) => faces.writeInt32LE(v, 4 * h + Math.floor(h / 3) + 1));
    return join(
      plyHeader(mesh, "binary_little_endian"),
      new Uint8Array(new Float32Array(mesh.positions).buffer),
      faces,
    );
  },
  "text.stl"(mesh) {
    const loop = (f: number): string =>
      [0, 1, 2].map((k) => `vertex ${point(mesh, mesh.corners[3 * f + k])}\n`).join("");
    const facets = lines(mesh.corners.length / 3, (f) => `facet normal 0 0 0\nouter loop\n${loop(f)}endloop\nendfacet`);
    return join(utf8("solid\n"), facets, utf8("endsolid\n"));
  },
  "binary.stl"({ positions, corners }) {
    const bytes = Buffer.alloc(84 + 50 * corners.length / 3);
    bytes.writeUInt32LE(corners.length / 3, 80);
    corners.forEach((v, h) => {
      const at = 96 + 50 * Math.floor(h / 3) + 12 * (h % 3);
      for (let k = 0; k < 3; k++) bytes.writeFloatLE(positions[3 * v + k], at + 4 * k);
    });
    return join(bytes);
  },
  "zipped.3mf": (mesh) => threeMf({ "3D/3dmodel.model": modelXml(`<object id="1">${meshXml(mesh)}</object>`) }),
};
