import { draw } from "./random.ts";

/** Perlin's gradient noise for one seed: smooth, with one cell per unit, and between about -1 and 1. */
export function perlin(seed: number): (x: number, y: number, z: number) => number {
  const shuffled = Uint8Array.from({ length: 256 }, (_, i) => i);
  const gradients = new Float64Array(3 * 256);
  for (let i = 255; i >= 0; i--) {
    const j = Math.floor(draw(seed, i) * (i + 1));
    const height = (i + 0.5) / 128 - 1;
    const ring = Math.sqrt(1 - height * height);
    [shuffled[i], shuffled[j]] = [shuffled[j], shuffled[i]];
    gradients.set([ring * Math.cos(2.399963 * i), ring * Math.sin(2.399963 * i), height], 3 * i);
  }
  const fade = (t: number): number => t * t * t * (t * (6 * t - 15) + 10);
  return (px, py, pz) => {
    // The lattice is turned and shifted, or its rows would show on flat models that lie along the axes.
    const x = (2 * px - py + 2 * pz) / 3 + 0.37,
      y = (2 * px + 2 * py - pz) / 3 + 0.61,
      z = (2 * py + 2 * pz - px) / 3 + 0.19;
    const i = Math.floor(x);
    const j = Math.floor(y);
    const k = Math.floor(z);
    const u = fade(x - i);
    const v = fade(y - j);
    const w = fade(z - k);
    let sum = 0;
    for (let corner = 0; corner < 8; corner++) {
      const a = corner & 1, b = corner >> 1 & 1, c = corner >> 2;
      const at = 3 * shuffled[shuffled[shuffled[i + a & 255] + j + b & 255] + k + c & 255];
      const slope = gradients[at] * (x - i - a) + gradients[at + 1] * (y - j - b) + gradients[at + 2] * (z - k - c);
      sum += (a ? u : 1 - u) * (b ? v : 1 - v) * (c ? w : 1 - w) * slope;
    }
    return 1.6 * sum;
  };
}
