// Turns the state of the engine's mesh and tree into a picture for the page, and finds what a pointer is on in it.
import { cross, subtract, unit, type Vec3, vectorAt } from "../base/vector.ts";
import { faceOf, next } from "../mesh/data.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Family } from "../pattern/history/family.ts";
import type { Node } from "../pattern/regions/tree.ts";
import { isDark, lookAlike } from "../render/borders.ts";
import { type Frame, toModel, toPage } from "../render/page/drawable.ts";
import { Mirror } from "./mirror.ts";
import { castRay } from "./pointing.ts";
import { COLUMN, type Picture, type Ray, ROW, type SeedMarks } from "./protocol.ts";
import { covered, materialsOf, ownersOf, regionsOf, tableOf } from "./regions.ts";

/** Seeds in model coordinates. */
export interface Marks {
  points: Vec3[];
  lines: Vec3[][];
}

/** A field over the selection. */
export interface FieldLayer {
  /** At each corner of the flagged faces. */
  values: Float32Array;
  faces: Uint8Array;
  /** Its least and greatest value in each leaf's region. */
  ranges: Map<number, readonly [low: number, high: number]>;
}

/** What a picture shows besides the mesh. */
export interface Extras {
  field?: FieldLayer;
  marks?: Marks[];
  /** Whether new borders are drawn as cuts to come. */
  inks?: boolean;
  /** Whether the selection is only outlined, so that its materials show as they are. */
  untinted?: boolean;
}

/** The design that the user is at. A preview shows a later state, in which its regions keep their ids. */
export interface Standing {
  nodes: readonly Node[];
  selection: readonly number[];
}

/** Polylines in model coordinates as segments in page coordinates. */
export function segmentsOf(frame: Frame, lines: readonly (readonly Vec3[])[]): Float32Array {
  const ends = lines.flatMap((line) => line.slice(1).flatMap((point, i) => [line[i], point]));
  return Float32Array.from(ends.flatMap((point) => toPage(frame, point)));
}

/** One half of each edge that is cut, and each edge of the open boundary. */
function borderEdges({ links, faceCount }: Mesh): number[] {
  const edges: number[] = [];
  for (let h = 0; h < 3 * faceCount; h++) if (links[h] < 0 && -2 - links[h] < h) edges.push(h);
  return edges;
}

export class Display {
  readonly #mirror: Mirror;
  #borders?: Float32Array[];
  #owners: Int32Array = new Int32Array(0);

  constructor(readonly frame: Frame) {
    this.#mirror = new Mirror(frame);
  }

  /** The family as it is at this moment. The picture must reach the page, since the next one builds on it. */
  picture({ mesh, tree: { nodes } }: Family, standing: Standing, extras: Extras = {}): Picture {
    const { field, marks = [], inks } = extras;
    const splices = this.#mirror.follow(mesh);
    const owners = this.#owners = ownersOf(nodes, standing.nodes.length);
    const { order } = regionsOf(standing.nodes);
    const selected = covered(nodes, standing.selection);
    const materials = materialsOf(nodes);
    const dark = materials.map(isDark);
    // Where everything is selected, a tint would tell nothing.
    const untinted = extras.untinted ||
      nodes.every(({ id, children, gone }) => selected[id] || children.length || gone);
    const table = tableOf(nodes, untinted ? new Uint8Array(nodes.length) : selected, owners.map((id) => order[id]));
    for (const [leaf, range] of field?.ranges ?? []) table.set(range, ROW * leaf + COLUMN.low);

    const chosen = new Set(standing.selection);
    const holders = new Int32Array(nodes.length);
    for (const { id, parent } of nodes) holders[id] = chosen.has(id) ? id : holders[parent] ?? -1;
    const plain: number[][] = [[], []], outline: number[] = [], cuts: number[] = [];
    for (const h of borderEdges(mesh)) {
      const twin = mesh.twin(h), here = mesh.labels[faceOf(h)], there = twin < 0 ? -1 : mesh.labels[faceOf(twin)];
      if (inks && selected[here] && owners[here] === owners[there]) cuts.push(h);
      else if (!untinted && holders[here] !== (holders[there] ?? -1)) outline.push(h);
      else if (selected[here] !== (selected[there] ?? 0)) outline.push(h);
      if (twin >= 0 && lookAlike(materials[here], materials[there])) plain[Number(dark[here] && dark[there])].push(h);
    }
    return {
      triangles: mesh.faceCount,
      splices: field ? [...splices, ...this.#mirror.field(field.values, field.faces)] : splices,
      table,
      borders: this.#bordersIfNew(plain.map((edges) => this.#segments(edges))),
      outline: this.#segments(outline),
      cuts: this.#segments(cuts),
      seeds: marks.map((set) => this.#seedMarks(set)),
    };
  }

  /** Where a ray meets what is on show, in model coordinates, with the normal and the user's leaf there. */
  hit(ray: Ray): { position: Vec3; normal: Vec3; region: number } | undefined {
    const found = castRay(this.#mirror, ray);
    if (!found) return undefined;
    const { positions, corners, labels } = this.#mirror;
    const [a, b, c] = [0, 1, 2].map((k) => vectorAt(positions, corners[3 * found.face + k]));
    const normal = unit(cross(subtract(b, a), subtract(c, a)));
    return { position: toModel(this.frame, found.point), normal, region: this.#owners[labels[found.face]] };
  }

  #seedMarks({ points, lines }: Marks): SeedMarks {
    const { frame } = this;
    return { points: Float32Array.from(points.flatMap((p) => toPage(frame, p))), lines: segmentsOf(frame, lines) };
  }

  #segments(edges: readonly number[]): Float32Array {
    const { positions, corners } = this.#mirror;
    const segments = new Float32Array(6 * edges.length);
    edges.forEach((h, i) => {
      for (let k = 0; k < 3; k++) {
        segments[6 * i + k] = positions[3 * corners[h] + k];
        segments[6 * i + 3 + k] = positions[3 * corners[next(h)] + k];
      }
    });
    return segments;
  }

  #bordersIfNew(borders: Float32Array[]): Float32Array[] | undefined {
    const same = (a: Float32Array, b: Float32Array): boolean => a.length === b.length && a.every((x, i) => x === b[i]);
    return this.#borders?.every((old, i) => same(old, borders[i])) ? undefined : this.#borders = borders;
  }
}
