// Which clusters of faces touch each other.
import { IntList } from "../base/lists.ts";
import { faceOf, next } from "../mesh/data.ts";
import type { Patch } from "../mesh/patch.ts";

/** The arcs that leave cluster c are those from `starts[c]` up to `starts[c + 1]`. */
export interface Arcs {
  starts: Int32Array;
  tails: Int32Array;
  neighbours: Int32Array;
  /** The chord of the border that each crosses, so the zigzag of its edges does not count. The tail is on its left. */
  chords: Float64Array;
}

/**
 * Where four or more clusters meet at a vertex, one gets an arc of no width to each of the others. The arcs then make
 * triangles, so the clusters along any line are connected.
 */
export function arcsOf(patch: Patch, ofFace: Int32Array, count: number): Arcs {
  const { twins, corners, positions } = patch;
  // A linked list for each cluster. An entry is a neighbour, a half-edge between the two or -1, and the next entry.
  const firsts = new Int32Array(count).fill(-1);
  const entries = new IntList(24 * count);
  const enter = (cluster: number, other: number, h: number): void => {
    entries.push(other);
    entries.push(h);
    entries.push(firsts[cluster]);
    firsts[cluster] = entries.length - 3;
  };
  const borders = new Uint8Array(patch.vertexCount);
  for (let h = 0; h < twins.length; h++) {
    if (twins[h] < 0 || ofFace[faceOf(twins[h])] === ofFace[faceOf(h)]) continue;
    enter(ofFace[faceOf(h)], ofFace[faceOf(twins[h])], h);
    if (++borders[corners[h]] !== 4) continue;
    for (let g = patch.turn(h); g >= 0 && g !== h; g = patch.turn(g)) {
      if (ofFace[faceOf(g)] === ofFace[faceOf(h)]) continue;
      enter(ofFace[faceOf(h)], ofFace[faceOf(g)], -1);
      enter(ofFace[faceOf(g)], ofFace[faceOf(h)], -1);
    }
  }

  const starts = new Int32Array(count + 1);
  const tails = new IntList(6 * count);
  const neighbours = new IntList(6 * count);
  const arcs = new Int32Array(count).fill(-1);
  const chords = new Float64Array(entries.length);
  for (let cluster = 0; cluster < count; cluster++) {
    for (let at = firsts[cluster]; at >= 0; at = entries.items[at + 2]) {
      const other = entries.items[at];
      const h = entries.items[at + 1];
      if (arcs[other] < starts[cluster]) {
        arcs[other] = tails.length;
        tails.push(cluster);
        neighbours.push(other);
      }
      for (let k = 0; h >= 0 && k < 3; k++) {
        chords[3 * arcs[other] + k] += positions[3 * corners[next(h)] + k] - positions[3 * corners[h] + k];
      }
    }
    starts[cluster + 1] = tails.length;
  }
  return { starts, tails: tails.view(), neighbours: neighbours.view(), chords: chords.slice(0, 3 * tails.length) };
}
