// The geometry of virtual-source propagation: carrying windows on edge ab across their faces, four at a time.
//
//           c = (cx, cy)
//    left  / \  right
//         a---b = (ab, 0)      The source is a point s, or a segment from s to s + u, so that a line
//                              seed gives straight isolines. It lies below the edge: sy ≤ 0.
//           s
import type { Floats, Int, Ints, Mask } from "../../../wasm/intrinsics.ts";
// deno-fmt-ignore
import {
  abs, asInts, FLOAT, float, FLOATS, INT, INTS, lane, lanes, max, min, shuffle, sqrt,
} from "../../../wasm/intrinsics.ts";
// deno-fmt-ignore
import {
  APEXES, AT_APEX, BUCKETS, CORNER, EDGE, EDGES, ENTERED, KEYS, LENGTH, POINTS, RECORD, RIGHT, SOURCES, SPANS,
} from "./layout.ts";
import { bucketFor } from "./queue.kernel.ts";

/** A way that misses an edge by this share of it is still straight. On a grid, ways pass right through vertices. */
const GRAZE = 1e-3;

/**
 * The same until the front meets a saddle. No geodesic has bent by then, so a source is hidden only because the window
 * that saw past the corner has lost its edge, and the straight way is nearer the truth than the way round.
 */
const WIDE_GRAZE = 0.5;

let graze = float(0);

export function expectSaddles(any: Int): void {
  graze = any ? float(GRAZE) : WIDE_GRAZE;
}

/**
 * A bend adds this share to the distance, which is more than rounding does, so that on a plane it never beats the
 * straight way from a point. A line's flat front has no such favour: if it outlived every slight bend, it would run
 * ahead of the true one where that fans out, as on a vase's shoulder.
 */
const HANDICAP = 3e-6;

/** From so many of its lengths to the side, a segment counts as a point. */
const ASIDE = 3;

/** The mean length of the edges that were last crossed. */
export let meanLength = float(0);

type Four = [Floats, Floats, Floats, Floats];

const transposed = (a: Floats, b: Floats, c: Floats, d: Floats): Four => {
  const ab01 = shuffle(a, b, 0, 4, 1, 5), ab23 = shuffle(a, b, 2, 6, 3, 7);
  const cd01 = shuffle(c, d, 0, 4, 1, 5), cd23 = shuffle(c, d, 2, 6, 3, 7);
  const first = shuffle(ab01, cd01, 0, 1, 4, 5), second = shuffle(ab01, cd01, 2, 3, 6, 7);
  return [first, second, shuffle(ab23, cd23, 0, 1, 4, 5), shuffle(ab23, cd23, 2, 3, 6, 7)];
};

/** Four numbers from each of four addresses, as columns. */
const columnsAt = (a: Int, b: Int, c: Int, d: Int, offset: Int): Four =>
  transposed(FLOATS[a + offset], FLOATS[b + offset], FLOATS[c + offset], FLOATS[d + offset]);

const storeRows = (at: Int, offset: Int, a: Floats, b: Floats, c: Floats, d: Floats): void => {
  const [first, second, third, fourth] = transposed(a, b, c, d);
  FLOATS[at + offset] = first;
  FLOATS[at + (offset + 16)] = second;
  FLOATS[at + (offset + 32)] = third;
  FLOATS[at + (offset + 48)] = fourth;
};

const floatsAt = (at: Ints): Floats =>
  lanes(FLOAT[lane(at, 0)], FLOAT[lane(at, 1)], FLOAT[lane(at, 2)], FLOAT[lane(at, 3)]);

/** The apex's x from a and from b, and its y. They come from the shorter side, which keeps them right in a sliver. */
const unfold = (ab: Floats, bc: Floats, ca: Floats, inverse: Floats): [Floats, Floats, Floats] => {
  const short = min(bc, ca), long = max(bc, ca), nearA = ca < bc;
  const x = max(min((short * short + (ab - long) * (ab + long)) * 0.5 * inverse, short), -short), rest = ab - x;
  return [nearA ? x : rest, nearA ? rest : x, sqrt((short - x) * (short + x))];
};

const cross = (end: Int, segments: boolean): void => {
  const share = graze;
  let total = lanes(float(0), 0, 0, 0);
  for (let i = 0; i < end; i += 16) {
    const h0 = INT[ENTERED + i], h1 = INT[ENTERED + 4 + i], h2 = INT[ENTERED + 8 + i], h3 = INT[ENTERED + 12 + i];
    const w0 = INT[SOURCES + i], w1 = INT[SOURCES + 4 + i], w2 = INT[SOURCES + 8 + i], w3 = INT[SOURCES + 12 + i];
    const [a, b, c] = columnsAt(h0, h1, h2, h3, CORNER), edges = INTS[ENTERED + i], place = edges & (RECORD - 1);
    INTS[APEXES + i] = asInts(c);
    INTS[EDGES + i] = edges + (place === 0 ? 8 : -4);
    INTS[EDGES + RIGHT + i] = edges + (place === 8 ? -8 : 4);

    const favour = segments ? 1 : 1 + HANDICAP, atA = favour * floatsAt(asInts(a)), atB = favour * floatsAt(asInts(b));
    const [ab, bc, ca] = columnsAt(h0, h1, h2, h3, LENGTH),
      inverse = 1 / ab,
      [cx, ex, cy] = unfold(ab, bc, ca, inverse);
    const [longX, longY, travelled] = columnsAt(w0, w1, w2, w3, 0), sx = longX * inverse, sy = longY * inverse;
    let ux = sx, uy = sy, perSquare = sx;
    if (segments) {
      const [_edge, _free, spanX, spanY] = columnsAt(w0, w1, w2, w3, EDGE);
      ux = spanX * inverse, uy = spanY * inverse, perSquare = 1 / (ux * ux + uy * uy + 1e-30);
    }
    total += ab;

    /** The distance of a point; the source from which it is seen; the distance of that; and whether it is a corner. */
    const wayTo = (px: Floats, py: Floats): [Floats, Floats, Floats, Floats, Mask] => {
      let x = px - sx, y = py - sy, along = x;
      if (segments) {
        along = (x * ux + y * uy) * perSquare;
        const t = min(max(along, 0), 1);
        x -= t * ux, y -= t * uy;
      }
      // The straight way meets the line ab at meets / y. If that is off the edge, the way goes round the nearer end.
      const meets = px * y - py * x, whole = ab * y, slack = share * whole, roundB = meets > whole + slack;
      const bent = meets < -slack || roundB, cornerX = roundB ? ab : 0;
      let atCorner = roundB ? atB : atA;
      if (segments) atCorner = abs(along - 0.5) > ASIDE ? (1 + HANDICAP) * atCorner : atCorner;
      const before = bent ? atCorner : travelled;
      x = bent ? px - cornerX : x, y = bent ? py : y;
      return [before + sqrt(x * x + y * y), bent ? cornerX : sx, bent ? 0 : sy, before, bent];
    };

    /** Makes the window on the edge from (x, y) to (x + dx, y + dy), in the frame of the face beyond. */
    const pass = (side: Int, x: Floats, y: Floats, dx: Floats, dy: Floats): void => {
      const [key, sourceX, sourceY, before, bent] = wayTo(x + 0.5 * dx, 0.5 * cy);
      const fromX = sourceX - x, fromY = sourceY - y;
      FLOATS[KEYS + side + i] = key;
      INTS[BUCKETS + side + i] = bucketFor(key);
      storeRows(4 * i, POINTS + 4 * side, fromX * dx + fromY * dy, fromY * dx - fromX * dy, before, key);
      if (segments) {
        storeRows(4 * i, SPANS + 4 * side, ux, ux, bent ? 0 : ux * dx + uy * dy, bent ? 0 : uy * dx - ux * dy);
      }
    };

    const [atC] = wayTo(cx, cy);
    FLOATS[AT_APEX + i] = atC;
    pass(0, 0, 0, cx, cy);
    pass(RIGHT, cx, cy, ex, -cy);
  }
  meanLength = (lane(total, 0) + lane(total, 1) + lane(total, 2) + lane(total, 3)) / float((end + 12) / 16 * 4);
};

/** Fills the columns of new windows from those of entered ones, up to `end` rounded up to four. */
export function crossPoints(end: Int): void {
  cross(end, false);
}

export function crossSegments(end: Int): void {
  cross(end, true);
}
