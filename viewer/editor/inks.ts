// The colours that mean something in the editor, on the surface and in the panels alike.
import type { Ink } from "../../lib/render/still/color.ts";

export const SELECTED: Ink = [37, 99, 235, 1];
/** A cut that has not been made yet. */
export const CUT: Ink = [240, 84, 20, 1];
/** The first and the second set of seeds. */
const SEEDS: readonly Ink[] = [[8, 150, 110, 1], [160, 58, 220, 1]];
/** The ink of a set of seeds, by its place among those of its tool. */
export const seedInk = (place: number): Ink => SEEDS[place & 1];
