// A scan is bent a little against its mirror image: an ear stands higher, the neck leans. Taking a border straight to the
// nearest points would then fray it in hollows and tear it off thin parts. So the image is first bent onto the surface,
// by a smooth field of displacements: iterated closest points on two lattices of quadratic B-splines, coarse and fine.
import { checkInterrupt } from "../base/interrupt.ts";
import { mapDirection, mapPosition } from "../base/similarity.ts";
import { add, distance, dot, mix, scale, subtract, type Vec3, vectorAt } from "../base/vector.ts";
import { Numbering } from "../mesh/numbering.ts";
import type { Cloud } from "./cloud.ts";
import { misfitOf } from "./fit.ts";
import { reflection } from "./symmetry.ts";

/** With a smaller misfit there is nothing to bend, and with a larger one nothing to bend to. */
const MISFITS = { least: 0.06, most: 0.5 };
/** The lattices' cells, how far a match may be, and how far from the mirror the bend is whole; in radii of the cloud. */
const CELLS = [0.3, 0.12];
const REACH = 0.2;
const FADE = 0.12;
/** So much of the bend is left out. Nearest points bridge that well, and keep closer to the true mirror image. */
const SPARED = 0.02;
const ROUNDS = 5;
/** Every so many of the cloud's points are matched. */
const STRIDE = 2;

/** The weight of a quadratic B-spline's node 0, 1 or 2, at `t` cells from the middle one. */
const weightOf = (node: number, t: number): number =>
  node === 1 ? 0.75 - t * t : (0.5 + (node - 1) * t) * (0.5 + (node - 1) * t) / 2;

class Lattice {
  /** For each node near the surface: its displacement, then the sum of this round's pulls and of their weights. */
  readonly #nodes: Float64Array[] = [];
  readonly #numbers = new Numbering(2 ** 31);
  /** The keys and the weights of the 27 nodes round a position. */
  readonly #keys = new Int32Array(27);
  readonly #weights = new Float64Array(27);

  constructor(readonly cell: number) {}

  #surround(position: Vec3): void {
    const x = position[0] / this.cell, y = position[1] / this.cell, z = position[2] / this.cell;
    const column = Math.round(x);
    const row = Math.round(y);
    const layer = Math.round(z);
    for (let i = 0, at = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) {
        for (let k = 0; k < 3; k++, at++) {
          this.#keys[at] = column + i + 1024 * (row + j + 1024 * (layer + k));
          this.#weights[at] = weightOf(i, x - column) * weightOf(j, y - row) * weightOf(k, z - layer);
        }
      }
    }
  }

  at(position: Vec3): Vec3 {
    this.#surround(position);
    let x = 0, y = 0, z = 0;
    for (let i = 0; i < 27; i++) {
      const number = this.#numbers.find(this.#keys[i]);
      if (number < 0) continue;
      const node = this.#nodes[number];
      x += this.#weights[i] * node[0];
      y += this.#weights[i] * node[1];
      z += this.#weights[i] * node[2];
    }
    return [x, y, z];
  }

  pull(position: Vec3, by: Vec3): void {
    this.#surround(position);
    for (let i = 0; i < 27; i++) {
      const known = this.#numbers.find(this.#keys[i]);
      const node = this.#nodes[known < 0 ? this.#numbers.add(this.#keys[i]) : known] ??= new Float64Array(7);
      for (let k = 0; k < 3; k++) node[3 + k] += this.#weights[i] * by[k];
      node[6] += this.#weights[i];
    }
  }

  /** Moves each node by the mean of its pulls. One that has few gives way less. */
  settle(): void {
    for (const node of this.#nodes) {
      for (let k = 0; k < 3; k++) node[k] += node[3 + k] / (node[6] + 0.1);
      node.fill(0, 3);
    }
  }
}

/** The function that takes a position in a surface's mirror image to where it is on the surface, or near that. */
export function bendOnto(cloud: Cloud, point: Vec3, direction: Vec3): ((image: Vec3) => Vec3) | undefined {
  const misfit = misfitOf(cloud, { point, direction }, 300);
  if (!(misfit > MISFITS.least && misfit < MISFITS.most)) return undefined;
  const { points, normals, radius } = cloud;
  const mirror = reflection(point, direction);
  const lattices: Lattice[] = [];
  // A point of the mirror stays where it is, so that a line meets its image there.
  const bent = (image: Vec3): Vec3 => {
    const share = Math.min(Math.abs(dot(subtract(image, point), direction)) / (FADE * radius), 1);
    return lattices.reduce((moved, lattice) => add(moved, scale(lattice.at(image), share * (2 - share))), image);
  };
  for (const cell of CELLS) {
    const lattice = new Lattice(cell * radius);
    lattices.push(lattice);
    for (let round = 0; round < ROUNDS; round++) {
      checkInterrupt();
      for (let i = round % STRIDE; i < cloud.count; i += STRIDE) {
        const image = mapPosition(mirror, vectorAt(points, i));
        const moved = bent(image);
        const nearest = cloud.nearest(moved, mapDirection(mirror, vectorAt(normals, i)), REACH * radius);
        if (nearest < 0) continue;
        const normal = vectorAt(normals, nearest);
        lattice.pull(image, scale(normal, dot(subtract(vectorAt(points, nearest), moved), normal)));
      }
      lattice.settle();
    }
  }
  return (image) => {
    const whole = bent(image);
    return mix(image, whole, Math.max(1 - SPARED * radius / distance(image, whole), 0));
  };
}
