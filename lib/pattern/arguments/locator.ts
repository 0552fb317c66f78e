// One way to point at a region, a loop or a point without knowing its number.
import { checkOneOf, checkOptions, isPosition, POSITION, type Rule, type Rules } from "../../base/check.ts";
import type { Vec3 } from "../../base/vector.ts";

/** A direction: along an axis, or as a vector. */
export type Direction = "+x" | "-x" | "+y" | "-y" | "+z" | "-z" | Vec3;

/** Picks the one that is nearest a position, furthest in a direction, largest or smallest. Give one of the four. */
export interface Locator {
  /** The one that is nearest this position. */
  near?: Vec3;
  /** The one that lies furthest in this direction. */
  furthest?: Direction;
  /** The largest region, or the longest line. */
  largest?: true;
  /** The smallest region, or the shortest line. */
  smallest?: true;
}

const TRUE: Rule = ["true", (value) => value === true];

const AXES = ["+x", "-x", "+y", "-y", "+z", "-z"];

export const DIRECTION: Rule = [
  'an axis such as "+y", or a direction [x, y, z]',
  (value) => AXES.includes(value as string) || isPosition(value) && value.some((x) => x !== 0),
  { input: AXES },
];

export const LOCATOR_RULES: Rules = {
  near: POSITION,
  furthest: DIRECTION,
  largest: TRUE,
  smallest: TRUE,
};

export function checkLocator(caller: string, locator: unknown, rules: Rules = LOCATOR_RULES): void {
  checkOptions(caller, locator, rules);
  checkOneOf(caller, locator as Locator, Object.keys(rules));
}

export function vectorOf(direction: Direction): Vec3 {
  if (typeof direction !== "string") return direction;
  const along = (axis: string): number => direction[1] !== axis ? 0 : direction[0] === "+" ? 1 : -1;
  return [along("x"), along("y"), along("z")];
}

/** How a kind of thing is measured for a locator. */
export interface Measures<T> {
  distance(item: T, position: Vec3): number;
  extent(item: T, direction: Vec3): number;
  size(item: T): number;
}

/** The item that a locator picks; the first, among equals. */
export function locate<T>(items: readonly T[], locator: Locator, measures: Measures<T>): T | undefined {
  const { near, furthest, largest } = locator;
  const scores = items.map((item) => {
    if (near) return -measures.distance(item, near);
    return furthest ? measures.extent(item, vectorOf(furthest)) : (largest ? 1 : -1) * measures.size(item);
  });
  return items[scores.reduce((best, score, i) => score > scores[best] ? i : best, 0)];
}
