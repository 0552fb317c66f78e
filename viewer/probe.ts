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

/** How many pixels from other regions a point is safely inside its own, and how many points are tried for that. */
const MARGIN = 4;
const MOST_TRIES = 300;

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
    const { point, face: { a, b, c } } = found;
    const { labels, values } = this.#mesh;
    const weights = Triangle.getBarycoord(point, this.#vertex(a), this.#vertex(b), this.#vertex(c), new Vector3());
    const value = values && weights ? weights.dot(new Vector3(values[a], values[b], values[c])) : NaN;
    return { point, region: labels[a], value, pixel: pixelAt(point, camera, height) };
  }

  /** Whether nothing stands more than `slack` pixels' worth in front of `point`. */
  sees(point: Vector3, camera: PerspectiveCamera, height: number, slack: number): boolean {
    const found = this.#firstHit(camera.position, point);
    return !found || found.distance > point.distanceTo(camera.position) - slack * pixelAt(point, camera, height);
  }

  /** Calls `visit` for each triangle within `reach` of `point`, with its region and its distance. */
  #eachNear(
    point: Vector3,
    reach: number,
    visit: (triangle: Triangle, region: number, distance: number) => void,
  ): void {
    const { labels, corners } = this.#mesh;
    const nearest = new Vector3();
    this.#tree!.shapecast({
      intersectsBounds: (box) => box.distanceToPoint(point) < reach,
      intersectsTriangle(triangle, face) {
        const distance = triangle.closestPointToPoint(point, nearest).distanceTo(point);
        if (distance < reach) visit(triangle, labels[corners[3 * face]], distance);
      },
    });
  }

  /**
   * A point of the region of `hit`, near it, and how far it is from every other region. It is `MARGIN` pixels away from
   * them where the region has the room, so that it still names the region when it is rounded, or the mesh was simplified.
   */
  inside({ point, region, pixel }: Hit): { point: Vector3; clearance: number } {
    const margin = MARGIN * pixel;
    const placeAt = (point: Vector3): { point: Vector3; clearance: number } => {
      let clearance = margin;
      this.#eachNear(point, margin, (_, other, distance) => {
        if (other !== region) clearance = Math.min(clearance, distance);
      });
      return { point, clearance };
    };
    let best = placeAt(point);
    if (best.clearance === margin) return best;
    const middles: Vector3[] = [];
    this.#eachNear(point, 4 * margin, (triangle, other) => {
      if (other === region) middles.push(triangle.getMidpoint(new Vector3()));
    });
    middles.sort((a, b) => a.distanceTo(point) - b.distanceTo(point));
    const stride = Math.ceil(middles.length / MOST_TRIES);
    for (let i = 0; i < middles.length && best.clearance < margin; i += stride) {
      const place = placeAt(middles[i]);
      if (place.clearance > best.clearance) best = place;
    }
    return best;
  }

  /** The nearest of `edges` that bounds the region of `hit` within `reach` pixels, and the nearest point on it. */
  border(hit: Hit, edges: readonly BorderEdge[], reach: number): { edge: BorderEdge; point: Vector3 } | undefined {
    let best;
    let least = reach * hit.pixel;
    for (const edge of edges) {
      if (edge.region !== hit.region) continue;
      const line = new Line3(this.#vertex(edge.from), this.#vertex(edge.to));
      const point = line.closestPointToPoint(hit.point, true, new Vector3());
      const distance = point.distanceTo(hit.point);
      if (distance < least) {
        best = { edge, point };
        least = distance;
      }
    }
    return best;
  }
}
