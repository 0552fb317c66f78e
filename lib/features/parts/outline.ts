// A neck as a smooth line on the triangles. The two sides are given the values -1 and 1, which then spread as heat
// does, but hardly across a fold. So the line where they meet is smooth, and runs along the bottom of the fold.
import { vectorAt } from "../../base/vector.ts";
import { Cholesky } from "../../linalg/cholesky.ts";
import type { Cells } from "../cells.ts";
import { faired, lengthOf, type Polyline, resampled } from "../polylines.ts";
import type { Neck } from "./necks.ts";

const ROUNDS = 5;

/** Has the kernel make the band of faces round a neck. Returns the address of the values at its vertices. */
function spreadAround({ scratch }: Cells, { arcs }: Neck): number {
  const system = scratch.ints(scratch.kernel.bandAround(scratch.put(arcs), arcs.length), 7);
  const size = system[0];
  const starts = scratch.ints(system[1], size + 1);
  const neighbours = scratch.ints(system[2], starts[size]);
  const entries = scratch.doubles(system[3], starts[size]);
  const [diagonal, masses, values] = [4, 5, 6].map((field) => scratch.doubles(system[field], size));
  const factor = new Cholesky({ starts, neighbours, entries, diagonal });
  factor.solve(values);
  // Each round starts from the sides that the last has found, and so forgets more of the cells' zigzag.
  for (let round = 1; round < ROUNDS; round++) {
    for (let v = 0; v < size; v++) values[v] = masses[v] * Math.tanh(4 * values[v]);
    factor.solve(values);
  }
  return values.byteOffset;
}

function zeroLines({ scratch }: Cells, values: number): Polyline[] {
  const lines: Polyline[] = [];
  scratch.onReport = (at, count) => {
    const flat = scratch.doubles(at, 3 * Math.abs(count));
    lines.push({ positions: Array.from({ length: Math.abs(count) }, (_, i) => vectorAt(flat, i)), closed: count < 0 });
  };
  scratch.kernel.reportZeroLines(values);
  return lines;
}

/** The line of a neck, in several stretches if it crosses holes, which end on or near those. Its arcs start on its left. */
export function outlineOf(cells: Cells, neck: Neck): Polyline[] {
  const { radius } = neck;
  const { spacing } = cells;
  return cells.scratch.briefly(() => zeroLines(cells, spreadAround(cells, neck)))
    .filter((line) => !line.closed || lengthOf(line) > 1.5 * radius)
    .map((line) => {
      const legs = Math.ceil(lengthOf(line) / Math.min(spacing / 2, radius / 5));
      return faired(resampled(line, legs), 20);
    });
}
