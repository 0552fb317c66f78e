// Which parts are alike, whatever way they are turned or mirrored.
import { clamp, cross, dot, type Vec3 } from "../../base/vector.ts";
import type { MeshData } from "../../mesh/data.ts";
import { faceArea } from "../../mesh/measures.ts";

/** What parts are compared by. */
export interface Build {
  area: number;
  /** The standard deviations along its principal axes, largest first. */
  spreads: Vec3;
}

/** The eigenvalues of a symmetric matrix of three rows, largest first, by the trigonometric solution of the cubic. */
function eigenvaluesOf(matrix: readonly number[]): number[] {
  const mean = (matrix[0] + matrix[4] + matrix[8]) / 3;
  const rest = matrix.map((entry, i) => i % 4 ? entry : entry - mean);
  const size = Math.sqrt(rest.reduce((sum, entry) => sum + entry ** 2, 0) / 6);
  const [a, b, c] = [0, 3, 6].map((i): Vec3 => [rest[i] / size, rest[i + 1] / size, rest[i + 2] / size]);
  const angle = Math.acos(clamp(dot(a, cross(b, c)) / 2, -1, 1)) / 3 || 0;
  return [0, 2, 1].map((k) => mean + 2 * size * Math.cos(angle + 2 * Math.PI * k / 3));
}

/** Adds to 13 sums the area of some faces, and the integrals over them of the position and of its products. */
function addMoments(mesh: MeshData, faces: Int32Array, sums: Float64Array): void {
  const { positions: p, corners } = mesh;
  let area = 0, x = 0, y = 0, z = 0, xx = 0, yy = 0, zz = 0, yz = 0, zx = 0, xy = 0;
  for (let i = 0; i < faces.length; i++) {
    const own = faceArea(mesh, faces[i]);
    const a = 3 * corners[3 * faces[i]], b = 3 * corners[3 * faces[i] + 1], c = 3 * corners[3 * faces[i] + 2];
    const ax = p[a], ay = p[a + 1], az = p[a + 2];
    const bx = p[b], by = p[b + 1], bz = p[b + 2];
    const cx = p[c], cy = p[c + 1], cz = p[c + 2];
    const sx = ax + bx + cx, sy = ay + by + cy, sz = az + bz + cz;
    area += own;
    x += own * sx;
    y += own * sy;
    z += own * sz;
    xx += own * (ax * ax + bx * bx + cx * cx + sx * sx);
    yy += own * (ay * ay + by * by + cy * cy + sy * sy);
    zz += own * (az * az + bz * bz + cz * cz + sz * sz);
    yz += own * (ay * az + by * bz + cy * cz + sy * sz);
    zx += own * (az * ax + bz * bx + cz * cx + sz * sx);
    xy += own * (ax * ay + bx * by + cx * cy + sx * sy);
  }
  const moments = [area, x / 3, y / 3, z / 3, ...[xx, xy, zx, xy, yy, yz, zx, yz, zz].map((sum) => sum / 12)];
  moments.forEach((moment, i) => sums[i] += moment);
}

export function buildOf(mesh: MeshData, lists: readonly Int32Array[]): Build {
  const sums = new Float64Array(13);
  for (const faces of lists) addMoments(mesh, faces, sums);
  const [area, ...moments] = sums;
  const covariance = moments.slice(3).map((sum, i) => sum / area - moments[i % 3] * moments[(i / 3) | 0] / area ** 2);
  const [long, wide, thin] = eigenvaluesOf(covariance).map((value) => Math.sqrt(Math.max(value, 0)));
  return { area, spreads: [long, wide, thin] };
}

/**
 * Parts are alike if none of their sizes differs by more than a factor. More is allowed between limbs that hang from one
 * part, since a neck may lie higher on one leg than on the next.
 */
const ALIKE = 1.25;
const ALIKE_SIBLINGS = 1.5;

/** A part with the numbers of the larger ones that it meets, and the lengths of its necks. */
export type Part = Build & { parents: number[]; girths: number[] };

/** How much two parts differ. Under 1, they are alike. */
function differenceOf(a: Part, b: Part): number {
  // The thickness of a flat part says little.
  const sizes = (
    { area, girths, spreads: [long, wide, thin] }: Part,
  ): number[] => [
    Math.sqrt(area),
    long ** 0.7,
    (area / long) ** 1.3,
    wide,
    thin + 0.1 * long,
    (Math.max(0, ...girths) + 0.1 * long) ** 0.8,
  ];
  const others = sizes(b);
  const most = Math.max(...sizes(a).map((size, i) => Math.abs(Math.log(size / others[i]))));
  const isLimb = a.girths.length === 1 || b.girths.length === 1;
  return most / Math.log(isLimb && a.parents.some((parent) => b.parents.includes(parent)) ? ALIKE_SIBLINGS : ALIKE);
}

/** The group of each part, numbered from the largest down. */
export function groupsOf(parts: readonly Part[]): number[] {
  const groups: Part[][] = [];
  const numbers = new Map<Part, number>();
  for (const part of parts.toSorted((a, b) => b.area - a.area)) {
    let best = groups.length;
    let least = 1;
    // Parts come by falling area, so only the latest groups can be alike. A few members speak for a large one.
    for (let group = best - 1; group >= Math.max(groups.length - 50, 0); group--) {
      const members = [...groups[group].slice(0, 4), ...groups[group].slice(-4)];
      const difference = members.reduce((sum, member) => sum + differenceOf(member, part), 0) / members.length;
      if (difference >= least) continue;
      best = group;
      least = difference;
    }
    (groups[best] ??= []).push(part);
    numbers.set(part, best);
  }
  return parts.map((part) => numbers.get(part)!);
}
