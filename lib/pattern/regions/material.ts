// Materials as users name them.
import { parse, rgb } from "../../base/culori.ts";
import { materials } from "../../../data/palettes.ts";
import type { Material } from "../../mesh/data.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { clamp } from "../../base/vector.ts";
import * as is from "../../base/check.ts";
import type { Varying } from "../arguments/varying.ts";

/** Some of a material's properties. Those left out stay as they were. */
export interface Coat {
  /** The name of a material, a CSS colour, or red, green and blue from 0 to 1. */
  color?: Varying<string | readonly [number, number, number]>;
  /** 0 for a mirror-like glaze, 1 for bare clay. */
  roughness?: Varying<number>;
  /** 1 for metal. */
  metalness?: Varying<number>;
}

/** The name of a material such as "cobalt" or "gold", a CSS colour, which is glazed, or a {@link Coat}. */
export type Paint = string | Coat;

const RULES: is.Rules = {
  color: [
    "a material's name, a CSS colour, or [r, g, b] from 0 to 1",
    (value) => typeof value === "string" || is.isPosition(value) && value.every((x) => x >= 0 && x <= 1),
  ],
  roughness: is.within(0, 1),
  metalness: is.within(0, 1),
};

function named(name: string, caller = "paint"): Material {
  const { color, roughness, metalness } = materials[Object.hasOwn(materials, name) ? name : "porcelain"];
  const parsed = rgb(parse(Object.hasOwn(materials, name) ? color : name));
  if (!parsed) {
    const known = Object.keys(materials).join(", ");
    throw new DecoSurfError(
      `${caller}: ${is.show(name)} is neither a CSS colour nor a material. The materials are ${known}.`,
    );
  }
  return {
    color: [clamp(parsed.r ?? 0, 0, 1), clamp(parsed.g ?? 0, 0, 1), clamp(parsed.b ?? 0, 0, 1)],
    roughness,
    metalness,
  };
}

/** The material of a region that nobody has painted. */
export const BARE: Material = named("clay");

/** The properties that a paint sets. It must not vary any more. A colour brings its finish, unless one is given. */
export function materialOf(paint: Paint, caller = "paint"): Partial<Material> {
  if (typeof paint === "string") return named(paint, caller);
  if (!is.isRecord(paint)) {
    const hint = Array.isArray(paint) ? " For a list of colours, use cycle(list)." : "";
    throw new DecoSurfError(
      `${caller}: expected a colour or { color, roughness, metalness }, not ${is.show(paint)}.${hint}`,
    );
  }
  if ("kind" in paint) {
    const hint = caller === "paint" ? " To colour by a field, use gradient(field, colours)." : "";
    throw new DecoSurfError(`${caller}: expected a colour, not ${is.show(paint)}.${hint}`);
  }
  is.checkOptions(caller, paint, RULES, false);
  const { color, ...finish } = Object.fromEntries(Object.entries(paint).filter(([, value]) => value !== undefined));
  const base = typeof color === "string"
    ? named(color, caller)
    : color
    ? { ...named("porcelain"), color } as Material
    : {};
  return { ...base, ...finish };
}

/** A test of whether what a region was painted with has the properties that a paint names. A name names a colour alone. */
export function testFor(caller: string, paint: Paint): (painted?: Partial<Material>) => boolean {
  const coat = typeof paint === "string" ? { color: paint } : paint;
  is.checkOptions(caller, coat, RULES, false);
  const wanted = typeof coat.color === "string" ? { ...coat, color: named(coat.color, caller).color } : coat;
  // Files hold a colour in eight bits.
  const isSame = (a: unknown, b: number): boolean => a === undefined || Math.abs(a as number - b) <= 0.5 / 255;
  return (painted) => {
    const { color, roughness, metalness } = { ...BARE, ...painted };
    return color.every((part, k) => isSame((wanted.color as number[] | undefined)?.[k], part)) &&
      isSame(wanted.roughness, roughness) && isSame(wanted.metalness, metalness);
  };
}
