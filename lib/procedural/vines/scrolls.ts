// Growing scrolls. Each stem offers buds along its length, and the bud that has room for the largest scroll opens first.
// Buds are tried in the order in which the stem grew, so the first that fits lies snugly against what is there.
import { turnedAbout } from "../../base/similarity.ts";
import { distance, subtract, unit, type Vec3 } from "../../base/vector.ts";
import { mapPoint } from "../../drawing/plane.ts";
import { endOf } from "../../geodesic/paths/curve.ts";
import { walk } from "../../geodesic/paths/walk.ts";
import type { Segment } from "../../geodesic/solver.ts";
import { areaVector } from "../../mesh/measures.ts";
import { positionOf, type SurfacePoint, valueAt } from "../../mesh/point.ts";
import type { Layout, Placed } from "../layout/layout.ts";
import { poseOf } from "../layout/plane.ts";
import { EDGE_OF_MAP, type Pen, type Site } from "../layout/site.ts";
import { isHeadClear, isSpineClear, parentNear, plant } from "./fit.ts";
import { pitchOf, Scroll, type Sprig } from "./shoots.ts";
import { type Joint, posed, Stem } from "./stem.ts";

/** The measures of a vine, in model units. */
export interface Habit {
  /** The radius of a full scroll. */
  radius: number;
  /** The width of the thickest stem. */
  width: number;
  /** What all parts keep from each other. */
  gap: number;
  turns: number;
  /** No leaf or berry is much smaller than a square of this side. */
  minSize: number;
}

/** Where a scroll may set out: along a short segment, to curl to its left (1) or right (-1). */
interface Bud {
  way: Segment;
  side: number;
  /** What it grows from, if anything. */
  parent?: Pen;
  /** Degrees by which it leans away from its way. */
  lean?: number;
  /** The most room that its scroll's eye can have, less its distance from where that was seen; as of some size. */
  seen?: { size: number; room: number };
}

/** The sizes of scrolls, as shares of the largest. */
const SIZES = [1, 0.88, 0.77, 0.66, 0.56, 0.47, 0.39, 0.32];
/** A scroll is tried where its eye has this share of its radius free. */
const LEAST_ROOM = 0.86;
/** So many ways are tried from a root. */
const WAYS = 24;

export class Scrolls {
  /** Parents come before their branches. */
  readonly stems: Stem[] = [];
  /** The figures in each stem's eye. */
  readonly flowers = new Map<Stem, Placed[]>();
  readonly #shapes: { share: number; scroll: Scroll; heads: readonly Sprig[] }[];
  /** For each size, the buds that have had no room for a larger one. */
  readonly #queues: { buds: Bud[]; next: number }[];
  /** The last paper on which nothing has fitted. The next bud along the stem can often be tried on the same. */
  #last?: { site: Site; level: number };
  /** For each vertex, how far a map from near there was found to go untorn. That saves making most of those that fail. */
  readonly #untorn: Float64Array;

  /** Small scrolls have fewer turns. Where a flower would be too small to make out, they are tendrils with a berry. */
  constructor(readonly layout: Layout, readonly habit: Habit, flowers: readonly Sprig[], berry: Sprig) {
    const { radius, width, gap } = habit;
    this.#shapes = SIZES.flatMap((size) => {
      const isTendril = size < 0.4 || flowers.length === 0;
      const turns = habit.turns * (0.45 + 0.55 * size) + (isTendril ? 0.45 : 0);
      const pitch = pitchOf(turns);
      if (size < 1 && pitch * size * radius < 0.7 * width + gap / 4) return [];
      const clearance = Math.max(0.36 * pitch, (0.3 * width + gap / 2) / (size * radius));
      return {
        share: size,
        scroll: new Scroll(turns, clearance, isTendril ? 0.42 : 1.2),
        heads: isTendril ? [berry] : flowers,
      };
    });
    this.#untorn = new Float64Array(layout.patch.vertexCount).fill(Infinity);
    this.#queues = this.#shapes.map(() => ({ buds: [], next: 0 }));
  }

  #directionOf(way: Segment): Vec3 {
    const { patch } = this.layout;
    return unit(subtract(positionOf(patch, endOf(way)), positionOf(patch, way)));
  }

  /** Where the eye of a bud's scroll would be, unless the boundary is in between. */
  #eyeOf({ way, side, lean = 0 }: Bud, level: number): SurfacePoint | undefined {
    const { patch } = this.layout;
    const [x, y] = this.#shapes[level].scroll.eye;
    const degrees = side * (Math.atan2(y, x) * 180 / Math.PI + lean);
    const direction = turnedAbout(this.#directionOf(way), unit(areaVector(patch, way.face)), degrees);
    const end = endOf(
      walk(patch, way, direction, this.#shapes[level].share * this.habit.radius * Math.hypot(x, y)).at(-1)!,
    );
    return end.weights.includes(0) ? undefined : end;
  }

  #roomFor(bud: Bud, level: number): number {
    const eye = this.#eyeOf(bud, level);
    return eye ? this.layout.roomAt(eye) : 0;
  }

  #siteFor(eye: SurfacePoint, level: number): Site {
    const { radius } = this.habit;
    const place = this.#last?.level === level ? this.#last.site.place(eye) : undefined;
    if (place && Math.hypot(...place) < 0.3 * this.#shapes[level].share * radius) {
      return this.layout.revisit(this.#last!.site);
    }
    // The paper is kept for the scroll's leaves.
    const site = this.layout.siteAt(eye, (1.25 * this.#shapes[level].share + 0.6) * radius);
    this.#last = { site, level };
    const size = this.#shapes[level].share * radius;
    const untorn = site.roomAt([0, 0], 1.1 * size, (pen) => pen === EDGE_OF_MAP);
    site.forEachVertex((vertex, x, y) => {
      const away = untorn < 1.1 * size ? Math.sqrt(x * x + y * y) : Infinity;
      if (away < 0.6 * size) this.#untorn[vertex] = Math.min(this.#untorn[vertex], untorn + 0.3 * away);
    });
    return site;
  }

  /** Grows a scroll from a bud, if one of that level's size fits. */
  #open(bud: Bud, level: number): Stem | undefined {
    const { layout, habit: { radius, width, gap } } = this;
    const { way, side, parent, lean = 0, seen } = bud;
    const size = this.#shapes[level].share * radius;
    if (seen && seen.room + 1.3 * (seen.size - size) < LEAST_ROOM * size) return undefined;
    const eye = this.#eyeOf(bud, level);
    const room = eye ? layout.roomAt(eye) : 0;
    bud.seen = eye && { size, room };
    if (!(room >= LEAST_ROOM * size) || valueAt(layout.patch, this.#untorn, eye!) < size) return undefined;

    const site = this.#siteFor(eye!, level);
    const [start, end] = [site.place(way), site.place(endOf(way))];
    if (!start || !end) return undefined;
    const heading = Math.atan2(end[1] - start[1], end[0] - start[0]) + side * lean * Math.PI / 180;
    const pose = poseOf(start, heading, size, side);
    const { scroll, heads } = this.#shapes[level];
    const { spine, eye: middle } = scroll;
    const head = scroll.headOf(heads[Math.floor(heads.length * layout.random("flower", this.stems.length))]);
    const fits = isSpineClear(site, spine, pose, gap + width / 2, parentNear(parent, 1.5 * size + gap + width), 1.3) &&
      isHeadClear(site, head, pose, gap) && site.isSingleAt(mapPoint(pose, middle));
    if (!fits) return undefined;

    const fork = parent && "stem" in parent ? parent as Joint : undefined;
    const stem = new Stem(site, posed(spine, pose), this.#shapes[level].share, width / 2, fork);
    this.stems.push(stem);
    this.flowers.set(stem, plant(layout, site, head, pose));
    this.#last = undefined;
    this.#offerBuds(stem, side, !parent);
    return stem;
  }

  /** Traces a new stem, and queues its buds. They are on the outside of its first coil. */
  #offerBuds({ site, joints }: Stem, side: number, isRoot: boolean): void {
    const { layout } = this;
    const lengthOf = (way: Segment): number =>
      distance(positionOf(layout.patch, way), positionOf(layout.patch, endOf(way)));
    const { buds } = this.#queues[0];
    joints.slice(0, -1).forEach((joint, k) => {
      const pieces = layout.trace(site, joint.node.at, joints[k + 1].node.at, joint);
      if (pieces.length === 0) return;
      const way = pieces.reduce((a, b) => lengthOf(b) > lengthOf(a) ? b : a);
      // From a root a second scroll sets out backward, and the two make an S.
      if (k === 0 && isRoot) {
        buds.push({ way: { face: way.face, weights: way.to, to: way.weights }, side, parent: joint });
      }
      const turned = Math.abs(joint.node.heading - joints[0].node.heading);
      if (turned > 0.5 && turned < 2 * Math.PI) buds.push({ way, side: -side, parent: joint });
    });
  }

  /** Opens buds until none has room. */
  spread(): void {
    for (;;) {
      const level = this.#queues.findIndex(({ buds, next }) => next < buds.length);
      if (level < 0) return;
      const queue = this.#queues[level];
      const bud = queue.buds[queue.next++];
      if (!this.#open(bud, level)) this.#queues[level + 1]?.buds.push(bud);
    }
  }

  /** Starts a vine at a point, the way in which there is most room for an S, if a scroll fits. */
  root(point: SurfacePoint): boolean {
    const { layout } = this;
    const first = layout.random("way", this.stems.length);
    const near = this.habit.gap + this.habit.width;
    const site = layout.siteAt(point, 2 * near);
    const ways = Array.from(
      { length: WAYS },
      (_, k) => walk(layout.patch, site.point, first + k / WAYS, this.habit.gap)[0],
    );
    const side = first < 0.5 ? 1 : -1;
    // From a point on the boundary or on a symmetry's seam, the stem sets out from that.
    const parent = [layout.wall, ...layout.side?.fences.map(({ pen }) => pen) ?? []]
      .find((edge) => site.roomAt([0, 0], 2 * near, (pen) => pen === edge) < near);
    return this.#shapes.some((_, level) => {
      const buds = ways.map((way): Bud => ({ way, side, parent }));
      const rooms = buds.map((bud) => Math.min(this.#roomFor(bud, level), 2 * this.habit.radius));
      const score = (k: number): number => Math.min(rooms[k], rooms[(k + WAYS / 2) % WAYS]) + rooms[k] / 4;
      return [...buds.keys()].sort((a, b) => score(b) - score(a)).some((k) => this.#open(buds[k], level));
    });
  }

  /** Queues buds along a line of the boundary, which has the region on its left. */
  springFrom(line: readonly Segment[]): void {
    for (const way of line) this.#queues[0].buds.push({ way, side: 1, parent: this.layout.wall, lean: 20 });
  }
}
