// How large a model is in a file, and which way up it stands there.
import { DecoSurfError } from "../../base/errors.ts";
import { IDENTITY, mapVectors, rotationAbout, type Similarity } from "../../base/similarity.ts";
import { angleBetween, boundingBox, cross, distance, dot, mix, norm, unit, type Vec3 } from "../../base/vector.ts";
import type { Snapshot } from "../../mesh/data.ts";
import { MAX_COORDINATE } from "../../mesh/repair/input.ts";
import type { Format } from "../format.ts";
import { MILLIMETRES, type UnitName } from "../units.ts";

/** A rotation, anticlockwise about a unit axis. */
export interface Turn {
  axis: Vec3;
  degrees: number;
}

/** What takes a model's coordinates to the world of the programs that read a format. */
export interface Pose {
  /** Left out if the model stands upright already, or its way up is not known. */
  turn?: Turn;
  /** The length of the model's unit in the world's. */
  scale: number;
}

/** From so many of its diagonals away from the origin, single precision rounds a model by about a ten-thousandth. */
const FAR = 1000;

/** The middle of a model that lies too far out for the single precision of slicers and renderers. */
export function middleIfFar(positions: Float64Array): Vec3 | undefined {
  const [low, high] = boundingBox(positions);
  const middle = mix(low, high, 0.5);
  return norm(middle) > FAR * distance(low, high) ? middle : undefined;
}

/** The least turn that takes one direction to another, which is not along x. */
function turnBetween(from: Vec3, to: Vec3): Turn | undefined {
  const across = cross(from, to);
  if (norm(across) < 1e-12) return dot(from, to) > 0 ? undefined : { axis: [1, 0, 0], degrees: 180 };
  return { axis: unit(across), degrees: 180 * angleBetween(from, to) / Math.PI };
}

export function rotationOf({ turn }: Pose): Similarity {
  return turn ? rotationAbout(turn.axis, turn.degrees) : IDENTITY;
}

/** The least and the greatest coordinate of some positions along a unit direction. */
export function extentAlong(positions: Float64Array, [x, y, z]: Vec3): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < positions.length; i += 3) {
    const along = x * positions[i] + y * positions[i + 1] + z * positions[i + 2];
    if (along < low) low = along;
    if (along > high) high = along;
  }
  return [low, high];
}

function scaleForHeight({ positions }: Snapshot, up: Vec3, height: number): number {
  const [low, high] = extentAlong(positions, up);
  const reach = positions.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  if (high - low <= 1e-12 * reach) {
    throw new DecoSurfError(
      `The model is flat along its way up, [${up.join(", ")}], so it cannot be scaled to a height of ${height}. ` +
        "Give it a thickness or another way up, or scale it with transform.",
    );
  }
  const scale = height / (high - low);
  if (scale * reach <= MAX_COORDINATE && height >= 1 / MAX_COORDINATE) return scale;
  throw new DecoSurfError(`A height of ${height} is past what coordinates can hold. Give one nearer to 1.`);
}

/** The surface to write, and the pose to write beside it. Only a `height` changes coordinates. */
export function posed(
  surface: Snapshot,
  { world, holds }: Format,
  units?: UnitName,
  height?: number,
): { surface: Snapshot; pose: Pose } {
  const pose = {
    turn: world && surface.up && turnBetween(surface.up, world.up),
    scale: world && units ? MILLIMETRES[units] / MILLIMETRES[world.unit] : 1,
  };
  if (height === undefined) return { surface, pose };
  const scale = scaleForHeight(surface, surface.up ?? world?.up ?? [0, 1, 0], height);
  // Where a format has no place for a pose, the vertices take it.
  const map = holds.units ? { ...IDENTITY, scale } : { ...rotationOf(pose), scale: scale * pose.scale };
  const middle = middleIfFar(surface.positions);
  const near = middle ? surface.positions.map((x, i) => x - middle[i % 3]) : surface.positions;
  return { surface: { ...surface, positions: mapVectors(map, near) }, pose };
}
