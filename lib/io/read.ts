import type { RawMesh } from "../mesh/data.ts";
import { detectFormat } from "./detect.ts";
import type { Resolver } from "./format.ts";
import { hasBinaryStlLength } from "./formats/stl/facets.ts";
import { fileError } from "./problems.ts";
import { isGzip, unpack } from "./reading/unpack.ts";
import { narrowText } from "./text.ts";

/** What `readMesh` may be told besides the bytes. */
export interface ReadOptions {
  /** The file's name: for messages, and for its extension where the content does not tell the format. */
  name?: string;
  /** The size in which the file came, if it has been unpacked since. */
  storedSize?: number;
  resolve?: Resolver;
}

/** The mesh in a file of any format, plain or gzipped, with nothing repaired. */
export async function readMesh(bytes: Uint8Array, options: ReadOptions = {}): Promise<RawMesh> {
  const { name = "mesh data", storedSize = bytes.length, resolve } = options;
  if (isGzip(bytes)) bytes = await unpack({ bytes, name, storedSize }, "gzip");
  if (!hasBinaryStlLength(bytes)) bytes = narrowText(bytes);
  const format = detectFormat(bytes, name);
  const mesh = await format.read({ bytes, name, storedSize, resolve });
  if (mesh.corners.length) return mesh;
  const points = mesh.positions.length / 3;
  throw fileError(
    name,
    points
      ? `the file has ${points} points and no faces. Reconstruct a surface from them first, for instance in MeshLab.`
      : `the file has no triangles: read as ${format.name}, it is empty. Export the model as a polygon mesh.`,
  );
}
