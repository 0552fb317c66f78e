// What a user's macros get when they import DecoSurf in the editor: all of it that needs no disk and no screen.
export { DecoSurfError } from "../base/errors.ts";
export { angle, attribute, blend, curvature, dist, field, noise } from "../pattern/fields/field.ts";
export { along, boundary, centre, corners, point, poisson, side, vertex, withRadius } from "../pattern/seeds/seed.ts";
export { between, cycle, oneOf } from "../pattern/step/varying.ts";
export { positionsAlong } from "../pattern/seeds/path.ts";
export { macro } from "../pattern/macro.ts";
export { Pattern as Design } from "../pattern/pattern.ts";
export * from "../procedural/mod.ts";
export { materials, palettes } from "../../data/palettes.ts";
