// Meshes in from plain arrays and three.js geometry, and out to three.js.
import type { BufferGeometry } from "three";
import type { RawMesh, Snapshot } from "../mesh/data.ts";
import { DecoSurfError } from "../base/errors.ts";
import { checkArrays, indexError } from "../mesh/repair/input.ts";
import { MeshBuilder } from "./reading/builder.ts";
import { COLOR_NAMES, toSrgb } from "./color.ts";
import { partsOf } from "./writing/parts.ts";
import { linearColors, narrowNearOrigin, shader } from "./writing/shading.ts";

/** Numbers in one flat list, or in a short list for each item. */
export type Rows = ArrayLike<number> | ArrayLike<bigint> | ArrayLike<ArrayLike<number>>;

/** A mesh as plain arrays. */
export interface MeshArrays {
  /** x, y and z of each vertex. */
  positions: Rows;
  /** The vertices of each triangle, counted from 0. Nested rows may be polygons. */
  triangles: Rows;
  /** One further number for each vertex, by name. */
  attributes?: Record<string, ArrayLike<number>>;
}

/** The part of a three.js attribute that is read, which serves interleaved and quantized ones too. */
export interface AttributeLike {
  count: number;
  itemSize: number;
  getX(index: number): number;
  getY(index: number): number;
  getZ(index: number): number;
}

/** The part of a three.js `BufferGeometry` that is read. Any version of three.js will do. */
export interface GeometryLike {
  attributes: Record<string, AttributeLike>;
  index: AttributeLike | null;
}

/** What can be made into a mesh without reading a file. */
export type MeshInput = MeshArrays | GeometryLike | RawMesh;

const isList = (value: unknown): value is ArrayLike<unknown> =>
  typeof value === "object" && value !== null && Number.isInteger((value as ArrayLike<unknown>).length);

/** A string or null must not pass for a number. */
const toNumber = (value: unknown): number =>
  typeof value === "number" || typeof value === "bigint" ? Number(value) : NaN;

/** A checked copy of the input, so that changing the input later changes no design. */
export function toRawMesh(input: MeshInput): RawMesh {
  const { positions, triangles, corners, attributes, groups } = (input ?? {}) as Partial<MeshArrays & RawMesh>;
  const isGeometry = typeof (input as GeometryLike)?.attributes?.position?.getX === "function";
  const faces = triangles ?? corners;
  if (isGeometry) return toRawMesh(geometryArrays(input as GeometryLike));
  if (!isList(positions) || !isList(faces)) {
    const found = typeof input === "object" && input
      ? `{ ${Object.keys(input).slice(0, 8).join(", ")} }`
      : typeof input;
    throw new DecoSurfError(
      `Expected { positions, triangles } or a three.js BufferGeometry, found ${found}. ` +
        "For a three.js Mesh, pass its geometry; for a file, use load.",
    );
  }

  const builder = new MeshBuilder("mesh arrays");
  builder.positions = flatPositions(positions);
  builder.vertexCount = builder.positions.length / 3;
  addFaces(builder, faces);
  for (const [name, values] of Object.entries(attributes ?? {})) {
    if (!isList(values)) throw new DecoSurfError(`Attribute "${name}" is no array. Give one number for each vertex.`);
    builder.attributes.set(name, Float32Array.from(values, toNumber));
  }
  const mesh = builder.finish();
  if (groups) {
    mesh.groups = {
      names: [...groups.names],
      ofFace: groups.ofFace.slice(),
      ...groups.within && { within: structuredClone(groups.within) },
    };
  }
  checkArrays(mesh);
  return mesh;
}

function flatPositions(rows: Rows): Float64Array {
  const nested = isList(rows[0]);
  const positions = new Float64Array(nested ? 3 * rows.length : rows.length);
  if (positions.length % 3) {
    throw new DecoSurfError(`The positions hold ${rows.length} numbers. Give x, y and z for each vertex.`);
  }
  if (!nested) { for (let i = 0; i < rows.length; i++) positions[i] = toNumber(rows[i]); }
  for (let v = 0; nested && v < rows.length; v++) {
    const row = rows[v];
    if (!isList(row) || row.length !== 3) throw new DecoSurfError(`Vertex ${v} is not three numbers. Give [x, y, z].`);
    for (let k = 0; k < 3; k++) positions[3 * v + k] = toNumber(row[k]);
  }
  return positions;
}

function addFaces(mesh: MeshBuilder, rows: Rows): void {
  const vertex = (value: unknown): number => {
    const index = toNumber(value);
    if (Number.isInteger(index) && index >= 0 && index < mesh.vertexCount) return index;
    throw indexError(mesh.cornerCount, value, mesh.vertexCount);
  };
  if (!isList(rows[0])) {
    if (rows.length % 3) {
      throw new DecoSurfError(`The triangles hold ${rows.length} indices. Give three for each triangle.`);
    }
    for (let h = 0; h < rows.length; h += 3) {
      mesh.addTriangle(vertex(rows[h]), vertex(rows[h + 1]), vertex(rows[h + 2]));
    }
    return;
  }
  for (let f = 0; f < rows.length; f++) {
    const row = rows[f];
    if (!isList(row) || row.length < 3) throw new DecoSurfError(`Face ${f} has under three vertices. Give [a, b, c].`);
    mesh.addTriangle(vertex(row[0]), vertex(row[1]), vertex(row[2]));
    for (let k = 3; k < row.length; k++) mesh.extendPolygon(k, vertex(row[k]));
  }
}

/** Positions and triangles, with the colours and every attribute of one number. */
function geometryArrays({ attributes: { position, color, ...others }, index }: GeometryLike): MeshArrays {
  const column = (from: AttributeLike, k: number): Float64Array => {
    const values = new Float64Array(from.count);
    for (let i = 0; i < values.length; i++) values[i] = k === 0 ? from.getX(i) : k === 1 ? from.getY(i) : from.getZ(i);
    return values;
  };
  const axes = [0, 1, 2].map((k) => column(position, k));
  const scalars = Object.entries(others).filter(([, { itemSize, count }]) =>
    itemSize === 1 && count === position.count
  );
  return {
    positions: new Float64Array(3 * position.count).map((_, i) => axes[i % 3][Math.floor(i / 3)]),
    triangles: index ? column(index, 0) : new Int32Array(position.count).map((_, i) => i),
    attributes: Object.fromEntries([
      ...scalars.map(([name, from]) => [name, column(from, 0)]),
      ...color?.itemSize >= 3 ? COLOR_NAMES.map((name, k) => [name, column(color, k).map(toSrgb)]) : [],
    ]),
  };
}

/**
 * A surface as an indexed three.js geometry with the attributes `position`, `normal`, `color` and `region`. Positions
 * are measured from `userData.origin`, which is zero unless the model is too far out for single precision.
 */
export async function toGeometry(surface: Snapshot): Promise<BufferGeometry> {
  const { BufferAttribute, BufferGeometry } = await import("three");
  const narrowed = narrowNearOrigin(surface);
  const leaves = partsOf(surface).flatMap((part) => part.leaves);
  const shaded = shader(surface, narrowed.positions)(leaves);
  const { positions, normals, regions, indices } = shaded;
  const geometry = new BufferGeometry().setIndex(new BufferAttribute(indices, 1))
    .setAttribute("position", new BufferAttribute(positions, 3))
    .setAttribute("normal", new BufferAttribute(normals, 3))
    .setAttribute("color", new BufferAttribute(linearColors(surface, shaded), 3))
    .setAttribute("region", new BufferAttribute(regions, 1));
  geometry.userData.origin = narrowed.origin;
  return geometry;
}
