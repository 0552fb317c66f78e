// Points of the surface in a form that names no triangle, so that they can be found on another mesh of the shape.
import { isPosition, isRecord } from "../../base/check.ts";
import { add, dot, subtract, unit, type Vec3, vectorAt } from "../../base/vector.ts";
import { faceOf, type MeshData, next } from "../../mesh/data.ts";
import { FaceIndex, type Found } from "../../mesh/face_index.ts";
import { areaVector } from "../../mesh/measures.ts";
import type { Patch } from "../../mesh/patch.ts";
import { cornerOf, edgeOf, pointOnEdge, positionOf, type SurfacePoint } from "../../mesh/point.ts";
import { atRest, restPositions } from "../../mesh/provenance.ts";

/** A position on the undisplaced surface, with its normal; or on a boundary, with the direction in which that runs. */
export interface Spot {
  at: Vec3;
  normal?: Vec3;
  tangent?: Vec3;
}

/** Whether data from a file is a spot, perhaps with a radius. */
export function isSpot(value: unknown): value is Spot & Record<string, unknown> {
  return isRecord(value) && isPosition(value.at) &&
    [value.normal, value.tangent].every((way) => way === undefined || isPosition(way)) &&
    (value.radius === undefined || Number.isFinite(value.radius));
}

/** A number without the digits that say nothing about a model of this size. */
export function rounded(value: number, diagonal: number, digits = 8): number {
  const places = digits - 1 - Math.floor(Math.log10(diagonal));
  return places >= 0 && places <= 100 ? +value.toFixed(places) + 0 : value;
}

const direction = (vector: Vec3): Vec3 => unit(vector).map((x) => rounded(x, 1, 3)) as unknown as Vec3;

/** The boundary half-edge on which a point lies, or -1. */
function borderAt(patch: Patch, point: SurfacePoint): number {
  const corner = cornerOf(point);
  const h = corner >= 0 ? patch.leaving[patch.corners[corner]] : edgeOf(point);
  return h >= 0 && patch.twins[h] < 0 ? h : -1;
}

/** The spot of a point. With `onBorder`, one that lies on the boundary is tied to that. */
export function spotOf(patch: Patch, point: SurfacePoint, onBorder = true): Spot {
  const { mesh, corners } = patch;
  const h = onBorder ? borderAt(patch, point) : -1;
  const used = [3 * point.face, 3 * point.face + 1, 3 * point.face + 2, ...h < 0 ? [] : [h, next(h)]];
  const positions = restPositions(mesh, used.map((corner) => patch.meshVertex(corners[corner])));
  const face = { positions, corners: Int32Array.of(0, 1, 2) };
  const at = add(positionOf(face, { face: 0, weights: point.weights }), mesh.origin).map((x) =>
    rounded(x, mesh.diagonal)
  ) as unknown as Vec3;
  if (h < 0) return { at, normal: direction(areaVector(face, 0)) };
  return { at, tangent: direction(subtract(vectorAt(positions, 4), vectorAt(positions, 3))) };
}

/** Finds spots on a patch. It is void after the next edit of the mesh. */
export class SpotFinder {
  #faces?: FaceIndex;
  /** The boundary's edges, as triangles with no width. */
  #edges?: FaceIndex;

  constructor(readonly patch: Patch, readonly shape: MeshData = atRest(patch)) {}

  /** The nearest point whose normal agrees, or of the boundary where that runs the same way; else the nearest. */
  find(spot: Spot): Found {
    if (spot.tangent && this.patch.border.length > 0) return this.onBorder(spot);
    const found = this.within(spot, Infinity);
    return found.distance < Infinity ? found : this.within({ at: spot.at }, Infinity);
  }

  /** The nearest point whose normal agrees. Its distance is Infinity if there is none within reach. */
  within({ at, normal }: Spot, reach: number): Found {
    const { shape } = this;
    const index = this.#faces ??= new FaceIndex(shape);
    const agrees = (face: number): boolean => !normal || dot(areaVector(shape, face), normal) > 0;
    return index.nearest(subtract(at, this.patch.mesh.origin), agrees, reach);
  }

  /** The same among the boundary's half-edges that `accept` lets through. It also gives the edge, and how far along. */
  onBorder({ at, tangent }: Spot, accept: (h: number) => boolean = () => true): Found & { h: number; t: number } {
    const { border, corners, mesh } = this.patch;
    const { positions } = this.shape;
    const position = subtract(at, mesh.origin);
    const index = this.#edges ??= new FaceIndex({
      positions,
      corners: new Int32Array(3 * border.length).map((_, i) =>
        corners[i % 3 ? next(border[faceOf(i)]) : border[faceOf(i)]]
      ),
    });
    const agrees = (h: number): boolean =>
      !tangent ||
      dot(subtract(vectorAt(positions, corners[next(h)]), vectorAt(positions, corners[h])), tangent) >
        -1e-9 * mesh.diagonal;
    const nearest = index.nearest(position, (i) => accept(border[i]));
    // At a sharp corner the nearest edge may run another way, and still be the right one.
    const alike = index.nearest(
      position,
      (i) => accept(border[i]) && agrees(border[i]),
      3 * nearest.distance + 1e-3 * mesh.diagonal,
    );
    const { point, distance } = alike.distance < Infinity ? alike : nearest;
    const h = border[point.face];
    const t = 1 - point.weights[0];
    return { point: pointOnEdge(h, t), distance, h, t };
  }
}
