// Which components are inside out.
import { checkInterrupt } from "../../base/interrupt.ts";
import { cross, dot, mix, norm, subtract, vectorAt } from "../../base/vector.ts";
import { feedInRuns } from "../../wasm/runs.ts";
import type { MeshData } from "../data.ts";
import { withPasses } from "../passes/mod.ts";

/** An open surface has an inside if its normals nearly cancel, to this share of its area, … */
const MOST_OPENING = 0.25;
/** … and it holds this much volume over area to the power 3/2. A sphere holds 0.094. */
const LEAST_VOLUME = 0.01;
/** Only the largest shells are searched for others inside them, which keeps the work linear. */
const MOST_HOSTS = 64;

/** A component that has an inside. */
interface Shell {
  faces: Int32Array;
  volume: number;
  /** Lowest x, y and z, then highest. */
  box: number[];
  turn: boolean;
}

/** The triangles of each connected component, given each half-edge's opposite, or itself or -1 where it has none. */
export function listComponents(twins: Int32Array): Int32Array[] {
  const count = twins.length / 3;
  return withPasses(8 * count, (scratch) => {
    const { kernel } = scratch;
    const [parents, sorted] = [scratch.allot(4 * count), scratch.allot(4 * count)];
    feedInRuns(scratch, twins, 3, (run, from, to) => kernel.joinFaces(from, to, run, parents));
    const ends = scratch.ints(...scratch.listAt(kernel.sortByTree(parents, count, sorted)));
    const faces = scratch.ints(sorted, count).slice();
    return Array.from(ends, (end, i) => faces.subarray(ends[i - 1] ?? 0, end));
  });
}

/** A component as a shell, or nothing if it is too open to have an inside. `sums` are those of `addToShell`. */
function asShell(faces: Int32Array, rings: Int32Array, sums: Float64Array): Shell | undefined {
  const [area, aboutVertex] = sums;
  const [moment, opening] = [2, 5].map((at) => vectorAt(sums.subarray(at), 0));
  // Measured from the centroid, the volume of an open surface does not depend on where it stands.
  const volume = aboutVertex - dot(moment, opening) / area / 3;
  const fullness = Math.abs(volume) / area ** 1.5;
  const isAlone = (h: number): boolean => rings[h] === h;
  const isOpen = (face: number): boolean => isAlone(3 * face) || isAlone(3 * face + 1) || isAlone(3 * face + 2);
  const isNearlyClosed = fullness > LEAST_VOLUME && norm(opening) < MOST_OPENING * area;
  const hasInside = isNearlyClosed || fullness > 1e-12 && !faces.some(isOpen);
  return hasInside ? { faces, volume, box: [], turn: false } : undefined;
}

function shellsOf({ positions, corners }: MeshData, rings: Int32Array): Shell[] {
  const components = listComponents(rings).filter((faces) => faces.length >= 4);
  return withPasses(positions.byteLength + corners.byteLength, (scratch) => {
    const mesh = [scratch.put(positions), scratch.put(corners)] as const;
    const sums = scratch.allot(64);
    return components.flatMap((faces) => {
      scratch.doubles(sums, 8).fill(0);
      feedInRuns(scratch, faces, 1, (run, from, to) => {
        scratch.kernel.addToShell(run, to - from, ...mesh, corners[3 * faces[0]], sums);
      });
      return asShell(faces, rings, scratch.doubles(sums, 8)) ?? [];
    });
  });
}

function boxAround({ positions, corners }: MeshData, faces: Int32Array): number[] {
  const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  for (const f of faces) {
    for (let i = 0; i < 9; i++) {
      const k = i % 3, x = positions[3 * corners[3 * f + (i - k) / 3] + k];
      box[k] = Math.min(box[k], x);
      box[k + 3] = Math.max(box[k + 3], x);
    }
  }
  return box;
}

/**
 * Whether triangles surround the middle of another: their solid angles (Van Oosterom and Strackee) fill most of the
 * sphere. A corner would not do, since shells may touch there.
 */
function surrounds({ positions, corners }: MeshData, faces: Int32Array, face: number): boolean {
  const [p, q, r] = [0, 1, 2].map((k) => vectorAt(positions, corners[3 * face + k]));
  const middle = mix(mix(p, q, 1 / 2), r, 1 / 3);
  const toward = (h: number) => subtract(vectorAt(positions, corners[h]), middle);
  let halves = 0;
  for (const f of faces) {
    const a = toward(3 * f);
    const b = toward(3 * f + 1);
    const c = toward(3 * f + 2);
    const la = norm(a);
    const lb = norm(b);
    const lc = norm(c);
    halves += Math.atan2(dot(a, cross(b, c)), la * lb * lc + dot(a, b) * lc + dot(b, c) * la + dot(c, a) * lb);
  }
  return Math.abs(halves) > 1.5 * Math.PI;
}

/**
 * The triangles of each component that faces inward. A cavity rightly does: a shell inside a solid turns only if that
 * solid does. A surface with no inside, such as a terrain or a mask, keeps its side.
 */
export function findInsideOut(mesh: MeshData, rings: Int32Array): Int32Array[] {
  checkInterrupt();
  const shells = shellsOf(mesh, rings);
  if (shells.every(({ volume }) => volume > 0)) return [];
  shells.sort((a, b) => Math.abs(b.volume) - Math.abs(a.volume));

  // Once this many triangles have been tested, as in a foam, nested boxes are evidence enough.
  let allowance = 1e6 + mesh.corners.length;
  const holds = (host: Shell, shell: Shell): boolean =>
    host.box.every((x, k) => k < 3 ? x < shell.box[k] : x > shell.box[k]) &&
    ((allowance -= host.faces.length) < 0 || surrounds(mesh, host.faces, shell.faces[0]));

  shells.forEach((shell, i) => {
    shell.box = boxAround(mesh, shell.faces);
    const host = shells.slice(0, Math.min(i, MOST_HOSTS)).findLast((larger) => holds(larger, shell));
    const inSolid = host && host.turn === host.volume < 0;
    shell.turn = inSolid ? host.turn : shell.volume < 0;
  });
  return shells.filter(({ turn }) => turn).map(({ faces }) => faces);
}
