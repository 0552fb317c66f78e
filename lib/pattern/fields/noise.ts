import * as is from "../../base/check.ts";
import type { Varying } from "../arguments/varying.ts";
import { EDGES_PER_CELL, FREQUENCY, noiseOn } from "../regions/metric.ts";
import { type FieldKind, ORDINARY } from "./field.ts";
import { asField, type Field } from "./methods.ts";

/** The options of {@link noise}. */
export interface NoiseOptions {
  /** Noise cells along the model's diagonal; 10 by default. */
  frequency?: Varying<number>;
  /** Picks another noise; 0 by default. */
  seed?: Varying<number>;
}

export interface NoiseField extends NoiseOptions {
  readonly kind: "noise";
}

const cellOf = (diagonal: number, frequency = 10): number => diagonal / frequency;

export const NOISE: FieldKind<NoiseField> = {
  ...ORDINARY,
  name: "noise",
  rules: { frequency: FREQUENCY, seed: is.SEED },
  positional: [],
  required: [],
  example: { kind: "noise", frequency: 4 },
  resolution: ({ diagonal }, { frequency }) => ({ edge: cellOf(diagonal, frequency) / EDGES_PER_CELL }),
  evaluate: (work, { frequency, seed = 0 }) => ({
    values: noiseOn(work, cellOf(work.diagonal, frequency), seed),
    solves: [],
  }),
};

/**
 * Perlin noise in space, between about -1 and 1.
 * @example design.contour(noise({ frequency: 12 }), { at: 0 });
 */
export function noise(options: NoiseOptions = {}): Field {
  is.check("noise", "the options", options, is.RECORD);
  return asField(NOISE, { kind: "noise", ...options });
}
