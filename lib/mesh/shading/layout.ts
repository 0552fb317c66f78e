// The numbers that the kernel of shading normals shares with TypeScript.
export * from "../../wasm/requests.ts";

export const CREASE: number = Math.cos(42 * Math.PI / 180);
/** Relief rises from a region's border, so a far gentler fold there is meant to be seen. */
export const BORDER_CREASE: number = Math.cos(16 * Math.PI / 180);
/** The normals of coplanar faces differ by less than this, summed over the axes. */
export const COPLANAR = 2e-5;
/** Facets with more corners are true flats, or what relief has left of a triangle. */
export const MOST_APEXES = 4;
