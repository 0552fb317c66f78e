// Makes the segments of a plan into chains of cut edges. A kernel cuts each face on its own, and the pieces are grafted
// into the mesh batch by batch.
import { checkInterrupt } from "../base/interrupt.ts";
import { IntList, type PlacesByKey, placesByKey } from "../base/lists.ts";
import { relaxEdges } from "../mesh/delaunay.ts";
import { addVertex, setCut } from "../mesh/edit.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { type Scratch, withScratch } from "../wasm/scratch.ts";
import { Graft, type Pieces } from "./graft.ts";
import * as layout from "./pieces/layout.ts";
import { BINARY, type Kernel } from "./pieces/pieces.compiled.ts";
import type { CutPlan } from "./plan.ts";
import { CutPoints } from "./snap.ts";

/** The edges that a plan's curves follow. An edge is there once for each segment that follows it. */
export interface Strokes {
  /** For each, the vertex at its start and the one at its end. */
  ends: Int32Array;
  /** The segment of the plan that each is part of. */
  segments: Int32Array;
  /** Whether each has found its edge whole. Of those that follow one edge, the first at least says so. */
  fresh: Uint8Array;
  /** For each of the plan's faces: how far snapping was allowed to move lines there, where that was less than usual. */
  slacks: Float64Array;
}

/** A batch ends with so many faces, or once it has so many segments. Its pieces then stay in the processor's cache. */
const BATCH = 512;
const BATCH_SEGMENTS = 1024;
/** The kernel's memory for each segment of a batch, with room for some crossings. */
const BYTES_AT_WORK = 2000;

/** Orders the segments of each crowded face line by line, as far as their numbers tell. */
function putInLines({ starts, places }: PlacesByKey, plan: CutPlan): void {
  const lefts = plan.lefts.items;
  for (let number = 0; number < plan.faces.keys.length; number++) {
    if (!plan.isCrowded(number)) continue;
    let at = starts[number] + 1;
    while (at < starts[number + 1] && lefts[places[at]] >= lefts[places[at - 1]]) at++;
    if (at === starts[number + 1]) continue;
    places.subarray(starts[number], starts[number + 1]).sort((a, b) => lefts[a] - lefts[b] || a - b);
  }
}

function addOnEdges(mesh: Mesh, { edgeEnds: { items: ends }, edgeStarts, fractions }: CutPoints): void {
  for (let edge = 0, place = 0; place < fractions.length; place++) {
    while (edgeStarts[edge + 1] === place) edge++;
    addVertex(mesh, ends[2 * edge], ends[2 * edge + 1], ends[2 * edge + 1], fractions[place], 0);
  }
}

/** Writes the corners of some faces, and the position of each corner. */
function copyFaces(mesh: Mesh, faces: Int32Array, corners: Int32Array, positions: Float64Array): void {
  const { corners: meshCorners, positions: p } = mesh;
  for (let i = 0; i < faces.length; i++) {
    for (let h = 3 * i, g = 3 * faces[i]; h < 3 * i + 3; h++, g++) {
      const vertex = corners[h] = meshCorners[g];
      positions[3 * h] = p[3 * vertex];
      positions[3 * h + 1] = p[3 * vertex + 1];
      positions[3 * h + 2] = p[3 * vertex + 2];
    }
  }
}

/** What the kernel has made of a batch. `table` has the addresses of its lists. */
function outputOf(
  scratch: Scratch<Kernel>,
  table: number,
): Pieces & Record<"ends" | "segments" | "onRims", Int32Array> {
  const lists = scratch.ints(table, layout.LISTS);
  const ints = (list: number): Int32Array => scratch.ints(...scratch.listAt(lists[list]));
  const floats = (list: number): Float32Array => scratch.floats(...scratch.listAt(lists[list]));
  return {
    positions: scratch.doubles(...scratch.listAt(lists[layout.POSITIONS])),
    parents: ints(layout.PARENTS),
    shares: floats(layout.SHARES),
    leaving: ints(layout.LEAVING),
    corners: ints(layout.CORNERS),
    links: ints(layout.LINKS),
    lengths: floats(layout.LENGTHS),
    grafts: ints(layout.GRAFTS),
    ends: ints(layout.ENDS),
    segments: ints(layout.SEGMENTS),
    onRims: ints(layout.ON_RIMS),
  };
}

class Embedding {
  readonly #mesh: Mesh;
  readonly #points: CutPoints;
  /** The segments in each of the points' faces. */
  readonly #lines: PlacesByKey;
  readonly #graft: Graft;
  /** The mesh's first new vertex. Those on edges come first, in the order that `CutPoints` has them in. */
  readonly #firstVertex: number;
  readonly #ends: IntList;
  readonly #segments: IntList;
  /** The strokes that lie on the rims of their faces, by their numbers. */
  readonly #onRims: number[] = [];

  constructor(plan: CutPlan) {
    const mesh = this.#mesh = plan.patch.mesh;
    const points = this.#points = new CutPoints(plan);
    this.#lines = placesByKey(plan.segmentFaces.view(), points.faces.length);
    putInLines(this.#lines, plan);
    this.#graft = new Graft(mesh, points.fractions.length);
    this.#firstVertex = mesh.vertexCount;
    this.#ends = new IntList(2 * plan.segmentCount + 64);
    this.#segments = new IntList(plan.segmentCount + 32);
  }

  run(): Strokes {
    const mesh = this.#mesh;
    const { fractions, innerCount, slacks } = this.#points;
    const count = fractions.length + innerCount;
    mesh.reserve(mesh.vertexCount + count, mesh.faceCount + 2 * count);
    addOnEdges(mesh, this.#points);
    withScratch<Kernel, void>(BINARY, this.#bytes(), (scratch) => this.#cutFaces(scratch));
    const fresh = this.#cutRims();
    relaxEdges(mesh, this.#graft.seams);
    return { ends: this.#ends.view(), segments: this.#segments.view(), fresh, slacks };
  }

  #bytes(): number {
    const { faces, fractions, innerCount, edgeStarts } = this.#points;
    const { starts, places } = this.#lines;
    let most = 0;
    for (let number = 0; number < faces.length; number++) most = Math.max(most, starts[number + 1] - starts[number]);
    const copied = 12 * (places.length + edgeStarts.length) + 28 * faces.length + 20 * innerCount +
      fractions.byteLength;
    return copied + BYTES_AT_WORK * (BATCH_SEGMENTS + most);
  }

  #cutFaces(scratch: Scratch<Kernel>): void {
    const mesh = this.#mesh;
    const { kernel } = scratch;
    const { ofEnds, innerPlaces, innerCount, sideEdges, edgeEnds, edgeStarts, fractions, faces, slacks } = this.#points;
    const { starts, places } = this.#lines;
    kernel.usePoints(
      scratch.put(ofEnds),
      scratch.put(innerPlaces.subarray(0, 2 * innerCount)),
      innerCount,
      scratch.put(sideEdges),
      scratch.put(edgeEnds.view()),
      scratch.put(edgeStarts),
      scratch.put(fractions),
      this.#firstVertex,
    );
    const planned = [scratch.put(faces), scratch.put(slacks), scratch.put(starts), scratch.put(places)] as const;
    const corners = scratch.allot(12 * BATCH);
    const positions = scratch.allot(72 * BATCH);
    const table = kernel.useMesh(mesh.vertexCount, mesh.faceCount, mesh.resolution);
    for (let from = 0, to = 0; from < faces.length; from = to) {
      checkInterrupt();
      while (to < Math.min(from + BATCH, faces.length) && starts[to] - starts[from] < BATCH_SEGMENTS) to++;
      const batch = faces.subarray(from, to);
      copyFaces(mesh, batch, scratch.ints(corners, 3 * BATCH), scratch.doubles(positions, 9 * BATCH));
      kernel.cutFaces(from, to, ...planned, corners, positions);
      const output = outputOf(scratch, table);
      this.#graft.replace(batch, output);
      for (const stroke of output.onRims) this.#onRims.push(this.#segments.length + stroke);
      this.#ends.pushAll(output.ends);
      this.#segments.pushAll(output.segments);
    }
  }

  /** Cuts the strokes that follow older edges. Says of all strokes whether they have found their edges whole. */
  #cutRims(): Uint8Array {
    const mesh = this.#mesh;
    const fresh = new Uint8Array(this.#segments.length).fill(1);
    for (const stroke of this.#onRims) {
      const h = mesh.edge(this.#ends.items[2 * stroke], this.#ends.items[2 * stroke + 1]);
      if (mesh.links[h] >= 0) setCut(mesh, h, true);
      else fresh[stroke] = 0;
    }
    return fresh;
  }
}

/** Splits and flips until every segment of the plan is a chain of cut edges, and returns those. */
export function embed(plan: CutPlan): Strokes {
  return new Embedding(plan).run();
}
