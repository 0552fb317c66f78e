// The winding numbers of the pieces that closed curves have cut, curve by curve (Riso and others, "BoolSurf", 2022).
//
// A piece takes its numbers from a vertex that it had before the cut. One that has none, such as a sliver where two
// curves cross, takes them from a neighbour: crossing a curve from its right to its left adds one.
import { appendTo } from "../base/maps.ts";
import { faceOf } from "../mesh/data.ts";
import { isWall } from "../mesh/patch.ts";
import type { Strokes } from "./embed.ts";
import type { CutPlan } from "./plan.ts";

/** A piece as the flood found it. Each of its faces has the piece's number in its slot. */
export interface Flooded {
  leaf: number;
  faces: Int32Array;
  border: Int32Array;
}

/** Closed curves in a plan. A segment has -1 on its left, and on its right the number of its curve, or -1 for none. */
export interface Loops {
  /** How many vertices the mesh had before the cut. */
  vertexCount: number;
  /** How often each curve winds round one of those. */
  windingsAt(vertex: number): number[];
  /** A piece's index by its winding numbers. */
  indexOf(windings: readonly number[]): number;
}

/** For each half-edge that curves follow: those curves, with 1 for one that runs along it and -1 for one against it. */
function passesOf(
  { patch: { mesh }, rights }: CutPlan,
  { ends, segments }: Strokes,
): Map<number, [curve: number, pass: number][]> {
  const passes = new Map<number, [number, number][]>();
  for (const [stroke, segment] of segments.entries()) {
    const a = ends[2 * stroke], b = ends[2 * stroke + 1];
    const curve = rights.items[segment];
    for (const [h, pass] of [[mesh.halfEdge(a, b), 1], [mesh.halfEdge(b, a), -1]]) {
      if (h >= 0 && curve >= 0) appendTo(passes, h, [curve, pass]);
    }
  }
  return passes;
}

/** The index of each piece. */
export function indicesByWinding(
  plan: CutPlan,
  pieces: readonly Flooded[],
  strokes: Strokes,
  { vertexCount, windingsAt, indexOf }: Loops,
): number[] {
  const { mesh, domain } = plan.patch;
  const { corners, faceSlots } = mesh;
  const passes = passesOf(plan, strokes);
  const onCurves = new Set(strokes.ends);
  // A curve may follow a border from outside the domain, and then the border's vertices are on either side of it.
  const onBorders = new Set(pieces.flatMap(({ border }) => [...border].map((h) => corners[h])));
  const windings = new Map<number, number[]>();

  const startFrom = (serves: (vertex: number) => boolean): void => {
    pieces.forEach(({ faces }, piece) => {
      for (let i = 0; i < 3 * faces.length && !windings.has(piece); i++) {
        const vertex = corners[3 * faces[faceOf(i)] + i % 3];
        if (vertex < vertexCount && serves(vertex)) windings.set(piece, windingsAt(vertex));
      }
    });
    for (const [piece, own] of windings) {
      for (const h of pieces[piece].border) {
        const beyond = isWall(mesh, domain, h) ? piece : faceSlots[faceOf(mesh.twin(h))];
        if (windings.has(beyond)) continue;
        const theirs = [...own];
        for (const [curve, pass] of passes.get(h) ?? []) theirs[curve] -= pass;
        windings.set(beyond, theirs);
      }
    }
  };
  startFrom((vertex) => !onCurves.has(vertex) && !onBorders.has(vertex));
  if (windings.size < pieces.length) startFrom((vertex) => !onCurves.has(vertex));
  if (windings.size < pieces.length) startFrom(() => true);
  return pieces.map((_, piece) => indexOf(windings.get(piece)!));
}
