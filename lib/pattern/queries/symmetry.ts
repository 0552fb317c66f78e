// The symmetry that a design's model has.
import * as is from "../../base/check.ts";
import { copyData } from "../../base/plain_data.ts";
import type { Vec3 } from "../../base/vector.ts";
import { Patch } from "../../mesh/patch.ts";
import { atRest } from "../../mesh/provenance.ts";
import { findSymmetry } from "../../symmetry/detect.ts";
import type { Symmetry } from "../../symmetry/symmetry.ts";
import type { Family } from "../history/family.ts";
import { placedInput } from "../history/placement.ts";
import { bearingsOf, enter, type Version } from "../history/version.ts";
import { rounded } from "../pins/spot.ts";
import { DEFAULT_UP } from "../regions/bearings.ts";

/** The options of `symmetry`. */
export interface SymmetryOptions {
  /** Whether to look at the whole model, which is the default, or only at the selected regions. */
  of?: "model" | "selection";
}

const known = new WeakMap<Family, { up: string; symmetry: Symmetry | null }>();

function ofModel(family: Family, up: Vec3): Symmetry | null {
  if (known.get(family)?.up !== String(up)) {
    known.set(family, { up: String(up), symmetry: findSymmetry(placedInput(family.placement, family.input()), up) });
  }
  return copyData(known.get(family)!.symmetry);
}

function ofRegions({ mesh, tree }: Family, ids: readonly number[], up: Vec3): Symmetry | null {
  return ids.length === 0 ? null : findSymmetry(atRest(new Patch(mesh, tree.domain(tree.outermost(ids)))), up);
}

/** The symmetry of the undisplaced surface, in model coordinates. */
export function symmetryOf(version: Version, options: SymmetryOptions): Symmetry | null {
  is.checkOptions("symmetry", options, { of: is.among(["model", "selection"]) }, false);
  const { family, selection } = enter(version);
  const { up = DEFAULT_UP } = bearingsOf(version);
  const found = options.of === "selection" ? ofRegions(family, selection, up) : ofModel(family, up);
  const { origin, diagonal } = family.mesh;
  // A coordinate that is zero, or the middle of the box, within the error of fitting is taken to be so.
  const tidied = (x: number, k: number): number =>
    [0, origin[k]].find((exact) => Math.abs(origin[k] + x - exact) < 1e-4 * diagonal) ??
      rounded(origin[k] + x, diagonal);
  return found && { ...found, centre: found.centre.map(tidied) as unknown as Vec3 };
}
