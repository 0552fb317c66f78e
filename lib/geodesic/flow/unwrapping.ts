import type { Vec3 } from "../../base/vector.ts";

/** How a field of period 1 runs between its vertices. */
export interface Unwrapping {
  /** How much it rises along each half-edge, which may be many periods. */
  readonly rises: Float64Array;
  /** The half-edges at whose far end it counts backwards: a value v there stands for ½ − v. */
  readonly mirrored?: Uint8Array;
  /** The share of a half-edge at which it has risen by so much. */
  shareAt(h: number, rise: number): number;
  /** Where lines end in a face round which it does not add up. */
  poleIn(face: number): Vec3;
}

/** How much higher each corner of a face is than the first, as that counts it. */
export function risesIn({ rises, mirrored }: Pick<Unwrapping, "rises" | "mirrored">, face: number): Vec3 {
  const h = 3 * face;
  return [0, rises[h], mirrored?.[h + 2] ? rises[h + 2] : -rises[h + 2]];
}
