// The file that is open and what has been done to it, as the page knows them: enough to start a new worker from, and
// to come back to after a reload.
import type { Checkpoint, Given, Opened, Reply, Request, Source, Status } from "../../lib/editor/protocol.ts";
import { Link } from "./link.ts";
import type { Stage } from "./stage.ts";
import { Store } from "./store.ts";

/** A checkpoint is made when a new worker would need longer than this to catch up, once the user pauses for so long. */
const WORTH_A_CHECKPOINT = 4000, PAUSE = 2500;

/** What the page does when the work changes. */
export interface Watcher {
  onOpen(): void;
  onStatus(): void;
  onState(): void;
  onLoss(message: string): void;
}

export class Work {
  readonly link: Link;
  source?: Source;
  opened!: Opened;
  status!: Status;
  readonly #store: Store;
  #checkpoint?: Checkpoint;
  #opening?: Given<"open">;
  /** The steps as they were when they last left the page, as a .deco file or as code. */
  #saved = "";
  #pause?: ReturnType<typeof setTimeout>;

  /** `own` is the design that the page carries, and `key` names its work in the browser's storage. */
  constructor(worker: string, readonly own: Source, key: string, readonly stage: Stage, readonly watcher: Watcher) {
    this.#store = new Store(key);
    this.link = new Link(worker, {
      onReply: (reply, request) => this.#onReply(reply, request),
      onLoss: (message) => watcher.onLoss(message),
      lastState: () => this.source && { source: this.source, log: this.status.log, checkpoint: this.#checkpoint },
      onState: () => {
        this.#awaitPause();
        watcher.onState();
      },
    });
    addEventListener("beforeunload", (event) => this.unsaved && !this.#store.safe && event.preventDefault());
  }

  /** Whether there are steps that exist only in this page. */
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

  /** Opens what the browser has kept, and says whether it had kept anything. If not, opens the page's own design. */
  async resume(): Promise<boolean> {
    const store = this.#store;
    const [log, source, checkpoint] = await Promise.all([
      store.get("log"),
      store.get("source"),
      store.get("checkpoint"),
    ]);
    const any = !!source || !!log?.steps.length;
    await this.open(any ? { source: source ?? this.own, log, checkpoint } : { source: this.own });
    return any;
  }

  /** Opens a file. If that fails, the old one stays open. */
  async open(given: Given<"open">): Promise<void> {
    await this.link.ask("open", this.#opening = given);
  }

  #onReply({ answer, picture, status }: Reply, request: Request): void {
    const fresh = request === "open" && status && !this.link.running!.reviving;
    if (fresh) {
      const { source, checkpoint } = this.#opening!;
      this.source = source;
      this.opened = answer as Opened;
      this.#checkpoint = checkpoint;
      this.#saved = "";
      this.stage.open(this.opened);
    }
    if (picture) this.stage.show(picture);
    if (!status) return;
    this.status = status;
    const replaces = fresh && !this.#opening!.log, source = this.source === this.own ? undefined : this.source;
    this.#store.put({ log: status.log, ...replaces && { source, checkpoint: undefined } });
    if (fresh) this.watcher.onOpen();
    this.watcher.onStatus();
  }

  #awaitPause(): void {
    clearTimeout(this.#pause);
    if (this.link?.running || !(this.status?.replayCost > WORTH_A_CHECKPOINT)) return;
    this.#pause = setTimeout(async () => {
      this.status.replayCost = 0;
      const checkpoint = await this.link.ask("checkpoint", null).catch(() => undefined);
      if (checkpoint) this.#store.put({ checkpoint: this.#checkpoint = checkpoint });
    }, PAUSE);
  }
}
