// Single passes over a whole mesh. Each is over before JavaScript would have been compiled.
export { renumber, translate, uncut } from "./copies.kernel";
