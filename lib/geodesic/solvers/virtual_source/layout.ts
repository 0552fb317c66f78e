// Where virtual-source propagation keeps things in its arena. All sizes and places are in bytes.
import { GLOBALS } from "../../../wasm/compile.ts";

/**
 * A face is a record of one cache line, and its half-edge k has the address of the record plus 4k. From there lie its
 * key, which is the least distance found at its midpoint; the address of its first vertex's distance; its length; and
 * its twin's number. Corner and length are followed by those of the next two half-edges, so one load gives all three.
 */
export const KEY = 0, CORNER = 12, LENGTH = 32, TWIN = 52, RECORD = 64;

/** Records are made a page at a time. */
export const PAGE_FACES = 128, PAGE = PAGE_FACES * RECORD;

/**
 * A window is eight numbers: its source's x and y; the distance travelled to reach that source; the distance at the
 * midpoint; the half-edge; nothing; and for a segment the span from the source to its end. Positions are multiplied by
 * the half-edge's length, which saves divisions.
 */
export const DISTANCE = 12, EDGE = 16, WINDOW = 32;

/** The width of a bucket of the queue, in lengths of the edges at the front. */
export const STEP = 0.4;

/** The queue has so many buckets. Each is a chain of chunks, whose last slot has the address of the next. */
export const RING = 8, BATCH = 64, CHUNK = BATCH * WINDOW;

let used = GLOBALS;
const place = (bytes: number): number => (used += bytes) - bytes;

/** For each bucket, its first chunk and the end of its last window. */
export const HEADS: number = place(4 * RING), TAILS: number = place(4 * RING);
/** Columns for the windows that are entered: the half-edge, the window's address, its apex and the distance there. */
export const ENTERED: number = place(4 * BATCH + 64), SOURCES: number = place(4 * BATCH + 64);
export const APEXES: number = place(4 * BATCH), AT_APEX: number = place(4 * BATCH);
/** Columns for the new windows: those on the left edges, and from `RIGHT` on those on the right. */
export const RIGHT = 4 * BATCH;
export const EDGES: number = place(2 * RIGHT), KEYS: number = place(2 * RIGHT);
export const BUCKETS: number = place(2 * RIGHT);
/** The first and second halves of those windows, at four times their place in the columns. */
export const POINTS: number = place(8 * RIGHT), SPANS: number = place(8 * RIGHT);
/** The places in those columns of the windows that win, and the half-edges into which they go. */
export const WINNERS: number = place(2 * RIGHT + 64), TWINS: number = place(2 * RIGHT);
/** Where the host puts a page's part of the patch's arrays. */
export const NEW_TWINS: number = place(12 * PAGE_FACES), NEW_LENGTHS: number = place(12 * PAGE_FACES);
export const NEW_CORNERS: number = place(12 * PAGE_FACES + 64);
/** For each page, what to add to 64 times a face's number to find its record. The rest depends on the patch's size. */
export const PAGES: number = place(0);

/** The entry of a page that has not been made, and of one that has been given up. Other entries are even. */
export const ABSENT = 1, PASSED = 3;

/** What the kernel asks of the host, other than the number of a page. */
export const MORE_MEMORY = -1;

/** How many pages a patch has, and where its arrays begin. Pages and chunks are allocated from `unused` on. */
export type Places = Record<
  "pages" | "held" | "cooling" | "distances" | "ceiling" | "lowered" | "loweredEnd" | "unused" | "end",
  number
>;

/** There is room for all pages at once, and for a queue far longer than usual. */
export function placesFor(vertices: number, faces: number): Places {
  const pages = Math.ceil(faces / PAGE_FACES), held = PAGES + 4 * pages, cooling = held + 8 * pages;
  const distances = cooling + 4 * pages, ceiling = distances + 4 * (vertices + 1), lowered = ceiling + 4 * vertices;
  const loweredEnd = lowered + 4 * ((vertices >> 2) + 2 * BATCH), unused = CHUNK * Math.ceil(loweredEnd / CHUNK);
  const end = unused + pages * PAGE + 8 * faces + (1 << 20);
  return { pages, held, cooling, distances, ceiling, lowered, loweredEnd, unused, end };
}
