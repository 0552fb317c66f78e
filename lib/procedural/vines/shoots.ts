// The shapes that a vine is made of. Each sets out from the origin along +x, as its parent runs there, and curls to the
// left. A scroll of size 1 has a radius of about 1.
import { DecoSurfError } from "../../base/errors.ts";
import type { Drawing, Layer } from "../../drawing/drawing.ts";
import { flatten, type Piece } from "../../drawing/flatten.ts";
import { type Affine, boundsOf, compose, longerSide, mapPoint, type Point, type Ring } from "../../drawing/plane.ts";
import { drawingOf, type Placed } from "../layout/layout.ts";
import { divided, hullOf, isInside, isOwnImage, poseOf, squareTo } from "../layout/plane.ts";
import type { Ornament } from "./ornaments.ts";

/** A point of a stem's middle line. */
export interface Node {
  at: Point;
  heading: number;
  /** The length of the line up to here. */
  along: number;
  curvature: number;
}

/** What a stem ends in: figures, and a ring round them. */
export interface Head {
  figures: Placed[];
  outline: Ring;
  /** Discs within that ring, which tell quickly that it does not fit. */
  core: { at: Point; radius: number }[];
}

/** A line turns by at most this angle from one node to the next, and goes at most this far. */
const MOST_TURN = 0.1;
const LONGEST_STEP = 0.09;

/** The line whose curvature at each node is given, until that is undefined. */
function curve(curvatureAt: (node: Node) => number | undefined): Node[] {
  const nodes: Node[] = [{ at: [0, 0], heading: 0, along: 0, curvature: 0 }];
  for (;;) {
    const { at: [x, y], heading, along } = nodes.at(-1)!;
    const curvature = curvatureAt(nodes.at(-1)!);
    if (curvature === undefined) return nodes;
    const step = Math.min(LONGEST_STEP, MOST_TURN / curvature);
    const mean = heading + curvature * step / 2;
    const at: Point = [x + step * Math.cos(mean), y + step * Math.sin(mean)];
    nodes.push({ at, heading: heading + curvature * step, along: along + step, curvature });
  }
}

function outlined(outline: Ring, points: readonly Point[]): Omit<Head, "figures"> {
  const depthOf = (at: Point): number =>
    Math.sqrt(Math.min(...outline.map((p, k) => squareTo(at, p, outline.at(k - 1)!))));
  return { outline, core: points.filter((at) => isInside(at, [outline])).map((at) => ({ at, radius: depthOf(at) })) };
}

/** An ornament as it lies along +x, from its lowest point at the origin. Its longer side is 1. */
export class Sprig {
  /** Whether it is the same to its left and right, and so can stand on a mirror. */
  readonly isSymmetric: boolean;
  readonly #lying: Affine;
  readonly #pieces: Piece[];
  readonly #hull: Ring;

  constructor(readonly ornament: Ornament, readonly tag: string, readonly index: number) {
    const { drawing, heart } = ornament;
    const flat = (one: Drawing): Piece[] => flatten(one, longerSide(one.box) / 300);
    this.#pieces = flat(drawing);
    const rings = [...this.#pieces, ...heart ? flat(heart) : []].map(({ polygon }) => polygon[0]);
    if (rings.length === 0) throw new DecoSurfError(`vines: a ${tag} has no ink. Give [] for no ${tag} at all.`);
    const box = boundsOf(rings);
    const size = longerSide(box);
    // Of points that are about as low, the foot is the one nearest the middle.
    const height = ([x, y]: Point): number => y + Math.abs(x - (box[0] + box[2]) / 2) / 2;
    const foot = rings.flatMap((ring) => divided(ring, size / 100)).reduce((a, b) => height(b) < height(a) ? b : a);
    this.#lying = compose(poseOf([0, 0], -Math.PI / 2, 1 / size), [1, 0, 0, 1, -foot[0], -foot[1]]);
    this.isSymmetric = isOwnImage(rings, [-1, 0, 0, 1, 2 * foot[0], 0], size / 50);
    this.#hull = hullOf(rings.flat().map((p) => mapPoint(this.#lying, p)), 0.02);
  }

  /** It, at some size, on the end of a stem. It reaches back a little, so that the two are sure to meet. */
  on({ at, heading }: Node, size: number): Head {
    const pose = compose(poseOf(at, heading, size), [1, 0, 0, 1, -0.04, 0]);
    const { drawing, heart } = this.ornament;
    const { tag, index } = this;
    const transform = compose(pose, this.#lying);
    return {
      ...outlined(this.#hull.map((p) => mapPoint(pose, p)), [0.5, 0.8].map((x) => mapPoint(pose, [x, 0]))),
      figures: [
        { drawing, transform, tag, index },
        ...heart ? [{ drawing: heart, transform, tag: "heart", index }] : [],
      ],
    };
  }

  /** The same at size 1, but bent like a leaf: its middle line turns left by `bend`, and near its tip back by `flick`. */
  bent({ at, heading }: Node, bend: number, flick: number): Head {
    const headingAt = (x: number): number => bend * x - flick * Math.max(x, 0) ** 4;
    const warp = ([x, y]: Point): Point => {
      const steps = Array.from({ length: 12 }, (_, k) => headingAt(x * (k + 0.5) / 12));
      const mean = (f: (angle: number) => number): number => steps.reduce((sum, angle) => sum + f(angle), 0) / 12;
      return [x * mean(Math.cos) - y * Math.sin(headingAt(x)), x * mean(Math.sin) + y * Math.cos(headingAt(x))];
    };
    const step = 1 / 4000;
    const layers = this.#pieces.map(({ polygon, color }): Layer => {
      const rings = polygon.map((ring) => divided(ring.map((p) => mapPoint(this.#lying, p)), 0.1).map(warp));
      return { ...drawingOf(rings, step).drawing.layers[0], ...color && { color } };
    });
    const outline = divided(this.#hull, 0.25).map(warp);
    const [left, bottom, right, top] = boundsOf([outline]).map((x, k) => Math.round((x + (k < 2 ? -0.1 : 0.1)) / step));
    const drawing: Drawing = { box: [left, bottom, right, top], layers, warnings: this.ornament.drawing.warnings };
    const pose = compose(poseOf(at, heading, 1), [1, 0, 0, 1, -0.05, 0]);
    return {
      figures: [{ drawing, transform: compose(pose, [step, 0, 0, step, 0, 0]), tag: this.tag, index: this.index }],
      ...outlined(outline.map((p) => mapPoint(pose, p)), [0.4, 0.8].map((x) => mapPoint(pose, warp([x, 0])))),
    };
  }
}

/** A scroll gains its curvature over this length, so that it parts from its parent without a jolt. */
const EASE = 0.7;

/** How far apart the coils of a scroll are. */
export const pitchOf = (turns: number): number => 1 / (turns + 1.9);

/** A spiral of so many turns, whose coils are evenly apart. It ends in a hook that points at its eye. */
export class Scroll {
  readonly spine: Node[];
  readonly eye: Point;
  readonly #coils: Node[];
  readonly #heads = new Map<Sprig, Head>();

  /** A head keeps `gap` from the middle of the coils, and is no larger than `largest`. */
  constructor(turns: number, readonly gap: number, readonly largest: number) {
    const radiusAt = (heading: number): number => 1.03 - pitchOf(turns) * heading / (2 * Math.PI);
    const end = 2 * Math.PI * turns;
    const radius = radiusAt(end);
    let eye: Point | undefined;
    this.spine = curve(({ at: [x, y], heading, along }) => {
      if (heading < end) return (1 - (1 - Math.min((along + 0.05) / EASE, 1)) ** 2) / radiusAt(heading);
      eye ??= [x - radius * Math.sin(heading), y + radius * Math.cos(heading)];
      const isAimed = (eye[1] - y) * Math.cos(heading) - (eye[0] - x) * Math.sin(heading) < 0.12 * radius;
      return isAimed ? undefined : (1 + 1.25 * (heading - end)) / radius;
    });
    this.eye = eye!;
    this.#coils = this.spine.filter(({ heading }) => heading < end + 0.6);
  }

  /** A flower in its eye, as large as fits. */
  headOf(flower: Sprig): Head {
    const isClear = ({ outline }: Head): boolean =>
      outline.every((p, k) => this.#coils.every(({ at }) => squareTo(at, p, outline.at(k - 1)!) > this.gap ** 2));
    if (!this.#heads.has(flower)) {
      let size = 0.1;
      while (size < this.largest && isClear(flower.on(this.spine.at(-1)!, 1.04 * size))) size *= 1.04;
      this.#heads.set(flower, flower.on(this.spine.at(-1)!, size));
    }
    return this.#heads.get(flower)!;
  }
}

/** A short stalk that turns by some angle. */
export function stalk(length: number, turn: number): Node[] {
  const steps = Math.ceil(turn / MOST_TURN / 1.5);
  const radius = length / turn;
  return Array.from({ length: steps + 1 }, (_, k) => {
    const heading = turn * k / steps;
    const at: Point = [radius * Math.sin(heading), radius * (1 - Math.cos(heading))];
    return { at, heading, along: length * k / steps, curvature: 1 / radius };
  });
}
