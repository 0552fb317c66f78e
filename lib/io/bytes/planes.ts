import { PIECE, withBytesKernel } from "./pieces.ts";

/**
 * Puts numbers of 2, 4 or 8 bytes together from `planes`: all their first bytes, then all their second bytes, and so on.
 * That transposes a matrix, as does one perfect shuffle for each doubling of `size`.
 */
export function interleave(planes: Uint8Array, size: number, bytes: Uint8Array): void {
  const count = planes.length / size;
  const perPiece = PIECE / size;
  withBytesKernel(0, (scratch) => {
    let from = scratch.allot(PIECE);
    let to = scratch.allot(PIECE);
    for (let first = 0; first < count; first += perPiece) {
      const length = Math.min(perPiece, count - first);
      for (let k = 0, at = first; k < size; k++, at += count) {
        scratch.bytes(from + k * perPiece, length).set(planes.subarray(at, at + length));
      }
      for (let joined = 1; joined < size; joined *= 2) {
        scratch.kernel.riffle(from, PIECE, to);
        [from, to] = [to, from];
      }
      bytes.set(scratch.bytes(from, size * length), size * first);
    }
  });
}
