// Building a wall. Each vertex goes back along a smoothed normal until it is the wall's thickness away from the whole
// surface. So the back lies on the true offset surface, where an offset along plain normals would fold behind every bump
// and crease. It works in rounds, each of which mends what the last has left:
//
//   where the back is tangled, or cannot get deep enough    the normals are smoothed more widely
//   where two rims run into each other                      they lean apart
//   where that has not helped                               the wall becomes thinner
//   where a face strays from the offset surface             it is refined
import { checkInterruptAt } from "../base/interrupt.ts";
import { firstNumbers, resized } from "../base/lists.ts";
import { add, dot, mix, scale, span, unit, type Vec3, vectorAt } from "../base/vector.ts";
import { faceOf, next } from "../mesh/data.ts";
import { FaceTree } from "../mesh/face_tree.ts";
import { CrossingTest, ROUNDING } from "../mesh/intersections.ts";
import type { Mesh } from "../mesh/mesh.ts";
import { restPositions } from "../mesh/provenance.ts";
import { longestEdge, refineFaces } from "../mesh/refine.ts";
import { Allowance, type Faults } from "./allowance.ts";
import { Back } from "./back.ts";
import { NormalSmoother } from "./directions.ts";
import type { Remade } from "./remade.ts";
import { flatWall, type Wall } from "./wall.ts";

/** The error in depth that is let pass, and the shortest edge that is split for it, over the depth. */
const TOLERANCE = 0.05;
const FINEST = 0.15;
const MOST_ROUNDS = 24;

export interface Thickened {
  wall: Wall & Remade;
  thinnest: { thickness: number; at: Vec3 };
  /** Whether the back or the rim still passes through anything of its layer. */
  crossings: boolean;
}

class Thickening {
  readonly #back: Back;
  readonly #allowance: Allowance;
  /** The vertices whose points are to be found anew. */
  #stale: Uint8Array;
  #smoother?: NormalSmoother;
  #wall?: { wall: Wall; tree: FaceTree };

  constructor(readonly mesh: Mesh, readonly thickness: number) {
    this.#allowance = new Allowance(mesh, thickness);
    this.#back = new Back(mesh, this.#allowance);
    this.#stale = this.#back.open.slice();
  }

  #verticesOf(faces: Iterable<number>): Set<number> {
    const vertices = new Set<number>();
    for (const face of faces) for (let h = 3 * face; h < 3 * face + 3; h++) vertices.add(this.mesh.corners[h]);
    return vertices;
  }

  #staleFaces(): Int32Array {
    const { corners, faceCount } = this.mesh;
    const stale = this.#stale;
    return firstNumbers(faceCount).filter((f) =>
      stale[corners[3 * f]] | stale[corners[3 * f + 1]] | stale[corners[3 * f + 2]]
    );
  }

  #place(): void {
    const back = this.#back;
    this.#smoother ??= new NormalSmoother(this.mesh);
    this.#smoother.smooth(back.normals, this.#stale, this.#allowance);
    this.#stale.forEach((isStale, vertex) => isStale && back.place(vertex));
  }

  /** Smooths away small tangles, such as a sliver that has turned over. Returns the vertices of those that are left. */
  #untangle(): Set<number> {
    const back = this.#back;
    let suspects: Iterable<number> = this.#staleFaces();
    for (let round = 0;; round++) {
      const tangled = this.#verticesOf([...suspects].filter((face) => back.isTurned(face)));
      if (tangled.size === 0 || round === 8) return tangled;
      const faces = new Set<number>();
      for (const vertex of tangled) {
        checkInterruptAt(vertex);
        back.relax(vertex);
        this.#stale[vertex] = 1;
        for (const h of this.mesh.fan(vertex)) faces.add(faceOf(h));
      }
      suspects = faces;
    }
  }

  /** The wall as it now stands. */
  #built(): { wall: Wall; tree: FaceTree } {
    const { open, positions } = this.#back;
    const wall = this.#wall?.wall ?? flatWall(this.mesh, open);
    for (let vertex = open.length; vertex < wall.sources.length; vertex++) {
      for (let k = 0; k < 3; k++) wall.positions[3 * vertex + k] = positions[3 * wall.sources[vertex] + k];
    }
    this.#wall?.tree.fit();
    return this.#wall ??= { wall, tree: new FaceTree(wall) };
  }

  /** The vertices behind which the wall passes through something. With `among`, only faces at those are looked at. */
  #crossings(among: Uint8Array): Pick<Faults, "crossing" | "pinched"> {
    const { wall, tree } = this.#built();
    const { corners, sources, keptFaces } = wall;
    const { layers, normals } = this.#back;
    const test = new CrossingTest(wall, ROUNDING * this.mesh.diagonal);
    const marked = new Uint8Array(corners.length / 3);
    for (let h = 3 * keptFaces; h < corners.length; h++) marked[faceOf(h)] |= among[sources[corners[h]]];
    const crossing = new Set<number>();
    const pinched = new Set<number>();
    tree.pairs((face, other) => {
      if (!test.crosses(face, other)) return;
      if (layers[sources[corners[3 * face]]] !== layers[sources[corners[3 * other]]]) return;
      const [here, there] = [face, other].map((one) => unit(vectorAt(normals, sources[corners[3 * one]])));
      const isPinch = Math.min(face, other) >= keptFaces && dot(here, there) > 0;
      for (const one of [face, other].filter((one) => one >= keptFaces)) {
        for (let h = 3 * one; h < 3 * one + 3; h++) {
          crossing.add(sources[corners[h]]);
          if (isPinch) pinched.add(sources[corners[h]]);
        }
      }
    }, marked);
    return { crossing, pinched };
  }

  /** Whether the back of a face is too deep or too shallow between its corners. */
  #strays(face: number): boolean {
    const back = this.#back;
    const { positions, slopes } = back;
    const { depths } = this.#allowance;
    const vertices = [...this.mesh.corners.subarray(3 * face, 3 * face + 3)];
    const depth = (depths[vertices[0]] + depths[vertices[1]] + depths[vertices[2]]) / 3;
    // Along a short edge, the turn of the offset surface bounds how far that can be from it.
    const isSafe = vertices.every((a, k) => {
      const length = span(positions, a, vertices[(k + 1) % 3]);
      return length < depth && length * span(slopes, a, vertices[(k + 1) % 3]) < 3 * TOLERANCE * depth;
    });
    if (isSafe) return false;
    const [a, b, c] = vertices.map((vertex) => vectorAt(positions, vertex));
    const [atA, atB, atC] = vertices.map((vertex) => back.reached[vertex]);
    const isOff = (position: Vec3, expected: number): boolean =>
      Math.abs(back.depthAt(vertices[0], position) - expected) > TOLERANCE * this.thickness;
    return isOff(scale(add(add(a, b), c), 1 / 3), (atA + atB + atC) / 3) || isOff(mix(a, b, 0.5), (atA + atB) / 2) ||
      isOff(mix(b, c, 0.5), (atB + atC) / 2) || isOff(mix(c, a, 0.5), (atC + atA) / 2);
  }

  #refine(faces: readonly number[]): void {
    const { mesh } = this;
    const first = mesh.vertexCount;
    refineFaces(mesh, faces, faces.map((face) => 0.6 * mesh.lengths[longestEdge(mesh.lengths, face)]));
    if (mesh.vertexCount === first) return;
    this.#allowance.follow();
    this.#back.follow();
    this.#stale = resized(this.#stale, mesh.vertexCount, 1);
    this.#smoother = this.#wall = undefined;
  }

  /** Places the stale points, and returns what is to be mended among them. */
  #survey(): { faults: Faults; coarse: number[] } {
    const { reached, positions } = this.#back;
    const { depths } = this.#allowance;
    const { corners, lengths } = this.mesh;
    this.#place();
    const turned = this.#untangle();
    const { crossing, pinched } = this.#crossings(this.#stale);
    const shallow = new Set(
      this.#stale.keys().filter((v) => this.#stale[v] && reached[v] < (1 - TOLERANCE) * depths[v]),
    );
    const faults = { shallow, turned, crossing, pinched };
    const faulty = shallow.union(turned).union(crossing);
    const isLong = (h: number): boolean =>
      span(positions, corners[h], corners[next(h)]) > FINEST * this.thickness &&
      lengths[h] > FINEST * FINEST * this.thickness;
    const isCoarse = (face: number): boolean => {
      const edges = [3 * face, 3 * face + 1, 3 * face + 2];
      return edges.some(isLong) && !edges.some((h) => faulty.has(corners[h])) && this.#strays(face);
    };
    const coarse = [...this.#staleFaces()].filter(isCoarse);
    return { faults, coarse };
  }

  run(): Thickened {
    for (let round = 1;; round++) {
      const { faults, coarse } = this.#survey();
      if (round === MOST_ROUNDS) break;
      this.#stale = this.#allowance.giveWay(faults, this.#back.reached);
      this.#refine(coarse);
      if (!this.#stale.includes(1)) break;
    }
    const { reached, open, normals } = this.#back;
    const { wall } = this.#built();
    const rest = restPositions(this.mesh, wall.sources);
    for (let vertex = open.length; vertex < wall.sources.length; vertex++) {
      const source = wall.sources[vertex];
      rest.set(add(vectorAt(rest, vertex), scale(unit(vectorAt(normals, source)), -reached[source])), 3 * vertex);
    }
    const vertex = reached.reduce((least, depth, v) => depth < reached[least] ? v : least, 0);
    return {
      wall: { ...wall, rest },
      thinnest: { thickness: reached[vertex], at: vectorAt(this.mesh.positions, vertex) },
      crossings: this.#crossings(open).crossing.size > 0,
    };
  }
}

/** The mesh with a wall behind each of its open pieces. The mesh itself is refined where the wall needs that. */
export function thickened(mesh: Mesh, thickness: number): Thickened {
  return new Thickening(mesh, thickness).run();
}
