// What a step found in one region: its seeds as spots, and the numbers that came from the region's shape. A replay on
// another mesh pins them, since sampling or rounding anew would give another pattern.
import { layPolyline } from "../../geodesic/paths/lay.ts";
import type { BoundaryLoop } from "../../mesh/loops.ts";
import type { SurfacePoint } from "../../mesh/point.ts";
import { subtract } from "../../base/vector.ts";
import { formatPosition } from "../../base/check.ts";
import type { Seed } from "../seeds/seed.ts";
import { type Curve, isClosed, isLine, isPoint, type Line, pointOnLine, pointsOf, type Site } from "../seeds/site.ts";
import { rounded, type Spot, SpotFinder, spotOf } from "./spot.ts";
import type { Workspace } from "../step/workspace.ts";

export type Sized = Spot & { radius?: number };

/** A point; a whole loop by its start; part of a loop by its start, middle and end; or any other line. */
export type FoundSite = Sized | { loop: Spot } | { part: [Spot, Spot, Spot] } | { path: Sized[]; closed: boolean };

export interface Found {
  /** The step's arguments for this region, where they vary. */
  with?: object;
  inradius?: number;
  /** The isovalues that a count gave. */
  levels?: number[];
  /** Points that long isolines ran through, each with the place of its isovalue among the step's. */
  through?: (Spot & { level: number })[];
  /** How many curves a spacing gave on each line. */
  counts?: number[];
  /** The sites of each of the step's seeds, in the order in which they are written. */
  seeds?: FoundSite[][];
  /** Whether the step changed nothing here. */
  missed?: true;
}

export function recordSites(work: Workspace, sites: readonly Site[]): FoundSite[] {
  const { plain, diagonal } = work;
  const sized = (point: SurfacePoint, radius?: number, onBorder = true): Sized =>
    radius === undefined
      ? spotOf(plain, point, onBorder)
      : { ...spotOf(plain, point, onBorder), radius: rounded(radius, diagonal) };
  return sites.map((site): FoundSite => {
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

/** Puts recorded sites on a region as it is now. */
class Pinner {
  readonly #finder: SpotFinder;
  #edges?: Map<number, { loop: BoundaryLoop; index: number }>;

  constructor(readonly work: Workspace) {
    this.#finder = new SpotFinder(work.plain);
  }

  #check({ at }: Spot, distance: number): void {
    if (distance <= ASTRAY * this.work.diagonal) return;
    this.work.job.doubts.add(`the seed at ${formatPosition(at, this.work.diagonal)} is far from its region here`);
  }

  point(spot: Spot): SurfacePoint {
    const { point, distance } = this.#finder.find(spot);
    this.#check(spot, distance);
    return point;
  }

  #place(spot: Spot, on?: BoundaryLoop): { loop: BoundaryLoop; place: number } {
    const edges = this.#edges ??= new Map(
      this.work.loops.flatMap((loop) => loop.edges.map((h, index) => [h, { loop, index }])),
    );
    const { h, t, distance } = this.#finder.onBorder(spot, (h) => !on || edges.get(h)!.loop === on),
      { loop, index } = edges.get(h)!;
    this.#check(spot, distance);
    return { loop, place: fraction(loop.placeOf(index, t)) };
  }

  loop(start: Spot): Line {
    const { loop, place } = this.#place(start);
    return { loop, from: place, to: place + 1 };
  }

  part([start, middle, end]: Spot[], isSide: boolean): Line {
    const { loop, place } = this.#place(middle),
      corners = isSide ? loop.corners.map((index) => loop.placeOf(index)) : [];
    const [from, to] = [start, end].map((spot) => {
      const found = this.#place(spot, loop).place,
        gap = (corner: number): number => Math.abs(fraction(corner - found + 0.5) - 0.5);
      return corners.filter((corner) => gap(corner) < CORNER_REACH).sort((a, b) => gap(a) - gap(b))[0] ?? found;
    });
    const span = fraction(to - from);
    return fraction(place - from) <= span ? { loop, from, to: from + span } : { loop, from: place, to: place + 1e-6 };
  }

  curves(path: Sized[], closed: boolean): Curve[] {
    const { plain, mesh } = this.work, positions = path.map(({ at }) => subtract(at, mesh.origin));
    const parts = layPolyline(plain, this.#finder.shape, positions, (i) => this.point(path[i]));
    const segments = parts.flat().map(({ leg, ...segment }) => ({ ...segment, radius: path[leg].radius }));
    return [{ segments, closed }];
  }
}

const pinners = new WeakMap<object, Pinner>();

/** The sites that a seed had when the step was recorded. */
export function pinnedSites(work: Workspace, seed: Seed, recorded: readonly FoundSite[]): Site[] {
  if (!pinners.has(work.plain)) pinners.set(work.plain, new Pinner(work));
  const pinner = pinners.get(work.plain)!;
  const sites = recorded.flatMap((site): Site[] => {
    if ("at" in site) return [{ ...pinner.point(site), radius: site.radius }];
    if ("path" in site) return pinner.curves(site.path, site.closed);
    if (work.loops.length > 0) {
      return ["loop" in site ? pinner.loop(site.loop) : pinner.part(site.part, seed.kind === "side")];
    }
    work.job.doubts.add(`region ${work.id} has no boundary here`);
    return [];
  });
  if (seed.kind !== "boundary" || seed.loop !== undefined || !sites.every((site) => isLine(site) && isClosed(site))) {
    return sites;
  }
  // The whole boundary is every loop once, also where loops have joined or parted.
  const whole = new Map((sites as Line[]).map((line) => [line.loop, line]));
  for (const loop of work.loops) if (!whole.has(loop)) whole.set(loop, { loop, from: 0, to: 1 });
  return [...whole.values()];
}
