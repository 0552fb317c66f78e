// What the kernel for matching a surface with its images offers. All of it works on the cloud that was last built.
export { bentAt, fitBend } from "./bend.kernel";
export { buildCloud } from "./cloud.kernel";
export { findMatches, fitWithin, matchGaps, matchesWithin, prepareMatches, sumEquations } from "./matches.kernel";
