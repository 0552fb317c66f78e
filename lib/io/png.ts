// Writes pictures as PNG.
import { crc32 } from "../base/crc32.ts";
import { DecoSurfError } from "../base/errors.ts";
import { checkInterrupt } from "../base/interrupt.ts";

/** A picture: red, green, blue and straight alpha of each pixel in sRGB, row by row from the top. */
export interface Image {
  width: number;
  height: number;
  rgba: Uint8Array;
}

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const PAETH = 4;

/** Writes a row as its differences from Paeth's prediction, which suits smooth shading. */
function filterRow(row: Uint8Array, previous: Uint8Array, channels: number, out: Uint8Array): void {
  out[0] = PAETH;
  for (let pixel = 0, at = 1; pixel < row.length; pixel += 4) {
    for (let i = pixel; i < pixel + channels; i++) {
      const above = previous[i];
      const left = pixel ? row[i - 4] : 0;
      const corner = pixel ? previous[i - 4] : 0;
      const toLeft = Math.abs(above - corner), toAbove = Math.abs(left - corner);
      const toCorner = Math.abs(left + above - 2 * corner);
      out[at++] = row[i] - (toLeft <= toAbove && toLeft <= toCorner ? left : toAbove <= toCorner ? above : corner);
    }
  }
}

function filterRows({ width, height, rgba }: Image, channels: number): Uint8Array<ArrayBuffer> {
  const stride = 1 + channels * width;
  const rows = new Uint8Array(height * stride);
  let previous: Uint8Array = new Uint8Array(4 * width);
  for (let y = 0; y < height; y++) {
    checkInterrupt();
    const row = rgba.subarray(4 * width * y, 4 * width * (y + 1));
    filterRow(row, previous, channels, rows.subarray(y * stride));
    previous = row;
  }
  return rows;
}

function chunk(type: string, data: Uint8Array): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(12 + data.length), view = new DataView(bytes.buffer);
  view.setUint32(0, data.length);
  bytes.set(new TextEncoder().encode(type), 4);
  bytes.set(data, 8);
  view.setUint32(8 + data.length, crc32(bytes.subarray(4, 8 + data.length)));
  return bytes;
}

/** The bytes of a PNG file. A picture that is opaque throughout is written without alpha. */
export async function encodePng(image: Image): Promise<Uint8Array> {
  const { width, height, rgba } = image;
  if (![width, height].every((side) => Number.isInteger(side) && side > 0) || rgba.length !== 4 * width * height) {
    throw new DecoSurfError(
      `png: found ${rgba.length} bytes for ${width} × ${height} pixels. Give whole positive sides and 4 bytes a pixel.`,
    );
  }
  let opaque = true;
  for (let i = 3; opaque && i < rgba.length; i += 4) opaque = rgba[i] === 255;
  const header = new Uint8Array(13), view = new DataView(header.buffer);
  view.setUint32(0, width);
  view.setUint32(4, height);
  header.set([8, opaque ? 2 : 6], 8);
  const deflated = new Blob([filterRows(image, opaque ? 3 : 4)]).stream().pipeThrough(new CompressionStream("deflate"));
  return await new Blob([
    Uint8Array.from(SIGNATURE),
    chunk("IHDR", header),
    chunk("sRGB", Uint8Array.of(0)),
    chunk("IDAT", await new Response(deflated).bytes()),
    chunk("IEND", new Uint8Array()),
  ]).bytes();
}
