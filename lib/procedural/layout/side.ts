// Under a symmetry, a region that is its own image is laid out on one side, and the engine repeats that on the others.
import { cross, dot, scale, type Vec3, vectorAt } from "../../base/vector.ts";
import { traceIsolines } from "../../cut/level_set.ts";
import type { Segment } from "../../geodesic/solver.ts";
import { areaVector } from "../../mesh/measures.ts";
import type { Patch } from "../../mesh/patch.ts";
import { type SurfacePoint, valueAt } from "../../mesh/point.ts";
import { atRest } from "../../mesh/provenance.ts";
import { marksOf, pointOnCurve } from "../../pattern/seeds/site.ts";
import type { Seam } from "../../pattern/symmetry/seam.ts";
import type { Wall, Wedge } from "../../symmetry/wedge.ts";
import { stretchesOf } from "./lines.ts";
import type { Pen } from "./site.ts";

/** Where one wall of the wedge meets the region. */
export interface Fence {
  lines: Segment[][];
  pen: Pen;
  wall: Wall;
}

/** A point of a mirror's line, and the way that it runs there. */
export interface OnMirror {
  point: SurfacePoint;
  up: Vec3;
  pen: Pen;
}

/** The side of a region that counts. */
export class Side {
  readonly fences: Fence[];
  /** How far each vertex is inside; negative outside. */
  readonly depths: Float64Array;
  readonly #wedge: Wedge;

  /** A figure keeps half of `gap` from a fence, and its image the other half. */
  constructor(readonly patch: Patch, readonly seam: Seam, gap: number) {
    const wedge = this.#wedge = seam.wedge;
    const { positions } = atRest(patch);
    const atVertices = (valueAt: (position: Vec3) => number): Float64Array =>
      new Float64Array(patch.vertexCount).map((_, vertex) => valueAt(vectorAt(positions, vertex)));
    this.depths = atVertices((position) => wedge.depthOf(position));
    const overs = wedge.walls.map((wall) => atVertices((position) => wedge.over(wall, position)));
    this.fences = wedge.walls.map((wall, k) => {
      // A hair off the plane, in which a symmetric mesh has whole edges.
      const hair = 1e-3 * patch.mesh.resolution;
      const [whole] = traceIsolines(patch, overs[k], [hair]);
      // Past the axis, a wall's plane is outside the wedge. It is kept as far as the faces that have a corner inside.
      const other = overs.at(k - 1)!;
      const isInside = ({ face }: SurfacePoint): boolean =>
        [0, 1, 2].some((corner) => other[patch.corners[3 * face + corner]] >= 0);
      return { wall, pen: { radius: -gap / 2 }, lines: whole.flatMap((line) => stretchesOf(patch, line, isInside)) };
    });
  }

  has(point: SurfacePoint): boolean {
    return valueAt(this.patch, this.depths, point) >= 0;
  }

  /** The image of a point that is on this side. */
  home(point: SurfacePoint): SurfacePoint {
    const knot = this.seam.knotOf(point);
    return this.has(point) ? point : this.seam.pointOf(this.seam.image(this.#wedge.homeward(knot.position), knot));
  }

  /** Points at most `step` apart along the mirrors. Their way is the one of the two that is nearer `toward`. */
  alongMirrors(step: number, toward: Vec3): OnMirror[] {
    const { patch } = this;
    return this.fences.filter(({ wall }) => wall.mirror !== undefined).flatMap(({ lines, pen, wall }) =>
      lines.flatMap((line) => {
        const marks = marksOf(patch, line);
        const count = Math.ceil(marks.at(-1)! / step);
        return Array.from({ length: count }, (_, k) => {
          const point = pointOnCurve(line, marks, (k + 0.5) / count);
          const way = cross(areaVector(patch, point.face), wall.normal);
          return { point, pen, up: scale(way, dot(way, toward) < 0 ? -1 : 1) };
        });
      })
    );
  }
}
