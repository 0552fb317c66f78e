// Scaling, turning and moving the whole design.
import * as is from "../../base/check.ts";
import { mapPosition, rotationAbout, type Similarity } from "../../base/similarity.ts";
import { norm, type Vec3 } from "../../base/vector.ts";
import { DIRECTION, type Direction, vectorOf } from "../arguments/locator.ts";
import type { Operator } from "./operator.ts";

/** The options of `transform`. They apply in this order, about the origin of the model's coordinates. */
export interface TransformOptions {
  /** A factor on all lengths. */
  scale?: number;
  /** Degrees to turn, anticlockwise as seen from the tip of `axis`. */
  turn?: number;
  /** What to turn about; "+y" by default. */
  axis?: Direction;
  /** A vector to add to every position. */
  move?: Vec3;
}

export interface TransformEdit {
  op: "transform";
  options: TransformOptions;
}

function similarityOf({ scale = 1, turn = 0, axis = "+y", move = [0, 0, 0] }: TransformOptions): Similarity {
  return { ...rotationAbout(vectorOf(axis), turn), scale, move };
}

/** Lengths are kept in single precision, where their squares must fit. */
const SIZES = { least: 1e-12, most: 1e12 };
/** How many diagonals from the origin a model may lie, so that its coordinates keep its shape. */
const FARTHEST = 1e9;

export const TRANSFORM: Operator<TransformEdit> = {
  name: "transform",
  rules: {
    scale: is.fixed(["a number above zero", (value) => Number.isFinite(value) && value as number > 0, is.FACTOR[2]]),
    turn: is.fixed(["a number of degrees", Number.isFinite, { input: { min: -180, max: 180, step: 5 } }]),
    axis: is.fixed(DIRECTION),
    move: is.fixed(is.POSITION),
  },
  positional: [],
  required: [],
  example: { op: "transform", options: { turn: 90, axis: "+x" } },
  scope: "surface",
  selects: "same",
  tags: [],
  pins: {},
  moves: () => true,
  run(work, { options }) {
    const map = similarityOf(options);
    const diagonal = map.scale * work.mesh.diagonal;
    if (map.scale !== 1 && !(diagonal >= SIZES.least && diagonal <= SIZES.most)) {
      throw work.error(
        `the model's diagonal would be ${diagonal}. Keep it from ${SIZES.least} to ${SIZES.most.toExponential()}.`,
      );
    }
    if (options.move && !(norm(mapPosition(map, work.mesh.origin)) <= FARTHEST * diagonal)) {
      throw work.error(
        "the model would lie so far from the origin that its coordinates would lose its shape. Move it less.",
      );
    }
    return { regions: work.ids, map };
  },
};
