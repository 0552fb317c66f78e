// How finely the surface is modelled round each cell.
import { allot, Doubles } from "../wasm/arrays.kernel";
import { starts } from "./arcs.kernel";
import { bendsOf, blurNormals, blurred, count, normalsOf, spacing, widths } from "./cells.kernel";

/** The mean turn from a cell to its neighbours, in radians, at which a groove or a crest has half its full effect. */
const CARVED = 0.015;
/** How often their shares are blurred, which makes one patch of a face's eyes, nose and mouth. */
const SURROUNDINGS = 24;

/** How much of each cell's surroundings bends more than the larger form: outward for a `sense` of 1, inward for -1. */
function sharesOf(fine: Doubles, broad: Doubles, sense: f64): Doubles {
  const shares = allot<f64>(count);
  for (let cell = 0; cell < count; cell++) {
    let turn: f64 = 0;
    let perimeter: f64 = 0;
    for (let arc = starts[cell]; arc < starts[cell + 1]; arc++) {
      turn += widths[arc] * spacing * max(sense * fine[arc] - 1.5 * abs(broad[arc]), 0);
      perimeter += widths[arc];
    }
    const half = CARVED * perimeter;
    shares[cell] = turn * turn > 0 ? turn * turn / (turn * turn + half * half) : 0;
  }
  return blurred(shares, SURROUNDINGS, 1);
}

/**
 * How much of each cell's surroundings is both grooves and crests. Those bend more than the larger form that they lie
 * in, so neither a thin limb nor the neck of a vase has any. A lone fold or edge is only one of the two.
 */
export function carvedShares(): Doubles {
  const normals = normalsOf(1);
  const fine = bendsOf(normals);
  const broad = bendsOf(blurNormals(normals, 5));
  const shares = sharesOf(fine, broad, 1);
  const grooves = sharesOf(fine, broad, -1);
  for (let cell = 0; cell < count; cell++) shares[cell] = Math.sqrt(shares[cell] * grooves[cell]);
  return shares;
}
