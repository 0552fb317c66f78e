import type { RawMesh } from "../mesh/data.ts";
import { detectFormat } from "./detect.ts";
import { gunzip, isGzip } from "./gzip.ts";
import { readObj } from "./obj.ts";
import { readOff } from "./off.ts";
import { readPly } from "./ply.ts";
import { fileError } from "./problems.ts";
import { hasBinaryStlLength, readStl } from "./stl.ts";

/** What `readMesh` may be told besides the bytes. */
export interface ReadOptions {
  /** The file's name: for messages, and for its extension where the content does not tell the format. */
  name?: string;
  /** Fetches a file that a glTF names, by its URI as written there. */
  resolve?: (uri: string) => Promise<Uint8Array>;
}

const READERS = { obj: readObj, off: readOff, ply: readPly, stl: readStl };

/** The mesh in an OBJ, PLY, STL, OFF, glTF or GLB file, plain or gzipped, with nothing repaired. */
export async function readMesh(bytes: Uint8Array, options: ReadOptions = {}): Promise<RawMesh> {
  const { name = "mesh data" } = options;
  if (isGzip(bytes)) bytes = await gunzip(bytes, name);
  bytes = fromUtf16(bytes);
  const format = detectFormat(bytes, name);
  const mesh = format === "gltf" || format === "glb"
    ? await (await import("./gltf/read.ts")).readGltf(bytes, name, options.resolve)
    : READERS[format](bytes, name);
  if (mesh.corners.length) return mesh;
  const points = mesh.positions.length / 3;
  throw fileError(
    name,
    points
      ? `the file has ${points} points and no faces. Reconstruct a surface from them first, for instance in MeshLab.`
      : `the file has no triangles: read as ${format.toUpperCase()}, it is empty. Export the model as a polygon mesh.`,
  );
}

/** Windows shells and editors save text as UTF-16, with a byte-order mark. */
function fromUtf16(bytes: Uint8Array): Uint8Array {
  const mark = bytes[0] << 8 | bytes[1], encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff && "utf-16be";
  if (!encoding || hasBinaryStlLength(bytes)) return bytes;
  return new TextEncoder().encode(new TextDecoder(encoding).decode(bytes));
}
