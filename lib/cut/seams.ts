// The edges that an operator's curves follow, once they are in the mesh.
import { next } from "../mesh/data.ts";
import { setCut } from "../mesh/edit.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { type Domain, isWall } from "../mesh/patch.ts";
import type { Stroke } from "./embed.ts";

export class Seams {
  /** For both half-edges of each seam, the number that the operator gave to that side, or -1. */
  readonly sides = new Map<number, number>();
  /** Both half-edges of each seam that was not cut before. */
  readonly fresh = new Set<number>();

  /** Strokes along the domain's own boundary are left out. */
  constructor(readonly mesh: Mesh, readonly domain: Domain, strokes: readonly Stroke[]) {
    for (const { a, b, left, right, fresh } of strokes) {
      const h = mesh.halfEdge(a, b);
      if (h < 0 || this.isWall(h)) continue;
      const twin = mesh.twin(h);
      if (!(this.sides.get(h)! >= 0)) this.sides.set(h, left).set(twin, right);
      if (fresh) this.fresh.add(h).add(twin);
    }
  }

  /** Whether an edge is on the domain's boundary, whichever side `h` is on. */
  isWall(h: number): boolean {
    return isWall(this.mesh, this.domain, h) || isWall(this.mesh, this.domain, this.mesh.twin(h));
  }

  /** Takes a seam back. */
  remove(h: number): void {
    const twin = this.mesh.twin(h);
    this.sides.delete(h), this.sides.delete(twin), this.fresh.delete(twin);
    if (this.fresh.delete(h)) setCut(this.mesh, h, false);
  }

  /** Takes back every chain of seams with a loose end: one that meets no other seam, and no cut edge that `holds`. */
  prune(holds: (h: number) => boolean): void {
    const { mesh, sides } = this;
    const isLoose = (h: number): boolean => {
      let other = mesh.turn(h);
      while (other >= 0 && other !== h && !(mesh.links[other] < 0 && (sides.has(other) || holds(other)))) {
        other = mesh.turn(other);
      }
      return other === h;
    };
    for (const first of sides.keys()) {
      for (let h: number | undefined = first; h !== undefined && isLoose(h);) {
        this.remove(h);
        h = mesh.fan(mesh.corners[next(h)]).find((g) => sides.has(g));
      }
    }
  }
}
