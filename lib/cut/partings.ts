// Lines that are made edges of the mesh without being cut, so that something can differ between their two sides.
import { firstNumbers } from "../base/lists.ts";
import { vectorsAt } from "../base/vector.ts";
import { faceOf } from "../mesh/data.ts";
import { setCut } from "../mesh/edit.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { Patch } from "../mesh/patch.ts";
import { embed } from "./embed.ts";
import type { CutPlan } from "./plan.ts";

/** One number for the edge between two vertices, whichever is first. */
const keyOf = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);

/** An edge from vertex `a` to vertex `b` of the mesh, along the segment that the plan has as `label` on its left. */
export interface Parting {
  a: number;
  b: number;
  label: number;
}

export class Partings {
  readonly #mesh: Mesh;
  readonly #edges = new Map<number, Parting>();

  /** Changes the mesh. */
  constructor(plan: CutPlan) {
    const mesh = this.#mesh = plan.patch.mesh;
    const { ends, segments, fresh } = embed(plan);
    segments.forEach((segment, stroke) => {
      const a = ends[2 * stroke], b = ends[2 * stroke + 1];
      if (fresh[stroke]) setCut(mesh, mesh.edge(a, b), false);
      this.#edges.set(keyOf(a, b), { a, b, label: plan.lefts.items[segment] });
    });
  }

  /** Runs something that splits edges and flips them. The partings are not flipped, and are followed through splits. */
  during<T>(refine: () => T): T {
    const mesh = this.#mesh;
    const edges = this.#edges;
    const first = mesh.vertexCount;
    const held = new Set<number>();
    for (const [key, { a, b }] of edges) {
      const h = mesh.edge(a, b);
      if (mesh.links[h] < 0) continue;
      setCut(mesh, h, true);
      held.add(key);
    }
    const result = refine();
    for (let middle = first; middle < mesh.vertexCount; middle++) {
      const at = 3 * (middle - mesh.inputVertices);
      const key = keyOf(mesh.parents[at], mesh.parents[at + 1]);
      const whole = edges.get(key);
      if (!whole) continue;
      edges.delete(key);
      const wasHeld = held.delete(key);
      for (const half of [{ ...whole, b: middle }, { ...whole, a: middle }]) {
        edges.set(keyOf(half.a, half.b), half);
        if (wasHeld) held.add(keyOf(half.a, half.b));
      }
    }
    for (const key of held) setCut(mesh, mesh.edge(edges.get(key)!.a, edges.get(key)!.b), false);
    return result;
  }

  /** The half-edges of a patch that lie along the partings, each with the side that its face is on. */
  sidesIn(patch: Patch): { h: number; side: "left" | "right"; label: number }[] {
    return [...this.#edges.values()].flatMap(({ a, b, label }) =>
      ([[a, b, "left"], [b, a, "right"]] as const).flatMap(([from, to, side]) => {
        const h = this.#mesh.halfEdge(from, to);
        const face = h < 0 ? -1 : patch.localFace(faceOf(h));
        return face < 0 ? [] : [{ h: 3 * face + h % 3, side, label }];
      })
    );
  }
}

/** A patch with the same faces, of which some half-edges and their twins have become boundary. */
export function openedAlong(patch: Patch, halfEdges: readonly number[]): Patch {
  if (halfEdges.length === 0) return patch;
  const opened = new Patch(patch.mesh, patch.domain, patch);
  const twins = patch.twins.slice();
  for (const h of halfEdges) if (patch.twins[h] >= 0) twins[h] = twins[patch.twins[h]] = -1;
  const corners = patch.corners.slice();
  const border = firstNumbers(twins.length).filter((h) => twins[h] < 0);
  Object.assign(opened, { twins, corners, border, euclidean: patch.euclidean });

  // Each wedge on the boundary begins with one boundary half-edge. The second at a vertex gets a new number.
  const originals = [...firstNumbers(patch.vertexCount)];
  const seen = new Uint8Array(patch.vertexCount);
  for (const first of border) {
    const vertex = patch.corners[first];
    if (seen[vertex]++ === 0) continue;
    for (let h = first; h >= 0; h = opened.turn(h)) corners[h] = originals.length;
    originals.push(vertex);
  }
  return Object.assign(opened, {
    vertexCount: originals.length,
    vertices: Int32Array.from(originals, (vertex) => patch.meshVertex(vertex)),
    positions: vectorsAt(patch.positions, Int32Array.from(originals)),
  });
}
