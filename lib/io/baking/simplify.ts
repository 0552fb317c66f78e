// Fewer triangles over the same vertices, with meshoptimizer.
import { MeshoptSimplifier, type SimplifierFlags } from "meshoptimizer/simplifier";
import { checkInterrupt } from "../../base/interrupt.ts";
import type { MeshData } from "../../mesh/data.ts";
import { piecesOf } from "./pieces.ts";

/** A change of shape by this much is not worth a triangle, in a model whose size is 1000. */
const UNSEEN = 0.01;
/** A call cannot be stopped. Up to so many triangles, it is over in a fraction of a second. */
const QUICK = 200_000;
/** Even triangles unwrap and shade better than the long ones that fit best. */
const FLAGS: SimplifierFlags[] = ["ErrorAbsolute", "RegularizeLight"];

/** Corners, and an estimate of how far their triangles lie from the surface. */
type Simplified = [corners: Uint32Array, error: number];

/** A large mesh in about so many triangles, simplified piece by piece. The pieces keep their rims, so they still fit. */
function thinned(mesh: MeshData, points: Float32Array, triangles: number): Simplified {
  const corners = new Uint32Array(mesh.corners.length);
  let count = 0;
  let worst = 0;
  for (const piece of piecesOf(mesh, QUICK)) {
    checkInterrupt();
    const own = new Uint32Array(piece.map((h) => mesh.corners[h]));
    const share = 3 * Math.ceil(triangles * own.length / corners.length);
    const [kept, error] = MeshoptSimplifier.simplify(own, points, 3, share, 1e9, [...FLAGS, "LockBorder", "Sparse"]);
    corners.set(kept, count);
    count += kept.length;
    worst = Math.max(worst, error);
  }
  return [corners.slice(0, count), worst];
}

/** A mesh of size 1000 in at most so many triangles. `points` are its positions. */
export async function simplify(mesh: MeshData, points: Float32Array, triangles: number): Promise<Simplified> {
  await MeshoptSimplifier.ready;
  const most = 3 * triangles;
  // Cuts leave slivers even on flat faces, which unwrap badly, so a small mesh is simplified too.
  if (mesh.corners.length <= most) {
    return MeshoptSimplifier.simplify(new Uint32Array(mesh.corners), points, 3, 3, UNSEEN, ["ErrorAbsolute"]);
  }
  const between = Math.max(QUICK, 6 * triangles);
  const [corners, before] = mesh.corners.length > 3 * between
    ? thinned(mesh, points, between)
    : [new Uint32Array(mesh.corners), 0];
  checkInterrupt();
  const [kept, error] = MeshoptSimplifier.simplify(corners, points, 3, most, 1e9, FLAGS);
  if (kept.length <= most) return [kept, Math.max(before, error)];
  // Handles and small pieces keep their triangles, unless they may merge.
  const [merged, share] = MeshoptSimplifier.simplifySloppy(corners, points, 3, null, most, 1);
  return [merged, share * MeshoptSimplifier.getScale(points, 3)];
}
