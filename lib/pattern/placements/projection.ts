// A picture on a region: its colour at each vertex, and the triangles that it needs.
import { checkInterruptAt } from "../../base/interrupt.ts";
import { cached } from "../../base/maps.ts";
import { clamp, vectorAt } from "../../base/vector.ts";
import { rasterOf } from "../../drawing/pictures/image.ts";
import { Raster } from "../../drawing/pictures/raster.ts";
import { longestSide, rimOf } from "../../geodesic/maps/flat_map.ts";
import { edgeLengthFor } from "../../mesh/refine.ts";
import type { Resolved } from "../arguments/varying.ts";
import type { Workspace } from "../step/workspace.ts";
import { Cover } from "./cover.ts";
import { checkPlacement, type Placement, tooCurved } from "./options.ts";
import { place } from "./place.ts";
import { inNearestCell, type Sheet } from "./sheet.ts";

export type PlacedPicture = Resolved<Placement> & { image: string; detail?: number };

/** How many edges span a picture by default, unless all its copies would then need more than so many triangles. */
const DETAIL = 200;
const TRIANGLES = 400_000;
const MAX_ROUNDS = 16;

/** Red, green and blue, each times the opacity; the opacity; and the longest edge that may meet there. */
export type Sample = readonly [number, number, number, number, number];

const NOTHING: Sample = [0, 0, 0, 0, Infinity];

function isTorn(work: Workspace, sheet: Sheet): boolean {
  return rimOf(work.plain, sheet).some((corner) => {
    const { x, y } = inNearestCell(sheet.grid, sheet.places[2 * corner], sheet.places[2 * corner + 1]);
    return x > 0 && x < 1 && y > 0 && y < 1;
  });
}

export class Projection {
  readonly #cover: Cover;
  readonly #raster: Raster;
  readonly #detail: number;
  /** By the mesh's vertex. No vertex moves while a field is worked out. */
  readonly #samples = new Map<number, Sample>();
  #isRefined = false;

  constructor(readonly work: Workspace, picture: PlacedPicture, refine: boolean) {
    checkPlacement("picture", picture);
    const whole = rasterOf(picture.image);
    const aspect = whole.width / whole.height;
    let copies = 0;
    const { sheets, reason } = place(work, {
      options: picture,
      formatOf: () => ({ aspect }),
      expect: (count) => copies = count,
      pinned: {},
      refine,
    });
    if (reason && picture.across) throw work.error(`the picture cannot be placed: region ${work.id} ${reason}.`);
    const torn = sheets.filter((sheet) => isTorn(work, sheet)).length;
    if (torn > 0) work.warn(tooCurved(work, torn, sheets.length, "picture"));
    const affordable = 1 / edgeLengthFor(copies * Math.min(aspect, 1 / aspect), TRIANGLES);
    this.#detail = picture.detail ?? clamp(Math.round(affordable), 4, DETAIL);
    this.#raster = new Raster(whole, this.#detail);
    this.#cover = new Cover(work.plain, sheets);
  }

  get isEmpty(): boolean {
    return this.#cover.sheets.length === 0;
  }

  #sampleAt(vertex: number): Sample {
    const raster = this.#raster;
    const longer = Math.max(raster.width, raster.height);
    const coverings = this.#cover.at(vectorAt(this.work.plain.positions, vertex));
    if (coverings.length === 0) return NOTHING;
    const sample: [number, number, number, number, number] = [...NOTHING];
    for (const { sheet, x, y } of coverings) {
      const { size, grid } = this.#cover.sheets[sheet];
      const beyond = Math.max((Math.abs(x - 0.5) - 0.5) * raster.width, (Math.abs(y - 0.5) - 0.5) * raster.height) /
        longer;
      // The frame fades over a few edges, or it would follow them. Copies that meet have none.
      const toFrame = grid.bleeds ? -Infinity : beyond;
      const shown = (1 - sample[3]) * clamp(0.5 - toFrame * this.#detail / 2, 0, 1);
      for (let k = 0; k < 4; k++) sample[k] += shown * raster.sample(x, y, k);
      const forFrame = raster.sample(x, y, 3) > 0 ? 0.6 * Math.abs(beyond) : Infinity;
      const edge = Math.min(raster.edgeAt(x, y) + 0.6 * Math.max(beyond, 0), forFrame);
      sample[4] = Math.min(sample[4], size * Math.max(edge, 1 / this.#detail));
    }
    return sample;
  }

  /** The samples at the vertices of the region's patch, as it is now. */
  samples(): Sample[] {
    const { plain } = this.work;
    return Array.from({ length: plain.vertexCount }, (_, vertex) => {
      checkInterruptAt(vertex);
      const known = this.#samples.get(plain.meshVertex(vertex));
      if (known) return known;
      const sample = this.#sampleAt(vertex);
      this.#samples.set(plain.meshVertex(vertex), sample);
      return sample;
    });
  }

  /** Refines the region where the picture has detail. */
  refine(): void {
    const { work } = this;
    for (let round = 0; round < MAX_ROUNDS && !this.#isRefined; round++) {
      const { plain } = work;
      const { corners } = plain;
      const samples = this.samples();
      const sizeOf = (face: number): number => {
        const edge = Math.min(...[0, 1, 2].map((k) => samples[corners[3 * face + k]][4]));
        return Math.max(1.25 * edge, longestSide(plain, face) / 2.5);
      };
      if (!work.refine(sizeOf, undefined, 1.2)) break;
    }
    this.#isRefined = true;
  }
}

const projections = new WeakMap<Workspace, Map<string, Map<string, Projection>>>();

/** A picture on a workspace's region. It is placed once, however often the region is refined and asks again. */
export function projectionOf(work: Workspace, picture: PlacedPicture, refine: boolean): Projection {
  const byImage = cached(projections, work, () => new Map());
  const byPlacement = cached(byImage, picture.image, () => new Map());
  const key = work.context.keyOf({ ...picture, image: undefined, channel: undefined });
  if (!byPlacement.has(key)) byPlacement.set(key, new Projection(work, picture, refine));
  if (refine) byPlacement.get(key)!.refine();
  return byPlacement.get(key)!;
}
