// The sites of a step in a region that is its own image.
import { isPosition } from "../../base/check.ts";
import { appendTo } from "../../base/maps.ts";
import { contains, mapData } from "../../base/plain_data.ts";
import { add, distance, meanOf, scale, subtract, type Vec3 } from "../../base/vector.ts";
import { positionOf } from "../../mesh/point.ts";
import type { Knot } from "../../symmetry/chain.ts";
import { type PinnedSite, pinSites, SitePlacer } from "../pins/sites.ts";
import type { Path } from "../seeds/path.ts";
import type { Seed } from "../seeds/seed.ts";
import {
  type Curve,
  type Dot,
  isPoint,
  type Line,
  marksOf,
  pointOnCurve,
  segmentsOf,
  type Site,
} from "../seeds/site.ts";
import type { StepContext } from "../step/context.ts";
import type { Seam } from "./seam.ts";

/** A point goes onto the seam from this share of the way to its neighbour; a click, from at most this share of the model. */
const PULL = 0.3;
const CLICK = 0.015;
/** Things that are so many on more than one side are spread over the region, and not put there one by one. */
const SPREAD = 3;

/** Positions in cubes, to find those that are near each other. */
class Grid {
  readonly #cubes = new Map<string, Vec3[]>();

  constructor(readonly side: number) {}

  add(position: Vec3): void {
    const key = position.map((x) => Math.floor(x / this.side)).join();
    appendTo(this.#cubes, key, position);
  }

  /** The distance to the nearest other position, but at most `side`. */
  gapAt(position: Vec3): number {
    const [x, y, z] = position.map((x) => Math.floor(x / this.side));
    let gap = this.side;
    for (let i = 0; i < 27; i++) {
      const near = this.#cubes.get(`${x + i % 3 - 1},${y + Math.floor(i / 3) % 3 - 1},${z + Math.floor(i / 9) - 1}`);
      for (const other of near ?? []) if (other !== position) gap = Math.min(gap, distance(other, position));
    }
    return gap;
  }
}

function isSpread({ wedge }: Seam, positions: readonly Vec3[]): boolean {
  const sides = Map.groupBy(positions, (position) => wedge.homeward(position));
  const most = Math.max(...sides.values().map(({ length }) => length));
  return positions.length >= 2 * SPREAD && positions.length - most >= Math.max(SPREAD, positions.length / 4);
}

/** Whether distances in the wedge can depend on the images of what is in it. Behind a mirror they are never nearer. */
const wantsImages = ({ needsImages, wedge }: Seam): boolean => needsImages || !wedge.isMirrored;

/**
 * Points as they count: in the wedge, or on the seam if they are near it. Of points on other sides, those that have no
 * counterpart are brought over.
 */
function symmetricPoints(seam: Seam, dots: readonly Dot[], isGiven: boolean): Site[] {
  const { plain, mesh } = seam.work;
  const knots = dots.map((dot) => seam.knotOf(dot));
  const positions = knots.map(({ position }) => position);
  const spread = isGiven ? isSpread(seam, positions) : dots.length > 1;
  if (!spread) seam.lean(positions);
  const { wedge } = seam;
  const [all, kept] = [0, 1].map(() => new Grid(Math.sqrt(plain.area / dots.length)));
  for (const position of positions) all.add(position);
  const candidates = knots.map((given, place) => {
    const gap = all.gapAt(given.position);
    const moved = seam.onSeam(given, Math.min(PULL * gap, isGiven && !spread ? CLICK * mesh.diagonal : Infinity));
    const { position } = moved ?? given;
    // A point alone stays on its side: it may be one end of a blend that has its other end on this one.
    const element = dots.length > 1 && wedge.depthOf(position) < -mesh.resolution ? wedge.homeward(position) : 0;
    const room = !spread ? Math.min(gap / 2, CLICK * mesh.diagonal) : element ? 0.9 * gap : gap / 2;
    return { place, knot: seam.image(element, moved ?? given), room, rank: element ? 2 : moved ? 0 : 1 };
  });
  const chosen: { place: number; dot: Dot; images: Knot[] }[] = [];
  for (const { place, knot, room, rank } of candidates.sort((a, b) => a.rank - b.rank)) {
    if ((spread || rank !== 1) && kept.gapAt([...knot.position]) < room) continue;
    const images = seam.imagesOf(knot);
    for (const { position } of [knot, ...images]) kept.add(position);
    chosen.push({ place, dot: rank === 1 ? dots[place] : { ...dots[place], ...seam.pointOf(knot) }, images });
  }
  chosen.sort((a, b) => a.place - b.place);
  const others = spread || wantsImages(seam) ? chosen : [];
  return [
    ...chosen.map(({ dot }) => dot),
    ...others.flatMap(({ dot, images }) => images.map((image) => ({ ...dot, ...seam.pointOf(image), original: dot }))),
  ];
}

/** The images of some pinned sites under an element. */
export function imagesOfPinned({ family, group }: StepContext, element: number, sites: PinnedSite[]): PinnedSite[] {
  const { origin } = family.mesh;
  const way = group!.reflects(element) ? -1 : 1;
  const images = mapData(sites, (part, key) => {
    if (!isPosition(part)) return undefined;
    if (key === "at") return add(group!.position(element, subtract(part, origin)), origin);
    return scale(group!.direction(element, part), key === "tangent" ? way : 1);
  }) as PinnedSite[];
  // The boundary keeps the region on its left, so in a mirror it runs the other way.
  for (const site of images) if (way < 0 && "part" in site) site.part.reverse();
  return images;
}

/** Positions spread evenly along a line. */
function stationsOf({ work: { plain } }: Seam, line: Line | Curve): Vec3[] {
  const segments = segmentsOf(line);
  const marks = marksOf(plain, segments);
  return Array.from({ length: 32 }, (_, i) => positionOf(plain, pointOnCurve(segments, marks, (i + 0.5) / 32)));
}

/** The images of some lines, less those that are among them. */
function imagesOfLines(seam: Seam, seed: Seed, lines: readonly (Line | Curve)[]): Site[] {
  const { work, group, wedge } = seam;
  const placer = new SitePlacer(work);
  const middles = lines.map((line) => meanOf(stationsOf(seam, line)));
  return lines.flatMap((original, i) =>
    wedge.elements.flatMap((element) => {
      const middle = group.position(element, middles[i]);
      const slack = 0.05 * marksOf(work.plain, segmentsOf(original)).at(-1)!;
      if (middles.some((other) => distance(other, middle) < slack)) return [];
      middles.push(middle);
      const { sites } = placer.place(seed, imagesOfPinned(work.context, element, pinSites(work, [original])));
      return sites.map((site) => ({ ...site, original, isReflected: group.reflects(element) }));
    })
  );
}

/** Whether the seeds within a seed, as those of `withRadius`, have a bare position among them. */
const hasPosition = (seeds: unknown): boolean => isPosition(seeds) || Array.isArray(seeds) && seeds.some(hasPosition);

/** What the sites of some seeds come to. */
export function symmetricSites(seam: Seam, seeds: readonly Seed[], sites: Site[]): Site[] {
  const { work } = seam;
  const isGiven = contains(
    seeds,
    (part) => "near" in part || "vertex" in part || "at" in part || hasPosition(part.seeds),
  );
  // A query answers for the points that it was asked about. The whole boundary and the creases are on all sides.
  const isQuery = !work.context.willImprint && !work.context.echo;
  const isWhole = (seed: Seed): boolean =>
    seed.kind === "creases" || seed.kind === "boundary" && [seed.loop, seed.from, seed.to].join("") === "";
  if (isGiven && isQuery || seeds.every(isWhole)) return sites;
  work.sampled = undefined;
  const dots = sites.filter(isPoint);
  const lines = sites.filter((site): site is Line | Curve => !isPoint(site));
  const points = dots.length > 0 ? symmetricPoints(seam, dots, isGiven) : [];
  if (lines.length === 0) return points;
  seam.lean(lines.flatMap((line) => stationsOf(seam, line)));
  // Lines on several sides need their images as well, or the imprint would keep only some.
  const isOneSided = new Set(lines.map((line) => seam.wedge.homeward(meanOf(stationsOf(seam, line))))).size === 1;
  return [...points, ...lines, ...isOneSided && !wantsImages(seam) ? [] : imagesOfLines(seam, seeds[0], lines)];
}

/** Paths as they count: with their images, less any that are there already. Of many all over, those in the wedge. */
export function symmetricPaths(seam: Seam, paths: readonly Path[]): Path[] {
  const { work, group } = seam;
  const middles = paths.map(({ points }) => work.fromModel(meanOf(points)));
  const spread = isSpread(seam, middles);
  if (!spread) seam.lean(paths.flatMap(({ points }) => points.map((point) => work.fromModel(point))));
  const { wedge } = seam;
  if (spread && wedge.isMirrored) return [...paths];
  const known: Vec3[] = spread ? [] : [...middles];
  const images = paths.flatMap((path, i) => {
    const slack = 0.05 * path.length;
    if (spread && wedge.depthOf(middles[i]) < -slack) return [];
    return wedge.elements.flatMap((element) => {
      const middle = group.position(element, middles[i]);
      if (known.some((other) => distance(other, middle) < slack)) return [];
      known.push(middle);
      return {
        ...path,
        points: path.points.map((point) => work.toModel(group.position(element, work.fromModel(point)))),
      };
    });
  });
  return spread ? images : [...paths, ...images];
}
