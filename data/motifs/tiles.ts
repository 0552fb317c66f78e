// Tilings and stars. Those after cut-tile mosaic have colours and pale straps, and the others are stencils.
import type { Drawing, Layer } from "../../lib/drawing/drawing.ts";
import type { Box, Point } from "../../lib/drawing/plane.ts";
import { circle, inked, motif, placed, polar, polygon, round, shift, times } from "./pen.ts";

/** The cells of a honeycomb. */
export function hexagons(): Drawing {
  const width = 100 * Math.sqrt(3);
  const cell = polygon([0, 1, 2, 3, 4, 5].map((k) => polar(91, (k + 0.5) * Math.PI / 3)));
  const centres = [[0, 0], [width, 0], [width / 2, 150], [0, 300], [width, 300]];
  return motif([0, 0, width, 300], centres.map(([x, y]) => ({ path: cell, transform: shift(x, y) })));
}

/** Stars of two squares, tip to tip, and the pointed crosses that they leave between them. */
export function starAndCross(): Drawing {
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

/** Scales that overlap like tiles on a roof. */
export function scales(): Drawing {
  const scale = "M0-44A53.5 53.5 0 0 0 46.4 3.4A46.5 46.5 0 0 1-46.4 3.4A53.5 53.5 0 0 0 0-44Z";
  const centres: Point[] = [[0, 0], [-50, 50], [50, 50], [-50, -50], [50, -50], [0, 100], [0, -100]];
  return motif([-50, -25, 50, 75], centres.flatMap((centre) => placed(inked(null, scale), centre)));
}

/** A star round the origin with a tip at the top, by the radii of its tips and of the dents between them. */
function starOf(count: number, tips: number, dents: number): string {
  return polygon(times(2 * count, (k) => polar(k % 2 ? dents : tips, Math.PI / 2 + k * Math.PI / count)));
}

/** An eight-pointed star with a hole. */
export function star(): Drawing {
  return motif([-104, -104, 104, 104], [{ path: starOf(8, 100, 54.1) + circle([0, 0], 22), evenOdd: true }]);
}

/** Tiles, and then straps along all their edges. */
function strapped(box: Box, width: number, tiles: Layer[]): Drawing {
  const [{ color }] = inked("porcelain", "");
  return motif(box, [...tiles, ...tiles.map((tile) => ({ ...tile, color, stroke: { width, miterLimit: 8 } }))]);
}

/**
 * The rosette of Islamic geometry: a star within a ring of petals, whose tips are at a radius. Each petal has parallel
 * sides, and its shoulders touch those of its neighbours.
 */
function rosetteOf(count: number, radius: number, heart: string, ...petals: string[]): Layer[] {
  const step = Math.PI / count;
  const half = radius * Math.tan(step) / (1 + Math.tan(step) * Math.tan(step));
  const width = 0.72 * half;
  const shoulder = radius - width * Math.tan(2 * step);
  const hip = width / Math.tan(step);
  const foot = width / Math.sin(2 * step);
  const petal = polygon([[0, foot], [width, hip], [width, shoulder], [0, radius], [-width, shoulder], [-width, hip]]);
  return [
    ...placed(inked(heart, starOf(count, width / Math.sin(step), foot)), [0, 0], 180 / count),
    ...petals.flatMap((color, k) => round(count / petals.length, inked(color, petal), k * 360 / count)),
  ];
}

/** Eight-petalled rosettes, tip to tip, with small stars between them. */
export function zellige(): Drawing {
  const corners: Point[] = [[-100, -100], [100, -100], [100, 100], [-100, 100]];
  const { layers } = strapped([-100, -100, 100, 100], 5, [
    ...rosetteOf(8, 100, "saffron", "lagoon"),
    ...corners.flatMap((corner) => placed(inked("coral", starOf(8, 41.42, 31.7)), corner)),
  ]);
  return motif([-100, -100, 100, 100], [...inked("midnight", "M-101-101H101V101H-101Z"), ...layers]);
}

/** A sixteen-petalled rosette within a star. */
export function starMedallion(): Drawing {
  return strapped([-128, -128, 128, 128], 3.6, [
    ...placed(inked("midnight", starOf(16, 122, 100)), [0, 0], 180 / 16),
    ...rosetteOf(16, 100, "saffron", "cobalt", "lagoon"),
    ...inked("coral", starOf(8, 30, 23)),
  ]);
}

/** Eight-pointed stars in two colours, tip to tip, on dark crosses. */
export function starChain(): Drawing {
  // The halves at the two ends follow each other, so that they are one ink and join.
  const at = (color: string, tips: number, ...xs: number[]): Layer[] =>
    xs.flatMap((x) => placed(inked(color, starOf(8, tips, 0.7654 * tips)), [x, 0]));
  const stars = [
    ...at("lagoon", 100, 0, 400),
    ...at("saffron", 100, 200),
    ...at("coral", 46, 0, 400),
    ...at("cobalt", 46, 200),
  ];
  const { layers } = strapped([0, -100, 400, 100], 11, stars);
  return motif([0, -100, 400, 100], [...inked("midnight", "M-1-101H401V101H-1Z"), ...layers]);
}

/** Stepped battlements, whose gaps are the same shape upside down. */
export function merlons(): Drawing {
  const steps: Point[] = [[42, -4], [42, 30], [30, 30], [30, 50], [18, 50], [18, 70], [6, 70], [6, 90]];
  const foot = "M-49-4H49V10H-49Z";
  return motif(
    [-48, 0, 48, 100],
    inked(null, foot, polygon([...steps, ...steps.map(([x, y]): Point => [-x, y]).reverse()])),
  );
}

/** Lozenges in three colours, with narrow joints. */
export function harlequin(): Drawing {
  const lozenge = polygon([[0, -46], [27.6, 0], [0, 46], [-27.6, 0]]);
  const at = (color: string, ...centres: Point[]): Layer[] =>
    centres.flatMap((centre) => placed(inked(color, lozenge), centre));
  return motif([-60, -50, 60, 50], [
    ...at("ivory", [-30, -50], [30, -50], [-30, 50], [30, 50]),
    ...at("ruby", [0, 0]),
    ...at("midnight", [-60, 0], [60, 0]),
  ]);
}
