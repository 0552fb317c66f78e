// Integral curves of a field's gradient.
import { checkInterrupt } from "../../base/interrupt.ts";
import { Heap } from "../../base/lists.ts";
import { mix, type Vec3 } from "../../base/vector.ts";
import { next, previous } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import {
  cornerOf,
  inEachFace,
  isOnBoundary,
  pointOnEdge,
  snapped,
  type SurfacePoint,
  valueAt,
} from "../../mesh/point.ts";
import { Gradient } from "../gradient.ts";
import type { Segment } from "../solver.ts";
import { endOf } from "./curve.ts";
import { straighten } from "./straighten.ts";
import { exitOf } from "./walk.ts";

/** A piece of a traced curve. It is rough where it had to follow an edge: on a ridge, or past a false summit. */
export interface Stride extends Segment {
  rough?: boolean;
}

/** A curve with every stretch between two visits to one face cut short. */
function withoutLoops(curve: readonly Stride[]): Stride[] {
  const last = new Map(curve.map(({ face }, i) => [face, i]));
  const kept: Stride[] = [];
  for (let i = 0; i < curve.length; i++) {
    const from = curve[i];
    i = last.get(from.face)!;
    kept.push({ ...from, to: curve[i].to });
  }
  return kept;
}

/** Follows a field uphill. */
export class Tracer {
  readonly #gradient: Gradient;
  readonly #goals = new Map<number, SurfacePoint>();

  /**
   * A curve that comes to the face of a goal ends at that goal. A `persistent` one lets neither the boundary nor a
   * summit stop it before then.
   */
  constructor(
    readonly patch: Patch,
    readonly values: Float64Array,
    goals: SurfacePoint[],
    readonly persistent = false,
  ) {
    this.#gradient = new Gradient(patch, values);
    for (const goal of goals) for (const seen of inEachFace(patch, goal)) this.#goals.set(seen.face, seen);
  }

  /**
   * The curve from a point, and whether it came to a goal. It always ends: it crosses no face more than twice, and
   * each walk along edges leads to a vertex above all before it.
   */
  trace(start: SurfacePoint): { curve: Stride[]; arrived: boolean } {
    checkInterrupt();
    const { patch, values } = this;
    const curve: Stride[] = [];
    const visits = new Map<number, number>();
    let point = start;
    let best = valueAt(patch, values, start);
    let idle = 0;
    for (;;) {
      const views = inEachFace(patch, point);
      const last = views.find(({ face }) => this.#goals.has(face));
      if (last) {
        return { curve: withoutLoops([...curve, { ...last, to: this.#goals.get(last.face)!.weights }]), arrived: true };
      }
      if (views.some((view) => isOnBoundary(patch, view)) && curve.length > 0 && !this.persistent && point !== start) {
        if (best > valueAt(patch, values, start)) break;
      }
      const fresh = views.filter(({ face }) => face !== curve.at(-1)?.face && (visits.get(face) ?? 0) < 2);
      const stride = idle < 6 ? fresh.map((view) => this.#cross(view)).find((found) => found) : undefined;
      const strides = stride ? [stride] : this.#climb(point, best);
      if (strides.length === 0) break;
      for (const made of strides) curve.push(made);
      if (stride) visits.set(stride.face, (visits.get(stride.face) ?? 0) + 1);
      point = endOf(curve.at(-1)!);
      const value = valueAt(patch, values, point);
      if (value > best) {
        best = value;
        idle = 0;
      } else if (stride) idle++;
      else if (!inEachFace(patch, point).some(({ face }) => this.#goals.has(face))) break;
    }
    return { curve: withoutLoops(curve), arrived: false };
  }

  /** The way across a face by the midpoint rule, if uphill leads into it. */
  #cross({ face, weights }: SurfacePoint): Stride | undefined {
    const enters = (rates: Vec3): boolean =>
      rates.some((r) => r < 0) && weights.every((w, k) => w > 0 || rates[k] > -1e-9);
    const exit = (rates: Vec3): Vec3 => {
      const [a, b, c] = rates.map((r, k) => weights[k] > 0 ? r : Math.max(r, 0));
      return snapped({ face, weights: exitOf(weights, [a, b, c]).weights }, 1e-7).weights;
    };
    const first = this.#gradient.ratesAt({ face, weights });
    if (!enters(first)) return undefined;
    const second = this.#gradient.ratesAt({ face, weights: mix(weights, exit(first), 0.5) });
    const to = exit(enters(second) ? second : first);
    return Number.isFinite(to[0]) ? { face, weights, to } : undefined;
  }

  /**
   * The way along edges to a vertex above `best`, or to a goal, by the highest pass. A dip deeper than the field
   * changes over one edge is a true valley, so then the way leads to the summit before it.
   */
  #climb(point: SurfacePoint, best: number): Stride[] {
    const { patch, values } = this;
    const { corners } = patch;
    const frontier = new Heap<number>();
    const arrivals = new Map<number, Stride>();
    const offer = (from: SurfacePoint, corner: number): void => {
      if (arrivals.has(corners[corner])) return;
      arrivals.set(corners[corner], { ...from, to: pointOnEdge(corner, 0).weights, rough: true });
      frontier.push(-values[corners[corner]], corners[corner]);
    };
    point.weights.forEach((weight, k) => weight > 0 && offer(point, 3 * point.face + k));
    const first = new Set(arrivals.keys());
    let summit = -1;
    let floor = -Infinity;
    while (frontier.size > 0 && -frontier.least >= floor) {
      const vertex = frontier.pop();
      const fan = patch.fan(vertex);
      const atGoal = fan.some((h) => this.#goals.has((h / 3) | 0));
      if (summit < 0 || values[vertex] > values[summit] || atGoal) summit = vertex;
      if (values[vertex] > best || atGoal) break;
      for (const h of fan) {
        offer(pointOnEdge(h, 0), next(h));
        offer(pointOnEdge(h, 0), previous(h));
      }
      if (floor === -Infinity && !this.persistent) floor = Math.min(...fan.map((h) => values[corners[next(h)]]));
    }
    const way = [arrivals.get(summit)!];
    for (let vertex = summit; !first.has(vertex);) {
      way.push(arrivals.get(vertex = corners[cornerOf(way.at(-1)!)])!);
    }
    return way.reverse();
  }
}

/** A curve with its rough stretches pulled taut, a few faces at a time, so that it still follows a bending ridge. */
export function smoothed(patch: Patch, curve: readonly Stride[]): Segment[] {
  const result: Segment[] = [];
  for (let i = 0; i < curve.length;) {
    const piece = curve.slice(i, i + 16);
    const rough = piece.slice(0, 4).some((stride) => stride.rough);
    result.push(...rough ? straighten(patch, piece) : [curve[i]]);
    i += rough ? piece.length : 1;
  }
  return result;
}
