// The page's line to its worker: one request at a time, and a way to stop one that will not stop by itself.
import type { Answer, FromWorker, Given, Reply, Request } from "../../lib/editor/protocol.ts";

/** What a request is rejected with when it is cancelled, or a newer one takes its place. */
export class Cancelled extends Error {}

interface Job {
  request: Request;
  given: unknown;
  /** A job that is still waiting gives way to a newer one of the same slot. */
  slot?: string;
  resolve(answer: unknown): void;
  reject(error: Error): void;
}

/** What the page does for the link. */
export interface Listener {
  onReply(reply: Reply, request: Request): void;
  /** Runs when a request starts or ends, or reports its progress. */
  onState(): void;
  /** What a new worker must open to be where the last one was, if anything has been opened. */
  lastState(): Given<"open"> | undefined;
  onLoss(message: string): void;
}

/** Milliseconds for a request to end after it is told to: at least so many, and until it has run for so many. */
const GRACE = 300;
const PATIENCE = 1200;

export class Link {
  /** The request that is running. One that is `reviving` brings a new worker up to date. */
  running?: { request: Request; started: number; reviving: boolean; progress?: number; note?: string };
  #worker!: Worker;
  #job?: Job;
  #queue: Job[] = [];

  /** `address` is that of the worker's script. */
  constructor(readonly address: string, readonly listener: Listener) {
    this.#start();
  }

  ask<R extends Request>(request: R, given: Given<R>, slot?: string): Promise<Answer<R>> {
    return new Promise((resolve, reject) => {
      this.#drop((job) => slot !== undefined && job.slot === slot);
      if (slot !== undefined && this.#job?.slot === slot) this.#worker.postMessage("abort");
      this.#queue.push({ request, given, slot, resolve: resolve as Job["resolve"], reject });
      this.#next();
    });
  }

  /** Gives up all requests, or those of a slot. An operator cannot be interrupted, so its worker is replaced. */
  cancel(only?: string): void {
    const unwanted = ({ slot }: Job): boolean => only ? slot === only : slot !== "revive" && slot !== "pins";
    const job = this.#job;
    this.#drop(unwanted);
    if (!job || !unwanted(job)) return;
    this.#worker.postMessage("abort");
    const wait = Math.max(GRACE, this.running!.started + PATIENCE - performance.now());
    setTimeout(() => this.#job === job && this.#restart(), wait);
  }

  #drop(unwanted: (job: Job) => boolean): void {
    for (const job of this.#queue.filter(unwanted)) job.reject(new Cancelled());
    this.#queue = this.#queue.filter((job) => !unwanted(job));
  }

  #start(): void {
    this.#worker = new Worker(this.address);
    this.#worker.onmessage = ({ data }) => this.#receive(data);
    this.#worker.onerror = (event) => {
      event.preventDefault();
      const failure = new Error(`The engine stopped: ${event.message ?? "it could not be started"}.`);
      if (this.#job?.request === "open") return this.#end().reject(failure);
      this.listener.onLoss(failure.message);
      this.#restart();
    };
  }

  #restart(): void {
    this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker.terminate();
    this.#start();
    const given = this.listener.lastState();
    const reject = ({ message }: Error): void => this.listener.onLoss(message);
    if (given) this.#queue.unshift({ request: "open", given, slot: "revive", resolve() {}, reject });
    if (this.#job) this.#end().reject(new Cancelled());
    else this.#next();
  }

  #next(): void {
    if (this.#job) return;
    const job = this.#job = this.#queue.shift();
    this.running = job && { request: job.request, started: performance.now(), reviving: job.slot === "revive" };
    if (job) this.#worker.postMessage({ request: job.request, given: job.given });
    this.listener.onState();
  }

  #end(): Job {
    const job = this.#job!;
    this.#job = undefined;
    this.#next();
    return job;
  }

  #receive(message: FromWorker): void {
    if ("progress" in message) {
      Object.assign(this.running ?? {}, message);
      return this.listener.onState();
    }
    this.listener.onReply(message, this.#job!.request);
    const job = this.#end();
    if (message.aborted) job.reject(new Cancelled());
    else if (message.error !== undefined) job.reject(new Error(message.error));
    else job.resolve(message.answer);
  }
}
