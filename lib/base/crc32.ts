// The checksum of PNG and zip. Browsers have none of their own.

/** What a byte adds to the checksum when so many bytes follow it in a word. Four look-ups then take a word at once. */
function tableFor(following: number): Int32Array {
  return Int32Array.from({ length: 256 }, (_, crc) => {
    for (let bit = 0; bit < 8 * (following + 1); bit++) crc = crc >>> 1 ^ (crc & 1 ? 0xedb88320 : 0);
    return crc;
  });
}

const [LAST, THIRD, SECOND, FIRST] = [0, 1, 2, 3].map(tableFor);

export function crc32(bytes: Uint8Array): number {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let crc = -1;
  let i = 0;
  for (; i + 4 <= bytes.length; i += 4) {
    crc ^= words.getInt32(i, true);
    crc = FIRST[crc & 255] ^ SECOND[crc >>> 8 & 255] ^ THIRD[crc >>> 16 & 255] ^ LAST[crc >>> 24];
  }
  for (; i < bytes.length; i++) crc = LAST[(crc ^ bytes[i]) & 255] ^ crc >>> 8;
  return ~crc >>> 0;
}
