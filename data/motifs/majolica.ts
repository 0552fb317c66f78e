// Ornaments of Italian tin-glazed pottery, in its colours.
import type { Drawing, Layer } from "../../lib/drawing/drawing.ts";
import { brush, circle, curve, inked, motif, paired, placed, repeating, round } from "./pen.ts";

/** A leaf with its rib, growing upward from the origin. */
const LEAF: Layer[] = [
  ...inked("jade", curve([[0, 0, 1], [21, 32], [16, 70], [0, 100, 1], [-16, 70], [-21, 32]])),
  ...inked("ivory", brush([[0, 12, 0], [0, 42, 2.6], [0, 82, 0]])),
];

/** A lemon that hangs from the origin, with a highlight. */
const LEMON: Layer[] = [
  ...inked(
    "saffron",
    curve([
      [0, 0],
      [10, -6],
      [31, -26],
      [37, -56],
      [26, -84],
      [10, -97],
      [0, -108],
      [-10, -97],
      [-26, -84],
      [-37, -56],
      [-31, -26],
      [-10, -6],
    ]),
  ),
  ...inked("ivory", brush([[13, -22, 0], [24, -42, 3.6], [24, -68, 0]])),
];

/** Two lemons among leaves. */
export function lemons(): Drawing {
  return motif([-122, -116, 122, 128], [
    ...paired(placed(LEAF, [4, 26], -62, 1.2)),
    ...placed(LEAF, [0, 40], 0, 0.84),
    ...paired(placed(LEMON, [20, 6], 24, 1.06)),
    ...inked("cobalt", circle([0, 24], 17)),
  ]);
}

/** A white flower in a blue roundel with a scalloped edge. */
export function medallion(): Drawing {
  return motif([-106, -106, 106, 106], [
    ...round(16, inked("saffron", circle([0, 82], 18))),
    ...inked("cobalt", circle([0, 0], 80)),
    ...round(8, inked("ivory", "M0 20L-14.5 52A16 16 0 1 0 14.5 52Z")).map((layer) =>
      placed([layer], [0, 0], 0, 0.88)[0]
    ),
    ...inked("coral", circle([0, 0], 19)),
  ]);
}

/** Petals that stand on the lower edge, each with a paler one within and a bud between their tips. */
export function gadroons(): Drawing {
  return repeating([-30, 0, 30, 100], [
    ...inked("cobalt", "M-31-4V30C-31 60-14 80 0 94C14 80 31 60 31 30V-4Z"),
    ...inked("ivory", "M-22-4V30C-22 54-11 69 0 81C11 69 22 54 22 30V-4Z"),
    ...inked("saffron", "M-15-4V30C-15 48-8 60 0 70C8 60 15 48 15 30V-4Z"),
    ...inked("coral", circle([30, 80], 8)),
  ]);
}
