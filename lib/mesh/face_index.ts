// Finding the point of a surface that is nearest to a position.
import { IntList, resized } from "../base/lists.ts";
import { clamp, distance, norm, type Vec3 } from "../base/vector.ts";
import type { Collider } from "./collision/collider.ts";
import { BATCH } from "./collision/layout.ts";
import { type MeshData, next } from "./data.ts";
import type { Mesh } from "./mesh.ts";
import { pointOnEdge, positionOf, snapped, type SurfacePoint } from "./point.ts";

/** A point, and how far it is from the position that was asked for. */
export interface Found {
  point: SurfacePoint;
  distance: number;
}

/** The fraction of the way from vertex `a` to vertex `b` that is nearest to a position. */
function nearestAlong(p: Float64Array, a: number, b: number, position: Vec3): number {
  const ux = p[3 * b] - p[3 * a], uy = p[3 * b + 1] - p[3 * a + 1], uz = p[3 * b + 2] - p[3 * a + 2];
  const along = (position[0] - p[3 * a]) * ux + (position[1] - p[3 * a + 1]) * uy + (position[2] - p[3 * a + 2]) * uz;
  return clamp(along / (ux * ux + uy * uy + uz * uz), 0, 1) || 0;
}

/** The point of some half-edges that is nearest to a position. Its distance is Infinity if there are none. */
export function nearestOnEdges({ positions: p, corners }: MeshData, edges: Iterable<number>, position: Vec3): Found {
  let nearest = 0;
  let fraction = 0;
  let least = Infinity;
  for (const edge of edges) {
    const a = corners[edge], b = corners[next(edge)];
    const t = nearestAlong(p, a, b, position);
    const x = position[0] - (p[3 * a] + t * (p[3 * b] - p[3 * a]));
    const y = position[1] - (p[3 * a + 1] + t * (p[3 * b + 1] - p[3 * a + 1]));
    const z = position[2] - (p[3 * a + 2] + t * (p[3 * b + 2] - p[3 * a + 2]));
    const gap = Math.sqrt(x * x + y * y + z * z);
    if (!(gap < least)) continue;
    nearest = edge;
    fraction = t;
    least = gap;
  }
  return { point: snapped(pointOnEdge(nearest, fraction), 1e-9), distance: least };
}

/** The weights of a position's projection onto the plane of a face. Some are negative if that is outside it. */
export function weightsIn({ positions: p, corners }: MeshData, face: number, position: Vec3): Vec3 {
  const a = 3 * corners[3 * face], b = 3 * corners[3 * face + 1], c = 3 * corners[3 * face + 2];
  const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2];
  const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
  const square = nx * nx + ny * ny + nz * nz;
  // The corners as seen from the position. Each weight is the share of the area that the other two span.
  const ax = p[a] - position[0], ay = p[a + 1] - position[1], az = p[a + 2] - position[2];
  const bx = p[b] - position[0], by = p[b + 1] - position[1], bz = p[b + 2] - position[2];
  const cx = p[c] - position[0], cy = p[c + 1] - position[1], cz = p[c + 2] - position[2];
  return [
    ((by * cz - bz * cy) * nx + (bz * cx - bx * cz) * ny + (bx * cy - by * cx) * nz) / square,
    ((cy * az - cz * ay) * nx + (cz * ax - cx * az) * ny + (cx * ay - cy * ax) * nz) / square,
    ((ay * bz - az * by) * nx + (az * bx - ax * bz) * ny + (ax * by - ay * bx) * nz) / square,
  ];
}

export function nearestInFace(mesh: MeshData, face: number, position: Vec3): Found {
  const weights = weightsIn(mesh, face, position);
  const isInside = weights[0] >= 0 && weights[1] >= 0 && weights[2] >= 0;
  if (!isInside) return nearestOnEdges(mesh, [3 * face, 3 * face + 1, 3 * face + 2], position);
  const point = snapped({ face, weights }, 1e-9);
  return { point, distance: distance(position, positionOf(mesh, point)) };
}

/** How many faces share a box, and how many boxes share one on the level above. */
const FAN = BATCH;

/** How far the first round of a search looks, as a share of all that is indexed. */
const FIRST_REACH = 2e-4;

/** More levels than an index ever has. */
const LEVELS = 8;

/** Writes the distances from a position to some boxes, each of which is its lowest corner and then its highest. */
function writeGaps(
  boxes: Float64Array,
  first: number,
  count: number,
  to: Float64Array,
  gaps: Float64Array,
  at: number,
): void {
  const px = to[0], py = to[1], pz = to[2];
  for (let i = 6 * first; i < 6 * (first + count); i += 6) {
    // Twice as far as each coordinate is outside its range. That takes no branch, which could not be foreseen.
    const x = Math.abs(px - boxes[i]) + Math.abs(px - boxes[i + 3]) - (boxes[i + 3] - boxes[i]);
    const y = Math.abs(py - boxes[i + 1]) + Math.abs(py - boxes[i + 4]) - (boxes[i + 4] - boxes[i + 1]);
    const z = Math.abs(pz - boxes[i + 2]) + Math.abs(pz - boxes[i + 5]) - (boxes[i + 5] - boxes[i + 2]);
    gaps[at++] = Math.sqrt(x * x + y * y + z * z) / 2;
  }
}

/** The square of the distance from the origin to the segment from a to b. */
function squareToSegment(ax: number, ay: number, az: number, bx: number, by: number, bz: number): number {
  const ux = bx - ax, uy = by - ay, uz = bz - az;
  const along = -(ax * ux + ay * uy + az * uz);
  const square = ux * ux + uy * uy + uz * uz;
  if (along >= square) return bx * bx + by * by + bz * bz;
  const t = along > 0 ? along / square : 0;
  const x = ax + t * ux, y = ay + t * uy, z = az + t * uz;
  return x * x + y * y + z * z;
}

/** The distance from a position to a face, or Infinity if the face is plainly out of reach. */
function gapToFace(p: Float64Array, corners: Int32Array, face: number, from: Float64Array, reach: number): number {
  const a = 3 * corners[3 * face], b = 3 * corners[3 * face + 1], c = 3 * corners[3 * face + 2];
  const ax = p[a] - from[0], bx = p[b] - from[0], cx = p[c] - from[0];
  if (ax > reach && bx > reach && cx > reach || ax < -reach && bx < -reach && cx < -reach) return Infinity;
  const ay = p[a + 1] - from[1], by = p[b + 1] - from[1], cy = p[c + 1] - from[1];
  if (ay > reach && by > reach && cy > reach || ay < -reach && by < -reach && cy < -reach) return Infinity;
  const az = p[a + 2] - from[2], bz = p[b + 2] - from[2], cz = p[c + 2] - from[2];
  if (az > reach && bz > reach && cz > reach || az < -reach && bz < -reach && cz < -reach) return Infinity;
  const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2];
  const nx = uy * vz - uz * vy, ny = uz * vx - ux * vz, nz = ux * vy - uy * vx;
  const square = nx * nx + ny * ny + nz * nz;
  // The weights of the position's projection, times that square.
  const atB = (vy * az - vz * ay) * nx + (vz * ax - vx * az) * ny + (vx * ay - vy * ax) * nz;
  const atC = (ay * uz - az * uy) * nx + (az * ux - ax * uz) * ny + (ax * uy - ay * ux) * nz;
  const atA = square - atB - atC;
  if (atA > 0 && atB > 0 && atC > 0) return Math.abs(ax * nx + ay * ny + az * nz) / Math.sqrt(square);
  const toAB = atC <= 0 ? squareToSegment(ax, ay, az, bx, by, bz) : Infinity;
  const toBC = atA <= 0 ? squareToSegment(bx, by, bz, cx, cy, cz) : Infinity;
  const toCA = atB <= 0 ? squareToSegment(cx, cy, cz, ax, ay, az) : Infinity;
  return Math.sqrt(Math.min(toAB, toBC, toCA));
}

/** A search for the nearest face, with the least distance so far. */
interface Search {
  position: Float64Array;
  accept?: (face: number) => boolean;
  hair: number;
  distance: number;
  /** The faces that are as near as that, but for rounding. */
  faces: number[];
}

/** The boxes of one level, and which of them are out of date. */
class Level {
  boxes: Float64Array = new Float64Array(6);
  readonly stale = new IntList();
  isStale: Uint8Array = new Uint8Array(1);

  touch(box: number): void {
    if (box >= this.isStale.length) {
      this.isStale = resized(this.isStale, Math.max(box + 1, 2 * this.isStale.length));
      this.boxes = resized(this.boxes, 6 * this.isStale.length);
    }
    if (this.isStale[box]) return;
    this.isStale[box] = 1;
    this.stale.push(box);
  }
}

/** Boxes round runs of faces, and round runs of boxes. Faces are numbered along a curve, so a run is compact. */
export class FaceIndex {
  readonly #levels: Level[] = [new Level()];
  /** For a search: its position, and on each level the distances to the boxes that it has yet to look into. */
  readonly #position = new Float64Array(3);
  readonly #gaps = new Float64Array(FAN * LEVELS);

  /** Indexes the listed faces, or all that the mesh has. */
  constructor(readonly mesh: MeshData & { faceCount?: number }, readonly faces?: Int32Array) {
    for (let box = this.#itemsUnder(1) - 1; box >= 0; box--) this.#levels[0].touch(box);
  }

  /** How many items lie under a level's boxes: faces under the first, and boxes under the rest. */
  #itemsUnder(level: number): number {
    if (level > 0) return Math.max(Math.ceil(this.#itemsUnder(level - 1) / FAN), 1);
    return this.faces?.length ?? this.mesh.faceCount ?? this.mesh.corners.length / 3;
  }

  /** Writes the box round a run of faces at `at`. */
  #fitFaces(from: number, to: number, boxes: Float64Array, at: number): void {
    const { positions, corners } = this.mesh;
    const { faces } = this;
    let x0 = Infinity, y0 = Infinity, z0 = Infinity, x1 = -Infinity, y1 = -Infinity, z1 = -Infinity;
    for (let item = from; item < to; item++) {
      const first = 3 * (faces ? faces[item] : item);
      for (let h = first; h < first + 3; h++) {
        const i = 3 * corners[h], x = positions[i], y = positions[i + 1], z = positions[i + 2];
        if (x < x0) x0 = x;
        if (x > x1) x1 = x;
        if (y < y0) y0 = y;
        if (y > y1) y1 = y;
        if (z < z0) z0 = z;
        if (z > z1) z1 = z;
      }
    }
    boxes[at] = x0;
    boxes[at + 1] = y0;
    boxes[at + 2] = z0;
    boxes[at + 3] = x1;
    boxes[at + 4] = y1;
    boxes[at + 5] = z1;
  }

  #fit(level: number, box: number): void {
    const { boxes } = this.#levels[level];
    const at = 6 * box;
    const end = Math.min(FAN * (box + 1), this.#itemsUnder(level));
    if (level === 0) return this.#fitFaces(FAN * box, end, boxes, at);
    const inner = this.#levels[level - 1].boxes;
    for (let k = 0; k < 3; k++) {
      let low = Infinity;
      let high = -Infinity;
      for (let item = FAN * box; item < end; item++) {
        low = Math.min(low, inner[6 * item + k]);
        high = Math.max(high, inner[6 * item + 3 + k]);
      }
      boxes[at + k] = low;
      boxes[at + 3 + k] = high;
    }
  }

  /** Notes that a face has changed, or is new. */
  touch(face: number): void {
    this.#levels[0].touch((face / FAN) | 0);
  }

  /** The same for the faces from `first` up to `end`. */
  touchAll(first: number, end: number): void {
    for (let face = first; face < end; face += FAN - face % FAN) this.touch(face);
  }

  /** Brings the boxes up to date, and returns the level that has only one. */
  #refresh(): number {
    for (let level = 0;; level++) {
      const { stale, isStale } = this.#levels[level];
      const isTop = this.#itemsUnder(level + 1) === 1;
      while (stale.length > 0) {
        const box = stale.pop();
        isStale[box] = 0;
        this.#fit(level, box);
        if (!isTop) (this.#levels[level + 1] ??= new Level()).touch((box / FAN) | 0);
      }
      if (isTop) return level;
    }
  }

  /** Enters the boxes under one above the first level in a batch, and returns a bit for each. */
  #enterBoxes(level: number, first: number, batch: Float32Array): number {
    const count = Math.min(FAN, this.#itemsUnder(level) - first);
    const { boxes } = this.#levels[level - 1];
    for (let i = 0; i < count; i++) for (let k = 0; k < 6; k++) batch[FAN * k + i] = boxes[6 * (first + i) + k];
    return (1 << count) - 1;
  }

  /** The same for the corners of a run of faces, but for those that have a slot in `skipped`. */
  #enterFaces(first: number, batch: Float32Array, skipped: Int32Array): number {
    const count = Math.min(FAN, this.#itemsUnder(0) - first);
    const { faces, mesh: { positions, corners } } = this;
    let entered = 0;
    for (let i = 0; i < count; i++) {
      const face = faces ? faces[first + i] : first + i;
      if (skipped[face] >= 0) continue;
      for (let h = 3 * face, at = i; h < 3 * face + 3; h++, at += 3 * FAN) {
        const from = 3 * corners[h];
        batch[at] = positions[from];
        batch[at + FAN] = positions[from + 1];
        batch[at + 2 * FAN] = positions[from + 2];
      }
      entered |= 1 << i;
    }
    return entered;
  }

  #collectNear(level: number, above: number, collider: Collider, skipped: Int32Array, found: IntList): void {
    const { batch } = collider;
    const entered = level > 0
      ? this.#enterBoxes(level, FAN * above, batch)
      : this.#enterFaces(FAN * above, batch, skipped);
    for (let bits = entered && collider.meeting(entered, level === 0); bits !== 0; bits &= bits - 1) {
      const item = FAN * above + 31 - Math.clz32(bits & -bits);
      if (level > 0) this.#collectNear(level - 1, item, collider, skipped, found);
      else found.push(this.faces ? this.faces[item] : item);
    }
  }

  /** The faces whose boxes meet that of one which a collider watches, but for those that have a slot in `skipped`. */
  near(collider: Collider, skipped: Int32Array): Int32Array {
    const found = new IntList();
    this.#collectNear(this.#refresh(), 0, collider, skipped, found);
    return found.view();
  }

  /**
   * The nearest point of the faces that `accept` lets through. Its distance is Infinity if none is `within` reach. Of
   * faces that are equally near it is in the first, so the answer does not depend on what edits have left of the boxes.
   */
  nearest(position: Vec3, accept?: (face: number) => boolean, within = Infinity): Found {
    const top = this.#refresh();
    const { boxes } = this.#levels[top];
    // Rounding can put a face's point a hair outside the face's box.
    let hair = 1e-12 * norm(position);
    for (let k = 0; k < 6; k++) hair += 1e-12 * Math.abs(boxes[k]);
    const search: Search = { position: this.#position, accept, hair, distance: 0, faces: [] };
    for (let k = 0; k < 3; k++) search.position[k] = position[k];
    // Until a search has found a face, it must open every box within its reach. So that is short at first.
    const size = boxes[3] - boxes[0] + boxes[4] - boxes[1] + boxes[5] - boxes[2];
    for (let reach = FIRST_REACH * size; search.faces.length === 0 && search.distance < within; reach *= 8) {
      search.distance = Math.min(reach > 0 && reach < size ? reach : Infinity, within);
      this.#search(search, top, 0);
    }
    let best: Found = { point: pointOnEdge(0, 0), distance: Infinity };
    for (const face of search.faces) {
      const found = nearestInFace(this.mesh, face, position);
      const isFirst = found.distance === best.distance && face < best.point.face;
      if (found.distance < Math.min(best.distance, within) || isFirst) best = found;
    }
    return best;
  }

  /** Searches under a box, in the nearest of its own boxes first. */
  #search(search: Search, level: number, box: number): void {
    const first = FAN * box;
    const count = Math.min(FAN, this.#itemsUnder(level) - first);
    if (level === 0) return this.#searchFaces(search, first, first + count);
    const gaps = this.#gaps;
    const own = FAN * level;
    writeGaps(this.#levels[level - 1].boxes, first, count, search.position, gaps, own);
    for (;;) {
      let nearest = own;
      for (let i = own + 1; i < own + count; i++) if (gaps[i] < gaps[nearest]) nearest = i;
      if (!(gaps[nearest] < Infinity && gaps[nearest] <= search.distance + search.hair)) return;
      gaps[nearest] = Infinity;
      this.#search(search, level - 1, first + nearest - own);
    }
  }

  #searchFaces(search: Search, from: number, to: number): void {
    const { positions, corners } = this.mesh;
    const { faces } = this;
    const { position, accept } = search;
    for (let item = from; item < to; item++) {
      const face = faces ? faces[item] : item;
      const gap = gapToFace(positions, corners, face, position, search.distance + search.hair);
      if (!(gap <= search.distance + search.hair) || accept?.(face) === false) continue;
      if (gap < search.distance - search.hair) search.faces.length = 0;
      search.faces.push(face);
      search.distance = Math.min(search.distance, gap);
    }
  }
}

/** The index of a whole mesh, which follows its edits. */
export function indexOf(mesh: Mesh): FaceIndex {
  return mesh.index ??= new FaceIndex(mesh);
}
