// Shading normals: smooth where the surface is, and sharp at creases and at the foot of relief.
import { checkInterrupt } from "../base/interrupt.ts";
import { copyIn, type Memory } from "../base/lists.ts";
import { previous, type Snapshot } from "./data.ts";
import { type Facets, findFacets, shadeFacets } from "./shading/facets.ts";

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
/** The normals of coplanar faces differ by less than this, summed over the axes. */
const COPLANAR = 2e-5;
/** What an edge is, if it is not flat. */
const BENT = 1;
const CREASED = 2;

/** The kind of memory that a surface lies in. Its normals go there too, so threads that share the one share the other. */
const memoryOf = ({ corners }: Shaded): Memory => corners.buffer.constructor as Memory;

const floatsFor = (surface: Shaded, count: number): Float32Array =>
  new Float32Array(new (memoryOf(surface))(4 * count));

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

/**
 * The unit normal and the doubled area of each face, four numbers a face, and the length of each half-edge. All are
 * zero where a face has no area.
 */
function measureFaces(surface: Shaded, scale: number): { planes: Float32Array; sides: Float32Array } {
  checkInterrupt();
  const { positions: p, corners } = surface;
  const sides = new Float32Array(corners.length);
  const planes = floatsFor(surface, corners.length / 3 * 4);
  for (let h = 0, at = 0; h < corners.length; h += 3, at += 4) {
    const a = 3 * corners[h], b = 3 * corners[h + 1], c = 3 * corners[h + 2];
    const ux = (p[b] - p[a]) * scale, uy = (p[b + 1] - p[a + 1]) * scale, uz = (p[b + 2] - p[a + 2]) * scale;
    const vx = (p[c] - p[a]) * scale, vy = (p[c + 1] - p[a + 1]) * scale, vz = (p[c + 2] - p[a + 2]) * scale;
    const x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
    const area = Math.sqrt(x * x + y * y + z * z);
    if (!(area > 0)) continue;
    const inverse = 1 / area;
    planes[at] = x * inverse;
    planes[at + 1] = y * inverse;
    planes[at + 2] = z * inverse;
    planes[at + 3] = area;
    const wx = vx - ux, wy = vy - uy, wz = vz - uz;
    sides[h] = Math.sqrt(ux * ux + uy * uy + uz * uz);
    sides[h + 1] = Math.sqrt(wx * wx + wy * wy + wz * wz);
    sides[h + 2] = Math.sqrt(vx * vx + vy * vy + vz * vz);
  }
  return { planes, sides };
}

/** Whether the surface is flat, bent or creased at each half-edge. An open boundary counts as bent. */
function findFolds({ twins, labels }: Shaded, planes: Float32Array): Uint8Array {
  checkInterrupt();
  const folds = new Uint8Array(twins.length);
  for (let h = 0; h < twins.length; h++) {
    const twin = twins[h];
    if (twin < 0) folds[h] = BENT;
    if (twin < h) continue;
    const f = (h / 3) | 0, g = (twin / 3) | 0;
    const ax = planes[4 * f], ay = planes[4 * f + 1], az = planes[4 * f + 2];
    const bx = planes[4 * g], by = planes[4 * g + 1], bz = planes[4 * g + 2];
    if (Math.abs(ax - bx) + Math.abs(ay - by) + Math.abs(az - bz) < COPLANAR) continue;
    const cosine = ax * bx + ay * by + az * bz;
    const isSharp = cosine < BORDER_CREASE && (cosine < CREASE || labels[f] !== labels[g]);
    folds[h] = folds[twin] = isSharp && planes[4 * f + 3] > 0 && planes[4 * g + 3] > 0 ? CREASED : BENT;
  }
  return folds;
}

/** Gives a new fan to the corners that follow each crease round its vertex, up to the next crease or the boundary. */
function splitFans(surface: Shaded, folds: Uint8Array): { fanOf: Int32Array; count: number } {
  checkInterrupt();
  const { positions, corners, twins } = surface;
  let count = positions.length / 3;
  const fanOf = copyIn(memoryOf(surface), corners);
  const taken = new Uint8Array(count);
  // The fan that begins at an open boundary follows no crease, so it is the one that keeps the vertex's index.
  for (let h = twins.indexOf(-1); h >= 0; h = twins.indexOf(-1, h + 1)) taken[corners[h]] = 1;
  for (let start = folds.indexOf(CREASED); start >= 0; start = folds.indexOf(CREASED, start + 1)) {
    const vertex = corners[start];
    if (!taken[vertex]) {
      taken[vertex] = 1;
      continue;
    }
    let h = start;
    do {
      fanOf[h] = count;
      h = twins[previous(h)];
    } while (h >= 0 && folds[h] !== CREASED);
    count++;
  }
  return { fanOf, count };
}

function normalise(from: Float32Array, to: Float32Array): void {
  for (let i = 0; i < from.length; i += 3) {
    const x = from[i];
    const y = from[i + 1];
    const z = from[i + 2];
    const size = Math.sqrt(x * x + y * y + z * z);
    if (size > 0) {
      to[i] = x / size;
      to[i + 1] = y / size;
      to[i + 2] = z / size;
    } else {
      to[i] = to[i + 1] = 0;
      to[i + 2] = 1;
    }
  }
}

/** `Math.atan2` for a positive sine, within 0.005 and several times as fast. */
function roughAngle(sine: number, cosine: number): number {
  if (Math.abs(cosine) < sine) return Math.PI / 2 - sine * cosine / (sine * sine + 0.28 * cosine * cosine);
  return (cosine < 0 ? Math.PI : 0) + sine * cosine / (cosine * cosine + 0.28 * sine * sine);
}

/**
 * Averages the faces of each fan. Weighting by angle makes the result depend little on how the surface is divided;
 * weighting by the facet's area too keeps slivers from counting, and a large flat face flat beside a fillet.
 */
function average({ corners }: Shaded, sides: Float32Array, fans: FanNormals, facets?: Facets): void {
  checkInterrupt();
  const { fanOf, normals, planes } = fans;
  for (let h = 0, at = 0; h < corners.length; h += 3, at += 4) {
    const area = planes[at + 3];
    if (area === 0) continue;
    const size = facets ? facets.areas[facets.first[at >> 2]] : area;
    const x = planes[at] * size, y = planes[at + 1] * size, z = planes[at + 2] * size;
    const half = (sides[h] * sides[h] + sides[h + 1] * sides[h + 1] + sides[h + 2] * sides[h + 2]) / 2;
    for (let k = 0; k < 3; k++) {
      const opposite = sides[k === 2 ? h : h + k + 1];
      const angle = roughAngle(area, half - opposite * opposite);
      const i = 3 * fanOf[h + k];
      normals[i] += angle * x;
      normals[i + 1] += angle * y;
      normals[i + 2] += angle * z;
    }
  }
  normalise(normals, normals);
}

/**
 * A cut leaves vertices close together whose fans differ, and so do their normals: a streak in every highlight. Mixing
 * each normal with its neighbours' by mean-value weights (Floater 2003) ties close vertices together, and leaves alone
 * normals that already vary linearly.
 */
function relax(sides: Float32Array, { fanOf, normals, planes }: FanNormals, sums: Float32Array): void {
  checkInterrupt();
  sums.fill(0);
  for (let h = 0, at = 3; h < sides.length; h += 3, at += 4) {
    const area = planes[at];
    if (area === 0) continue;
    // The tangent of half an angle is the inradius over the distance from its corner to where the incircle touches.
    const half = (sides[h] + sides[h + 1] + sides[h + 2]) / 2;
    const inradius = area / (2 * half);
    // The sides are rounded, so that of a needle may seem longer than the other two together.
    const reach = half * (1 + 1e-6);
    let from = h + 2;
    let atFrom = inradius / (reach - sides[h]);
    for (let to = h; to < h + 3; to++) {
      const atTo = inradius / (reach - sides[to === h + 2 ? h : to + 1]);
      const i = 3 * fanOf[from], j = 3 * fanOf[to];
      const ix = normals[i], iy = normals[i + 1], iz = normals[i + 2];
      const jx = normals[j], jy = normals[j + 1], jz = normals[j + 2];
      // Normals far apart are a real bend, not an accident of the triangulation.
      const closeness = 0.7 - 3 * (1 - ix * jx - iy * jy - iz * jz);
      const pull = closeness > 0 ? closeness : 0;
      const dx = pull * (jx - ix), dy = pull * (jy - iy), dz = pull * (jz - iz);
      const inverse = 1 / sides[from];
      const u = atFrom * inverse, v = atTo * inverse;
      sums[i] += u * (ix + dx);
      sums[i + 1] += u * (iy + dy);
      sums[i + 2] += u * (iz + dz);
      sums[j] += v * (jx - dx);
      sums[j + 1] += v * (jy - dy);
      sums[j + 2] += v * (jz - dz);
      from = to;
      atFrom = atTo;
    }
  }
  normalise(sums, normals);
}

/** Shading normals, shared among corners. Each of the `passes` evens out more of the triangulation's accidents. */
export function fanNormals(surface: Shaded, passes = 2): FanNormals {
  const { planes, sides } = measureFaces(surface, 1 / extentOf(surface));
  const folds = findFolds(surface, planes);
  const { fanOf, count } = splitFans(surface, folds);
  const fans = { fanOf, normals: floatsFor(surface, 3 * count), planes };
  const facets = findFacets(surface, planes, folds);
  average(surface, sides, fans, facets);
  if (facets) shadeFacets(surface, facets, fans);
  const sums = new Float32Array(passes > 0 ? fans.normals.length : 0);
  for (let pass = 0; pass < passes; pass++) relax(sides, fans, sums);
  return fans;
}
