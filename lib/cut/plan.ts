// What an operator wants cut, gathered before the mesh changes: segments within faces, whose ends are shared points.
import { IntList } from "../base/lists.ts";
import type { Vec3 } from "../base/vector.ts";
import type { Segment } from "../geodesic/solver.ts";
import { faceOf, next } from "../mesh/data.ts";
import { faceArea } from "../mesh/measures.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { Numbering } from "../mesh/numbering.ts";
import type { Patch } from "../mesh/patch.ts";
import { edgeOf, snapped, type SurfacePoint } from "../mesh/point.ts";
import { longestEdge } from "../mesh/refine.ts";

/** A cut that passes within this share of an edge from a vertex goes through it. Not round, so that grids avoid ties. */
const SNAP = 0.00973;

/** How near to an end of half-edge `h` a cut may come, as a share of its length. It is the same from both sides. */
export function snapShare(mesh: Mesh, h: number): number {
  const { lengths } = mesh, twin = mesh.twin(h);
  const longest = Math.max(
    lengths[longestEdge(lengths, faceOf(h))],
    lengths[longestEdge(lengths, faceOf(twin < 0 ? h : twin))],
  );
  return Math.min(0.5, Math.max(SNAP, Math.max(0.4 * SNAP * longest, mesh.resolution) / lengths[h]));
}

/** Lists of the numbers from 0, each of which is in one list, chained through one array. */
class Chains {
  readonly #first = new IntList();
  readonly #last = new IntList();
  readonly #next = new IntList();

  /** Puts the next number at the end of a list, which may be the next new one, and returns it. */
  append(list: number): number {
    const item = this.#next.length;
    this.#next.push(-1);
    if (list === this.#first.length) {
      this.#first.push(item);
      this.#last.push(item);
    } else this.#last.items[list] = this.#next.items[this.#last.items[list]] = item;
    return item;
  }

  /** A list's first item, or -1. */
  first(list: number): number {
    return list < this.#first.length ? this.#first.items[list] : -1;
  }

  /** The item after one, or -1. */
  after(item: number): number {
    return this.#next.items[item];
  }
}

/** A plan holds few objects, since the borders of a thousand cells cross a hundred thousand faces. */
export class CutPlan {
  /** The vertex at each point of the cut, or -1 until the mesh has one there. */
  readonly vertices: IntList = new IntList();

  /** The edges that have points, by the lower of their half-edges in the mesh, and the two ends of each. */
  readonly edges: Numbering;
  readonly ends: IntList = new IntList();
  /** The `snapShare` of each. */
  readonly #shares: number[] = [];
  /** The stops on each edge. A stop is a point and its fraction along the edge. One near an end stands for that end. */
  readonly stops: Chains = new Chains();
  readonly stopPoints: IntList = new IntList();
  readonly stopFractions: number[] = [];

  /** The faces that have segments, by their numbers in the mesh. Each has three vertices and three keys of `edges`. */
  readonly faces: Numbering;
  readonly corners: IntList = new IntList();
  readonly edgeKeys: IntList = new IntList();
  /** The points inside those faces that have any. */
  readonly inner: Map<number, { weights: Vec3; point: number }[]> = new Map();
  /** The segments of each face. A segment has four numbers: its two points, and what lies on its left and right. */
  readonly segments: Chains = new Chains();
  readonly segmentData: IntList = new IntList();

  constructor(readonly patch: Patch) {
    this.edges = new Numbering(3 * patch.mesh.faceCount);
    this.faces = new Numbering(patch.mesh.faceCount);
  }

  /**
   * Adds a segment on the patch. `left` and `right` are the numbers of the band, stripe or cell on its two sides, or
   * -1 where the operator does not say.
   */
  add({ face, weights, to }: Segment, left = -1, right = -1): void {
    const meshFace = this.patch.meshFace(face), { segmentData } = this;
    let number = this.faces.find(meshFace);
    if (number < 0) {
      number = this.faces.add(meshFace);
      for (let h = 3 * meshFace; h < 3 * meshFace + 3; h++) {
        this.corners.push(this.patch.mesh.corners[h]);
        this.edgeKeys.push(this.#key(h));
      }
    }
    this.segments.append(number);
    segmentData.push(this.#point(number, { face: meshFace, weights }));
    segmentData.push(this.#point(number, { face: meshFace, weights: to }));
    segmentData.push(left);
    segmentData.push(right);
  }

  #key(h: number): number {
    const twin = this.patch.mesh.twin(h);
    return twin >= 0 && twin < h ? twin : h;
  }

  #newPoint(vertex: number): number {
    this.vertices.push(vertex);
    return this.vertices.length - 1;
  }

  #point(number: number, place: SurfacePoint): number {
    const { mesh } = this.patch;
    if (edgeOf(place) < 0) {
      const height = 2 * faceArea(mesh, place.face) / mesh.lengths[longestEdge(mesh.lengths, place.face)];
      const tolerance = Math.min(0.33, Math.max(SNAP, mesh.resolution / height)), { weights } = place;
      // Snapping comes first, so that the same place comes to the same point whatever has been added meanwhile.
      place = snapped(place, tolerance);
      if (edgeOf(place) < 0) return this.#innerPoint(number, weights, tolerance);
    }
    const { face, weights } = place, corner = weights.indexOf(1);
    if (corner >= 0) return this.#newPoint(mesh.corners[3 * face + corner]);
    const h = edgeOf(place), key = this.edgeKeys.items[3 * number + h % 3];
    return this.#pointOnEdge(key, weights[(key === h ? next(h) : h) % 3]);
  }

  #innerPoint(number: number, weights: Vec3, tolerance: number): number {
    const points = this.inner.get(number) ?? [];
    const known = points.find((other) => other.weights.every((w, k) => Math.abs(w - weights[k]) < tolerance));
    if (known) return known.point;
    const point = this.#newPoint(-1);
    this.inner.set(number, [...points, { weights, point }]);
    return point;
  }

  #pointOnEdge(h: number, t: number): number {
    const { mesh } = this.patch, { stops } = this;
    const a = mesh.corners[h], b = mesh.corners[next(h)];
    let edge = this.edges.find(h);
    if (edge < 0) {
      edge = this.edges.add(h);
      this.ends.push(a);
      this.ends.push(b);
      this.#shares.push(snapShare(mesh, h));
    }
    const share = this.#shares[edge];
    for (let stop = stops.first(edge); stop >= 0; stop = stops.after(stop)) {
      if (Math.abs(this.stopFractions[stop] - t) < share / 2) return this.stopPoints.items[stop];
    }
    const point = this.#newPoint(t <= share ? a : t >= 1 - share ? b : -1);
    stops.append(edge);
    this.stopPoints.push(point);
    this.stopFractions.push(t);
    return point;
  }

  /** The stops on an edge of `edges`, in the order in which they were added. An edge of -1 has none. */
  stopsOn(edge: number): number[] {
    const found: number[] = [];
    for (let stop = edge < 0 ? -1 : this.stops.first(edge); stop >= 0; stop = this.stops.after(stop)) found.push(stop);
    return found;
  }
}
