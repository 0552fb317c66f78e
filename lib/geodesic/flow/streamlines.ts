// Curves that follow a direction field.
import { checkInterrupt } from "../../base/interrupt.ts";
import { TURN, wrapped } from "../../base/periods.ts";
import { clamp, distance, dot, mix, type Vec3 } from "../../base/vector.ts";
import { next } from "../../mesh/data.ts";
import { edgeOf, inEachFace, pointOnEdge, positionOf, type SurfacePoint } from "../../mesh/point.ts";
import { exitOf, ratesAt } from "../paths/walk.ts";
import type { Segment } from "../solver.ts";
import type { DirectionField } from "./direction_field.ts";
import { axesOf } from "./tangents.ts";

/** A curve enters a face at no less than this angle to the edge, even if the field there would turn it back. */
const GRAZING = 0.001;
/** One that would have to be bent by more than this to get in from the boundary is on its way out. */
const OUTWARD = 0.2;

export class Streamlines {
  /** The singularities at which curves end, by face. They pass a saddle by. */
  readonly #ends: ReadonlyMap<number, Vec3>;

  constructor(readonly field: DirectionField) {
    const ends = field.singularities().filter(({ index }) => index > 0.5);
    this.#ends = new Map(ends.map(({ face, weights }) => [face, weights]));
  }

  /** The angle at a point that goes on from `angle`, whether that is with the field or against it. */
  #onward(point: SurfacePoint, angle: number): number {
    const own = this.field.angleAt(point, angle);
    return Math.cos(own - angle) < 0 ? own + Math.PI : own;
  }

  /** An angle from a point, bent if need be so that it leads into the face from each edge that the point is on. */
  #inward({ face, weights }: SurfacePoint, angle: number): number {
    for (let h = 3 * face; h < 3 * face + 3; h++) {
      if (weights[(h + 2) % 3] > 0) continue;
      const normal = this.field.tangents.inFace(h) + Math.PI / 2;
      angle = normal + clamp(wrapped(angle - normal, TURN), GRAZING - Math.PI / 2, Math.PI / 2 - GRAZING);
    }
    return angle;
  }

  /** The face of a point that a way in space leads into, and its angle there. Nothing if it leads off the patch. */
  #departure(start: SurfacePoint, way: Vec3): { point: SurfacePoint; angle: number } | undefined {
    const { patch } = this.field;
    const views = inEachFace(patch, start).map((point) => {
      const [x, y] = axesOf(patch, point.face);
      const angle = this.#onward(point, Math.atan2(dot(way, y), dot(way, x)));
      return { point, angle, bend: Math.abs(wrapped(this.#inward(point, angle) - angle, TURN)) };
    });
    const best = views.reduce((a, b) => b.bend < a.bend ? b : a);
    const isOnBoundary = views.some(({ point }) => edgeOf(point) >= 0 && patch.twins[edgeOf(point)] < 0);
    return isOnBoundary && best.bend > OUTWARD ? undefined : best;
  }

  /**
   * The curve from a point, along the arm that is nearest a `way` in space, by the midpoint rule in each face. It ends
   * after `length`, at the boundary, at a source or a sink, or on itself when it comes back to a face.
   */
  trace(start: SurfacePoint, way: Vec3, length = Infinity): Segment[] {
    checkInterrupt();
    const { patch, tangents } = this.field;
    const departure = this.#departure(start, way);
    if (!departure) return [];
    let { point, angle } = departure;
    const curve: Segment[] = [];
    const visits = new Map<number, number>();
    while (curve.length < 4 * patch.faceCount) {
      const { face, weights } = point;
      const visit = visits.get(face) ?? curve.length;
      const end = curve.length > 0 && this.#ends.get(face) || curve.length - visit > 8 && curve[visit].to;
      if (end) return [...curve, { face, weights, to: end }];
      visits.set(face, visit);
      const exitAt = (own: number): ReturnType<typeof exitOf> => exitOf(weights, ratesAt(patch.lengths, 3 * face, own));
      angle = this.#inward(point, this.#onward(point, angle));
      angle = this.#inward(point, this.#onward({ face, weights: mix(weights, exitAt(angle).weights, 0.5) }, angle));
      const exit = exitAt(angle);
      if (!Number.isFinite(exit.time)) break;
      if (exit.time >= length) return [...curve, { face, weights, to: mix(weights, exit.weights, length / exit.time) }];
      const out = 3 * face + (exit.corner + 1) % 3;
      const share = clamp(exit.weights[next(out) % 3], 1e-6, 1 - 1e-6);
      curve.push({ face, weights, to: pointOnEdge(out, share).weights });
      const twin = patch.twins[out];
      if (twin < 0) break;
      length -= distance(positionOf(patch, point), positionOf(patch, pointOnEdge(out, share)));
      angle += tangents.inFace(twin) + Math.PI - tangents.inFace(out);
      point = pointOnEdge(twin, 1 - share);
    }
    return curve;
  }
}
