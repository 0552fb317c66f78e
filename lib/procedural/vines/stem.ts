// The stems of a vine as a tree, and their widths.
import { smoothstep } from "../../base/vector.ts";
import { type Affine, mapPoint, type Point, type Ring } from "../../drawing/plane.ts";
import type { Pen, Site } from "../layout/site.ts";
import type { Node } from "./shoots.ts";

/** The piece of a stem from one node to the next. Its radius is half the stem's width at that node. */
export interface Joint extends Pen {
  stem: Stem;
  /** The node, on the paper of the stem's site. Its curvature is positive to the left. */
  node: Node;
}

/** A line in a pose that may mirror it. */
export function posed(spine: readonly Node[], pose: Affine): Node[] {
  const [a, b, c, d] = pose;
  const size = Math.hypot(a, b);
  const side = Math.sign(a * d - b * c);
  return spine.map(({ at, heading, along, curvature }) => ({
    at: mapPoint(pose, at),
    heading: Math.atan2(b, a) + side * heading,
    along: size * along,
    curvature: side * curvature / size,
  }));
}

export class Stem {
  readonly joints: Joint[];
  readonly branches: Stem[] = [];
  /** The outlines of the stalks of its leaves. */
  readonly stalks: Ring[] = [];

  /** `size` is a share of a full scroll's. It leaves its parent at the joint `fork`. */
  constructor(
    readonly site: Site,
    spine: readonly Node[],
    readonly size: number,
    radius: number,
    readonly fork?: Joint,
  ) {
    this.joints = spine.map((node) => ({ stem: this, node, radius }));
    fork?.stem.branches.push(this);
  }

  /**
   * Its outline through some of its joints. A branch's paper need not agree with its parent's, so its point is short
   * enough to stay hidden whichever way it lies. A root's may lie bare, and is too short to reach another stem.
   */
  outline(joints = this.joints): Ring {
    const [start, tail] = this.fork ? [0.7, 1] : [0.85, 2];
    return outlineOf(joints.map(({ node }) => node), (k) => joints[k].radius * (k === 0 ? start : 1), tail);
  }
}

/** A stem's tip is this share of the thickest stem's width, and that of a small one less. */
const TIP = 0.4;

/**
 * Makes each stem the thicker the more it bears, up to `radius`. So a vine tapers from its root to every tip, and no
 * branch is thicker than its parent. `stems` has parents first, and a fork's swelling fades out over `fade`.
 */
export function taper(stems: readonly Stem[], radius: number, fade: number): void {
  const loads = new Map<Stem, number>();
  for (const stem of stems.toReversed()) {
    loads.set(stem, stem.branches.reduce((sum, branch) => sum + loads.get(branch)!, stem.size ** 2));
  }
  const baseOf = (stem: Stem): number => {
    // The two scrolls that set out from a root are one stem there.
    const load = loads.get(stem.fork?.node.along === 0 ? stem.fork.stem : stem)!;
    return radius * (TIP + (1 - TIP) * load / (load + 1.2));
  };
  for (const stem of stems) {
    const base = baseOf(stem);
    const tip = TIP * radius * stem.size ** 0.3;
    const length = stem.joints.at(-1)!.node.along;
    const last = stem.branches.reduce((most, { fork }) => Math.max(most, fork!.node.along), 0);
    for (const joint of stem.joints) {
      const { along } = joint.node;
      const swellings = stem.branches.map((branch) => {
        const past = (along - branch.fork!.node.along) / Math.min(fade, length - last);
        return tip + (baseOf(branch) - tip) * (1 - smoothstep(past));
      });
      joint.radius = Math.max(base + (tip - base) * smoothstep(along / length) ** 0.6, ...swellings);
    }
  }
}

/** The outline of a line with a radius at each node. It starts in a point, `tail` radii back in what it grows from. */
export function outlineOf(spine: readonly Node[], radiusAt: (k: number) => number, tail = 3): Ring {
  const edge = (side: number): Ring =>
    spine.map(({ at: [x, y], heading }, k): Point => {
      const offset = side * radiusAt(k);
      return [x - offset * Math.sin(heading), y + offset * Math.cos(heading)];
    });
  const { at: [x, y], heading } = spine[0];
  const back = tail * radiusAt(0);
  return [[x - back * Math.cos(heading), y - back * Math.sin(heading)], ...edge(-1), ...edge(1).reverse()];
}
