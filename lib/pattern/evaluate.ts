// Computes a field at the vertices of one region.
import type { Vec3 } from "../mesh/data.ts";
import { vertexNormals } from "../mesh/normals.ts";
import { vectorAt } from "../mesh/vector.ts";
import { isRecord, show } from "./language/check.ts";
import { ARITHMETIC, type FieldData, partsOf, seedsOf } from "./language/fields.ts";
import type { Seeds } from "./language/seeds.ts";
import { callUser, type Length } from "./language/varying.ts";
import { perlin } from "./noise.ts";
import { formatPosition } from "./placer.ts";
import { findSites, type Site, sourcesOf, trianglesForSeeds } from "./sites.ts";
import { EDGES_PER_CELL, type Workspace } from "./workspace.ts";

/** One geodesic solve that went into a field. */
export interface Solved {
  sites: Site[];
  distances: Float64Array;
}

type NoiseData = FieldData & { kind: "noise" };
type FunctionData = FieldData & { kind: "function" };

const cellOf = ({ mesh }: Workspace, { frequency = 10 }: NoiseData): number => mesh.diagonal / (frequency as number);

/** Refines a region enough to carry a field's seeds and noise. */
export function prepareFor(work: Workspace, field: FieldData, more: { triangles?: number; seeds?: Seeds } = {}): void {
  const parts = partsOf(field), unknown = parts.some(({ kind }) => kind === "function");
  const cells = parts.map((part) => part.kind === "noise" ? cellOf(work, part) : Infinity);
  if (!work.mayRefine) return;
  const forSeeds = trianglesForSeeds(work, [seedsOf(field), more.seeds ?? []]);
  work.prepare({
    triangles: Math.max(forSeeds, more.triangles ?? 0, unknown ? 4000 : 0),
    edge: Math.min(...cells) / EDGES_PER_CELL,
  });
}

function noiseValues(work: Workspace, field: NoiseData): Float64Array {
  const { positions: p, vertexCount } = work.plain,
    noise = perlin(field.seed as number ?? 0),
    cell = cellOf(work, field);
  return new Float64Array(vertexCount).map((_, v) => noise(p[3 * v] / cell, p[3 * v + 1] / cell, p[3 * v + 2] / cell));
}

function functionValues(work: Workspace, { evaluate }: FunctionData): Float64Array {
  // The function may use other designs, which moves the mesh, so it is given copies.
  const { job, plain, mesh } = work, positions = plain.positions.slice(), normals = vertexNormals(plain);
  const moves = job.family.moves, region = job.regionOf(work.id), values = new Float64Array(plain.vertexCount);
  let position: Vec3;
  const where = (): string => `at ${formatPosition(position, mesh.diagonal)} in region ${work.id}`;
  for (let v = 0; v < values.length; v++) {
    position = work.toModel(vectorAt(positions, v));
    const value = callUser(job.caller, where, () => evaluate(position, { normal: vectorAt(normals, v), region }));
    if (!Number.isFinite(value)) {
      throw work.error(`your field's function returned ${show(value)} ${where()}. Return a finite number.`);
    }
    values[v] = value;
  }
  job.family.resume();
  if (job.family.moves !== moves) work.refresh();
  return values;
}

/**
 * A field's value at each vertex of the region's patch. Each solve is added to `solved`. A plain distance is only
 * computed as far as `reach`.
 */
export function evaluate(work: Workspace, field: FieldData, solved: Solved[] = [], reach?: number): Float64Array {
  const distancesFrom = (seeds: Seeds, distance?: number): Float64Array => {
    const sites = findSites(work, seeds), distances = work.solve(sourcesOf(sites), { distance });
    solved.push({ sites, distances });
    return distances;
  };
  switch (field.kind) {
    case "dist":
      return distancesFrom(field.from, reach);
    case "blend": {
      const from = distancesFrom(field.from), to = distancesFrom(field.to), touching = 1e-3 * work.mesh.resolution;
      return from.map((a, v) => a === to[v] || a + to[v] < touching ? 0.5 : a === Infinity ? 1 : a / (a + to[v]));
    }
    case "noise":
      return noiseValues(work, field);
    case "function":
      return work.job.recall(() => functionValues(work, field)).slice();
    default: {
      const left = evaluate(work, field.left, solved), combine = ARITHMETIC[field.kind];
      const right = isRecord(field.right)
        ? evaluate(work, field.right as FieldData, solved)
        : work.length(field.right as Length);
      // Where there is no answer, as in 0 / 0, the result is as for a point that no seed reaches.
      return left.map((a, v) => {
        const value = combine(a, typeof right === "number" ? right : right[v]);
        return Number.isNaN(value) ? Infinity : Math.max(value, -Number.MAX_VALUE);
      });
    }
  }
}

/** Whether a plain distance or blend has found no seeds in its region. */
export function lacksSeeds(field: FieldData, solved: readonly Solved[]): boolean {
  return !("left" in field) && solved.some(({ sites }) => sites.length === 0);
}

/** The least and greatest finite value; [Infinity, -Infinity] if there is none. */
export function rangeOf(values: Float64Array | Float32Array): [low: number, high: number] {
  let low = Infinity, high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high && values[i] < Infinity) high = values[i];
  }
  return [low, high];
}
