// Finding by their shapes which regions are images of each other, where no imprint has made them so.
import { checkInterrupt } from "../../base/interrupt.ts";
import { thinnedTo } from "../../base/lists.ts";
import { cached } from "../../base/maps.ts";
import { add, dot, type Vec3, vectorAt } from "../../base/vector.ts";
import { indexOf } from "../../mesh/face_index.ts";
import { areaVector } from "../../mesh/measures.ts";
import { Patch } from "../../mesh/patch.ts";
import { samplesOf } from "../../symmetry/cloud.ts";
import type { Group } from "../../symmetry/group.ts";
import { orbitsOf, type Relation } from "../../symmetry/orbits.ts";
import type { Family } from "../history/family.ts";
import { SpotFinder } from "../pins/spot.ts";
import { enterOrbit } from "../regions/copies.ts";

const SAMPLES = 24;
/** The share of a region's points whose images must be in another, and the least ratio of their areas. */
const AGREEMENT = 0.7;
/** How far from the surface an image may be, and how far from a border that of a border, as shares of the diagonal. */
const OFF_SURFACE = 0.05;
const OFF_BORDER = 0.004;
const BORDER_SAMPLES = 100;

class Shapes {
  readonly #finders = new Map<number, SpotFinder>();

  constructor(readonly family: Family, readonly group: Group, readonly ids: ReadonlySet<number>) {}

  #finder(id: number): SpotFinder {
    const { mesh, tree } = this.family;
    return cached(this.#finders, id, () => {
      const patch = new Patch(mesh, tree.domain([id]));
      return new SpotFinder(patch, patch);
    });
  }

  #regionAt(position: Vec3, normal: Vec3): number | undefined {
    const { mesh, tree } = this.family;
    const faces = (face: number): boolean => dot(areaVector(mesh, face), normal) > 0;
    const { point, distance } = indexOf(mesh).nearest(position, faces, OFF_SURFACE * mesh.diagonal);
    return distance < Infinity
      ? tree.lineage(mesh.labels[point.face]).find(({ id }) => this.ids.has(id))?.id
      : undefined;
  }

  /** The relations of a region to its images under some elements. */
  imagesOf(from: number, elements: readonly number[]): Relation[] {
    checkInterrupt();
    const { group } = this;
    const { points, normals, area } = samplesOf(this.#finder(from).patch, SAMPLES);
    return elements.flatMap((element) => {
      const found = Array.from({ length: SAMPLES }, (_, i) => {
        const position = group.counterpart(element, vectorAt(points, i));
        return this.#regionAt(position, group.direction(element, vectorAt(normals, i)));
      });
      const to = Map.groupBy(found, (id) => id).values().find(({ length }) => length >= AGREEMENT * SAMPLES)?.[0];
      const ratio = to === undefined ? 0 : this.#finder(to).patch.area / area;
      return Math.min(ratio, 1 / ratio) > AGREEMENT ? [{ from, to: to!, element }] : [];
    });
  }

  /** Whether the cuts round a region have their images on the boundary of another. The model's own edges may differ. */
  bordersAgree({ from, to, element }: Relation): boolean {
    const { mesh } = this.family;
    const { patch } = this.#finder(from);
    const other = this.#finder(to);
    const cuts = patch.border.filter((h) => mesh.links[patch.meshEdge(h)] < -1);
    return thinnedTo([...cuts], BORDER_SAMPLES).every((h) => {
      const at = add(this.group.counterpart(element, vectorAt(patch.positions, patch.corners[h])), mesh.origin);
      return other.onBorder({ at }).distance < OFF_BORDER * mesh.diagonal + other.find({ at }).distance;
    });
  }
}

/** Makes copies of those among some regions that are images of each other. None of them may be inside another. */
export function linkRegions(family: Family, group: Group, ids: readonly number[], loose = false): void {
  const shapes = new Shapes(family, group, new Set(ids));
  // One turn and the reflection generate the group.
  const generators = [...new Set([1, group.order])].filter((element) => element < group.maps.length);
  const relations = ids.flatMap((id) => shapes.imagesOf(id, generators));
  const unlike = new Set(
    relations.filter((relation) => loose || !shapes.bordersAgree(relation)).map(({ from }) => from),
  );
  for (const orbit of orbitsOf(group, ids, relations)) {
    enterOrbit(family.tree, orbit, orbit.keys().some((id) => unlike.has(id)));
  }
}
