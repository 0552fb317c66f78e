// What an operator wants cut, gathered before the mesh changes: segments within faces, whose ends are shared points.
import type { Segment } from "../geodesic/solver.ts";
import { faceOf, next, type Vec3 } from "../mesh/data.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Patch } from "../mesh/patch.ts";
import { edgeOf, snapped, type SurfacePoint } from "../mesh/point.ts";
import { longestEdge } from "../mesh/refine.ts";
import { faceArea } from "../mesh/vector.ts";

/** A cut that passes within this share of an edge from a vertex goes through it. Not round, so that grids avoid ties. */
const SNAP = 0.00973;

/** A point of a cut. `vertex` is -1 until the mesh has one there. */
export interface CutPoint {
  vertex: number;
}

/** The points on the edge from vertex `a` to vertex `b`. Those with `t` near an end stand for that end. */
export interface EdgeCuts {
  a: number;
  b: number;
  points: { t: number; point: CutPoint }[];
}

export interface FaceCuts {
  corners: number[];
  /** The key in `CutPlan.edges` of each of its edges. */
  edges: number[];
  points: { weights: Vec3; point: CutPoint }[];
  segments: { from: CutPoint; to: CutPoint; left: number; right: number }[];
}

/** How near to an end of half-edge `h` a cut may come, as a share of its length. It is the same from both sides. */
export function snapShare(mesh: Mesh, h: number): number {
  const { lengths } = mesh, twin = mesh.twin(h);
  const longest = Math.max(
    lengths[longestEdge(lengths, faceOf(h))],
    lengths[longestEdge(lengths, faceOf(twin < 0 ? h : twin))],
  );
  return Math.min(0.5, Math.max(SNAP, Math.max(0.4 * SNAP * longest, mesh.resolution) / lengths[h]));
}

export class CutPlan {
  /** By the lower of an edge's half-edges in the mesh. */
  readonly edges = new Map<number, EdgeCuts>();
  /** By the face's number in the mesh. */
  readonly faces = new Map<number, FaceCuts>();

  constructor(readonly patch: Patch) {}

  /**
   * Adds a segment on the patch. `left` and `right` are the numbers of the band, stripe or cell on its two sides, or
   * -1 where the operator does not say.
   */
  add({ face, weights, to }: Segment, left = -1, right = -1): void {
    const meshFace = this.patch.faces[face], { mesh } = this.patch;
    let cuts = this.faces.get(meshFace);
    if (!cuts) {
      const edges = [3 * meshFace, 3 * meshFace + 1, 3 * meshFace + 2];
      cuts = {
        corners: edges.map((h) => mesh.corners[h]),
        edges: edges.map((h) => this.#key(h)),
        points: [],
        segments: [],
      };
      this.faces.set(meshFace, cuts);
    }
    const from = this.#point(cuts, { face: meshFace, weights });
    cuts.segments.push({ from, to: this.#point(cuts, { face: meshFace, weights: to }), left, right });
  }

  #key(h: number): number {
    const twin = this.patch.mesh.twin(h);
    return twin >= 0 && twin < h ? twin : h;
  }

  #point(cuts: FaceCuts, place: SurfacePoint): CutPoint {
    const { mesh } = this.patch;
    if (edgeOf(place) < 0) {
      const height = 2 * faceArea(mesh, place.face) / mesh.lengths[longestEdge(mesh.lengths, place.face)];
      const tolerance = Math.min(0.33, Math.max(SNAP, mesh.resolution / height)), { weights } = place;
      // Snapping comes first, so that the same place comes to the same point whatever has been added meanwhile.
      place = snapped(place, tolerance);
      if (edgeOf(place) < 0) {
        const known = cuts.points.find((other) => other.weights.every((w, k) => Math.abs(w - weights[k]) < tolerance));
        return (known ?? cuts.points[cuts.points.push({ weights, point: { vertex: -1 } }) - 1]).point;
      }
    }
    const corner = place.weights.indexOf(1);
    if (corner >= 0) return { vertex: cuts.corners[corner] };
    const h = edgeOf(place), key = this.#key(h);
    return this.#pointOnEdge(key, place.weights[(key === h ? next(h) : h) % 3]);
  }

  #pointOnEdge(h: number, t: number): CutPoint {
    const { mesh } = this.patch, share = snapShare(mesh, h);
    let edge = this.edges.get(h);
    if (!edge) this.edges.set(h, edge = { a: mesh.corners[h], b: mesh.corners[next(h)], points: [] });
    const known = edge.points.find((other) => Math.abs(other.t - t) < share / 2);
    if (known) return known.point;
    const point = { vertex: t <= share ? edge.a : t >= 1 - share ? edge.b : -1 };
    edge.points.push({ t, point });
    return point;
  }
}
