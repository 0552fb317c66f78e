// What the eye sees, on a grid that is coarse enough to search for shadows and occlusion at every point.
import type { Crew } from "./crew.ts";
import type { Probe } from "./probe.ts";
import type { Samples } from "./raster.ts";
import type { Lens } from "./stage.ts";

/** The visible surface on a grid over the picture. */
export interface Survey extends Samples {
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
 * The cells of each 3 × 3 block search in different directions and at different distances, and {@link smoothRow} pools
 * their answers: nine times the samples for the same work, and no noise, since every block holds the same nine.
 */
export const PATTERNS = 9;

/** The pattern that cell (x, y) searches with. */
export function patternAt(x: number, y: number): number {
  return x % 3 + 3 * (y % 3);
}

/** Room for a survey with `scale` cells to the pixel. */
export function makeSurvey(crew: Crew, lens: Lens, scale: number): Survey {
  const width = Math.ceil(lens.width * scale);
  const height = Math.ceil(lens.height * scale);
  const cells = width * height;
  return {
    width,
    height,
    scale,
    focal: lens.focal * scale,
    nearness: crew.array("survey nearness", Float32Array, cells),
    faces: crew.array("survey faces", Int32Array, cells),
    points: crew.array("survey points", Float32Array, 4 * cells),
    normals: crew.array("survey normals", Float32Array, 3 * cells),
    backs: crew.array("survey backs", Uint8Array, cells),
  };
}

/** Fills in a row of a survey whose faces have been drawn. */
export function surveyRow(probe: Probe, grid: Survey, y: number): void {
  const { width, scale, faces, points, normals, backs } = grid;
  const { position, normal } = probe;
  for (let x = 0, i = y * width; x < width; x++, i++) {
    points[4 * i + 2] = 0;
    backs[i] = 0;
    if (faces[i] < 0) continue;
    probe.moveTo(faces[i], x, y, scale);
    for (let k = 0; k < 3; k++) {
      points[4 * i + k] = position[k];
      normals[3 * i + k] = normal[k];
    }
    points[4 * i + 3] = probe.sag();
    if (probe.behind) backs[i] = 1;
  }
}

/** Whether the survey sees the back of any triangle in or beside some rows of pixels. */
export function seesBacks({ width, scale, backs }: Survey, first: number, end: number): boolean {
  const from = Math.max(0, Math.floor(first * scale) - 1);
  return backs.subarray(from * width, (Math.ceil(end * scale) + 1) * width).includes(1);
}

/**
 * From 1 down to nearly 0: how far a cell lies on the same sheet of surface as a point. `cells` is its height over the
 * point's tangent plane, and `facing` the cosine between their normals.
 */
function kinship(cells: number, facing: number): number {
  const level = 1 - 0.1 * cells * cells;
  const weight = facing < 0.8 ? (2 * facing - 0.6) * level : level;
  return level > 0 && weight > 1e-3 ? weight : 1e-3;
}

/** Averages pairs of values over each cell's 3 × 3 neighbours, but not across silhouettes or folds. */
export function smoothRow(grid: Survey, from: Float32Array, to: Float32Array, y: number): void {
  const { width, height, focal, points, normals } = grid;
  // At the picture's edge the block moves inward, to keep all nine patterns.
  const top = Math.max(0, Math.min(y - 1, height - 3));
  for (let x = 0, i = y * width; x < width; x++, i++) {
    const px = points[4 * i], py = points[4 * i + 1], pz = points[4 * i + 2];
    if (pz === 0) continue;
    const nx = normals[3 * i], ny = normals[3 * i + 1], nz = normals[3 * i + 2];
    const left = Math.max(0, Math.min(x - 1, width - 3));
    const perUnit = focal / pz;
    let total = 0;
    let sky = 0;
    let sun = 0;
    for (let row = top; row < top + 3 && row < height; row++) {
      for (let column = left; column < left + 3 && column < width; column++) {
        const j = row * width + column;
        if (points[4 * j + 2] === 0) continue;
        const rise = (points[4 * j] - px) * nx + (points[4 * j + 1] - py) * ny + (points[4 * j + 2] - pz) * nz;
        const weight = kinship(
          rise * perUnit,
          normals[3 * j] * nx + normals[3 * j + 1] * ny + normals[3 * j + 2] * nz,
        );
        total += weight;
        sky += weight * from[2 * j];
        sun += weight * from[2 * j + 1];
      }
    }
    to[2 * i] = sky / total;
    to[2 * i + 1] = sun / total;
  }
}

/** Reads the pair of values at a probe into `out`: ones where no cell is near. */
export function lookUp(
  grid: Survey,
  pairs: Float32Array,
  { position: p, normal: n, pixel }: Probe,
  out: Float64Array,
): void {
  const { width, height, scale, points, normals } = grid;
  const u = pixel[0] * scale - 0.5, v = pixel[1] * scale - 0.5;
  const left = Math.floor(u) | 0;
  const top = Math.floor(v) | 0;
  const perUnit = grid.focal / p[2];
  let total = 1e-9;
  let sky = 1e-9;
  let sun = 1e-9;
  for (let row = Math.max(0, top); row < top + 2 && row < height; row++) {
    for (let column = Math.max(0, left); column < left + 2 && column < width; column++) {
      const j = row * width + column;
      if (points[4 * j + 2] === 0) continue;
      const rise = (points[4 * j] - p[0]) * n[0] + (points[4 * j + 1] - p[1]) * n[1] +
        (points[4 * j + 2] - p[2]) * n[2];
      const facing = normals[3 * j] * n[0] + normals[3 * j + 1] * n[1] + normals[3 * j + 2] * n[2];
      const weight = (1.001 - Math.abs(u - column)) * (1.001 - Math.abs(v - row)) * kinship(rise * perUnit, facing);
      total += weight;
      sky += weight * pairs[2 * j];
      sun += weight * pairs[2 * j + 1];
    }
  }
  out[0] = sky / total;
  out[1] = sun / total;
}
