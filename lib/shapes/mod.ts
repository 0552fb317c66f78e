/**
 * Generated models at any resolution. Each is an oriented manifold with outward normals, centred on the origin with
 * +y up.
 *
 * @module
 */
import type { MeshData } from "../mesh/data.ts";
import { checked, checkSmaller, type ShapeOptions } from "./options.ts";
import { EGG, PLATE, resized, VASE } from "./profiles.ts";
import { revolve } from "./revolve.ts";

export type { ShapeOptions };

const PLAIN = 50_000;
const POTTERY = 100_000;

/** A flat ring in z = 0, facing +z. */
function flatRing(inner: number, outer: number, triangles: number): MeshData {
  const mesh = revolve((t) => [outer * (1 - t) + inner * t, 0], triangles);
  const { positions } = mesh;
  for (let i = 0; i < positions.length; i += 3) {
    positions[i + 1] = 0 - positions[i + 2];
    positions[i + 2] = 0;
  }
  return mesh;
}

/** A rectangle in z = 0, facing +z: a regular grid of near-square cells, each cut in two. It is 2 by 2 by default. */
export function plane(options: ShapeOptions & { width?: number; height?: number } = {}): MeshData {
  const { triangles, width, height } = checked("plane", options, { triangles: PLAIN, width: 2, height: 2 });
  const cells = Math.max(1, Math.round(triangles / 2));
  const across = Math.max(1, Math.round(Math.sqrt(cells * Math.min(width / height, height / width))));
  const lengthwise = width === height ? across : Math.round(cells / across);
  const [columns, rows] = width > height ? [lengthwise, across] : [across, lengthwise];
  const positions = new Float64Array(3 * (columns + 1) * (rows + 1));
  const corners = new Int32Array(6 * columns * rows);
  for (let row = 0, v = 0, h = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++, v++) {
      positions[3 * v] = width * (column / columns - 0.5);
      positions[3 * v + 1] = height * (row / rows - 0.5);
      if (row === rows || column === columns) continue;
      const above = v + columns + 1;
      corners[h++] = v;
      corners[h++] = v + 1;
      corners[h++] = above + 1;
      corners[h++] = v;
      corners[h++] = above + 1;
      corners[h++] = above;
    }
  }
  return { positions, corners };
}

/** A disc in z = 0, facing +z, of radius 1 by default. */
export function disc(options: ShapeOptions & { radius?: number } = {}): MeshData {
  const { triangles, radius } = checked("disc", options, { triangles: PLAIN, radius: 1 });
  return flatRing(0, radius, triangles);
}

/** A ring in z = 0, facing +z, between the radii 0.4 and 1 by default. */
export function annulus(options: ShapeOptions & { inner?: number; outer?: number } = {}): MeshData {
  const { triangles, inner, outer } = checked("annulus", options, { triangles: PLAIN, inner: 0.4, outer: 1 });
  checkSmaller("annulus", ["inner", inner], ["outer", outer]);
  return flatRing(inner, outer, triangles);
}

/** A sphere, of radius 1 by default, with a vertex at each end of the y axis. */
export function sphere(options: ShapeOptions & { radius?: number } = {}): MeshData {
  const { triangles, radius } = checked("sphere", options, { triangles: PLAIN, radius: 1 });
  return revolve((t) => [radius * Math.sin(Math.PI * t), -radius * Math.cos(Math.PI * t)], triangles);
}

/** A torus round y. `radius` (1) reaches the middle of the tube, and `tube` (0.4) is the tube's own radius. */
export function torus(options: ShapeOptions & { radius?: number; tube?: number } = {}): MeshData {
  const { triangles, radius, tube } = checked("torus", options, { triangles: PLAIN, radius: 1, tube: 0.4 });
  checkSmaller("torus", ["tube", tube], ["radius", radius]);
  const turn = 2 * Math.PI;
  return revolve((t) => [radius + tube * Math.cos(turn * t), tube * Math.sin(turn * t)], triangles, true);
}

/** A tube round y, open at both ends, of radius 0.5 and height 2 by default. */
export function cylinder(options: ShapeOptions & { radius?: number; height?: number } = {}): MeshData {
  const { triangles, radius, height } = checked("cylinder", options, { triangles: PLAIN, radius: 0.5, height: 2 });
  return revolve((t) => [radius, height * (t - 0.5)], triangles);
}

/** A baluster vase round y, 2 high by default. Its two boundary loops lie under the foot and inside the neck. */
export function vase(options: ShapeOptions & { height?: number } = {}): MeshData {
  const { triangles, height } = checked("vase", options, { triangles: POTTERY, height: 2 });
  return revolve(resized(VASE, "height", height), triangles);
}

/** A dish with well, cavetto and rim, facing +y, of radius 1 by default. Its boundary loop lies under the edge. */
export function plate(options: ShapeOptions & { radius?: number } = {}): MeshData {
  const { triangles, radius } = checked("plate", options, { triangles: POTTERY, radius: 1 });
  return revolve(resized(PLATE, "radius", radius), triangles);
}

/** A closed egg that stands on its blunt end, 2 high by default. */
export function egg(options: ShapeOptions & { height?: number } = {}): MeshData {
  const { triangles, height } = checked("egg", options, { triangles: POTTERY, height: 2 });
  return revolve(resized(EGG, "height", height), triangles);
}
