// Unsaved work, kept in the browser's database where there is one.
import type { Checkpoint, Log, Source } from "../../lib/editor/protocol.ts";

/** `source` is a file that was dropped on the page, in place of its own design. */
interface Kept {
  log: Log;
  source: Source;
  checkpoint: Checkpoint;
}

const TABLE = "work";

function outcome<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function openDatabase(): Promise<IDBDatabase> {
  const request = indexedDB.open("decosurf-editor");
  request.onupgradeneeded = () => request.result.createObjectStore(TABLE);
  return await outcome(request);
}

export class Store {
  readonly #database = openDatabase().catch(() => undefined);
  /** The parts whose last write has not come through. */
  readonly #owed = new Map<keyof Kept, symbol>();

  constructor(readonly key: string) {}

  /** Whether a reload would find all that has been put here. A checkpoint only saves time. */
  get safe(): boolean {
    return !this.#owed.has("log") && !this.#owed.has("source");
  }

  async get<Part extends keyof Kept>(part: Part): Promise<Kept[Part] | undefined> {
    try {
      return await outcome((await this.#database)!.transaction(TABLE).objectStore(TABLE).get([this.key, part]));
    } catch {
      return undefined;
    }
  }

  /** Writes some parts, all or none. `undefined` deletes one. */
  async put(parts: Partial<Kept>): Promise<void> {
    const names = Object.keys(parts) as (keyof Kept)[], turn = Symbol();
    for (const name of names) this.#owed.set(name, turn);
    try {
      const transaction = (await this.#database)!.transaction(TABLE, "readwrite");
      const table = transaction.objectStore(TABLE);
      for (const name of names) {
        if (parts[name]) table.put(parts[name], [this.key, name]);
        else table.delete([this.key, name]);
      }
      await new Promise((resolve, reject) => Object.assign(transaction, { oncomplete: resolve, onabort: reject }));
      for (const name of names) if (this.#owed.get(name) === turn) this.#owed.delete(name);
    } catch {
      // The parts stay owed, so the page warns before it closes.
    }
  }
}
