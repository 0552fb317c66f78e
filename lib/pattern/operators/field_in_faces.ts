// A field between its vertices, if it follows from distances. What linear interpolation misses of a geodesic distance,
// it also misses of the chord through space, and that is known everywhere. So a distance in a face is the chord plus
// the linear interpolation of what the solver adds to it. That is exact on a plane, with its cusps and corners.
import { span } from "../../base/vector.ts";
import type { Bend } from "../../cut/curved_isolines.ts";
import { Chords } from "../../geodesic/chords.ts";
import type { Patch } from "../../mesh/patch.ts";
import { isField } from "../arguments/signature.ts";
import type { Length } from "../arguments/varying.ts";
import type { FieldData, Solve } from "../fields/field.ts";
import { fieldKindOf, seedsOf } from "../fields/parts.ts";
import { largestRadius, sourcesOf } from "../seeds/site.ts";
import type { Workspace } from "../step/workspace.ts";

/** A field's value for the distances of all its solves. */
type Formula = (distances: readonly number[]) => number;

/** The formula of a field whose solves begin at `first`, if it follows from those alone. */
export function formulaOf(work: Workspace, field: FieldData, first = 0): Formula | undefined {
  const { ofDistances, combine } = fieldKindOf(field);
  if (ofDistances) return (distances) => ofDistances(distances, first);
  if (!combine) return undefined;
  const { left, right } = field as { left: FieldData; right: FieldData | Length };
  const ofLeft = formulaOf(work, left, first);
  if (!isField(right)) {
    const constant = work.length(right);
    return ofLeft && ((distances) => combine(ofLeft(distances), constant));
  }
  const ofRight = formulaOf(work, right, first + seedsOf(left).length);
  return ofLeft && ofRight && ((distances) => combine(ofLeft(distances), ofRight(distances)));
}

/** One solve in one face. */
interface Part {
  /** Left out where the distance is linear. */
  chords?: Chords;
  near: number[];
  /** At each corner, what the distance is more than the chord. */
  a: number;
  b: number;
  c: number;
}

export class FieldInFace implements Bend {
  /** The most by which a chord differs from its distance at a corner, as a share of that. */
  misfit = 0;
  readonly slope: number;
  readonly #parts: Part[] = [];
  /** Where the positions of the corners begin. */
  readonly #a: number;
  readonly #b: number;
  readonly #c: number;
  /** The formula's values at the corners. */
  readonly #atCorners: number[];

  /** `isLinear` says which solves need no chords here. */
  constructor(readonly field: FieldInFaces, face: number, readonly size: number, isLinear: (solve: Solve) => boolean) {
    const { corners, positions } = field.patch;
    const vertices = [corners[3 * face], corners[3 * face + 1], corners[3 * face + 2]];
    const [a, b, c] = vertices;
    this.#a = 3 * a;
    this.#b = 3 * b;
    this.#c = 3 * c;
    const longest = Math.max(span(positions, a, b), span(positions, b, c), span(positions, c, a));
    for (const solve of field.solves) {
      const { distances } = solve;
      this.#parts.push(
        isLinear(solve)
          ? { chords: undefined, near: [], a: distances[a], b: distances[b], c: distances[c] }
          : this.#partOf(solve, vertices, longest),
      );
    }
    this.#atCorners = vertices.map((vertex) => field.formula(field.solves.map(({ distances }) => distances[vertex])));
    this.slope = field.slopeAt(a, longest);
  }

  #partOf(solve: Solve, vertices: number[], longest: number): Part {
    const { positions: p } = this.field.patch;
    const { distances } = solve;
    const { chords, radius } = this.field.chordsOf(solve);
    const a = this.#a, b = this.#b, c = this.#c;
    const middle = (k: number): number => (p[a + k] + p[b + k] + p[c + k]) / 3;
    // No point of a triangle is further from its centroid than two thirds of its longest edge.
    const reach = 2 / 3 * longest;
    const near = chords.near([middle(0), middle(1), middle(2)], reach, distances[vertices[0]] + radius + reach);
    const more = vertices.map((v) => {
      const chord = chords.among(near, p[3 * v], p[3 * v + 1], p[3 * v + 2]);
      this.misfit = Math.max(this.misfit, Math.abs(distances[v] + radius - chord) / Math.max(chord, longest));
      return distances[v] - chord;
    });
    return { chords, near, a: more[0], b: more[1], c: more[2] };
  }

  at(u: number, v: number): number {
    const { patch: { positions: p }, formula, distances } = this.field;
    const a = this.#a, b = this.#b, c = this.#c;
    const w = 1 - u - v;
    const x = w * p[a] + u * p[b] + v * p[c];
    const y = w * p[a + 1] + u * p[b + 1] + v * p[c + 1];
    const z = w * p[a + 2] + u * p[b + 2] + v * p[c + 2];
    for (let i = 0; i < distances.length; i++) {
      const part = this.#parts[i];
      distances[i] = w * part.a + u * part.b + v * part.c + (part.chords ? part.chords.among(part.near, x, y, z) : 0);
    }
    const atCorners = this.#atCorners;
    // Where a formula has no answer, the field stays linear.
    const bend = formula(distances) - (w * atCorners[0] + u * atCorners[1] + v * atCorners[2]);
    return Number.isFinite(bend) ? bend : 0;
  }
}

/** What the faces of one field share. */
export class FieldInFaces {
  /** Scratch: each solve's distance at one point. */
  readonly distances: number[];
  readonly #chords = new Map<Solve, { chords: Chords; radius: number }>();

  constructor(readonly patch: Patch, readonly solves: readonly Solve[], readonly formula: Formula) {
    this.distances = solves.map(() => 0.5);
  }

  /** The steepest that the field can be within `reach` of a vertex, since no distance is steeper than 1. */
  slopeAt(vertex: number, reach: number): number {
    const { distances, formula, solves } = this;
    for (let i = 0; i < solves.length; i++) distances[i] = solves[i].distances[vertex];
    const here = formula(distances);
    let rise = 0;
    for (let i = 0; i < solves.length; i++) {
      const distance = distances[i];
      distances[i] = distance + reach;
      const further = formula(distances);
      distances[i] = distance - reach;
      rise += Math.max(Math.abs(further - here), Math.abs(formula(distances) - here));
      distances[i] = distance;
    }
    return rise / reach;
  }

  /** The chords of a solve, which are too long by the `radius` of its largest seed. */
  chordsOf(solve: Solve): { chords: Chords; radius: number } {
    if (!this.#chords.has(solve)) {
      const radius = largestRadius(solve.sites);
      this.#chords.set(solve, { chords: Chords.from(this.patch, sourcesOf(solve.sites, radius)), radius });
    }
    return this.#chords.get(solve)!;
  }
}
