// Setting the lengths that later cuts measure in a region.
import * as is from "../../base/check.ts";
import { unit, type Vec3, vectorAt } from "../../base/vector.ts";
import { Gradient } from "../../geodesic/gradient.ts";
import type { Samples } from "../../mesh/provenance.ts";
import type { Callback } from "../arguments/callback.ts";
import { type Flow, HEADING, type Heading } from "../arguments/heading.ts";
import type { Direction } from "../arguments/locator.ts";
import { isField, isFlow, orField } from "../arguments/signature.ts";
import type { Length, Resolved, Varying } from "../arguments/varying.ts";
import type { FieldData } from "../fields/field.ts";
import { prepareFor } from "../fields/parts.ts";
import { type EdgeLength, FREQUENCY, type Metric, METRIC_SAMPLE } from "../regions/metric.ts";
import type { Workspace } from "../step/workspace.ts";
import type { Operator, Outcome } from "./operator.ts";

/** The options of `perturb`. */
export interface PerturbOptions {
  /** How far the noise moves the surface that geodesics see; "1.6%" by default, and 0 for none. */
  gain?: Varying<Length>;
  /** Noise cells along the model's diagonal; 40 by default. */
  frequency?: Varying<number>;
  /** Picks another noise; 0 by default. */
  seed?: Varying<number>;
}

/** The options of `metric`. Those that are given apply together. With none, lengths are those in space again. */
export interface MetricOptions {
  /** Noise, as `perturb` takes it. */
  perturb?: PerturbOptions;
  /** A factor on all lengths. Where it is large, patterns come out small. */
  scale?: FieldData | Varying<number>;
  /** A factor on lengths in the way of `along`. Below 1, dots and cells come out long in that direction. */
  stretch?: Varying<number>;
  /** A field, for the way up it; a flow; or a direction in space. */
  along?: FieldData | Flow | Direction;
  /** The length of each edge. It is called again whenever an operator works in the region. */
  edge?: EdgeLength;
}

export interface MetricEdit {
  op: "metric";
  options: Omit<MetricOptions, "edge"> & { edge?: Callback<EdgeLength> };
}

export const NOISE_RULES: Record<keyof PerturbOptions, is.Rule> = {
  gain: is.LENGTH,
  frequency: FREQUENCY,
  seed: is.SEED,
};

/** The metric that is only this noise. */
export function noiseOf(
  work: Workspace,
  { gain = "1.6%", frequency = 40, seed = 0 }: Resolved<PerturbOptions>,
): Metric {
  const height = work.size("gain", gain);
  return height === 0 ? {} : { noise: { gain: height, cell: work.diagonal / frequency, seed } };
}

/** Beyond this factor either way, the squares of lengths leave single precision. */
const LARGEST_SCALE = 1e9;

/** The unit vector of a heading at each vertex. */
function directionsOf(work: Workspace, along: Heading): (vertex: number) => Vec3 {
  if (!isField(along) || isFlow(along)) {
    const field = work.flow(along);
    return (vertex) => field.atVertex(vertex);
  }
  const { values } = work.evaluate(along);
  const gradient = new Gradient(work.plain, values, work.period(along));
  return (vertex) => unit(gradient.atVertex(vertex).vector);
}

/** The scale and the direction at each vertex of the mesh in the region. Of a vertex's wedges, the last counts. */
function sample(work: Workspace, { scale = 1, along }: Resolved<MetricEdit["options"]>): Samples {
  for (const field of [scale, along].filter(isField)) prepareFor(work, field);
  if (along && !isField(along)) work.flows.prepare(along);
  const scales = isField(scale) ? work.evaluate(scale).values : scale;
  const directionAt = along && directionsOf(work, along);
  const { plain } = work;
  const order = Int32Array.from({ length: plain.vertexCount }, (_, v) => v);
  order.sort((a, b) => plain.meshVertex(a) - plain.meshVertex(b));
  const values = new Float32Array(METRIC_SAMPLE * order.length);
  order.forEach((v, i) => {
    const factor = typeof scales === "number" ? scales : scales[v];
    if (!(factor >= 1 / LARGEST_SCALE && factor <= LARGEST_SCALE)) {
      const where = work.where(work.toModel(vectorAt(plain.positions, v)));
      throw work.error(
        `the scale is ${factor} ${where}. Keep it above zero, from ${
          1 / LARGEST_SCALE
        } to ${LARGEST_SCALE.toExponential()}.`,
      );
    }
    values.set([factor, ...directionAt?.(v) ?? []], METRIC_SAMPLE * i);
  });
  const vertices = order.map((v) => plain.meshVertex(v));
  return { count: work.mesh.vertexCount, width: METRIC_SAMPLE, values, vertices };
}

function setMetric(work: Workspace, { options }: Resolved<MetricEdit>): Outcome {
  const { perturb = { gain: 0 }, scale, stretch, edge } = options;
  const metric = noiseOf(work, perturb);
  // Fields that measure distance do so in space, and not in the metric that this one replaces.
  work.useMetric(undefined);
  if (scale !== undefined || stretch !== undefined) Object.assign(metric, { samples: sample(work, options), stretch });
  if (edge) metric.edge = edge;
  work.context.family.tree.update(work.id, { metric });
  // Measuring the region at once brings a faulty function to light, and counts what has to be repaired.
  work.useMetric(metric);
  if (metric.samples || edge) work.patch;
  return { regions: [work.id] };
}

export const METRIC: Operator<MetricEdit> = {
  name: "metric",
  rules: {
    perturb: is.RECORD,
    scale: orField(is.FACTOR),
    stretch: is.FACTOR,
    along: [HEADING[0], HEADING[1], { holds: "value or field", flows: true }],
    edge: [
      "a function (a, b, length) => number",
      (value) => is.isRecord(value) && typeof value.evaluate === "function",
    ],
  },
  positional: [],
  required: [],
  example: { op: "metric", options: { scale: 2 } },
  scope: "nested",
  selects: "same",
  tags: [],
  pins: {},
  check({ options: { perturb, stretch, along } }) {
    if (perturb && !is.isVarying(perturb)) is.checkOptions("perturb", perturb, NOISE_RULES);
    if (!stretch !== !along) is.checkOneOf("metric", {}, [along ? "stretch" : "along"]);
  },
  run: setMetric,
};
