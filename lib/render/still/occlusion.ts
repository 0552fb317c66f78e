// Where occlusion.kernel.ts searches for the horizon round each cell of a survey.
import { modulo } from "../../base/periods.ts";
import { PATTERNS, REACH } from "./kernel/layout.ts";
import type { Lens } from "./stage.ts";
import type { Survey } from "./survey.ts";
import { length } from "./vectors.ts";

/** How far on in a survey's arrays a cell lies, that is so far across and down from one which searches by `pattern`. */
function strideTo({ width }: Survey, pattern: number, across: number, down: number): number {
  const phase = pattern % 3;
  return down * width + (modulo(phase + across, 3) - phase) * width / 3 + Math.floor((phase + across) / 3);
}

/**
 * By pattern, direction and step: the cells across and down, a weight out of 1024, and the stride. Steps grow by a
 * constant factor, to find relief of every size. The furthest are far apart and count least, or each would print its
 * own copy of a silhouette.
 */
export function searchOffsets(grid: Survey, lens: Lens, directions: number, steps: number): Int32Array {
  const reach = Math.max(2, Math.min(0.8 * REACH * lens.focal * grid.scale / length(lens.centre), 0.3 * grid.span));
  const offsets: number[] = [];
  for (let pattern = 0; pattern < PATTERNS; pattern++) {
    for (let d = 0; d < directions; d++) {
      const angle = 2 * Math.PI * (d + (pattern * 4 % PATTERNS + 0.5) / PATTERNS) / directions;
      for (let s = 0; s < steps; s++) {
        const distance = 1.2 * reach ** ((s + (pattern * 2 + d * 4) % PATTERNS / PATTERNS) / steps);
        const across = Math.round(distance * Math.cos(angle));
        const down = Math.round(distance * Math.sin(angle));
        offsets.push(across, down, 1024 * (1 - distance / (1.25 * reach)), strideTo(grid, pattern, across, down));
      }
    }
  }
  return Int32Array.from(offsets);
}
