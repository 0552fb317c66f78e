/** The units that 3MF knows, by their usual abbreviations. */
export const UNITS = { um: "micron", mm: "millimeter", cm: "centimeter", m: "meter", in: "inch", ft: "foot" } as const;

/** A unit of length, by its name. */
export type UnitName = typeof UNITS[keyof typeof UNITS];

/** A unit of length, by its name or abbreviation. */
export type Units = keyof typeof UNITS | UnitName;
