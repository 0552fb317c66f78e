import { DecoSurfError } from "../../base/errors.ts";
import { MAX_BYTES } from "../limits.ts";
import { causeOf, fileError } from "../problems.ts";

/** Meshes shrink 3 to 30 times. Data that has grown this much, and is past `HARMLESS` bytes, is padding. */
const MOST_GROWTH = 200, HARMLESS = 64e6;
/** Input goes in by pieces, so that the output is judged long before it could fill the memory. */
const PIECE = 1 << 15;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8;
}

/** The pieces as one array. */
export function joinBytes(pieces: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}

/** The contents of a gzip file. */
export async function gunzip(bytes: Uint8Array, name: string): Promise<Uint8Array> {
  let fed = 0, size = 0;
  const input = new ReadableStream<BufferSource>({
    pull(controller) {
      if (fed >= bytes.length) controller.close();
      else controller.enqueue(bytes.slice(fed, fed += PIECE));
    },
  });
  const reader = input.pipeThrough(new DecompressionStream("gzip")).getReader(), pieces: Uint8Array[] = [];
  const place = (): string => `byte ${Math.min(fed, bytes.length)}`;
  try {
    for (let piece; !(piece = await reader.read()).done;) {
      pieces.push(piece.value);
      size += piece.value.length;
      if (size <= Math.min(MAX_BYTES, Math.max(HARMLESS, MOST_GROWTH * fed))) continue;
      await reader.cancel();
      const limit = size > MAX_BYTES ? `${MAX_BYTES / 1e9} GB` : `${MOST_GROWTH} times its size`;
      throw fileError(name, `the gzip data grows past the limit of ${limit}. Unpack it and check it.`, place());
    }
  } catch (error) {
    if (error instanceof DecoSurfError) throw error;
    const problem = `the gzip data is damaged, cut short or in several parts (${causeOf(error)}).`;
    throw fileError(name, `${problem} Unpack it with gunzip, or copy it again.`, place());
  }
  return joinBytes(pieces);
}
