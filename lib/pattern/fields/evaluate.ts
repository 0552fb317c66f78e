// Computes a field at the vertices of one region.
import { polarAngles } from "../../geodesic/polar.ts";
import { solve } from "../../geodesic/solver.ts";
import { virtualSource } from "../../geodesic/solvers/virtual_source/front.ts";
import { curvatures } from "../../mesh/curvature.ts";
import { interpolate } from "../../mesh/provenance.ts";
import { vertexNormals } from "../../mesh/normals.ts";
import { clamp, vectorAt } from "../../base/vector.ts";
import { show } from "../../base/check.ts";
import { ARITHMETIC, type FieldData, isField, partsOf, seedsOf } from "./field.ts";
import type { Seeds } from "../seeds/seed.ts";
import type { Length } from "../step/varying.ts";
import { noiseOn } from "../step/metric.ts";
import { isPoint, largestRadius, type Site, sourcesOf } from "../seeds/site.ts";
import { findSites, trianglesForSeeds } from "../seeds/find.ts";
import { EDGES_PER_CELL, type Workspace } from "../step/workspace.ts";

/** One geodesic solve that went into a field. */
export interface Solved {
  sites: Site[];
  distances: Float64Array;
}

type NoiseData = FieldData & { kind: "noise" };
type FunctionData = FieldData & { kind: "function" };

const cellOf = ({ diagonal }: Workspace, { frequency = 10 }: NoiseData): number => diagonal / (frequency as number);

/** Refines a region enough to carry a field's seeds and noise. */
export function prepareFor(work: Workspace, field: FieldData, more: { triangles?: number; seeds?: Seeds } = {}): void {
  const parts = partsOf(field), unknown = parts.some(({ kind }) => kind === "function" || kind === "angle");
  const cells = parts.map((part) => part.kind === "noise" ? cellOf(work, part) : Infinity);
  if (!work.mayRefine) return;
  const forSeeds = trianglesForSeeds(work, [seedsOf(field), more.seeds ?? []]);
  work.prepare({
    triangles: Math.max(forSeeds, more.triangles ?? 0, unknown ? 4000 : 0),
    edge: Math.min(...cells) / EDGES_PER_CELL,
  });
}

function attributeValues({ job, mesh, plain }: Workspace, name: string): Float64Array {
  const samples = { count: mesh.inputVertices, width: 1, values: job.attributes.get(name)! };
  return interpolate(mesh, samples, plain.vertices ?? plain.vertexCount);
}

function checkedAttribute(work: Workspace, name: string): Float64Array {
  const known = [...work.job.attributes.keys()];
  if (!known.includes(name)) {
    throw work.error(
      `there is no attribute ${show(name)}. This design has ${
        known.map(show).join(", ") || "none"
      }. Attach one with withAttribute.`,
    );
  }
  const values = attributeValues(work, name), bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad < 0) return values;
  throw work.error(
    `the attribute ${show(name)} is ${values[bad]} ${work.where(work.toModel(vectorAt(work.plain.positions, bad)))}.`,
  );
}

function functionValues(work: Workspace, { evaluate }: FunctionData): Float64Array {
  return work.ask((call) => {
    const { job, plain } = work, positions = plain.positions.slice(), normals = vertexNormals(plain);
    const columns = [...job.attributes.keys()].map((name) => [name, attributeValues(work, name)] as const),
      region = job.regionOf(work.id);
    return new Float64Array(plain.vertexCount).map((_, v) => {
      const position = work.toModel(vectorAt(positions, v)),
        attributes = Object.fromEntries(columns.map(([name, all]) => [name, all[v]]));
      const value = call(position, () => evaluate(position, { normal: vectorAt(normals, v), region, attributes }));
      if (Number.isFinite(value)) return value;
      throw work.error(
        `your field's function returned ${show(value)} ${work.where(position)}. Return a finite number.`,
      );
    });
  }).slice();
}

function angleValues(work: Workspace, from: Seeds, solved: Solved[]): Float64Array {
  const sites = findSites(work, from), { patch } = work, [site] = sites;
  if (sites.length > 1 || site && !isPoint(site)) {
    throw work.error(
      `angle() turns round one point in each region, and region ${work.id} has ${
        site && isPoint(site) ? sites.length : "a line"
      }. Use centre(), or cut cells first.`,
    );
  }
  // Angles come from differences of distances, which only the default solver has precisely enough.
  const distances = solve(virtualSource, patch, sourcesOf(sites, 0));
  solved.push({ sites, distances });
  return site ? polarAngles(patch, site, distances) : distances;
}

/**
 * A field's value at each vertex of the region's patch. Each solve is added to `solved`. A plain distance is only
 * computed as far as `reach`.
 */
export function evaluate(work: Workspace, field: FieldData, solved: Solved[] = [], reach?: number): Float64Array {
  const distancesFrom = (seeds: Seeds, distance?: number): Float64Array => {
    const sites = findSites(work, seeds), largest = largestRadius(sites);
    const distances = work.solve(sourcesOf(sites, largest), {
      distance: distance === undefined ? undefined : distance + largest,
    });
    for (let v = 0; largest > 0 && v < distances.length; v++) distances[v] -= largest;
    solved.push({ sites, distances });
    return distances;
  };
  switch (field.kind) {
    case "dist":
      return distancesFrom(field.from, reach);
    case "blend": {
      const from = distancesFrom(field.from), to = distancesFrom(field.to), touching = 1e-3 * work.mesh.resolution;
      const values = new Float64Array(from.length);
      for (let v = 0; v < values.length; v++) {
        const a = Math.max(from[v], 0), b = Math.max(to[v], 0);
        values[v] = a === b || a + b < touching ? 0.5 : a === Infinity ? 1 : a / (a + b);
      }
      return values;
    }
    case "angle":
      return angleValues(work, field.from, solved);
    case "noise":
      return noiseOn(work, cellOf(work, field), field.seed as number ?? 0);
    case "curvature":
      return curvatures(work.plain, work.length(field.radius as Length ?? "1%"), field.gaussian ?? false);
    case "attribute":
      return checkedAttribute(work, field.name);
    case "function":
      return functionValues(work, field);
    case "periodic":
      return evaluate(work, field.left, solved);
    case "abs":
      return evaluate(work, field.left, solved).map(Math.abs);
    case "remap": {
      const [a, b, c, d] = [...field.from, ...field.to].map((end) => work.length(end as Length));
      return evaluate(work, field.left, solved).map((value) => c + (d - c) * (clamp((value - a) / (b - a), 0, 1) || 0));
    }
    default: {
      const left = evaluate(work, field.left, solved), combine = ARITHMETIC[field.kind];
      const right = isField(field.right) ? evaluate(work, field.right, solved) : work.length(field.right as Length);
      // Where there is no answer, as in 0 / 0, the result is as for a point that no seed reaches.
      return left.map((a, v) => {
        const value = combine(a, typeof right === "number" ? right : right[v]);
        return Number.isNaN(value) ? Infinity : Math.max(value, -Number.MAX_VALUE);
      });
    }
  }
}

/** A field's period, if it has one. Sums keep it, and a constant factor scales it. */
export function periodOf(work: Workspace, field: FieldData): number | undefined {
  if (field.kind === "angle") return 2 * Math.PI;
  if (field.kind === "periodic") return work.length(field.period as Length);
  if (!("right" in field) || field.kind === "min" || field.kind === "max") return undefined;
  const left = periodOf(work, field.left);
  if (field.kind === "times" || field.kind === "over") {
    const scaled = left && !isField(field.right)
      ? Math.abs(ARITHMETIC[field.kind](left, work.length(field.right as Length)))
      : 0;
    return scaled > 0 && scaled < Infinity ? scaled : undefined;
  }
  const right = isField(field.right) ? periodOf(work, field.right) : undefined;
  if (!left || !right) return left ?? right;
  const shorter = Math.min(left, right), ratio = Math.max(left, right) / shorter;
  if (Math.abs(ratio - Math.round(ratio)) < 1e-9) return shorter;
  throw work.error(
    `fields with the periods ${left} and ${right} have no period together. Scale one, or declare one with periodic().`,
  );
}

/** Whether a plain distance or blend has found no seeds in its region. */
export function lacksSeeds(field: FieldData, solved: readonly Solved[]): boolean {
  return !("left" in field) && solved.some(({ sites }) => sites.length === 0);
}

export { rangeOf } from "../../base/vector.ts";
