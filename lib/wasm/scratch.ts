// An arena for one job of a kernel that is written with arrays.kernel.ts. Arrays are copied in, and named by their addresses.
import { checkInterrupt } from "../base/interrupt.ts";
import { type Arena, MOST_BYTES, releaseArena, takeArena } from "./arena.ts";
import { BOTTOM, CHECK_INTERRUPT, GROW, REPORTED, TOP } from "./requests.ts";

type Numbers = Uint8Array | Int32Array | Float32Array | Float64Array;

/** Room for the rounding of addresses, and for a kernel's few small arrays. */
const MARGIN = 1 << 16;

/** The memory of a larger job is left to be collected at once, since what follows it needs much of its own. */
const MOST_REUSED = 400e6;

/** A view of its memory is void after a call that needs more than has been reserved. */
export class Scratch<Kernel> {
  kernel!: Kernel;
  /** What the kernel's `report` does. */
  onReport?: (first: number, second: number) => void;
  #arena!: Arena;

  /**
   * `binary` is the kernel's WebAssembly, and `estimate` the bytes that the job needs. If it needs more the memory grows,
   * which is slow. It is refused only when it has truly outgrown the largest arena.
   */
  constructor(readonly binary: string, readonly estimate: number) {
    this.#enter(takeArena(Math.min(estimate + MARGIN, MOST_BYTES)));
    this.#arena.ints[TOP / 4] = BOTTOM;
  }

  #enter(arena: Arena): void {
    this.#arena = arena;
    this.kernel = arena.kernel(this.binary);
    arena.onCall = (request) => {
      if (request === CHECK_INTERRUPT) checkInterrupt();
      else if (request === GROW) arena.grow();
      else this.onReport!(arena.ints[REPORTED / 4], arena.ints[REPORTED / 4 + 1]);
    };
  }

  get #top(): number {
    return this.#arena.ints[TOP / 4] >>> 0;
  }

  /** Makes room for so many more bytes. Arrays keep their addresses, but the kernel may lose its variables. */
  reserve(bytes: number): void {
    const old = this.#arena;
    const used = this.#top;
    if (used + bytes + MARGIN <= old.bytes) return;
    this.#enter(takeArena(used + bytes + MARGIN));
    this.#arena.ints.set(old.ints.subarray(0, used / 4));
    releaseArena(old);
  }

  /** The address of so many bytes, which may hold anything. */
  allot(bytes: number): number {
    const first = this.#top;
    const end = first + 16 * Math.ceil(bytes / 16);
    while (end + 16 > this.#arena.bytes) this.#arena.grow();
    this.#arena.ints[TOP / 4] = end;
    return first;
  }

  /** The result of a job, after which all that it has allotted is free again. */
  briefly<T>(job: () => T): T {
    const top = this.#top;
    const result = job();
    this.#arena.ints[TOP / 4] = top;
    return result;
  }

  /** The address of a copy of an array. */
  put(array: Numbers): number {
    const at = this.allot(array.byteLength);
    this.bytes(at, array.byteLength).set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
    return at;
  }

  bytes(at: number, count: number): Uint8Array {
    return new Uint8Array(this.#arena.ints.buffer, at >>> 0, count);
  }

  ints(at: number, count: number): Int32Array {
    return new Int32Array(this.#arena.ints.buffer, at >>> 0, count);
  }

  floats(at: number, count: number): Float32Array {
    return new Float32Array(this.#arena.ints.buffer, at >>> 0, count);
  }

  doubles(at: number, count: number): Float64Array {
    return new Float64Array(this.#arena.ints.buffer, at >>> 0, count);
  }

  /** The address of the items of a kernel's `List`, and their count. */
  listAt(list: number): [at: number, count: number] {
    const { ints } = this.#arena;
    return [ints[list >>> 2], ints[(list >>> 2) + 1]];
  }

  /** Lets later jobs use the memory. Without this call it is only collected as garbage. */
  release(): void {
    if (this.estimate <= MOST_REUSED) releaseArena(this.#arena);
  }
}

/** The result of a job in a scratch of its own. It must hold no view of that. */
export function withScratch<Kernel, T>(binary: string, bytes: number, job: (scratch: Scratch<Kernel>) => T): T {
  const scratch = new Scratch<Kernel>(binary, bytes);
  try {
    return job(scratch);
  } finally {
    scratch.release();
  }
}
