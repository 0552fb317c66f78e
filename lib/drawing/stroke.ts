// The area that a pen covers, as rings to be filled by the non-zero rule. Each chord sweeps a quadrilateral between the
// curve's normals, and each join and cap adds a wedge. All are wound anticlockwise, so no overlap cancels, and the edges
// that neighbours share are left out: one ring runs out along the right side and back along the left.
import { arcStep, type Chord, direction, type Fineness, type Subpath, turn } from "./curves.ts";
import type { Stroke } from "./drawing.ts";
import { areaOf, between, distance, type Point, type Ring } from "./plane.ts";

const opposite = (p: Point): Point => [-p[0], -p[1]];

function reversed(chords: Chord[]): Chord[] {
  return chords.map(({ from, to, leaving, arriving }, k) => ({
    from: to,
    to: from,
    leaving: opposite(arriving),
    arriving: opposite(leaving),
    inner: chords[k + 1]?.inner ?? false,
  })).reverse();
}

/** The part of a chord between two fractions of its length. */
function partOf(chord: Chord, t0: number, t1: number): Chord {
  const tangent = (t: number): Point => direction([0, 0], between(chord.leaving, chord.arriving, t));
  const [from, to] = [between(chord.from, chord.to, t0), between(chord.from, chord.to, t1)];
  return { from, to, leaving: tangent(t0), arriving: tangent(t1), inner: chord.inner };
}

function dashesOf(subpath: Subpath, { dashes, dashOffset = 0 }: Stroke, { budget }: Fineness): Subpath[] {
  if (!dashes || subpath.chords.length === 0) return [subpath];
  const period = (dashes.length % 2 ? 2 : 1) * dashes.reduce((sum, dash) => sum + dash);
  const parts: Subpath[] = [];
  // Even stretches are dashes. `end` is where the present one ends, measured from the start of the present chord.
  let stretch = 0;
  let end = dashes[0] - (dashOffset % period + period) % period;
  const next = (): void => {
    budget.spend(4);
    end += dashes[++stretch % dashes.length];
  };
  while (end < 0 || end === 0 && dashes[stretch % dashes.length] > 0) next();
  const startsInDash = stretch % 2 === 0;
  let dash: Chord[] | undefined;
  for (const chord of subpath.chords) {
    const length = distance(chord.from, chord.to);
    for (let at = 0; length > 0; next()) {
      if (stretch % 2 === 0) {
        const part = partOf(chord, at / length, Math.min(1, end / length));
        if (!dash) parts.push({ start: part.from, chords: dash = [], closed: false });
        dash.push(part);
      }
      if (end >= length) break;
      dash = undefined;
      at = end;
    }
    end -= length;
  }
  if (subpath.closed && startsInDash && dash) {
    if (parts.length === 1) return [subpath];
    parts[0].chords = parts.pop()!.chords.concat(parts[0].chords);
  }
  return parts;
}

class Pen {
  readonly rings: Ring[] = [];
  readonly #radius: number;

  constructor(readonly stroke: Stroke, readonly fineness: Fineness) {
    this.#radius = stroke.width / 2;
  }

  draw({ start, chords, closed }: Subpath): void {
    const dot: Chord = { from: start, to: start, leaving: [1, 0], arriving: [1, 0], inner: false };
    const out = chords.length ? chords : [dot];
    const isLoop = closed && chords.length > 0;
    const sides = [out, reversed(out)].map((side) => this.#rightSide(side, isLoop));
    this.rings.push(...isLoop ? sides : [sides.flat()]);
  }

  /** The point to the right of `p`, for one who faces along the tangent, and some radii ahead. */
  #beside(p: Point, tangent: Point, ahead = 0): Point {
    const x = tangent[0], y = tangent[1];
    return [p[0] + this.#radius * (y + ahead * x), p[1] + this.#radius * (ahead * y - x)];
  }

  #rightSide(chords: Chord[], closed: boolean): Ring {
    const ring: Ring = [];
    chords.forEach((chord, k) => {
      this.#sweep(ring, chord);
      if (closed || k + 1 < chords.length) this.#join(ring, chord, chords[(k + 1) % chords.length]);
      else this.#cap(ring, chord.to, chord.arriving);
    });
    return ring;
  }

  #sweep(ring: Ring, { from, to, leaving, arriving }: Chord): void {
    const a = this.#beside(from, leaving);
    const b = this.#beside(to, arriving);
    // Where the curve bends more tightly than the pen is wide, its normals cross, and the tip sweeps backward.
    const before = areaOf([[b, to, from]]);
    const after = areaOf([[b, to, a]]);
    if (before > 0 && after < 0) {
      const crossing = between(from, a, before / (before - after));
      ring.push(a, crossing, b);
      this.rings.push([crossing, b, a]);
    } else ring.push(a, b);
  }

  #join(ring: Ring, { to, arriving }: Chord, { leaving, inner }: Chord): void {
    const angle = turn(arriving, leaving);
    const { join = "miter", miterLimit = 4 } = this.stroke;
    if (Math.abs(angle) < 1e-7) ring.pop();
    else if (angle < 0 && angle > -Math.PI) ring.push(to);
    else if (inner || join === "round") this.#round(ring, to, arriving, Math.abs(angle));
    else if (join === "miter" && miterLimit * Math.cos(angle / 2) >= 1) {
      ring.push(this.#beside(to, arriving, Math.tan(angle / 2)));
    }
  }

  #cap(ring: Ring, end: Point, tangent: Point): void {
    if (this.stroke.cap === "round") this.#round(ring, end, tangent, Math.PI);
    if (this.stroke.cap === "square") {
      ring.push(this.#beside(end, tangent, 1), this.#beside(end, opposite(tangent), -1));
    }
  }

  #round(ring: Ring, centre: Point, [x, y]: Point, angle: number): void {
    const steps = Math.ceil(angle / arcStep(this.#radius, this.fineness.tolerance));
    this.fineness.budget.spend(steps);
    for (let k = 1; k < steps; k++) {
      const [cos, sin] = [Math.cos(angle * k / steps), Math.sin(angle * k / steps)];
      ring.push(this.#beside(centre, [cos * x - sin * y, sin * x + cos * y]));
    }
  }
}

export function strokeRings(subpaths: Subpath[], stroke: Stroke, fineness: Fineness): Ring[] {
  const pen = new Pen(stroke, fineness);
  for (const subpath of subpaths) {
    for (const dash of dashesOf(subpath, stroke, fineness)) pen.draw(dash);
  }
  return pen.rings;
}
