// What the kernel for rounding a surface offers. Its functions take vertices or faces `from` one up `to` another.
export { blendProjections, keepAlongNormals, project, useOffsets } from "./phong.kernel";
export { addNormals, findBends, normaliseNormals, useMesh } from "./surface.kernel";
export { findTipped, shortenTipped, startMove } from "./upright.kernel";
