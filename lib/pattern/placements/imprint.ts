// Lays the outlines of stamps into the faces, and tells afterwards which stamp and ink lie on top at a position.
//
// Every outline is cut whole, also where a later stamp hides it. So all curves are closed, and no snapping can open a
// gap at a junction. The cutter then takes back what has the same ink on both sides.
import { checkInterruptAt } from "../../base/interrupt.ts";
import type { Vec3 } from "../../base/vector.ts";
import { CutPlan, LEEWAY } from "../../cut/plan.ts";
import { partOf, rimOf } from "../../geodesic/maps/flat_map.ts";
import { faceOf, next } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { pieceOfEdge } from "../../mesh/point.ts";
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

/** Where that edge's line crosses two sides: the weights of each crossing, and then how far along the edge it is. */
const crossings = new Float64Array(8);

function writeCrossing(side: number, at: number): void {
  const end = side === 2 ? 0 : side + 1;
  const left = aside[side] >= 0 ? side : end;
  const right = side + end - left;
  const share = aside[left] / (aside[left] - aside[right]);
  crossings[at + left] = 1 - share;
  crossings[at + right] = share;
  crossings[at + 3 - side - end] = 0;
  crossings[at + 3] = ahead[left] + share * (ahead[right] - ahead[left]);
}

/**
 * Whether an edge has a part in a triangle. If so, the six weights of that part's ends are written into `ends`. Each
 * crossing is worked out from the two corners of its side alone, so that the face beyond finds the very same, however
 * the edge grazes it.
 */
export function clip(edges: Float64Array, edge: number, triangle: Float64Array, ends: Float64Array): boolean {
  const x = edges[4 * edge], y = edges[4 * edge + 1];
  const dx = edges[4 * edge + 2] - x, dy = edges[4 * edge + 3] - y;
  const square = dx * dx + dy * dy;
  for (let k = 0; k < 3; k++) {
    const toX = triangle[2 * k] - x;
    const toY = triangle[2 * k + 1] - y;
    aside[k] = dx * toY - dy * toX;
    ahead[k] = dx * toX + dy * toY;
  }
  if (aside[0] >= 0 === aside[1] >= 0 && aside[0] >= 0 === aside[2] >= 0) return false;
  const side = aside[0] >= 0 === aside[1] >= 0 ? 1 : 0;
  writeCrossing(side, 0);
  writeCrossing(side === 1 || aside[1] >= 0 === aside[2] >= 0 ? 2 : 1, 4);
  const first = crossings[3] <= crossings[7] ? 0 : 4;
  const entry = crossings[first + 3], exit = crossings[7 - first];
  if (exit < 0 || entry > square) return false;
  for (let k = 0; k < 3; k++) {
    const from = crossings[first + k], to = crossings[4 - first + k];
    ends[k] = entry < 0 ? from - entry / (exit - entry) * (to - from) : from;
    ends[3 + k] = exit > square ? from + (square - entry) / (exit - entry) * (to - from) : to;
  }
  return true;
}

const clipped = new Float64Array(6);

/** Adds to a plan the parts of an artwork's edges in a face, which lies on the artwork as `triangle`. */
function layEdges(plan: CutPlan, face: number, artwork: Artwork, triangle: Float64Array): void {
  const { items, length } = artwork.edgesNear(triangle);
  for (let i = 0; i < length; i++) {
    if (!clip(artwork.edges, items[i], triangle, clipped)) continue;
    const at = plan.append(face);
    const { weights } = plan;
    for (let k = 0; k < 6; k++) weights[at + k] = clipped[k];
  }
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
    let face = 0;
    const lay = (triangle: Float64Array): void => layEdges(plan, face, artwork, triangle);
    for (let i = 0; i < faces.length; i++) {
      checkInterruptAt(i);
      face = faces[i];
      const before = plan.segmentCount;
      inEachCell(grid, places, 3 * i, 3, lay);
      if (plan.segmentCount === before) continue;
      // However large the face, snapping moves an outline no further than flattening has.
      plan.keepApart(face, artwork.tolerance * size / LEEWAY);
      this.laid.add(stamp);
    }
  }

  /** Closes the outlines that run off the edge of a stamp's map. */
  #close(stamp: number): void {
    const { sheet, artwork } = this.stamps[stamp];
    if (sheet.faces.length === this.patch.faceCount) return;
    const ends = new Float64Array(4);
    for (const corner of rimOf(this.patch, sheet)) {
      for (let k = 0; k < 4; k++) ends[k] = sheet.places[2 * (k < 2 ? corner : next(corner)) + k % 2];
      inEachCell(sheet.grid, ends, 0, 2, ([x0, y0, x1, y1]) => {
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
