// The still that lies beneath a page's viewer.
import { encodePng } from "../../io/png.ts";
import type { Layout } from "../layout.ts";
import type { Scene } from "../scene.ts";
import { renderStill } from "../still.ts";
import type { ViewOptions } from "../style.ts";

/** The still is a stand-in, and must leave most of the bytes to the model. */
const MOST_PIXELS = 600_000;
const MOST_BYTES = 900_000;
/** Enough for a picture that is all fine pattern, as base 64. */
const BYTES_PER_PIXEL = 1.5;

/** How many bytes to keep for a still that has not been drawn yet. */
export function bytesForStill({ columns, rows, size: [width, height] }: Layout): number {
  return Math.min(MOST_BYTES, 1000 + BYTES_PER_PIXEL * columns * rows * width * height);
}

/** A picture of the scenes as a data URI of at most so many bytes. */
export async function stillOf(
  scenes: Scene[],
  options: ViewOptions,
  { columns, rows, size }: Layout,
  bytes = MOST_BYTES,
): Promise<string> {
  for (let scale = Math.min(1, Math.sqrt(MOST_PIXELS / (columns * rows * size[0] * size[1])));; scale *= 0.7) {
    const scaled = [Math.ceil(scale * size[0]), Math.ceil(scale * size[1])] as const;
    const image = renderStill(scenes, { ...options, size: scaled }, { columns, quality: "draft" });
    const uri = `data:image/png;base64,${(await encodePng(image)).toBase64()}`;
    if (uri.length <= bytes) return uri;
  }
}
