// What the eye sees, on a grid that is coarse enough to search for shadows and occlusion at every point.
import { checkInterrupt } from "../../base/interrupt.ts";
import { Probe } from "./probe.ts";
import { makeSamples, rasterise } from "./raster.ts";
import type { Stage } from "./stage.ts";

/** The visible surface on a grid over the picture. */
export interface Survey {
  width: number;
  height: number;
  /** Grid cells per pixel. */
  scale: number;
  /** Grid cells per unit at depth one. */
  focal: number;
  /** Position in view space and {@link Probe.sag}, four numbers a cell; z is 0 where nothing is seen. */
  points: Float32Array;
  normals: Float32Array;
  /** 1 where a triangle is seen from behind. */
  backs: Uint8Array;
}

/**
 * The cells of each 3 × 3 block search in different directions and at different distances, and {@link smooth} pools
 * their answers: nine times the samples for the same work, and no noise, since every block holds the same nine.
 */
export const PATTERNS = 9;

/** The pattern that cell (x, y) searches with. */
export function patternAt(x: number, y: number): number {
  return x % 3 + 3 * (y % 3);
}

/** Surveys a stage with `scale` cells to the pixel. */
export function survey(stage: Stage, scale: number): Survey {
  const { lens } = stage, width = Math.ceil(lens.width * scale), height = Math.ceil(lens.height * scale);
  const { faces } = rasterise(makeSamples(width, height), stage.picture, scale), probe = new Probe(stage);
  const points = new Float32Array(4 * faces.length), normals = new Float32Array(3 * faces.length);
  const backs = new Uint8Array(faces.length), { position, normal } = probe;
  for (let y = 0, i = 0; y < height; y++) {
    checkInterrupt();
    for (let x = 0; x < width; x++, i++) {
      if (faces[i] < 0) continue;
      probe.moveTo(faces[i], (x + 0.5) / scale, (y + 0.5) / scale);
      for (let k = 0; k < 3; k++) points[4 * i + k] = position[k], normals[3 * i + k] = normal[k];
      points[4 * i + 3] = probe.sag();
      backs[i] = Number(probe.behind);
    }
  }
  return { width, height, scale, focal: lens.focal * scale, points, normals, backs };
}

/** From 1 down to nearly 0: how far cell `j` lies on the same sheet of surface as a point with its normal. */
function kinship(grid: Survey, j: number, x: number, y: number, z: number, nx: number, ny: number, nz: number): number {
  const { points, normals } = grid;
  if (points[4 * j + 2] === 0) return 0;
  const height = (points[4 * j] - x) * nx + (points[4 * j + 1] - y) * ny + (points[4 * j + 2] - z) * nz;
  const cells = height * grid.focal / z;
  const facing = normals[3 * j] * nx + normals[3 * j + 1] * ny + normals[3 * j + 2] * nz;
  return Math.max(1e-3, Math.min(1, 2 * facing - 0.6) * Math.max(0, 1 - 0.1 * cells * cells));
}

/** Averages pairs of values over each cell's 3 × 3 neighbours, but not across silhouettes or folds. */
export function smooth(grid: Survey, pairs: Float32Array): Float32Array {
  const { width, height, points, normals } = grid, result = new Float32Array(pairs.length);
  for (let y = 0, i = 0; y < height; y++) {
    checkInterrupt();
    for (let x = 0; x < width; x++, i++) {
      const px = points[4 * i], py = points[4 * i + 1], pz = points[4 * i + 2];
      if (pz === 0) continue;
      const nx = normals[3 * i], ny = normals[3 * i + 1], nz = normals[3 * i + 2];
      // At the picture's edge the block moves inward, to keep all nine patterns.
      const left = Math.max(0, Math.min(x - 1, width - 3)), top = Math.max(0, Math.min(y - 1, height - 3));
      let total = 0, first = 0, second = 0;
      for (let row = top; row < top + 3 && row < height; row++) {
        for (let column = left; column < left + 3 && column < width; column++) {
          const j = row * width + column, weight = kinship(grid, j, px, py, pz, nx, ny, nz);
          total += weight, first += weight * pairs[2 * j], second += weight * pairs[2 * j + 1];
        }
      }
      result[2 * i] = first / total, result[2 * i + 1] = second / total;
    }
  }
  return result;
}

/** Reads the pair of values for a probe at the picture's point (x, y) into `out`: ones where no cell is near. */
export function lookUp(grid: Survey, pairs: Float32Array, probe: Probe, x: number, y: number, out: Float64Array): void {
  const { width, height, scale } = grid, { position: p, normal: n } = probe;
  const u = x * scale - 0.5, v = y * scale - 0.5, left = Math.floor(u) | 0, top = Math.floor(v) | 0;
  let total = 1e-9, first = 1e-9, second = 1e-9;
  for (let row = Math.max(0, top); row < top + 2 && row < height; row++) {
    for (let column = Math.max(0, left); column < left + 2 && column < width; column++) {
      const j = row * width + column, share = (1.001 - Math.abs(u - column)) * (1.001 - Math.abs(v - row));
      const weight = share * kinship(grid, j, p[0], p[1], p[2], n[0], n[1], n[2]);
      total += weight, first += weight * pairs[2 * j], second += weight * pairs[2 * j + 1];
    }
  }
  out[0] = first / total, out[1] = second / total;
}
