// Maps that keep shapes: a scale, then a rotation, then a move.
import { add, cross, dot, scale, unit, type Vec3 } from "./vector.ts";

export interface Similarity {
  readonly scale: number;
  /** Where the rotation takes x, y and z. */
  readonly axes: readonly [Vec3, Vec3, Vec3];
  readonly move: Vec3;
}

export const IDENTITY: Similarity = { scale: 1, axes: [[1, 0, 0], [0, 1, 0], [0, 0, 1]], move: [0, 0, 0] };

/** A vector turned anticlockwise about a unit axis. Quarter turns are exact. */
export function turnedAbout(vector: Vec3, axis: Vec3, degrees: number): Vec3 {
  const exact = (value: number): number => degrees % 90 === 0 ? Math.round(value) : value;
  const cosine = exact(Math.cos(degrees * Math.PI / 180));
  const sine = exact(Math.sin(degrees * Math.PI / 180));
  const across = add(scale(vector, cosine), scale(cross(axis, vector), sine));
  return add(across, scale(axis, dot(axis, vector) * (1 - cosine)));
}

function mapAxes(map: (axis: Vec3) => Vec3, [x, y, z] = IDENTITY.axes): Similarity["axes"] {
  return [map(x), map(y), map(z)];
}

export function rotationAbout(axis: Vec3, degrees: number): Similarity {
  return { ...IDENTITY, axes: mapAxes((vector) => turnedAbout(vector, unit(axis), degrees)) };
}

export function mapDirection({ axes }: Similarity, direction: Vec3): Vec3 {
  const x = axes[0], y = axes[1], z = axes[2];
  const a = direction[0], b = direction[1], c = direction[2];
  return [x[0] * a + y[0] * b + z[0] * c, x[1] * a + y[1] * b + z[1] * c, x[2] * a + y[2] * b + z[2] * c];
}

export function mapPosition(map: Similarity, position: Vec3): Vec3 {
  const { scale, move } = map;
  const turned = mapDirection(map, position);
  return [turned[0] * scale + move[0], turned[1] * scale + move[1], turned[2] * scale + move[2]];
}

/** A copy of a flat array of vectors, scaled and turned but not moved. */
export function mapVectors({ scale, axes: [x, y, z] }: Similarity, vectors: Float64Array): Float64Array {
  const mapped = new Float64Array(vectors.length);
  for (let i = 0; i < vectors.length; i += 3) {
    for (let k = 0; k < 3; k++) {
      mapped[i + k] = scale * (x[k] * vectors[i] + y[k] * vectors[i + 1] + z[k] * vectors[i + 2]);
    }
  }
  return mapped;
}

/** `first`, and then `second`. */
export function composed(first: Similarity, second: Similarity): Similarity {
  const axes = mapAxes((axis) => mapDirection(second, axis), first.axes);
  return { scale: first.scale * second.scale, axes, move: mapPosition(second, first.move) };
}

export function inverted(map: Similarity): Similarity {
  if (map === IDENTITY) return map;
  const [x, y, z] = map.axes;
  const back = {
    scale: 1 / map.scale,
    axes: mapAxes((axis) => [dot(axis, x), dot(axis, y), dot(axis, z)]),
    move: IDENTITY.move,
  };
  return { ...back, move: scale(mapPosition(back, map.move), -1) };
}
