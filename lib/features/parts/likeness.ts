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

export function buildOf(mesh: MeshData, lists: readonly Int32Array[]): Build {
  const { positions, corners } = mesh;
  const sums = new Float64Array(3);
  const products = new Float64Array(9);
  const total = new Float64Array(3);
  let area = 0;
  for (const faces of lists) {
    for (const face of faces) {
      const own = faceArea(mesh, face);
      const a = 3 * corners[3 * face], b = 3 * corners[3 * face + 1], c = 3 * corners[3 * face + 2];
      area += own;
      for (let i = 0; i < 3; i++) {
        total[i] = positions[a + i] + positions[b + i] + positions[c + i];
        sums[i] += own * total[i] / 3;
        for (let j = 0; j <= i; j++) {
          const atCorners = positions[a + i] * positions[a + j] + positions[b + i] * positions[b + j] +
            positions[c + i] * positions[c + j];
          products[3 * j + i] = products[3 * i + j] += own * (atCorners + total[i] * total[j]) / 12;
        }
      }
    }
  }
  const covariance = [...products].map((sum, i) => sum / area - sums[i % 3] * sums[(i / 3) | 0] / area ** 2);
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
