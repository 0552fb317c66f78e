// Finding the point of a surface that is nearest to a position.
import { type MeshData, next, previous, type Vec3 } from "./data.ts";
import { Heap } from "./lists.ts";
import type { Mesh } from "./mesh.ts";
import { pointOnEdge, positionOf, snapped, type SurfacePoint } from "./point.ts";
import { areaVector, clamp, cross, distance, dot, mix, subtract, vectorAt } from "./vector.ts";

/** A point, and how far it is from the position that was asked for. */
export interface Found {
  point: SurfacePoint;
  distance: number;
}

/** The point of some half-edges that is nearest to a position. Its distance is Infinity if there are none. */
export function nearestOnEdges({ positions, corners }: MeshData, edges: Iterable<number>, position: Vec3): Found {
  let best = { edge: 0, t: 0, distance: Infinity };
  for (const edge of edges) {
    const a = vectorAt(positions, corners[edge]), b = vectorAt(positions, corners[next(edge)]), along = subtract(b, a);
    const t = clamp(dot(subtract(position, a), along) / dot(along, along), 0, 1) || 0;
    const gap = distance(position, mix(a, b, t));
    if (gap < best.distance) best = { edge, t, distance: gap };
  }
  return { point: snapped(pointOnEdge(best.edge, best.t), 1e-9), distance: best.distance };
}

/** The weights of a position's projection onto the plane of a face. Some are negative if that is outside it. */
export function weightsIn(mesh: MeshData, face: number, position: Vec3): Vec3 {
  const normal = areaVector(mesh, face), h = 3 * face, square = dot(normal, normal);
  const from = (g: number): Vec3 => subtract(vectorAt(mesh.positions, mesh.corners[g]), position);
  const weight = (g: number): number => dot(cross(from(next(g)), from(previous(g))), normal) / square;
  return [weight(h), weight(h + 1), weight(h + 2)];
}

export function nearestInFace(mesh: MeshData, face: number, position: Vec3): Found {
  const weights = weightsIn(mesh, face, position);
  if (!weights.every((w) => w >= 0)) return nearestOnEdges(mesh, [3 * face, 3 * face + 1, 3 * face + 2], position);
  const point = snapped({ face, weights }, 1e-9);
  return { point, distance: distance(position, positionOf(mesh, point)) };
}

/** How many faces share a box, and how many boxes share one on the level above. */
const FAN = 16;

/** The distance from a position to the box at `at`: its lowest corner and then its highest. */
function gapTo(boxes: Float64Array, at: number, position: Vec3): number {
  let square = 0;
  for (let k = 0; k < 3; k++) square += Math.max(boxes[at + k] - position[k], position[k] - boxes[at + 3 + k], 0) ** 2;
  return Math.sqrt(square);
}

/** Boxes round runs of faces, and round runs of boxes. Faces are numbered along a curve, so a run is compact. */
export class FaceIndex {
  readonly #levels: Float64Array[] = [];
  /** The runs of faces whose boxes are out of date. */
  readonly #stale = new Set<number>();
  readonly #faceBox = new Float64Array(6);

  /** Indexes the listed faces, or all that the mesh has or has room for. */
  constructor(readonly mesh: MeshData & { faceCount?: number }, readonly faces?: Int32Array) {
    let count = faces?.length ?? mesh.corners.length / 3;
    do {
      count = Math.max(Math.ceil(count / FAN), 1);
      this.#levels.push(new Float64Array(6 * count));
      for (let box = 0; box < count; box++) this.#fit(this.#levels.length - 1, box);
    } while (count > 1);
  }

  /** How many faces it has room for. */
  get room(): number {
    return this.#levels[0].length / 6 * FAN;
  }

  /** How many items lie under a level's boxes: faces under the first, and boxes under the rest. */
  #itemsUnder(level: number): number {
    if (level > 0) return this.#levels[level - 1].length / 6;
    return this.faces?.length ?? this.mesh.faceCount ?? this.mesh.corners.length / 3;
  }

  #boxOfFace(item: number): Float64Array {
    const { positions, corners } = this.mesh, h = 3 * (this.faces ? this.faces[item] : item), box = this.#faceBox;
    for (let k = 0; k < 3; k++) {
      const a = positions[3 * corners[h] + k],
        b = positions[3 * corners[h + 1] + k],
        c = positions[3 * corners[h + 2] + k];
      box[k] = Math.min(a, b, c);
      box[3 + k] = Math.max(a, b, c);
    }
    return box;
  }

  #fit(level: number, box: number): void {
    const boxes = this.#levels[level], at = 6 * box, end = Math.min(FAN * (box + 1), this.#itemsUnder(level));
    for (let k = 0; k < 3; k++) boxes[at + k] = Infinity, boxes[at + 3 + k] = -Infinity;
    for (let item = FAN * box; item < end; item++) {
      const inner = level > 0 ? this.#levels[level - 1] : this.#boxOfFace(item), from = level > 0 ? 6 * item : 0;
      for (let k = 0; k < 3; k++) {
        if (inner[from + k] < boxes[at + k]) boxes[at + k] = inner[from + k];
        if (inner[from + 3 + k] > boxes[at + 3 + k]) boxes[at + 3 + k] = inner[from + 3 + k];
      }
    }
  }

  /** Notes that a face has changed. */
  touch(face: number): void {
    this.#stale.add((face / FAN) | 0);
  }

  #refresh(): void {
    let stale = this.#stale;
    for (let level = 0; level < this.#levels.length && stale.size > 0; level++) {
      for (const box of stale) this.#fit(level, box);
      stale = new Set(stale.values().map((box) => (box / FAN) | 0));
    }
    this.#stale.clear();
  }

  /** The nearest point of the faces that `accept` lets through. Its distance is Infinity if none is `within` reach. */
  nearest(position: Vec3, accept?: (face: number) => boolean, within = Infinity): Found {
    this.#refresh();
    let best: Found = { point: pointOnEdge(0, 0), distance: Infinity };
    const frontier = new Heap<[level: number, box: number]>();
    frontier.push(0, [this.#levels.length - 1, 0]);
    while (frontier.least < Math.min(best.distance, within)) {
      const [level, box] = frontier.pop(), end = Math.min(FAN * (box + 1), this.#itemsUnder(level));
      for (let item = FAN * box; item < end; item++) {
        if (level > 0) {
          frontier.push(gapTo(this.#levels[level - 1], 6 * item, position), [level - 1, item]);
          continue;
        }
        const face = this.faces ? this.faces[item] : item;
        if (gapTo(this.#boxOfFace(item), 0, position) >= best.distance || accept?.(face) === false) continue;
        const found = nearestInFace(this.mesh, face, position);
        if (found.distance < best.distance && found.distance < within) best = found;
      }
    }
    return best;
  }
}

/** The index of a whole mesh, which follows its edits. */
export function indexOf(mesh: Mesh): FaceIndex {
  if (!mesh.index || mesh.index.room < mesh.labels.length) mesh.index = new FaceIndex(mesh);
  return mesh.index;
}
