// Writes pictures as PNG, still or animated.
import { DecoSurfError } from "../base/errors.ts";
import { checkInterrupt } from "../base/interrupt.ts";
import { crc32 } from "./bytes/crc32.ts";
import { inPieces, withBytesKernel } from "./bytes/pieces.ts";
import { joinBytes } from "./reading/unpack.ts";

/** A picture: red, green, blue and straight alpha of each pixel in sRGB, row by row from the top. */
export interface Image {
  width: number;
  height: number;
  rgba: Uint8Array;
}

/** A picture of an animation, and how long it shows. All frames have one size. */
export interface Frame extends Image {
  centiseconds: number;
}

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const PAETH = 4;

/** The rows as their differences from Paeth's prediction, which suits smooth shading. */
function filterRows({ width, height, rgba }: Image, channels: number): Uint8Array<ArrayBuffer> {
  const stride = 1 + channels * width;
  const rows = new Uint8Array(height * stride);
  withBytesKernel(12 * width, (scratch) => {
    const padded = new Uint8Array(4 * width + 32);
    let row = scratch.put(padded) + 16;
    let previous = scratch.put(padded) + 16;
    const filtered = scratch.put(padded);
    for (let y = 0; y < height; y++) {
      checkInterrupt();
      scratch.bytes(row, 4 * width).set(rgba.subarray(4 * width * y, 4 * width * (y + 1)));
      scratch.kernel.filterRow(row, previous, width, channels, filtered);
      rows[y * stride] = PAETH;
      rows.set(scratch.bytes(filtered, stride - 1), y * stride + 1);
      [row, previous] = [previous, row];
    }
  });
  return rows;
}

function chunk(type: string, data: Uint8Array): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(12 + data.length);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, data.length);
  bytes.set(new TextEncoder().encode(type), 4);
  bytes.set(data, 8);
  view.setUint32(8 + data.length, crc32(bytes.subarray(4, 8 + data.length)));
  return bytes;
}

function isOpaque({ rgba }: Image): boolean {
  return withBytesKernel(0, (scratch) => {
    let opaque = true;
    inPieces(scratch, rgba, (at, length) => opaque &&= scratch.kernel.areOpaque(at, length / 4));
    return opaque;
  });
}

/** Whole numbers of four bytes each, the highest first. */
function words(...values: number[]): Uint8Array {
  return Uint8Array.from(values.flatMap((value) => [value >>> 24, value >>> 16, value >>> 8, value]));
}

function headerOf({ width, height, rgba }: Image, channels: number): Uint8Array[] {
  if (![width, height].every((side) => Number.isInteger(side) && side > 0) || rgba.length !== 4 * width * height) {
    throw new DecoSurfError(
      `png: found ${rgba.length} bytes for ${width} × ${height} pixels. Give whole positive sides and 4 bytes a pixel.`,
    );
  }
  const header = joinBytes([words(width, height), Uint8Array.of(8, channels === 3 ? 2 : 6, 0, 0, 0)]);
  return [Uint8Array.from(SIGNATURE), chunk("IHDR", header), chunk("sRGB", Uint8Array.of(0))];
}

async function pixelsOf(image: Image, channels: number): Promise<Uint8Array> {
  const rows = filterRows(image, channels);
  const { readable, writable } = new CompressionStream("deflate");
  const writer = writable.getWriter();
  const [packed] = await Promise.all([new Response(readable).bytes(), writer.write(rows), writer.close()]);
  return packed;
}

const end = (): Uint8Array => chunk("IEND", new Uint8Array());

/** The bytes of a PNG file. A picture that is opaque throughout is written without alpha. */
export async function encodePng(image: Image): Promise<Uint8Array> {
  const channels = isOpaque(image) ? 3 : 4;
  return joinBytes([...headerOf(image, channels), chunk("IDAT", await pixelsOf(image, channels)), end()]);
}

/** The bytes of an animated PNG that repeats for ever. */
export async function encodeApng(frames: readonly Frame[]): Promise<Uint8Array> {
  const channels = frames.every(isOpaque) ? 3 : 4;
  const chunks = [...headerOf(frames[0], channels), chunk("acTL", words(frames.length, 0))];
  let sequence = 0;
  for (const [i, frame] of frames.entries()) {
    // The delay is a fraction, of two bytes over two. The two zeros say that the frame replaces the one before.
    const delay = frame.centiseconds << 16 | 100;
    const control = words(sequence++, frame.width, frame.height, 0, 0, delay);
    chunks.push(chunk("fcTL", joinBytes([control, Uint8Array.of(0, 0)])));
    const pixels = await pixelsOf(frame, channels);
    chunks.push(i === 0 ? chunk("IDAT", pixels) : chunk("fdAT", joinBytes([words(sequence++), pixels])));
  }
  return joinBytes([...chunks, end()]);
}
