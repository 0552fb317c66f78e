// Ambient occlusion, from the horizon that the visible surface raises round each of its points.
import { patternAt, PATTERNS, type Survey } from "./survey.ts";

/** How far away a surface still hides the sky, in model radii. */
const REACH = 0.5;
/** Horizons with a smaller sine are facets, not relief. */
const LEVEL = 0.04;

/**
 * Offsets in cells and a weight out of 1024, by pattern, direction and step. Steps grow by a constant factor, to find
 * relief of every size. The furthest are far apart and count least, or each would print its own copy of a silhouette.
 */
function searchOffsets(directions: number, steps: number, reach: number): Int32Array {
  const offsets: number[] = [];
  for (let pattern = 0; pattern < PATTERNS; pattern++) {
    for (let d = 0; d < directions; d++) {
      const angle = 2 * Math.PI * (d + (pattern * 4 % PATTERNS + 0.5) / PATTERNS) / directions;
      for (let s = 0; s < steps; s++) {
        const distance = 1.2 * reach ** ((s + (pattern * 2 + d * 4) % PATTERNS / PATTERNS) / steps);
        const weight = 1024 * (1 - distance / (1.25 * reach));
        offsets.push(Math.round(distance * Math.cos(angle)), Math.round(distance * Math.sin(angle)), weight);
      }
    }
  }
  return Int32Array.from(offsets);
}

/** A function that writes the share of the sky that each cell of a row sees into the first of its two `pairs`. */
export function occlusionFinder(
  grid: Survey,
  depth: number,
  directions: number,
  steps: number,
  pairs: Float32Array,
): (y: number) => void {
  const cells = Math.max(2, Math.min(0.8 * REACH * grid.focal / depth, 0.3 * Math.max(grid.width, grid.height)));
  const offsets = searchOffsets(directions, steps, cells);
  return (y) => occludeRow(grid, y, offsets, directions, steps, pairs);
}

function occludeRow(
  grid: Survey,
  y: number,
  offsets: Int32Array,
  directions: number,
  steps: number,
  pairs: Float32Array,
): void {
  const { width, height, points, normals, backs } = grid;
  for (let x = 0, i = y * width; x < width; x++, i++) {
    const px = points[4 * i], py = points[4 * i + 1], pz = points[4 * i + 2];
    if (pz === 0) continue;
    const nx = normals[3 * i], ny = normals[3 * i + 1], nz = normals[3 * i + 2];
    const sag = points[4 * i + 3];
    // A back face is the inside of a vessel, which is dark however far away its walls are.
    const falloff = backs[i] ? 0 : 1 / (REACH * REACH);
    let hidden = 0;
    for (let d = 0, at = 3 * directions * steps * patternAt(x, y); d < directions; d++) {
      let horizon = LEVEL;
      for (let s = 0; s < steps; s++, at += 3) {
        const column = x + offsets[at] | 0;
        const row = y + offsets[at + 1] | 0;
        if (column < 0 || column >= width || row < 0 || row >= height) continue;
        const j = Math.imul(row, width) + column << 2;
        const z = points[j | 2];
        const dx = points[j] - px, dy = points[j | 1] - py, dz = z - pz;
        const rise = dx * nx + dy * ny + dz * nz - sag;
        const squared = dx * dx + dy * dy + dz * dz;
        // Most points lie under the horizon so far, and are passed over without a root.
        if (rise * Math.abs(rise) <= horizon * horizon * squared || z === 0) continue;
        const sine = rise / Math.sqrt(squared) * (1 - squared * falloff) * offsets[at + 2] / 1024;
        if (sine > horizon) horizon = sine;
      }
      hidden += horizon - LEVEL;
    }
    pairs[2 * i] = Math.max(0, 1 - (backs[i] ? 1.3 : 1.1) * hidden / directions);
  }
}
