// Narrow friezes that many traditions share. All are stencils.
import type { Drawing } from "../../lib/drawing/drawing.ts";
import type { Affine } from "../../lib/drawing/plane.ts";
import { brush, circle, curve, inked, motif, paired, path, polygon, repeating } from "./pen.ts";

/** Two bands twisted round a row of eyes. Each length that shows is an S: over one eye, and under the next. */
export function guilloche(): Drawing {
  const period = 100;
  const plies = [[33, 5], [50, 19], [67, 5]];
  const eyes = [-1.5, -0.5, 0.5, 1.5].map((k) => k * period);
  // An S ends where it passes beneath those before and after it.
  const clips = eyes.map((x) => [{
    path: "M-400-99H400V99H-400Z" + circle([x - period, 0], 74.5) + circle([x + 2 * period, 0], 74.5),
    evenOdd: true,
  }]);
  const bands = eyes.flatMap((x, k) =>
    plies.map(([r, width]) => ({
      path: path`M${x - r} 0a${r} ${r} 0 0 0 ${2 * r} 0a${period - r} ${period - r} 0 0 1 ${2 * (period - r)} 0`,
      stroke: { width },
      clips: [k],
    }))
  );
  return motif([0, -78, period, 78], [...bands, { path: circle([period / 2, 0], 19) }], clips);
}

/** Three strands that cross at right angles. Each length that shows comes out from under, turns, goes over and dives. */
export function plait(): Drawing {
  const period = 200;
  // A length is drawn along the axes, round a corner at the origin, and then turned by an eighth.
  const crossing = period / Math.SQRT2;
  const clearance = 52 + 11;
  const bend = crossing - clearance;
  const lengths = [[-46, 12], [0, 58], [46, 12]].map(([offset, width]) => ({
    path: path`M${-bend} ${offset}` +
      path`A${bend + offset} ${bend + offset} 0 0 0 ${offset} ${-bend}V${clearance - 2 * crossing}`,
    stroke: { width },
  }));
  const s = Math.SQRT1_2;
  const places = [-1, 0, 1].flatMap((k): Affine[] => [
    [s, s, -s, s, k * period, 150],
    [s, -s, -s, -s, (k + 0.5) * period, -150],
  ]);
  return motif([0, -180, period, 180], places.flatMap((transform) => lengths.map((ply) => ({ ...ply, transform }))));
}

/** A string of pearls. */
export function beads(): Drawing {
  return motif([-46, -50, 46, 50], inked(null, circle([0, 0], 34)));
}

/** Sharp rays that rise from the lower edge. */
export function rays(): Drawing {
  return motif([-22, 0, 22, 100], inked(null, polygon([[-20.5, -4], [20.5, -4], [0, 93]])));
}

/** Arrowheads, one behind the other. */
export function chevrons(): Drawing {
  return repeating(
    [0, 0, 64, 100],
    inked(null, polygon([[-6, -4], [26, -4], [62, 50], [26, 104], [-6, 104], [30, 50]])),
  );
}

/** Round tongues that hang from the upper edge, each within an arch. */
export function tongues(): Drawing {
  return repeating([-24, 0, 24, 100], [
    { path: "M-24 104V32a24 24 0 0 1 48 0V104", stroke: { width: 4.5 } },
    { path: "M-15 104V33a15 15 0 0 1 30 0V104Z" },
  ]);
}

/** Pairs of leaves and berries along a stem. */
export function laurel(): Drawing {
  const leaves = [-1, 1].map((side) =>
    brush([[3, 5 * side, 0], [20, 23 * side, 9.5], [46, 35 * side, 8], [74, 41 * side, 0]])
  );
  return repeating(
    [0, -50, 62, 50],
    inked(null, "M-1-2.2H63V2.2H-1Z", ...leaves, circle([47, 13], 5), circle([47, -13], 5)),
  );
}

/** A crest of trefoils that stand on the lower edge. */
export function trefoils(): Drawing {
  const half = curve([
    [-1, -4, 1],
    [42, -4, 1],
    [42, 9, 1],
    [20, 14],
    [10, 30, 1],
    [25, 29],
    [32, 43],
    [25, 56],
    [14, 57, 1],
    [15, 72],
    [0, 94, 1],
    [-1, 80, 1],
  ]);
  return motif([-40, 0, 40, 100], paired(inked(null, half)));
}
