// Shading normals: smooth where the surface is, and sharp at creases and at the foot of relief.
import { next, previous, type Snapshot } from "../mesh/data.ts";

/** What normals depend on. Positions may be in either precision. */
export type Shaded = Pick<Snapshot, "corners" | "twins" | "labels"> & { positions: Float64Array | Float32Array };

/** One normal for each fan: the faces round a vertex between two creases. Nearly all vertices have one fan. */
export interface FanNormals {
  /** The fan of each corner. A vertex's first fan has the vertex's own index. */
  fanOf: Int32Array;
  /** x, y and z of each fan's unit normal. */
  normals: Float32Array;
  /** The unit normal of each face and a measure of its area, four numbers a face. */
  planes: Float32Array;
}

const CREASE = Math.cos(42 * Math.PI / 180);
/** Relief rises from a region's border, so a far gentler fold there is meant to be seen. */
const BORDER_CREASE = Math.cos(16 * Math.PI / 180);

/** A length that makes the mesh about one across, so that areas fit single precision. */
function extentOf({ positions }: Shaded): number {
  let extent = 0;
  for (let i = 3; i < positions.length; i += 3) {
    const away = Math.abs(positions[i] - positions[0]) + Math.abs(positions[i + 1] - positions[1]) +
      Math.abs(positions[i + 2] - positions[2]);
    if (away > extent) extent = away;
  }
  return extent || 1;
}

/** The unit normal and the doubled area of each face, four numbers a face; all zero where it has no area. */
function facePlanes({ positions: p, corners }: Shaded, scale: number): Float32Array {
  const planes = new Float32Array(corners.length / 3 * 4);
  for (let h = 0, at = 0; h < corners.length; h += 3, at += 4) {
    const a = 3 * corners[h], b = 3 * corners[h + 1], c = 3 * corners[h + 2];
    const ux = (p[b] - p[a]) * scale, uy = (p[b + 1] - p[a + 1]) * scale, uz = (p[b + 2] - p[a + 2]) * scale;
    const vx = (p[c] - p[a]) * scale, vy = (p[c + 1] - p[a + 1]) * scale, vz = (p[c + 2] - p[a + 2]) * scale;
    const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
    const area = Math.sqrt(x * x + y * y + z * z);
    if (!(area > 0)) continue;
    const inverse = 1 / area;
    planes[at] = x * inverse, planes[at + 1] = y * inverse, planes[at + 2] = z * inverse, planes[at + 3] = area;
  }
  return planes;
}

/** Marks both halves of every crease. */
function findCreases({ twins, labels }: Shaded, planes: Float32Array): Uint8Array {
  const sharp = new Uint8Array(twins.length);
  for (let h = 0; h < twins.length; h++) {
    const twin = twins[h];
    if (twin < h) continue;
    const f = (h / 3) | 0, g = (twin / 3) | 0, i = 4 * f, j = 4 * g;
    const cosine = planes[i] * planes[j] + planes[i + 1] * planes[j + 1] + planes[i + 2] * planes[j + 2];
    if (cosine >= BORDER_CREASE || planes[i + 3] === 0 || planes[j + 3] === 0) continue;
    if (cosine < CREASE || labels[f] !== labels[g]) sharp[h] = sharp[twin] = 1;
  }
  return sharp;
}

/** Gives a new fan to the corners that follow each crease round its vertex, up to the next crease or the boundary. */
function splitFans({ positions, corners, twins }: Shaded, sharp: Uint8Array): { fanOf: Int32Array; count: number } {
  let count = positions.length / 3;
  const fanOf = corners.slice(), taken = new Uint8Array(count);
  // The fan that begins at an open boundary follows no crease, so it is the one that keeps the vertex's index.
  for (let h = 0; h < twins.length; h++) if (twins[h] < 0) taken[corners[h]] = 1;
  for (let start = 0; start < sharp.length; start++) {
    if (!sharp[start]) continue;
    const vertex = corners[start];
    if (!taken[vertex]) {
      taken[vertex] = 1;
      continue;
    }
    let h = start;
    do {
      fanOf[h] = count;
      h = twins[previous(h)];
    } while (h >= 0 && !sharp[h]);
    count++;
  }
  return { fanOf, count };
}

/** Scales the first three of every `stride` numbers to length one. */
function normalise(from: Float32Array, stride: number, to: Float32Array): void {
  for (let i = 0, at = 0; i < from.length; i += stride, at += 3) {
    const x = from[i], y = from[i + 1], z = from[i + 2], size = Math.sqrt(x * x + y * y + z * z);
    if (size > 0) to[at] = x / size, to[at + 1] = y / size, to[at + 2] = z / size;
    else to[at + 2] = 1;
  }
}

/**
 * A cut leaves vertices close together whose fans differ, and so do their normals: a streak in every highlight. Mixing
 * each normal with its neighbours' by inverse distance ties close vertices together, and gives a vertex on an old edge
 * what interpolation gave there before the cut.
 */
function relax({ positions: p, corners }: Shaded, scale: number, fanOf: Int32Array, normals: Float32Array): void {
  const sums = new Float32Array(normals.length);
  for (let h = 0; h < corners.length; h++) {
    const k = next(h), a = 3 * corners[h], b = 3 * corners[k], i = 3 * fanOf[h], j = 3 * fanOf[k];
    const dx = p[a] - p[b], dy = p[a + 1] - p[b + 1], dz = p[a + 2] - p[b + 2];
    const weight = 1 / (Math.sqrt(dx * dx + dy * dy + dz * dz) * scale + 1e-12);
    const ix = normals[i], iy = normals[i + 1], iz = normals[i + 2];
    const jx = normals[j], jy = normals[j + 1], jz = normals[j + 2];
    // Normals far apart are a real bend, not an accident of the triangulation.
    const trust = Math.max(0, 1 - 16 * (1 - ix * jx - iy * jy - iz * jz)) * weight, own = 1.5 * weight - trust;
    sums[i] += own * ix + trust * jx, sums[i + 1] += own * iy + trust * jy, sums[i + 2] += own * iz + trust * jz;
    sums[j] += own * jx + trust * ix, sums[j + 1] += own * jy + trust * iy, sums[j + 2] += own * jz + trust * iz;
  }
  normalise(sums, 3, normals);
}

/** Shading normals, shared among corners. Each of the `passes` evens out more of the triangulation's accidents. */
export function fanNormals(surface: Shaded, passes = 2): FanNormals {
  const scale = 1 / extentOf(surface), planes = facePlanes(surface, scale);
  const { fanOf, count } = splitFans(surface, findCreases(surface, planes));
  const normals = new Float32Array(3 * count);
  for (let h = 0, at = 0; h < fanOf.length; h += 3, at += 4) {
    const area = planes[at + 3], x = planes[at] * area, y = planes[at + 1] * area, z = planes[at + 2] * area;
    for (let k = 0; k < 3; k++) {
      const i = 3 * fanOf[h + k];
      normals[i] += x, normals[i + 1] += y, normals[i + 2] += z;
    }
  }
  normalise(normals, 3, normals);
  for (let pass = 0; pass < passes; pass++) relax(surface, scale, fanOf, normals);
  return { fanOf, normals, planes };
}

/** x, y and z of the unit shading normal at each corner. */
export function cornerNormals(surface: Shaded): Float32Array {
  const { fanOf, normals } = fanNormals(surface);
  const result = new Float32Array(3 * fanOf.length);
  for (let h = 0; h < fanOf.length; h++) {
    const i = 3 * fanOf[h];
    result[3 * h] = normals[i], result[3 * h + 1] = normals[i + 1], result[3 * h + 2] = normals[i + 2];
  }
  return result;
}
