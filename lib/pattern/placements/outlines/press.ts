// Lays the outlines of stamps into the faces of their sheets, with a kernel.
import { checkInterrupt } from "../../../base/interrupt.ts";
import { type CutPlan, LEEWAY } from "../../../cut/plan.ts";
import { next } from "../../../mesh/data.ts";
import { inRuns, RUN } from "../../../wasm/runs.ts";
import { type Scratch, withScratch } from "../../../wasm/scratch.ts";
import type { Artwork } from "../artwork.ts";
import type { Sheet } from "../sheet.ts";
import { REPORTED_SEGMENTS } from "./layout.ts";
import { BINARY, type Kernel } from "./outlines.compiled.ts";

export interface Stamp {
  sheet: Sheet;
  artwork: Artwork;
}

/** An artwork in the kernel's memory. */
interface Loaded {
  edges: Parameters<Kernel["useEdges"]>;
  hull?: number;
}

function bytesFor(artworks: ReadonlySet<Artwork>): number {
  let bytes = 48 * RUN + 52 * REPORTED_SEGMENTS;
  for (const { edgeCount, cells } of artworks) {
    bytes += 37 * edgeCount + cells.starts.byteLength + cells.edges.byteLength + 512;
  }
  return bytes;
}

/** Takes stamps through the kernel, one after another. */
export class Press {
  readonly #loaded = new Map<Artwork, Loaded>();
  /** Where the kernel is given places, and where it reports segments. */
  readonly #places: number;
  readonly #faces: number;
  readonly #weights: number;

  constructor(readonly scratch: Scratch<Kernel>, artworks: ReadonlySet<Artwork>) {
    this.#places = scratch.allot(48 * RUN);
    this.#faces = scratch.allot(4 * REPORTED_SEGMENTS);
    this.#weights = scratch.allot(48 * REPORTED_SEGMENTS);
    let most = 0;
    for (const artwork of artworks) {
      const { edges, edgeCount, side, cells } = artwork;
      this.#loaded.set(artwork, {
        edges: [scratch.put(edges), edgeCount, side, scratch.put(cells.starts), scratch.put(cells.edges)],
      });
      most = Math.max(most, edgeCount);
    }
    scratch.kernel.prepare(most, this.#faces, this.#weights);
  }

  /** Adds the parts of a stamp's outlines in each face to a plan, and says whether there are any. */
  lay({ sheet: { faces, places, grid, size }, artwork }: Stamp, plan: CutPlan): boolean {
    const { scratch } = this;
    const { columns, rows, drop = 0, fill = 1, quarters = 0, mirror } = grid;
    const before = plan.segmentCount;
    scratch.kernel.useEdges(...this.#loaded.get(artwork)!.edges);
    scratch.kernel.useGrid(
      columns,
      rows,
      drop,
      fill,
      quarters,
      !!mirror && mirror !== "rows",
      !!mirror && mirror !== "columns",
    );
    scratch.onReport = (count) => {
      checkInterrupt();
      const own = scratch.ints(this.#faces, count);
      for (let i = 0; i < count; i++) own[i] = faces[own[i]];
      // However large the face, snapping moves an outline no further than flattening has.
      plan.addAll(own, scratch.doubles(this.#weights, 6 * count), artwork.tolerance * size / LEEWAY);
    };
    inRuns(faces.length, (from, to) => {
      scratch.doubles(this.#places, 6 * RUN).set(places.subarray(6 * from, 6 * to));
      scratch.kernel.layFaces(this.#places, from, to);
    });
    return plan.segmentCount > before;
  }

  /** Whether the edge from a corner of the latest stamp's sheet may meet its ink. */
  meetsInk({ sheet: { places }, artwork }: Stamp, corner: number): boolean {
    const { scratch } = this;
    const hull = this.#loaded.get(artwork)!.hull ??= scratch.put(artwork.hull);
    const ends = scratch.doubles(this.#places, 4);
    for (let k = 0; k < 4; k++) ends[k] = places[2 * (k < 2 ? corner : next(corner)) + k % 2];
    return scratch.kernel.meetsInk(this.#places, hull);
  }
}

/** Does a job with a press that has the artworks of some stamps. */
export function withPress(stamps: readonly Stamp[], job: (press: Press) => void): void {
  const artworks = new Set(stamps.map(({ artwork }) => artwork));
  withScratch<Kernel, void>(BINARY, bytesFor(artworks), (scratch) => job(new Press(scratch, artworks)));
}
