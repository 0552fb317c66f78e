// A region as users see it: a handle that reads its design on demand, and hands out copies.
import { cached } from "../../base/maps.ts";
import { add, type Vec3 } from "../../base/vector.ts";
import { type Form, formOf } from "../../features/form.ts";
import { virtualSource } from "../../geodesic/solvers/virtual_source/front.ts";
import type { Material } from "../../mesh/data.ts";
import { type BoundaryLoop, cyclesOf, loopsOf } from "../../mesh/loops.ts";
import { centroidOf } from "../../mesh/measures.ts";
import type { Extent, Patch } from "../../mesh/patch.ts";
import type { Family, State } from "../history/family.ts";
import { copiesOf } from "./copies.ts";
import { inradiusOf } from "./inradius.ts";
import { BARE } from "./material.ts";
import { meanQuality } from "./survey.ts";
import type { Node, Tree } from "./tree.ts";

/** A stretch of a loop, from one corner to the next. */
export interface Side {
  /** The way along it, in model units. */
  length: number;
  /** Its positions in order, with both ends. */
  points: Vec3[];
}

/** A closed piece of a region's boundary. Seen from outside, the region lies on its left. */
export interface Loop {
  /** The way round it, in model units. */
  length: number;
  /** Its positions in order. The first is repeated at the end. */
  points: Vec3[];
  /** Where three or more regions meet, or the loop turns sharply. The first is the loop's start. */
  corners: Vec3[];
  /** Side i runs from corner i to the next. A loop with no corner is one side. */
  sides: Side[];
}

function describeLoop(loop: BoundaryLoop): Loop {
  const { positions: p, corners, mesh: { origin: [x, y, z] } } = loop.patch;
  const points = loop.edges.map((
    h,
  ): Vec3 => [p[3 * corners[h]] + x, p[3 * corners[h] + 1] + y, p[3 * corners[h] + 2] + z]);
  points.push([...points[0]]);
  const sides = Array.from({ length: Math.max(loop.corners.length, 1) }, (_, i) => {
    const [from, to] = loop.side(i);
    const end = loop.corners[i + 1] ?? loop.edges.length;
    return { length: (to - from) * loop.length, points: points.slice(loop.corners[i] ?? 0, end + 1) };
  });
  return { length: loop.length, points, corners: loop.corners.map((index) => points[index]), sides };
}

type Measured = {
  [Name in "area" | "perimeter" | "inradius" | "centroid" | "form" | "intricacy" | "visibility"]?: Region[Name];
};

const measured = new WeakMap<State, Map<number, Measured>>();

/** Whether the current state of a family has this region. */
export let isCurrent: (region: Region, family: Family) => boolean;
/** How many loops a region has. That is far quicker to tell than what they are. */
export let loopCountOf: (region: Region) => number;

/** A connected part of a design's surface. Its children, if it has any, divide it. */
export class Region {
  readonly #family: Family;
  readonly #state: State;
  readonly #node: Node;

  /** Regions come from a design. */
  constructor(
    family: Family,
    state: State,
    /** Its place in `design.regions`. */
    readonly id: number,
  ) {
    this.#family = family;
    this.#state = state;
    this.#node = this.#tree.nodes[id];
  }

  static {
    isCurrent = (region, family) => {
      const node = family.tree.nodes[region.id];
      return region.#family === family && !node?.gone && node?.path === region.#node.path &&
        node.face === region.#node.face;
    };
    loopCountOf = (region) => cyclesOf(region.#patch).length;
  }

  get #tree(): Tree {
    this.#family.checkout(this.#state);
    return this.#family.tree;
  }

  get #patch(): Patch {
    return this.#family.patchOf(this.#state, this.id);
  }

  get #extent(): Extent {
    return this.#family.extentOf(this.#state, this.id);
  }

  /** Each step hands out new handles, so what has been measured is kept with the state. */
  get #measured(): Measured {
    return cached(cached(measured, this.#state, () => new Map()), this.id, () => ({}));
  }

  #other(id: number): Region {
    return new Region(this.#family, this.#state, id);
  }

  /** Null for the root. */
  get parent(): Region | null {
    return this.#node.parent < 0 ? null : this.#other(this.#node.parent);
  }

  /** The regions that divide it, in order. A leaf has none. */
  get children(): Region[] {
    return this.#node.children.map((id) => this.#other(id));
  }

  /** Under a symmetry, its images on the other sides. Each step on it is taken on them too. */
  get copies(): Region[] {
    return copiesOf(this.#tree, this.id).map((id) => this.#other(id));
  }

  /** Whether it is undivided. */
  get isLeaf(): boolean {
    return this.#node.children.length === 0;
  }

  /** 0 for the root. */
  get depth(): number {
    return this.#node.depth;
  }

  /** What the last operator that made or covered it called it. */
  get tag(): string {
    return this.#node.marks.at(-1)!.tag;
  }

  /** Its band, stripe or cell in that operator, from 0. */
  get index(): number {
    return this.#node.marks.at(-1)!.index;
  }

  /** Its own material, or the one that it inherits. */
  get material(): Material {
    const material = { ...BARE, ...this.#tree.paint(this.id) };
    return { ...material, color: [...material.color] };
  }

  /** How many triangles it has. */
  get triangles(): number {
    return this.#extent.faces.length;
  }

  /** Its surface area, with any displacement. */
  get area(): number {
    return this.#measured.area ??= this.#extent.area;
  }

  /** The length of all its loops. A slit counts twice. */
  get perimeter(): number {
    return this.#measured.perimeter ??= this.#patch.perimeter;
  }

  /** The largest distance from the boundary. For a closed surface, the radius of a flat disc of its area. */
  get inradius(): number {
    return this.#measured.inradius ??= inradiusOf(this.#patch, virtualSource);
  }

  /** Its area over that of a disc of its inradius: 1 for a disc, 1.3 for a square, and large for a long strip. */
  get thinness(): number {
    return this.area / (Math.PI * this.inradius ** 2);
  }

  /** Whether it is a tube with two ends, a cap with one, or a panel. */
  get form(): Form {
    return this.#measured.form ??= formOf(
      this.#patch,
      loopsOf(this.#patch, this.#tree.neighbourOf([this.id])),
      virtualSource,
    );
  }

  /** How finely the model is carved here: the mean of `intricacy()`. A plain pot has 0, and a face over 0.5. */
  get intricacy(): number {
    return this.#measured.intricacy ??= meanQuality(this.#family, "intricacy", this.#extent.faces, this.area);
  }

  /** How well it is seen from outside: the mean of `visibility()`. A ball has 1, and the inside of a pot under 0.3. */
  get visibility(): number {
    return this.#measured.visibility ??= meanQuality(this.#family, "visibility", this.#extent.faces, this.area);
  }

  /** Its centre of mass, which need not lie on it. */
  get centroid(): Vec3 {
    const { mesh } = this.#family;
    return add(this.#measured.centroid ??= centroidOf(mesh, this.#extent.faces), mesh.origin);
  }

  /** Longest first. Of two as long as each other, the lower comes first. */
  get loops(): Loop[] {
    return loopsOf(this.#patch, this.#tree.neighbourOf([this.id])).map(describeLoop);
  }

  /** The corners of all its loops, in order. */
  get corners(): Vec3[] {
    return this.loops.flatMap((loop) => loop.corners);
  }

  /** The leaves that share some of its boundary, by id. */
  get neighbours(): Region[] {
    return this.#extent.neighbours.map((id) => this.#other(id));
  }

  /**
   * Its id, tag, index, depth and area, in words.
   * @example console.log(`${design.selection[0]}`);
   */
  toString(): string {
    return `Region ${this.id} (${this.tag} ${this.index}, depth ${this.depth}, area ${+this.area.toPrecision(4)})`;
  }

  [Symbol.for("Deno.customInspect")](): string {
    return this.toString();
  }
}
