// The numbers that the kernel which cuts faces shares with TypeScript.
export * from "../../wasm/requests.ts";

/** A face with more segments than this, or an edge with more points, is crowded. */
export const CROWD = 8;

/** The lists that a batch of faces comes to, by their places in a table. The first are rows for the mesh's arrays. */
export const POSITIONS = 0, PARENTS = 1, SHARES = 2, LEAVING = 3, CORNERS = 4, LINKS = 5, LENGTHS = 6;
export const GRAFTS = 7, ENDS = 8, SEGMENTS = 9, ON_RIMS = 10;
export const LISTS = 11;

/**
 * An entry of `GRAFTS`: how many pieces a face has; the corners and links of the first, which takes the face's place; how
 * many vertices its rim has up to the end of each side; and the half-edge along the rim from each of those.
 */
export const PIECE_COUNT = 0, FIRST_CORNERS = 1, FIRST_LINKS = 4, SIDE_ENDS = 7, RIM = 10;
