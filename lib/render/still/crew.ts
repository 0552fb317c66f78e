// Threads that share the work of a picture. A job is divided into parts, and each thread takes the next one that is
// free. The calling thread takes parts too, so it never waits for a helper to start, and needs none to finish.
import { checkInterrupt } from "../../base/interrupt.ts";
import { giveBack, Heap, takeMemory } from "./heap.ts";

/**
 * Given its input and a heap for this thread alone, makes the function that does one part. A part's result must not
 * depend on who does it, or when.
 */
export type Job<Input> = (input: Input, heap: Heap) => (part: number) => void;

/** A job as it is sent to a helper. `states` has a number for each part, and then the next part to take. */
interface Order {
  name: string;
  input: unknown;
  states: Int32Array;
  memory: WebAssembly.Memory;
  /** The part of that memory which is the helper's heap. */
  room: Uint8Array;
}

/** The bytes of a thread's heap, besides those that its job asks for. */
const SMALL_ARRAYS = 1 << 15;

const UNFINISHED = 0;
const DONE = 1;
const FAILED = 2;

/** The parts that fall to this thread. */
function* claim(states: Int32Array): Generator<number> {
  const count = states.length - 1;
  for (let part = Atomics.add(states, count, 1); part < count; part = Atomics.add(states, count, 1)) yield part;
}

/** What a helper runs. It hands a part that fails back to the caller, whose own error then says why. */
export function serve(port: { onmessage: (event: { data: Order }) => void }, jobs: Record<string, Job<unknown>>): void {
  port.onmessage = ({ data: { name, input, states, memory, room } }) => {
    let work: ((part: number) => void) | undefined;
    for (const part of claim(states)) {
      try {
        work ??= jobs[name](input, new Heap(memory, room));
        work(part);
        Atomics.store(states, part, DONE);
      } catch {
        Atomics.store(states, part, FAILED);
      }
      Atomics.notify(states, part);
    }
  };
}

/** The calling thread and its helpers, with the memory that they share. */
export class Crew implements Disposable {
  /** What is made here, all threads see. */
  readonly heap: Heap = new Heap(takeMemory());
  readonly #helpers: Worker[];
  /** How many jobs have been started and have not ended. */
  #running = 0;

  /** `jobs` is the URL of a module that exports every job under its own name. */
  constructor(jobs: string, helpers: number) {
    const code = `import { serve } from ${JSON.stringify(import.meta.url)};
      import * as jobs from ${JSON.stringify(jobs)};
      serve(self, jobs);`;
    const url = `data:text/javascript,${encodeURIComponent(code)}`;
    this.#helpers = Array.from({ length: helpers }, () => new Worker(url, { type: "module" }));
    // A helper that may not read its module takes no part, and the picture is the same.
    for (const helper of this.#helpers) helper.onerror = (event) => event.preventDefault();
  }

  /**
   * Sets the helpers to work, each with a heap of so many `bytes`. The function that is returned joins them, and
   * returns when every part is done.
   */
  start<Input>(job: Job<Input>, input: Input, parts: number, bytes = 0): () => void {
    const { memory } = this.heap;
    const states = new Int32Array(new SharedArrayBuffer(4 * (parts + 1)));
    const [own, ...rooms] = [this, ...this.#helpers].map(() => this.heap.array(Uint8Array, bytes + SMALL_ARRAYS));
    this.#running++;
    this.#helpers.forEach((helper, i) => {
      helper.postMessage({ name: job.name, input, states, memory, room: rooms[i] } satisfies Order);
    });
    return () => {
      const work = job(input, new Heap(memory, own));
      for (const part of claim(states)) {
        checkInterrupt();
        work(part);
        Atomics.store(states, part, DONE);
      }
      for (let part = 0; part < parts; part++) {
        while (Atomics.wait(states, part, UNFINISHED, 20) === "timed-out") checkInterrupt();
        if (Atomics.load(states, part) === FAILED) work(part);
      }
      this.#running--;
    };
  }

  /** Does all the parts of a job. */
  run<Input>(job: Job<Input>, input: Input, parts: number, bytes = 0): void {
    this.start(job, input, parts, bytes)();
  }

  [Symbol.dispose](): void {
    for (const helper of this.#helpers) helper.terminate();
    // A helper that is stopped in the middle of a part may go on writing for a moment.
    if (this.#running === 0) giveBack(this.heap.memory);
  }
}
