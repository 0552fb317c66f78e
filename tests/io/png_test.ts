import { inflateSync } from "node:zlib";
import { assertEquals, assertRejects } from "@std/assert";
import { DecoSurfError } from "../../lib/base/errors.ts";
import { encodePng, type Image } from "../../lib/io/png.ts";

/** Reads an 8-bit RGB or RGBA file as the PNG specification says. */
function decode(bytes: Uint8Array): Image {
  const view = new DataView(bytes.buffer, bytes.byteOffset), chunks = new Map<string, Uint8Array>();
  for (let at = 8; at < bytes.length; at += 12 + view.getUint32(at)) {
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    chunks.set(type, bytes.subarray(at + 8, at + 8 + view.getUint32(at)));
  }
  const width = view.getUint32(16), height = view.getUint32(20), channels = chunks.get("IHDR")![9] === 6 ? 4 : 3;
  const rows = inflateSync(chunks.get("IDAT")!), rgba = new Uint8Array(4 * width * height).fill(255);
  const get = (x: number, y: number, k: number) => x < 0 || y < 0 ? 0 : rgba[4 * (y * width + x) + k];
  for (let y = 0, at = 0; y < height; y++) {
    const filter = rows[at++];
    for (let x = 0; x < width; x++) {
      for (let k = 0; k < channels; k++) {
        const a = get(x - 1, y, k), b = get(x, y - 1, k), c = get(x - 1, y - 1, k);
        const [paeth] = [a, b, c].sort((p, q) => Math.abs(a + b - c - p) - Math.abs(a + b - c - q));
        rgba[4 * (y * width + x) + k] = rows[at++] + [0, a, b, (a + b) >> 1, paeth][filter];
      }
    }
  }
  return { width, height, rgba };
}

Deno.test("a PNG holds its pixels exactly, with or without transparency", async () => {
  for (const opaque of [true, false]) {
    const rgba = Uint8Array.from({ length: 4 * 13 * 7 }, (_, i) => opaque && i % 4 === 3 ? 255 : i * i * 37 % 251);
    const bytes = await encodePng({ width: 13, height: 7, rgba });
    assertEquals([...bytes.subarray(0, 8)], [137, 80, 78, 71, 13, 10, 26, 10]);
    assertEquals([...bytes.subarray(-8)], [73, 69, 78, 68, 0xae, 0x42, 0x60, 0x82], "IEND and its checksum");
    assertEquals(decode(bytes), { width: 13, height: 7, rgba });
  }
});

Deno.test("pixels that do not fill the picture are refused", async () => {
  await assertRejects(() => encodePng({ width: 2, height: 2, rgba: new Uint8Array(12) }), DecoSurfError, "12 bytes");
});
