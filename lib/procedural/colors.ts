// Colouring groups from a palette, so that each stands out from its neighbours.
import { oklab } from "../base/culori.ts";
import { draw } from "../base/random.ts";
import { distance, type Vec3 } from "../base/vector.ts";
import { enter } from "../pattern/history/version.ts";
import { type Pattern, versionOf } from "../pattern/pattern.ts";
import { BARE, materialOf, type Paint } from "../pattern/regions/material.ts";
import type { Region } from "../pattern/regions/region.ts";
import { drawWeighted } from "./choice.ts";
import type { Colors, Inks } from "./grammar.ts";
import { areaOf, type Group, idsOf } from "./groups.ts";
import type { Member } from "./member.ts";

/** A colour beside a group, and its share of the group's neighbours. */
interface Neighbour {
  look: Vec3;
  share: number;
}

/** Colours this far apart in `appearance` are in full contrast. */
const DISTINCT = 0.55;
/** The contrast below which a colour would be lost among its neighbours. */
const LOST = 1e-4;

/** A colour as the eye compares it. Lightness counts double: a pattern should still read in grey. */
function appearance([r, g, b]: Vec3): Vec3 {
  const seen = oklab({ mode: "rgb", r, g, b });
  return [2 * seen.l, seen.a, seen.b];
}

/** The colours round a group's largest members. Only its `painted` siblings count: a motif may grow out of a line. */
function neighboursOf(design: Pattern, members: readonly Member[], painted: ReadonlySet<number>): Neighbour[] {
  const samples = members.toSorted((a, b) => b.area - a.area).slice(0, 4);
  const colors = design.find(idsOf(samples)).selection.flatMap((region) => region.neighbours.slice(0, 24))
    .filter(({ id }) => painted.has(id)).map(({ material }) => material.color);
  return [...Map.groupBy(colors, String).values()]
    .map((same) => ({ look: appearance(same[0]), share: same.length / colors.length }));
}

/** Whether nobody has painted a region. */
export const isBare = ({ material }: Region): boolean => String(material.color) === String(BARE.color);

export class Palette {
  readonly #paints: readonly Paint[];
  readonly #looks: Vec3[];

  /** The paints from place `accents` on are shuffled, so that each seed has a scheme of its own. */
  constructor(paints: readonly Paint[], accents: number, readonly seed: number) {
    const rank = (place: number): number => place < accents ? place : accents + draw(seed, "accent", place);
    this.#paints = [...paints.keys()].sort((a, b) => rank(a) - rank(b)).map((place) => paints[place]);
    this.#looks = this.#paints.map((paint) => appearance(materialOf(paint).color ?? BARE.color));
  }

  /** Lays the ground on the selected regions that nobody has painted. */
  prime<D extends Pattern>(design: D): D {
    const bare = design.selection.filter(isBare);
    return bare.length ? design.within<D>(bare, (part) => part.paint(this.#paints[0])) : design;
  }

  #contrast(place: number, neighbours: readonly Neighbour[]): number {
    return neighbours.reduce((product, { look, share }) => {
      const apart = Math.min(distance(this.#looks[place], look) / DISTINCT, 1);
      return product * Math.max(apart, 1e-3) ** (5 * share);
    }, 1);
  }

  /** Early places are likelier, and those that look like a neighbour or are `taken` by a sibling less likely. */
  #choose(
    allowed: readonly number[],
    neighbours: readonly Neighbour[],
    taken: readonly number[],
    random: number,
  ): number {
    const wanted = allowed.map((place) => place % this.#paints.length);
    const places = wanted.some((place) => this.#contrast(place, neighbours) > LOST) ? wanted : [...this.#paints.keys()];
    const isBeside = (place: number): boolean =>
      neighbours.some(({ look }) => distance(look, this.#looks[place]) === 0);
    const weights = places.map((place, i) =>
      this.#contrast(place, neighbours) * (isBeside(place) ? 1e-6 : 1) * 0.55 ** taken.filter((other) =>
          other === place
        ).length /
      (1 + 0.4 * i)
    );
    return drawWeighted(places, weights, random) ?? wanted[0];
  }

  /**
   * Sorts out the members that their drawing has painted, by colour, and gives each colour its place in the palette.
   * Returns the others as `blank`.
   */
  ink<D extends Pattern>(design: D, members: Member[], inks: Inks): { design: D; inked: Member[][]; blank: Member[] } {
    const { nodes } = enter(versionOf(design)).family.tree;
    const byColor = Map.groupBy(members, ({ id }) => String(nodes[id].paint?.color ?? ""));
    const blank = byColor.get("") ?? [];
    byColor.delete("");
    for (const [ink, place] of Object.entries(inks)) {
      const paint = this.#paints[place % this.#paints.length];
      const some = byColor.get(String(materialOf(ink).color));
      if (some && paint !== ink) design = design.find(idsOf(some)).paint(paint);
    }
    return { design, inked: [...byColor.values()], blank };
  }

  /** Paints the groups that one rule has made. Those with the least choice go first, and then the largest. */
  paint<D extends Pattern>(design: D, groups: readonly Group[], colors: Colors): D {
    const jobs = groups.flatMap((group) => {
      const { tag } = group.members[0];
      const allowed = Object.hasOwn(colors, tag) ? colors[tag] : [...this.#paints.keys()];
      return allowed === "keep" ? [] : [{ ...group, allowed: [allowed].flat(), isFixed: typeof allowed === "number" }];
    }).sort((a, b) => a.allowed.length - b.allowed.length || areaOf(b.members) - areaOf(a.members));
    const kept = groups.filter((group) => !jobs.some(({ path }) => path === group.path));
    const painted = new Set(kept.flatMap(({ members }) => idsOf(members)));
    const taken: number[] = [];
    for (const { members, path, allowed, isFixed } of jobs) {
      const place = isFixed ? allowed[0] % this.#paints.length : this.#choose(
        allowed,
        neighboursOf(design, members, painted),
        taken,
        draw(this.seed, path, "color"),
      );
      design = design.find(idsOf(members)).paint(this.#paints[place]);
      taken.push(place);
      for (const { id } of members) painted.add(id);
    }
    return design;
  }
}
