// Filling a region with vines: scrolls, then leaves, and last loose blossoms where no stem has reached.
import { isLine, isPoint, segmentsOf, type Site as Start } from "../../pattern/seeds/site.ts";
import { drawingOf, type Layout } from "../layout/layout.ts";
import { plant } from "./fit.ts";
import { Foliage } from "./foliage.ts";
import { BERRY, type Ornament } from "./ornaments.ts";
import { type Habit, Scrolls } from "./scrolls.ts";
import { poseOf, Sprig } from "./shoots.ts";
import { outlineOf, taper } from "./stem.ts";

/** Visits the vertices that have more than some room when their turn comes, the roomiest first. */
function inEachGap(layout: Layout, least: number, visit: (vertex: number) => void): void {
  const { room } = layout;
  const order = [...room.keys()].filter((vertex) => room[vertex] > least)
    .sort((a, b) => room[b] - room[a] || layout.random(a) - layout.random(b));
  for (const vertex of order) if (layout.room[vertex] > least) visit(vertex);
}

/** Starts further vines wherever there is room for one: in the middle, or beyond a neck that no scroll has passed. */
function fillWithScrolls(scrolls: Scrolls): void {
  const { layout, habit: { radius } } = scrolls;
  const tried = new Uint8Array(layout.patch.vertexCount);
  inEachGap(layout, (scrolls.stems.length > 0 ? 0.7 : 0.4) * radius, (vertex) => {
    if (tried[vertex] || scrolls.stems.length > 0 && layout.room[vertex] < 0.7 * radius) return;
    if (scrolls.root(layout.beside(vertex))) return scrolls.spread();
    for (const face of layout.siteAt(layout.beside(vertex), radius / 3).map.faces) {
      for (let h = 3 * face; h < 3 * face + 3; h++) tried[layout.patch.corners[h]] = 1;
    }
  });
}

/** Strews flowers over the gaps that are left, and berries where those would be tiny. */
function strew(layout: Layout, { radius, gap }: Habit, flowers: readonly Sprig[], berry: Sprig): void {
  inEachGap(layout, 0.3 * radius, (vertex) => {
    const site = layout.siteAt(layout.beside(vertex), 0.6 * radius);
    const room = site.roomAt([0, 0], 0.4 * radius);
    const size = Math.max(2 * (room - 1.5 * gap), room);
    if (size < 0.02 * radius || !site.isSingleAt([0, 0])) return;
    const isFlower = size > 0.3 * radius && flowers.length > 0;
    const sprig = isFlower ? flowers[Math.floor(flowers.length * layout.random("strewn", vertex))] : berry;
    const head = sprig.on({ at: [-0.46, 0], heading: 0, along: 0, curvature: 0 }, 1);
    const reach = Math.max(...head.outline.map((p) => Math.hypot(...p)));
    const pose = poseOf(
      [0, 0],
      2 * Math.PI * layout.random("turn", vertex),
      (isFlower ? size : Math.min(size, 0.13 * radius)) / 2 / reach,
    );
    for (const figure of plant(layout, site, head, pose)) layout.add(site, figure);
    layout.room[vertex] = 0;
  });
}

export function growVines(
  layout: Layout,
  habit: Habit,
  starts: readonly Start[],
  ornaments: { leaves: readonly Ornament[]; flowers: readonly Ornament[] },
): void {
  const leaves = ornaments.leaves.map((one, index) => new Sprig(one, "leaf", index));
  const flowers = ornaments.flowers.map((one, index) => new Sprig(one, "flower", index));
  const berry = new Sprig({ drawing: BERRY }, "berry", 0);
  const scrolls = new Scrolls(layout, habit, flowers, berry);
  for (const start of starts) {
    if (isPoint(start)) scrolls.root(start);
    else if (isLine(start)) scrolls.springFrom(segmentsOf(start));
    else throw layout.work.error("from takes points or lines of the boundary, not paths. Use along(path, 5).");
  }
  scrolls.spread();
  fillWithScrolls(scrolls);

  const { stems } = scrolls;
  taper(stems, habit.width / 2, 2 * habit.radius);
  const foliage = new Foliage(layout, habit, stems);
  foliage.grow(leaves, berry);
  for (const stem of stems) {
    const { site, joints, stalks } = stem;
    const outline = outlineOf(joints.map(({ node }) => node), (k) => joints[k].radius * (k === 0 ? 0.85 : 1));
    layout.add(site, { ...drawingOf([outline, ...stalks], habit.radius / 4000), tag: "stem" });
    for (const figure of [...scrolls.flowers.get(stem)!, ...foliage.figures.get(stem)!]) layout.add(site, figure);
  }
  strew(layout, habit, flowers, berry);
}
