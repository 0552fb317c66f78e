import type { Snapshot } from "../../mesh/data.ts";
import type { BorderPolyline } from "../borders.ts";

/** The units that 3MF knows, by their usual abbreviations. */
export const UNITS = { um: "micron", mm: "millimeter", cm: "centimeter", m: "meter", in: "inch", ft: "foot" } as const;

/** A unit of length, by its name or abbreviation. */
export type Units = keyof typeof UNITS | typeof UNITS[keyof typeof UNITS];

/** A file that belongs beside another. */
export interface Companion {
  name: string;
  bytes: Uint8Array;
}

/** What a writer is given. It returns the bytes of the file, and adds to the two lists. */
export interface Job {
  surface: Snapshot;
  /** The model's name, on one line. */
  name: string;
  units: typeof UNITS[keyof typeof UNITS];
  borders: BorderPolyline[];
  companions: Companion[];
  warnings: string[];
}
