// Ornaments to stamp. None has a colour, so each is cut like a stencil: its parts are kept apart by gaps. One that
// repeats is drawn on past its box, which is one period, and so meets its neighbours exactly.
import type { Drawing, Layer, Outline } from "../lib/drawing/drawing.ts";
import { shown } from "../lib/drawing/markup.ts";
import { type Affine, areaOf, type Box, distance, type Point } from "../lib/drawing/plane.ts";

const MIRROR: Affine = [-1, 0, 0, 1, 0, 0];

/** Path data, with each number and point in it rounded. */
function path(words: TemplateStringsArray, ...values: (number | Point)[]): string {
  return String.raw(words, ...values.map((value) => [value].flat().map((x) => +x.toFixed(3)).join(" ")));
}

const polar = (radius: number, angle: number): Point => [radius * Math.cos(angle), radius * Math.sin(angle)];
const shift = (x: number, y = 0): Affine => [1, 0, 0, 1, x, y];
const polygon = (points: Point[]): string => `M${points.map((p) => path`${p}`).join(" ")}Z`;
const circle = ([x, y]: Point, r: number): string =>
  path`M${x + r} ${y}a${r} ${r} 0 0 1 ${-2 * r} 0a${r} ${r} 0 0 1 ${2 * r} 0Z`;

/** The arc of a circle from `a`, where the pen is, through `b` to `c`. It is less than a half from each to the next. */
function arcThrough(a: Point, b: Point, c: Point): string {
  const area = areaOf([[a, b, c]]);
  const r = distance(a, b) * distance(b, c) * distance(c, a) / Math.abs(4 * area);
  return [b, c].map((end) => path`A${r} ${r} 0 0 ${+(area > 0)} ${end}`).join("");
}

function motif(box: Box, layers: Layer[], clips?: Outline[][]): Drawing {
  const freeze = <T>(data: T): T => {
    if (typeof data === "object") Object.values(data!).forEach(freeze);
    return Object.freeze(data);
  };
  return freeze(shown({ box, layers, ...clips && { clips }, warnings: [] }));
}

/** One line that winds in and out again, as wide as its gaps, between two rails. */
function greekKey(): Drawing {
  return motif([0, 0, 10, 15], [
    { path: "M-1 3.5H1v8h8v-6h-4v2h2v2h-4v-6H11", stroke: { width: 1 } },
    { path: "M-1 1.5H11M-1 13.5H11", stroke: { width: 1 } },
  ]);
}

/** Two bands twisted round a row of eyes. Each length that shows is an S: over one eye, and under the next. */
function guilloche(): Drawing {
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
function plait(): Drawing {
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

/** The cells of a honeycomb. */
function hexagons(): Drawing {
  const width = 100 * Math.sqrt(3);
  const cell = polygon([0, 1, 2, 3, 4, 5].map((k) => polar(91, (k + 0.5) * Math.PI / 3)));
  const centres = [[0, 0], [width, 0], [width / 2, 150], [0, 300], [width, 300]];
  return motif([0, 0, width, 300], centres.map(([x, y]) => ({ path: cell, transform: shift(x, y) })));
}

/** Stars of two squares, tip to tip, and the pointed crosses that they leave between them. */
function starAndCross(): Drawing {
  const joint = 3.5;
  const side = 100 * Math.SQRT1_2;
  // By half the side of its squares.
  const star = (half: number): string =>
    polygon(Array.from({ length: 16 }, (_, k) => {
      return polar(k % 2 ? half / Math.cos(Math.PI / 8) : half * Math.SQRT2, k * Math.PI / 8);
    }));
  const arm = 100 - side - joint;
  const tip = 100 - joint * Math.SQRT2;
  const quarter: Point[] = [[tip - arm, -arm], [tip, 0], [tip - arm, arm], [arm, arm]];
  const cross = polygon(
    [[1, 0], [0, 1], [-1, 0], [0, -1]].flatMap(([cos, sin]) =>
      quarter.map(([x, y]): Point => [cos * x - sin * y, sin * x + cos * y])
    ),
  );
  return motif([-100, -100, 100, 100], [
    { path: star(side - joint) + star(side - 18) + star(side - 18 - 2 * joint), evenOdd: true },
    ...[-100, 100].flatMap((x) => [-100, 100].map((y) => ({ path: cross, transform: shift(x, y) }))),
  ]);
}

/** A fan of petals over two volutes. The petals are straight drops, bent by a Möbius map, which keeps arcs arcs. */
function palmette(): Drawing {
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

/** A pointed leaf on its stalk, with its veins cut out. It is drawn straight, and then swayed. */
function leaf(): Drawing {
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

/** The names in {@link motifs}. */
export type MotifName = "greekKey" | "guilloche" | "plait" | "hexagons" | "starAndCross" | "palmette" | "leaf";

/**
 * Ready drawings, which take your paint. `greekKey`, `guilloche` and `plait` repeat along a frieze, `hexagons` and
 * `starAndCross` in both directions, and `palmette` and `leaf` stand alone.
 */
export const motifs: Readonly<Record<MotifName, Drawing>> = Object.freeze({
  greekKey: greekKey(),
  guilloche: guilloche(),
  plait: plait(),
  hexagons: hexagons(),
  starAndCross: starAndCross(),
  palmette: palmette(),
  leaf: leaf(),
});
