import { DecoSurfError } from "../base/errors.ts";

/** The units that 3MF knows, by their usual abbreviations. */
export const UNITS = { um: "micron", mm: "millimeter", cm: "centimeter", m: "meter", in: "inch", ft: "foot" } as const;

/** A unit of length, by its name. */
export type UnitName = typeof UNITS[keyof typeof UNITS];

/** A unit of length, by its name or abbreviation. */
export type Units = keyof typeof UNITS | UnitName;

/** The length of each unit in millimetres. */
export const MILLIMETRES: Record<UnitName, number> = {
  micron: 0.001,
  millimeter: 1,
  centimeter: 10,
  meter: 1000,
  inch: 25.4,
  foot: 304.8,
};

/** The name of a unit. It refuses one that is not known. */
export function unitNamed(units: Units): UnitName {
  const name = Object.entries(UNITS).find((names) => names.includes(units))?.[1];
  if (name) return name;
  throw new DecoSurfError(`Unknown units "${units}". Use one of ${Object.keys(UNITS).join(", ")}.`);
}
