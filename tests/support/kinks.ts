// How far a path is from smooth and unbroken, measured on a design's plain arrays.
import { FaceIndex, nearestInFace } from "../../lib/mesh/face_index.ts";
import { draw } from "../../lib/base/random.ts";
import { arc, gap, minus, range, sum } from "../pattern/measures.ts";

const DEGREES = 180 / Math.PI;
const mean = (a, b) => a.map((x, k) => (x + b[k]) / 2);

export class Gauge {
  constructor(design) {
    this.mesh = design.toArrays();
    this.index = new FaceIndex(this.mesh);
    this.diagonal = design.diagonal;
  }

  at = (h) => [...this.mesh.positions.subarray(3 * this.mesh.corners[h], 3 * this.mesh.corners[h] + 3)];
  cornersOf = (face) => range(3).map((k) => this.at(3 * face + k));

  /** Some positions on the surface: all over it, or within some share of the diagonal from the first. */
  randomPoints(seed, count, spread = Infinity) {
    let rolls = 0;
    const real = () => draw(seed, rolls++);
    const corners = this.cornersOf(Math.floor(real() * this.mesh.corners.length / 3));
    const points = [mean(corners[0], mean(corners[1], corners[2]))];
    // A random walk over faces keeps to one component. Some points are at vertices and some on edges.
    let h = 3 * this.index.nearest(points[0]).point.face;
    while (points.length < count) {
      const goal = points[0].map((x) => x + (2 * real() - 1) * Math.min(spread, 0.6) * this.diagonal);
      const { corners, twins, positions } = this.mesh;
      const far = (g) => {
        const at = 3 * corners[g - g % 3 + (g + 2) % 3];
        return (positions[at] - goal[0]) ** 2 + (positions[at + 1] - goal[1]) ** 2 + (positions[at + 2] - goal[2]) ** 2;
      };
      for (let steps = 0; steps < 3000; steps++) {
        const one = twins[h - h % 3 + Math.floor(3 * real())];
        const other = twins[h - h % 3 + Math.floor(3 * real())];
        if (one >= 0) h = other >= 0 && far(other) < far(one) ? other : one;
      }
      const kind = real();
      const weights = [real(), kind < 0.15 ? 0 : real(), kind < 0.3 ? 0 : real()];
      const face = this.cornersOf(Math.floor(h / 3));
      points.push(range(3).map((k) => sum(weights.map((w, i) => w * face[i][k])) / sum(weights)));
    }
    return points;
  }

  /** The point of the surface that is nearest to the middle of each step. */
  #middles(points) {
    if (this.last?.points === points) return this.last.middles;
    let face = 0;
    const middles = points.slice(1).map((point, i) => {
      const middle = mean(point, points[i]);
      const same = nearestInFace(this.mesh, face, middle);
      const found = same.distance < 1e-14 * this.diagonal ? same : this.index.nearest(middle);
      face = found.point.face;
      return found;
    });
    this.last = { points, middles };
    return middles;
  }

  /**
   * The angles on both sides of a path at `b`, within the surface. Faces round a vertex or an edge are unfolded. On the
   * boundary there is only one side.
   */
  #sides(a, b, c, from, to) {
    const { twins } = this.mesh;
    const [back, ahead] = [minus(a, b), minus(c, b)];
    if (from === to) return [arc(back, ahead), Infinity];
    const edges = range(3).map((k) => 3 * from + k);
    const next = (h) => h - h % 3 + (h + 1) % 3;
    const shared = edges.find((h) => Math.floor(twins[h] / 3) === to);
    // A path leaves out steps that have next to no length, such as those through faces that it passes by a vertex.
    const near = (shared === undefined ? 1e-6 : 2e-8) * this.diagonal;
    const corner = edges.find((h) => gap(this.at(h), b) < near);
    if (corner === undefined) {
      if (shared === undefined) return [arc(back, ahead), Infinity];
      const edge = minus(this.at(next(shared)), this.at(shared));
      const angle = arc(back, edge) + arc(edge, ahead);
      return [angle, 2 * Math.PI - angle];
    }
    return [true, false].map((anticlockwise) => {
      let [h, last, angle] = [corner, back, 0];
      for (let turns = 0; Math.floor(h / 3) !== to; turns++) {
        const spoke = minus(this.at(anticlockwise ? next(next(h)) : next(h)), this.at(h));
        const twin = twins[anticlockwise ? next(next(h)) : h];
        if (twin < 0 || turns > 1000) return NaN;
        angle += arc(last, spoke);
        last = spoke;
        h = anticlockwise ? twin : next(twin);
      }
      return angle + arc(last, ahead);
    });
  }

  /**
   * The turn at each point, in degrees: by how much the lesser angle beside the path falls short of 180°, or at a peak
   * of half of all the angles there. So a geodesic has none. At a corner of the boundary, the one angle should be 180°.
   */
  turns({ points, closed }) {
    const ring = closed ? [points.at(-2), ...points] : points;
    const faces = this.#middles(points).map(({ point }) => point.face);
    if (closed) faces.unshift(faces.at(-1));
    return range(ring.length - 2).map((i) => {
      const sides = this.#sides(ring[i], ring[i + 1], ring[i + 2], faces[i], faces[i + 1]).filter((angle) =>
        !Number.isNaN(angle)
      );
      const straight = sides.length === 2 ? Math.min(sum(sides) / 2, Math.PI) : Math.PI;
      const short = sides.length > 0 ? straight - Math.min(...sides) : 0;
      return { at: ring[i + 1], turn: DEGREES * (sides.length === 1 ? Math.abs(short) : Math.max(short, 0)) };
    });
  }

  /** The furthest that the middle of a step is from the surface, as a share of the diagonal. */
  jump({ points }) {
    const gaps = this.#middles(points).map(({ distance }) => distance);
    return gaps.reduce((a, b) => Math.max(a, b)) / this.diagonal;
  }
}

/** The distance from a position to a polyline. */
export function gapToLine(position, points) {
  const [x, y, z] = position;
  let least = Infinity;
  for (let i = 1; i < points.length; i++) {
    const [a, b] = [points[i - 1], points[i]];
    const px = x - a[0], py = y - a[1], pz = z - a[2];
    const ux = b[0] - a[0], uy = b[1] - a[1], uz = b[2] - a[2];
    const t = Math.min(Math.max((px * ux + py * uy + pz * uz) / (ux * ux + uy * uy + uz * uz) || 0, 0), 1);
    least = Math.min(least, (px - t * ux) ** 2 + (py - t * uy) ** 2 + (pz - t * uz) ** 2);
  }
  return Math.sqrt(least);
}
