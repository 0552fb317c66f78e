// Shading normals: smooth where the surface is, and sharp at creases and at the foot of relief.
import { checkInterrupt } from "../base/interrupt.ts";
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
  checkInterrupt();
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
  checkInterrupt();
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
  checkInterrupt();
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

function normalise(from: Float32Array, to: Float32Array): void {
  for (let i = 0; i < from.length; i += 3) {
    const x = from[i], y = from[i + 1], z = from[i + 2], size = Math.sqrt(x * x + y * y + z * z);
    if (size > 0) to[i] = x / size, to[i + 1] = y / size, to[i + 2] = z / size;
    else to[i] = to[i + 1] = 0, to[i + 2] = 1;
  }
}

/** The squared distance between two vertices. */
function squaredSpan(p: Shaded["positions"], a: number, b: number): number {
  const x = p[3 * a] - p[3 * b], y = p[3 * a + 1] - p[3 * b + 1], z = p[3 * a + 2] - p[3 * b + 2];
  return x * x + y * y + z * z;
}

/** `Math.atan2` for a positive sine, within 0.005 and several times as fast. */
function roughAngle(sine: number, cosine: number): number {
  if (Math.abs(cosine) < sine) return Math.PI / 2 - sine * cosine / (sine * sine + 0.28 * cosine * cosine);
  return (cosine < 0 ? Math.PI : 0) + sine * cosine / (cosine * cosine + 0.28 * sine * sine);
}

function addTo(sums: Float32Array, i: number, weight: number, x: number, y: number, z: number): void {
  sums[i] += weight * x, sums[i + 1] += weight * y, sums[i + 2] += weight * z;
}

/**
 * Averages the faces of each fan. Weighting by angle makes the result depend little on how the surface is divided;
 * weighting by the facet's area too keeps slivers from counting, and a large flat face flat beside a fillet.
 */
function average({ positions, corners }: Shaded, scale: number, fans: FanNormals, facets?: Facets): void {
  checkInterrupt();
  const { fanOf, normals, planes } = fans, half = scale * scale / 2;
  for (let h = 0, at = 0; h < corners.length; h += 3, at += 4) {
    const area = planes[at + 3], weight = facets ? facets.areas[facets.first[at >> 2]] : area;
    const x = planes[at] * weight, y = planes[at + 1] * weight, z = planes[at + 2] * weight;
    if (area === 0) continue;
    const a = corners[h], b = corners[h + 1], c = corners[h + 2];
    const ab = squaredSpan(positions, a, b), bc = squaredSpan(positions, b, c), ca = squaredSpan(positions, c, a);
    addTo(normals, 3 * fanOf[h], roughAngle(area, (ab + ca - bc) * half), x, y, z);
    addTo(normals, 3 * fanOf[h + 1], roughAngle(area, (ab + bc - ca) * half), x, y, z);
    addTo(normals, 3 * fanOf[h + 2], roughAngle(area, (bc + ca - ab) * half), x, y, z);
  }
  normalise(normals, normals);
}

/** Draws the normals at offsets `i` and `j` toward each other, each by its own weight. */
function exchange(sums: Float32Array, normals: Float32Array, i: number, j: number, atI: number, atJ: number): void {
  const ix = normals[i], iy = normals[i + 1], iz = normals[i + 2];
  const jx = normals[j], jy = normals[j + 1], jz = normals[j + 2];
  // Normals far apart are a real bend, not an accident of the triangulation.
  const pull = Math.max(0, 0.7 - 3 * (1 - ix * jx - iy * jy - iz * jz));
  const dx = pull * (jx - ix), dy = pull * (jy - iy), dz = pull * (jz - iz);
  addTo(sums, i, atI, ix + dx, iy + dy, iz + dz);
  addTo(sums, j, atJ, jx - dx, jy - dy, jz - dz);
}

/**
 * A cut leaves vertices close together whose fans differ, and so do their normals: a streak in every highlight. Mixing
 * each normal with its neighbours' by mean-value weights (Floater 2003) ties close vertices together, and leaves alone
 * normals that already vary linearly.
 */
function relax({ positions, corners }: Shaded, scale: number, { fanOf, normals, planes }: FanNormals): void {
  checkInterrupt();
  const sums = new Float32Array(normals.length);
  for (let h = 0, at = 3; h < corners.length; h += 3, at += 4) {
    const area = planes[at], a = corners[h], b = corners[h + 1], c = corners[h + 2];
    if (area === 0) continue;
    const ab = Math.sqrt(squaredSpan(positions, a, b)) * scale, bc = Math.sqrt(squaredSpan(positions, b, c)) * scale;
    const ca = Math.sqrt(squaredSpan(positions, c, a)) * scale, half = (ab + bc + ca) / 2;
    // The tangent of half an angle is the inradius over the distance from its corner to where the incircle touches.
    const inradius = area / (2 * half), least = 1e-9 * half;
    const atA = inradius / (half - bc + least), atB = inradius / (half - ca + least);
    const atC = inradius / (half - ab + least), i = 3 * fanOf[h], j = 3 * fanOf[h + 1], k = 3 * fanOf[h + 2];
    exchange(sums, normals, i, j, atA / ab, atB / ab);
    exchange(sums, normals, j, k, atB / bc, atC / bc);
    exchange(sums, normals, k, i, atC / ca, atA / ca);
  }
  normalise(sums, normals);
}

/** Shading normals, shared among corners. Each of the `passes` evens out more of the triangulation's accidents. */
export function fanNormals(surface: Shaded, passes = 2): FanNormals {
  const scale = 1 / extentOf(surface), planes = facePlanes(surface, scale);
  const { fanOf, count } = splitFans(surface, findCreases(surface, planes));
  const fans = { fanOf, normals: new Float32Array(3 * count), planes };
  const facets = findFacets(surface, planes);
  average(surface, scale, fans, facets);
  if (facets) shadeFacets(surface, facets, fans);
  for (let pass = 0; pass < passes; pass++) relax(surface, scale, fans);
  return fans;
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
