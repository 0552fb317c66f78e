// Files and the network: all that reading and writing meshes asks of Deno.
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { extensionOf } from "../io/detect.ts";
import { joinBytes } from "../io/gzip.ts";
import { MAX_BYTES } from "../io/limits.ts";
import { causeOf, fileError } from "../io/problems.ts";
import { readMesh } from "../io/read.ts";
import { MESH_FORMATS, writeMesh, type WriteOptions } from "../io/write.ts";
import type { RawMesh, Snapshot } from "../mesh/data.ts";
import { DecoSurfError } from "../base/errors.ts";
import { RECIPE_FORMAT } from "../recipe/data.ts";
import { isDeco } from "../recipe/deco/container.ts";

const TOO_LARGE = `it is larger than the limit of ${MAX_BYTES / 1e9} GB`;

/** The mesh at a path or URL, or in bytes, with nothing repaired. */
export async function readSource(source: Loadable, options: { signal?: AbortSignal } = {}): Promise<RawMesh> {
  return (await openSource(source, options)).read();
}

/** Refuses DecoSurf's own files where a mesh is wanted. */
function meshBytes(name: string, bytes: Uint8Array): Uint8Array {
  if (isDeco(bytes)) {
    throw fileError(name, "this is a saved design, and a mesh is needed here. Export it as one first.");
  }
  if (!new TextDecoder().decode(bytes.subarray(0, 100)).includes(`"${RECIPE_FORMAT}"`)) return bytes;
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
    file = await (remote ? openRemote(remote, signal) : openLocal(name, signal));
  } catch (error) {
    signal?.throwIfAborted();
    throw fileError(name, `cannot be read: ${explain(error)}. Check the ${remote ? "address" : "path"}.`);
  }
  const beside = (uri: string): Promise<Uint8Array> =>
    file.beside(uri).catch((error) => Promise.reject(new Error(explain(error))));
  const read = (): Promise<RawMesh> =>
    readMesh(meshBytes(name, file.bytes), { name, resolve: beside }).finally(() => signal?.throwIfAborted());
  return { name, bytes: file.bytes, read };
}

/** A file, and a way to those that it names. A model may not send us to another server, or from a server to the disk. */
interface Opened {
  bytes: Uint8Array;
  beside(uri: string): Promise<Uint8Array>;
}

async function openLocal(path: string, signal?: AbortSignal): Promise<Opened> {
  const read = async (path: string, pipes: boolean): Promise<Uint8Array> => {
    const { isFile, isDirectory, isFifo, size } = await Deno.stat(path);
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

async function openRemote(url: URL, signal?: AbortSignal): Promise<Opened> {
  const response = await fetch(url, { signal });
  return {
    bytes: await download(response),
    async beside(uri) {
      const target = new URL(uri, response.url);
      if (!target.host || target.origin !== new URL(response.url).origin) {
        throw new Error("only files on the model's own server are fetched");
      }
      return download(await fetch(target, { signal }));
    },
  };
}

async function download({ ok, status, statusText, headers, body }: Response): Promise<Uint8Array> {
  if (!ok || Number(headers.get("content-length")) > MAX_BYTES) {
    await body?.cancel();
    throw new Error(ok ? TOO_LARGE : `the server answered ${status} ${statusText}`.trim());
  }
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of body ?? []) {
    if ((size += piece.length) > MAX_BYTES) throw new Error(TOO_LARGE);
    pieces.push(piece);
  }
  return joinBytes(pieces);
}

/** Writes a file whole or not at all, and makes its folder. Of saves that overlap, the last one asked for stays. */
export async function writeAtomic(path: string | URL, bytes: Uint8Array | Promise<Uint8Array>): Promise<void> {
  const target = pathOf(path);
  await inTurn(target, async () => replaceFiles([{ path: target, bytes: await bytes }]));
}

/** Writes a surface in the format of the path's extension, with any companion files. Returns warnings. */
export async function saveMesh(surface: Snapshot, path: string | URL, options: WriteOptions = {}): Promise<string[]> {
  const target = pathOf(path), extension = extensionOf(target);
  const format = MESH_FORMATS.find((known) => known === extension);
  if (!format) throw fileError(target, `its extension names no mesh format. Use one of .${MESH_FORMATS.join(", .")}.`);
  // An OBJ's materials are named after the file, so that they never replace those of another.
  const stem = basename(target).slice(0, -extension.length - 1), name = format === "obj" ? stem : options.name ?? stem;
  return await inTurn(target, async () => {
    const { bytes, companions, warnings } = await writeMesh(surface, format, { ...options, name });
    const others = companions.map(({ name, bytes }) => ({ path: join(dirname(target), name), bytes }));
    await replaceFiles([...others, { path: target, bytes }]);
    return warnings;
  });
}

/** The last write asked for at each path, while it is under way. */
const writing = new Map<string, Promise<unknown>>();

async function inTurn<T>(path: string, write: () => Promise<T>): Promise<T> {
  const key = resolve(path), turn = (writing.get(key) ?? Promise.resolve()).then(write, write);
  writing.set(key, turn);
  try {
    return await turn;
  } finally {
    if (writing.get(key) === turn) writing.delete(key);
  }
}

/** Writes every file under a passing name beside its place, and only then renames them. */
async function replaceFiles(files: { path: string; bytes: Uint8Array }[]): Promise<void> {
  const drafts: { draft: string; target: string }[] = [];
  let current = "";
  try {
    for (const { path, bytes } of files) {
      current = path;
      const old = await Deno.stat(path).catch(() => undefined);
      if (old?.isDirectory) throw new Error("it is a folder");
      if (old && !old.isFile) {
        // A pipe or a device is written to, never replaced.
        await Deno.writeFile(path, bytes);
        continue;
      }
      const target = old ? await Deno.realPath(path) : path;
      const draft = join(dirname(target), `.decosurf-${crypto.randomUUID()}.tmp`);
      await Deno.mkdir(dirname(target), { recursive: true });
      drafts.push({ draft, target });
      using file = await Deno.open(draft, { write: true, createNew: true, mode: old?.mode ?? undefined });
      for (let at = 0; at < bytes.length;) at += await file.write(bytes.subarray(at, at + (1 << 26)));
      await file.syncData();
    }
    for (const { draft, target } of drafts) await Deno.rename(draft, current = target);
  } catch (error) {
    await Promise.allSettled(drafts.map(({ draft }) => Deno.remove(draft)));
    throw fileError(current, `cannot be written: ${explain(error)}. Choose another path, or make room there.`);
  }
}

function pathOf(place: string | URL): string {
  if (typeof place === "string" && !/^[a-z][a-z\d+.-]+:\/\//i.test(place)) return place;
  try {
    return fileURLToPath(place);
  } catch {
    throw fileError(
      String(place),
      "this is no path or file URL. Meshes load from those and by HTTP, and save to those.",
    );
  }
}

/** The cause of a failure, without the system's error number and the path, which the message has already. */
function explain(error: unknown): string {
  if (error instanceof Deno.errors.NotFound) return "no such file";
  if (error instanceof Deno.errors.AlreadyExists) return "a file stands where its folder should be";
  const cause = causeOf((error as Error)?.cause ?? error).replace(/ \(os error.*/, "");
  return cause.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
}
