// Lays the outlines of stamps into the faces, and tells afterwards which stamp and ink lie on top at a position.
//
// Every outline is cut whole, also where a later stamp hides it. So all curves are closed, and no snapping can open a
// gap at a junction. The cutter then takes back what has the same ink on both sides.
import { checkInterruptAt } from "../../base/interrupt.ts";
import { mix, type Vec3 } from "../../base/vector.ts";
import { CutPlan, LEEWAY } from "../../cut/plan.ts";
import { partOf, rimOf } from "../../geodesic/maps/flat_map.ts";
import { faceOf, next } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { pieceOfEdge, pointOnEdge } from "../../mesh/point.ts";
import type { Artwork } from "./artwork.ts";
import { Cover } from "./cover.ts";
import { inEachCell, type Sheet } from "./sheet.ts";

export interface Stamp {
  sheet: Sheet;
  artwork: Artwork;
}

/** How far each corner of a triangle lies to the left of an edge, and along it, times the edge's length. */
const aside = new Float64Array(3);
const ahead = new Float64Array(3);

/** Where that edge's line crosses a side: at a share of the side, and at `t` along the edge of this squared length. */
function crossingOf(side: number, square: number): { side: number; share: number; t: number } {
  const isLeft = aside[side] >= 0;
  const left = isLeft ? side : next(side);
  const right = isLeft ? next(side) : side;
  const share = aside[left] / (aside[left] - aside[right]);
  const start = ahead[left] / square;
  return { side, share: isLeft ? share : 1 - share, t: start + share * (ahead[right] / square - start) };
}

/**
 * The weights of the ends of the part of an edge that lies in a triangle. Each crossing is worked out from the two
 * corners of its side alone, so that the face beyond finds the very same, however the edge grazes it.
 */
export function clip(edges: readonly number[], edge: number, triangle: Float64Array): [Vec3, Vec3] | undefined {
  const x = edges[4 * edge], y = edges[4 * edge + 1];
  const dx = edges[4 * edge + 2] - x, dy = edges[4 * edge + 3] - y;
  for (let k = 0; k < 3; k++) {
    const toX = triangle[2 * k] - x;
    const toY = triangle[2 * k + 1] - y;
    aside[k] = dx * toY - dy * toX;
    ahead[k] = dx * toX + dy * toY;
  }
  if (aside[0] >= 0 === aside[1] >= 0 && aside[0] >= 0 === aside[2] >= 0) return undefined;
  const square = dx * dx + dy * dy;
  const k = aside[0] >= 0 === aside[1] >= 0 ? 1 : 0;
  const one = crossingOf(k, square);
  const other = crossingOf(k === 1 || aside[1] >= 0 === aside[2] >= 0 ? 2 : 1, square);
  const first = one.t <= other.t ? one : other;
  const last = first === one ? other : one;
  if (last.t < 0 || first.t > 1) return undefined;
  const from = pointOnEdge(first.side, first.share).weights;
  const to = pointOnEdge(last.side, last.share).weights;
  const span = last.t - first.t;
  return [first.t < 0 ? mix(from, to, -first.t / span) : from, last.t > 1 ? mix(from, to, (1 - first.t) / span) : to];
}

export class Imprint {
  readonly plan: CutPlan;
  /** The stamps whose maps end within their ink, short of the region's border. */
  readonly torn: Set<number> = new Set();
  /** The stamps that have an outline in the region. */
  readonly laid: Set<number> = new Set();
  /** More than any stamp has inks. */
  readonly #inks: number;
  readonly #cover: Cover;
  readonly stamps: readonly Stamp[];

  /** With `counts`, only the faces that pass that test are laid on. */
  constructor(readonly patch: Patch, given: readonly Stamp[], readonly counts?: (face: number) => boolean) {
    const trimmed = (sheet: Sheet): Sheet => ({ ...sheet, ...partOf(sheet, (i) => counts!(sheet.faces[i])) });
    const stamps = this.stamps = counts ? given.map((stamp) => ({ ...stamp, sheet: trimmed(stamp.sheet) })) : given;
    this.plan = new CutPlan(patch);
    this.#inks = stamps.reduce((most, { artwork }) => Math.max(most, artwork.colors.length), 1);
    for (let stamp = 0; stamp < stamps.length; stamp++) {
      this.#lay(stamp);
      this.#close(stamp);
    }
    this.#cover = new Cover(patch, stamps.map(({ sheet }) => sheet));
  }

  #lay(stamp: number): void {
    const { sheet: { faces, places, grid, size }, artwork } = this.stamps[stamp];
    const { plan } = this;
    for (let i = 0; i < faces.length; i++) {
      checkInterruptAt(i);
      const face = faces[i];
      const before = plan.segmentCount;
      inEachCell(grid, places.subarray(6 * i, 6 * i + 6), (triangle) => {
        artwork.edgesNear(triangle, (edge) => {
          const ends = clip(artwork.edges, edge, triangle);
          if (ends) plan.add({ face, weights: ends[0], to: ends[1] });
        });
      });
      if (plan.segmentCount === before) continue;
      // However large the face, snapping moves an outline no further than flattening has.
      plan.keepApart(face, artwork.tolerance * size / LEEWAY);
      this.laid.add(stamp);
    }
  }

  /** Closes the outlines that run off the edge of a stamp's map. */
  #close(stamp: number): void {
    const { sheet, artwork } = this.stamps[stamp];
    const ends = new Float64Array(4);
    for (const corner of rimOf(this.patch, sheet)) {
      for (let k = 0; k < 4; k++) ends[k] = sheet.places[2 * (k < 2 ? corner : next(corner)) + k % 2];
      inEachCell(sheet.grid, ends, ([x0, y0, x1, y1]) => {
        if (!artwork.surrounds(x0, y0, x1, y1)) return;
        const h = 3 * sheet.faces[faceOf(corner)] + corner % 3;
        this.plan.add(pieceOfEdge(h, 0, 1));
        if (this.counts?.(faceOf(this.patch.twins[h])) ?? true) this.torn.add(stamp);
      });
    }
  }

  /** A number for the stamp and the ink that show at a position on the surface. It is 0 for the ground. */
  readonly labelAt = (position: Vec3): number => {
    for (const { sheet, x, y } of this.#cover.at(position)) {
      const ink = x < 0 || x > 1 || y < 0 || y > 1 ? -1 : this.stamps[sheet].artwork.inkAt(x, y);
      if (ink >= 0) return 1 + sheet * this.#inks + ink;
    }
    return 0;
  };

  /** What a label stands for, unless it is the ground's. */
  figureOf(label: number): { stamp: number; color?: string } | undefined {
    const stamp = Math.floor((label - 1) / this.#inks);
    return label === 0 ? undefined : { stamp, color: this.stamps[stamp].artwork.colors[(label - 1) % this.#inks] };
  }
}
