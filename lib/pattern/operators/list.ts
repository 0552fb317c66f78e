// Every operator.
export { CONTOUR } from "./contour.ts";
export { DISPLACE } from "./displace.ts";
export { INLAY } from "./inlay.ts";
export { MERGE } from "./merge.ts";
export { METRIC } from "./metric.ts";
export { PAINT } from "./paint.ts";
export { PARTS } from "./parts.ts";
export { PERTURB } from "./perturb.ts";
export { POLYLINE } from "./polyline.ts";
export { REFINE } from "./refine.ts";
export { REMOVE } from "./remove.ts";
export { STAMP } from "./stamp.ts";
export { STREAM } from "./stream.ts";
export { THICKEN } from "./thicken.ts";
export { TRANSFORM } from "./transform.ts";
export { VORONOI } from "./voronoi.ts";
export { WITH_SYMMETRY } from "./with_symmetry.ts";
