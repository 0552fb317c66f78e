// A neck as a smooth line on the triangles. The two sides are given the values -1 and 1, which then spread as heat
// does, but hardly across a fold. So the line where they meet is smooth, and runs along the bottom of the fold.
import { firstNumbers } from "../../base/lists.ts";
import { clamp, mix, normaliseEach, span, type Vec3, vectorAt, vectorsAt } from "../../base/vector.ts";
import { Cholesky } from "../../linalg/cholesky.ts";
import { assemble } from "../../linalg/sparse.ts";
import { faceOf, type MeshData, next, previous } from "../../mesh/data.ts";
import { dihedralAngle, faceArea } from "../../mesh/measures.ts";
import { summedNormals } from "../../mesh/normals.ts";
import { Numbering } from "../../mesh/numbering.ts";
import type { Cells } from "../cells.ts";
import { faired, lengthOf, type Polyline, resampled } from "../polylines.ts";
import { type Neck, sidesAround } from "./necks.ts";

/** How far the values spread on a smooth surface, and how far from the neck they are computed, in spacings. */
const SPREAD = 1;
const REACH = 2.6;
/** How much a fold holds them back, for a turn of a radian in a spacing. */
const RESISTANCE = 100;
const ROUNDS = 5;
/** An inward edge that bends by this many radians is sharp. */
const GUTTER = 0.7;

/** The faces round a neck as a mesh of their own, with the number that each has in the patch. */
type Band = MeshData & { faces: Numbering };

function bandOf(cells: Cells, sides: Int32Array): Band {
  const { patch, ofFace } = cells;
  const faces = new Numbering(patch.faceCount);
  const vertices = new Numbering(patch.vertexCount);
  for (let face = 0; face < ofFace.length; face++) if (sides[ofFace[face]]) faces.add(face);
  const corners = firstNumbers(3 * faces.keys.length).map((h) => {
    const vertex = patch.corners[3 * faces.keys.items[faceOf(h)] + h % 3];
    const known = vertices.find(vertex);
    return known >= 0 ? known : vertices.add(vertex);
  });
  return { positions: vectorsAt(patch.positions, vertices.keys.view()), corners, faces };
}

/** The conductance of each half-edge: its cotangent weight, and less where the surface folds along the way. */
function conductancesOf(band: MeshData, spacing: number, side: number): Float64Array {
  const { positions, corners } = band;
  const normals = normaliseEach(summedNormals(band)).map((part) => side * part);
  return new Float64Array(corners.length).map((_, h) => {
    const a = corners[h], b = corners[next(h)], c = corners[previous(h)];
    const square = span(positions, a, b) ** 2;
    let bend = 0;
    for (let k = 0; k < 3; k++) {
      bend += (normals[3 * b + k] - normals[3 * a + k]) * (positions[3 * b + k] - positions[3 * a + k]) / square;
    }
    const area = faceArea(band, faceOf(h));
    const cotangent = (span(positions, a, c) ** 2 + span(positions, b, c) ** 2 - square) / area / 4;
    return clamp(cotangent / 2 || 0, 0.01, 100) / (1 + RESISTANCE * Math.min(bend * spacing || 0, 0) ** 2);
  });
}

function valuesOn(band: Band, cells: Cells, sides: Int32Array): Float64Array {
  const { corners, positions, faces } = band;
  const { spacing, side, ofFace, patch: { twins } } = cells;
  const masses = new Float64Array(positions.length / 3).fill(1e-9);
  const values = new Float64Array(masses.length);
  faces.keys.view().forEach((face, i) => {
    // The cells next to the neck may be on the wrong side of the fold, and have little say.
    const say = Math.abs(sides[ofFace[face]]) > 1 ? 1 : 0.1;
    const mass = say * faceArea(band, i) / 3 / (SPREAD * spacing) ** 2;
    for (let h = 3 * i; h < 3 * i + 3; h++) {
      // The band's own edge is held, so that the line cannot leave by it.
      const twin = twins[3 * face + h % 3];
      const weight = twin >= 0 && faces.find(faceOf(twin)) < 0 ? 1e3 : mass;
      masses[corners[h]] += weight;
      values[corners[h]] += weight * Math.sign(sides[ofFace[face]]);
    }
  });
  const conductances = conductancesOf(band, spacing, side);
  const matrix = assemble(masses.length, (add) => {
    masses.forEach((mass, v) => add(v, v, mass));
    conductances.forEach((conductance, h) => {
      add(corners[h], corners[h], conductance);
      add(corners[next(h)], corners[next(h)], conductance);
      add(corners[h], corners[next(h)], -conductance);
    });
  });
  const factor = new Cholesky(matrix);
  factor.solve(values);
  // Each round starts from the sides that the last has found, and so forgets more of the cells' zigzag.
  for (let round = 1; round < ROUNDS; round++) {
    for (let v = 0; v < values.length; v++) values[v] = masses[v] * Math.tanh(4 * values[v]);
    factor.solve(values);
  }
  return values;
}

/** The lines where the values are zero, with the negative side on the left, that close or reach the boundary. */
function zeroLines(band: Band, { patch: { twins }, side }: Cells, values: Float64Array): Polyline[] {
  const { corners, positions, faces } = band;
  const twinOf = (h: number): number => twins[3 * faces.keys.items[faceOf(h)] + h % 3];
  const across = (h: number): number => {
    const face = twinOf(h) < 0 ? -1 : faces.find(faceOf(twinOf(h)));
    return face < 0 ? -1 : 3 * face + twinOf(h) % 3;
  };
  // A line that passes beside a sharp inward edge is put on it.
  const isInGutter = new Uint8Array(values.length);
  for (let h = 0; h < corners.length; h++) {
    const twin = across(h);
    if (twin < h || side * dihedralAngle(band, h, twin) > -GUTTER) continue;
    isInGutter[corners[h]] = isInGutter[corners[next(h)]] = 1;
  }
  const crossing = (h: number): Vec3 => {
    const a = corners[h], b = corners[next(h)];
    const share = isInGutter[a] === isInGutter[b] ? values[a] / (values[a] - values[b]) : isInGutter[b];
    return mix(vectorAt(positions, a), vectorAt(positions, b), share);
  };
  const entries = new Set(corners.keys().filter((h) => values[corners[h]] < 0 && values[corners[next(h)]] >= 0));
  const lines: Polyline[] = [];
  for (const first of [...entries.values().filter((h) => across(h) < 0), ...entries]) {
    if (!entries.has(first)) continue;
    const line = [crossing(first)];
    let exit = first;
    let h = first;
    for (; entries.delete(h); h = across(exit)) {
      exit = values[corners[previous(h)]] < 0 ? next(h) : previous(h);
      line.push(crossing(exit));
    }
    if (h === first) lines.push({ positions: line.slice(1), closed: true });
    else if (twinOf(first) < 0 || twinOf(exit) < 0) lines.push({ positions: line, closed: false });
  }
  return lines;
}

/** The line of a neck, in several stretches if it crosses holes, which end on or near those. Its arcs start on its left. */
export function outlineOf(cells: Cells, neck: Neck): Polyline[] {
  const { radius } = neck;
  const { spacing } = cells;
  const sides = sidesAround(cells, neck, REACH * spacing);
  const band = bandOf(cells, sides);
  return zeroLines(band, cells, valuesOn(band, cells, sides))
    .filter((line) => !line.closed || lengthOf(line) > 1.5 * radius)
    .map((line) => {
      const legs = Math.ceil(lengthOf(line) / Math.min(spacing / 2, radius / 5));
      return faired(resampled(line, legs), 20);
    });
}
