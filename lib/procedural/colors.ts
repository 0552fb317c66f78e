// Choosing a group's colour so that it stands out from its neighbours.
import { oklab } from "culori";
import type { Vec3 } from "../mesh/data.ts";
import { distance } from "../mesh/vector.ts";
import { BARE, materialOf, type Paint } from "../pattern/language/paint.ts";

/** A colour as the eye compares it. Lightness counts double: a pattern should still read in grey. */
function appearance([r, g, b]: Vec3): Vec3 {
  const seen = oklab({ mode: "rgb", r, g, b });
  return [2 * seen.l, seen.a, seen.b];
}

/** An item drawn by weight, for a `random` from 0 up to 1. */
export function drawWeighted<T>(items: readonly T[], weights: readonly number[], random: number): T | undefined {
  let rest = random * weights.reduce((sum, weight) => sum + weight, 0);
  return items.find((_, i) => (rest -= weights[i]) < 0);
}

/** A colour beside a group, and how much of the group's border it takes, from 0 to 1. */
export interface Neighbour {
  color: Vec3;
  share: number;
}

export class Palette {
  readonly #looks: Vec3[];

  constructor(readonly paints: readonly Paint[]) {
    this.#looks = paints.map((paint) => appearance(materialOf(paint).color ?? BARE.color));
  }

  /** Draws one of the `allowed` places. Early places are likelier, and one that looks like a neighbour is unlikely. */
  choose(allowed: readonly number[] | undefined, neighbours: readonly Neighbour[], random: number): number {
    const all = [...this.paints.keys()], places = allowed?.map((place) => place % all.length) ?? all;
    const contrast = (place: number): number =>
      neighbours.reduce((product, { color, share }) => {
        const apart = Math.min(distance(this.#looks[place], appearance(color)) / 0.6, 1);
        return product * Math.max(apart, 1e-3) ** (4 * Math.sqrt(share));
      }, 1);
    const candidates = places.some((place) => contrast(place) > 1e-4) ? places : all;
    return drawWeighted(candidates, candidates.map((place, i) => contrast(place) / (1 + 0.35 * i)), random) ??
      places[0];
  }
}
