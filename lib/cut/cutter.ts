// The one cutter behind all four operators. Pieces come from a flood fill that stops at cut edges, never from geometry,
// so each is connected whatever the curves did.
import { IntList, Partition } from "../base/lists.ts";
import { dot, vectorAt } from "../base/vector.ts";
import { faceOf } from "../mesh/data.ts";
import { setSlit } from "../mesh/edit.ts";
import { ORDER } from "../mesh/loops.ts";
import { faceArea } from "../mesh/measures.ts";
import { clearSlots, flood, type Mesh } from "../mesh/mesh.ts";
import { embed } from "./embed.ts";
import type { CutPlan } from "./plan.ts";
import { Seams } from "./seams.ts";

export interface CutOptions {
  /** Whether a curve that divides nothing stays as a slit. */
  slits?: boolean;
  /** An island of fewer faces or less area than this stays joined to its surroundings. */
  minFaces?: number;
  minArea?: number;
  /** The band, stripe or cell of a face of the patch. It is asked only about parts that no curve touches. */
  indexAt?: (face: number) => number;
}

/** What a cut left of a leaf. */
export interface Piece {
  leaf: number;
  /** Its band, stripe or cell. */
  index: number;
  /** Its faces, in one or more lists. */
  faces: Int32Array[];
}

/** A piece as the flood found it. Each of its faces has the piece's number in its slot. */
interface Flooded {
  leaf: number;
  faces: Int32Array;
  border: Int32Array;
}

function floodAll(mesh: Mesh, starts: readonly Int32Array[], faces: IntList): Flooded[] {
  const border = new IntList(), ends = [[0, 0]];
  for (const list of starts) {
    for (let i = 0; i < list.length; i++) {
      if (mesh.faceSlots[list[i]] >= 0) continue;
      flood(mesh, list[i], ends.length - 1, faces, border);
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
  for (let i = 0; i < edges.length; i++) rank = Math.min(rank, dot(vectorAt(positions, corners[edges[i]]), ORDER));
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

/** The pieces of a domain, and what joins them. */
class Division {
  /** Pieces in one set meet across older borders, so the curves left them in one band, stripe or cell. */
  readonly parts: Partition;
  /** Pieces in one set become one region. */
  readonly regions: Partition;
  /** The pieces that meet another across an older border. */
  readonly #sliced = new Set<number>();

  constructor(readonly mesh: Mesh, readonly seams: Seams, readonly pieces: readonly Flooded[]) {
    this.parts = new Partition(pieces.length);
    this.regions = new Partition(pieces.length);
    pieces.forEach(({ border }, piece) => {
      for (let i = 0; i < border.length; i++) {
        const h = border[i];
        if (seams.has(h) || seams.isWall(h)) continue;
        this.parts.join(piece, this.across(h));
        this.#sliced.add(piece);
      }
    });
  }

  across(h: number): number {
    return this.mesh.faceSlots[faceOf(this.mesh.twin(h))];
  }

  /** The number that most of each part's seams give it. */
  indices(): (number | undefined)[] {
    const { mesh, seams } = this, { halfEdges } = seams, votes = this.pieces.map((): [number, number][] => []);
    for (let place = 0; place < halfEdges.length; place++) {
      const h = halfEdges[place], index = seams.sides.items[place];
      if (index < 0 || !seams.stands(place)) continue;
      const own = votes[this.parts.find(mesh.faceSlots[faceOf(h)])], last = own.at(-1);
      if (last?.[0] === index) last[1] += mesh.lengths[h];
      else own.push([index, mesh.lengths[h]]);
    }
    const winners = votes.map(heaviest);
    return this.pieces.map((_, piece) => winners[this.parts.find(piece)]);
  }

  /** Whether a piece is a speck, or a hairline between a curve and a border that it almost follows. */
  #isNegligible(piece: number, { minFaces = 0, minArea = 0 }: CutOptions): boolean {
    const { mesh } = this, { faces, border } = this.pieces[piece], island = !this.#sliced.has(piece);
    if (island && faces.length < minFaces) return true;
    let perimeter = 0, area = 0;
    for (let i = 0; i < border.length; i++) perimeter += mesh.lengths[border[i]];
    const hairline = perimeter / 2 * Math.max(0.015 * perimeter / border.length, mesh.resolution);
    const enough = Math.max(hairline, island ? minArea : minArea / 16);
    for (let i = 0; i < faces.length && area < enough; i++) area += faceArea(mesh, faces[i]);
    return area < enough;
  }

  /** Joins each negligible piece to the one with which it shares most of the new cut. */
  absorbSpecks(options: CutOptions): void {
    const { mesh, seams, regions, pieces } = this;
    const specks = new Set([...pieces.keys()].filter((piece) => this.#isNegligible(piece, options)));
    for (const piece of specks) {
      const shared = [...pieces[piece].border].filter((h) => seams.isFresh(h))
        .map((h): [number, number] => [regions.find(this.across(h)), mesh.lengths[h]])
        .filter(([other]) => other !== regions.find(piece));
      const host = heaviest(shared.filter(([other]) => !specks.has(other))) ?? heaviest(shared);
      if (host !== undefined && specks.has(regions.find(piece))) regions.join(piece, host);
    }
  }

  /** Settles the seams that divide nothing: as slits if those are wanted, else by taking them back. Counts the slits. */
  settle(keepSlits: boolean): number {
    const { mesh, seams, parts, regions } = this, { halfEdges } = seams, slits: number[] = [];
    for (let place = 0; place < halfEdges.length; place += 2) {
      if (!seams.stands(place)) continue;
      const h = halfEdges[place], here = mesh.faceSlots[faceOf(h)], there = this.across(h);
      const isInner = regions.find(here) === regions.find(there);
      // A slit between a speck and the piece that it joins would leave their region in two.
      if (keepSlits && parts.find(here) === parts.find(there) && (here === there || !isInner)) slits.push(h);
      else if (isInner) seams.remove(h);
    }
    if (slits.length > 0) seams.prune(() => true);
    const kept = slits.filter((h) => seams.has(h));
    for (const h of kept) setSlit(mesh, h, seams.domain.depth);
    return kept.length;
  }
}

/**
 * Cuts the mesh along a plan, and leaves the labels to the caller. Returns all pieces of the domain's leaves, cut or not,
 * by index and then in `ORDER`; whether any seam stayed; and whether any is a slit.
 */
export function cut(plan: CutPlan, options: CutOptions = {}): { pieces: Piece[]; met: boolean; slit: boolean } {
  const { patch } = plan, { mesh, domain } = patch;
  const untouched = new Map(
    [...domain.leaves].map(([leaf, face]) => [leaf, options.indexAt?.(patch.localFace(face)) ?? 0]),
  );
  const seams = new Seams(mesh, domain, embed(plan));
  seams.prune((h) => seams.isWall(h));
  if (seams.count === 0 && domain.leaves.size === 1) return { pieces: [], met: false, slit: false };

  const faces = new IntList(Math.ceil(1.1 * patch.faceCount) + 8 * seams.count);
  const flooded = floodAll(mesh, [Int32Array.from(domain.leaves.values()), seams.halfEdges.map(faceOf)], faces);
  const division = new Division(mesh, seams, flooded), indices = division.indices();
  division.absorbSpecks(options);
  const slit = division.settle(options.slits ?? false) > 0;
  clearSlots(mesh.faceSlots, faces.view());

  const pieces = new Map<number, Piece & { rank: number }>();
  flooded.forEach(({ leaf, faces, border }, i) => {
    const host = division.regions.find(i);
    if (!pieces.has(host)) {
      pieces.set(host, { leaf, index: indices[host] ?? untouched.get(leaf)!, faces: [], rank: Infinity });
    }
    const piece = pieces.get(host)!;
    piece.faces.push(faces);
    piece.rank = Math.min(piece.rank, rankOf(mesh, border));
  });
  return {
    pieces: [...pieces.values()].sort((a, b) => a.index - b.index || a.rank - b.rank),
    met: seams.count > 0,
    slit,
  };
}
