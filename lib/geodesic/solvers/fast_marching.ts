// Fast marching, after Kimmel and Sethian (1998). Vertices are settled in order of distance, and a corner gets its
// distance from the straight wavefront that has passed the two other corners. That order is right only for an acute
// corner, so an obtuse one is split in two by a vertex found by unfolding the faces beyond it.
//
//         c
//     .-' | '-.         The obtuse corner c is served by (a, w) and by (w, b).
//    a----|----b
//      '. | .'
//         w
import { checkInterruptAt } from "../../base/interrupt.ts";
import { next, previous } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { NodeHeap } from "../node_heap.ts";
import { checkMemory, longestLength, oncePerPatch } from "./prepare.ts";
import { type Bounds, Front, type Solver, type Source } from "../solver.ts";
import { apexX, apexY, seedVertices } from "../unfold.ts";

/** The search for a vertex to split an obtuse corner gives up after this many faces. */
const MOST_UNFOLDED = 32;

/** A cosine below this is obtuse. Grids are full of right angles, which rounding must not tip over. */
const OBTUSE = -1e-4;

/** A stencil: the corner to update and the other vertex, then their distances from it and the cosine between. */
const STENCIL = 5;

/** For each vertex, the stencils in which it is one of the two known vertices. */
interface Stencils {
  /** Those of vertex v are at `starts[v]` up to `starts[v + 1]`. */
  starts: Int32Array;
  /** Two views of one array. */
  vertices: Int32Array;
  measures: Float32Array;
}

/** Takes a corner c served by a and b, with the lengths ca and cb and the cosine at c. */
type Visit = (c: number, a: number, b: number, ca: number, cb: number, cosine: number) => void;

/** Visits the two halves of the obtuse corner opposite half-edge `h`, and says whether it found them. */
function splitCorner({ corners, twins, lengths }: Patch, h: number, visit: Visit): boolean {
  const ca = lengths[previous(h)];
  const cb = lengths[next(h)];
  const c = corners[previous(h)];
  // With c at the origin: a and b, and the edge pq that is crossed next.
  const ax = -apexX(lengths[h], ca, cb), bx = ax + lengths[h], y = -apexY(ax, ca);
  let px = ax, py = y, qx = bx, qy = y;
  for (let g = twins[h], count = 0; g >= 0 && count < MOST_UNFOLDED; count++) {
    const along = apexX(lengths[g], lengths[previous(g)], lengths[next(g)]);
    const up = apexY(along, lengths[previous(g)]);
    const ex = (px - qx) / lengths[g], ey = (py - qy) / lengths[g];
    const wx = qx + along * ex - up * ey, wy = qy + along * ey + up * ex;
    const w = corners[previous(g)];
    const cw = Math.hypot(wx, wy);
    const withA = (wx * ax + wy * y) / (ca * cw);
    const withB = (wx * bx + wy * y) / (cb * cw);
    if (withA >= OBTUSE && withB >= OBTUSE) {
      if (w === c) return false;
      visit(c, corners[h], w, ca, cw, withA);
      visit(c, w, corners[next(h)], cw, cb, withB);
      return true;
    }
    if (withA < OBTUSE) {
      qx = wx;
      qy = wy;
      g = twins[next(g)];
    } else {
      px = wx;
      py = wy;
      g = twins[previous(g)];
    }
  }
  return false;
}

function eachStencil(patch: Patch, visit: Visit): void {
  const { corners, lengths } = patch;
  for (let h = 0; h < corners.length; h++) {
    checkInterruptAt(h);
    const ca = lengths[previous(h)], cb = lengths[next(h)];
    const cosine = (ca * ca + cb * cb - lengths[h] ** 2) / (2 * ca * cb);
    if (cosine < OBTUSE && splitCorner(patch, h, visit)) continue;
    visit(corners[previous(h)], corners[h], corners[next(h)], ca, cb, cosine);
  }
}

const stencilsOf = oncePerPatch((patch: Patch): Stencils => {
  checkMemory("fast-marching", patch, 8 * 4 * STENCIL * patch.faceCount + 24 * patch.vertexCount);
  const starts = new Int32Array(patch.vertexCount + 2);
  eachStencil(patch, (_, a, b) => {
    starts[a + 2] += STENCIL;
    starts[b + 2] += STENCIL;
  });
  for (let v = 2; v < starts.length; v++) starts[v] += starts[v - 1];
  const vertices = new Int32Array(starts[starts.length - 1]);
  const measures = new Float32Array(vertices.buffer);
  const store: Visit = (c, a, b, ca, cb, cosine) => {
    const at = starts[a + 1];
    starts[a + 1] += STENCIL;
    vertices[at] = c;
    vertices[at + 1] = b;
    measures[at + 2] = ca;
    measures[at + 3] = cb;
    measures[at + 4] = cosine;
  };
  eachStencil(patch, (c, a, b, ca, cb, cosine) => {
    store(c, a, b, ca, cb, cosine);
    store(c, b, a, cb, ca, cosine);
  });
  return { starts, vertices, measures };
});

/**
 * How much later than vertex b a straight wavefront reaches the corner, if it reaches a later than b by `lag`. It is
 * Infinity unless the wavefront comes from between the two.
 */
function crossingTime(lag: number, ca: number, cb: number, cosine: number): number {
  const square = ca * ca + cb * cb - 2 * ca * cb * cosine;
  const spare = square - lag * lag;
  if (!(spare > 0)) return Infinity;
  const time = (lag * cb * (cb - ca * cosine) + ca * cb * Math.sqrt(spare * (1 - cosine * cosine))) / square;
  return (time - lag) * cb >= time * ca * cosine && time * ca >= (time - lag) * cb * cosine ? time : Infinity;
}

class MarchingFront extends Front {
  readonly #stencils: Stencils;
  readonly #heap = new NodeHeap();
  /** The call of `add` that last settled each vertex. Two calls' distances do not belong to one wavefront. */
  readonly #settledIn: Int32Array;
  #call = 0;

  constructor(patch: Patch) {
    super(patch);
    this.#stencils = stencilsOf(patch);
    this.#settledIn = new Int32Array(patch.vertexCount);
  }

  override add(sources: readonly Source[], bounds: Bounds = {}): void {
    const { starts, vertices, measures } = this.#stencils;
    const { distances } = this;
    const { ceiling } = bounds;
    const heap = this.#heap;
    const settledIn = this.#settledIn;
    const call = ++this.#call;
    const slack = 2 * longestLength(this.patch);
    const offer = (vertex: number, distance: number): void => {
      if (this.lower(vertex, distance)) heap.push(distance, vertex);
    };
    for (const source of sources) seedVertices(this.patch, source, offer);
    while (heap.size > 0) {
      const a = heap.pop();
      const distance = distances[a];
      if (settledIn[a] === call) continue;
      settledIn[a] = call;
      if (distance - slack > (ceiling ? ceiling[a] + 2 * slack : this.limit(bounds))) continue;
      for (let at = starts[a]; at < starts[a + 1]; at += STENCIL) {
        const c = vertices[at], b = vertices[at + 1];
        if (settledIn[c] === call) continue;
        let best = distance + measures[at + 2];
        if (settledIn[b] === call) {
          const time = crossingTime(distance - distances[b], measures[at + 2], measures[at + 3], measures[at + 4]);
          if (distances[b] + time < best) best = Math.max(distances[b] + time, distance);
        }
        offer(c, best);
      }
    }
  }
}

/** Fast marching: exact for a straight wavefront on a plane, and too long round a point. */
export const fastMarching: Solver = { name: "fast-marching", front: (patch) => new MarchingFront(patch) };
