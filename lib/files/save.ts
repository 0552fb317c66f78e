// Saving files whole or not at all.
import { basename, dirname, join, resolve } from "node:path";
import { checkInterrupt, Interrupted } from "../base/interrupt.ts";
import type { Written } from "../io/format.ts";
import { MESH_FORMATS, WRITABLE } from "../io/formats/mod.ts";
import { extensionOf, fileError } from "../io/problems.ts";
import { type MeshWriteOptions, writeMesh } from "../io/write.ts";
import type { Snapshot } from "../mesh/data.ts";
import { type Draft, openDraft, sweepDrafts } from "./drafts.ts";
import { explain, pathOf } from "./system.ts";

/** Writes a file whole or not at all, and makes its folder. Of saves that overlap, the last one asked for stays. */
export async function writeAtomic(path: string | URL, bytes: Uint8Array | Promise<Uint8Array>): Promise<void> {
  const target = pathOf(path);
  await inTurn(target, async () => replaceFiles([{ path: target, bytes: await bytes }]));
}

/** Writes a surface in the format of the path's extension, with any companion files. Returns what to tell. */
export async function saveMesh(
  surface: Snapshot,
  path: string | URL,
  options: MeshWriteOptions = {},
): Promise<Pick<Required<Written>, "warnings" | "notes">> {
  const target = pathOf(path);
  const extension = extensionOf(target);
  const format = WRITABLE.find((known) => known.extension === extension);
  if (!format) throw fileError(target, `its extension names no mesh format. Use one of .${MESH_FORMATS.join(", .")}.`);
  // Companions are named after the file, so that they never replace those of another.
  const stem = basename(target).slice(0, -extension.length - 1);
  const name = format.holds.companions ? stem : options.name ?? stem;
  return await inTurn(target, async () => {
    const { bytes, companions, warnings, notes } = await writeMesh(surface, format.extension, { ...options, name });
    const others = companions.map(({ name, bytes }) => ({ path: join(dirname(target), name), bytes }));
    await replaceFiles([...others, { path: target, bytes }]);
    return { warnings, notes };
  });
}

/** The last write asked for at each path, while it is under way. */
const writing = new Map<string, Promise<unknown>>();

async function inTurn<T>(path: string, write: () => Promise<T>): Promise<T> {
  const key = resolve(path);
  const turn = (writing.get(key) ?? Promise.resolve()).then(write, write);
  writing.set(key, turn);
  try {
    return await turn;
  } finally {
    if (writing.get(key) === turn) writing.delete(key);
  }
}

/** Writes every file under a passing name beside its place, and only then renames them. */
async function replaceFiles(files: { path: string; bytes: Uint8Array }[]): Promise<void> {
  const drafts: { draft: Draft; target: string }[] = [];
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
      await Deno.mkdir(dirname(target), { recursive: true });
      await sweepDrafts(dirname(target));
      const draft = await openDraft(dirname(target), old);
      drafts.push({ draft, target });
      for (let at = 0; at < bytes.length;) at += await draft.file.write(bytes.subarray(at, at + (1 << 26)));
      await draft.file.syncData();
    }
    checkInterrupt();
    for (const { draft, target } of drafts) await Deno.rename(draft.path, current = target);
  } catch (error) {
    await Promise.allSettled(drafts.map(({ draft }) => Deno.remove(draft.path)));
    if (error instanceof Interrupted) throw error;
    throw fileError(current, `cannot be written: ${explain(error)}. Choose another path, or make room there.`);
  } finally {
    for (const { draft } of drafts) draft.file.close();
  }
}
