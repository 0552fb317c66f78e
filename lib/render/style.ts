// The options of a view, checked by name and type, since a notebook's kernel checks neither.
import { isRecord } from "../base/check.ts";
import { DecoSurfError } from "../base/errors.ts";
import { resolveCamera } from "./camera.ts";
import { COLORMAPS } from "./colormaps.ts";
import type { ViewStyle } from "./scene.ts";

/** How a view is drawn, and how its panels wrap into rows. */
export interface ViewOptions extends ViewStyle {
  /** How many panels stand in a row. By default up to four do, and more make a near-square grid. */
  columns?: number;
  /** A title for each panel. */
  titles?: readonly string[];
}

/** The options of a picture. */
export interface PictureOptions {
  /** Width and height of one panel in pixels. By default the view's `size`, or for a PNG twice that of its notebook output. */
  size?: readonly [width: number, height: number];
}

/** The options of an animation. */
export interface AnimationOptions extends PictureOptions {
  /** How many frames a turntable has, from 2 to 1,000; 60 by default. */
  frames?: number;
  /** How long one turn or one sweep takes; 5 by default, or less for a few frames. */
  seconds?: number;
}

/** What an option must be, in words and as a test. */
export type Rule = [wanted: string, test: (value: unknown) => boolean];

const whole = (value: unknown, least: number): boolean => Number.isInteger(value) && value as number >= least;
const numbers = (value: unknown, count: number): value is number[] =>
  Array.isArray(value) && value.length === count && value.every(Number.isFinite);

const FLAG: Rule = ["true or false", (value) => typeof value === "boolean"];
const SIZE: Rule = ["[width, height] in whole pixels", (value) => numbers(value, 2) && value.every((n) => whole(n, 1))];

export const VIEW_RULES: Record<keyof ViewOptions, Rule> = {
  camera: ["an object such as { azimuth: 30, elevation: 20 }", isRecord],
  size: SIZE,
  background: ['a CSS colour or "transparent"', (value) => typeof value === "string"],
  colormap: [`one of ${COLORMAPS.join(", ")}`, (value) => COLORMAPS.some((name) => name === value)],
  range: ["two different numbers [low, high]", (value) => numbers(value, 2) && value[0] !== value[1]],
  isolines: ["a whole number, 0 or more", (value) => whole(value, 0)],
  wireframe: FLAG,
  borders: FLAG,
  highlight: FLAG,
  columns: ["a whole number, 1 or more", (value) => whole(value, 1)],
  titles: ["a list of strings", (value) => Array.isArray(value) && value.every((title) => typeof title === "string")],
};

/** A value in brief, for a message. */
export function describe(value: unknown): string {
  return Deno.inspect(value, { depth: 1, iterableLimit: 6, strAbbreviateSize: 40, breakLength: Infinity });
}

/** Throws, in the name of `caller`, at the first option that has no rule or breaks it. */
export function checkRecord(caller: string, options: unknown, rules: Record<string, Rule>): void {
  if (!isRecord(options)) {
    throw new DecoSurfError(`${caller}: the options must be an object, not ${describe(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      const known = Object.keys(rules).join(", ");
      throw new DecoSurfError(`${caller}: there is no option "${name}". Use ${known}.`);
    }
    const [wanted, test] = rules[name];
    if (value !== undefined && !test(value)) {
      throw new DecoSurfError(`${caller}: ${name} must be ${wanted}, not ${describe(value)}.`);
    }
  }
}

function deepFreeze<T>(value: T): T {
  if (typeof value === "object" && value !== null) Object.values(value).forEach(deepFreeze);
  return Object.freeze(value);
}

/** A frozen copy of `options`. Throws, in the name of `caller`, at the first that is unknown or ill-typed. */
export function checkViewOptions(caller: string, options: ViewOptions): Readonly<ViewOptions> {
  checkRecord(caller, options, VIEW_RULES);
  // Framing nothing costs nothing, and checks the camera.
  resolveCamera([], options);
  return deepFreeze(structuredClone(options));
}

/** Throws unless `options` are those of a picture. */
export function checkPictureOptions(caller: string, options: unknown): void {
  checkRecord(caller, options, { size: SIZE });
}

/** Throws unless `options` are those of an animation. */
export function checkAnimationOptions(caller: string, options: unknown): void {
  checkRecord(caller, options, {
    size: SIZE,
    frames: ["a whole number from 2 to 1000", (value) => whole(value, 2) && value as number <= 1000],
    seconds: ["a number above zero", (value) => Number.isFinite(value) && value as number > 0],
  });
}
