// Which components are inside out.
import { checkInterrupt } from "../../base/interrupt.ts";
import { cross, dot, mix, norm, subtract, vectorAt } from "../../base/vector.ts";
import { faceOf, type MeshData } from "../data.ts";
import { faceNormal } from "../measures.ts";
import { identity, unite } from "./faces.ts";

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
  const label = identity(count);
  const start = [0];
  for (let h = 0; h < twins.length; h++) if (twins[h] > h) unite(label, faceOf(h), faceOf(twins[h]));
  // A parent precedes its children, so it holds its component's number by the time that they ask.
  for (let f = 0; f < count; f++) {
    label[f] = label[f] === f ? start.push(0) - 2 : label[label[f]];
    start[label[f] + 1]++;
  }
  for (let i = 1; i < start.length; i++) start[i] += start[i - 1];
  const faces = new Int32Array(count);
  const components = start.slice(1).map((end, i) => faces.subarray(start[i], end));
  for (let f = 0; f < count; f++) faces[start[label[f]]++] = f;
  return components;
}

/** A component as a shell, or nothing if it is too open to have an inside. */
function asShell({ positions: p, corners }: MeshData, rings: Int32Array, faces: Int32Array): Shell | undefined {
  if (faces.length < 4) return;
  const origin = 3 * corners[3 * faces[0]];
  const normal = new Float64Array(3);
  const opening = new Float64Array(3);
  const moment = new Float64Array(3);
  let area = 0;
  let volume = 0;
  let closed = true;
  for (let i = 0; i < faces.length; i++) {
    const h = 3 * faces[i], a = 3 * corners[h], b = 3 * corners[h + 1], c = 3 * corners[h + 2];
    const share = faceNormal(p, corners, faces[i], normal) / 2;
    area += share;
    if (rings[h] === h || rings[h + 1] === h + 1 || rings[h + 2] === h + 2) closed = false;
    for (let k = 0; k < 3; k++) {
      const middle = (p[a + k] + p[b + k] + p[c + k]) / 3 - p[origin + k];
      volume += middle * normal[k] / 6;
      opening[k] += normal[k] / 2;
      moment[k] += middle * share;
    }
  }
  // Measured from the centroid, the volume of an open surface does not depend on where it stands.
  for (let k = 0; k < 3; k++) volume -= moment[k] / area * opening[k] / 3;
  const fullness = Math.abs(volume) / area ** 1.5;
  const hasInside = closed ? fullness > 1e-12 : fullness > LEAST_VOLUME && Math.hypot(...opening) < MOST_OPENING * area;
  return hasInside ? { faces, volume, box: [], turn: false } : undefined;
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
  const shells = listComponents(rings).flatMap((faces) => asShell(mesh, rings, faces) ?? []);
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
