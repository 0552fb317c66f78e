// Isolines that curve within a face. Where the field is known between the vertices, a round border needs only the points
// along it, and no finer triangles on either side: a fifth as many triangles, and no second solve.
//
//         c
//        / \           The crossings of an edge are found once, for both its faces. An edge may be crossed twice.
//     --p   \          From a crossing to the next, the chord is bent onto the isoline at a point, and each
//      / `.  \         part again, until no part turns by much.
//     a----q--b
import { checkInterrupt } from "../base/interrupt.ts";
import { clamp, type Vec3 } from "../base/vector.ts";
import { apexX, apexY } from "../geodesic/unfold.ts";
import { faceOf, next } from "../mesh/data.ts";
import type { Patch } from "../mesh/patch.ts";
import { pointOnEdge } from "../mesh/point.ts";
import { bandOf } from "./bands.ts";
import type { CutPlan } from "./plan.ts";

/** How a field departs from a plane in one face. */
export interface Bend {
  /** The length of edge over which it could be taken as linear. */
  readonly size: number;
  /** The most that the field rises over a unit of length there. */
  readonly slope: number;
  /** What it adds to the linear field, where the second and third corner have these weights. */
  at(u: number, v: number): number;
}

/** A field's bend in a face of the patch, or null if it is linear there. It is the same each time. */
export type Bends = (face: number) => Bend | null;

/** The most that an isoline turns along one segment, in radians. */
const TURN = 0.125;
/** In sizes of the bend: the least gap between a segment and the isoline that is closed, and the least that is divided. */
const LEAST_GAP = 1 / 200;
const LEAST_SEGMENT = 1 / 5;
/** Two crossings of a line are told apart if they are this share of the bend's size apart. */
const APART = 1 / 16;
/** A field that rises through a level at this share of its steepest does so only once. */
const STEADY = 0.8;
/** A crossing is found to this share of the field's rise round it, in so many steps at most. */
const PRECISION = 1e-4;
const STEPS = 12;

/** Where the isoline between a band and the next crosses an edge, and whether the field rises there. */
interface Crossing {
  t: number;
  band: number;
  rises: boolean;
}

/** A point of the face that is being traced, laid flat with its first edge along the x axis. */
interface Place {
  x: number;
  y: number;
  weights: Vec3;
}

export class CurvedIsolines {
  /** The crossings of the edges between curved faces, along the half-edge that was met first. */
  readonly #crossings = new Map<number, Crossing[]>();
  /** The face that is being traced: its bend, the values at its corners, and its second and third corner. */
  #face = 0;
  #bend!: Bend;
  #atA = 0.5;
  #atB = 0.5;
  #atC = 0.5;
  /** A little more than rounding, so that a field that stays at a level counts as above it all the way. */
  #lift = 0.5;
  #bx = 0.5;
  #cx = 0.5;
  #cy = 0.5;
  /** The line that is being searched: the weights at its start, and how they change along it. */
  #u = 0.5;
  #v = 0.5;
  #du = 0.5;
  #dv = 0.5;

  /** `linearCrossing` gives the fraction of a half-edge at which a level is reached, as a face with no bend has it. */
  constructor(
    readonly plan: CutPlan,
    readonly values: Float64Array,
    readonly levels: readonly number[],
    readonly bends: Bends,
    readonly linearCrossing: (h: number, level: number) => number,
  ) {}

  get #patch(): Patch {
    return this.plan.patch;
  }

  #valueAt(u: number, v: number): number {
    const linear = this.#atA + u * (this.#atB - this.#atA) + v * (this.#atC - this.#atA);
    return linear + this.#bend.at(u, v) + this.#lift;
  }

  #aim(u: number, v: number, du: number, dv: number): void {
    this.#u = u;
    this.#v = v;
    this.#du = du;
    this.#dv = dv;
  }

  #valueAlong(t: number): number {
    return this.#valueAt(this.#u + t * this.#du, this.#v + t * this.#dv);
  }

  /** Where the line leaves a level that it is at, on the way to a place below. It may stay there for a while. */
  #brinkOf(level: number, at: number, below: number): number {
    for (let step = 0; step < STEPS; step++) {
      const middle = (at + below) / 2;
      if (this.#valueAlong(middle) < level) below = middle;
      else at = middle;
    }
    return at;
  }

  /** Where the line reaches a level between two places, by regula falsi in its Illinois form. */
  #rootOf(level: number, from: number, atFrom: number, to: number, atTo: number): number {
    const precision = PRECISION * Math.abs(atTo - atFrom);
    let before = atFrom - level;
    let latest = atTo - level;
    if (Math.abs(before) <= 2 * this.#lift && latest < 0) return this.#brinkOf(level, from, to);
    if (Math.abs(latest) <= 2 * this.#lift && before < 0) return this.#brinkOf(level, to, from);
    for (let step = 0; step < STEPS && Math.abs(latest) > precision; step++) {
      const t = to - latest * (to - from) / (latest - before);
      const found = this.#valueAlong(t) - level;
      if (found < 0 === latest < 0) before /= 2;
      else {
        from = to;
        before = latest;
      }
      to = t;
      latest = found;
    }
    return to;
  }

  /** Lists a crossing for each level that the field passes between two places on the line, in order. */
  #listPassed(from: number, atFrom: number, to: number, atTo: number, found: Crossing[]): void {
    const { levels } = this;
    const last = bandOf(levels, atTo);
    const rises = atTo > atFrom;
    for (let band = bandOf(levels, atFrom); band !== last; band += rises ? 1 : -1) {
      const below = rises ? band : band - 1;
      found.push({ t: this.#rootOf(levels[below], from, atFrom, to, atTo), band: below, rises });
    }
  }

  /** The same with those where the field turns back on the way, between places that are `length` apart. */
  #listAll(from: number, atFrom: number, to: number, atTo: number, length: number, found: Crossing[]): void {
    const { slope, size } = this.#bend;
    const mean = (atFrom + atTo) / 2;
    const most = slope * length;
    const { levels } = this;
    const isSteady = Math.abs(atTo - atFrom) > STEADY * most && bandOf(levels, atFrom) !== bandOf(levels, atTo);
    const mayTurn = length > APART * size && !isSteady &&
      bandOf(levels, mean - most / 2) !== bandOf(levels, mean + most / 2);
    if (!mayTurn) return this.#listPassed(from, atFrom, to, atTo, found);
    const middle = (from + to) / 2;
    const atMiddle = this.#valueAlong(middle);
    this.#listAll(from, atFrom, middle, atMiddle, length / 2, found);
    this.#listAll(middle, atMiddle, to, atTo, length / 2, found);
  }

  /** The crossings along a half-edge of the face, in order. */
  #crossingsOf(h: number): Crossing[] {
    const { corners, twins, lengths } = this.#patch;
    const twin = twins[h];
    const known = this.#crossings.get(twin);
    if (known) return known.map(({ t, band, rises }) => ({ t: 1 - t, band, rises: !rises })).reverse();
    const atStart = this.values[corners[h]];
    const atEnd = this.values[corners[next(h)]];
    const k = h % 3;
    const found: Crossing[] = [];
    this.#aim(+(k === 1), +(k === 2), k === 0 ? 1 : k === 1 ? -1 : 0, k === 0 ? 0 : k === 1 ? 1 : -1);
    this.#listAll(0, atStart, 1, atEnd, lengths[h], found);
    if (found.length === 0 || twin < 0 || this.bends(faceOf(twin))) {
      this.#crossings.set(h, found);
      return found;
    }
    // The face beyond is linear, and has its way.
    found.length = 0;
    this.#listPassed(0, atStart, 1, atEnd, found);
    for (const crossing of found) crossing.t = this.linearCrossing(h, this.levels[crossing.band]);
    return found;
  }

  #placeAt(weights: Vec3): Place {
    return { x: weights[1] * this.#bx + weights[2] * this.#cx, y: weights[2] * this.#cy, weights };
  }

  /** The isoline's point beside a share of the chord from p to q. Null if it is within `least`, or not in the face. */
  #beside(p: Place, q: Place, share: number, level: number, least: number): { place: Place; gap: number } | null {
    const u = p.weights[1] + share * (q.weights[1] - p.weights[1]);
    const v = p.weights[2] + share * (q.weights[2] - p.weights[2]);
    const length = Math.sqrt((q.x - p.x) ** 2 + (q.y - p.y) ** 2);
    let near = 0;
    let atNear = this.#valueAt(u, v);
    // Lower values lie on the left.
    const right = (atNear < level ? 1 : -1) / length;
    const dv = (p.x - q.x) * right / this.#cy;
    const du = ((q.y - p.y) * right - dv * this.#cx) / this.#bx;
    const room = Math.min(
      du < 0 ? -u / du : Infinity,
      dv < 0 ? -v / dv : Infinity,
      du + dv > 0 ? (1 - u - v) / (du + dv) : Infinity,
    );
    this.#aim(u, v, du, dv);
    for (let far = least; near < room; far *= 4) {
      far = Math.min(far, room);
      const atFar = this.#valueAlong(far);
      if (atFar < level !== atNear < level) {
        if (near === 0) return null;
        const gap = this.#rootOf(level, near, atNear, far, atFar);
        const b = clamp(u + gap * du, 0, 1), c = clamp(v + gap * dv, 0, 1 - b);
        return { place: this.#placeAt([1 - b - c, b, c]), gap };
      }
      near = far;
      atNear = atFar;
    }
    return null;
  }

  /** Plans the isoline from p to q. */
  #follow(p: Place, q: Place, band: number): void {
    const { size } = this.#bend;
    const level = this.levels[band];
    const length = Math.sqrt((q.x - p.x) ** 2 + (q.y - p.y) ** 2);
    const least = Math.max(TURN / 8 * length, LEAST_GAP * size, this.#patch.mesh.resolution);
    let found = length > LEAST_SEGMENT * size ? this.#beside(p, q, 0.5, level, least) : null;
    if (!found) return this.plan.add({ face: this.#face, weights: p.weights, to: q.weights }, band, band + 1);
    // An arc that needs three or five segments is not halved, or it would get four or six.
    const parts = Math.ceil(found.gap / (TURN / 8 * length));
    if (parts === 3 || parts === 5) found = this.#beside(p, q, (parts >> 1) / parts, level, least) ?? found;
    this.#follow(p, found.place, band);
    this.#follow(found.place, q, band);
  }

  /** Whether the field stays below a band's top from the middle of one pair of places to that of another. */
  #staysBelow(band: number, [a, b]: Place[], [c, d]: Place[]): boolean {
    const u = (a.weights[1] + b.weights[1]) / 2, v = (a.weights[2] + b.weights[2]) / 2;
    this.#aim(u, v, (c.weights[1] + d.weights[1]) / 2 - u, (c.weights[2] + d.weights[2]) / 2 - v);
    const length = Math.sqrt((c.x + d.x - a.x - b.x) ** 2 + (c.y + d.y - a.y - b.y) ** 2) / 2;
    const atStart = this.#valueAlong(0);
    const found: Crossing[] = [];
    this.#listAll(0, atStart, 1, this.#valueAlong(1), length, found);
    return atStart < this.levels[band] && found.every((crossing) => crossing.band !== band);
  }

  /** Joins one level's crossings, which go round the face and begin with a fall. */
  #join(places: Place[], band: number): void {
    // The stretches of the face's outline that are below the level, in groups that meet inside it.
    const groups: Place[][][] = [];
    for (let i = 0; i < places.length; i += 2) {
      const stretch = [places[i], places[i + 1]];
      const group = groups.find((others) => this.#staysBelow(band, others.at(-1)!, stretch));
      if (group) group.push(stretch);
      else groups.push([stretch]);
    }
    for (const group of groups) {
      for (let i = 0; i < group.length; i++) this.#follow(group[i][1], group[(i + 1) % group.length][0], band);
    }
  }

  /** Plans the isolines in a face that has a bend, and tells `reach` of each face that they go on into. */
  trace(face: number, bend: Bend, reach: (face: number) => void): void {
    const { corners, twins, lengths } = this.#patch;
    const first = 3 * face;
    checkInterrupt();
    this.#face = face;
    this.#bend = bend;
    this.#atA = this.values[corners[first]];
    this.#atB = this.values[corners[first + 1]];
    this.#atC = this.values[corners[first + 2]];
    this.#lift = 1e-9 * bend.slope * lengths[first] + 1e-14 * Math.abs(this.#atA);
    this.#bx = lengths[first];
    this.#cx = apexX(lengths[first], lengths[first + 2], lengths[first + 1]);
    this.#cy = apexY(this.#cx, lengths[first + 2]);
    const around: { place: Place; band: number; rises: boolean }[] = [];
    let low = Infinity;
    let high = -1;
    for (let h = first; h < first + 3; h++) {
      for (const { t, band, rises } of this.#crossingsOf(h)) {
        around.push({ place: this.#placeAt(pointOnEdge(h, t).weights), band, rises });
        low = Math.min(low, band);
        high = Math.max(high, band);
        if (twins[h] >= 0) reach(faceOf(twins[h]));
      }
    }
    for (let band = low; band <= high; band++) {
      const own = low === high ? around : around.filter((crossing) => crossing.band === band);
      if (own[0]?.rises) own.push(own.shift()!);
      this.#join(own.map(({ place }) => place), band);
    }
  }
}
