// Laying figures out on a region so that none meets another: what has been drawn, how much room is left, and the plates
// that `inlay` will cut. All of it is measured within the surface, so the two sides of a thin wall know nothing of each
// other.
import { checkInterrupt } from "../../base/interrupt.ts";
import { draw, hash } from "../../base/random.ts";
import { subtract, unit, type Vec3, vectorAt } from "../../base/vector.ts";
import type { Drawing } from "../../drawing/drawing.ts";
import { type Affine, boundsOf, type Point, type Ring } from "../../drawing/plane.ts";
import { Development } from "../../geodesic/maps/develop.ts";
import { boundarySources } from "../../geodesic/sampling/poisson.ts";
import type { Front, Segment } from "../../geodesic/solver.ts";
import { virtualSource } from "../../geodesic/solvers/virtual_source/front.ts";
import { faceOf, next } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { pointOnEdge, type SurfacePoint, valueAt } from "../../mesh/point.ts";
import type { Length } from "../../pattern/arguments/varying.ts";
import { type Pattern, versionOf } from "../../pattern/pattern.ts";
import { rounded, spotOf } from "../../pattern/pins/spot.ts";
import { type Figure, type Plate, plateMap } from "../../pattern/placements/plate.ts";
import { queryEach } from "../../pattern/queries/query.ts";
import type { Workspace } from "../../pattern/step/workspace.ts";
import { isInside } from "./plane.ts";
import { type Pen, Site, type Trace } from "./site.ts";

/** A figure whose drawing is not yet in a list. */
export type Placed = Omit<Figure, "drawing"> & { drawing: Drawing };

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

export class Layout {
  readonly patch: Patch;
  /** The pen of the region's boundary. */
  readonly wall: Pen = { radius: 0 };
  readonly #seed: number;
  readonly #development: Development;
  readonly #traces = new Map<number, Trace[]>();
  readonly #figures = new Map<Site, Placed[]>();
  readonly #front: Front;
  /** Lines that the front has not yet heard of. */
  #fresh: Segment[] = [];

  /** Room beyond `horizon` is not told apart. */
  constructor(readonly work: Workspace, readonly horizon: number, seed: number) {
    this.patch = work.plain;
    this.#seed = hash(seed, work.context.family.tree.nodes[work.id].path);
    this.#development = new Development(this.patch);
    this.#front = virtualSource.front(this.patch);
    this.#front.add(boundarySources(this.patch));
  }

  /** A number from 0 up to 1 that depends on the seed, the region and `parts`. */
  random(...parts: (number | string)[]): number {
    return draw(this.#seed, ...parts);
  }

  /** The distance of each vertex from the boundary and from all that has been drawn. */
  get room(): Float64Array {
    if (this.#fresh.length > 0) this.#front.add(this.#fresh, { distance: this.horizon });
    this.#fresh = [];
    return this.#front.distances;
  }

  roomAt(point: SurfacePoint): number {
    return valueAt(this.patch, this.room, point);
  }

  /** A point beside a vertex. One inside a face is found again in that face, and has the same map. */
  beside(vertex: number): SurfacePoint {
    const { face, weights: [a, b, c] } = pointOnEdge(this.patch.leaving[vertex], 0);
    return { face, weights: [0.02 + 0.94 * a, 0.02 + 0.94 * b, 0.02 + 0.94 * c] };
  }

  /** The paper round a point, with its y axis `up`, or else any way. */
  siteAt(point: SurfacePoint, reach: number, up?: Vec3): Site {
    checkInterrupt();
    const { positions, corners } = this.patch;
    const h = 3 * point.face;
    up ??= subtract(vectorAt(positions, corners[next(h)]), vectorAt(positions, corners[h]));
    const kept = unit(up).map((x) => rounded(x, 1, 5)) as unknown as Vec3;
    const map = plateMap(this.#development, point, kept, [-reach, -reach, reach, reach]);
    return this.revisit(new Site(this.patch, map, point, kept, reach));
  }

  /** Shows a site what has been drawn elsewhere since it was made. */
  revisit(site: Site): Site {
    checkInterrupt();
    return site.look(this.#traces, this.wall);
  }

  /** Puts lines of the surface in the way of all that comes later. */
  block(segments: readonly Segment[], pen: Pen): void {
    for (const segment of segments) {
      const traces = this.#traces.get(segment.face) ?? [];
      this.#traces.set(segment.face, traces);
      traces.push({ ...segment, pen });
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
  surround(site: Site, rings: readonly Ring[]): void {
    const pen = { radius: 0 };
    for (const ring of rings) ring.forEach((from, k) => this.trace(site, from, ring[(k + 1) % ring.length], pen));
    const { faces, places } = site.map;
    const [left, bottom, right, top] = boundsOf(rings);
    for (let k = 0; k < 3 * faces.length; k++) {
      const x = places[2 * k], y = places[2 * k + 1];
      if (x < left || x > right || y < bottom || y > top) continue;
      const vertex = this.patch.corners[3 * faces[faceOf(k)] + k % 3];
      if (this.#front.distances[vertex] > 0 && isInside([x, y], rings)) this.#front.distances[vertex] = 0;
    }
  }

  /** Adds a figure to what will be cut. It lies over the earlier ones of its site, and over earlier sites. */
  add(site: Site, figure: Placed): void {
    if (!this.#figures.has(site)) this.#figures.set(site, []);
    this.#figures.get(site)!.push(figure);
  }

  /** The arguments for `inlay`. */
  finish(): [Drawing[], Plate[]] {
    this.#front.finish();
    const numbers = new Map<Drawing, number>();
    const plates = [...this.#figures].map(([{ point, up }, placed]) => ({
      ...spotOf(this.patch, point, false),
      up,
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
  horizon: number;
  seed?: number;
  /** The tag of what is left bare. */
  ground: string;
  minSize?: Length;
}

/** Refines the one selected region, lets `arrange` lay figures out on it, and cuts them. Without any it stays whole. */
export function laidOut<D extends Pattern>(design: D, plan: Plan, arrange: (layout: Layout) => void): D {
  const { caller, edge, horizon, seed = 0, ground, minSize } = plan;
  const refined = design.refine({ edge });
  const asked = { caller, args: {}, check() {}, mayRefine: false };
  const [[drawings, plates]] = queryEach(versionOf(refined), asked, (work) => {
    const layout = new Layout(work, horizon, seed);
    arrange(layout);
    return layout.finish();
  });
  return plates.length > 0 ? refined.inlay(drawings, plates, { tag: ground, minSize }) : design;
}
