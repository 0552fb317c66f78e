// Pins: what a step found in one region. A replay on another mesh takes them as given, since sampling or rounding anew
// would give another pattern.
import * as is from "../../base/check.ts";
import { isPinnedSite, type PinnedSite } from "./sites.ts";

/** The pins that any step may have. Its operator adds its own. */
export interface Pins {
  /** The step's arguments for this region, where they vary. */
  with?: object;
  /** The length of "1r". */
  inradius?: number;
  /** The sites of each of the step's seeds, in the order in which they are written. */
  seeds?: PinnedSite[][];
  /** Whether the step changed nothing here. */
  missed?: true;
}

export const PIN_RULES: Record<keyof Pins, is.Rule> = {
  with: is.RECORD,
  inradius: is.NUMBER,
  seeds: is.listOf("lists of sites", (sites) => !sites || Array.isArray(sites) && sites.every(isPinnedSite)),
  missed: is.FLAG,
};
