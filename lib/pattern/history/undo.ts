// Moving along a design's history.
import * as is from "../../base/check.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { stepsOf, type Version } from "./version.ts";

const stepsTaken = (version: Version): number => version.last?.number ?? 0;

/** The version after so many of the steps that led to `tip`. */
export function versionAt(tip: Version, step: number): Version {
  is.check("atStep", "the step", step, is.whole(0, stepsTaken(tip)));
  return stepsOf(tip, step)[0]?.before() ?? tip;
}

/** The version before its last steps. */
export function undone(version: Version, steps: number): Version {
  if (!version.last && steps !== 0) throw new DecoSurfError("undo: the design has no step to undo.");
  is.check("undo", "the number of steps", steps, is.whole(0, stepsTaken(version)));
  return versionAt(version, stepsTaken(version) - steps);
}

/** The version some steps further on the way to `tip`. */
export function redone(version: Version, tip: Version, steps: number): Version {
  const left = stepsTaken(tip) - stepsTaken(version);
  if (left <= 0 && steps !== 0) throw new DecoSurfError("redo: no step has been undone.");
  is.check("redo", "the number of steps", steps, is.whole(0, left));
  return versionAt(tip, stepsTaken(version) + steps);
}
