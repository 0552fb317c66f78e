// Where virtual-source propagation keeps things in its arena. All sizes and places are in bytes.

/**
 * A face is a record of one cache line, and its half-edge k is the row at 16k: its key, which is the least distance
 * found at its midpoint; its length; its twin's place, which is its address if all records lay in order from 0; and the
 * address of its first vertex's distance.
 */
export const KEY = 0, LENGTH = 4, TWIN = 8, CORNER = 12, ROW = 16;
/** The fourth row has a second key for each half-edge, near its start, and the length of the longest. */
export const SIDE_KEYS = 48, LONGEST = 60, RECORD = 64;

/** Records are made a page at a time. */
export const PAGE_FACES = 256, PAGE = PAGE_FACES * RECORD;

/** A window has the direction and the curvature of its front at the midpoint of its half-edge, and its key. */
export const UX = 0, UY = 4, CURVATURE = 8, DISTANCE = 12, EDGE = 16;
/**
 * It may be in doubt about an end that it does not light. It then has the distance that it expects there; the most by
 * which that end can lag, negated for the start; and the share of that lag by which its midpoint will be raised.
 */
export const EXPECTED = 20, MOST_LAG = 24, LIFT = 28;
/**
 * One that may cover only part of the edge has `PARTIAL` added to the half-edge's address. In place of a doubt it has
 * the distance at the midpoint, which need not be its key, and the ends of that part.
 */
export const PARTIAL = 1, AT_MIDDLE = 20, FROM = 24, TO = 28, WINDOW = 32;

/** The width of a bucket of the queue, in lengths of the edges at the front. Wider ones are no quicker. */
export const STEP = 0.4;

/**
 * The queue has so many buckets. Each is a chain of chunks, whose last slot has the address of the next. A
 * chunk is one batch, and sets of its windows are the bits of one number.
 */
export const RING = 8, BATCH = 64, CHUNK = BATCH * WINDOW;

let used = 0;
const place = (bytes: number): number => (used += bytes) - bytes;

/** For each bucket, its first chunk and the end of its last window. */
export const HEADS: number = place(4 * RING), TAILS: number = place(4 * RING);
/** The addresses of the windows that are entered: those that go four at a time, and those that go alone. */
export const ENTERED: number = place(4 * BATCH + 64), ALONE: number = place(4 * BATCH);
/** Those of the first that are in doubt. */
export const DOUBTFUL: number = place(4 * BATCH + 64);
/** Columns for the first: the address of the apex's distance, and the distance that was found there. */
export const APEXES: number = place(4 * BATCH), AT_APEX: number = place(4 * BATCH);
/** Columns for the new windows: one of each face, and from `SECOND` on the other. */
export const SECOND = 4 * BATCH;
/** Their half-edges, each plus the number of its bucket. */
export const EDGES: number = place(2 * SECOND);
/** The two halves of those windows, at four times their place in the columns. Only the other can be in doubt. */
export const FRONTS: number = place(8 * SECOND), DOUBTS: number = place(4 * SECOND);
/** For each set of four lanes, the places of those lanes. */
export const PLACES: number = place(256);
/** Where the host puts a page's part of the patch's arrays. */
export const NEW_TWINS: number = place(12 * PAGE_FACES), NEW_LENGTHS: number = place(12 * PAGE_FACES);
export const NEW_CORNERS: number = place(12 * PAGE_FACES + 64);
/** For each page, what to add to 64 times a face's number to find its record. The rest depends on the patch's size. */
export const PAGES: number = place(0);

/** The entry of a page that has not been made, and of one that has been given up. Other entries are even. */
export const ABSENT = 1, PASSED = 3;

/** The shapes of a surface round a vertex, from the best for a front to the worst. */
export const FLAT = 1, CONVEX = 2, SADDLE = 3;

/** What the kernel asks of the host, other than the number of a page. */
export const MORE_MEMORY = 2 ** 31 - 1;

/** How many pages a patch has, and where its arrays begin. Pages and chunks are allocated from `unused` on. */
export type Places = Record<
  "pages" | "held" | "cooling" | "distances" | "ceiling" | "lowered" | "loweredEnd" | "unused" | "end",
  number
>;

/** There is room for all pages at once, and for a queue far longer than usual. */
export function placesFor(vertices: number, faces: number): Places {
  const pages = Math.ceil(faces / PAGE_FACES);
  const held = PAGES + 4 * pages;
  const cooling = held + 8 * pages;
  const distances = cooling + 4 * pages;
  const ceiling = distances + 4 * (vertices + 1);
  const lowered = ceiling + 4 * vertices;
  const loweredEnd = lowered + 4 * ((vertices >> 2) + 2 * BATCH);
  const unused = CHUNK * Math.ceil(loweredEnd / CHUNK);
  const end = unused + pages * PAGE + 8 * faces + (1 << 20);
  return { pages, held, cooling, distances, ceiling, lowered, loweredEnd, unused, end };
}
