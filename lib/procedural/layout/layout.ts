// Laying figures out on a region so that none meets another: what has been drawn, how much room is left, and the plates
// that `inlay` will cut. All of it is measured within the surface, so the two sides of a thin wall know nothing of each
// other.
import { checkInterrupt } from "../../base/interrupt.ts";
import { appendTo } from "../../base/maps.ts";
import { draw, hash } from "../../base/random.ts";
import { mix, subtract, unit, type Vec3, vectorAt } from "../../base/vector.ts";
import type { Drawing } from "../../drawing/drawing.ts";
import { type Affine, boundsOf, type Point, type Ring } from "../../drawing/plane.ts";
import { boundarySources } from "../../geodesic/sampling/poisson.ts";
import type { Front, Segment } from "../../geodesic/solver.ts";
import { virtualSource } from "../../geodesic/solvers/virtual_source/front.ts";
import { next } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { MIDDLE, pointOnEdge, type SurfacePoint } from "../../mesh/point.ts";
import type { Length } from "../../pattern/arguments/varying.ts";
import { type Pattern, versionOf } from "../../pattern/pattern.ts";
import { rounded, spotOf } from "../../pattern/pins/spot.ts";
import { type InlayFigure, type InlayPlate, plateMap } from "../../pattern/placements/plate.ts";
import { queryEach } from "../../pattern/queries/query.ts";
import type { Workspace } from "../../pattern/step/workspace.ts";
import { isInside } from "./plane.ts";
import { Side } from "./side.ts";
import { type Pen, Site, type Trace } from "./site.ts";

/** A figure whose drawing is not yet in a list. */
export type Placed = Omit<InlayFigure, "drawing"> & { drawing: Drawing };

/** A drawing of some rings, whose points are rounded to whole multiples of `step`. */
export function drawingOf(rings: readonly Ring[], step: number): Pick<Placed, "drawing" | "transform"> {
  const whole = rings.map((ring) => ring.map(([x, y]): Point => [Math.round(x / step), Math.round(y / step)]));
  const pathOf = (ring: Ring): string =>
    `M${ring[0].join(" ")}l${ring.slice(1).map(([x, y], k) => `${x - ring[k][0]} ${y - ring[k][1]}`).join(" ")}Z`;
  const [left, bottom, right, top] = boundsOf(whole);
  const box = [left - 1, bottom - 1, right + 1, top + 1] as const;
  return {
    drawing: { box, layers: [{ path: whole.map(pathOf).join("") }], warnings: [] },
    transform: [step, 0, 0, step, 0, 0],
  };
}

/** A site is moved this share of the way to the middle of its face. */
const INWARD = 0.003;

export class Layout {
  readonly patch: Patch;
  /** The pen of the region's boundary. */
  readonly wall: Pen = { radius: 0 };
  /** The distance of each vertex from that. */
  readonly depths: Float64Array;
  /** Under a symmetry, the side that is laid out. The rest has no room. */
  readonly side?: Side;
  readonly #seed: number;
  readonly #traces = new Map<number, Trace[]>();
  readonly #figures = new Map<Site, Placed[]>();
  readonly #front: Front;
  /** The vertices that are under a figure, or on another side of a symmetry. */
  readonly #covered: Uint8Array;
  #current?: Site;
  /** Lines that the front has not yet heard of. */
  readonly #fresh: Segment[] = [];

  constructor(readonly work: Workspace, readonly plan: Plan) {
    this.patch = work.plain;
    this.#seed = hash(plan.seed ?? 0, work.context.family.tree.nodes[work.id].path);
    this.#front = virtualSource.front(this.patch);
    this.#front.add(boundarySources(this.patch));
    this.depths = this.#front.distances.slice();
    this.#covered = new Uint8Array(this.patch.vertexCount);
    if (!work.seam) return;
    this.side = new Side(this.patch, work.seam, plan.gap);
    for (const { lines, pen } of this.side.fences) this.block(lines.flat(), pen);
    // Unbounded like the boundary's, so that the middle can be told.
    this.#front.add(this.#fresh.splice(0));
    this.side.depths.forEach((depth, vertex) => this.#covered[vertex] = +(depth < 0));
  }

  /** A number from 0 up to 1 that depends on the seed, the region and `parts`. */
  random(...parts: (number | string)[]): number {
    return draw(this.#seed, ...parts);
  }

  /** The distance of a vertex from the boundary and from all that has been drawn. */
  roomOf(vertex: number): number {
    if (this.#fresh.length > 0) this.#front.add(this.#fresh.splice(0), { distance: this.plan.horizon });
    return this.#covered[vertex] ? 0 : this.#front.distances[vertex];
  }

  roomAt({ face, weights }: SurfacePoint): number {
    const { corners } = this.patch;
    return weights.reduce((sum, weight, k) => weight > 0 ? sum + weight * this.roomOf(corners[3 * face + k]) : sum, 0);
  }

  pointAt(vertex: number): SurfacePoint {
    return pointOnEdge(this.patch.leaving[vertex], 0);
  }

  /** The vertices that have more than some room, the roomiest first. Those that have `enough` are in random order. */
  roomiest(least: number, enough = Infinity): number[] {
    const order = this.#covered.keys().filter((vertex) => this.roomOf(vertex) > least)
      .map((vertex) => [Math.min(this.roomOf(vertex), enough), this.random(vertex), vertex]).toArray();
    return order.sort((a, b) => b[0] - a[0] || a[1] - b[1]).map(([, , vertex]) => vertex);
  }

  /** The paper round a point, with its y axis `up`, or else any way. */
  siteAt({ face, weights }: SurfacePoint, reach: number, up?: Vec3): Site {
    checkInterrupt();
    // A point inside a face is found again in that face, and so has the same map.
    const point = { face, weights: mix(weights, MIDDLE, INWARD) };
    const { positions, corners } = this.patch;
    const h = 3 * point.face;
    up ??= subtract(vectorAt(positions, corners[next(h)]), vectorAt(positions, corners[h]));
    const kept = unit(up).map((x) => rounded(x, 1, 5)) as unknown as Vec3;
    reach = +reach.toPrecision(4);
    const map = plateMap(this.patch, point, kept, reach);
    return this.revisit(new Site(this.patch, map, point, kept, reach));
  }

  /** Turns to a site, and shows it what has been drawn elsewhere since. Only the last site can be worked on. */
  revisit(site: Site): Site {
    checkInterrupt();
    if (site === this.#current) return site;
    this.#current?.forget();
    return this.#current = site.look(this.#traces, this.wall);
  }

  /** Puts lines of the surface in the way of all that comes later. */
  block(segments: readonly Segment[], pen: Pen): void {
    for (const segment of segments) {
      appendTo(this.#traces, segment.face, { ...segment, pen });
      this.#fresh.push(segment);
    }
  }

  /** The same for a segment on a site's paper. Returns it as it lies on the surface. */
  trace(site: Site, from: Point, to: Point, pen: Pen): Segment[] {
    const segments = site.lay(from, to);
    site.block({ from, to, pen });
    this.block(segments, pen);
    return segments;
  }

  /** Traces the outline of a figure, and notes that the vertices under it have no room. */
  surround(site: Site, rings: readonly Ring[], pen: Pen = { radius: 0 }): void {
    for (const ring of rings) ring.forEach((from, k) => this.trace(site, from, ring[(k + 1) % ring.length], pen));
    const [left, bottom, right, top] = boundsOf(rings);
    site.forEachVertex((vertex, x, y) => {
      const isNear = x > left && x < right && y > bottom && y < top;
      if (isNear && !this.#covered[vertex] && isInside([x, y], rings)) this.#covered[vertex] = 1;
    });
  }

  /** Adds a figure to what will be cut. It lies over the earlier ones of its site, and over earlier sites. */
  add(site: Site, figure: Placed): void {
    appendTo(this.#figures, site, figure);
  }

  /** The arguments for `inlay`. */
  finish(): [Drawing[], InlayPlate[]] {
    this.#front.finish();
    const numbers = new Map<Drawing, number>();
    const plates = [...this.#figures].map(([{ point, up, reach }, placed]) => ({
      ...spotOf(this.patch, point, false),
      toward: up,
      reach,
      figures: placed.map(({ drawing, transform, ...rest }) => {
        if (!numbers.has(drawing)) numbers.set(drawing, numbers.size);
        const short = transform.map((x) => +x.toPrecision(7) + 0) as unknown as Affine;
        return { drawing: numbers.get(drawing)!, transform: short, ...rest };
      }),
    }));
    return [[...numbers.keys()], plates];
  }
}

/** How a layout is made. */
export interface Plan {
  /** The macro's name, for errors. */
  caller: string;
  /** The longest edge that the mesh may have, for the room at its vertices to tell where something fits. */
  edge: number;
  /** Room beyond this is not told apart. */
  horizon: number;
  /** What figures keep from each other. */
  gap: number;
  seed?: number;
  /** The tag of what is left bare. */
  ground: string;
  minSize?: Length;
}

/**
 * Refines the one selected region, lets `arrange` lay figures out on it, and cuts them. Without any it stays whole.
 * Fields and seeds may call a user's function, which may move the mesh, so `arrange` asks for them before it `start`s.
 */
export function laidOut<D extends Pattern>(
  design: D,
  plan: Plan,
  arrange: (work: Workspace, start: () => Layout) => void,
): D {
  const { caller, edge, ground, minSize } = plan;
  const refined = design.refine({ edge });
  const asked = { caller, args: {}, check() {}, mayRefine: false };
  const [[drawings, plates]] = queryEach(versionOf(refined), asked, (work) => {
    let layout: Layout | undefined;
    arrange(work, () => layout = new Layout(work, plan));
    return layout!.finish();
  });
  return plates.length > 0 ? refined.inlay(drawings, plates, { tag: ground, minSize }) : design;
}
