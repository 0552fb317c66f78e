// A picture as a function on the unit square, with y upward.
import { checkInterrupt } from "../../base/interrupt.ts";
import { clamp } from "../../base/vector.ts";
import type { Pixels } from "./decode.ts";

/** The error in a channel that flat triangles may make. */
const TOLERANCE = 0.02;

export class Raster implements Pixels {
  readonly width: number;
  readonly height: number;
  /** Red, green and blue, each times the opacity, so that what is clear tints nothing; and the opacity. */
  readonly #values: Float32Array;
  #edges?: Float32Array;

  /** It is averaged down to at most `most` pixels along its longer side. */
  constructor(pixels: Pixels, most: number) {
    const factor = Math.min(most / Math.max(pixels.width, pixels.height), 1);
    const width = this.width = Math.max(Math.round(factor * pixels.width), 1);
    const height = this.height = Math.max(Math.round(factor * pixels.height), 1);
    const values = this.#values = new Float32Array(4 * width * height);
    const [across, down] = [width / pixels.width, height / pixels.height];
    // Each pixel is shared by its area between the two columns and the two rows that it may overlap.
    for (let y = 0; y < pixels.height; y++) {
      checkInterrupt();
      const row = Math.floor(y * down);
      const below = row + 1 < height ? Math.max((y + 1) * down - row - 1, 0) : 0;
      for (let x = 0; x < pixels.width; x++) {
        const column = Math.floor(x * across);
        const beyond = column + 1 < width ? Math.max((x + 1) * across - column - 1, 0) : 0;
        const opacity = pixels.at(x, y, 3);
        for (let k = 0, at = 4 * (row * width + column); k < 4; k++, at++) {
          const value = k < 3 ? opacity * pixels.at(x, y, k) : opacity;
          values[at] += value * (across - beyond) * (down - below);
          if (beyond > 0) values[at + 4] += value * beyond * (down - below);
          if (below > 0) values[at + 4 * width] += value * (across - beyond) * below;
          if (beyond > 0 && below > 0) values[at + 4 * width + 4] += value * beyond * below;
        }
      }
    }
  }

  at(x: number, y: number, channel: number): number {
    const opacity = this.#value(x, y, 3);
    return channel === 3 ? opacity : this.#value(x, y, channel) / opacity || 0;
  }

  #value(x: number, y: number, channel: number): number {
    return this.#values[4 * (clamp(y, 0, this.height - 1) * this.width + clamp(x, 0, this.width - 1)) + channel];
  }

  /** A channel at a point, between the pixels round it. Colours are times the opacity. */
  sample(x: number, y: number, channel: number): number {
    const [u, v] = [x * this.width - 0.5, (1 - y) * this.height - 0.5];
    const [column, row] = [Math.floor(u), Math.floor(v)];
    const inRow = (row: number): number =>
      (column + 1 - u) * this.#value(column, row, channel) + (u - column) * this.#value(column + 1, row, channel);
    return (row + 1 - v) * inRow(row) + (v - row) * inRow(row + 1);
  }

  /** For each pixel, the longest edge in pixels that would show it well, and would reach no pixel that needs less. */
  #findEdges(): Float32Array {
    const { width, height } = this;
    const edges = new Float32Array(width * height).map((_, i) => {
      const [x, y] = [i % width, Math.floor(i / width)];
      let bend = 0;
      for (let k = 0; k < 4; k++) {
        const twice = 2 * this.#value(x, y, k);
        const across = this.#value(x - 1, y, k) + this.#value(x + 1, y, k) - twice;
        bend = Math.max(bend, Math.abs(across), Math.abs(this.#value(x, y - 1, k) + this.#value(x, y + 1, k) - twice));
      }
      // Rounding to eight bits makes steps that are no detail.
      return Math.min(Math.sqrt(4 * TOLERANCE / Math.max(bend - 2.1 / 255, 0)), Math.max(width, height) / 24);
    });
    for (const way of [1, -1]) {
      for (let i = way > 0 ? 0 : edges.length - 1; i >= 0 && i < edges.length; i += way) {
        const before = i % width - way;
        if (before >= 0 && before < width) edges[i] = Math.min(edges[i], edges[i - way] + 0.6);
        edges[i] = Math.min(edges[i], (edges[i - way * width] ?? Infinity) + 0.6);
      }
    }
    return edges;
  }

  /** The longest edge that a triangle at a point may have, as a share of the longer side. */
  edgeAt(x: number, y: number): number {
    const { width, height } = this;
    const edges = this.#edges ??= this.#findEdges();
    const column = clamp(Math.floor(x * width), 0, width - 1);
    return edges[clamp(Math.floor((1 - y) * height), 0, height - 1) * width + column] / Math.max(width, height);
  }
}
