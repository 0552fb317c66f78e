// Puts a user's positions on the surface, and finds which of the selected regions each belongs to.
import { formatPosition } from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { cached } from "../../base/maps.ts";
import { subtract, type Vec3 } from "../../base/vector.ts";
import type { Anchor } from "../../mesh/anchor.ts";
import { type Found, indexOf } from "../../mesh/face_index.ts";
import { positionOf } from "../../mesh/point.ts";
import type { Family } from "../history/family.ts";
import { imageAmong } from "./copies.ts";

/** A position may be this much nearer to another region, as a share of the diagonal, and still count as on the border. */
const FORGIVEN = 0.005;

const UNKNOWN = -2;

export class Placer {
  readonly #placed = new Map<string, Anchor & { region: number }>();
  readonly #along = new Map<readonly Vec3[], Int32Array>();
  readonly #selected: ReadonlySet<number>;

  constructor(readonly caller: string, readonly family: Family, selection: readonly number[]) {
    this.#selected = new Set(selection);
  }

  #nearest(among: "selection" | "whole", position: Vec3, within?: number): Found {
    const { mesh } = this.family;
    const selected = (face: number): boolean => this.regionOf(face) >= 0;
    return indexOf(mesh).nearest(subtract(position, mesh.origin), among === "whole" ? undefined : selected, within);
  }

  /** The selected region that a face lies in, or -1. */
  regionOf(face: number): number {
    const { mesh, tree: { nodes } } = this.family;
    let id = mesh.labels[face];
    while (id >= 0 && !this.#selected.has(id)) id = nodes[id].parent;
    return id;
  }

  /** The selected region that is nearest to a position. */
  nearestRegion(position: Vec3): number {
    return this.regionOf(this.#nearest("selection", position).point.face);
  }

  /**
   * The point of the surface that a path's position stands for. Where two sheets lie on each other, as in a scan, it is on
   * the selected one. Its distance is Infinity if the path is off the surface.
   */
  onSurface(position: Vec3): Found {
    const { diagonal, resolution } = this.family.mesh;
    const found = this.#nearest("whole", position, 4 * FORGIVEN * diagonal);
    if (found.distance === Infinity || this.regionOf(found.point.face) >= 0) return found;
    const own = this.#nearest("selection", position, found.distance + 1e-3 * resolution);
    return own.distance < Infinity ? own : found;
  }

  /** The selected region of one of a path's positions, or -1. It is looked up once, and not again for each region. */
  regionAlong(points: readonly Vec3[], index: number): number {
    if (!this.#along.has(points)) this.#along.set(points, new Int32Array(points.length).fill(UNKNOWN));
    const regions = this.#along.get(points)!;
    if (regions[index] === UNKNOWN) {
      const { point, distance } = this.onSurface(points[index]);
      regions[index] = distance < Infinity ? this.regionOf(point.face) : -1;
    }
    return regions[index];
  }

  /** To be called when faces have been taken back. */
  forget(): void {
    this.#placed.clear();
  }

  /**
   * The nearest point of the selection, and of any other region that is nearer. Under a symmetry, a position in a copy of
   * a selected region stands for its image in that region.
   */
  #rivals(position: Vec3, mayMirror = true): { position: Vec3; own: Found; other?: Found } {
    const { mesh, tree } = this.family;
    const other = this.#nearest("whole", position);
    if (this.regionOf(other.point.face) >= 0) return { position, own: other };
    const image = mayMirror && tree.nodes[0].symmetry &&
      imageAmong(this.family, mesh.labels[other.point.face], position, (id) => this.#selected.has(id));
    return image ? this.#rivals(image.position, false) : { position, own: this.#nearest("selection", position), other };
  }

  #isForgiven(own: Found, other = own): boolean {
    return own.distance <= other.distance + FORGIVEN * this.family.mesh.diagonal;
  }

  /** Whether a position belongs to the selection, so that `place` will take it. */
  has(position: Vec3): boolean {
    const { own, other } = this.#rivals(position);
    return this.#isForgiven(own, other);
  }

  /** The nearest point of the selection. It is an error if the position plainly belongs to another region. */
  place(given: Vec3): Anchor & { region: number } {
    const { mesh } = this.family;
    return cached(this.#placed, given.join(), () => {
      const { position, own, other } = this.#rivals(given);
      if (!this.#isForgiven(own, other)) {
        const text = formatPosition(position, mesh.diagonal);
        throw new DecoSurfError(
          `${this.caller}: the point ${text} is in region ${mesh.labels[other!.point.face]}, outside the selection. ` +
            `Move the point, or select its region with find({ near: ${text} }).`,
        );
      }
      const { point } = own;
      return { position: positionOf(mesh, point), face: point.face, region: this.regionOf(point.face) };
    });
  }
}
