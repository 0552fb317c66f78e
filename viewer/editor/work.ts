// The file that is open and what has been done to it, as the page knows them: enough to start a new worker from, and
// to come back to after a reload.
import type { EditorData, Log, Opened, Reply, Request, Source, Status } from "../../lib/editor/protocol.ts";
import { Link } from "./link.ts";
import type { Stage } from "./stage.ts";
import { type Listed, type Parts, Store } from "./store.ts";

/** A checkpoint is made when a new worker would need longer than this to catch up, once the user pauses for so long. */
const WORTH_A_CHECKPOINT = 4000;
const PAUSE = 2500;
/** With more triangles than this, finding the pins would hold up the next click, so it too waits for a pause. */
const PINNED_AT_ONCE = 100_000;
/** A record that holds nothing of its own is deleted after a week. */
const STALE = 7 * 24 * 3600 * 1000;

/** What the page does when the work changes. */
export interface Watcher {
  onOpen(): void;
  onStatus(): void;
  onState(): void;
  onLoss(message: string): void;
  onRemarks(remarks: string[]): void;
}

const stepsText = ({ kept, steps }: Log): string => JSON.stringify([kept, ...steps]).slice(0, -1);

export class Work {
  readonly link: Link;
  readonly store: Store;
  source?: Source;
  opened!: Opened;
  status!: Status;
  /** What there was to say of the stored work that was last opened. */
  remarks: string[] = [];
  /** The work as the store has it, or would have it if anything had been done. */
  #parts!: Parts;
  #opening?: { parts: Partial<Parts>; record?: Listed; stored: boolean };
  /** How many steps the page's own design has, once it has been opened. */
  #ownSteps?: number;
  /** The steps as they were when they last left the page, as a .deco file or as code. */
  #saved = "";
  /** The steps whose pins were last asked for. If that fails, it is not tried again. */
  #pinned = "";
  #pause?: ReturnType<typeof setTimeout>;

  /** `own` is the design that the page carries. */
  constructor(
    worker: string,
    readonly own: Source,
    readonly data: EditorData,
    readonly stage: Stage,
    readonly watcher: Watcher,
  ) {
    this.store = new Store(data.key);
    this.link = new Link(worker, {
      onReply: (reply, request) => this.#onReply(reply, request),
      onLoss: (message) => watcher.onLoss(message),
      lastState: () => this.source && { ...this.#parts, source: this.source },
      onState: () => {
        this.#awaitPause();
        watcher.onState();
      },
    });
    addEventListener("beforeunload", (event) => this.unsaved && !this.store.safe && event.preventDefault());
  }

  /** Whether there are steps that exist only in this browser. */
  get unsaved(): boolean {
    return !!this.source && this.status.log.steps.length > 0 && this.#stepsInForce !== this.#saved;
  }

  get #stepsInForce(): string {
    const { kept, steps, at } = this.status.log;
    return JSON.stringify([Math.min(kept, at), steps.slice(0, Math.max(at - kept, 0))]);
  }

  markSaved(): void {
    this.#saved = this.#stepsInForce;
  }

  /** The stored work that this page could open. That of the first release does not say which design it is of. */
  async earlier(): Promise<Listed[]> {
    const fits = ({ former, file, log }: Listed): boolean =>
      !former || !!file || log.kept <= (this.#ownSteps ?? Infinity);
    return (await this.store.list()).filter((record) => isWork(record) && fits(record));
  }

  /** The record to come back to: this tab's own, the one that it began from, or else the newest. */
  #choose(records: readonly Listed[]): Listed | undefined {
    const { tab } = this.store;
    const ours = records.filter(({ former }) => !former);
    const own = ours.find(({ path }) => tab === path[1] || tab === `from ${path[1]}`);
    const former = records.find((record) =>
      this.data.formerKeys.includes(record.path[0]) && record.former && isWork(record)
    );
    // A tab that has shown the page's design is not given another mesh.
    return own ?? former ?? ours.find(({ file }) => tab === null || !file);
  }

  /**
   * Opens what the browser has kept, or else the page's own design. Says whether work is back, or whether there is work
   * of the first release that may be this design's.
   */
  async resume(): Promise<"back" | "perhaps" | undefined> {
    const records = await this.store.list();
    const record = this.#choose(records);
    if (record) {
      await this.restore(record);
      await this.#tidy(records.filter((other) => !other.former && other !== record));
      return isWork(record) ? "back" : undefined;
    }
    await this.#open({ parts: {}, stored: false });
    const steps = this.opened.steps;
    let perhaps = false;
    for (const other of records.filter((one) => one.former && !one.file && isWork(one) && one.log.kept === steps)) {
      const { log, checkpoint } = await this.store.read(other);
      perhaps ||= !checkpoint;
      if (!checkpoint || !await this.link.ask("owns", { log, checkpoint }).catch(() => false)) continue;
      await this.restore(other);
      return "back";
    }
    return perhaps ? "perhaps" : undefined;
  }

  /** Deletes old records that are empty, or that a newer one goes on from. */
  async #tidy(records: readonly Listed[]): Promise<void> {
    for (const record of records.filter(({ time, file }) => !file && time < Date.now() - STALE)) {
      const goesOn = ({ time, file, log }: Listed): boolean =>
        !file && time > record.time && stepsText(log).startsWith(stepsText(record.log));
      if (!isWork(record) || records.some(goesOn)) await this.store.remove(record);
    }
  }

  async restore(record: Listed): Promise<void> {
    await this.#open({ parts: await this.store.read(record), record, stored: false });
  }

  /** Opens a file, or the page's own design, with no steps. The work until now stays in its record. */
  open(source?: Source): Promise<void> {
    return this.#open({ parts: { source }, stored: true });
  }

  /** If this fails, what was open stays open. `stored` says to store it although nothing has been done. */
  async #open(opening: { parts: Partial<Parts>; record?: Listed; stored: boolean }): Promise<void> {
    this.#opening = opening;
    await this.link.ask("open", { ...opening.parts, source: opening.parts.source ?? this.own });
  }

  #onOpened(opened: Opened, log: Log): void {
    const { parts, record, stored } = this.#opening!;
    const carried = !!record && record.log.stamp !== log.stamp;
    this.source = parts.source ?? this.own;
    this.opened = opened;
    this.#ownSteps = parts.source ? this.#ownSteps : opened.steps;
    this.#saved = "";
    this.#pinned = "";
    this.#parts = carried ? { log, source: parts.source, held: opened.held } : { ...parts, log };
    // Work that has been carried over goes into a new record, so that the old one is there for the old page.
    this.store.adopt(carried ? undefined : record, this.#parts);
    if (carried || stored) this.store.put(this.#parts, record?.former ? record : undefined);
    this.stage.open(opened);
  }

  #keep(parts: Partial<Parts>): void {
    this.#parts = { ...this.#parts, ...parts };
    this.store.put(this.#parts);
  }

  #onReply({ answer, picture, status, remarks = [] }: Reply, request: Request): void {
    const { reviving } = this.link.running!;
    const fresh = request === "open" && status && !reviving;
    if (fresh) this.#onOpened(answer as Opened, status.log);
    if (picture) this.stage.show(picture);
    if (!status) return;
    this.status = status;
    if (JSON.stringify(status.log) !== JSON.stringify(this.#parts.log)) this.#keep({ log: status.log });
    if (fresh) this.watcher.onOpen();
    this.watcher.onStatus();
    if (fresh) this.remarks = remarks;
    else if (remarks.length > 0 && !reviving) this.watcher.onRemarks(remarks);
    if (status.triangles < PINNED_AT_ONCE) this.#pin();
  }

  /** Stores what the steps found, so that a later engine can take them again. */
  async #pin(): Promise<void> {
    const { source } = this;
    const { kept, steps } = this.#parts.log;
    const text = JSON.stringify([kept, steps]);
    if (steps.length === 0 || text === this.#parts.pins?.steps || text === this.#pinned) return;
    this.#pinned = text;
    const pins = await this.link.ask("pins", null, "pins").catch(() => undefined);
    if (pins && source === this.source) this.#keep({ pins });
  }

  #awaitPause(): void {
    clearTimeout(this.#pause);
    if (this.link?.running || !this.status) return;
    this.#pause = setTimeout(async () => {
      await this.#pin();
      if (this.status.replayCost <= WORTH_A_CHECKPOINT) return;
      this.status.replayCost = 0;
      const checkpoint = await this.link.ask("checkpoint", null).catch(() => undefined);
      if (checkpoint) this.#keep({ checkpoint });
    }, PAUSE);
  }
}

/** Whether a record holds more than the page's design as it came. */
function isWork({ file, log }: Listed): boolean {
  return !!file || log.steps.length > 0 || log.at < log.kept;
}
