// Materials are blended in Oklab (Ottosson, 2020), where equal steps look equal, and roughness and metalness with them.
import { convertOklabToRgb, convertRgbToOklab } from "../../base/culori.ts";
import * as is from "../../base/check.ts";
import { contains } from "../../base/plain_data.ts";
import { DecoSurfError } from "../../base/errors.ts";
import { checkInterruptAt } from "../../base/interrupt.ts";
import { clamp, type Vec3 } from "../../base/vector.ts";
import { CHANNELS } from "../../mesh/data.ts";
import { materialOf, type Paint } from "../regions/material.ts";
import type { Channels } from "../regions/smooth_paint.ts";

/** Lightness, a, b, roughness and metalness. */
export type Blendable = readonly number[];

export function blendableOf(caller: string, paint: Paint): Blendable {
  const { color, roughness, metalness } = materialOf(paint, caller);
  if (!color) throw new DecoSurfError(`${caller}: ${is.show(paint)} has no color. Give it one.`);
  const { l, a, b } = convertRgbToOklab({ r: color[0], g: color[1], b: color[2] });
  return [l, a, b, roughness!, metalness!];
}

/** Refuses anything but a flat paint with a colour, unless it has yet to be resolved. */
export function checkColour(caller: string, paint: unknown): void {
  const varies = is.isVarying(paint) || contains(paint, (part) => Object.values(part).some(is.isVarying));
  if (!varies) blendableOf(caller, paint as Paint);
}

/** The blend at a place in a list of materials, counted from 0, which need not be whole. */
export function blendAt(materials: readonly Blendable[], place: number): Blendable {
  const i = clamp(Math.floor(place), 0, materials.length - 1);
  const to = materials[i + 1] ?? materials[i];
  return materials[i].map((value, k) => value + (place - i) * (to[k] - value));
}

/** A blend's colour in sRGB. */
export function colorOf(blend: Blendable): Vec3 {
  const { r, g, b } = convertOklabToRgb({ l: blend[0], a: blend[1], b: blend[2] });
  return [clamp(r, 0, 1), clamp(g, 0, 1), clamp(b, 0, 1)];
}

/** The channels of so many vertices, each of which has a blend. */
export function channelsFor(count: number, blendOf: (vertex: number) => Blendable): Channels {
  const channels = Array.from({ length: CHANNELS }, () => new Float64Array(count));
  for (let v = 0; v < count; v++) {
    checkInterruptAt(v);
    const blend = blendOf(v);
    const color = colorOf(blend);
    for (let k = 0; k < CHANNELS; k++) channels[k][v] = k < 3 ? color[k] : blend[k];
  }
  return channels;
}
