// What the features' kernel offers. All of it works on the cells that `buildCells` has last made.
export { blurred, buildCells, normalsOf } from "./cells.kernel";
export { searchComponent, searchStalks, startSearch } from "./parts/necks.kernel";
export { bandAround } from "./parts/band.kernel";
export { wideningOf } from "./parts/collar.kernel";
export { centroidOf, findPieces, measureAbout } from "./parts/pieces.kernel";
export { reportZeroLines } from "./parts/zero_lines.kernel";
export { carvedShares } from "./intricacy.kernel";
export { addView, seenShares, startViews } from "./visibility.kernel";

