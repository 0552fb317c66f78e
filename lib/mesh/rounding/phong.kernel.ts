// The offsets of Phong tessellation. The offset of a position onto a vertex's tangent is an affine map, which is kept as
// its symmetric matrix and its value at the vertex itself.
import { Bytes, Doubles, Ints, none, zeros } from "../../wasm/arrays.kernel";
import { dot, setVector } from "../../wasm/vectors.kernel";
import { LINE, PLANE } from "./layout";
import { kinds, positions, vertexCount } from "./surface.kernel";

/** For each vertex: xx, yy and zz, and then yz, zx and xy. */
let matrices = none<Doubles>();
/** Half of each map's value, since a vertex goes halfway. */
export let offsets = none<Doubles>();

export function useOffsets(itsOffsets: Doubles): void {
  offsets = itsOffsets;
  matrices = zeros<f64>(6 * vertexCount);
}

/** Gives old vertices their maps. An axis is the normal of a plane, or the direction of a line. */
export function project(from: i32, to: i32, oldKinds: Bytes, axes: Doubles): void {
  for (let vertex = from; vertex < to; vertex++) {
    if (oldKinds[vertex] === 0) continue;
    const x = axes[3 * vertex], y = axes[3 * vertex + 1], z = axes[3 * vertex + 2];
    const isLine = f64(oldKinds[vertex] === LINE);
    const sign = 2 * isLine - 1;
    setVector(matrices.from(6 * vertex), sign * x * x - isLine, sign * y * y - isLine, sign * z * z - isLine);
    setVector(matrices.from(6 * vertex + 3), sign * y * z, sign * z * x, sign * x * y);
  }
}

/** Gives each new vertex the mean of the maps of the two that it is halfway between. `parents` begin at vertex `first`. */
export function blendProjections(from: i32, to: i32, first: i32, parents: Ints): void {
  for (let i = from; i < to; i++) {
    const a = parents[3 * i], b = parents[3 * i + 1];
    const m = matrices.from(6 * a), n = matrices.from(6 * b), mean = matrices.from(6 * (first + i));
    for (let k = 0; k < 6; k++) mean[k] = (m[k] + n[k]) / 2;
    const p = positions.from(3 * a), q = positions.from(3 * b);
    const x = q[0] - p[0], y = q[1] - p[1], z = q[2] - p[2];
    // The two maps are taken half an edge along it, in opposite directions.
    const xx = m[0] - n[0], yy = m[1] - n[1], zz = m[2] - n[2], yz = m[3] - n[3], zx = m[4] - n[4], xy = m[5] - n[5];
    const u = offsets.from(3 * a), v = offsets.from(3 * b);
    setVector(
      offsets.from(3 * (first + i)),
      (u[0] + v[0]) / 2 + (xx * x + xy * y + zx * z) / 8,
      (u[1] + v[1]) / 2 + (xy * x + yy * y + yz * z) / 8,
      (u[2] + v[2]) / 2 + (zx * x + yz * y + zz * z) / 8,
    );
  }
}

/** Off a crease only the part along the normal counts. The rest would draw a face's points toward its creases. */
export function keepAlongNormals(from: i32, to: i32, normals: Doubles): void {
  for (let vertex = from; vertex < to; vertex++) {
    if (kinds[vertex] !== PLANE) continue;
    const normal = normals.from(3 * vertex);
    const along = dot(normal, offsets.from(3 * vertex));
    setVector(offsets.from(3 * vertex), along * normal[0], along * normal[1], along * normal[2]);
  }
}
