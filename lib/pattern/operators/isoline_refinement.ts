// Refining a region where its triangles are too large for a field's isolines.
import { firstNumbers, IntList } from "../../base/lists.ts";
import { wrapped } from "../../base/periods.ts";
import { clamp } from "../../base/vector.ts";
import { bandOf } from "../../cut/bands.ts";
import type { Bends } from "../../cut/curved_isolines.ts";
import { heightOf } from "../../cut/plan.ts";
import { apexX, apexY } from "../../geodesic/unfold.ts";
import { faceOf, next, previous } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { longestEdge } from "../../mesh/refine.ts";
import type { Evaluated, FieldData, Solve } from "../fields/field.ts";
import { isCurved, isDerived } from "../fields/parts.ts";
import { isClosed, isLine, isPoint, radiiOf } from "../seeds/site.ts";
import type { Estimate } from "../step/limits.ts";
import type { Workspace } from "../step/workspace.ts";
import { FieldInFace, FieldInFaces, formulaOf } from "./field_in_faces.ts";

/** A field's values with its ascending isovalues. */
export interface Isolines extends Evaluated {
  levels: number[];
  period?: number;
  /** The faces that isolines cross, for a field with no period. */
  crossed: Int32Array;
  /** How the field bends in faces that have been left too large for straight segments. */
  bends?: Bends;
}

/** How far a distance may stray from an even slope, as a share of an edge, for its isolines to count as straight. */
const STRAIGHT = 0.15;

/** A cusp is refined in so many rounds at most, since it moves on as it sharpens. */
const CUSP_ROUNDS = 3;

/** Where an isoline can curve within faces, it does so in those that are over this share of the size for straight ones. */
const CURVED_FROM = 0.6;
/** Their edges may be up to so many times that size, and this share of their distance from a point seed. */
const MOST_EASE = 3.5;
const MOST_OF_RADIUS = 0.9;
/** The error of a bend, over that of a straight segment, is about this many times its misfit. */
const ERROR_PER_MISFIT = 10;
/** Isolines that are nearer than this share of an edge stay straight in its faces, or their segments could cross. */
const CROWDED = 0.1;

/** What cutting along isolines will make, once the faces that many of them cross have been refined. */
export function estimateFor({ plain: { corners, faceCount }, mayRefine }: Workspace, isolines: Isolines): Estimate {
  const { values, levels, period, crossed } = isolines;
  const crossingsOf = (face: number): number => {
    const a = values[corners[3 * face]], b = values[corners[3 * face + 1]], c = values[corners[3 * face + 2]];
    if (!period) return bandOf(levels, Math.max(a, b, c)) - bandOf(levels, Math.min(a, b, c));
    return levels.length * Math.max(Math.abs(wrapped(b - a, period)), Math.abs(wrapped(c - a, period))) / period || 0;
  };
  let triangles = 0;
  for (const face of period ? firstNumbers(faceCount) : crossed) {
    // A face is divided until three lines cross each of its parts. Each crossing then adds about a triangle.
    const crossings = crossingsOf(face);
    const parts = mayRefine ? (crossings / 3) ** 2 : 0;
    triangles += Math.max(crossings, 4 * parts);
  }
  return { regions: levels.length, triangles };
}

/** Refines until no edge spans much of a period or many of its lines, but not without end round a pole. */
export function refineForPeriod(work: Workspace, values: Float64Array, period: number, lines: number): boolean {
  const { corners, lengths, area } = work.plain;
  const allowed = period * Math.min(1 / 8, 1.5 / lines);
  const rise = (h: number): number => Math.abs(wrapped(values[corners[next(h)]] - values[corners[h]], period));
  return work.refine(
    (face) => {
      const steepest = Math.max(rise(3 * face), rise(3 * face + 1), rise(3 * face + 2));
      return Math.max(lengths[longestEdge(lengths, face)] * Math.max(allowed / steepest, 0.3), Math.sqrt(area) / 250);
    },
    undefined,
    1.25,
  );
}

/** Some faces, and all that share a vertex with those that `spreads` picks. */
function withNeighbours(patch: Patch, faces: readonly number[], spreads: (face: number) => boolean): Int32Array {
  const { corners, leaving } = patch;
  const all = new IntList(4 * faces.length);
  const listed = new Uint8Array(patch.faceCount);
  const visited = new Uint8Array(patch.vertexCount);
  const list = (face: number): void => {
    if (!listed[face]) all.push(face);
    listed[face] = 1;
  };
  for (const face of faces) {
    list(face);
    if (!spreads(face)) continue;
    for (let corner = 3 * face; corner < 3 * face + 3; corner++) {
      if (visited[corners[corner]]) continue;
      visited[corners[corner]] = 1;
      const first = leaving[corners[corner]];
      let h = first;
      do list(faceOf(h)); while ((h = patch.turn(h)) >= 0 && h !== first);
    }
  }
  return all.view();
}

/** Whether a distance rises evenly through a face and its neighbours, as it does beside a straight seed. */
function isStraight(
  { corners, twins, lengths }: Patch,
  distances: Float64Array,
  face: number,
  tolerance: number,
): boolean {
  const longest = lengths[longestEdge(lengths, face)];
  for (let h = 3 * face; h < 3 * face + 3; h++) {
    const ab = lengths[h];
    const atA = distances[corners[h]];
    const along = (distances[corners[next(h)]] - atA) / ab;
    const cx = apexX(ab, lengths[previous(h)], lengths[next(h)]), cy = apexY(cx, lengths[previous(h)]);
    const across = (distances[corners[previous(h)]] - atA - along * cx) / cy;
    const twin = twins[h];
    if (!(Math.abs(along * along + across * across - 1) < tolerance)) return false;
    if (twin < 0) continue;
    const dx = apexX(ab, lengths[next(twin)], lengths[previous(twin)]), dy = apexY(dx, lengths[next(twin)]);
    const surprise = distances[corners[previous(twin)]] - (atA + along * dx - across * dy);
    if (!(Math.abs(surprise) < tolerance * longest)) return false;
  }
  return true;
}

/** Whether a face's distances fit no one point in its plane, so that the crease between two seeds runs through it. */
function isCreased({ corners, lengths }: Patch, { distances, radius }: Curving, face: number): boolean {
  const h = longestEdge(lengths, face);
  const ab = lengths[h];
  const ca = lengths[previous(h)];
  const cx = apexX(ab, ca, lengths[next(h)]);
  const cy = apexY(cx, ca);
  const a = distances[corners[h]] + radius;
  const b = distances[corners[next(h)]] + radius;
  const c = distances[corners[previous(h)]] + radius;
  // The point that has these distances lies above (x, y), and well off the plane if that falls short of `a`.
  const x = apexX(ab, a, b), y = (a * a - c * c + ca * ca - 2 * x * cx) / (2 * cy);
  return cy > 0.1 * ab && x * x + y * y < 0.7 * a * a;
}

/** How an isoline curves for one solve. */
interface Curving {
  distances: Float64Array;
  /** The seeds' radius, which adds to that of the isoline. */
  radius: number;
  /** How many edges must fit in the isoline's radius. */
  sharpness: number;
  /** Whether its seeds are all lines, so that it may be straight however near to them it is. */
  lines: boolean;
  /** Whether it may have cusps, where the circles round several points meet. */
  cusps: boolean;
}

function curvingOf({ sites, distances }: Solve): Curving {
  const radii = radiiOf(sites);
  const mean = radii.reduce((a, b) => a + b, 0) / radii.length;
  const radius = radii.reduce((a, b) => Math.min(a, Math.max(b, 0.5 * mean)), mean || 0);
  const lines = !sites.some(isPoint);
  const loops = sites.every((site) => !isPoint(site) && isClosed(site));
  // The more seeds share a region, the smaller each is seen. This keeps a chord's error in step with the region's size.
  const ease = clamp((16 / sites.length) ** 0.25, 0.55, 1);
  return {
    distances,
    radius,
    lines,
    cusps: !lines && sites.length > 1,
    sharpness: loops ? 1.2 : (lines ? 3 : 4) * ease,
  };
}

/** The faces of seeds round which an isoline may be too small to cross an edge, and how many corners lie within it. */
function hidingPlaces(
  patch: Patch,
  field: FieldData,
  { values, levels, solves }: Isolines,
): { face: number; within: number }[] {
  if (field.kind !== "dist" && field.kind !== "blend") return [];
  return solves.flatMap(({ sites }, i) => {
    const pieces = sites.flatMap((site) => isPoint(site) ? [site] : isLine(site) ? [] : site.segments);
    return pieces.map(({ face, radius = 0 }) => {
      const band = bandOf(levels, i > 0 ? 1 - 1e-12 : field.kind === "dist" ? 1e-300 - radius : 1e-300);
      let within = 0;
      for (let h = 3 * face; h < 3 * face + 3; h++) within += +(bandOf(levels, values[patch.corners[h]]) === band);
      return { face, within };
    }).filter(({ within }) => within < 3);
  });
}

/**
 * How long the edges of each face may be for a field's isolines. An isoline curves about as sharply as it is near to a
 * point seed, or to an end or a corner of a line seed.
 */
export class IsolineSizes {
  /** Distances are in the metric of this patch, and sizes in space. */
  readonly #patch: Patch;
  readonly #plain: Patch;
  readonly #scale: number;
  readonly #curvings: Map<Solve, Curving>;
  readonly #inFaces?: FieldInFaces;
  readonly #bends = new Map<number, FieldInFace | null>();
  /** The least difference between two isovalues. */
  readonly #spacing: number;

  /** With `mayCurve`, isolines are to curve within faces where the field is known there. */
  constructor(
    readonly work: Workspace,
    readonly field: FieldData,
    readonly isolines: Isolines,
    readonly round: number,
    mayCurve: boolean,
  ) {
    const { solves, levels } = isolines;
    this.#patch = work.patch;
    this.#plain = work.plain;
    this.#scale = Math.sqrt(work.plain.area);
    const curved = solves.filter(({ sites }) => !isDerived(field) || !sites.every(isLine));
    this.#curvings = new Map(curved.map((solve) => [solve, curvingOf(solve)]));
    const formula = mayCurve && work.patch.euclidean && !isCurved(work, field) ? formulaOf(work, field) : undefined;
    this.#inFaces = formula && new FieldInFaces(work.plain, solves, formula);
    this.#spacing = levels.reduce((least, level, i) => Math.min(least, level - (levels[i - 1] ?? -Infinity)), Infinity);
  }

  #longest(face: number): number {
    const { lengths } = this.#plain;
    return lengths[longestEdge(lengths, face)];
  }

  /** The size at which three isolines cross a face. */
  #forCrowding(face: number): number {
    const { values, levels } = this.isolines;
    const { corners } = this.#patch;
    const a = values[corners[3 * face]], b = values[corners[3 * face + 1]], c = values[corners[3 * face + 2]];
    return 3 * this.#longest(face) / (bandOf(levels, Math.max(a, b, c)) - bandOf(levels, Math.min(a, b, c)));
  }

  #radiusIn(face: number, { distances, radius }: Curving): number {
    const { corners } = this.#patch;
    const h = 3 * face;
    return Math.max(distances[corners[h]], distances[corners[h + 1]], distances[corners[h + 2]], 0) + radius;
  }

  /** The size at which straight segments follow the isolines. */
  #forSegments(face: number, round: number): number {
    const patch = this.#patch;
    const edge = patch.lengths[longestEdge(patch.lengths, face)];
    // Finer triangles bring a line's own small kinks to light. Later rounds overlook those, so that the rounds end.
    const tolerance = STRAIGHT * (1 + round);
    let size = Infinity;
    for (const curving of this.#curvings.values()) {
      const { distances, sharpness, lines, cusps } = curving;
      let forCurve = this.#radiusIn(face, curving) / sharpness;
      if (cusps && round < CUSP_ROUNDS && edge > forCurve / 4 && isCreased(patch, curving, face)) forCurve /= 4;
      if (forCurve >= size) continue;
      if (!(lines && forCurve < 1.2 * edge && isStraight(patch, distances, face, tolerance))) size = forCurve;
    }
    return Math.max(Math.min(size / edge * this.#longest(face), this.#scale / 14), this.#scale / 4000);
  }

  #findBend(face: number): FieldInFace | null {
    const { corners } = this.#patch;
    const { values } = this.isolines;
    const longest = this.#longest(face);
    const size = this.#forSegments(face, 0);
    if (longest <= CURVED_FROM * size || heightOf(this.#plain.mesh, this.#plain.meshFace(face)) < 1e-3 * longest) {
      return null;
    }
    const a = values[corners[3 * face]], b = values[corners[3 * face + 1]], c = values[corners[3 * face + 2]];
    if (!(CROWDED * (Math.max(a, b, c) - Math.min(a, b, c)) < this.#spacing)) return null;
    const bend = new FieldInFace(this.#inFaces!, face, size, (solve) => !this.#curvings.has(solve));
    return ERROR_PER_MISFIT * bend.misfit < 1 && bend.slope < Infinity ? bend : null;
  }

  #bendIn(face: number): FieldInFace | null {
    let bend = this.#bends.get(face);
    if (bend === undefined) this.#bends.set(face, bend = this.#findBend(face));
    return bend;
  }

  /** The field's bends, if it is known within faces. */
  get bends(): Bends | undefined {
    return this.#inFaces && ((face) => this.#bendIn(face));
  }

  /** The size at which an isoline follows a face's bend. A cusp or a corner needs no finer triangles there. */
  #forBend(face: number, { misfit }: FieldInFace): number {
    const ease = Math.min(MOST_EASE, 1 / Math.sqrt(ERROR_PER_MISFIT * misfit));
    let size = ease * this.#forSegments(face, Math.max(this.round, CUSP_ROUNDS));
    for (const curving of this.#curvings.values()) {
      if (!curving.lines) size = Math.min(size, MOST_OF_RADIUS * this.#radiusIn(face, curving));
    }
    return Math.max(size, this.#scale / 4000);
  }

  #sizeOf(face: number): number {
    const bend = this.#inFaces && this.#bendIn(face);
    const size = bend ? this.#forBend(face, bend) : this.#forSegments(face, this.round);
    // A round divides an edge by five at most.
    return Math.max(Math.min(size, this.#forCrowding(face)), this.#longest(face) / 5, this.#scale / 4000);
  }

  /** Refines where the triangles are too large, and says whether it did. */
  refine(): boolean {
    const { work, isolines, round } = this;
    const slack = round > 1 && this.#curvings.values().every(({ lines }) => lines) ? round : 1.125;
    const sizes = new Map<number, number>();
    const consider = (face: number, size: number): void => {
      if (this.#longest(face) > size && !sizes.has(face)) sizes.set(face, size);
    };
    for (const { face, within } of hidingPlaces(this.#patch, this.field, isolines)) {
      // A curved isoline is found from a vertex within it.
      const isLost = within === 0 && this.#inFaces && this.#bendIn(face);
      const least = isLost ? Math.max(this.#forSegments(face, round), this.#longest(face) / 3) : Infinity;
      consider(face, Math.min(this.#sizeOf(face), least));
    }
    for (const face of isolines.crossed) consider(face, this.#sizeOf(face));
    if (!sizes.entries().some(([face, size]) => this.#longest(face) > slack * size)) return false;
    // In what may be the last round for a face, its neighbours are refined too, since the isoline will shift a little.
    const spreads = (face: number): boolean => this.#longest(face) < 2.2 * sizes.get(face)! && !this.#bends.get(face);
    const faces = withNeighbours(this.#patch, [...sizes.keys()], spreads);
    return work.refine((face) => 0.9 * (sizes.get(face) ?? this.#sizeOf(face)), faces, 1.25);
  }
}
