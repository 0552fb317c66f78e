// The memory that kernels work in, and its reuse. Fresh memory is slow when first written.
import { DecoSurfError } from "../base/errors.ts";

const PAGE = 65536;
const MOST_PAGES = 65536;

/** The size of the largest arena. */
export const MOST_BYTES = PAGE * (MOST_PAGES - 1);

/** So many arenas of up to this size are kept for good. Once the script waits, larger ones may be collected. */
const SPARES = 3, SMALL = 16 << 20;
/** A larger one gets as much room again as was asked for, up to this many bytes, and at least a quarter. */
const MOST_ROOM = 256 << 20;

const pagesFor = (bytes: number): number => Math.ceil(bytes / PAGE);

const modules = new Map<string, WebAssembly.Module>();

/** A WebAssembly memory, with views of it and the kernels that run in it. */
export class Arena {
  ints!: Int32Array;
  floats!: Float32Array;
  /** What a kernel's `callHost` does. */
  onCall?: (x: number) => void;
  readonly #memory: WebAssembly.Memory;
  readonly #kernels = new Map<WebAssembly.Module, WebAssembly.Exports>();

  constructor(bytes: number) {
    this.#memory = withinLimit(bytes, () => new WebAssembly.Memory({ initial: pagesFor(bytes) }));
    this.#view();
  }

  #view(): void {
    this.ints = new Int32Array(this.#memory.buffer);
    this.floats = new Float32Array(this.#memory.buffer);
  }

  get bytes(): number {
    return this.ints.byteLength;
  }

  /** A last resort: growing detaches a buffer, and from then on V8 checks for that at each use of any typed array. */
  grow(): void {
    const pages = pagesFor(this.bytes);
    const more = Math.max(Math.min(pages >> 1, MOST_PAGES - 1 - pages), 1);
    withinLimit((pages + more) * PAGE, () => this.#memory.grow(more));
    this.#view();
  }

  /** The functions of a kernel, working in this memory. `binary` is its WebAssembly in base 64. */
  kernel<T>(binary: string): T {
    if (!modules.has(binary)) modules.set(binary, new WebAssembly.Module(Uint8Array.fromBase64(binary)));
    const module = modules.get(binary)!;
    if (!this.#kernels.has(module)) {
      const env = { memory: this.#memory, callHost: (x: number): void => this.onCall!(x) };
      this.#kernels.set(module, new WebAssembly.Instance(module, { env }).exports);
    }
    return this.#kernels.get(module) as T;
  }
}

function withinLimit<T>(bytes: number, allocate: () => T): T {
  try {
    if (pagesFor(bytes) < MOST_PAGES) return allocate();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw new DecoSurfError(
    `this needs ${(bytes / 1e9).toFixed(1)} GB in one piece, and cannot have it. Use a smaller region or mesh.`,
  );
}

/** Smallest first. */
let spares: Arena[] = [], releasing = false;
/** The large arenas that were spare when the script last waited. */
const fading: WeakRef<Arena>[] = [];

/** Takes back those that have not been collected yet. */
function revive(): void {
  for (const arena of fading.splice(0).flatMap((weak) => weak.deref() ?? [])) releaseArena(arena);
}

/** Memory that is never written costs nothing, and lets a later, larger job use the part that has been. */
function withRoom(bytes: number): number {
  if (bytes >= 2 ** 31) return bytes;
  return bytes <= SMALL ? SMALL : bytes + Math.max(bytes / 4, Math.min(bytes, MOST_ROOM));
}

/** An arena of at least so many bytes, which may hold anything. */
export function takeArena(bytes: number): Arena {
  if (bytes > SMALL) revive();
  const place = spares.findIndex((arena) => arena.bytes >= bytes);
  return place >= 0 ? spares.splice(place, 1)[0] : new Arena(withRoom(bytes));
}

/** Gives back an arena that will not be used again. */
export function releaseArena(arena: Arena): void {
  arena.onCall = undefined;
  spares = [...spares, arena].sort((a, b) => a.bytes - b.bytes);
  if (spares.length > SPARES) spares.splice(1, 1);
  if (releasing || arena.bytes <= SMALL) return;
  releasing = true;
  queueMicrotask(() => {
    fading.push(...spares.filter(({ bytes }) => bytes > SMALL).map((arena) => new WeakRef(arena)));
    spares = spares.filter(({ bytes }) => bytes <= SMALL);
    releasing = false;
  });
}
