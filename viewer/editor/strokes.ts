// Strokes that are drawn on the model by dragging. Each is kept as a few points, through which a spline runs.
import { distance, type Vec3 } from "../../lib/base/vector.ts";

/** One in so many points of a stroke is kept. More would follow the tremor of a hand, and fewer would cut its bends. */
const KEPT = 4;
/** A step this many times the usual one has leapt from a near part of the model to one behind it. */
const LEAP = 5;

/** The stretches of a drag that lie on the surface without a break. A ray that missed the model is undefined. */
export function runsOf(hits: readonly (Vec3 | undefined)[]): Vec3[][] {
  const steps = hits.map((hit, i) => hit && hits[i - 1] ? distance(hit, hits[i - 1]!) : Infinity);
  const finite = steps.filter(Number.isFinite).sort((a, b) => a - b);
  const longest = LEAP * (finite[finite.length >> 1] ?? 0);
  const runs: Vec3[][] = [];
  hits.forEach((hit, i) => {
    if (hit && steps[i] <= longest) runs.at(-1)!.push(hit);
    else if (hit) runs.push([hit]);
  });
  return runs.filter((run) => run.length > 2);
}

function thinned(run: readonly Vec3[]): Vec3[] {
  const count = Math.ceil(run.length / KEPT) + 1;
  return Array.from({ length: count }, (_, i) => run[Math.round(i * (run.length - 1) / (count - 1))]);
}

export class Strokes {
  /** What each drag came to. */
  #drags: Vec3[][][] = [];

  constructor(readonly onChange: () => void) {}

  get all(): Vec3[][] {
    return this.#drags.flat();
  }

  add(hits: readonly (Vec3 | undefined)[]): void {
    const strokes = runsOf(hits).map(thinned);
    if (strokes.length === 0) return;
    this.#drags.push(strokes);
    this.onChange();
  }

  /** Takes back the last drag, and says whether there was one. */
  removeLast(): boolean {
    if (!this.#drags.pop()) return false;
    this.onChange();
    return true;
  }

  clear(): void {
    this.#drags = [];
    this.onChange();
  }
}
