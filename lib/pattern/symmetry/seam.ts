// What a workspace knows if its region is its own image. An imprint makes any result symmetric by force, which would
// cut motifs on the seam in two. So points are moved onto the seam or kept clear of it, and rows of them start there.
import { cached } from "../../base/maps.ts";
import {
  across,
  add,
  clamp,
  distance,
  dot,
  meanOf,
  mix,
  subtract,
  unit,
  type Vec3,
  vectorAt,
} from "../../base/vector.ts";
import { closesUp } from "../../geodesic/paths/curve.ts";
import type { Segment } from "../../geodesic/solver.ts";
import { areaVector } from "../../mesh/measures.ts";
import { positionOf, type SurfacePoint } from "../../mesh/point.ts";
import { atRest } from "../../mesh/provenance.ts";
import type { Knot } from "../../symmetry/chain.ts";
import type { Group } from "../../symmetry/group.ts";
import { type Wall, Wedge } from "../../symmetry/wedge.ts";
import { SpotFinder } from "../pins/spot.ts";
import { sidesOf } from "../regions/copies.ts";
import { marksOf, pointOnCurve } from "../seeds/site.ts";
import type { Workspace } from "../step/workspace.ts";
import { sectionOf } from "./section.ts";

/** How a closed line lies to the symmetry. */
export interface Phase {
  /** The share of it at which it crosses a mirror, if it is its own image in one. */
  start?: number;
  /** The count nearest a given one that can be spread evenly along it. */
  fit(count: number): number;
}

/** Round the axis, an even count leaves each repeat an even number, so that things can alternate. */
function fitted(count: number, repeats: number): number {
  if (count % repeats === 0) return count;
  const step = count % 2 === 0 ? 2 * repeats : repeats;
  return step * Math.max(Math.round(count / step), 1);
}

/** How many points of a closed line are looked at. */
const STATIONS = 48;
/** How far past a wall lines are still cut, as a share of the model. */
const MARGIN = 0.002;

export class Seam {
  #wedge: Wedge;
  #isSettled = false;
  #surface?: SpotFinder;
  /** The lines in which each plane meets the region. They stay where they are while that is refined. */
  readonly #sections = new Map<string, Knot[][]>();

  /** `elements` are those that keep the region in place. */
  constructor(readonly work: Workspace, readonly group: Group, elements: readonly number[]) {
    this.#wedge = new Wedge(group, elements);
  }

  /** Whether sites must be repeated on all sides, since no imprint will follow and no field is made to agree. */
  get needsImages(): boolean {
    const { echo } = this.work.context;
    return echo !== undefined && !echo.isWithinField;
  }

  /** The side on which the step counts. */
  get wedge(): Wedge {
    return this.#wedge;
  }

  /** Makes the side that most of some positions are on the one that counts, unless that is settled or they are on all. */
  lean(positions: readonly Vec3[]): void {
    if (this.#isSettled || positions.length === 0) return;
    const { group, wedge } = this;
    const mean = meanOf(positions);
    const reach = positions.reduce((most, position) => Math.max(most, distance(position, mean)), 0);
    const offset = wedge.order > 1 ? distance(mean, group.ontoAxis(mean)) : Math.abs(wedge.depthOf(mean));
    if (offset < 0.1 * reach + 1e-3 * this.work.mesh.diagonal) return;
    this.#wedge = new Wedge(group, wedge.elements, group.angleOf(mean));
    this.#isSettled = true;
  }

  /** The test of whether a face reaches into the wedge, if what is cut in others would only be taken back. */
  counting(): ((face: number) => boolean) | undefined {
    const { wedge, work: { context, mesh } } = this;
    if (!context.willImprint || !wedge.isMirrored) return undefined;
    const { positions, corners } = this.#finder.shape;
    // For each vertex, a bit for each wall that it reaches.
    const reached = new Uint8Array(positions.length / 3);
    wedge.walls.forEach((wall, k) => {
      for (let vertex = 0; vertex < reached.length; vertex++) {
        if (wedge.over(wall, vectorAt(positions, vertex)) > -MARGIN * mesh.diagonal) reached[vertex] |= 1 << k;
      }
    });
    const all = (1 << wedge.walls.length) - 1;
    return (face) =>
      (reached[corners[3 * face]] | reached[corners[3 * face + 1]] | reached[corners[3 * face + 2]]) === all;
  }

  get #finder(): SpotFinder {
    const { plain } = this.work;
    if (this.#surface?.patch !== plain) this.#surface = new SpotFinder(plain, atRest(plain));
    return this.#surface;
  }

  /** Where a point is on the undisplaced surface. */
  knotOf(point: SurfacePoint): Knot {
    const { shape } = this.#finder;
    return { position: positionOf(shape, point), normal: unit(areaVector(shape, point.face)) };
  }

  pointOf({ position, normal }: Knot): SurfacePoint {
    return this.#finder.find({ at: add(position, this.work.mesh.origin), normal }).point;
  }

  image(element: number, { position, normal }: Knot): Knot {
    return { position: this.group.position(element, position), normal: this.group.direction(element, normal) };
  }

  /** The images of a point that are elsewhere. */
  imagesOf(knot: Knot): Knot[] {
    const all = [knot];
    for (const element of this.wedge.elements) {
      const image = this.image(element, knot);
      if (all.every(({ position }) => distance(position, image.position) > this.work.mesh.resolution)) all.push(image);
    }
    return all.slice(1);
  }

  #sectionOf(wall: Wall): Knot[][] {
    const { patch, shape } = this.#finder;
    return cached(this.#sections, wall.normal.join(), () => sectionOf(patch, shape, this.wedge, wall));
  }

  /** The point of a wall's section that is nearest a knot by `shareOf` each step, on the same side of any thin part. */
  #nearestIn(wall: Wall, knot: Knot, reach: number, shareOf: (a: Vec3, b: Vec3) => number): Knot | undefined {
    let best: Knot | undefined;
    for (const line of this.#sectionOf(wall)) {
      for (let i = 1; i < line.length; i++) {
        const position = mix(line[i - 1].position, line[i].position, shareOf(line[i - 1].position, line[i].position));
        if (!(distance(position, knot.position) < reach) || dot(line[i].normal, knot.normal) < -0.2) continue;
        reach = distance(position, knot.position);
        best = { position, normal: line[i].normal };
      }
    }
    return best;
  }

  #pole(knot: Knot, reach: number): Knot | undefined {
    const { group, wedge } = this;
    if (wedge.order === 1 || distance(knot.position, group.ontoAxis(knot.position)) >= reach) return undefined;
    const [wall] = wedge.walls;
    const square = wedge.halfOf(0);
    const pole = this.#nearestIn(wall, knot, reach, (a, b) => {
      const share = wedge.over(square, a) / (wedge.over(square, a) - wedge.over(square, b));
      return share > -1e-6 && share < 1 + 1e-6 ? share : NaN;
    });
    return pole && { ...pole, position: group.ontoAxis(pole.position) };
  }

  /** The place on the axis, or else in a mirror, that is within reach of a point. */
  onSeam(knot: Knot, reach: number): Knot | undefined {
    const { group, wedge } = this;
    const homeward = wedge.homeward(knot.position);
    const home = this.image(homeward, knot);
    const walls = wedge.walls.filter((wall) => wall.mirror && wedge.over(wall, home.position) < reach);
    const [wall] = walls.sort((a, b) => wedge.over(a, home.position) - wedge.over(b, home.position));
    const foot = (a: Vec3, b: Vec3): number => {
      const step = subtract(b, a);
      return clamp(dot(subtract(home.position, a), step) / dot(step, step), 0, 1) || 0;
    };
    const found = this.#pole(home, reach) ?? (wall && this.#nearestIn(wall, home, reach, foot));
    return found && this.image(group.inverse(homeward), found);
  }

  /** For Poisson sampling: a point that has so much room, with its images. It goes onto the seam if it would crowd them. */
  orbitOf(point: SurfacePoint, room: number, roomAt: (point: SurfacePoint) => number): SurfacePoint[] {
    const knot = this.knotOf(point);
    const moved = this.onSeam(knot, room / 2);
    const there = moved && this.pointOf(moved);
    const fits = there && roomAt(there) >= 0.6 * room;
    return [fits ? there : point, ...this.imagesOf(fits ? moved : knot).map((image) => this.pointOf(image))];
  }

  /** A direction at a point, turned into the mirror that the point is in, if it is in one. */
  upright(point: SurfacePoint, direction: Vec3): Vec3 {
    const { group, wedge, work } = this;
    const { position, normal } = this.knotOf(point);
    const keeps = (element: number): boolean =>
      group.reflects(element) && distance(group.position(element, position), position) < 1e-3 * work.mesh.diagonal;
    const means = wedge.elements.filter(keeps).map((mirror) => mix(direction, group.direction(mirror, direction), 0.5))
      .map((mean) => across(mean, normal));
    const best = means.reduce((a, b) => dot(b, b) > dot(a, a) ? b : a, [0, 0, 0]);
    return dot(best, best) > 1e-4 ? unit(best) : direction;
  }

  /** How a closed line of segments lies. */
  phaseAlong(line: readonly Segment[]): Phase {
    const marks = marksOf(this.work.plain, line);
    return this.phaseOf((share) => pointOnCurve(line, marks, share));
  }

  /** A line that starts on the seam, if it is closed and its own mirror image. */
  fromSeam(line: readonly Segment[]): readonly Segment[] {
    const { plain } = this.work;
    const start = closesUp(plain, line) ? this.phaseAlong(line).start : undefined;
    if (start === undefined) return line;
    const marks = marksOf(plain, line);
    const i = marks.slice(0, -1).findLastIndex((mark) => mark <= start * marks.at(-1)!);
    const { weights } = pointOnCurve(line, marks, start);
    return [{ ...line[i], weights }, ...line.slice(i + 1), ...line.slice(0, i), { ...line[i], to: weights }];
  }

  /** How a closed line lies, whose points `pointAt` gives at shares of its length. */
  phaseOf(pointAt: (share: number) => SurfacePoint): Phase {
    const { group, wedge } = this;
    const positionAt = (share: number): Vec3 => positionOf(this.work.plain, pointAt(share));
    const stations = Array.from({ length: STATIONS + 1 }, (_, i) => positionAt(i % STATIONS / STATIONS));
    const steps = stations.slice(1).map((position, i) => distance(position, stations[i]));
    const slack = 0.04 * steps.reduce((a, b) => a + b);
    const isImage = (element: number, from: number, to: number): boolean =>
      distance(group.position(element, positionAt((from + 1) % 1)), positionAt((to + 1) % 1)) < slack;
    const turns = wedge.order > 1 &&
      [1, -1].some((way) => [0.1, 0.4, 0.7].every((at) => isImage(wedge.elements[1], at, at + way / wedge.order)));
    const fit = (count: number): number => fitted(count, turns ? wedge.order : 1);
    for (const mirror of wedge.elements.filter((element) => group.reflects(element))) {
      const wall = { normal: group.outward(Math.PI * (mirror / group.order - 0.5)) };
      const isOver = (share: number): boolean => wedge.over(wall, positionAt(share % 1)) > 0;
      const i = steps.findIndex((_, i) => wedge.over(wall, stations[i]) <= 0 && wedge.over(wall, stations[i + 1]) > 0);
      if (i < 0) continue;
      let start = i / STATIONS;
      for (let step = 0.5 / STATIONS; step > 1e-7; step /= 2) if (!isOver(start + step)) start += step;
      if ([0.13, 0.25, 0.41].every((on) => isImage(mirror, start + on, start - on))) return { start, fit };
    }
    return { fit };
  }
}

/** The seam of a workspace, if its regions are their own image. */
export function seamOf(work: Workspace): Seam | undefined {
  const { group, isTogether, family: { tree } } = work.context;
  if (!group) return undefined;
  const sides = sidesOf(tree, work.id);
  const keeping = isTogether && work.ids.every((id) => tree.nodes[id].orbit)
    ? group.elements
    : group.between(sides, sides);
  return keeping.length > 1 ? new Seam(work, group, keeping) : undefined;
}
