// Single passes over a whole mesh. Each is over before JavaScript would have been compiled.
export { renumber, translate, uncut } from "./copies.kernel";
export { faceOrder, gatherFaces, gatherPoints, invert, pointOrder } from "./morton.kernel";
export {
  addToShell, areOriented, arePaired, chainByLowerEnd, cornersInFans, firstStrayCorner, flatFaces, joinFaces, linkRings,
  sortByTree,
} from "./soundness.kernel";
