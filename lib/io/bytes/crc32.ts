// The checksum of PNG and zip. Browsers have none of their own.
import { inPieces, withBytesKernel } from "./pieces.ts";

export function crc32(bytes: Uint8Array): number {
  return withBytesKernel(0, (scratch) => {
    const tables = scratch.allot(4 * 8 * 256);
    scratch.kernel.fillCrcTables(tables);
    let crc = -1;
    inPieces(scratch, bytes, (at, length) => crc = scratch.kernel.addToCrc(tables, crc, at, length));
    return ~crc >>> 0;
  });
}
