// Every kind of field.
export { ABS } from "./abs.ts";
export { ANGLE } from "./angle.ts";
export { MAX, MIN, MINUS, OVER, PLUS, POW, TIMES } from "./arithmetic.ts";
export { ATTRIBUTE } from "./attribute.ts";
export { BLEND } from "./blend.ts";
export { COORDINATE } from "./coordinate.ts";
export { CURVATURE } from "./curvature.ts";
export { DIST } from "./dist.ts";
export { FUNCTION } from "./function.ts";
export { HARMONIC } from "./harmonic.ts";
export { MAP } from "./map.ts";
export { NOISE } from "./noise.ts";
export { PERIODIC } from "./periodic.ts";
export { REMAP } from "./remap.ts";
export { COS, SIN, SMOOTHSTEP } from "./shaping.ts";
export { SIGNED_DIST } from "./signed_dist.ts";
export { SMOOTH } from "./smooth.ts";
