// Leaves, sprigs of flowers and berries in what the scrolls have left free, the largest first.
import { mapPoint } from "../../drawing/plane.ts";
import type { Layout, Placed } from "../layout/layout.ts";
import { poseOf } from "../layout/plane.ts";
import { isHeadClear, isSpineClear, parentNear, plant } from "./fit.ts";
import type { Habit } from "./scrolls.ts";
import { type Head, type Node, type Sprig, stalk } from "./shoots.ts";
import { type Joint, outlineOf, posed, type Stem } from "./stem.ts";

/** A stalk with what it bears. */
interface Twig {
  spine: Node[];
  head: Head;
}

/** The length and turn of a leaf's stalk, and the bend and flick of its blade: from lying along its stem to standing off. */
const POSES = [
  [0.34, 0.62, -0.5, -0.6],
  [0.34, 0.55, 0.55, 1.2],
  [0.34, 0.7, 1.1, 0.2],
  [0.36, 0.8, -1.15, 0],
  [0.36, 1, 0.15, -0.3],
];

function leavesOf(leaves: readonly Sprig[]): Twig[] {
  return leaves.flatMap((leaf) =>
    POSES.map(([length, turn, bend, flick]) => {
      const spine = stalk(length, turn);
      return { spine, head: leaf.bent(spine.at(-1)!, bend, flick) };
    })
  );
}

function onStalks(sprigs: readonly Sprig[], length: number, turn: number): Twig[] {
  const spine = stalk(length, turn);
  return sprigs.map((sprig) => ({ spine, head: sprig.on(spine.at(-1)!, 1) }));
}

export class Foliage {
  /** The figures that grow from each stem. */
  readonly figures = new Map<Stem, Placed[]>();

  constructor(readonly layout: Layout, readonly habit: Habit, readonly stems: readonly Stem[]) {
    for (const stem of stems) {
      this.figures.set(stem, []);
      this.#traceEdges(stem);
    }
  }

  /** On a neighbour's paper a stem may be wider than on its own, so its edges are put in the way, and not just its middle. */
  #traceEdges(stem: Stem): void {
    const { site, joints } = stem;
    const sparse = joints.filter((_, k) => k % 2 === 0);
    const [point, ...ring] = stem.outline(sparse);
    for (const edge of [ring.slice(0, sparse.length), ring.slice(sparse.length).reverse()]) {
      edge.slice(1).forEach((to, k) => this.layout.trace(site, edge[k], to, { ...sparse[k], radius: 0 }));
      if (!stem.fork) this.layout.trace(site, point, edge[0], { ...sparse[0], radius: 0 });
    }
  }

  #sprout(joint: Joint, side: number, { spine, head }: Twig, size: number): boolean {
    const { layout, habit: { gap, width } } = this;
    const { stem, node } = joint;
    const { site } = stem;
    // On the inside of a bend, a stalk must turn more sharply than its stem to part from it.
    if (side * node.curvature * size > 0.7 * spine[0].curvature) return false;
    const radius = Math.min(0.8 * joint.radius, 0.15 * width);
    // It sets out from the stem's edge, so that all of its curve shows.
    const aside = side * (joint.radius - 1.1 * radius);
    const start = [node.at[0] - aside * Math.sin(node.heading), node.at[1] + aside * Math.cos(node.heading)] as const;
    const pose = poseOf(start, node.heading, size, side);
    if (!head.core.every(({ at, radius }) => site.hasRoom(mapPoint(pose, at), radius * size + gap / 4))) return false;
    const isParent = parentNear(joint, 1.4 * size + gap + width);
    const fits = isHeadClear(site, head, pose, gap, isParent) && isHeadClear(site, head, pose, gap / 4) &&
      isSpineClear(site, spine, pose, 0.7 * gap + radius, isParent, Infinity);
    if (!fits) return false;
    const line = posed(spine, pose);
    const pen = { radius };
    line.slice(1).forEach(({ at }, k) => layout.trace(site, line[k].at, at, pen));
    // It narrows at its end, whose corners would stand out beside a slender leaf.
    stem.stalks.push(outlineOf(line, (k) => radius * (k === 0 ? 0.7 : 1 - 0.4 * (k / (line.length - 1)) ** 3)));
    this.figures.get(stem)!.push(...plant(layout, site, head, pose));
    return true;
  }

  /** Goes along each stem once for each size, and grows one of the twigs wherever one fits, so far `apart`. */
  #pass(twigs: readonly Twig[], sizes: readonly number[], least: number, apart = 0): void {
    const { layout, habit } = this;
    this.stems.forEach((stem, number) => {
      const { site, joints } = stem;
      layout.revisit(site);
      for (const size of sizes.map((share) => share * habit.radius).filter((size) => size > least)) {
        let next = 0;
        for (let k = 2; k < joints.length - 12; k++) {
          const { at: [x, y], heading, along } = joints[k].node;
          if (along < next) continue;
          const first = Math.floor(twigs.length * layout.random("twig", number, k));
          for (const side of k % 2 ? [1, -1] : [-1, 1]) {
            // Every twig passes near this point, so where that is crowded none need be tried.
            const aim = heading + side * 0.55;
            if (!site.hasRoom([x + 0.7 * size * Math.cos(aim), y + 0.7 * size * Math.sin(aim)], 0.1 * size)) continue;
            if (twigs.some((_, i) => this.#sprout(joints[k], side, twigs[(first + i) % twigs.length], size))) {
              next = along + apart;
              break;
            }
          }
        }
      }
    });
  }

  grow(leaves: readonly Sprig[], berry: Sprig): void {
    const { minSize } = this.habit;
    const twigs = leavesOf(leaves);
    for (const sizes of [[0.8, 0.66], [0.54, 0.44], [0.36, 0.29]]) this.#pass(twigs, sizes, 2.5 * minSize);
    this.#pass(
      [...onStalks([berry], 2.2, 1), ...onStalks([berry], 1.8, 1.3)],
      [0.12],
      1.2 * minSize,
      0.5 * this.habit.radius,
    );
  }
}
