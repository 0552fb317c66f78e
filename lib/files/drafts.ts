// A draft is a file under a passing name, which becomes the real one by being renamed. Its writer keeps it locked, and
// the system lifts the lock when a process ends, however it ends. So a draft that can be locked was left by a killed save.
import { join, resolve } from "node:path";

const DRAFT_NAME = /^\.decosurf-[\da-f-]{36}\.tmp$/;

/** A folder with more entries than this is swept once by a process, so that filling it does not take quadratic time. */
const CROWDED = 1000;
const sweptForGood = new Set<string>();

/** A draft, which is safe from sweeping until its file is closed. */
export interface Draft {
  path: string;
  file: Deno.FsFile;
}

const ignore = (): undefined => undefined;

/** An empty draft in a folder, with the owner and permissions of the file that it is to replace. */
export async function openDraft(folder: string, old?: Deno.FileInfo): Promise<Draft> {
  const path = join(folder, `.decosurf-${crypto.randomUUID()}.tmp`);
  const file = await Deno.open(path, { write: true, createNew: true, mode: old?.mode ?? undefined });
  // Not every file system has locks, owners or permissions.
  await file.lock(true).catch(ignore);
  const swept = await Deno.stat(path).then(ignore, (error) => error instanceof Deno.errors.NotFound);
  if (swept) {
    // Another save came by in the moment before the lock.
    file.close();
    return openDraft(folder, old);
  }
  if (old?.mode && Deno.build.os !== "windows") {
    // Only the superuser can give a file away, but any member can give it to a group.
    await Deno.chown(path, old.uid, old.gid).catch(() => Deno.chown(path, null, old.gid)).catch(ignore);
    // The mask for new files has taken some permissions away.
    await Deno.chmod(path, old.mode & 0o777).catch(ignore);
  }
  return { path, file };
}

/** Removes the drafts that killed saves have left in a folder, as far as it can. */
export async function sweepDrafts(folder: string): Promise<void> {
  if (sweptForGood.has(resolve(folder))) return;
  const entries = await Array.fromAsync(Deno.readDir(folder)).catch(() => []);
  if (entries.length > CROWDED) sweptForGood.add(resolve(folder));
  for (const { name, isFile } of entries) {
    if (isFile && DRAFT_NAME.test(name)) await removeIfAbandoned(join(folder, name)).catch(ignore);
  }
}

async function removeIfAbandoned(path: string): Promise<void> {
  using file = await Deno.open(path);
  if (await file.tryLock(false)) await Deno.remove(path);
}
