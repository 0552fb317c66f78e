// Every kind of seed.
export { ALONG } from "./along.ts";
export { BOUNDARY } from "./boundary.ts";
export { CENTRE } from "./centre.ts";
export { CORNERS } from "./corners.ts";
export { CREASES } from "./creases.ts";
export { PATH } from "./path.ts";
export { POINT } from "./point.ts";
export { POISSON } from "./poisson.ts";
export { ROWS } from "./rows.ts";
export { SIDE } from "./side.ts";
export { VERTEX } from "./vertex.ts";
export { WITH_RADIUS } from "./with_radius.ts";
