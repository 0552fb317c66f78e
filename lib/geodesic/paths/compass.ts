// The directions at a point, as angles anticlockwise through the faces that hold it. Round a vertex they need not add up
// to a whole turn. On the boundary they run from one wall to the other.
import { clamp } from "../../base/vector.ts";
import type { Patch } from "../../mesh/patch.ts";
import { cornerOf, edgeOf, inEachFace, snapped, type SurfacePoint } from "../../mesh/point.ts";
import type { Segment } from "../solver.ts";
import { cornerAngle, inFrame } from "../unfold.ts";
import { walkFrom } from "./walk.ts";

/** A point with a weight below this is on an edge. It is above the hair by which `straighten` moves a curve's ends. */
export const ON_EDGE = 1e-6;

/** The point as one face has it, and the angles in that face, which start along half-edge `h`. */
interface Sector extends SurfacePoint {
  h: number;
  start: number;
  width: number;
}

export class Compass {
  /** The sum of all angles at the point. */
  readonly total: number = 0;
  readonly onBoundary: boolean;
  readonly #sectors: Sector[] = [];

  constructor(readonly patch: Patch, point: SurfacePoint) {
    for (const view of inEachFace(patch, snapped(point, ON_EDGE))) {
      const corner = cornerOf(view);
      const edge = corner >= 0 ? corner : edgeOf(view);
      const width = corner >= 0 ? cornerAngle(patch.lengths, corner) : edge >= 0 ? Math.PI : 2 * Math.PI;
      this.#sectors.push({ ...view, h: edge >= 0 ? edge : 3 * view.face, start: this.total, width });
      this.total += width;
    }
    const [{ h, width }] = this.#sectors;
    this.onBoundary = width <= Math.PI && patch.twins[h] < 0;
  }

  /** The angle at which a geodesic leaves the point. Its first segments may have no length, so the last near one tells. */
  angleOf(geodesic: readonly Segment[]): number {
    const { lengths } = this.patch;
    let angle = 0;
    let furthest = 0;
    for (const { face, to } of geodesic) {
      const sector = this.#sectors.find((sector) => sector.face === face);
      if (!sector) break;
      const [x0, y0] = inFrame(lengths, sector.h, sector.weights);
      const [x1, y1] = inFrame(lengths, sector.h, to);
      const reach = Math.hypot(x1 - x0, y1 - y0);
      if (reach <= furthest) continue;
      furthest = reach;
      angle = sector.start + Math.atan2(y1 - y0, x1 - x0);
    }
    return angle;
  }

  /** The lesser angle between two geodesics from the point. It is π or more if together they are one. */
  between(one: readonly Segment[], other: readonly Segment[]): number {
    const angle = Math.abs(this.angleOf(one) - this.angleOf(other));
    return this.onBoundary ? angle : Math.min(angle, this.total - angle);
  }

  /** The straightest path at an angle. It ends after `length`, or at the boundary. */
  walk(angle: number, length: number): Segment[] {
    if (!this.onBoundary) angle -= this.total * Math.floor(angle / this.total);
    const { h, weights, start, width } = this.#sectors.findLast(({ start }) => start <= angle) ?? this.#sectors[0];
    return walkFrom(this.patch, h, weights, clamp(angle - start, 1e-5 * width, (1 - 1e-5) * width), length);
  }
}
