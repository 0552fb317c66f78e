// Questions about a surface as the camera sees it: what lies under the pointer, and whether a point is hidden.
import type { Drawable } from "../lib/render/page/drawable.ts";
import type { BorderEdge } from "./borders.ts";
import {
  type BufferGeometry,
  DoubleSide,
  Line3,
  MeshBVH,
  type PerspectiveCamera,
  Ray,
  Triangle,
  type Vector2,
  Vector3,
} from "./three.ts";

/** A point of the surface. */
export interface Hit {
  point: Vector3;
  /** An index into the model's regions. */
  region: number;
  /** The field there, on the colour map's scale of 0 to 1; NaN where there is none. */
  value: number;
  /** The page length of a pixel there. */
  pixel: number;
}

/** The page length of one pixel at `point`, in a picture `height` pixels high. */
function pixelAt(point: Vector3, camera: PerspectiveCamera, height: number): number {
  return 2 * point.distanceTo(camera.position) * Math.tan(camera.fov * Math.PI / 360) / height;
}

export class Probe {
  readonly #mesh: Drawable;
  readonly #geometry: BufferGeometry;
  #tree?: MeshBVH;

  constructor(mesh: Drawable, geometry: BufferGeometry) {
    this.#mesh = mesh;
    this.#geometry = geometry;
  }

  #vertex(v: number): Vector3 {
    return new Vector3().fromArray(this.#mesh.positions, 3 * v);
  }

  #firstHit(from: Vector3, through: Vector3): ReturnType<MeshBVH["raycastFirst"]> | null {
    if (this.#mesh.corners.length === 0) return null;
    // Built on the first question, since most views are only looked at.
    this.#tree ??= new MeshBVH(this.#geometry, { indirect: true });
    return this.#tree.raycastFirst(new Ray(from, through.clone().sub(from).normalize()), DoubleSide);
  }

  /** The surface at `place`, which runs from −1 to 1 across a picture `height` pixels high. */
  hit(place: Vector2, camera: PerspectiveCamera, height: number): Hit | undefined {
    const found = this.#firstHit(camera.position, new Vector3(place.x, place.y, 1).unproject(camera));
    if (!found?.face) return undefined;
    const { point, face: { a, b, c } } = found, { labels, values } = this.#mesh;
    const weights = Triangle.getBarycoord(point, this.#vertex(a), this.#vertex(b), this.#vertex(c), new Vector3());
    const value = values && weights ? weights.dot(new Vector3(values[a], values[b], values[c])) : NaN;
    return { point, region: labels[a], value, pixel: pixelAt(point, camera, height) };
  }

  /** Whether nothing stands more than `slack` pixels' worth in front of `point`. */
  sees(point: Vector3, camera: PerspectiveCamera, height: number, slack: number): boolean {
    const found = this.#firstHit(camera.position, point);
    return !found || found.distance > point.distanceTo(camera.position) - slack * pixelAt(point, camera, height);
  }

  /** The nearest of `edges` that bounds the region of `hit` within `reach` pixels, and the nearest point on it. */
  border(hit: Hit, edges: readonly BorderEdge[], reach: number): { edge: BorderEdge; point: Vector3 } | undefined {
    let best, least = reach * hit.pixel;
    for (const edge of edges) {
      if (edge.region !== hit.region) continue;
      const line = new Line3(this.#vertex(edge.from), this.#vertex(edge.to));
      const point = line.closestPointToPoint(hit.point, true, new Vector3()), distance = point.distanceTo(hit.point);
      if (distance < least) best = { edge, point }, least = distance;
    }
    return best;
  }
}
