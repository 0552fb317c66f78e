// Reading a source: a path, a URL or bytes.
import { dirname, isAbsolute, join, resolve } from "node:path";
import { DecoSurfError } from "../base/errors.ts";
import { MAX_BYTES } from "../io/limits.ts";
import { fileError } from "../io/problems.ts";
import { readMesh } from "../io/read.ts";
import { decodeText } from "../io/text.ts";
import type { RawMesh } from "../mesh/data.ts";
import { RECIPE_FORMAT } from "../recipe/data.ts";
import { isDeco } from "../recipe/deco/container.ts";
import { openRemote } from "./download.ts";
import { explain, type Opened, pathOf, TOO_LARGE } from "./system.ts";

/** The mesh at a path or URL, or in bytes, with nothing repaired. */
export async function readSource(source: Loadable, options: { signal?: AbortSignal } = {}): Promise<RawMesh> {
  return (await openSource(source, options)).read();
}

/** The text at a path or URL. */
export async function readText(source: Loadable): Promise<string> {
  return decodeText((await openSource(source)).bytes);
}

/** Refuses DecoSurf's own files where a mesh is wanted. */
function meshBytes(name: string, bytes: Uint8Array): Uint8Array {
  if (isDeco(bytes)) {
    throw fileError(name, "this is a saved design, and a mesh is needed here. Export it as one first.");
  }
  if (!decodeText(bytes.subarray(0, 200)).includes(`"${RECIPE_FORMAT}"`)) return bytes;
  throw fileError(name, "this is a recipe, which holds no mesh. Replay it on one.");
}

/** A path, a URL or bytes. */
export type Loadable = string | URL | Uint8Array | ArrayBuffer;

/** The bytes of a source, its name as messages may show it, and how to read them as a mesh. */
export async function openSource(
  source: Loadable,
  { signal }: { signal?: AbortSignal } = {},
): Promise<{ name?: string; bytes: Uint8Array; read(): Promise<RawMesh> }> {
  signal?.throwIfAborted();
  if (source instanceof Uint8Array || source instanceof ArrayBuffer) {
    const bytes = source instanceof Uint8Array ? source : new Uint8Array(source);
    return { bytes, read: () => readMesh(meshBytes("load", bytes)) };
  }
  if (typeof source !== "string" && !(source instanceof URL)) {
    throw new DecoSurfError(
      "Expected a path, a URL or bytes to load. For arrays or a three.js geometry, use fromMesh.",
    );
  }
  const remote = /^(https?:\/\/|data:|blob:)/i.test(String(source)) ? URL.parse(source) : null;
  // A password or a query may be a secret, and a data URL is the whole file: none belongs in a message.
  const name = !remote ? pathOf(source) : remote.host ? remote.origin + remote.pathname : `${remote.protocol} URL`;
  let file: Opened;
  try {
    file = await (remote ? openRemote(remote, name, signal) : openLocal(name, signal));
  } catch (error) {
    signal?.throwIfAborted();
    if (error instanceof DecoSurfError) throw error;
    throw fileError(name, `cannot be read: ${explain(error)}. Check the ${remote ? "address" : "path"}.`);
  }
  const beside = (uri: string): Promise<Uint8Array> =>
    file.beside(uri).catch((error) => Promise.reject(new Error(explain(error))));
  const read = (): Promise<RawMesh> =>
    readMesh(meshBytes(name, file.bytes), { name, storedSize: file.storedSize, resolve: beside }).finally(() =>
      signal?.throwIfAborted()
    );
  return { name, bytes: file.bytes, read };
}

async function openLocal(path: string, signal?: AbortSignal): Promise<Opened> {
  const read = async (path: string, pipes: boolean): Promise<Uint8Array> => {
    const { isFile, isDirectory, isFifo, size } = await Deno.stat(path).catch((error) => {
      // A notebook's working folder is seldom the one that its user has in mind.
      const missing = error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory;
      throw missing ? new Error(`no such file as ${resolve(path)}`) : error;
    });
    if (!isFile && !(pipes && isFifo)) throw new Error(isDirectory ? "it is a folder" : "it is not a regular file");
    if (size > MAX_BYTES) throw new Error(TOO_LARGE);
    return Deno.readFile(path, { signal });
  };
  return {
    bytes: await read(path, true),
    async beside(uri) {
      // Exporters do not all escape a percent sign.
      const relative = uri.replace(/(%[\da-f]{2})+/gi, decodeURIComponent).replaceAll("\\", "/");
      if (URL.canParse(uri) || isAbsolute(relative)) throw new Error("only relative paths are followed");
      return await read(join(dirname(path), relative), false);
    },
  };
}
