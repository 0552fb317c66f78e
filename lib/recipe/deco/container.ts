// The bytes of a .deco file: a header, and compressed sections. docs/deco-format.md describes them.
import { checkInterrupt } from "../../base/interrupt.ts";
import { crc32 } from "../../io/bytes/crc32.ts";
import { MAX_BYTES } from "../../io/limits.ts";
import { DecoSurfError } from "../../base/errors.ts";

/** As in PNG, the first byte and the line ends give away a file that has been treated as text. */
const MAGIC = Uint8Array.of(0x89, 0x44, 0x45, 0x43, 0x4f, 0x0d, 0x0a, 0x1a);
const DECO_VERSION = 2;
/** The magic number, version, checksum, length and count of sections. */
const HEADER = 28;
/** Its packed and its unpacked length. */
const PER_SECTION = 16;
/** Deflate cannot shrink anything by more than this. */
const MOST_SHRINKING = 1040;

/** Whether some bytes begin as a .deco file does, or once did. */
export function isDeco(bytes: Uint8Array): boolean {
  return MAGIC.subarray(0, 5).every((byte, i) => bytes[i] === byte);
}

function through(
  bytes: Uint8Array,
  stream: CompressionStream | DecompressionStream,
  piece: number,
): ReadableStream<Uint8Array> {
  let at = 0;
  const source = new ReadableStream<Uint8Array<ArrayBuffer>>({
    pull(controller) {
      checkInterrupt();
      if (at < bytes.length) controller.enqueue(bytes.subarray(at, at += piece) as Uint8Array<ArrayBuffer>);
      else controller.close();
    },
  });
  return source.pipeThrough(stream);
}

async function inflate(bytes: Uint8Array, length: number): Promise<Uint8Array> {
  // Small pieces, so that a stream which lies about its length is caught before it has grown far.
  const result = new Uint8Array(length);
  const reader = through(bytes, new DecompressionStream("deflate"), 1 << 16).getReader();
  let at = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    result.set(next.value, at);
    at += next.value.length;
  }
  if (at !== length) throw new RangeError("a section is shorter than it says");
  return result;
}

/** A file of some sections. */
export async function wrap(sections: readonly Uint8Array[]): Promise<Uint8Array> {
  const packed = await Promise.all(
    sections.map((bytes) => new Response(through(bytes, new CompressionStream("deflate"), 1 << 20)).bytes()),
  );
  let at = HEADER + PER_SECTION * sections.length;
  const file = new Uint8Array(packed.reduce((sum, { length }) => sum + length, at));
  const view = new DataView(file.buffer);
  file.set(MAGIC);
  view.setUint32(8, DECO_VERSION, true);
  view.setBigUint64(16, BigInt(file.length), true);
  view.setUint32(24, sections.length, true);
  packed.forEach((bytes, i) => {
    view.setBigUint64(HEADER + PER_SECTION * i, BigInt(bytes.length), true);
    view.setBigUint64(HEADER + PER_SECTION * i + 8, BigInt(sections[i].length), true);
    file.set(bytes, at);
    at += bytes.length;
  });
  view.setUint32(12, crc32(file.subarray(16)), true);
  return file;
}

export function damaged(cause: string): DecoSurfError {
  return new DecoSurfError(`the file is damaged: ${cause}. Open another copy.`);
}

/** The sections of a file. */
export async function unwrap(file: Uint8Array): Promise<Uint8Array[]> {
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  const long = (at: number): number => Number(view.getBigUint64(at, true));
  if (!isDeco(file)) {
    throw new DecoSurfError(file.length ? "this is no .deco file: it does not begin as one." : "the file is empty.");
  }
  if (file.length < HEADER) {
    throw new DecoSurfError(`the file is cut short, after ${file.length} bytes. Open another copy.`);
  }
  if (MAGIC.some((byte, i) => file[i] !== byte)) throw damaged("its line ends have been changed, as if it were text");
  const version = view.getUint32(8, true);
  const count = view.getUint32(24, true);
  if (version > DECO_VERSION) {
    throw new DecoSurfError(
      `the file has format version ${version}, and this DecoSurf reads up to ${DECO_VERSION}. Update DecoSurf.`,
    );
  }
  if (file.length < long(16)) {
    throw new DecoSurfError(`the file is cut short: it has ${file.length} of ${long(16)} bytes. Open another copy.`);
  }
  if (version === 0 || crc32(file.subarray(16)) !== view.getUint32(12, true)) {
    throw damaged("its checksum does not match");
  }
  let at = HEADER + PER_SECTION * count;
  let total = 0;
  if (at > file.length) throw damaged("it lists more sections than it has");
  const places = Array.from({ length: count }, (_, i) => {
    const packed = long(HEADER + PER_SECTION * i);
    const length = long(HEADER + PER_SECTION * i + 8);
    if ((total += length) > MAX_BYTES) {
      throw new DecoSurfError(`the file unpacks to more than ${MAX_BYTES / 1e9} GB, which is the limit.`);
    }
    if ((at += packed) > file.length || length > MOST_SHRINKING * packed) {
      throw damaged(`section ${i} has an impossible length`);
    }
    return { bytes: file.subarray(at - packed, at), length };
  });
  const sections: Uint8Array[] = [];
  for (const { bytes, length } of places) {
    sections.push(
      await inflate(bytes, length).catch(() => Promise.reject(damaged(`section ${sections.length} does not unpack`))),
    );
  }
  return sections;
}

export function insist(holds: unknown, what: string): void {
  if (!holds) throw damaged(`${what} cannot be right`);
}

/** Whether each number is a whole one from `low` up to `high`. */
export function allWithin(numbers: ArrayLike<number>, low: number, high: number): boolean {
  for (let i = 0; i < numbers.length; i++) {
    if (!(numbers[i] >= low && numbers[i] < high && Number.isInteger(numbers[i]))) return false;
  }
  return true;
}
