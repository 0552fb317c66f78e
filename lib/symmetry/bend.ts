// A scan is bent a little against its mirror image: an ear stands higher, the neck leans. Taking a border straight to the
// nearest points would then fray it in hollows and tear it off thin parts. So the image is first bent onto the surface,
// by a smooth field of displacements: iterated closest points on two lattices of quadratic B-splines, coarse and fine.
import { checkInterrupt } from "../base/interrupt.ts";
import { mapDirection, mapPosition } from "../base/similarity.ts";
import { add, distance, dot, mix, scale, subtract, type Vec3, vectorAt } from "../base/vector.ts";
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

class Lattice {
  /** For each node near the surface: its displacement, then the sum of this round's pulls and of their weights. */
  readonly #nodes = new Map<number, Float64Array>();

  constructor(readonly cell: number) {}

  #eachNode(position: Vec3, visit: (key: number, weight: number) => void): void {
    const nearest = position.map((x) => Math.round(x / this.cell));
    const [wx, wy, wz] = nearest.map((node, k) => {
      const t = position[k] / this.cell - node;
      return [(0.5 - t) ** 2 / 2, 0.75 - t * t, (0.5 + t) ** 2 / 2];
    });
    const first = nearest[0] + 1024 * (nearest[1] + 1024 * nearest[2]);
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) {
        for (let k = 0; k < 3; k++) visit(first + i + 1024 * (j + 1024 * k), wx[i] * wy[j] * wz[k]);
      }
    }
  }

  at(position: Vec3): Vec3 {
    const sum: [number, number, number] = [0, 0, 0];
    this.#eachNode(position, (key, weight) => {
      const node = this.#nodes.get(key);
      for (let k = 0; node && k < 3; k++) sum[k] += weight * node[k];
    });
    return sum;
  }

  pull(position: Vec3, by: Vec3): void {
    this.#eachNode(position, (key, weight) => {
      const node = this.#nodes.get(key) ?? this.#nodes.set(key, new Float64Array(7)).get(key)!;
      for (let k = 0; k < 3; k++) node[3 + k] += weight * by[k];
      node[6] += weight;
    });
  }

  /** Moves each node by the mean of its pulls. One that has few gives way less. */
  settle(): void {
    for (const node of this.#nodes.values()) {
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
