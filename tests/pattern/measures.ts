// Measures of designs that the tests share. They read plain arrays, so they do not rest on the engine's own numbers.
import { assertAlmostEquals, assertEquals } from "@std/assert";
import { fromMesh } from "../../mod.ts";

export const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
export const minus = (a, b) => a.map((x, k) => x - b[k]);
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
export const gap = (a, b = [0, 0, 0]) => Math.hypot(...minus(a, b));
export const unit = (a) => a.map((x) => x / gap(a));
/** The great-circle distance between two directions. */
export const arc = (a, b) => Math.atan2(gap(cross(a, b)), dot(a, b));
export const range = (n) => [...Array(n).keys()];
export const most = (numbers) => numbers.reduce((a, b) => Math.max(a, b), -Infinity);
export const least = (numbers) => numbers.reduce((a, b) => Math.min(a, b), Infinity);

export const ids = (design) => design.selection.map(({ id }) => id);
export const tags = (design) => design.selection.map(({ tag }) => tag);
export const indices = (design) => design.selection.map(({ index }) => index);
export const areas = (design) => design.selection.map(({ area }) => area);
export const loopCounts = (design) => design.selection.map(({ loops }) => loops.length);

/** Within a share of the expected value. */
export function assertClose(actual, expected, share, message = "") {
  assertAlmostEquals(actual, expected, share * Math.abs(expected), message);
}

export function assertAllClose(actual, expected, share) {
  assertEquals(actual.length, expected.length);
  actual.forEach((value, i) => assertClose(value, expected[i], share, `item ${i} of ${actual}`));
}

export function assertAt(actual, expected, tolerance = 1e-9) {
  assertAlmostEquals(gap(actual, expected), 0, tolerance, `[${actual}] should be at [${expected}]`);
}

export function verticesOf(design) {
  const { positions } = design.toArrays();
  return range(positions.length / 3).map((v) => [...positions.subarray(3 * v, 3 * v + 3)]);
}

/** Each triangle as three positions. */
export function trianglesOf(design) {
  const vertices = verticesOf(design), { corners } = design.toArrays();
  return range(corners.length / 3).map((face) => [0, 1, 2].map((k) => vertices[corners[3 * face + k]]));
}

export const areaOf = (design) => sum(trianglesOf(design).map(([a, b, c]) => gap(cross(minus(b, a), minus(c, a))) / 2));
export const volumeOf = (design) => sum(trianglesOf(design).map(([a, b, c]) => dot(a, cross(b, c)) / 6));
export const edgesOf = (design) => trianglesOf(design).flatMap(([a, b, c]) => [gap(a, b), gap(b, c), gap(c, a)]);

/** The smallest angle of each triangle, in degrees. */
export function anglesOf(design) {
  const at = (a, b, c) => arc(minus(b, a), minus(c, a)) * 180 / Math.PI;
  return trianglesOf(design).map(([a, b, c]) => Math.min(at(a, b, c), at(b, c, a), at(c, a, b)));
}

/** The vertices of all borders between regions. */
export const borderPoints = (design) => design.borders().flatMap(({ points }) => points);

/** Checks that a cut has left a valid mesh of the same area, and returns it. */
export function sound(after, before = after.atStep(0)) {
  assertEquals(after.validate(), []);
  assertClose(areaOf(after), areaOf(before), 1e-7, "a cut keeps the area");
  return after;
}

/** A design's mesh with each vertex moved. */
export function mapped(design, move) {
  return fromMesh({ positions: verticesOf(design).map(move), triangles: design.toArrays().corners });
}

/** The twelve triangles of the cube from -1 to 1. */
export function cube() {
  const quads = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
  return fromMesh({
    positions: range(8).map((v) => [1, 2, 4].map((bit) => v & bit ? 1 : -1)),
    triangles: quads.flatMap(([a, b, c, d]) => [[a, b, c], [a, c, d]]),
  });
}

/** What a function returns, and what it warns of meanwhile. */
export function withWarnings(run) {
  const { warn } = console, warnings = [];
  console.warn = (text) => warnings.push(text);
  try {
    return [run(), warnings];
  } finally {
    console.warn = warn;
  }
}

export const quietly = (run) => withWarnings(run)[0];
