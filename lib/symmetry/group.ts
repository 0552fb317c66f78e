// The maps of a symmetry as a group.
import { composed, IDENTITY, mapDirection, mapPosition, type Similarity } from "../base/similarity.ts";
import { across, add, cross, dot, scale, subtract, type Vec3 } from "../base/vector.ts";
import { perpendicular, reflection, rotation, type Symmetry } from "./symmetry.ts";

/** Element k, below the order, is k turns round the axis. Element order + k is the reflection and then those turns. */
export class Group {
  readonly centre: Vec3;
  /** For a mirror alone, any direction in its plane. */
  readonly axis: Vec3;
  readonly order: number;
  readonly elements: readonly number[];
  readonly maps: readonly Similarity[];
  /** For a mirror alone, on a model that is only nearly symmetric: what takes an image onto the surface. */
  bend?: (image: Vec3) => Vec3;
  /** The directions of the angles 0 and 90° round the axis. The first lies in the mirror. */
  readonly #u: Vec3;
  readonly #v: Vec3;

  constructor({ centre, mirror, axis, order = 1 }: Symmetry) {
    this.centre = centre;
    this.order = order;
    this.axis = axis ?? perpendicular(mirror!);
    this.#v = mirror ?? perpendicular(this.axis);
    this.#u = cross(this.#v, this.axis);
    const turns = Array.from({ length: order }, (_, k) => k ? rotation(centre, this.axis, 360 * k / order) : IDENTITY);
    this.maps = [...turns, ...mirror ? turns.map((turn) => composed(reflection(centre, mirror), turn)) : []];
    this.elements = [...this.maps.keys()];
  }

  reflects(element: number): boolean {
    return element >= this.order;
  }

  /** `a` after `b`. */
  product(a: number, b: number): number {
    const { order } = this;
    const turns = (a + (this.reflects(a) ? 2 * order - b : b)) % order;
    return this.reflects(a) === this.reflects(b) ? turns : order + turns;
  }

  inverse(element: number): number {
    return this.reflects(element) ? element : (this.order - element) % this.order;
  }

  /** All products of some elements, ascending. */
  generatedBy(generators: Iterable<number>): number[] {
    const all = new Set([0]);
    for (const element of all) for (const generator of generators) all.add(this.product(generator, element));
    return [...all].sort((a, b) => a - b);
  }

  /** The elements that take one region to another, where `from` and `to` are those that take a third to each. */
  between(from: readonly number[], to: readonly number[]): number[] {
    return to.map((element) => this.product(element, this.inverse(from[0]))).sort((a, b) => a - b);
  }

  position(element: number, position: Vec3): Vec3 {
    return element === 0 ? position : mapPosition(this.maps[element], position);
  }

  /** The same for a point of the surface, whose image is to be on the surface too. */
  counterpart(element: number, position: Vec3): Vec3 {
    const image = this.position(element, position);
    return element && this.bend ? this.bend(image) : image;
  }

  direction(element: number, direction: Vec3): Vec3 {
    return element === 0 ? direction : mapDirection(this.maps[element], direction);
  }

  angleOf(position: Vec3): number {
    const arm = subtract(position, this.centre);
    return Math.atan2(dot(arm, this.#v), dot(arm, this.#u));
  }

  /** The direction away from the axis at an angle round it. */
  outward(angle: number): Vec3 {
    return add(scale(this.#u, Math.cos(angle)), scale(this.#v, Math.sin(angle)));
  }

  /** The point of the axis that is nearest a position. */
  ontoAxis(position: Vec3): Vec3 {
    return subtract(position, across(subtract(position, this.centre), this.axis));
  }
}
