// Writes animations as GIF. All frames share one palette and one pattern of dither, so nothing flickers.
import gifenc from "gifenc";
import { checkInterrupt } from "../base/interrupt.ts";
import type { Frame } from "./png.ts";

type Palette = number[][];

/** The last of the 256 entries stands for a pixel that is clear, or is as in the frame before. */
const CLEAR = 255;
/** The palette is chosen from about so many pixels. */
const SAMPLES = 400_000;
/** Bayer's pattern, in steps of a colour's byte. It hides the bands that 255 colours leave in shading. */
const DITHER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5].map((level) => Math.round(0.5 * (level - 7.5)));

const wordsOf = ({ rgba }: Frame): Uint32Array => new Uint32Array(rgba.buffer, rgba.byteOffset, rgba.length / 4);

/** The first entry is the background, which is the colour of the first pixel. */
function paletteOf(frames: readonly Frame[]): Palette {
  const [background] = wordsOf(frames[0]);
  const stride = Math.ceil(frames.length * frames[0].width * frames[0].height / SAMPLES);
  const samples = [background];
  for (const [number, frame] of frames.entries()) {
    const pixels = wordsOf(frame);
    for (let i = number % stride; i < pixels.length; i += stride) {
      if (pixels[i] !== background && pixels[i] >>> 31) samples.push(pixels[i]);
    }
  }
  return [
    [...frames[0].rgba.subarray(0, 3)],
    ...gifenc.quantize(new Uint8Array(Uint32Array.from(samples).buffer), CLEAR - 1),
  ];
}

/** A function from a frame to its pixels' places in the palette. */
function indexer(palette: Palette, background: number): (frame: Frame) => Uint8Array {
  // Colours that agree in the first seven bits of each channel share an answer.
  const nearest = new Uint8Array(1 << 21).fill(CLEAR);
  const level = (byte: number): number => Math.max(0, Math.min(255, byte)) >> 1;
  return (frame) => {
    checkInterrupt();
    const { width, rgba } = frame;
    const pixels = wordsOf(frame);
    const indices = new Uint8Array(pixels.length);
    for (let i = 0; i < pixels.length; i++) {
      if (rgba[4 * i + 3] < 128) indices[i] = CLEAR;
      if (rgba[4 * i + 3] < 128 || pixels[i] === background) continue;
      const dither = DITHER[4 * (i / width & 3) + (i % width & 3)];
      const red = level(rgba[4 * i] + dither);
      const green = level(rgba[4 * i + 1] + dither);
      const blue = level(rgba[4 * i + 2] + dither);
      const key = red << 14 | green << 7 | blue;
      if (nearest[key] === CLEAR) {
        nearest[key] = gifenc.nearestColorIndex(palette, [2 * red + 0.5, 2 * green + 0.5, 2 * blue + 0.5]);
      }
      indices[i] = nearest[key];
    }
    return indices;
  };
}

/** The bytes of a GIF that repeats for ever. Pixels that are less than half opaque are clear. */
export function encodeGif(frames: readonly Frame[]): Uint8Array {
  const palette = paletteOf(frames);
  const indicesOf = indexer(palette, wordsOf(frames[0])[0]);
  const isOpaque = frames[0].rgba[3] >= 128;
  const table = Array.from({ length: 256 }, (_, i) => palette[i] ?? palette[0]);
  const gif = gifenc.GIFEncoder();
  let previous: Uint8Array | undefined;
  for (const frame of frames) {
    const indices = indicesOf(frame);
    const changes = isOpaque && previous ? indices.map((index, i) => index === previous![i] ? CLEAR : index) : indices;
    gif.writeFrame(changes, frame.width, frame.height, {
      palette: previous ? undefined : table,
      delay: 10 * frame.centiseconds,
      transparent: true,
      transparentIndex: CLEAR,
      // A frame either stays beneath the next, or is cleared away.
      dispose: isOpaque ? 1 : 2,
    });
    previous = indices;
  }
  gif.finish();
  return gif.bytes();
}
