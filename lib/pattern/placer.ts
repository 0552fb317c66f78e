// Puts a user's positions on the surface, and finds which of the selected regions each belongs to.
import type { Vec3 } from "../mesh/data.ts";
import { DecoSurfError } from "../mesh/errors.ts";
import { type Anchor, FaceIndex, type Found } from "../mesh/nearest.ts";
import { facesOf } from "../mesh/patch.ts";
import { positionOf } from "../mesh/point.ts";
import { subtract } from "../mesh/vector.ts";
import type { Family } from "./family.ts";

/** A position may be this much nearer to another region, as a share of the diagonal, and still count as on the border. */
const FORGIVEN = 0.005;

/** A position as text, to four digits of the model's size. */
export function formatPosition(position: Vec3, diagonal: number): string {
  const step = 10 ** (Math.floor(Math.log10(diagonal)) - 3);
  return `[${position.map((x) => +(Math.round(x / step) * step).toPrecision(12)).join(", ")}]`;
}

export class Placer {
  readonly #placed = new Map<string, Anchor & { region: number }>();
  /** Indices of the selection and of the whole mesh, for as long as the mesh has this many faces. */
  #indices: { faceCount: number; selection?: FaceIndex; whole?: FaceIndex } = { faceCount: -1 };

  constructor(readonly caller: string, readonly family: Family, readonly selection: readonly number[]) {}

  #nearest(among: "selection" | "whole", position: Vec3): Found {
    const { mesh, tree } = this.family;
    if (this.#indices.faceCount !== mesh.faceCount) this.#indices = { faceCount: mesh.faceCount };
    const index = this.#indices[among] ??= new FaceIndex(
      mesh,
      among === "whole" ? mesh.faceCount : facesOf(mesh, tree.domain(this.selection)),
    );
    return index.nearest(subtract(position, mesh.origin));
  }

  /** The selected region that a face lies in, or -1. */
  regionOf(face: number): number {
    return this.family.tree.lineage(this.family.mesh.labels[face]).find(({ id }) => this.selection.includes(id))?.id ??
      -1;
  }

  /** The selected region that is nearest to a position. */
  nearestRegion(position: Vec3): number {
    return this.regionOf(this.#nearest("selection", position).point.face);
  }

  /** The nearest point of the selection. It is an error if the position plainly belongs to another region. */
  place(position: Vec3): Anchor & { region: number } {
    const { mesh } = this.family, key = position.join(), slack = FORGIVEN * mesh.diagonal;
    if (!this.#placed.has(key)) {
      const { point, distance } = this.#nearest("selection", position);
      const rival = distance > slack ? this.#nearest("whole", position) : undefined;
      if (rival && rival.distance < distance - slack) {
        const text = formatPosition(position, mesh.diagonal);
        throw new DecoSurfError(
          `${this.caller}: the point ${text} is in region ${mesh.labels[rival.point.face]}, outside the selection. ` +
            `Move the point, or select its region with find({ near: ${text} }).`,
        );
      }
      this.#placed.set(key, { position: positionOf(mesh, point), face: point.face, region: this.regionOf(point.face) });
    }
    return this.#placed.get(key)!;
  }
}
