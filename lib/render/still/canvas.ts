// Drawing in the picture plane.
import * as exact from "../../io/color.ts";
import type { Image } from "../../io/png.ts";
import type { Ink } from "./color.ts";
import type { Heap } from "./heap.ts";
import type { Kernel } from "./kernel/still.compiled.ts";
import { CURVE_STEPS } from "./kernel/layout.ts";

/** A picture of one colour, which kernels can draw on. */
export function blankImage(heap: Heap, width: number, height: number, [red, green, blue, opacity]: Ink): Image {
  const pixel = new Int32Array(Uint8Array.of(red, green, blue, Math.round(255 * opacity)).buffer)[0];
  const { buffer, byteOffset, byteLength } = heap.array(Int32Array, width * height).fill(pixel);
  return { width, height, rgba: new Uint8Array(buffer, byteOffset, byteLength) };
}

/** A rectangle of a picture, as it is sent to another thread. */
export type Frame = Pick<Canvas, "image" | "left" | "top" | "width" | "height">;

/** Has a kernel draw on a row of a frame. With dithering, slow gradients have no steps. */
export function useRow(kernel: Kernel, { image, left, top }: Frame, y: number, dithered: boolean): void {
  kernel.useRow(image.rgba.subarray(4 * ((top + y) * image.width + left)), y, dithered);
}

/** A rectangle of a picture, with its own origin. */
export class Canvas {
  constructor(
    readonly image: Image,
    readonly left: number,
    readonly top: number,
    readonly width: number,
    readonly height: number,
  ) {}

  /** Lays an sRGB colour over a pixel, which must be inside. */
  over(x: number, y: number, red: number, green: number, blue: number, opacity: number): void {
    const { rgba, width } = this.image;
    const i = 4 * ((this.top + y) * width + this.left + x);
    const alpha = opacity + rgba[i + 3] / 255 * (1 - opacity);
    const share = opacity / alpha;
    rgba[i] = rgba[i] + (red - rgba[i]) * share + 0.5;
    rgba[i + 1] = rgba[i + 1] + (green - rgba[i + 1]) * share + 0.5;
    rgba[i + 2] = rgba[i + 2] + (blue - rgba[i + 2]) * share + 0.5;
    rgba[i + 3] = 255 * alpha + 0.5;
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

function tabulated(curve: (x: number) => number): Float32Array {
  return Float32Array.from({ length: CURVE_STEPS + 2 }, (_, i) => curve(Math.min(1, i / CURVE_STEPS)));
}

/** From linear light to sRGB from 0 to 255, and from sRGB from 0 to 1 to linear light, for the kernel. */
export const TO_SRGB: Float32Array = tabulated((light) => 255 * exact.toSrgb(light));
export const TO_LINEAR: Float32Array = tabulated(exact.toLinear);
