// Threads that share the work of a picture. A job is divided into parts, and each thread takes the next one that is
// free. The calling thread takes parts too, so it never waits for a helper to start, and needs none to finish.
import { checkInterrupt } from "../../base/interrupt.ts";

/** Given its input, makes the function that does one part. A part's result must not depend on who does it, or when. */
export type Job<Input> = (input: Input) => (part: number) => void;

type Numbers = Float64Array | Float32Array | Int32Array | Uint8Array;
type Kind<T> = { new (buffer: ArrayBufferLike, offset: number, length: number): T; BYTES_PER_ELEMENT: number };

/** A job as it is sent to the helpers. `states` has a number for each part, and then the next part to take. */
interface Order {
  name: string;
  input: unknown;
  states: Int32Array;
}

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
  port.onmessage = ({ data: { name, input, states } }) => {
    let work: ((part: number) => void) | undefined;
    for (const part of claim(states)) {
      try {
        work ??= jobs[name](input);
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
  readonly #helpers: Worker[];
  readonly #buffers = new Map<string, ArrayBufferLike>();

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

  /** An array that all threads see. It takes the place of the last one of this name, and may hold anything. */
  array<T extends Numbers>(name: string, kind: Kind<T>, length: number): T {
    const bytes = length * kind.BYTES_PER_ELEMENT;
    let buffer = this.#buffers.get(name);
    if (!buffer || buffer.byteLength < bytes) {
      buffer = new SharedArrayBuffer(bytes);
      this.#buffers.set(name, buffer);
    }
    return new kind(buffer, 0, length);
  }

  /** The same numbers, where all threads can read them. */
  share<T extends Numbers | undefined>(name: string, numbers: T): T {
    if (!numbers || this.#helpers.length === 0 || numbers.buffer instanceof SharedArrayBuffer) return numbers;
    const copy = this.array(name, numbers.constructor as unknown as Kind<Numbers>, numbers.length);
    copy.set(numbers);
    return copy as T;
  }

  /** Sets the helpers to work. The function that is returned joins them, and returns when every part is done. */
  start<Input>(job: Job<Input>, input: Input, parts: number): () => void {
    const states = new Int32Array(new SharedArrayBuffer(4 * (parts + 1)));
    for (const helper of this.#helpers) helper.postMessage({ name: job.name, input, states } satisfies Order);
    return () => {
      const work = job(input);
      for (const part of claim(states)) {
        checkInterrupt();
        work(part);
        Atomics.store(states, part, DONE);
      }
      for (let part = 0; part < parts; part++) {
        while (Atomics.wait(states, part, UNFINISHED, 20) === "timed-out") checkInterrupt();
        if (Atomics.load(states, part) === FAILED) work(part);
      }
    };
  }

  /** Does all the parts of a job. */
  run<Input>(job: Job<Input>, input: Input, parts: number): void {
    this.start(job, input, parts)();
  }

  [Symbol.dispose](): void {
    for (const helper of this.#helpers) helper.terminate();
  }
}
