// Single passes over a whole mesh. Each is over before JavaScript would have been compiled.
export { renumber, translate, uncut } from "./copies.kernel";
export { faceOrder, gatherFaces, gatherPoints, invert, pointOrder } from "./morton.kernel";
export {
  edgeRings, firstStrayCorner, flatFaces, isClosed, isManifold, measureShell, sortByComponent,
} from "./soundness.kernel";
