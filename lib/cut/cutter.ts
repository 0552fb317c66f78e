// The one cutter behind all four operators. Pieces come from a flood fill that stops at cut edges, never from geometry,
// so each is connected whatever the curves did.
import { checkInterrupt } from "../base/interrupt.ts";
import { IntList, Partition } from "../base/lists.ts";
import type { Vec3 } from "../base/vector.ts";
import { faceOf } from "../mesh/data.ts";
import { setSlit } from "../mesh/edit.ts";
import { rankAt } from "../mesh/loops.ts";
import { faceArea } from "../mesh/measures.ts";
import { clearSlots, flood, type Mesh } from "../mesh/mesh.ts";
import { positionOf } from "../mesh/point.ts";
import { longestEdge } from "../mesh/refine.ts";
import { embed } from "./embed.ts";
import { type CutPlan, heightOf, SNAP } from "./plan.ts";
import { Seams } from "./seams.ts";
import { type Flooded, indicesByWinding, type Loops } from "./winding.ts";

export interface CutOptions {
  /** Whether a curve that divides nothing stays as a slit. */
  slits?: boolean;
  /** An island of less area than this stays joined to its surroundings. That is a wish, and no loss. */
  minArea?: number;
  /** So does one of fewer faces than this, if it is noise. */
  minFaces?: number;
  /**
   * Whether a speck may be no more than noise, by its index and those of its neighbours. By default it is if a larger
   * piece has its index.
   */
  isNoise?: (index: number, neighbours: ReadonlySet<number>) => boolean;
  /** For a plan of closed curves, whose winding numbers give the indices. */
  loops?: Loops;
  /** Whether to take back the curves between pieces of one index. */
  outlineOnly?: boolean;
  /** The band, stripe or cell of a face of the patch. It is asked only about parts that no curve touches. */
  indexAt?: (face: number) => number;
  /**
   * For curves that may be hidden: the index at a position on the surface. Each piece takes the index at its inside,
   * and those that meet with the same become one. The domain's leaves are then pieces even if nothing is cut.
   */
  labelAt?: (position: Vec3) => number;
}

/** What a cut left of a leaf. */
export interface Piece {
  leaf: number;
  /** Its band, stripe or cell. */
  index: number;
  /** Its faces, in one or more lists. */
  faces: Int32Array[];
}

/** What a cut came to. */
export interface Cut {
  /** All pieces of the domain's leaves, cut or not, by index and then in `ORDER`. */
  pieces: Piece[];
  /** Whether any seam stayed. */
  met: boolean;
  /** How many pieces, noise aside, were too thin for the mesh to hold. Their lines are missing or have merged. */
  lost: number;
  /** Where curves may end inside the domain: how many were taken back whole, since they met nothing. */
  loose: number;
  /** The edges that the curves follow. */
  seams: Seams;
}

/** Not quite the centroid, which on a regular grid often lies on a line of the pattern. */
const OFF_MIDDLE: Vec3 = [0.3217, 0.3361, 0.3422];

/** The pieces at some half-edges. */
function floodAll(mesh: Mesh, starts: readonly Int32Array[], faces: IntList, border: IntList): Flooded[] {
  const ends = [[0, 0]];
  for (const list of starts) {
    for (let i = 0; i < list.length; i++) {
      if (mesh.faceSlots[faceOf(list[i])] >= 0) continue;
      flood(mesh, faceOf(list[i]), ends.length - 1, faces, border);
      ends.push([faces.length, border.length]);
    }
  }
  return ends.slice(1).map(([faceEnd, borderEnd], i) => ({
    leaf: mesh.labels[faces.items[ends[i][0]]],
    faces: faces.items.subarray(ends[i][0], faceEnd),
    border: border.items.subarray(ends[i][1], borderEnd),
  }));
}

/** Where some half-edges begin in `ORDER`. */
function rankOf({ positions, corners }: Mesh, edges: Int32Array): number {
  let rank = Infinity;
  for (let i = 0; i < edges.length; i++) rank = Math.min(rank, rankAt(positions, corners[edges[i]]));
  return rank;
}

/** The key with the greatest sum of weights. */
function heaviest(entries: Iterable<[key: number, weight: number]>): number | undefined {
  const sums = new Map<number, number>();
  let best: number | undefined;
  for (const [key, weight] of entries) {
    sums.set(key, (sums.get(key) ?? 0) + weight);
    if (best === undefined || sums.get(key)! > sums.get(best)!) best = key;
  }
  return best;
}

/** How many of a piece's faces are asked for its label, and among how many the widest are sought. */
const SAMPLES = 3;
const CANDIDATES = 200;

/** A face is clear of the lines if it is so many times as high as snapping may have moved any of them. */
const CLEAR = 8;

/** The height from which a face is clear of a plan's lines. It must be asked before they are cut. */
function clearanceOf(plan: CutPlan): number {
  const { lengths, resolution } = plan.patch.mesh;
  const faces = plan.faces.keys.view();
  let moved = resolution;
  for (let number = 0; number < faces.length; number++) {
    const usual = SNAP * lengths[longestEdge(lengths, faces[number])];
    if (usual > moved) moved = Math.max(moved, Math.min(plan.slackIn(number), usual));
  }
  return CLEAR * moved;
}

/**
 * The label at the middle of a face of a piece that has some `clearance`, so that snapping cannot have carried it over a
 * line. If there is none, the widest faces vote.
 */
function labelOf(mesh: Mesh, { faces }: Flooded, labelAt: (position: Vec3) => number, clearance: number): number {
  const labelIn = (face: number): number => labelAt(positionOf(mesh, { face, weights: OFF_MIDDLE }));
  const stride = Math.ceil(faces.length / CANDIDATES);
  const widest: [face: number, height: number][] = [];
  for (let i = 0; i < faces.length; i += stride) {
    const height = heightOf(mesh, faces[i]);
    if (height > clearance) return labelIn(faces[i]);
    let place = widest.length;
    while (place > 0 && widest[place - 1][1] < height) place--;
    if (place === SAMPLES) continue;
    widest.splice(place, 0, [faces[i], height]);
    if (widest.length > SAMPLES) widest.pop();
  }
  return heaviest(widest.map(([face, height]) => [labelIn(face), height]))!;
}

/** The indices on the two sides of a plan's segments, each with those that it meets. */
function plannedIndices({ lefts, rights }: CutPlan): Map<number, Set<number>> {
  const planned = new Map<number, Set<number>>();
  for (let i = 0; i < lefts.length; i++) {
    const left = lefts.items[i];
    const right = rights.items[i];
    if (left < 0 || left === lefts.items[i - 1] && right === rights.items[i - 1]) continue;
    planned.set(left, (planned.get(left) ?? new Set<number>()).add(right));
    planned.set(right, (planned.get(right) ?? new Set<number>()).add(left));
  }
  return planned;
}

function piecesAt({ faceSlots }: Mesh, halfEdges: Int32Array): Int32Array {
  const pieces = new Int32Array(halfEdges.length);
  for (let i = 0; i < pieces.length; i++) pieces[i] = faceSlots[faceOf(halfEdges[i])];
  return pieces;
}

/** The pieces of a domain, and what joins them. */
class Division {
  /** Pieces in one set meet across older borders, so the curves left them in one band, stripe or cell. */
  readonly parts: Partition;
  /** Pieces in one set become one region. */
  readonly regions: Partition;
  /** The pieces that meet another across an older border. */
  readonly #sliced = new Set<number>();
  /** The piece at each of the seams' half-edges. */
  readonly #beside: Int32Array;

  constructor(readonly mesh: Mesh, readonly seams: Seams, readonly pieces: readonly Flooded[]) {
    this.parts = new Partition(pieces.length);
    this.regions = new Partition(pieces.length);
    this.#beside = piecesAt(mesh, seams.halfEdges);
    // Only a domain of several leaves, or with slits, has older borders within it.
    if (seams.domain.leaves.size > 1 || mesh.slits) pieces.forEach((_, piece) => this.#joinAcrossOlder(piece));
  }

  #joinAcrossOlder(piece: number): void {
    const { border } = this.pieces[piece];
    for (let i = 0; i < border.length; i++) {
      const h = border[i];
      if (this.seams.has(h) || this.seams.isWall(h)) continue;
      this.parts.join(piece, this.across(h));
      this.#sliced.add(piece);
    }
  }

  across(h: number): number {
    return this.mesh.faceSlots[faceOf(this.mesh.twin(h))];
  }

  /** For each part, the lengths of the runs of its seams that give it one number. */
  #votes(): [index: number, length: number][][] {
    const { mesh: { lengths }, seams } = this;
    const { halfEdges, sides: { items: sides } } = seams;
    const beside = this.#beside;
    const votes = this.pieces.map((): [number, number][] => []);
    for (let place = 0; place < halfEdges.length; place++) {
      if (sides[place] < 0 || !seams.stands(place)) continue;
      const own = votes[this.parts.find(beside[place])];
      const length = lengths[halfEdges[place]];
      if (own.length > 0 && own[own.length - 1][0] === sides[place]) own[own.length - 1][1] += length;
      else own.push([sides[place], length]);
    }
    return votes;
  }

  /** The number that most of each part's seams give it. */
  indices(): (number | undefined)[] {
    const winners = this.#votes().map(heaviest);
    return this.pieces.map((_, piece) => winners[this.parts.find(piece)]);
  }

  /** A piece's area, or as much of it as is enough. */
  #areaUpTo(piece: number, enough: number): number {
    const { faces } = this.pieces[piece];
    let area = 0;
    for (let i = 0; i < faces.length && area < enough; i++) area += faceArea(this.mesh, faces[i]);
    return area;
  }

  #isUnder(piece: number, enough: number): boolean {
    return this.#areaUpTo(piece, enough) < enough;
  }

  /** Whether a piece is about as thin as snapping may make one: between a curve and a border that it almost follows. */
  #isHairline(piece: number): boolean {
    const { mesh, seams } = this;
    const { border } = this.pieces[piece];
    let perimeter = 0;
    for (let i = 0; i < border.length; i++) perimeter += mesh.lengths[border[i]];
    const isThinnerThan = (width: number): boolean =>
      this.#isUnder(piece, perimeter / 2 * Math.max(width, mesh.resolution));
    const usual = 0.015 * perimeter / border.length;
    return isThinnerThan(usual) && isThinnerThan(border.reduce((least, h) => Math.min(least, seams.slackAt(h)), usual));
  }

  /** The pieces that are to join a neighbour, and how many of those are a loss. */
  findSpecks(indices: readonly number[], options: CutOptions): { specks: Set<number>; lost: number } {
    const { minFaces = 0, minArea = 0 } = options;
    const { pieces, seams } = this;
    const largest = new Map<number, number>();
    pieces.forEach(({ faces }, piece) => {
      const known = largest.get(indices[piece]);
      if (known === undefined || faces.length > pieces[known].faces.length) largest.set(indices[piece], piece);
    });
    const isNoise = (piece: number): boolean => {
      if (this.#sliced.has(piece)) return true;
      const neighbours = [...pieces[piece].border].filter((h) => seams.has(h)).map((h) => indices[this.across(h)]);
      return options.isNoise?.(indices[piece], new Set(neighbours)) ?? largest.get(indices[piece]) !== piece;
    };
    const specks = new Set<number>();
    let lost = 0;
    for (const [piece, { faces, border }] of pieces.entries()) {
      const isIsland = !this.#sliced.has(piece);
      if (this.#isUnder(piece, isIsland ? minArea : minArea / 16)) specks.add(piece);
      else if (isIsland && faces.length < minFaces && isNoise(piece)) specks.add(piece);
      else if (this.#isHairline(piece)) {
        specks.add(piece);
        if (border.some((h) => seams.isFresh(h)) && !isNoise(piece)) lost++;
      }
    }
    return { specks, lost };
  }

  /** The pieces of the regions that have less than some area. */
  regionsUnder(enough: number): Set<number> {
    const { pieces, regions } = this;
    const areas = new Float64Array(enough > 0 ? pieces.length : 0);
    areas.forEach((_, piece) => areas[regions.find(piece)] += this.#areaUpTo(piece, enough));
    return new Set(areas.keys().filter((piece) => areas[regions.find(piece)] < enough));
  }

  /** Joins each speck to the piece with which it shares most of the new cut. */
  absorb(specks: ReadonlySet<number>): void {
    const { mesh, seams, regions, pieces } = this;
    for (const piece of specks) {
      const shared = [...pieces[piece].border].filter((h) => seams.isFresh(h))
        .map((h): [number, number] => [regions.find(this.across(h)), mesh.lengths[h]])
        .filter(([other]) => other !== regions.find(piece));
      const host = heaviest(shared.filter(([other]) => !specks.has(other))) ?? heaviest(shared);
      if (host !== undefined && specks.has(regions.find(piece))) regions.join(piece, host);
    }
  }

  /** Joins the regions that meet across a new cut and have the same index. */
  unite(indices: readonly number[]): void {
    const { seams, regions } = this;
    const beside = this.#beside;
    for (let place = 0; place < beside.length; place += 2) {
      if (!seams.isFreshAt(place)) continue;
      const here = regions.find(beside[place]);
      const there = regions.find(beside[place + 1]);
      if (indices[here] === indices[there]) regions.join(here, there);
    }
  }

  /** Settles the seams that divide nothing: as slits if those are wanted, else by taking them back. */
  settle(keepSlits: boolean): void {
    const { mesh, seams, parts, regions } = this;
    const { halfEdges } = seams;
    const slits: number[] = [];
    for (let place = 0; place < halfEdges.length; place += 2) {
      if (!seams.stands(place)) continue;
      const h = halfEdges[place];
      const here = this.#beside[place];
      const there = this.#beside[place + 1];
      const isInner = regions.find(here) === regions.find(there);
      // A slit between a speck and the piece that it joins would leave their region in two.
      if (keepSlits && parts.find(here) === parts.find(there) && (here === there || !isInner)) slits.push(h);
      else if (isInner) seams.remove(h);
    }
    if (slits.length > 0) seams.prune(() => true);
    for (const h of slits) if (seams.has(h)) setSlit(mesh, h, seams.domain.depth);
  }
}

/** Cuts the mesh along a plan, and leaves the labels to the caller. */
export function cut(plan: CutPlan, options: CutOptions = {}): Cut {
  checkInterrupt();
  const { patch } = plan;
  const { mesh, domain } = patch;
  const untouched = new Map(
    [...domain.leaves].map(([leaf, face]) => [leaf, options.indexAt?.(patch.localFace(face)) ?? 0]),
  );
  const { labelAt } = options;
  const clearance = labelAt ? clearanceOf(plan) : 0;
  const strokes = embed(plan);
  checkInterrupt();
  const seams = new Seams(plan, strokes);
  const pruned = seams.prune((h) => seams.isWall(h));
  const loose = options.slits ? pruned : 0;
  if (seams.count === 0 && domain.leaves.size === 1 && !labelAt) {
    return { pieces: [], met: false, lost: 0, loose: 0, seams };
  }

  const faces = new IntList(Math.ceil(1.1 * patch.faceCount) + 8 * seams.count);
  const starts = [Int32Array.from(domain.leaves.values(), (face) => 3 * face), seams.halfEdges];
  const flooded = floodAll(mesh, starts, faces, new IntList(patch.border.length + 3 * seams.count));
  checkInterrupt();
  const division = new Division(mesh, seams, flooded);
  const indices = (labelAt && flooded.map((piece) => labelOf(mesh, piece, labelAt, clearance))) ??
    (options.loops && indicesByWinding(plan, flooded, strokes, options.loops)) ??
    division.indices().map((index, piece) => index ?? untouched.get(flooded[piece].leaf)!);
  const isUnited = labelAt || options.outlineOnly;
  // A figure that hidden lines have cut into small pieces is no smaller for that.
  const { specks, lost } = division.findSpecks(indices, isUnited ? {} : options);
  division.absorb(specks);
  if (isUnited) {
    division.unite(indices);
    const small = division.regionsUnder(options.minArea ?? 0);
    division.absorb(small);
    if (small.size > 0) division.unite(indices);
  }
  division.settle(options.slits ?? false);
  clearSlots(mesh.faceSlots, faces.view());

  const pieces = new Map<number, Piece & { rank: number }>();
  flooded.forEach(({ leaf, faces, border }, i) => {
    const host = division.regions.find(i);
    if (!pieces.has(host)) {
      pieces.set(host, { leaf, index: indices[host], faces: [], rank: Infinity });
    }
    const piece = pieces.get(host)!;
    piece.faces.push(faces);
    piece.rank = Math.min(piece.rank, rankOf(mesh, border));
  });
  const found = new Set(indices);
  // A slit has one piece on both its sides, and none is missing for that.
  if (options.slits) seams.sides.view().forEach((index) => found.add(index));
  const vanished = options.minArea ? [] : [...plannedIndices(plan)]
    .filter(([index, neighbours]) => !found.has(index) && !options.isNoise?.(index, neighbours));
  return {
    pieces: [...pieces.values()].sort((a, b) => a.index - b.index || a.rank - b.rank),
    met: seams.count > 0,
    lost: lost + vanished.length,
    loose,
    seams,
  };
}
