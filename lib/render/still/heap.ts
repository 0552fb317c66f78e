// The memory in which a still is drawn. Threads share it, and each runs an instance of the kernel on its typed arrays.
import { DecoSurfError } from "../../base/errors.ts";
import { cached } from "../../base/maps.ts";
import { BINARY, type Kernel } from "./kernel/still.compiled.ts";

type Numbers = Float64Array | Float32Array | Int32Array | Uint8Array;
type Kind<T> = { new (buffer: ArrayBufferLike, offset: number, length: number): T; BYTES_PER_ELEMENT: number };
type Functions = Record<string, (...args: unknown[]) => unknown>;

const PAGE = 65536;
const MOST_PAGES = 65536;
/** The kernel may read this far beyond either end of an array, in lanes that it then leaves out. */
const MARGIN = PAGE;
/** Arrays lie at least this far apart, so the kernel may write four lanes from an array's last number on. */
const GAP = 64;

/** Fresh memory is slow when first written, so what was given back is used again until it is collected. */
let spare: WeakRef<WebAssembly.Memory> | undefined;
const modules = new Map<string, WebAssembly.Module>();

export function takeMemory(): WebAssembly.Memory {
  const memory = spare?.deref() ?? new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: true });
  spare = undefined;
  return memory;
}

/** No thread may use the memory's arrays afterwards. */
export function giveBack(memory: WebAssembly.Memory): void {
  spare = new WeakRef(memory);
}

/** Grows a memory to at least so many bytes. Since it is shared, its arrays stay valid. */
function growTo(memory: WebAssembly.Memory, bytes: number): void {
  if (bytes <= memory.buffer.byteLength) return;
  const pages = Math.ceil(bytes / PAGE);
  try {
    memory.grow(Math.max(pages, Math.min(pages + 1024, MOST_PAGES)) - memory.buffer.byteLength / PAGE);
  } catch (cause) {
    throw new DecoSurfError(
      `still: drawing needs ${
        (bytes / 1e9).toFixed(1)
      } GB in one piece, and cannot have it. Use a smaller size or mesh.`,
      { cause },
    );
  }
}

const addressOf = (value: unknown): unknown => ArrayBuffer.isView(value) ? value.byteOffset : value ?? 0;

/** A stack of typed arrays, in a whole memory or in some `room` within it. */
export class Heap {
  #top: number;
  readonly #end: number;

  constructor(readonly memory: WebAssembly.Memory, room?: Uint8Array) {
    this.#top = room?.byteOffset ?? MARGIN;
    this.#end = room ? room.byteOffset + room.length : Infinity;
  }

  /** A new array, which may hold anything. */
  array<T extends Numbers>(kind: Kind<T>, length: number): T {
    const start = this.#top;
    this.#top += GAP * Math.ceil(length * kind.BYTES_PER_ELEMENT / GAP + 1);
    if (this.#top > this.#end) throw new RangeError("a job of the still has outgrown its heap");
    growTo(this.memory, this.#top + MARGIN);
    return new kind(this.memory.buffer, start, length);
  }

  /** A new array with the same numbers. */
  copy<T extends Numbers>(numbers: T): T {
    const copy = this.array(numbers.constructor as unknown as Kind<T>, numbers.length);
    copy.set(numbers);
    return copy;
  }

  floats(numbers: readonly number[]): Float32Array {
    return this.copy(new Float32Array(numbers));
  }

  /** The arrays that are made from now on last until the result is disposed of. */
  scope(): Disposable {
    const top = this.#top;
    return { [Symbol.dispose]: () => void (this.#top = top) };
  }

  /** The functions of a new instance of some WebAssembly, given in base 64. */
  instance(binary: string): WebAssembly.Exports {
    const module = cached(modules, binary, () => new WebAssembly.Module(Uint8Array.fromBase64(binary)));
    return new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports;
  }

  /** A new instance of the still's kernel. Its functions take the arrays of this memory, or `undefined` for none. */
  kernel(): Kernel {
    const exports = this.instance(BINARY) as Functions;
    const kernel: Functions = {};
    for (const name in exports) kernel[name] = (...args) => exports[name](...args.map(addressOf));
    return kernel as unknown as Kernel;
  }
}
