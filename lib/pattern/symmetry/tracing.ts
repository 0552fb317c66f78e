// Laying the image of a border on a patch that need not be quite the image of the patch that it came from.
import { cached } from "../../base/maps.ts";
import { add, distance } from "../../base/vector.ts";
import { endOf } from "../../geodesic/paths/curve.ts";
import { layPolyline } from "../../geodesic/paths/lay.ts";
import { geodesicPath } from "../../geodesic/paths/shortest.ts";
import type { Front, Segment } from "../../geodesic/solver.ts";
import { virtualSource } from "../../geodesic/solvers/virtual_source/front.ts";
import type { Patch } from "../../mesh/patch.ts";
import { isOnBoundary, positionOf, type SurfacePoint } from "../../mesh/point.ts";
import { atRest } from "../../mesh/provenance.ts";
import type { Knot } from "../../symmetry/chain.ts";
import type { Group } from "../../symmetry/group.ts";
import { SpotFinder } from "../pins/spot.ts";

export class Tracing {
  readonly #finder: SpotFinder;
  /** The points of the ends of chains, by their rounded positions, so that chains that meet are made to. */
  readonly #ends = new Map<string, SurfacePoint>();
  #front?: Front;

  constructor(readonly patch: Patch, readonly group: Group) {
    this.#finder = new SpotFinder(patch, atRest(patch));
  }

  #nearest(element: number, { position, normal, onBoundary }: Knot): SurfacePoint {
    const { patch, group } = this;
    const at = add(group.counterpart(element, position), patch.mesh.origin);
    if (onBoundary && patch.border.length > 0) return this.#finder.onBorder({ at }).point;
    return this.#finder.find({ at, normal: group.direction(element, normal) }).point;
  }

  #end(element: number, knot: Knot): SurfacePoint {
    const { resolution } = this.patch.mesh;
    // The shift keeps a mirror at a round coordinate away from where rounding jumps.
    const key = this.group.position(element, knot.position).map((x) => Math.floor(4 * x / resolution + 0.37)).join();
    return cached(this.#ends, key, () => this.#nearest(element, knot));
  }

  /** The way over a gap that laying has left, unless the boundary closes it. */
  #bridge(from: SurfacePoint, to: SurfacePoint): Segment[] {
    const { patch } = this;
    if (distance(positionOf(patch, from), positionOf(patch, to)) < 1e-3 * patch.mesh.resolution) return [];
    if (isOnBoundary(patch, from) && isOnBoundary(patch, to)) return [];
    if (from.face === to.face) return [{ ...from, to: to.weights }];
    return geodesicPath(this.#front ??= virtualSource.front(patch), from, to) ?? [];
  }

  /** The knot that an end goes on to, if that is nearer than any boundary here. */
  #onward(element: number, knot: Knot): Knot[] {
    if (!knot.onward) return [];
    const at = add(this.group.counterpart(element, knot.position), this.patch.mesh.origin);
    const gap = this.patch.border.length > 0 ? this.#finder.onBorder({ at }).distance : Infinity;
    return gap > distance(knot.position, knot.onward.position) ? [knot.onward] : [];
  }

  /** The image of some knots under an element, as runs of segments from the one end's point to the other's. */
  lay(element: number, given: readonly Knot[]): Segment[][] {
    const knots = this.#onward(element, given[0]).concat(given, this.#onward(element, given.at(-1)!));
    const { patch, group } = this;
    const { shape } = this.#finder;
    const ends = [knots[0], knots.at(-1)!].map((knot) => this.#end(element, knot));
    const [start, end] = ends.map((point) => positionOf(shape, point));
    const inner = knots.slice(1, -1);
    const positions = [start].concat(inner.map(({ position }) => group.counterpart(element, position)), [end]);
    const enter = (i: number, within?: number): SurfacePoint | undefined => {
      if (i === 0 || i > inner.length) return ends[Math.sign(i)];
      if (within === undefined) return this.#nearest(element, inner[i - 1]);
      const normal = group.direction(element, inner[i - 1].normal);
      const found = this.#finder.within({ at: add(positions[i], patch.mesh.origin), normal }, within);
      return found.distance < Infinity ? found.point : undefined;
    };
    const way: Segment[][] = [];
    let at = ends[0];
    for (const part of layPolyline(patch, shape, positions, enter)) {
      way.push(this.#bridge(at, part[0]), part);
      at = endOf(part.at(-1)!);
    }
    return [...way, this.#bridge(at, ends[1])];
  }

  finish(): void {
    this.#front?.finish();
  }
}
