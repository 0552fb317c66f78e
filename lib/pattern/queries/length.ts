// A length as users write it, in model units.
import * as is from "../../base/check.ts";
import type { Length } from "../arguments/varying.ts";
import { bearingsOf, enter, type Version } from "../history/version.ts";

/** A share of an inradius is that of the first selected region. */
export function lengthIn(version: Version, length: Length): number {
  is.check("length", "the length", length, is.LENGTH);
  const [amount, unit] = is.parseLength(length)!;
  if (unit === "%") return amount * (bearingsOf(version).diagonal / 100);
  return unit === "r" ? amount * enter(version).regionOf(version.selection[0] ?? 0).inradius : amount;
}
