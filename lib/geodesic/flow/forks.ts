// Where a wave's stripes lie, and the shape of their forks. The energy is much the same wherever a fork is across its
// stripe, but the picture is not: off the middle, one branch hangs on by a thread, or just fails to.
//
//     | | |        | | |
//     \ | /        | | /       A fork on a crest, and one beside it.
//      \|/         | |/
//       |          | '
import { checkInterrupt } from "../../base/interrupt.ts";
import { TURN, wrapped } from "../../base/periods.ts";
import { add, clamp, distance, dot, scale, subtract, type Vec3, vectorAt } from "../../base/vector.ts";
import { turnNode } from "../../linalg/blocks.ts";
import { componentsOf } from "../../linalg/sparse.ts";
import { next } from "../../mesh/data.ts";
import { positionOf, type SurfacePoint } from "../../mesh/point.ts";
import { type Originals, quotientOf } from "./images.ts";
import { risesIn } from "./unwrapping.ts";
import { type Course, solveWave, Wave } from "./wave.ts";

/** A vertex near a fork: its place in spacings along the flow and to the left, and whether its phase is mirrored. */
interface Nearby {
  vertex: number;
  x: number;
  y: number;
  sign: number;
}

/** In spacings: how far round a fork the wave is fitted, how far it is changed, and how far it is weakened. */
const FITTED = 0.7;
const CHANGED = 1.5;
const CORE = 0.3;

/** The vertices within so many spacings of a point, as far as edges between them lead. */
export function verticesRound(
  { flow, rises, mirrored, spacings }: Course,
  point: SurfacePoint,
  reach: number,
): Nearby[] {
  const { patch } = flow;
  const h = 3 * point.face;
  const spacing = spacings[patch.corners[h]];
  const centre = positionOf(patch, point);
  const forward = flow.at(point);
  const offsetOf = (vertex: number): Vec3 => scale(subtract(vectorAt(patch.positions, vertex), centre), 1 / spacing);
  const toPoint = dot(point.weights, risesIn({ rises, mirrored }, point.face));
  const first = patch.corners[h];
  const found = new Map([[first, { vertex: first, x: dot(offsetOf(first), forward), y: -toPoint / TURN, sign: 1 }]]);
  for (const { vertex, y, sign } of found.values()) {
    for (const edge of patch.fan(vertex)) {
      const other = patch.corners[next(edge)];
      if (found.has(other)) continue;
      const offset = offsetOf(other);
      if (dot(offset, offset) > reach * reach) continue;
      const x = dot(offset, forward);
      found.set(other, { vertex: other, x, y: y + sign * rises[edge] / TURN, sign: mirrored[edge] ? -sign : sign });
    }
  }
  return [...found.values()];
}

/** Moves a fork across its stripe, by a quarter of a spacing at most, onto the nearest crest. */
function centreFork(course: Course, vectors: Float64Array, fork: SurfacePoint, winding: number): void {
  const { areas } = course.flow.tangents;
  const round = verticesRound(course, fork, CHANGED);
  // Near it the phase is that on its axis, plus the plane wave's, plus the angle round the fork.
  let cos = 0;
  let sin = 0;
  let total = 0;
  for (const { vertex, x, y, sign } of round) {
    if (Math.hypot(x, y) > FITTED) continue;
    const phase = sign * Math.atan2(vectors[2 * vertex + 1], vectors[2 * vertex]);
    const onAxis = phase - TURN * y - winding * Math.atan2(y, x);
    const weight = areas[vertex] * Math.hypot(x, y);
    cos += weight * Math.cos(onAxis);
    sin += weight * Math.sin(onAxis);
    total += weight;
  }
  // Among other forks, or at a singularity, that is no picture of it.
  if (!(Math.hypot(cos, sin) > 0.6 * total)) return;
  const shift = -wrapped(Math.atan2(sin, cos), Math.PI) / TURN;
  for (const { vertex, x, y, sign } of round) {
    const radius = Math.hypot(x, y - shift);
    const fade = clamp((CHANGED - Math.hypot(x, y)) / (CHANGED - FITTED), 0, 1);
    turnNode(vectors, vertex, sign * winding * fade * wrapped(Math.atan2(y - shift, x) - Math.atan2(y, x), TURN));
    for (let k = 0; k < 2; k++) vectors[2 * vertex + k] *= clamp(radius / CORE, 1e-3, 1);
  }
}

/** Shifts the phase so that a crest passes nearest the centroid of each component. A mirrored one has no such freedom. */
function centreStripes({ flow, matrix, mirrored, spacings }: Course, vectors: Float64Array): void {
  const { patch, tangents: { areas } } = flow;
  const isFixed = new Uint8Array(patch.vertexCount);
  for (let h = 0; h < mirrored.length; h++) isFixed[patch.corners[h]] |= mirrored[h];
  for (const vertices of componentsOf(matrix)) {
    if (vertices.some((v) => isFixed[v])) continue;
    let moment: Vec3 = [0, 0, 0];
    let area = 0;
    for (const v of vertices) {
      moment = add(moment, scale(vectorAt(patch.positions, v), areas[v]));
      area += areas[v];
    }
    const centroid = scale(moment, 1 / area);
    const distances = Float64Array.from(vertices, (v) => distance(vectorAt(patch.positions, v), centroid));
    const nearest = vertices[distances.indexOf(distances.reduce((a, b) => Math.min(a, b)))];
    const left = flow.atVertex(nearest, Math.PI / 2);
    const onward = TURN * dot(subtract(centroid, vectorAt(patch.positions, nearest)), left) / spacings[nearest];
    const phase = Math.atan2(vectors[2 * nearest + 1], vectors[2 * nearest]) + onward;
    for (const v of vertices) turnNode(vectors, v, -phase);
  }
}

/** The wave of a course, in the middle of its region. On a surface that is its own image, it is so too. */
export function placedWave(course: Course, originals?: Originals): Float64Array {
  const vectors = solveWave(course, originals && quotientOf(course, originals));
  if (!originals) centreStripes(course, vectors);
  return vectors;
}

/** Puts each fork of a wave on a crest. */
export function centreForks(course: Course, vectors: Float64Array): Float64Array {
  const wave = new Wave(course, vectors.slice());
  for (const fork of wave.forks()) {
    checkInterrupt();
    const winding = wave.windingIn(fork.face);
    if (Math.abs(winding) === 1) centreFork(course, vectors, fork, winding);
  }
  return vectors;
}
