// The kernel of the flat maps.
export { develop, placeCorner, startDevelopment, startMap, writePlaces } from "./develop.kernel";
export { useSurface } from "./fan.kernel";
export { useLine, usePoint } from "./rays.kernel";
export { assemble, weigh } from "./stiffness.kernel";
