// Drawing lines in one face of the mesh. Every test of sides is made on the weights of that face's corners, where it is a
// right triangle however thin it is in space.
//
// Pieces change only by splits within them and by flips in convex quadrilaterals, so none is ever turned over. The
// face's own edges get no vertices but those that were announced, since the face on their other side would not know.
import { checkInterruptAt } from "../base/interrupt.ts";
import { IntList, resized } from "../base/lists.ts";
import { faceOf, next, previous } from "../mesh/data.ts";
import { anglesAreTooWide, THINNER } from "../mesh/delaunay.ts";
import { faceArea } from "../mesh/measures.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { Triangulation } from "./triangulation.ts";

/** A way that crosses an edge within this share of its end is aimed at that end, but for rounding. */
const TINY = 1e-9;

/** A piece that is lower than this is a sliver. A split makes one lower still, so no flip may make one needlessly. */
const SLIVER = 1e-7;

/** No split may leave a piece lower than this, or a few more would leave one that has no area in double precision. */
const FLOOR = 1e-13;

/** One number for the edge between two vertices, whichever is first. */
export const keyOf = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);

export class Chart {
  readonly pieces: Triangulation = new Triangulation();
  /** For each vertex, its weights of the face's second and third corners. The one after the last is a place on trial. */
  places: Float64Array = new Float64Array(32);
  /** The vertex that has since been put on an edge that a line may follow. */
  readonly middles: Map<number, number> = new Map();
  /** The vertices below this number are on the rim, in order round it. */
  #rim = 0;
  /** For each of those that has been put in, the one before it that has. */
  #before: Int32Array = new Int32Array(16);
  /** The search that last came to each piece, and the way that last passed each vertex. */
  #seen: Int32Array = new Int32Array(32);
  #passed: Int32Array = new Int32Array(16);
  #visits = 0;
  #way = 0;
  #hasLineOnRim = false;
  readonly #pending = new IntList();
  /** In the plane of the face, its second corner is at (base, 0) and its third at (lean, rise). */
  #base = NaN;
  #lean = NaN;
  #rise = NaN;
  /** How far a line may be moved. */
  #slack = NaN;
  /** Where the way crosses the edge that `#obstacle` has found: 0 or 1 at its ends. */
  #crossing = NaN;

  constructor(readonly mesh: Mesh) {}

  /** Starts on a face whose rim has `count` vertices, with its corners as 0, `b` and `c`. The others need their places. */
  begin(face: number, count: number, b: number, c: number, slack: number): void {
    const { positions: p, corners } = this.mesh;
    const i = 3 * corners[3 * face], j = 3 * corners[3 * face + 1], k = 3 * corners[3 * face + 2];
    const x = p[j] - p[i], y = p[j + 1] - p[i + 1], z = p[j + 2] - p[i + 2];
    const base = this.#base = Math.sqrt(x * x + y * y + z * z);
    this.#lean = (x * (p[k] - p[i]) + y * (p[k + 1] - p[i + 1]) + z * (p[k + 2] - p[i + 2])) / base;
    this.#rise = 2 * faceArea(this.mesh, face) / base;
    this.#slack = slack;
    this.#rim = count;
    this.#hasLineOnRim = false;
    if (this.middles.size > 0) this.middles.clear();
    this.pieces.reset(count, b, c);
    this.#makeRoom();
    this.place(0, 0, 0);
    this.place(b, 1, 0);
    this.place(c, 0, 1);
    this.#before[0] = c;
    this.#before[b] = 0;
    this.#before[c] = b;
  }

  #makeRoom(): void {
    const count = this.pieces.vertexCount + 1;
    if (count <= this.#passed.length) return;
    this.pieces.reserve(2 * count);
    this.places = resized(this.places, 4 * count);
    this.#seen = resized(this.#seen, 4 * count);
    this.#passed = resized(this.#passed, 2 * count);
    this.#before = resized(this.#before, 2 * count);
  }

  place(vertex: number, u: number, v: number): void {
    this.places[2 * vertex] = u;
    this.places[2 * vertex + 1] = v;
  }

  /** Twice the signed area between three vertices. */
  #area(o: number, a: number, b: number): number {
    const p = this.places;
    const u = p[2 * o], v = p[2 * o + 1];
    return (p[2 * a] - u) * (p[2 * b + 1] - v) - (p[2 * a + 1] - v) * (p[2 * b] - u);
  }

  #squaredGap(a: number, b: number): number {
    const p = this.places;
    const u = p[2 * a] - p[2 * b], v = p[2 * a + 1] - p[2 * b + 1];
    return u * u + v * v;
  }

  /** The distance between two vertices in space. */
  #length(a: number, b: number): number {
    const p = this.places;
    const u = p[2 * a] - p[2 * b], v = p[2 * a + 1] - p[2 * b + 1];
    const x = u * this.#base + v * this.#lean, y = v * this.#rise;
    return Math.sqrt(x * x + y * y);
  }

  /** The least height of a triangle, negative if it is turned over. */
  #height(a: number, b: number, c: number): number {
    const longest = Math.max(this.#squaredGap(a, b), this.#squaredGap(b, c), this.#squaredGap(c, a));
    return this.#area(a, b, c) / Math.sqrt(longest);
  }

  //      c
  //     / \
  //    a---b      Half-edge h runs from a to b, and its twin g from b to a.
  //     \ /
  //      d
  /** The lesser height of the two pieces at an inner edge: as they are, or as a flip would leave them. */
  #heightAt(h: number, flipped: boolean): number {
    const { corners } = this.pieces;
    const g = this.pieces.twin(h);
    const a = corners[h], b = corners[g], c = corners[previous(h)], d = corners[previous(g)];
    return flipped
      ? Math.min(this.#height(c, a, d), this.#height(c, d, b))
      : Math.min(this.#height(a, b, c), this.#height(b, a, d));
  }

  /** Makes the place on trial the one at a fraction of an inner half-edge, and says whether a split there is sound. */
  #canSplit(h: number, t: number): boolean {
    const { places: p, pieces: { corners, vertexCount: m } } = this;
    const g = this.pieces.twin(h);
    const a = corners[h], b = corners[g], c = corners[previous(h)], d = corners[previous(g)];
    this.place(m, p[2 * a] + t * (p[2 * b] - p[2 * a]), p[2 * a + 1] + t * (p[2 * b + 1] - p[2 * a + 1]));
    const least = Math.min(this.#height(m, b, c), this.#height(m, c, a), this.#height(m, a, d), this.#height(m, d, b));
    return !(least < FLOOR);
  }

  /** Whether an edge is inside the face, uncut, and would not double another if it were flipped. */
  #isFree(h: number): boolean {
    const { corners, links } = this.pieces;
    return links[h] >= 0 && this.pieces.edge(corners[previous(h)], corners[previous(links[h])]) < 0;
  }

  /** Takes note that the place on trial has become a vertex, and flips away the slivers at it. */
  #added(): number {
    const { pieces } = this;
    const vertex = pieces.vertexCount++;
    this.#makeRoom();
    const { corners, links, leaving } = pieces;
    const pending = this.#pending;
    let spoke = leaving[vertex];
    do {
      pending.push(next(spoke));
      spoke = pieces.turn(spoke);
    } while (spoke !== leaving[vertex]);
    while (pending.length > 0) {
      const h = pending.pop();
      const g = links[h];
      if (g < 0) continue;
      const a = corners[h], b = corners[g];
      // No side is longer than √2.
      if (this.#area(a, b, vertex) > 1.5 * SLIVER && this.#area(b, a, corners[previous(g)]) > 1.5 * SLIVER) continue;
      const least = this.#heightAt(h, false);
      if (least > SLIVER || this.#heightAt(h, true) <= 2 * Math.abs(least) || !this.#isFree(h)) continue;
      pieces.flip(h);
      // The edges at the vertex stay, since a line is about to follow one of them.
      pending.push(h);
      pending.push(previous(g));
    }
    return vertex;
  }

  /** Splits an inner edge at the place on trial. */
  #split(h: number): number {
    const { pieces } = this;
    const { corners, links, vertexCount } = pieces;
    if (links[h] < 0) this.middles.set(keyOf(corners[h], corners[next(h)]), vertexCount);
    pieces.splitEdge(h, vertexCount);
    return this.#added();
  }

  /** Puts in a vertex of the rim, unless it is in. */
  enter(vertex: number): number {
    const { pieces } = this;
    const { corners, leaving } = pieces;
    if (leaving[vertex] >= 0) return vertex;
    // The search goes both ways, so that it is short in whatever order the vertices come.
    let gap = 1;
    while (leaving[vertex - gap] < 0 && leaving[(vertex + gap) % this.#rim] < 0) gap++;
    const before = leaving[vertex - gap] >= 0 ? vertex - gap : this.#before[(vertex + gap) % this.#rim];
    const after = corners[next(leaving[before])];
    pieces.splitEdge(leaving[before], vertex);
    this.#before[vertex] = before;
    this.#before[after] = vertex;
    if (this.#hasLineOnRim) this.middles.set(keyOf(before, after), vertex);
    return vertex;
  }

  /** The piece at a vertex that lies toward another vertex, or else any at it. */
  #pieceToward(from: number, to: number): number {
    const { pieces } = this;
    const { corners } = pieces;
    const first = pieces.leaving[from];
    let h = first;
    do {
      const back = previous(h);
      if (this.#area(from, corners[next(h)], to) >= 0 && this.#area(from, to, corners[back]) >= 0) return faceOf(h);
      h = pieces.twin(back);
    } while (h >= 0 && h !== first);
    return faceOf(first);
  }

  /** The piece that holds the place on trial, sought from a vertex across the edges that have the place beyond them. */
  #pieceAt(near: number): number {
    const { pieces } = this;
    const { corners, vertexCount: m } = pieces;
    const pending = this.#pending;
    const visit = ++this.#visits;
    let best = this.#pieceToward(near, m);
    let most = -Infinity;
    this.#seen[best] = visit;
    pending.push(best);
    while (pending.length > 0 && most < 0) {
      const piece = pending.pop();
      let least = Infinity;
      let whole = 0;
      for (let h = 3 * piece; h < 3 * piece + 3; h++) {
        const area = this.#area(m, corners[h], corners[next(h)]);
        if (area < least) least = area;
        whole += area;
        const twin = area < 0 ? pieces.twin(h) : -1;
        if (twin < 0 || this.#seen[faceOf(twin)] === visit) continue;
        this.#seen[faceOf(twin)] = visit;
        pending.push(faceOf(twin));
      }
      if (!(least / Math.abs(whole) > most)) continue;
      best = piece;
      most = least / Math.abs(whole);
    }
    pending.length = 0;
    return best;
  }

  /** The vertex at some weights inside the face: a new one, unless one is there. It is sought from vertex `near`. */
  insert(u: number, v: number, near: number): number {
    const { pieces } = this;
    const { corners, vertexCount: m } = pieces;
    const reach = this.mesh.resolution / 2;
    this.place(m, u, v);
    const piece = this.#pieceAt(near);
    // The side that the place is nearest to, by its weight of the corner opposite.
    let side = 0;
    let least = Infinity;
    let whole = 0;
    for (let h = 3 * piece; h < 3 * piece + 3; h++) {
      if (this.#length(corners[h], m) < reach) return corners[h];
      const area = this.#area(m, corners[h], corners[next(h)]);
      whole += area;
      if (area >= least) continue;
      side = h;
      least = area;
    }
    if (least < 1e-4 * whole && pieces.links[side] !== -1) {
      const a = corners[side], b = corners[next(side)];
      const t = this.#area(m, corners[previous(side)], a) / (whole - least);
      const isSound = Math.min(t, 1 - t) * this.#length(a, b) >= reach && this.#canSplit(side, t);
      return isSound ? this.#split(side) : t < 0.5 ? a : b;
    }
    pieces.splitFace(piece, m);
    return this.#added();
  }

  /** The first edge that the way from vertex `from` to vertex `to` meets. It sets `#crossing`. */
  #obstacle(from: number, to: number): number {
    const { pieces } = this;
    const { corners, links } = pieces;
    const first = pieces.leaving[from];
    let best = -1;
    let most = -Infinity;
    let h = first;
    this.#crossing = 0;
    do {
      const across = next(h);
      const back = next(across);
      const right = this.#area(from, corners[across], to);
      const left = this.#area(from, to, corners[back]);
      const inside = Math.min(right, left) / (right + left);
      if (right + left > 0 && inside > most) {
        best = across;
        most = inside;
        this.#crossing = inside < TINY || links[across] === -1 ? +(left < right) : right / (right + left);
      }
      h = pieces.twin(back);
    } while (h >= 0 && h !== first && !(most > TINY));
    return best;
  }

  /** Flips the latest obstacle out of the way, if it is uncut and its two pieces make a convex quadrilateral. */
  #flip(h: number): boolean {
    if (this.#crossing === 0 || this.#crossing === 1 || this.pieces.links[h] < 0) return false;
    const before = this.#heightAt(h, false);
    // Between crowded lines all pieces are thin, and a split in place of the flip would be in the way of the next line.
    const enough = this.#slack < Infinity ? Math.min(before, SLIVER) : 2e-3 * before;
    if (this.#heightAt(h, true) < Math.max(enough, FLOOR) || !this.#isFree(h)) return false;
    this.pieces.flip(h);
    return true;
  }

  /** Where the way from `from` to `to` goes on at an edge that cannot be flipped: at a new vertex, or at an end. */
  #pass(h: number, t: number, from: number, to: number): number {
    const { corners } = this.pieces;
    const end = corners[t < 0.5 ? h : next(h)];
    const other = corners[t < 0.5 ? next(h) : h];
    const off = Math.min(t, 1 - t);
    // A split very near an end would leave a sliver, so the way bends to that end, as long as it gets on by that.
    const nearer = this.#squaredGap(end, to) < this.#squaredGap(from, to);
    const aside = off * this.#length(end, other);
    const bends = aside < this.mesh.resolution || nearer && off < 0.01 && aside < this.#slack;
    const isSound = this.#canSplit(h, t);
    if ((bends || !isSound) && this.#passed[end] !== this.#way) return end;
    return !isSound && this.#passed[other] !== this.#way ? other : this.#split(h);
  }

  /** The next vertex on the way from `from` to `to`, which no edge joins. An edge then joins it to `from`. */
  #advance(from: number, to: number): number {
    do {
      const h = this.#obstacle(from, to);
      const t = this.#crossing;
      if (t === 0 || t === 1) return this.pieces.corners[t === 0 ? h : next(h)];
      if (!this.#flip(h) && !this.#flip(this.#obstacle(to, from))) return this.#pass(h, t, from, to);
    } while (this.pieces.edge(from, to) < 0);
    return to;
  }

  /**
   * Cuts the way between two vertices, and adds the ends of each of its edges to `ends`. An edge in the way is flipped
   * if it can be, and split otherwise.
   */
  draw(from: number, to: number, ends: IntList): void {
    const { pieces } = this;
    this.#way++;
    while (from !== to) {
      let onward = to;
      let h = pieces.edge(to, from);
      if (h < 0) {
        this.#passed[from] = this.#way;
        onward = this.#advance(from, to);
        h = pieces.edge(onward, from);
      }
      if (pieces.links[h] === -1) this.#hasLineOnRim = true;
      pieces.cut(h);
      ends.push(from);
      ends.push(onward);
      from = onward;
    }
  }

  /** The test of `relaxEdges`, for an uncut inner edge. */
  #shouldFlip(h: number, g: number): boolean {
    const { places: p, pieces: { corners } } = this;
    const a = corners[h], b = corners[g], c = corners[previous(h)], d = corners[previous(g)];
    // In the plane of the face, from a to the other three.
    const base = this.#base, lean = this.#lean, rise = this.#rise;
    const u = p[2 * a], v = p[2 * a + 1];
    const bx = (p[2 * b] - u) * base + (p[2 * b + 1] - v) * lean, by = (p[2 * b + 1] - v) * rise;
    const cx = (p[2 * c] - u) * base + (p[2 * c + 1] - v) * lean, cy = (p[2 * c + 1] - v) * rise;
    const dx = (p[2 * d] - u) * base + (p[2 * d + 1] - v) * lean, dy = (p[2 * d + 1] - v) * rise;
    const own = bx * cy - by * cx;
    const other = dx * by - dy * bx;
    // Most edges are settled by the sum of the cotangents opposite them, which needs no roots.
    if ((cx * (cx - bx) + cy * (cy - by)) * other + (dx * (dx - bx) + dy * (dy - by)) * own >= 0) return false;
    const edge = Math.sqrt(bx * bx + by * by);
    const ca = Math.sqrt(cx * cx + cy * cy), cb = Math.sqrt((cx - bx) * (cx - bx) + (cy - by) * (cy - by));
    const da = Math.sqrt(dx * dx + dy * dy), db = Math.sqrt((dx - bx) * (dx - bx) + (dy - by) * (dy - by));
    if (!anglesAreTooWide(edge, ca, cb, da, db)) return false;
    const atA = dx * cy - dy * cx;
    const after = Math.min(atA, own + other - atA);
    const across = Math.sqrt((cx - dx) * (cx - dx) + (cy - dy) * (cy - dy));
    if (!(after * edge > THINNER * Math.min(own, other) * across)) return false;
    return after > SLIVER * base * rise || this.#heightAt(h, true) > FLOOR && this.#isFree(h);
  }

  /** Flips the uncut edges toward a Delaunay triangulation of the face as it is in space. */
  relax(): void {
    const { pieces } = this;
    const { links, faceCount } = pieces;
    const pending = this.#pending;
    for (let h = 0; h < 3 * faceCount; h++) if (links[h] > h) pending.push(h);
    for (let allowance = 1000 + 100 * pending.length; pending.length > 0;) {
      const h = pending.pop();
      const g = links[h];
      if (g < 0 || !this.#shouldFlip(h, g) || allowance <= 0) continue;
      checkInterruptAt(allowance--);
      pieces.flip(h);
      pending.push(h);
      pending.push(previous(h));
      pending.push(g);
      pending.push(previous(g));
    }
  }
}
