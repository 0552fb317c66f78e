// Carrying a vector at each vertex over to the same region once that has been refined, so that it need not be solved
// again, and stays the same. Old vertices keep theirs, and new ones are filled in between.
import { IntList } from "../../base/lists.ts";
import { TURN, wrapped } from "../../base/periods.ts";
import { normaliseEach } from "../../base/vector.ts";
import { type BlockMatrix, sweep, turnNode } from "../../linalg/blocks.ts";
import { next } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { DirectionField } from "./direction_field.ts";
import type { Tangents } from "./tangents.ts";
import { type Course, Wave } from "./wave.ts";

/** What must be remembered of a patch, which is itself void after the next edit. */
export class Before {
  /** The vertex for each of the mesh's, or -1 where a slit has made several of it. Left out if they are the same. */
  readonly #vertices?: Map<number, number>;
  /** For each vertex: the edge in space that has the direction 0 there. */
  readonly #edges: Float64Array;

  constructor({ patch }: Tangents) {
    const { vertices, vertexCount } = patch;
    this.#edges = firstEdges(patch);
    if (!vertices) return;
    this.#vertices = new Map();
    for (let v = 0; v < vertexCount; v++) this.#vertices.set(vertices[v], this.#vertices.has(vertices[v]) ? -1 : v);
  }

  /** For each vertex of the refined patch, which it was, or -1. */
  verticesOf(patch: Patch): Int32Array {
    const count = this.#edges.length / 3;
    return new Int32Array(patch.vertexCount).map((_, v) => {
      const vertex = patch.meshVertex(v);
      return this.#vertices ? this.#vertices.get(vertex) ?? -1 : vertex < count ? vertex : -1;
    });
  }

  /** The direction at a vertex of the refined patch that was 0 when it was the vertex `old`. */
  zeroAt({ patch, headings, scales, lengths }: Tangents, vertex: number, old: number): number {
    const { positions: p, corners } = patch;
    const edges = this.#edges;
    const angleTo = (h: number): number => {
      const end = corners[next(h)];
      let sum = 0;
      for (let k = 0; k < 3; k++) sum += (p[3 * end + k] - p[3 * vertex + k]) * edges[3 * old + k];
      return sum > (1 - 1e-9) * lengths[h] ? 0 : Math.acos(Math.max(sum / lengths[h], -1));
    };
    if (angleTo(patch.leaving[vertex]) === 0) return 0;
    // The edge is another of the fan's now, or it was flipped away and runs within a face.
    const fan = patch.fan(vertex);
    const angles = fan.map(angleTo);
    const detours = angles.map((angle, i) => {
      const opening = wrapped(headings[fan[(i + 1) % fan.length]] - headings[fan[i]] - Math.PI, TURN) + Math.PI;
      return angle + angles[(i + 1) % fan.length] - opening / scales[vertex];
    });
    const best = detours.indexOf(Math.min(...detours));
    return headings[fan[best]] + angles[best] * scales[vertex];
  }
}

function firstEdges({ positions, corners, leaving, vertexCount }: Patch): Float64Array {
  const edges = new Float64Array(3 * vertexCount);
  for (let v = 0; v < vertexCount; v++) {
    const end = corners[next(leaving[v])];
    for (let k = 0; k < 3; k++) edges[3 * v + k] = positions[3 * end + k] - positions[3 * v + k];
  }
  return normaliseEach(edges);
}

const SWEEPS = 16;

/**
 * Gives the vertices that have no `olds` the mean of their neighbours, outward from those that have. Then it smooths
 * them and the old ones beside them, which would stand out as dimples.
 */
function fillIn(matrix: BlockMatrix, u: Float64Array, olds: Int32Array): void {
  const { starts, neighbours, blocks } = matrix;
  const queue = new IntList();
  const queued = new Uint8Array(olds.length);
  const enqueue = (v: number): void => {
    if (!queued[v]) queue.push(v);
    queued[v] = 1;
  };
  for (let v = 0; v < olds.length; v++) {
    for (let i = starts[v]; olds[v] < 0 && i < starts[v + 1]; i++) if (olds[neighbours[i]] >= 0) enqueue(neighbours[i]);
  }
  const known = Uint8Array.from(olds, (old) => old >= 0 ? 1 : 0);
  for (let at = 0; at < queue.length; at++) {
    const v = queue.items[at];
    let x = 0;
    let y = 0;
    let weight = 0;
    for (let i = starts[v]; i < starts[v + 1]; i++) {
      const w = neighbours[i];
      if (!known[w]) {
        enqueue(w);
        continue;
      }
      x += blocks[4 * i] * u[2 * w] + blocks[4 * i + 1] * u[2 * w + 1];
      y += blocks[4 * i + 2] * u[2 * w] + blocks[4 * i + 3] * u[2 * w + 1];
      weight += Math.sqrt(blocks[4 * i] ** 2 + blocks[4 * i + 1] ** 2);
    }
    if (known[v]) continue;
    u[2 * v] = x / weight;
    u[2 * v + 1] = y / weight;
    known[v] = 1;
  }
  const nodes = queue.view().sort();
  for (let i = 0; i < SWEEPS; i++) sweep(matrix, u, { nodes, backward: i % 2 === 1 });
}

/** A field on the refined patch. */
export function carryField({ order, powers }: DirectionField, before: Before, tangents: Tangents): DirectionField {
  const olds = before.verticesOf(tangents.patch);
  const carried = new Float64Array(2 * olds.length);
  olds.forEach((old, v) => {
    if (old < 0) return;
    carried[2 * v] = powers[2 * old];
    carried[2 * v + 1] = powers[2 * old + 1];
    const zero = before.zeroAt(tangents, v, old);
    if (zero !== 0) turnNode(carried, v, order * zero);
  });
  fillIn(tangents.laplacian(order), carried, olds);
  return new DirectionField(tangents, order, carried);
}

/** A wave on the refined patch. Its new course may have taken the other arm of a line field. */
export function carryWave({ vectors, course: { flow } }: Wave, before: Before, course: Course): Wave {
  const { tangents, angles, patch, order } = course.flow;
  const olds = before.verticesOf(patch);
  const carried = new Float64Array(2 * olds.length);
  olds.forEach((old, v) => {
    if (old < 0) return;
    const isMirrored = order > 1 && Math.cos(angles[v] - flow.angles[old] - before.zeroAt(tangents, v, old)) < 0;
    carried[2 * v] = vectors[2 * old];
    carried[2 * v + 1] = (isMirrored ? -1 : 1) * vectors[2 * old + 1];
  });
  fillIn(course.matrix, carried, olds);
  return new Wave(course, carried);
}
