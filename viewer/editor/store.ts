// Work, kept in the browser's database where there is one. Each tab writes to a record of its own.
import type { Kept, Log, Source } from "../../lib/editor/protocol.ts";

/** `source` is a file that was opened in the page, in place of its own design. */
export interface Parts extends Kept {
  source?: Source;
}

/** What is known of a record without reading its large parts. */
export interface Head {
  log: Log;
  /** The name of the file that was opened in the page, if one was. */
  file?: string;
  /** When it was written. A tab knows its own last writing by this. */
  time: number;
}

/** A record, whose parts lie under `path`. The first release kept one for each design, with no head: it is `former`. */
export interface Listed extends Head {
  path: string[];
  former: boolean;
}

const TABLE = "work";
const LARGE = ["source", "checkpoint", "pins", "held"] as const;

function outcome<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function completion(transaction: IDBTransaction): Promise<unknown> {
  return new Promise((resolve, reject) => Object.assign(transaction, { oncomplete: resolve, onabort: reject }));
}

async function openDatabase(): Promise<IDBDatabase> {
  const request = indexedDB.open("decosurf-editor");
  request.onupgradeneeded = () => request.result.createObjectStore(TABLE);
  return await outcome(request);
}

export class Store {
  readonly #database = openDatabase().catch(() => undefined);
  /** This tab's record as it was last read or written. */
  #own?: { id: string; time: number; parts: Parts };
  #writing: Promise<void> = Promise.resolve();
  #owed = 0;
  #failed = false;

  /** `key` names the page's design. */
  constructor(readonly key: string) {}

  /** Whether a reload would find all that has been put here. */
  get safe(): boolean {
    return this.#owed === 0 && !this.#failed;
  }

  /** Whether the last write came through. */
  get works(): boolean {
    return !this.#failed;
  }

  /** The id of this tab's record, which outlasts a reload. Until it has one, this says which it began from, or is empty.
   * In a new tab it is null. */
  get tab(): string | null {
    try {
      return sessionStorage.getItem(`decosurf-editor ${this.key}`);
    } catch {
      return null;
    }
  }

  set tab(id: string) {
    try {
      sessionStorage.setItem(`decosurf-editor ${this.key}`, id);
    } catch {
      // After a reload it then counts as a new tab.
    }
  }

  async #table(mode: IDBTransactionMode): Promise<IDBObjectStore> {
    return (await this.#database)!.transaction(TABLE, mode).objectStore(TABLE);
  }

  /** The records of this design, the newest first, and then all of the first release that have not been taken over. */
  async list(): Promise<Listed[]> {
    const found: Listed[] = [];
    try {
      const table = await this.#table("readonly");
      for (const key of await outcome(table.getAllKeys()) as string[][]) {
        const path = key.slice(0, -1);
        const get = <T>(part: string): Promise<T> => outcome(table.get([...path, part]));
        if (key[0] === this.key && key[2] === "head") found.push({ ...await get<Head>("head"), path, former: false });
        if (key[1] !== "log") continue;
        const log = await get<Log>("log");
        if (await get("carried") === JSON.stringify(log)) continue;
        found.push({ log, file: (await get<Source | undefined>("source"))?.name, time: 0, path, former: true });
      }
    } catch {
      // Where storage is refused, nothing has been kept.
    }
    return found.sort((a, b) => b.time - a.time);
  }

  async read({ path, log }: Listed): Promise<Parts> {
    const table = await this.#table("readonly");
    const values = await Promise.all(LARGE.map((part) => outcome(table.get([...path, part]))));
    return { log, ...Object.fromEntries(LARGE.map((part, i) => [part, values[i]])) };
  }

  /** Writes to a record from now on, if it is this tab's. Otherwise, or with none, the next write starts a new one. */
  adopt(record?: Listed, parts?: Parts): void {
    this.#writing = this.#writing.then(() => {
      const id = record?.path[1];
      this.#own = id && id === this.tab ? { id, time: record.time, parts: parts! } : undefined;
      if (!this.#own) this.tab = id ? `from ${id}` : "";
    });
  }

  /** Stores the work, all parts or none. `carried` is the record of the first release that it came from, which stays. */
  put(parts: Parts, carried?: Listed): void {
    this.#owed++;
    this.#writing = this.#writing.then(async () => {
      this.#failed = await this.#write(parts, carried).then(() => false, () => true);
      this.#owed--;
    });
  }

  async #write(parts: Parts, carried?: Listed): Promise<void> {
    const table = await this.#table("readwrite");
    const head: Head | undefined = this.#own && await outcome(table.get([this.key, this.#own.id, "head"]));
    // A copy of this tab has the same id. The one that finds the other's writing there moves to a record of its own.
    const own = head && head.time === this.#own!.time ? this.#own : undefined;
    const id = own?.id ?? crypto.getRandomValues(new Uint32Array(3)).join("-");
    const time = Math.max(Date.now(), (own?.time ?? 0) + 1);
    table.put({ log: parts.log, file: parts.source?.name, time }, [this.key, id, "head"]);
    for (const part of LARGE) if (parts[part] !== own?.parts[part]) table.put(parts[part], [this.key, id, part]);
    if (carried) table.put(JSON.stringify(carried.log), [...carried.path, "carried"]);
    await completion(table.transaction);
    this.#own = { id, time, parts };
    this.tab = id;
  }

  async remove({ path }: Listed): Promise<void> {
    const table = await this.#table("readwrite");
    for (const part of ["head", "log", "carried", ...LARGE]) table.delete([...path, part]);
    await completion(table.transaction);
  }
}
