// Drawing in the picture plane.
import * as exact from "../../io/color.ts";
import type { Image } from "../../io/png.ts";
import type { Ink } from "./color.ts";

/** A picture of one colour, which several threads can draw on. */
export function blankImage(width: number, height: number, [red, green, blue, opacity]: Ink): Image {
  const rgba = new Uint8Array(new SharedArrayBuffer(4 * width * height));
  const pixel = new Uint32Array(Uint8Array.of(red, green, blue, Math.round(255 * opacity)).buffer)[0];
  new Uint32Array(rgba.buffer).fill(pixel);
  return { width, height, rgba };
}

/** A rectangle of a picture, as it is sent to another thread. */
export type Frame = Pick<Canvas, "image" | "left" | "top" | "width" | "height">;

/** A rectangle of a picture, with its own origin. */
export class Canvas {
  static of({ image, left, top, width, height }: Frame): Canvas {
    return new Canvas(image, left, top, width, height);
  }

  constructor(
    readonly image: Image,
    readonly left: number,
    readonly top: number,
    readonly width: number,
    readonly height: number,
  ) {}

  /** Lays an sRGB colour over a pixel, which must be inside. `dither`, from 0 to 1, is added before rounding down. */
  over(x: number, y: number, red: number, green: number, blue: number, opacity: number, dither = 0.5): void {
    const { rgba, width } = this.image;
    const i = 4 * ((this.top + y) * width + this.left + x);
    const alpha = opacity + rgba[i + 3] / 255 * (1 - opacity);
    const share = opacity / alpha;
    rgba[i] = rgba[i] + (red - rgba[i]) * share + dither;
    rgba[i + 1] = rgba[i + 1] + (green - rgba[i + 1]) * share + dither;
    rgba[i + 2] = rgba[i + 2] + (blue - rgba[i + 2]) * share + dither;
    rgba[i + 3] = 255 * alpha + dither;
  }

  /** Lays ink over as much of a pixel as `coverage` says. Pixels outside are left alone. */
  plot(x: number, y: number, ink: Ink, coverage = 1): void {
    const opacity = ink[3] * Math.min(1, coverage);
    if (opacity > 0.002 && x >= 0 && y >= 0 && x < this.width && y < this.height) {
      this.over(x, y, ink[0], ink[1], ink[2], opacity);
    }
  }

  /** Fills a rectangle of whole pixels. */
  rectangle(left: number, top: number, width: number, height: number, ink: Ink): void {
    for (let y = top; y < top + height; y++) for (let x = left; x < left + width; x++) this.plot(x, y, ink);
  }

  /** Fills all within `radius` of a level segment that reaches `half` to either side of a centre; a disc if that is 0. */
  capsule(centreX: number, centreY: number, half: number, radius: number, ink: Ink): void {
    const right = Math.min(this.width, centreX + half + radius + 1);
    const bottom = Math.min(this.height, centreY + radius + 1);
    for (let y = Math.max(0, Math.floor(centreY - radius - 1)); y < bottom; y++) {
      for (let x = Math.max(0, Math.floor(centreX - half - radius - 1)); x < right; x++) {
        const across = Math.max(0, Math.abs(x + 0.5 - centreX) - half);
        this.plot(x, y, ink, radius + 0.5 - Math.hypot(across, y + 0.5 - centreY));
      }
    }
  }
}

/** An offset from 0 to 1 that is evenly spread over any small patch of pixels, so that slow gradients have no steps. */
export function ditherAt(x: number, y: number): number {
  const level = 8 * ((x ^ y) & 1) + 4 * (y & 1) + ((x ^ y) & 2) + ((y >> 1) & 1);
  return (level + 0.5) / 16;
}

const STEPS = 1024;
const ENCODED = Float32Array.from({ length: STEPS + 2 }, (_, i) => {
  const light = Math.min(1, i / STEPS);
  return 255 * exact.toSrgb(light);
});

/** Linear light from 0 to 1 in sRGB from 0 to 255, not rounded. */
export function toSrgb(light: number): number {
  const at = (light > 0 ? Math.min(1, light) : 0) * STEPS;
  const i = at | 0;
  return ENCODED[i] + (at - i) * (ENCODED[i + 1] - ENCODED[i]);
}
