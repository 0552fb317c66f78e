// The leaves and flowers that vines have unless they are given others. Each stands upright on its lowest point.
import type { Drawing } from "../../drawing/drawing.ts";
import type { Affine } from "../../drawing/plane.ts";

/** A leaf or a flower, and perhaps a heart that lies over it in the same coordinates. */
export interface Ornament {
  drawing: Drawing;
  heart?: Drawing;
}

const MIRROR: Affine = [-1, 0, 0, 1, 0, 0];

function turned(turns: number): Affine {
  const [cos, sin] = [Math.cos, Math.sin].map((f) => +f(2 * Math.PI * turns).toFixed(6) + 0);
  return [cos, sin, 0 - sin, cos, 0, 0];
}

/** A drawing of a path under each of some maps, within 100 of the origin. */
function repeated(path: string, transforms: readonly Affine[], more = ""): Drawing {
  const layers = [...transforms.map((transform) => ({ path, transform })), ...more ? [{ path: more }] : []];
  return { box: [-100, -100, 100, 100], layers, warnings: [] };
}

const single = (path: string): Drawing => repeated("", [], path);
const paired = (path: string, middle = ""): Drawing => repeated(path, [turned(0), MIRROR], middle);
/** Petals round the origin, of which one points down to meet the stem. */
const whorl = (petal: string, count: number): Drawing =>
  repeated(petal, Array.from({ length: count }, (_, k) => turned(0.5 + k / count)));
const disc = (radius: number, y = 0): string =>
  `M${radius} ${y}a${radius} ${radius} 0 0 1 ${-2 * radius} 0a${radius} ${radius} 0 0 1 ${2 * radius} 0Z`;

export const BERRY: Drawing = single(disc(99));

export const LEAVES: readonly Ornament[] = [
  // The long toothed leaf that Ottoman painters called saz, with its midrib cut out.
  {
    drawing: single(
      "M0-99C10-88 36-76 42-40Q36-47 29-48Q43-28 40 0Q35-9 27-12Q37 10 29 36Q26 27 19 23Q24 44 13 64Q12 58 8 55Q8 78 0 99" +
        "Q-8 78-8 55Q-12 58-13 64Q-24 44-19 23Q-26 27-29 36Q-37 10-27-12Q-35-9-40 0Q-43-28-29-48Q-36-47-42-40C-36-76-10-88 0-99Z" +
        "M0-76Q-7-30 0 48Q7-30 0-76Z",
    ),
  },
  { drawing: single("M0-99C14-84 41-62 41-22C41 28 12 48 0 99C-12 48-41 28-41-22C-41-62-14-84 0-99Z") },
];

export const FLOWERS: readonly Ornament[] = [
  // A rosette of six notched petals.
  {
    drawing: whorl(
      "M0 33Q7 33 13 30L33 65C42 82 30 97 15 93Q8 99 0 99Q-8 99-15 93C-30 97-42 82-33 65L-13 30Q-7 33 0 33Z",
      6,
    ),
    heart: single(disc(25)),
  },
  // A carnation: a fan of toothed petals in a cup.
  {
    drawing: {
      ...single(""),
      layers: [-2, -1, 0, 1, 2].map((k) => ({
        path: "M-4 22Q-12 70-27 108L-15 103L-11 120L-3 110L0 124L3 110L11 120L15 103L27 108Q12 70 4 22Z",
        transform: [
          ...turned(k / 12).slice(0, 4).map((x) => x * (1 - 0.09 * Math.abs(k))),
          0,
          -30,
        ] as unknown as Affine,
      })),
    },
    heart: single("M0-92C6-78 36-66 36-34Q22-44 13-38Q10-22 0-14Q-10-22-13-38Q-22-44-36-34C-36-66-6-78 0-92Z"),
  },
  // A tulip, whose outer petals curl away from the inner one.
  {
    drawing: paired("M0-97C34-97 60-72 58-34C56 4 46 34 74 66C26 58 12 16 6-20Q4-44 0-60Z"),
    heart: single("M0-14C5 14 12 36 25 52C18 72 6 82 0 99C-6 82-18 72-25 52C-12 36-5 14 0-14Z"),
  },
  // A daisy of ten pointed petals.
  {
    drawing: whorl("M0 34C8 42 18 56 18 72C18 86 8 92 0 99C-8 92-18 86-18 72C-18 56-8 42 0 34Z", 10),
    heart: single(disc(28)),
  },
];
