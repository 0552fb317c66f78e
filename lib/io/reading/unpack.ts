import { DecoSurfError } from "../../base/errors.ts";
import type { MeshFile } from "../format.ts";
import { growthProblem } from "../limits.ts";
import { causeOf, fileError } from "../problems.ts";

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

/** The contents of a compressed file. */
export async function unpack(
  { bytes, name, storedSize }: MeshFile,
  compression: CompressionFormat,
): Promise<Uint8Array> {
  let fed = 0;
  let size = 0;
  const input = new ReadableStream<BufferSource>({
    pull(controller) {
      if (fed >= bytes.length) controller.close();
      else controller.enqueue(bytes.slice(fed, fed += PIECE));
    },
  });
  const reader = input.pipeThrough(new DecompressionStream(compression)).getReader();
  const pieces: Uint8Array[] = [];
  const place = (): string => `byte ${Math.min(fed, bytes.length)}`;
  try {
    for (let piece; !(piece = await reader.read()).done;) {
      pieces.push(piece.value);
      size += piece.value.length;
      const problem = growthProblem(size, storedSize * Math.min(fed / bytes.length, 1));
      if (!problem) continue;
      await reader.cancel();
      throw fileError(name, `the ${compression} data ${problem}`, place());
    }
  } catch (error) {
    if (error instanceof DecoSurfError) throw error;
    const problem = `the ${compression} data is damaged, cut short or in several parts (${causeOf(error)}).`;
    throw fileError(name, `${problem} Unpack it first, or copy it again.`, place());
  }
  return joinBytes(pieces);
}
