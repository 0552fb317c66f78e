// Setting a region's metric, of which perturbation is one kind.
import { Gradient } from "../../geodesic/gradient.ts";
import type { Samples } from "../../mesh/provenance.ts";
import { unit, vectorAt } from "../../base/vector.ts";
import { evaluate, periodOf, prepareFor } from "../fields/evaluate.ts";
import * as is from "../../base/check.ts";
import { type Callback, checkField, type FieldData, FREQUENCY, isField } from "../fields/field.ts";
import type { Length, Varying } from "../step/varying.ts";
import { type EdgeLength, type Metric, METRIC_SAMPLE } from "../step/metric.ts";
import type { Workspace } from "../step/workspace.ts";
import type { Outcome } from "./divide.ts";

/** The options of `perturb`. */
export interface PerturbOptions {
  /** How far the noise moves the surface that geodesics see; "1.6%" by default, and 0 for none. */
  gain?: Varying<Length>;
  /** Noise cells along the model's diagonal; 40 by default. */
  frequency?: Varying<number>;
  seed?: Varying<number>;
}

/** The options of `metric`. Those that are given apply together. With none, lengths are those in space again. */
export interface MetricOptions {
  /** Noise, as `perturb` takes it. */
  perturb?: PerturbOptions;
  /** A factor on all lengths. Where it is large, patterns come out small. */
  scale?: FieldData | Varying<number>;
  /** A factor on lengths along the gradient of `along`. Below 1, dots and cells come out long in that direction. */
  stretch?: Varying<number>;
  along?: FieldData;
  /** The length of each edge. It is called again whenever an operator works in the region. */
  edge?: EdgeLength;
}

/** The options as a step holds them. */
export type MetricData = Omit<MetricOptions, "edge"> & { edge?: Callback<EdgeLength> };

const FACTOR = is.within(0.001, 1000);

export function checkPerturb({ options }: { options: PerturbOptions }): void {
  is.checkOptions("perturb", options, { gain: is.LENGTH, frequency: FREQUENCY, seed: is.SEED });
}

export function checkMetric({ options }: { options: MetricData }): void {
  is.checkOptions("metric", options, {
    perturb: is.RECORD,
    scale: [`a field, or ${FACTOR[0]}`, (value) => isField(value) || FACTOR[1](value)],
    stretch: FACTOR,
    along: ["a field", isField],
    edge: [
      "a function (a, b, length) => number",
      (value) => is.isRecord(value) && typeof value.evaluate === "function",
    ],
  });
  for (const field of [options.scale, options.along].filter(isField)) checkField("metric", field);
  if (options.perturb && !is.isVarying(options.perturb)) checkPerturb({ options: options.perturb });
  if (!options.stretch !== !options.along) is.checkOneOf("metric", {}, [options.along ? "stretch" : "along"]);
}

/** The scale and the direction at each vertex of the mesh in the region. Of a vertex's wedges, the last counts. */
function sample(work: Workspace, { scale = 1, along }: MetricData): Samples {
  for (const field of [scale, along].filter(isField)) prepareFor(work, field);
  const scales = isField(scale) ? evaluate(work, scale) : undefined,
    slopes = along && evaluate(work, along),
    { plain } = work;
  const gradient = slopes && new Gradient(plain, slopes, periodOf(work, along));
  const order = Int32Array.from({ length: plain.vertexCount }, (_, v) => v).sort((a, b) =>
    plain.meshVertex(a) - plain.meshVertex(b)
  );
  const values = new Float32Array(METRIC_SAMPLE * order.length);
  order.forEach((v, i) => {
    const factor = scales ? scales[v] : scale as number;
    if (!(factor > 0 && factor < Infinity)) {
      throw work.error(
        `the scale is ${factor} ${
          work.where(work.toModel(vectorAt(plain.positions, v)))
        }. Keep it finite and above zero.`,
      );
    }
    values.set([factor, ...gradient ? unit(gradient.atVertex(v).vector) : []], METRIC_SAMPLE * i);
  });
  return {
    count: work.mesh.vertexCount,
    width: METRIC_SAMPLE,
    values,
    vertices: order.map((v) => plain.meshVertex(v)),
  };
}

export function setMetric(work: Workspace, { options }: { options: MetricData }): Outcome {
  const { perturb, scale, stretch, edge } = options, metric: Metric = {};
  const { gain = "1.6%", frequency = 40, seed = 0 } = (perturb ?? { gain: 0 }) as {
    gain?: Length;
    frequency?: number;
    seed?: number;
  };
  if (work.length(gain) !== 0) metric.noise = { gain: work.length(gain), cell: work.diagonal / frequency, seed };
  // Fields that measure distance do so in space, and not in the metric that this one replaces.
  work.useMetric(undefined);
  if (scale !== undefined || stretch !== undefined) Object.assign(metric, { samples: sample(work, options), stretch });
  if (edge) metric.edge = edge;
  work.job.family.tree.update(work.id, { metric });
  // Measuring the region at once brings a faulty function to light, and counts what has to be repaired.
  work.useMetric(metric);
  if (metric.samples || edge) work.patch;
  return [work.id];
}
