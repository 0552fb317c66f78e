// Lays the outlines of stamps into the faces, and tells afterwards which stamp and ink lie on top at a position.
//
// Every outline is cut whole, also where a later stamp hides it. So all curves are closed, and no snapping can open a
// gap at a junction. The cutter then takes back what has the same ink on both sides.
import type { Vec3 } from "../../base/vector.ts";
import { CutPlan } from "../../cut/plan.ts";
import { partOf, rimOf } from "../../geodesic/maps/flat_map.ts";
import { faceOf } from "../../mesh/data.ts";
import type { Patch } from "../../mesh/patch.ts";
import { pieceOfEdge } from "../../mesh/point.ts";
import { Cover } from "./cover.ts";
import { type Press, type Stamp, withPress } from "./outlines/press.ts";
import type { Sheet } from "./sheet.ts";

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
    withPress(stamps, (press) => {
      for (let stamp = 0; stamp < stamps.length; stamp++) {
        if (press.lay(stamps[stamp], this.plan)) this.laid.add(stamp);
        this.#close(stamp, press);
      }
    });
    this.#cover = new Cover(patch, stamps.map(({ sheet }) => sheet));
  }

  /** Closes the outlines that run off the edge of a stamp's map. */
  #close(stamp: number, press: Press): void {
    const { sheet } = this.stamps[stamp];
    if (sheet.faces.length === this.patch.faceCount) return;
    for (const corner of rimOf(this.patch, sheet)) {
      if (!press.meetsInk(this.stamps[stamp], corner)) continue;
      const h = 3 * sheet.faces[faceOf(corner)] + corner % 3;
      this.plan.add(pieceOfEdge(h, 0, 1));
      if (this.counts?.(faceOf(this.patch.twins[h])) ?? true) this.torn.add(stamp);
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
