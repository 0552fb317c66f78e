import type { RawMesh } from "../mesh/data.ts";
import { detectFormat } from "./detect.ts";
import type { Resolver } from "./format.ts";
import { hasBinaryStlLength } from "./formats/stl/read.ts";
import { fileError } from "./problems.ts";
import { gunzip, isGzip } from "./reading/gzip.ts";

/** What `readMesh` may be told besides the bytes. */
export interface ReadOptions {
  /** The file's name: for messages, and for its extension where the content does not tell the format. */
  name?: string;
  resolve?: Resolver;
}

/** The mesh in a file of any format, plain or gzipped, with nothing repaired. */
export async function readMesh(bytes: Uint8Array, options: ReadOptions = {}): Promise<RawMesh> {
  const { name = "mesh data", resolve } = options;
  if (isGzip(bytes)) bytes = await gunzip(bytes, name);
  bytes = fromUtf16(bytes);
  const format = detectFormat(bytes, name);
  const mesh = await format.read({ bytes, name, resolve });
  if (mesh.corners.length) return mesh;
  const points = mesh.positions.length / 3;
  throw fileError(
    name,
    points
      ? `the file has ${points} points and no faces. Reconstruct a surface from them first, for instance in MeshLab.`
      : `the file has no triangles: read as ${format.name}, it is empty. Export the model as a polygon mesh.`,
  );
}

/** Windows shells and editors save text as UTF-16, with a byte-order mark. */
function fromUtf16(bytes: Uint8Array): Uint8Array {
  const mark = bytes[0] << 8 | bytes[1], encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff && "utf-16be";
  if (!encoding || hasBinaryStlLength(bytes)) return bytes;
  return new TextEncoder().encode(new TextDecoder(encoding).decode(bytes));
}
