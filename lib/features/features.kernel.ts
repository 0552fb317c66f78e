// What the features' kernel offers. All of it works on the cells that `buildCells` has last made.
export { blurred, buildCells, normalsOf } from "./cells.kernel";
export { searchComponent, searchStalks, startSearch } from "./parts/necks.kernel";
export { sidesAround, wideningOf } from "./parts/collar.kernel";
export { carvedShares, visibilityOf } from "./qualities.kernel";

