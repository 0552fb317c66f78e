// Packing: in rounds of falling size, each gap that may have room is given the largest drawing that fits there.
import type { Vec3 } from "../../base/vector.ts";
import { compose, type Ring } from "../../drawing/plane.ts";
import { normalAt, tangentToward } from "../../geodesic/maps/log_map.ts";
import type { SurfacePoint } from "../../mesh/point.ts";
import { upOf } from "../../pattern/placements/front.ts";
import type { Layout } from "../layout/layout.ts";
import { isInside } from "../layout/plane.ts";
import type { Site } from "../layout/site.ts";
import { fitsOn, largestStance, poseOfStance, ringsAt, type Stance, TRAVEL } from "./fit.ts";
import { type Silhouette, SLACK } from "./silhouette.ts";

/** What is packed and how. Lengths are in model units. */
export interface Cargo {
  silhouettes: readonly Silhouette[];
  largest: number;
  smallest: number;
  gap: number;
  /** Where a drawing's top points, and how many radians it may turn from that. */
  toward(point: SurfacePoint): Vec3;
  turn: number;
}

/** Each round takes sizes down to this share of the last round's. */
const FALL = 0.8;

class Packing {
  #count = 0;
  /** The furthest that any drawing of size 1 reaches from its middle. */
  readonly #widest: number;
  /** The room that one of size 1 wants at a vertex near its middle. */
  readonly #wanted: number;
  /** The size that was found to fit near each vertex. What fits can only become less. */
  readonly #found: Float64Array;
  /** The figures on a symmetry's mirrors, along which the room at vertices says nothing. */
  readonly #onMirrors: { site: Site; rings: Ring[] }[] = [];

  constructor(readonly layout: Layout, readonly cargo: Cargo) {
    this.#widest = Math.max(...cargo.silhouettes.flatMap(({ reaches }) => [...reaches]));
    this.#wanted = 0.6 * Math.min(...cargo.silhouettes.map(({ area }) => Math.sqrt(area / Math.PI)));
    this.#found = new Float64Array(layout.patch.vertexCount).fill(Infinity);
  }

  #set(site: Site, silhouette: Silhouette, stance: Stance): void {
    const transform = compose(poseOfStance(stance), silhouette.centred);
    const index = this.cargo.silhouettes.indexOf(silhouette);
    this.layout.add(site, { drawing: silhouette.drawing, transform, index });
    this.layout.surround(site, ringsAt(silhouette, stance), { radius: SLACK * stance.size });
    this.#count++;
  }

  /** Stands the drawings that are symmetric themselves on a symmetry's mirrors. */
  onMirrors(least: number, most: number): void {
    const { layout, cargo: { gap, silhouettes } } = this;
    const symmetric = silhouettes.filter(({ isSymmetric }) => isSymmetric);
    if (!layout.side || symmetric.length === 0) return;
    for (const { point, up, pen } of layout.side.alongMirrors(least / 4, upOf(layout.work))) {
      const isUnder = ({ site, rings }: { site: Site; rings: Ring[] }): boolean => {
        const place = site.place(point);
        return !!place && isInside(place, rings);
      };
      if (this.#onMirrors.some(isUnder)) continue;
      const site = layout.siteAt(point, 1.1 * this.#widest * most + gap, up);
      const silhouette = symmetric[this.#count % symmetric.length];
      const stances = [1, 0.67, 0.33, 0].map((t): Stance => ({
        at: [0, 0],
        turn: 0,
        size: least + t * (most - least),
      }));
      const stance = stances.find(fitsOn(site, silhouette, gap, pen));
      if (!stance || !site.isSingleAt([0, 0])) continue;
      this.#set(site, silhouette, stance);
      this.#onMirrors.push({ site, rings: ringsAt(silhouette, stance) });
    }
  }

  /** Tries the gap at a vertex. The drawings take turns, but one that would stay empty takes whichever fits. */
  #fill(vertex: number, least: number, most: number): void {
    const { layout, cargo: { silhouettes, smallest, gap, toward, turn } } = this;
    const point = layout.pointAt(vertex);
    const up = tangentToward(toward(point), normalAt(layout.patch, point));
    const site = layout.siteAt(point, (this.#widest + TRAVEL) * most + gap, up);
    const freedom = { gap, largest: most, turn, random: (draw: number) => layout.random(this.#count, vertex, draw) };
    let best: Stance = { at: [0, 0], turn: 0, size: 0 };
    for (let k = 0; k < (least > smallest ? 1 : silhouettes.length) && best.size < least; k++) {
      const silhouette = silhouettes[(this.#count + k) % silhouettes.length];
      const stance = largestStance(site, silhouette, freedom, least);
      if (stance.size > best.size) best = stance;
      if (stance.size >= least && site.isSingleAt(stance.at)) return this.#set(site, silhouette, stance);
    }
    site.forEachVertex((near, x, y) => {
      const away = Math.min(x * x + y * y, (x - best.at[0]) ** 2 + (y - best.at[1]) ** 2);
      if (away < (0.3 * least) ** 2) this.#found[near] = Math.min(this.#found[near], 1.1 * best.size, 0.99 * least);
    });
  }

  /** Fills each gap that has room for a size between two. */
  round(least: number, most: number): void {
    const { layout, cargo: { gap } } = this;
    const needed = this.#wanted * least + 0.7 * gap;
    for (const vertex of layout.roomiest(needed, this.#widest * most + gap)) {
      if (this.#found[vertex] >= least && layout.roomOf(vertex) > needed) this.#fill(vertex, least, most);
    }
  }
}

export function pack(layout: Layout, cargo: Cargo): void {
  const packing = new Packing(layout, cargo);
  for (let most = cargo.largest, least = Infinity; least > cargo.smallest; most = least) {
    least = Math.max(FALL * most, cargo.smallest);
    packing.onMirrors(least, most);
    packing.round(least, most);
  }
}
