// Ornaments and animals of Greek vases. All are stencils, whose gaps are the lines that a painter would scratch.
import type { Drawing, Layer } from "../../lib/drawing/drawing.ts";
import type { Box, Point } from "../../lib/drawing/plane.ts";
import {
  arcThrough,
  brush,
  circle,
  coil,
  curve,
  inked,
  type Knot,
  MIRROR,
  motif,
  paired,
  path,
  placed,
  polar,
  repeating,
  round,
} from "./pen.ts";

/** One line that winds in and out again, as wide as its gaps, between two rails. */
export function greekKey(): Drawing {
  return motif([0, 0, 10, 15], [
    { path: "M-1 3.5H1v8h8v-6h-4v2h2v2h-4v-6H11", stroke: { width: 1 } },
    { path: "M-1 1.5H11M-1 13.5H11", stroke: { width: 1 } },
  ]);
}

/** A fan of petals over two volutes. The petals are straight drops, bent by a Möbius map, which keeps arcs arcs. */
export function palmette(): Drawing {
  const pole = 330;
  const bent = ([x, y]: Point): Point => {
    const [u, v] = [1 - y / pole, x / pole];
    return [(x * u + y * v) / (u * u + v * v), (y * u - x * v) / (u * u + v * v)];
  };
  const spread = 0.29;
  const petal = (length: number, k: number): string => {
    const [cos, sin] = polar(1, Math.PI / 2 - k * spread);
    const at = (along: number, across: number): Point => bent([along * cos - across * sin, along * sin + across * cos]);
    const edge = (along: number, side: number): Point => at(along, side * (along * Math.tan(spread / 2) - 1.3));
    const radius = length * Math.sin(spread / 2) - 1.3;
    const shoulder = length - radius * Math.sin(spread / 2);
    const base = 21;
    const sides = [-1, 1].map((side) => [base, (base + shoulder) / 2, shoulder].map((along) => edge(along, side)));
    const [right, left] = [sides[0], sides[1].toReversed()] as [Point, Point, Point][];
    // The middle petal's edges are bent too, though its axis is not.
    return path`M${right[0]}` + arcThrough(...right) + arcThrough(right[2], at(length + radius, 0), left[0]) +
      arcThrough(...left) + "Z";
  };
  const petals = [97, 93, 89, 85, 80, 72].map(petal);
  const volute: Layer[] = [
    {
      path: "M0-62C3-38 13-16 38-16a23 23 0 0 0 23-23a18 18 0 0 0-18-18a14 14 0 0 0-14 14a10 10 0 0 0 10 10",
      stroke: { width: 6, cap: "round" },
    },
    { path: circle([39, -38], 8) },
  ];
  const half = [...petals.slice(1).map((path) => ({ path })), ...volute];
  return motif([-112, -73, 112, 173], [
    { path: petals[0] + "M0-28C4-18 17-9 17 0A17 18.5 0 0 1-17 0C-17-9-4-18 0-28Z" },
    ...half,
    ...half.map((layer) => ({ ...layer, transform: MIRROR })),
  ]);
}

/** A lotus in flower, standing on the origin: two sepals that sweep out, and petals between them. */
const LOTUS = paired(inked(
  null,
  brush([[0, 36, 0], [0, 85, 8], [0, 125, 7], [0, 172, 0]]),
  brush([[9, 62, 0], [16, 100, 4], [22, 130, 5], [29, 160, 0]]),
  curve([[2, 16, 1], [20, 27], [29, 62], [36, 112], [52, 150], [76, 170, 1], [48, 158], [30, 118], [17, 66], [
    4,
    34,
    1,
  ]]),
  curve([[0, -12, 1], [13, -6], [18, 10, 1], [0, 10, 1]]),
));

/** Palmettes and lotus flowers in turn, linked by tendrils. */
export function anthemion(): Drawing {
  const tendril = inked(null, brush([[38, -16, 3], [78, -34, 3], [112, -58, 3], [142, -52, 3], [152, -20, 3]]));
  return repeating([-152, -80, 152, 182], [...palmette().layers, ...paired(tendril), ...placed(LOTUS, [152, -8])]);
}

/** Breakers that run to the right. */
export function waves(): Drawing {
  const crest = coil([62, 56], [185, -250], [39, 6], [8, 6.5]);
  const swell = curve([[-30, -4, 1], [-30, 14, 1], [-2, 20], [15, 46], [24, 78, 1], [38, 70, 1], [35, 46], [48, 22], [
    80,
    14,
    1,
  ], [80, -4, 1]]);
  return repeating([0, 0, 110, 104], inked(null, swell, brush(crest)));
}

/** Round petals about a dot. */
export function rosette(): Drawing {
  const petal = inked(null, "M-4 25L-15.5 74A16.5 17.5 0 1 0 15.5 74L4 25Z");
  return motif([-100, -100, 100, 100], [...round(12, placed(petal, [0, 0], 0, 0.96)), { path: circle([0, 0], 17) }]);
}

/** A silhouette of brush strokes, with some lines scratched out of it. */
function figure(box: Box, strokes: Knot[][], scratches: string[]): Drawing {
  const frame = path`M${box[0]} ${box[1]}H${box[2]}V${box[3]}H${box[0]}Z`;
  const layers = strokes.map((spine) => ({ path: brush(spine), clips: [0] }));
  return motif(box, layers, [[{ path: frame + scratches.join(""), evenOdd: true }]]);
}

/** A wild goat that strides to the right. */
export function ibex(): Drawing {
  return figure([-104, -6, 112, 200], [
    [[-50, 92, 19], [-20, 92, 13], [12, 89, 18], [38, 90, 21]],
    [[40, 94, 17], [54, 118, 11], [61, 141, 9]],
    [[63, 143, 10.5], [78, 137, 8], [94, 128, 4.6]],
    [[80, 130, 3.5], [80, 119, 3], [76, 106, 0]],
    [[57, 146, 1], [45, 148, 4], [31, 146, 0]],
    [[67, 150, 4.6], [60, 175, 5], [34, 190, 4.4], [2, 183, 3.2], [-18, 160, 0]],
    [[-62, 102, 4], [-75, 111, 4.5], [-79, 126, 0]],
    [[-52, 88, 17], [-55, 64, 11], [-74, 43, 4.2], [-80, 22, 2.8], [-84, 4, 4]],
    [[-44, 88, 14], [-31, 66, 9], [-41, 41, 4], [-31, 21, 2.8], [-21, 4, 4]],
    [[33, 84, 12], [29, 60, 6], [25, 40, 4], [20, 21, 2.8], [18, 4, 4]],
    [[44, 86, 11], [62, 68, 6], [78, 57, 4.2], [76, 38, 2.8], [69, 22, 4]],
  ], [
    circle([70, 143], 2.6),
    brush([[32, 104, 0], [22, 94, 1.6], [24, 77, 0]]),
    brush([[-43, 104, 0], [-35, 93, 1.6], [-39, 79, 0]]),
    brush([[4, 98, 0], [1, 90, 1.3], [3, 81, 0]]),
    brush([[13, 99, 0], [10, 90, 1.3], [12, 79, 0]]),
  ]);
}

/** A dolphin that leaps to the right. */
export function dolphin(): Drawing {
  return figure([-112, -62, 112, 66], [
    [[-76, -26, 4], [-56, 4, 10], [-20, 24, 19], [24, 24, 23], [62, 2, 17]],
    [[66, -4, 11], [84, -19, 5], [100, -33, 3]],
    [[14, 36, 13], [-2, 51, 8], [-24, 60, 0]],
    [[40, 0, 8], [30, -18, 7], [12, -32, 0]],
    [[-75, -25, 4], [-90, -31, 7], [-108, -28, 0]],
    [[-76, -25, 4], [-74, -42, 7], [-62, -57, 0]],
  ], [
    circle([65, 3], 3.2),
    brush([[-58, -2, 0], [-24, 14, 1.7], [16, 14, 1.9], [50, 2, 0]]),
  ]);
}
