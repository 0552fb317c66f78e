// Leaves and flowers. Those after Iznik pottery have its colours, and the others are stencils.
import type { Drawing, Layer } from "../../lib/drawing/drawing.ts";
import type { Point } from "../../lib/drawing/plane.ts";
import {
  brush,
  circle,
  coil,
  curve,
  inked,
  type Knot,
  motif,
  paired,
  path,
  placed,
  polar,
  repeating,
  round,
  stationOn,
  times,
  transformed,
} from "./pen.ts";

/** A pointed leaf on its stalk, with its veins cut out. It is drawn straight, and then swayed. */
export function leaf(): Drawing {
  // A handle moves with the slope at its node, so that the outline stays smooth there.
  const swayed = (x: number, y: number, node = y): Point => {
    const phase = (node - 30) / 50;
    return [x - 7 * (Math.sin(phase) + Math.cos(phase) * (y - node) / 50), y];
  };
  const rib = (y: number): number => 2.2 * (1 - y / 178);
  const margin = [[3.4, -42], [2.2, -28], [1.6, -14], [3, -4], [30, -2], [54, 24], [54, 66], [54, 128], [14, 148], [
    0,
    204,
  ]];
  const edge = (side: number): string[] =>
    margin.map(([x, y], k) => path`${swayed(side * x, y, margin[3 * Math.round(k / 3)][1])}`);
  const [foot, ...controls] = [...edge(1), ...edge(-1).reverse().slice(1)];
  const blade = `M${foot}C${controls.join(" ")}Z`;
  // Each vein leaves the rib at a height, and ends at a point.
  const right = [[12, 46, 58], [40, 45, 90], [68, 35, 117], [96, 23, 139], [124, 11, 158]];
  const left = [[22, 47, 70], [51, 42, 101], [79, 31, 126], [107, 18, 147], [134, 8, 163]];
  const veins = (side: number, list: number[][]): Point[][] =>
    list.map(([y, tipX, tipY]) => {
      const width = 5.5 - y / 50;
      const [bow, rise] = [0.75 * tipX, y + 0.45 * (tipY - y)];
      const points: Point[] = [[rib(y), y], [bow + 0.7, rise - 0.7], [tipX, tipY], [bow - 0.7, rise + 0.7], [
        rib(y + width),
        y + width,
      ]];
      return points.map(([x, y]) => swayed(side * x, y));
    });
  const cut = ([a, b, c, d, e]: Point[]): string => path`L${a}Q${b} ${c} ${d} ${e}`;
  const up = veins(1, right).map(cut).join("");
  const down = veins(-1, left).reverse().map((vein) => cut(vein.reverse())).join("");
  const hole = path`M${swayed(0, 2)}` + up + path`L${swayed(0, 178)}` + down + "Z";
  return motif([-66, -48, 58, 210], [{ path: blade + hole, evenOdd: true }]);
}

// Each flower and leaf below grows upward from the origin, and is about 100 long. A blossom is centred there.

function tulipIn(outer: string, inner: string): Layer[] {
  const petal = curve([[0, 0, 1], [17, 6], [24, 27], [18, 56], [19, 80], [31, 100, 1], [12, 84], [5, 60], [0, 36, 1]]);
  return [
    ...inked(inner, brush([[0, 30, 0], [0, 60, 9], [0, 86, 6], [0, 116, 0]])),
    ...paired(inked(outer, petal)),
    ...inked("porcelain", brush([[0, 9, 0], [0, 21, 5], [0, 38, 0]])),
  ];
}

function carnationIn(color: string): Layer[] {
  const fringe = times(7, (k): Knot => [...polar(k % 2 ? 72 : 61, Math.PI / 2 + (k - 3) * 0.08), 1]);
  const petal = inked(color, curve([[0, 4, 1], ...fringe]));
  const calyx = curve([[0, -2, 1], [10, 10], [12, 27], [19, 44, 1], [6, 36, 1], [0, 50, 1], [-6, 36, 1], [-19, 44, 1], [
    -12,
    27,
  ], [-10, 10]]);
  return [...times(5, (k) => placed(petal, [0, 28], 32 * (k - 2))).flat(), ...inked("jade", calyx)];
}

function blossomIn(color: string, heart: string): Layer[] {
  const petal = curve([[0, 6, 1], [15, 31], [12, 43], [0, 50, 1], [-12, 43], [-15, 31]]);
  return [
    ...round(6, inked(color, petal)),
    ...inked("porcelain", circle([0, 0], 18)),
    ...inked(heart, circle([0, 0], 12)),
  ];
}

/** A long leaf like a feather, whose teeth lean toward its tip. */
function sazIn(color: string, vein: string): Layer[] {
  const spine: Knot[] = [[0, 0, 0], [-7, 24, 12], [-6, 52, 14], [6, 78, 9], [28, 98, 0]];
  const teeth = 7;
  const edge = (side: number): Knot[] =>
    times(teeth, (k): Knot[] => {
      const { beside, half } = stationOn(spine, (k + 1.2) / (teeth + 1.2));
      return [beside(side * (half + 0.4), -4), [...beside(side * (half + 2), 3.5), 1], [
        ...beside(side * 0.68 * half, 1.5),
        1,
      ]];
    }).flat();
  return [
    ...inked(color, curve([[0, 0, 1], ...edge(1), [28, 98, 1], ...edge(-1).reverse()])),
    ...inked(vein, brush([[-2.5, 9, 0], [-7.5, 32, 3.4], [-4, 59, 3], [12, 85, 0]])),
  ];
}

const BLADE = inked("jade", brush([[0, 0, 0], [3, 34, 10], [13, 68, 8], [36, 96, 0]]));
const stalk = (...points: Point[]): Layer[] => inked("jade", brush(points.map(([x, y]) => [x, y, 1.9])));

export function tulip(): Drawing {
  return motif([-34, -16, 34, 118], [...stalk([0, -12], [0, 4]), ...tulipIn("ruby", "cobalt")]);
}

export function carnation(): Drawing {
  return motif([-74, -10, 74, 104], [...stalk([0, -6], [0, 4]), ...carnationIn("ruby")]);
}

export function sazLeaf(): Drawing {
  return motif([-28, -2, 32, 102], sazIn("cobalt", "turquoise"));
}

export function blossom(): Drawing {
  return motif([-52, -52, 52, 52], blossomIn("cobalt", "ruby"));
}

/** Flowers that spring from one tuft and fill a circle, as on a dish. */
export function bouquet(): Drawing {
  return motif([-200, -200, 200, 200], [
    ...stalk([0, -170], [0, 70]),
    ...paired([
      ...stalk([0, -170], [10, -70], [36, 0], [76, 52]),
      ...stalk([0, -170], [30, -132], [66, -120], [96, -124]),
      ...placed(BLADE, [0, 0], -2, 0.78),
      ...placed(sazIn("cobalt", "turquoise"), [14, -124], -33, 2.05),
      ...placed(carnationIn("ruby"), [70, 46], -38, 1.04),
      ...placed(blossomIn("cobalt", "ruby"), [96, -122], 10, 0.8),
      ...placed(BLADE, [3, -182], -62, 0.62),
    ]),
    ...placed(tulipIn("cobalt", "ruby"), [0, 66], 0, 1.12),
    ...inked("ruby", circle([0, -176], 13)),
  ]);
}

/** Tulips between saz leaves, and carnations, in turn. */
export function flowerBed(): Drawing {
  return repeating([-115, -8, 115, 222], [
    ...stalk([0, -12], [0, 100]),
    ...stalk([115, -12], [115, 116]),
    ...placed(paired(placed(BLADE, [0, 0], -16, 0.66)), [115, 4]),
    ...paired(placed(sazIn("cobalt", "turquoise"), [5, 2], -24, 1.3)),
    ...placed(tulipIn("ruby", "cobalt"), [0, 92], 0, 1.05),
    ...placed(carnationIn("ruby"), [115, 110], 0, 0.94),
  ]);
}

/** Layers for half a period of a wavy stem, and the same upside down for the other half. */
function undulating(half: readonly Layer[]): Drawing {
  const layers = half.flatMap((layer) => [layer, ...transformed([layer], [1, 0, 0, -1, 120, 0])]);
  return repeating([0, -62, 240, 62], layers);
}

const wave = (half: number): string => brush(times(7, (k) => [20 * k, 44 * Math.sin(k * Math.PI / 6), half]));

/** A wavy stem with a blossom in each bend. */
export function garland(): Drawing {
  return undulating([
    ...inked("jade", wave(2.6), brush([[92, 29, 1.8], [94, 4, 1.8], [78, -12, 1.8]])),
    ...placed(BLADE, [92, 30], -50, 0.5),
    ...placed(BLADE, [112, 8], 150, 0.52),
    ...placed(blossomIn("cobalt", "ruby"), [58, -14], 0, 0.76),
  ]);
}

/** A wavy stem that rolls up in each bend, round a flower. */
export function scroll(): Drawing {
  const blade = BLADE.map(({ path }) => ({ path }));
  return undulating([
    ...inked(null, wave(3.6), brush(coil([60, -4], [80, -250], [48, 26], [3.4, 2]))),
    ...placed(blade, [92, 31], -52, 0.52),
    ...placed(blade, [24, 26], 30, -0.36),
    ...placed(round(5, inked(null, circle([0, 11.5], 5.8))), [58, -7]),
  ]);
}

/** A heraldic lily. */
export function fleurDeLis(): Drawing {
  return motif(
    [-92, -84, 92, 126],
    paired(inked(
      null,
      curve([[0, 12, 1], [7, 12, 1], [13, 42], [24, 76], [16, 102], [0, 124, 1]]),
      curve([[13, 12, 1], [22, 44], [48, 68], [78, 60], [88, 30], [74, 4], [54, 2, 1], [60, 20], [50, 34], [34, 28], [
        27,
        12,
        1,
      ]]),
      "M0-6H32a6.5 6.5 0 0 1 0 13H0Z",
      curve([[0, -11, 1], [6, -11, 1], [14, -48], [0, -82, 1]]),
      curve([[12, -11, 1], [25, -11, 1], [34, -28], [52, -30, 1], [42, -48], [24, -42]]),
    )),
  );
}
