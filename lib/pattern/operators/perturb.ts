// Perturbation: a metric that is nothing but noise.
import { NOISE_RULES, noiseOf, type PerturbOptions } from "./metric.ts";
import type { Operator } from "./operator.ts";

export interface PerturbEdit {
  op: "perturb";
  options: PerturbOptions;
}

export const PERTURB: Operator<PerturbEdit> = {
  name: "perturb",
  rules: NOISE_RULES,
  positional: [],
  required: [],
  example: { op: "perturb", options: {} },
  scope: "nested",
  selects: "same",
  tags: [],
  pins: {},
  run(work, { options }) {
    work.context.family.tree.update(work.id, { metric: noiseOf(work, options) });
    return { regions: [work.id] };
  },
};
