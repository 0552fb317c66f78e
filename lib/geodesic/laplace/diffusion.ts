// Smoothing by letting values spread as heat does.
import { checkInterrupt } from "../../base/interrupt.ts";
import { clamp } from "../../base/vector.ts";
import type { Patch } from "../../mesh/patch.ts";
import { factorLaplacian, laplacianOf } from "./laplacian.ts";

/** One implicit step leaves a spike where a value stood out. With this many, the blur is nearly a Gaussian. */
const STEPS = 6;

/** A function that smooths values in place. Each spreads to a root mean square distance of `radius`. */
export function diffuser(patch: Patch, radius: number): (values: Float64Array) => Float64Array {
  const { matrix, areas } = laplacianOf(patch);
  // In the plane, the mean square distance after time t is 4t.
  const rate = clamp(4 * STEPS / radius ** 2, 1e-100, 1e100);
  const masses = areas.map((area) => rate * area);
  const solve = factorLaplacian(matrix, areas, masses);
  return (values) => {
    for (let step = 0; step < STEPS; step++) {
      checkInterrupt();
      for (let v = 0; v < values.length; v++) values[v] *= masses[v];
      solve(values);
    }
    return values;
  };
}
