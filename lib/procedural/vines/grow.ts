// Filling a region with vines: scrolls, then leaves, and last loose blossoms where no stem has reached.
import { faceOf } from "../../mesh/data.ts";
import { faceArea } from "../../mesh/measures.ts";
import { MIDDLE, type SurfacePoint } from "../../mesh/point.ts";
import { upOf } from "../../pattern/placements/front.ts";
import { type Dot, isPoint, type Line, segmentsOf } from "../../pattern/seeds/site.ts";
import { drawingOf, type Layout } from "../layout/layout.ts";
import { poseOf } from "../layout/plane.ts";
import type { Pen, Site } from "../layout/site.ts";
import { plant } from "./fit.ts";
import { Foliage } from "./foliage.ts";
import { BERRY, type Ornament } from "./ornaments.ts";
import { type Habit, Scrolls } from "./scrolls.ts";
import { Sprig } from "./shoots.ts";
import { taper } from "./stem.ts";

/** Visits the vertices that have more than some room when their turn comes, the roomiest first. */
function inEachGap(layout: Layout, least: number, visit: (vertex: number) => void): void {
  for (const vertex of layout.roomiest(least)) if (layout.roomOf(vertex) > least) visit(vertex);
}

/** Starts further vines wherever there is room for one: in the middle, or beyond a neck that no scroll has passed. */
function fillWithScrolls(scrolls: Scrolls): void {
  const { layout, habit: { radius } } = scrolls;
  const tried = new Uint8Array(layout.patch.vertexCount);
  inEachGap(layout, (scrolls.stems.length > 0 ? 0.7 : 0.4) * radius, (vertex) => {
    if (tried[vertex] || scrolls.stems.length > 0 && layout.roomOf(vertex) < 0.7 * radius) return;
    // On a thin limb even a small map is torn, and a large one would wind on through much of the model.
    const site = layout.siteAt(layout.pointAt(vertex), radius / 3);
    if (site.hasRoom([0, 0], radius / 4) && scrolls.root(site.point)) return scrolls.spread();
    site.forEachVertex((near) => tried[near] = 1);
  });
}

/** Puts a flower with no stem at a site's origin, upright unless it is turned, within a disc of some radius. */
function drop(layout: Layout, site: Site, sprig: Sprig, radius: number, turn = 0): void {
  const head = sprig.on({ at: [-0.46, 0], heading: 0, along: 0, curvature: 0 }, 1);
  const reach = Math.max(...head.outline.map((p) => Math.hypot(...p)));
  const pose = poseOf([0, 0], turn + Math.PI / 2, radius / reach);
  for (const figure of plant(layout, site, head, pose)) layout.add(site, figure);
}

/** Puts flowers on a symmetry's mirrors, in the gaps between the scrolls and their images. */
function joinMirrors(layout: Layout, { radius, gap }: Habit, flowers: readonly Sprig[]): void {
  const most = 0.55 * radius;
  const roomIn = ({ site, pen }: { site: Site; pen: Pen }): number =>
    layout.revisit(site).roomAt([0, 0], most, (other) => other !== pen);
  const places = (flowers.length > 0 && layout.side?.alongMirrors(radius / 6, upOf(layout.work)) || [])
    .map(({ point, up, pen }) => {
      const site = layout.siteAt(point, 1.1 * most, up);
      return { site, pen, room: roomIn({ site, pen }) };
    });
  let count = 0;
  for (const place of places.sort((a, b) => b.room - a.room)) {
    const room = roomIn(place);
    // A place that has lost room lies beside a flower that has been put since, or under it.
    if (room < 0.27 * radius || room < 0.95 * place.room || !place.site.isSingleAt([0, 0])) continue;
    drop(layout, place.site, flowers[count++ % flowers.length], room - gap);
  }
}

interface Clearing {
  site: Site;
  room: number;
}

/** The paper near a vertex that has most room for a figure. A small one is the less likely to be torn. */
function clearingAt(layout: Layout, vertex: number, radius: number): Clearing {
  const measured = (point: SurfacePoint, reach: number): Clearing => {
    const site = layout.siteAt(point, reach);
    return { site, room: site.isSingleAt([0, 0]) ? site.roomAt([0, 0], reach) : 0 };
  };
  const { patch } = layout;
  const tries = [measured(layout.pointAt(vertex), 0.15 * radius)];
  if (tries[0].room > 0.149 * radius) tries.push(measured(layout.pointAt(vertex), 0.4 * radius));
  if (tries[0].room < 0.05 * radius) {
    // Round a sharp corner every map is torn, but a face by itself is flat.
    const face = patch.fan(vertex).map(faceOf).reduce((a, b) => faceArea(patch, b) > faceArea(patch, a) ? b : a);
    const middle: SurfacePoint = { face, weights: MIDDLE };
    if (layout.roomAt(middle) > radius / 4) tries.push(measured(middle, 0.05 * radius));
  }
  return tries.reduce((a, b) => b.room > a.room ? b : a);
}

/** Strews flowers over the gaps that are left, and berries where those would be tiny. */
function strew(layout: Layout, { radius, gap }: Habit, flowers: readonly Sprig[], berry: Sprig): void {
  const tried = new Uint8Array(layout.patch.vertexCount);
  inEachGap(layout, 0.3 * radius, (vertex) => {
    if (tried[vertex]) return;
    const { site, room } = clearingAt(layout, vertex, radius);
    const fitting = Math.max(room - 1.5 * gap, room / 2);
    // A mere dot is better than nothing on a long spike.
    const least = (layout.roomOf(vertex) > 0.4 * radius ? 0.011 : 0.025) * radius;
    layout.revisit(site);
    if (fitting < least) site.forEachVertex((near, x, y) => tried[near] |= +(x * x + y * y < (0.06 * radius) ** 2));
    else if (fitting < 0.13 * radius || flowers.length === 0) {
      drop(layout, site, berry, Math.min(fitting, 0.06 * radius));
    } else {
      const flower = flowers[Math.floor(flowers.length * layout.random("strewn", vertex))];
      drop(layout, site, flower, fitting, 2 * Math.PI * layout.random("turn", vertex));
    }
  });
}

export function growVines(
  layout: Layout,
  habit: Habit,
  starts: readonly (Dot | Line)[],
  ornaments: { leaves: readonly Ornament[]; flowers: readonly Ornament[] },
): void {
  const leaves = ornaments.leaves.map((one, index) => new Sprig(one, "leaf", index));
  const flowers = ornaments.flowers.map((one, index) => new Sprig(one, "flower", index));
  const berry = new Sprig({ drawing: BERRY }, "berry", 0);
  const scrolls = new Scrolls(layout, habit, flowers, berry);
  for (const start of starts) {
    if (isPoint(start)) scrolls.root(layout.side?.home(start) ?? start);
    else scrolls.springFrom(segmentsOf(start));
  }
  scrolls.spread();
  fillWithScrolls(scrolls);

  const { stems } = scrolls;
  taper(stems, habit.width / 2, 2 * habit.radius);
  joinMirrors(layout, habit, flowers.filter(({ isSymmetric }) => isSymmetric));
  const foliage = new Foliage(layout, habit, stems);
  foliage.grow(leaves, berry);
  for (const stem of stems) {
    const { site, stalks } = stem;
    layout.add(site, { ...drawingOf([stem.outline(), ...stalks], habit.radius / 4000), tag: "stem" });
    for (const figure of [...scrolls.flowers.get(stem)!, ...foliage.figures.get(stem)!]) layout.add(site, figure);
  }
  strew(layout, habit, flowers, berry);
}
