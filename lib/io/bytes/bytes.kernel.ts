// Loops over the bytes of files: the checksum, PNG's filter, and the planes of a .deco file's arrays.
import { Bytes, Ints } from "../../wasm/arrays.kernel";
import { where } from "../../wasm/lanes.kernel";

/** Fills eight tables of 256: what a byte adds to the checksum when 0 to 7 more follow it. */
export function fillCrcTables(tables: Ints): void {
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc >>> 1 ^ (crc & 1 ? 0xedb88320 : 0);
    tables[byte] = crc;
  }
  for (let i = 0; i < 7 * 256; i++) tables[i + 256] = tables[i] >>> 8 ^ tables[tables[i] & 255];
}

@inline function crcOfWord(tables: Ints, word: i32): i32 {
  return tables.from(768)[word & 255] ^ tables.from(512)[word >>> 8 & 255] ^ tables.from(256)[word >>> 16 & 255] ^
    tables[word >>> 24];
}

/** The checksum's register after so many more bytes. */
export function addToCrc(tables: Ints, crc: i32, bytes: Bytes, count: i32): i32 {
  let i = 0;
  for (; i + 8 <= count; i += 8) {
    crc = crcOfWord(tables, load<i32>(bytes.at(i), 4)) ^ crcOfWord(tables.from(1024), crc ^ load<i32>(bytes.at(i)));
  }
  for (; i < count; i++) crc = tables[(crc ^ bytes[i]) & 255] ^ crc >>> 8;
  return crc;
}

/** Whether so many pixels all have full alpha. */
export function areOpaque(pixels: Ints, count: i32): bool {
  let common = -1;
  for (let i = 0; i < count; i++) common &= pixels[i];
  return common >>> 24 === 255;
}

/** Paeth's prediction of the eight bytes at `i`, in 16 bits each. */
@inline function predicted(row: Bytes, previous: Bytes, i: i32): v128 {
  const left = v128.load8x8_u(row.at(i - 4));
  const above = v128.load8x8_u(previous.at(i));
  const corner = v128.load8x8_u(previous.at(i - 4));
  const across = i16x8.sub(above, corner), down = i16x8.sub(left, corner);
  const toLeft = i16x8.abs(across), toAbove = i16x8.abs(down), toCorner = i16x8.abs(i16x8.add(across, down));
  const other = where(i16x8.gt_s(toAbove, toCorner), corner, above);
  return where(i16x8.gt_s(toLeft, i16x8.min_s(toAbove, toCorner)), other, left);
}

/**
 * Writes 3 or 4 channels of a row's pixels as their differences from that prediction. Both rows must follow a pixel of
 * zeros, and all three arrays need 16 bytes to spare.
 */
export function filterRow(row: Bytes, previous: Bytes, width: i32, channels: i32, out: Bytes): void {
  for (let i = 0, at = 0; i < 4 * width; i += 16, at += 4 * channels) {
    const prediction = i8x16.narrow_i16x8_u(predicted(row, previous, i), predicted(row, previous, i + 8));
    const rgba = i8x16.sub(v128.load(row.at(i)), prediction);
    const rgb = i8x16.shuffle(rgba, rgba, 0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0);
    v128.store(out.at(at), channels === 3 ? rgb : rgba);
  }
}

/** Takes bytes by turns from the two halves of `from`, whose length is a multiple of 32: a perfect shuffle. */
export function riffle(from: Bytes, length: i32, to: Bytes): void {
  const half = length >> 1;
  for (let i = 0; i < half; i += 16) {
    const a = v128.load(from.at(i)), b = v128.load(from.at(half + i));
    v128.store(to.at(2 * i), i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
    v128.store(to.at(2 * i), i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31), 16);
  }
}
