// One point of a wall's back with the faces round it, and how it can be moved to bring those nearer to the thickness.
import { draw, hash } from "../base/random.ts";
import { add, clamp, cross, dot, meanOf, norm, scale, subtract, unit, type Vec3, vectorAt } from "../base/vector.ts";
import { type Back, TOLERANCE, type Triangle } from "./back.ts";
import type { Sheet } from "./sheet.ts";

/** A list from its item number `first` on, and then round from the start. */
function rotated<T>(items: readonly T[], first: number): T[] {
  return items.map((_, i) => items[(first + i) % items.length]);
}

/** A step must leave less than this share of a point's error. */
const PROGRESS = 0.995;
/** A step may turn a face by at most the angle with this cosine, and a collapse by a right angle. */
const STEADY = 0.5;
/** A face is not squeezed below this share of the thickness, or rounding could turn it into its neighbours. */
const NARROW = 0.003;
/** How much it counts that a point stands out from its neighbours. It fades with the error, so that creases can stay. */
const FAIRNESS = 5;
const MOST_FAIRNESS = 0.5;

/** It is void once a neighbour has moved. */
export class Star {
  readonly normal: Vec3;
  readonly #back: Back;
  readonly #from: Vec3;
  readonly #isOnRim: boolean;
  readonly #triangles: Triangle[];
  /** The points that it is joined to: on a rim, along that. */
  readonly #around: Vec3[];
  readonly #middle: Vec3;
  readonly #normals: Vec3[];
  /** The least that each face may be left with. */
  readonly #widths: number[];

  constructor(readonly sheet: Sheet, readonly vertex: number) {
    const { positions } = this.#back = sheet.back;
    this.#from = vectorAt(positions, vertex);
    this.#isOnRim = sheet.isOnRim(vertex);
    this.#triangles = sheet.facesAt(vertex).map((face) => sheet.triangle(face));
    this.#around = [...sheet.neighboursOf(vertex)].filter((near) => !this.#isOnRim || sheet.isOnRim(near))
      .map((near) => vectorAt(positions, near));
    this.#middle = meanOf(this.#around);
    this.#normals = this.#triangles.map((triangle) => this.#normalOf(triangle));
    const narrow = NARROW * sheet.back.allowance.thickness;
    this.#widths = this.#triangles.map((triangle) => Math.min(sheet.back.widthOf(triangle), narrow));
    this.normal = unit(this.#normals.reduce(add));
  }

  /** It points into the room behind the wall. */
  #normalOf(triangle: Triangle): Vec3 {
    const [a, b, c] = triangle.map((vertex) => vectorAt(this.#back.positions, vertex));
    return unit(cross(subtract(c, a), subtract(b, a)));
  }

  /** Whether a triangle, in place of face number `i`, is turned by less than a cosine, and not squeezed. */
  #isSteady(triangle: Triangle, i: number, cosine: number): boolean {
    return dot(this.#normalOf(triangle), this.#normals[i]) > cosine && this.#back.widthOf(triangle) >= this.#widths[i];
  }

  /** How far the depth is beyond what is let pass: at a point, and in the middle of each of some faces. */
  #errors(vertex: number, triangles: readonly Triangle[]): number[] {
    const back = this.#back;
    return [back.reached[vertex], ...triangles.map((triangle) => back.depthAmid(triangle))]
      .map((depth) => Math.max(Math.abs(depth / back.allowance.thickness - 1) - TOLERANCE, 0));
  }

  /** The sum of their squares, in which the worst counts three times. */
  #error(): number {
    const errors = this.#errors(this.vertex, this.#triangles);
    return errors.reduce((sum, error) => sum + error ** 2, 2 * Math.max(...errors) ** 2);
  }

  /** The square of how far the point stands out from the plane of its neighbours, or on a rim from their line. */
  #roughness(): number {
    const { positions, allowance: { thickness } } = this.#back;
    const off = subtract(vectorAt(positions, this.vertex), this.#middle);
    const along = unit(subtract(this.#around[0], this.#middle));
    return ((this.#isOnRim ? norm(cross(off, along)) : dot(off, this.normal)) / thickness) ** 2;
  }

  /** The steps to try: outward and toward the middle, only outward, along each edge, a little either way, and any way. */
  #steps(stride: number): Vec3[] {
    const { mesh, slopes, reached, allowance: { thickness } } = this.#back;
    const toward = (point: Vec3): Vec3 => {
      const way = subtract(point, this.#from);
      return scale(way, Math.min(stride / norm(way), 0.5));
    };
    const seed = hash(...[...this.#from, stride].map((length) => length / mesh.resolution));
    const part = (k: number): number => draw(seed, k) - 0.5;
    const anyWay = (k: number): Vec3 => unit([part(k), part(k + 1), part(k + 2)]);
    const lack = clamp(thickness - reached[this.vertex], -stride, stride);
    const outward = [this.normal, vectorAt(slopes, this.vertex)].map((way) => scale(way, lack));
    return [
      ...outward.map((step) => add(step, toward(this.#middle))),
      ...outward,
      ...this.#around.map(toward),
      ...[stride, -stride].map((length) => scale(this.normal, length / 4)),
      ...[0, 3].flatMap((k) => [1, -1].map((sign) => scale(anyWay(k), sign * stride / 2))),
    ];
  }

  /** Moves the point by the first step that lessens its error, after so many `skipped`. Returns whether there is one. */
  improve(stride: number, skipped: number): boolean {
    const back = this.#back;
    const { vertex } = this;
    const error = this.#error();
    if (error === 0) return false;
    const fairness = Math.min(FAIRNESS * error, MOST_FAIRNESS);
    const goal = PROGRESS * (error + fairness * this.#roughness());
    for (const step of rotated(this.#steps(stride), skipped)) {
      const position = add(this.#from, step);
      back.moveTo(vertex, position);
      const excess = back.reached[vertex] - (1 + TOLERANCE) * back.allowance.thickness;
      if (excess > 0) back.moveTo(vertex, subtract(position, scale(vectorAt(back.slopes, vertex), excess)));
      const isSteady = this.#triangles.every((triangle, i) => this.#isSteady(triangle, i, STEADY));
      if (isSteady && this.#error() + fairness * this.#roughness() < goal) return true;
    }
    back.moveTo(vertex, this.#from);
    return false;
  }

  /** If the point is clearly in error, the deepest neighbour that it can be collapsed into to lessen that, likewise. */
  heir(skipped: number): number | undefined {
    const { sheet, vertex } = this;
    const { reached } = this.#back;
    const worst = Math.max(...this.#errors(vertex, this.#triangles));
    if (worst < TOLERANCE / 2) return undefined;
    const around = [...sheet.neighboursOf(vertex)].sort((a, b) => reached[b] - reached[a]);
    return rotated(around, skipped).find((to) => {
      const moved = this.#triangles.map((triangle) => triangle.map((v) => v === vertex ? to : v) as Triangle);
      const stays = (i: number): boolean => !this.#triangles[i].includes(to);
      return moved.every((triangle, i) => !stays(i) || this.#isSteady(triangle, i, 0)) &&
        Math.max(...this.#errors(to, moved.filter((_, i) => stays(i)))) < worst - TOLERANCE / 5 &&
        sheet.mayCollapse(vertex, to);
    });
  }
}
