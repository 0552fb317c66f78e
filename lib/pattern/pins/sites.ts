// The sites of a seed as spots, and putting those back on a region of another mesh.
import { formatPosition, isRecord } from "../../base/check.ts";
import { layPolyline } from "../../geodesic/paths/lay.ts";
import type { BoundaryLoop } from "../../mesh/loops.ts";
import type { Patch } from "../../mesh/patch.ts";
import type { SurfacePoint } from "../../mesh/point.ts";
import type { Seed } from "../seeds/seed.ts";
import { type Curve, isClosed, isLine, isPoint, type Line, pointOnLine, pointsOf, type Site } from "../seeds/site.ts";
import type { Workspace } from "../step/workspace.ts";
import { isSpot, rounded, type Spot, SpotFinder, spotOf } from "./spot.ts";

export type Sized = Spot & { radius?: number };

/** A point; a whole loop by its start; part of a loop by its start, middle and end; or any other line. */
export type PinnedSite = Sized | { loop: Spot } | { part: [Spot, Spot, Spot] } | { path: Sized[]; closed: boolean };

export function isPinnedSite(value: unknown): boolean {
  if (!isRecord(value)) return false;
  if ("at" in value) return isSpot(value);
  if ("loop" in value) return isSpot(value.loop);
  const spots = value.part ?? value.path;
  return Array.isArray(spots) && ("part" in value ? spots.length === 3 : spots.length > 0) && spots.every(isSpot);
}

export function pinSites(work: Workspace, sites: readonly Site[]): PinnedSite[] {
  const { plain, diagonal } = work;
  const sized = (point: SurfacePoint, radius?: number, onBorder = true): Sized =>
    radius === undefined
      ? spotOf(plain, point, onBorder)
      : { ...spotOf(plain, point, onBorder), radius: rounded(radius, diagonal) };
  return sites.map((site): PinnedSite => {
    if (isPoint(site)) return sized(site, site.radius);
    if (!isLine(site)) {
      const { segments, closed } = site;
      return {
        path: pointsOf(segments).map((point, i) => sized(point, (segments[i] ?? segments[i - 1]).radius, false)),
        closed,
      };
    }
    const at = (share: number): Spot => sized(pointOnLine(site, share));
    // The end's own tangent would be that of the side after it.
    return isClosed(site) ? { loop: at(0) } : { part: [at(0), at(0.5), { ...at(1), tangent: at(0.999).tangent }] };
  });
}

/** A spot this far from where it was, as a share of the diagonal, is reported. */
const ASTRAY = 0.05;
/** The end of a side moves to a corner that is within this share of its loop. */
const CORNER_REACH = 0.02;

const fraction = (x: number): number => x - Math.floor(x);

/** Puts pinned sites on a region as it is now. It is void after the next edit of the mesh. */
export class SitePlacer {
  readonly patch: Patch;
  readonly #finder: SpotFinder;
  #edges?: Map<number, { loop: BoundaryLoop; index: number }>;
  /** The spots that the running call has found far from where they were. */
  #astray: Spot[] = [];

  constructor(readonly work: Workspace) {
    this.patch = work.plain;
    this.#finder = new SpotFinder(work.plain);
  }

  #check(spot: Spot, distance: number): void {
    if (!(distance <= ASTRAY * this.work.diagonal)) this.#astray.push(spot);
  }

  #point(spot: Spot): SurfacePoint {
    const { point, distance } = this.#finder.find(spot);
    this.#check(spot, distance);
    return point;
  }

  /** The nearest place on the boundary, or on one loop of it. */
  #onLoop(spot: Spot, on?: BoundaryLoop): { loop: BoundaryLoop; place: number } {
    const edges = this.#edges ??= new Map(
      this.work.loops.flatMap((loop) => loop.edges.map((h, index) => [h, { loop, index }])),
    );
    const { h, t, distance } = this.#finder.onBorder(spot, (h) => !on || edges.get(h)!.loop === on);
    const { loop, index } = edges.get(h)!;
    this.#check(spot, distance);
    return { loop, place: fraction(loop.placeOf(index, t)) };
  }

  #loop(start: Spot): Line {
    const { loop, place } = this.#onLoop(start);
    return { loop, from: place, to: place + 1 };
  }

  #part([start, middle, end]: Spot[], isSide: boolean): Line {
    const { loop, place } = this.#onLoop(middle);
    const corners = isSide ? loop.corners.map((index) => loop.placeOf(index)) : [];
    const [from, to] = [start, end].map((spot) => {
      const found = this.#onLoop(spot, loop).place;
      const gap = (corner: number): number => Math.abs(fraction(corner - found + 0.5) - 0.5);
      return corners.filter((corner) => gap(corner) < CORNER_REACH).sort((a, b) => gap(a) - gap(b))[0] ?? found;
    });
    const span = fraction(to - from);
    return fraction(place - from) <= span ? { loop, from, to: from + span } : { loop, from: place, to: place + 1e-6 };
  }

  #curve(path: Sized[], closed: boolean): Curve {
    const positions = path.map(({ at }) => this.work.fromModel(at));
    const parts = layPolyline(this.patch, this.#finder.shape, positions, (i) => this.#point(path[i]));
    return { segments: parts.flat().map(({ leg, ...segment }) => ({ ...segment, radius: path[leg].radius })), closed };
  }

  #site(seed: Seed, site: PinnedSite): Site | undefined {
    if ("at" in site) return { ...this.#point(site), radius: site.radius };
    if ("path" in site) return this.#curve(site.path, site.closed);
    if (this.work.loops.length === 0) return undefined;
    return "loop" in site ? this.#loop(site.loop) : this.#part(site.part, seed.kind === "side");
  }

  /** The whole boundary is every loop once, also where loops have joined or parted. */
  #everyLoop(lines: readonly Line[]): Line[] {
    const whole = new Map(lines.map((line) => [line.loop, line]));
    for (const loop of this.work.loops) if (!whole.has(loop)) whole.set(loop, { loop, from: 0, to: 1 });
    return [...whole.values()];
  }

  /** The sites that a seed had when the step was recorded, and what of them does not fit here. */
  place(seed: Seed, pinned: readonly PinnedSite[]): { sites: Site[]; mismatches: string[] } {
    const { id, diagonal } = this.work;
    this.#astray = [];
    const sites = pinned.flatMap((site) => this.#site(seed, site) ?? []);
    const mismatches = this.#astray.map(({ at }) =>
      `the seed at ${formatPosition(at, diagonal)} is far from its region here`
    );
    if (sites.length < pinned.length) mismatches.push(`region ${id} has no boundary here`);
    const loops = sites.filter(isLine).filter(isClosed);
    const isWholeBoundary = seed.kind === "boundary" && seed.loop === undefined && loops.length === sites.length;
    return { sites: isWholeBoundary ? this.#everyLoop(loops) : sites, mismatches };
  }
}
