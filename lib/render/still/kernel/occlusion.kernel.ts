// Ambient occlusion, from the horizon that the visible surface raises round each of its points.
import { Floats, Ints } from "../../../wasm/arrays.kernel";
import { all, greater, root, where } from "../../../wasm/lanes.kernel";
import { absolute, allX, allY, allZ, floats } from "../../../wasm/quads.kernel";
import { REACH } from "./layout";
import {
  columns, columnsAt, depths, nextFour, normalX, normalY, normalZ, patternAt, rayOfColumn, rayOfRow, rows, sags, step,
} from "./survey.kernel";

/** Horizons with a smaller sine are facets, not relief. */
const LEVEL: f32 = 0.04;

/** Finds the share of the sky that each cell of some rows sees. `offsets` are those of `searchOffsets`. */
export function occludeRows(from: i32, to: i32, offsets: Ints, directions: i32, steps: i32, skies: Floats): void {
  const middle = all(<f32>(columns - 1) / 2);
  for (let y = from; y < to; y++) {
    const rayY = rayOfRow(all(<f32>y));
    for (let x = 0, i = y * columns; x >= 0; x = nextFour(x), i += 4) {
      const depth = depths.four(i);
      if (!v128.any_true(depth)) continue;
      const rayX = rayOfColumn(columnsAt(x));
      const offMiddle = columnsAt(x) - middle;
      const nx = normalX.four(i), ny = normalY.four(i), nz = normalZ.four(i);
      const sag = absolute(sags.four(i));
      // A back face is the inside of a vessel, which is dark however far away its walls are.
      const isBack = i32x4.shr_s(sags.four(i), 31);
      const falloff = where(isBack, all(0), all(1 / (REACH * REACH)));
      let hidden = all(0);
      for (let d = 0, at = 4 * directions * steps * patternAt(x, y); d < directions; d++) {
        let horizon = all(LEVEL);
        for (let s = 0; s < steps; s++, at += 4) {
          if (<u32>(y + offsets[at + 1]) >= <u32>rows) continue;
          const offset = floats(offsets.four(at));
          const other = depths.four(i + offsets[at + 3]) & f32x4.le(absolute(offMiddle + allX(offset)), middle);
          const further = other - depth, spacing = other * all(step);
          const dx = rayX * further + allX(offset) * spacing, dy = rayY * further - allY(offset) * spacing;
          const rise = dx * nx + dy * ny - further * nz - sag;
          const squared = dx * dx + dy * dy + further * further;
          const sine = rise / root(squared) * (all(1) - squared * falloff) * allZ(offset) * all(1.0 / 1024);
          horizon = greater(horizon, sine & (other > all(0)) & (rise > all(0)));
        }
        hidden = hidden + horizon - all(LEVEL);
      }
      const strength = where(isBack, all(1.3), all(1.1)) / all(<f32>directions);
      skies.setFour(i, greater(all(0), all(1) - strength * hidden));
    }
  }
}
