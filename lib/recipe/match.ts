// Telling which regions of a replay are which of the recipe's.
import { counted, formatPosition } from "../base/check.ts";
import type { Similarity } from "../base/similarity.ts";
import { add, distance, dot, subtract, type Vec3 } from "../base/vector.ts";
import { FaceIndex } from "../mesh/face_index.ts";
import { areaVector } from "../mesh/measures.ts";
import { Patch } from "../mesh/patch.ts";
import { positionOf } from "../mesh/point.ts";
import { atRest } from "../mesh/provenance.ts";
import type { Family } from "../pattern/history/family.ts";
import { placedPoint } from "../pattern/pins/interior_point.ts";
import type { PiecePoint } from "../pattern/pins/necks.ts";
import type { Known, RecipeData } from "./data.ts";

/** A region may lie this much further from its point than the point's clearance, as a share of the diagonal. */
const SLACK = 0.015;
/** A component may lie this far from its point, which is on its surface. */
const COMPONENT_SLACK = 0.03;

/** A region is also known by the points of regions within it that have this share of its clearance, up to so many. */
const ROOMY = 0.25;
const MOST_POINTS = 40;

/** One of the recipe's regions, the replay's region that is nearest to its point, and how near. */
interface Claim {
  one: number;
  id: number;
  distance: number;
}

/** Some regions as they lie on the undisplaced surface. */
class Survey {
  readonly #patch: Patch;
  readonly #index: FaceIndex;

  constructor(readonly family: Family, ids: readonly number[]) {
    this.#patch = new Patch(family.mesh, family.tree.domain(family.tree.outermost(ids)));
    this.#index = new FaceIndex(atRest(this.#patch));
  }

  /** Of some regions, the one nearest to a known point whose normal agrees, and how near. */
  nearest({ at, normal }: Known, among: ReadonlySet<number>, within: number): { id: number; distance: number } {
    const { mesh, tree: { nodes } } = this.family;
    const ownerOf = (face: number): number => {
      let id = mesh.labels[this.#patch.faces[face]];
      while (id >= 0 && !among.has(id)) id = nodes[id].parent;
      return id;
    };
    const fits = (face: number): boolean => ownerOf(face) >= 0 && dot(areaVector(this.#index.mesh, face), normal!) > 0;
    const { point, distance } = this.#index.nearest(subtract(at, mesh.origin), fits, within);
    return { id: distance < Infinity ? ownerOf(point.face) : -1, distance };
  }

  /** Some position of a region. */
  positionIn(id: number): Vec3 {
    const { mesh, tree } = this.family;
    const face = this.#patch.localFace(tree.nodes[id].face);
    return add(positionOf(this.#index.mesh, { face, weights: [1, 0, 0] }), mesh.origin);
  }

  /** How far a known point is from that. */
  gap({ at }: Known, id: number): number {
    return distance(at, this.positionIn(id));
  }
}

const range = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(to - from, 0) }, (_, i) => from + i);

/** Components by the names of all the groups that they are in. */
function byNames(ids: number[], groups: readonly (readonly [string, readonly number[]])[]): Map<string, number[]> {
  const names = new Map<number, string>();
  for (const [name, members] of groups) {
    for (const id of members) names.set(id, (names.get(id) ?? "") + JSON.stringify(name));
  }
  return Map.groupBy(ids, (id) => names.get(id) ?? "");
}

export class Matching {
  /** The replay's region for each of the recipe's. */
  readonly #ids = new Map<number, number>();
  /** Further pieces that are most like one of the recipe's regions. They share its paint, and a step that is on it alone. */
  readonly #strays = new Map<number, number[]>();

  /** After a changed step: the recipe's regions that are no longer at their points, and those with new children. */
  readonly #moved = new Set<number>();
  readonly #added = new Map<number, number>();

  #children?: Map<number, number[]>;

  constructor(public recipe: RecipeData, public family: Family) {}

  /** Goes on in the family that a transform has started. */
  follow(map: Similarity, family: Family): void {
    const { input, regions } = this.recipe;
    const diagonal = map.scale * input.diagonal;
    this.recipe = {
      ...this.recipe,
      input: { ...input, diagonal },
      regions: regions.map((known) => placedPoint(map, known)),
    };
    this.family = family;
  }

  /** The replay's region for one of the recipe's, if it has one that still exists. */
  idOf(known: number): number | undefined {
    const id = this.#ids.get(known);
    return id !== undefined && !this.family.tree.nodes[id].gone ? id : undefined;
  }

  /** The same, also if it has been merged away since. */
  everOf(known: number): number | undefined {
    return this.#ids.get(known);
  }

  idsOf(known: readonly number[]): number[] {
    return known.flatMap((one) => this.idOf(one) ?? []);
  }

  straysOf(known: number): number[] {
    return this.#strays.get(known)?.filter((id) => !this.family.tree.nodes[id].gone) ?? [];
  }

  /** Some of the recipe's regions in words. */
  describe(known: readonly number[]): string {
    const { tag, at } = this.recipe.regions[known[0]];
    const more = known.length > 1 ? ` and ${counted(known.length - 1, "other")}` : "";
    return `the region ${JSON.stringify(tag)} at ${formatPosition(at, this.recipe.input.diagonal)}${more}`;
  }

  /** What is amiss with a step on some of the recipe's regions. */
  mismatchesOn(known: readonly number[]): string[] {
    const lost = known.filter((one) => this.idOf(one) === undefined);
    const moved = known.filter((one) => this.#moved.has(one));
    const parents = new Set(known.map((one) => this.#ids.get(this.recipe.regions[one].parent)!));
    const added = [...parents].reduce((sum, parent) => sum + (this.#added.get(parent) ?? 0), 0);
    return [
      ...lost.length ? [`it was not taken on ${this.describe(lost)}, which could not be matched`] : [],
      ...moved.length ? [`${this.describe(moved)} has moved, and was known by its tag and index alone`] : [],
      ...added
        ? [
          `its regions were not chosen by a rule, so it passed over ${
            counted(added, "region")
          } that the change has added`,
        ]
        : [],
    ];
  }

  /** Matches the surfaces' components, before any step, and returns what does not fit. */
  start(): string[] {
    const { regions, input, steps } = this.recipe;
    const first = Math.min(steps.find(({ made }) => made)?.made?.[0] ?? Infinity, regions.length);
    const components = range(1, first).filter((id) => regions[id].tag === "component" && regions[id].parent === 0);
    const known = components.length > 0 ? components : [0];
    const found = this.family.tree.leaves(0);
    const mismatches = known.length + found.length > 2 ? this.#matchComponents(known, found, input.groups ?? []) : [];
    if (!this.#ids.has(0)) this.#ids.set(0, 0);
    return mismatches;
  }

  /** Components match where they lie near each other and are in the same groups, of those that both files have. */
  #matchComponents(
    known: number[],
    found: number[],
    groups: readonly (readonly [string, readonly number[]])[],
  ): string[] {
    const shared = groups.filter(([name]) => this.family.groups.has(name));
    const ownByNames = byNames(known, shared);
    const foundByNames = byNames(found, shared.map(([name]) => [name, this.family.groups.get(name)!]));
    const survey = new Survey(this.family, found);
    const moved: number[] = [];
    for (const [names, own] of ownByNames) {
      const left = this.#claim(
        own,
        foundByNames.get(names) ?? [],
        survey,
        () => COMPONENT_SLACK * this.recipe.input.diagonal,
      );
      const lost = own.filter((one) => !this.#ids.has(one));
      // One that is alone with its name is that one wherever it lies.
      if (!names || lost.length !== 1 || left.length !== 1) continue;
      this.#ids.set(lost[0], left[0]);
      moved.push(lost[0]);
    }
    const taken = new Set(this.#ids.values());
    const missing = known.filter((one) => !this.#ids.has(one));
    const extra = found.filter((id) => !taken.has(id));
    const place = (id: number): string => formatPosition(survey.positionIn(id), this.recipe.input.diagonal);
    return [
      ...moved.length ? [`${this.describe(moved)} lies elsewhere on this mesh, and was known by its name alone`] : [],
      ...missing.length ? [`this mesh has no component for ${this.describe(missing)}`] : [],
      ...extra.length
        ? [`the recipe has nothing for ${counted(extra.length, "component")}, as at ${place(extra[0])}`]
        : [],
    ];
  }

  /** Each known region takes the nearest free candidate, the surest first. Returns the candidates that are left. */
  #claim(
    known: readonly number[],
    candidates: readonly number[],
    survey: Survey,
    reachOf: (known: Known) => number,
  ): number[] {
    const { regions } = this.recipe;
    const free = new Set(candidates);
    const claimOf = (one: number): Claim => ({ one, ...survey.nearest(regions[one], free, reachOf(regions[one])) });
    const doubt = ({ one, distance }: Claim): number => Math.min(distance, 1e300) - regions[one].clearance;
    const claims = known.map(claimOf).sort((a, b) => doubt(a) - doubt(b));
    for (const { one, id } of claims) if (free.delete(id)) this.#ids.set(one, id);
    // The point of a small region that has shifted may lie in a neighbour, which has been taken by now.
    for (const { one } of claims.filter(({ one, id }) => id >= 0 && this.#ids.get(one) !== id)) {
      const { id } = claimOf(one);
      if (free.delete(id)) this.#ids.set(one, id);
    }
    return [...free];
  }

  /** Forgets how some of the recipe's regions were matched, since their step will be taken again. */
  unmatch([from, to]: readonly [number, number] = [0, 0]): void {
    for (const known of range(from, to)) {
      this.#ids.delete(known);
      this.#strays.delete(known);
    }
  }

  /** The roomiest points of one of the recipe's regions: its own, and those of the regions that later steps made in it. */
  #pointsIn(known: number): Known[] {
    const { regions } = this.recipe;
    this.#children ??= Map.groupBy(regions.keys(), (id) => regions[id].parent);
    const within = [known];
    for (const id of within) {
      const roomy = this.#children.get(id)?.filter((child) =>
        regions[child].clearance > ROOMY * regions[known].clearance
      );
      within.push(...roomy?.slice(0, MOST_POINTS - within.length) ?? []);
    }
    return within.map((id) => regions[id]);
  }

  /** Points in the regions that a step has made in the recipe, by the replay's number for their parent. */
  piecesOf([from, to]: readonly [number, number] = [0, 0]): Map<number | undefined, PiecePoint[]> {
    const { regions } = this.recipe;
    const points = range(from, to).flatMap((piece) =>
      this.#pointsIn(piece).map(({ at, normal }) => ({ at, normal, index: regions[piece].index, piece }))
    );
    return Map.groupBy(points, ({ piece }) => this.#ids.get(regions[piece].parent));
  }

  /** Whether part of a matched region has gone to a sibling of the same band, as when a neck has closed and another opened. */
  hasTradedParts([from, to]: readonly [number, number] = [0, 0]): boolean {
    const { regions } = this.recipe;
    const bands = Map.groupBy(range(from, to), (id) => `${regions[id].parent} ${regions[id].index}`);
    return bands.values().filter((known) => known.length > 1).some((known) => {
      const ids = new Set(this.idsOf(known));
      const survey = ids.size > 1 && new Survey(this.family, [...ids]);
      return survey &&
        known.some((one) =>
          this.#pointsIn(one).some((point) =>
            ![-1, this.idOf(one)].includes(survey.nearest(point, ids, point.clearance / 2).id)
          )
        );
    });
  }

  /**
   * Matches the regions that a step made in the recipe with those from `first` on: by their parent, tag and index, and
   * then by position. With `loosely`, one that is alone in its place may have moved. Returns what does not fit.
   */
  match([from, to]: readonly [number, number] = [0, 0], first: number, loosely = false): string[] {
    const { regions, input } = this.recipe;
    const { nodes } = this.family.tree;
    const made = range(first, nodes.length).filter((id) => !nodes[id].gone);
    const placeOf = (parent: number | undefined, { tag, index }: { tag: string; index: number }): string =>
      `${parent} ${index} ${tag}`;
    const places = Map.groupBy(made, (id) => placeOf(nodes[id].parent, nodes[id].marks[0]));
    const survey = made.length ? new Survey(this.family, made) : undefined;
    const lost: number[] = [];
    const unknown = new Set(loosely ? made : []);
    let extra = made.length;
    for (const known of Map.groupBy(range(from, to), (id) => placeOf(regions[id].parent, regions[id])).values()) {
      const parent = this.#ids.get(regions[known[0]].parent);
      const candidates = [parent, ...this.straysOf(regions[known[0]].parent)].flatMap((id) =>
        places.get(placeOf(id, regions[known[0]])) ?? []
      );
      const slack = loosely && known.length === 1 && candidates.length === 1 ? Infinity : SLACK * input.diagonal;
      const left = candidates.length
        ? this.#claim(known, candidates, survey!, ({ clearance }) => clearance + slack)
        : [];
      extra -= candidates.length - left.length;
      for (const one of loosely ? known.filter((one) => this.#ids.has(one)) : []) {
        const id = this.#ids.get(one)!;
        unknown.delete(id);
        if (survey!.nearest(regions[one], new Set([id]), SLACK * input.diagonal).id < 0) this.#moved.add(one);
      }
      if (parent !== undefined) lost.push(...known.filter((one) => !this.#ids.has(one)));
      for (const id of loosely ? [] : left) {
        const like = known.reduce((a, b) => survey!.gap(regions[b], id) < survey!.gap(regions[a], id) ? b : a);
        this.#strays.set(like, [...this.straysOf(like), id]);
      }
    }
    for (const id of unknown) this.#added.set(nodes[id].parent, (this.#added.get(nodes[id].parent) ?? 0) + 1);
    return [
      ...lost.length ? [`it did not make ${this.describe(lost)}`] : [],
      ...extra ? [`it made ${counted(extra, "region")} that the recipe does not have`] : [],
    ];
  }
}
