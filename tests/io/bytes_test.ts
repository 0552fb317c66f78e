import { assertEquals } from "@std/assert";
import { randomBytes } from "node:crypto";
import * as zlib from "node:zlib";
import { crc32 } from "../../lib/io/bytes/crc32.ts";
import { PIECE } from "../../lib/io/bytes/pieces.ts";
import { interleave } from "../../lib/io/bytes/planes.ts";

const LENGTHS = [0, 1, 7, 8, 9, 1000, PIECE - 1, PIECE, 2 * PIECE + 5];

Deno.test("the checksum is zlib's, at any length", () => {
  for (const length of LENGTHS) {
    const bytes = randomBytes(length + 1).subarray(1);
    assertEquals(crc32(bytes), zlib.crc32(bytes));
  }
});

Deno.test("byte k of number i is byte i of plane k", () => {
  for (const size of [2, 4, 8]) {
    for (const count of LENGTHS) {
      const planes = randomBytes(size * count);
      const bytes = new Uint8Array(planes.length);
      interleave(planes, size, bytes);
      assertEquals(bytes.findIndex((byte, at) => byte !== planes[at % size * count + Math.floor(at / size)]), -1);
    }
  }
});
