// Farthest points by distance in space. That is never more than the geodesic distance, so they are at least as far
// apart on the surface.
import { checkInterrupt } from "../../base/interrupt.ts";
import type { Patch } from "../../mesh/patch.ts";

/** How many vertices are looked at for each that is chosen. */
const CHOICE = 12;

/**
 * Up to `count` vertices from `first` on, each with the most room: that is its distance from those before it, but at
 * most its cap. `gap` is the least room that any of them had, which is above `spacing`.
 */
export function spreadInSpace(
  { positions, vertexCount }: Patch,
  first: number,
  count: number,
  spacing: number,
  caps: Float64Array,
): { vertices: number[]; gap: number } {
  checkInterrupt();
  const vertices: number[] = [];
  const candidates = [first];
  if (count < 1) return { vertices, gap: Infinity };
  // Vertices are in Morton order, so every so many of them cover the surface.
  for (let v = 0; v < vertexCount; v += Math.ceil(vertexCount / count / CHOICE)) candidates.push(v);
  const [xs, ys, zs] = [0, 1, 2].map((k) => Float64Array.from(candidates, (v) => positions[3 * v + k]));
  const squares = Float64Array.from(candidates, (v) => caps[v] ** 2);
  let square = Infinity;
  for (let best = 0; vertices.length + 1 <= count && squares[best] > spacing ** 2;) {
    square = Math.min(square, squares[best]);
    vertices.push(candidates[best]);
    best = lowerRound(best, xs, ys, zs, squares);
  }
  return { vertices, gap: Math.sqrt(square) };
}

/** Lowers the squared distances to those from one of the points, and returns the point with the largest. */
function lowerRound(from: number, xs: Float64Array, ys: Float64Array, zs: Float64Array, squares: Float64Array): number {
  const x = xs[from], y = ys[from], z = zs[from];
  let best = 0;
  let largest = 0;
  for (let i = 0; i < squares.length; i++) {
    const square = (xs[i] - x) ** 2 + (ys[i] - y) ** 2 + (zs[i] - z) ** 2;
    if (square < squares[i]) squares[i] = square;
    if (squares[i] > largest) largest = squares[best = i];
  }
  return best;
}
