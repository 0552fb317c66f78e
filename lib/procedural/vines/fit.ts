// Whether a shoot has room, and putting its head in place.
import { type Affine, compose, mapPoint } from "../../drawing/plane.ts";
import type { Layout } from "../layout/layout.ts";
import type { Pen, Site } from "../layout/site.ts";
import type { Head, Node } from "./shoots.ts";
import type { Joint } from "./stem.ts";

/** Tells the pens of what a shoot grows from, as far as they are within `reach` of where it does. */
export function parentNear(parent: Pen | undefined, reach: number): (pen: Pen) => boolean {
  if (!parent || !("stem" in parent)) return (pen) => pen === parent;
  const { stem, node: { along } } = parent as Joint;
  return (pen) => (pen as Joint).stem === stem && Math.abs((pen as Joint).node.along - along) < reach;
}

/**
 * Whether a line in a pose keeps `gap` from all. It may run beside its parent only until it has first come clear, and
 * must do so within its first `lead`. Meanwhile it must not swerve back, or the two would shut in a sliver.
 */
export function isSpineClear(
  site: Site,
  spine: readonly Node[],
  pose: Affine,
  gap: number,
  isParent: (pen: Pen) => boolean,
  lead: number,
): boolean {
  let isParting = true;
  let apart = -Infinity;
  for (let k = 0; k < spine.length - 1; k += 2) {
    const [a, b] = [spine[k], spine[k + 2] ?? spine[k + 1]].map(({ at }) => mapPoint(pose, at));
    if (site.isClear(a, b, gap)) isParting = false;
    else if (!isParting || spine[k].along > lead || !site.isClear(a, b, gap, isParent)) return false;
    if (!isParting) continue;
    const room = site.roomAt(b, 2 * gap, isParent);
    if (room < apart) return false;
    apart = room;
  }
  return true;
}

export function isHeadClear(
  site: Site,
  { outline }: Head,
  pose: Affine,
  gap: number,
  mayTouch?: (pen: Pen) => boolean,
): boolean {
  const ring = outline.map((p) => mapPoint(pose, p));
  return ring.every((p, k) => site.isClear(p, ring.at(k - 1)!, gap, mayTouch)) && !site.hasWithin([ring]);
}

/** Puts a head in the way of what comes later, and returns its figures as they stand. */
export function plant(layout: Layout, site: Site, head: Head, pose: Affine): Head["figures"] {
  const ring = head.outline.map((p) => mapPoint(pose, p));
  layout.surround(site, [ring]);
  return head.figures.map((figure) => ({ ...figure, transform: compose(pose, figure.transform) }));
}
