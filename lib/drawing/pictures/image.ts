// A picture's file as plain data: a data URL, which recipes and scripts can hold.
import type { Rule } from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { decodePicture, MAX_BYTES, typeOf } from "./decode.ts";
import { Raster } from "./raster.ts";

/** The most pixels that are kept along a picture's longer side. */
export const MAX_DETAIL = 1024;
/** How many pictures stay decoded. */
const KEPT = 4;
const START = /^data:image\/(png|jpeg);base64,/;

export const IMAGE: Rule = [
  "the bytes of a PNG or JPEG file, as Deno.readFile gives them, or a data URL of one",
  (image) => typeof image === "string" && START.test(image),
];

function checkLength(bytes: number): void {
  if (bytes <= MAX_BYTES) return;
  throw new DecoSurfError(
    `picture: the file has ${Math.ceil(bytes / 1e6)} MB, and the limit is ${MAX_BYTES / 1e6} MB. ` +
      `Scale it down: at most ${MAX_DETAIL} pixels across are used.`,
  );
}

export function dataUrlOf(bytes: Uint8Array): string {
  checkLength(bytes.length);
  return `data:${typeOf(bytes) ?? "image/png"};base64,${bytes.toBase64()}`;
}

function bytesOf(image: string): Uint8Array {
  const text = image.replace(START, "");
  checkLength(3 * text.length / 4 - 2);
  try {
    return Uint8Array.fromBase64(text);
  } catch (cause) {
    throw new DecoSurfError("picture: the data URL is not in base 64. Give the file's bytes.", { cause });
  }
}

const rasters = new Map<string, Raster>();

/** The picture in a data URL. A file that cannot be read is refused. */
export function rasterOf(image: string): Raster {
  const raster = rasters.get(image) ?? new Raster(decodePicture(bytesOf(image)), MAX_DETAIL);
  rasters.delete(image);
  rasters.set(image, raster);
  if (rasters.size > KEPT) rasters.delete(rasters.keys().next().value!);
  return raster;
}
