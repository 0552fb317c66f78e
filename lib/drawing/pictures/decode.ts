// PNG and JPEG files as pixels.
import type { DecodedPng } from "fast-png";
import { DecoSurfError } from "../../base/errors.ts";
import { library } from "../libraries.ts";

export const MAX_BYTES = 20_000_000;
const MAX_MEGAPIXELS = 50;

/** Rows from the top, as they are to be seen. */
export interface Pixels {
  width: number;
  height: number;
  /** Red (0), green, blue or opacity (3) of a pixel, from 0 to 1. */
  at(x: number, y: number, channel: number): number;
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export function typeOf(bytes: Uint8Array): "image/png" | "image/jpeg" | undefined {
  if (library("fast-png").hasPngSignature(bytes)) return "image/png";
  return bytes[0] === 0xff && bytes[1] === 0xd8 ? "image/jpeg" : undefined;
}

/** A PNG with only the chunks that make its pixels. It is refused if those would unpack to more than it says it has. */
function essentialsOf(bytes: Uint8Array): Uint8Array {
  const view = viewOf(bytes);
  const [width, height] = [view.getUint32(16), view.getUint32(20)];
  if (width * height > 1e6 * MAX_MEGAPIXELS) throw new Error(`it has ${width} by ${height} pixels`);
  if (bytes[24] < 8 && bytes[28] > 0) throw new Error(`it is interlaced with ${bytes[24]} bits a pixel`);
  let room = 8 * (width + 8) * (height + 8);
  const { Unzlib } = library("fflate");
  const counter = new Unzlib(({ length }) => {
    room -= length;
    if (room < 0) throw new Error("it has more data than pixels");
  });
  const kept = new Uint8Array(bytes);
  let length = 8;
  for (let at = 8, name = ""; name !== "IEND";) {
    const chunk = bytes.subarray(at, at + view.getUint32(at) + 12);
    const data = chunk.subarray(8, -4);
    name = String.fromCharCode(...chunk.subarray(4, 8));
    for (let k = 0; name === "IDAT" && k < data.length; k += 8192) counter.push(data.subarray(k, k + 8192));
    at += chunk.length;
    if (!["IHDR", "PLTE", "tRNS", "IDAT", "IEND"].includes(name) || name === "IHDR" && length > 8) continue;
    kept.set(chunk, length);
    length += chunk.length;
  }
  return kept.subarray(0, length);
}

function pngPixels(png: DecodedPng): Pixels {
  const { width, height, palette, transparency } = png;
  // A palette beside true colours is only a suggestion.
  const isIndexed = palette !== undefined && png.channels === 1;
  const data = isIndexed ? library("fast-png").convertIndexedToRgb(png) : png.data;
  const channels = isIndexed ? palette[0].length : png.channels;
  const depth = isIndexed ? 8 : png.depth;
  const top = 2 ** depth - 1;
  const sample = (x: number, y: number, k: number): number =>
    depth >= 8
      ? data[(y * width + x) * channels + k]
      : data[y * Math.ceil(width * depth / 8) + (x * depth >> 3)] >> 8 - depth - (x * depth & 7) & top;
  const at = (x: number, y: number, channel: number): number => {
    if (channel < 3) return sample(x, y, channels < 3 ? 0 : channel) / top;
    if (channels % 2 === 0) return sample(x, y, channels - 1) / top;
    return transparency?.every((key, k) => key === sample(x, y, k)) ? 0 : 1;
  };
  return { width, height, at };
}

/** Exif's orientation, from 1 to 8. Cameras store a picture as the sensor saw it, and say by this how to turn it. */
function orientationOf(exif?: Uint8Array): number {
  if (!exif || exif.length < 11) return 1;
  const tiff = viewOf(exif.subarray(1));
  const little = exif[1] === 0x49;
  const directory = tiff.getUint32(4, little);
  const count = directory + 2 <= tiff.byteLength ? tiff.getUint16(directory, little) : 0;
  for (let k = 0, at = directory + 2; k < count && at + 12 <= tiff.byteLength; k++, at += 12) {
    if (tiff.getUint16(at, little) === 0x0112) return tiff.getUint16(at + 8, little);
  }
  return 1;
}

function jpegPixels(bytes: Uint8Array): Pixels {
  const limits = { maxResolutionInMP: MAX_MEGAPIXELS, maxMemoryUsageInMB: 1536 };
  const image = library("jpeg-js").decode(bytes, { useTArray: true, ...limits });
  const { width, height, data } = image;
  const orientation = orientationOf((image as { exifBuffer?: Uint8Array }).exifBuffer);
  const isTransposed = [5, 6, 7, 8].includes(orientation);
  const flipsX = [2, 3, 7, 8].includes(orientation);
  const flipsY = [3, 4, 6, 7].includes(orientation);
  return {
    width: isTransposed ? height : width,
    height: isTransposed ? width : height,
    at(x, y, channel) {
      const column = isTransposed ? y : x;
      const row = isTransposed ? x : y;
      return data[4 * ((flipsY ? height - 1 - row : row) * width + (flipsX ? width - 1 - column : column)) + channel] /
        255;
    },
  };
}

export function decodePicture(bytes: Uint8Array): Pixels {
  const type = typeOf(bytes);
  if (!type) {
    throw new DecoSurfError("picture: the file is neither a PNG nor a JPEG. Save it as one, or for an SVG use svg().");
  }
  try {
    const pixels = type === "image/png"
      ? pngPixels(library("fast-png").decode(essentialsOf(bytes), { checkCrc: true }))
      : jpegPixels(bytes);
    if (pixels.width * pixels.height > 0) return pixels;
    throw new Error("it has no pixels");
  } catch (cause) {
    const reason = cause instanceof RangeError ? "it is cut short or damaged" : (cause as Error).message;
    throw new DecoSurfError(
      `picture: the file could not be read: ${reason}. Save it again, with at most ${MAX_MEGAPIXELS} million pixels.`,
      { cause },
    );
  }
}
