// Symmetric models whose triangles are not, and a measure of a decoration's symmetry that uses nothing of the engine's.
import { faceArea } from "../../lib/mesh/measures.ts";
import { fromMesh, shapes } from "../../mod.ts";
import { draw } from "../../lib/base/random.ts";
import { turnedAbout } from "../../lib/base/similarity.ts";
import { add, cross, dot, norm, scale, subtract, unit, vectorAt } from "../../lib/base/vector.ts";

export const askew = (vector) => turnedAbout(vector, unit([1, 2, 3]), 53);

export function mapped({ positions, corners }, map) {
  const moved = new Float64Array(positions.length);
  for (let v = 0; v < moved.length / 3; v++) moved.set(map(vectorAt(positions, v), v), 3 * v);
  return fromMesh({ positions: moved, corners });
}

/** The surface at `radius(direction)` from the origin, on the triangles of a sphere that is turned askew. */
export function blob(radius, triangles = 3000) {
  return mapped(shapes.sphere({ triangles }).toArrays(), (p) => scale(unit(askew(p)), radius(unit(askew(p)))));
}

const bump = (direction, at, width) => Math.exp(-((norm(subtract(direction, unit(at))) / width) ** 2));

/** A head with two ears and a nose, mirrored in x = 0. A `lopsided` one has a swelling of that height on one cheek. */
export function head(triangles = 3000, lopsided = 0) {
  return blob(
    (d) =>
      1 + 0.25 * d[1] ** 2 + 0.6 * bump(d, [1, 1, -0.3], 0.35) + 0.6 * bump(d, [-1, 1, -0.3], 0.35) +
      0.5 * bump(d, [0, -0.3, 1], 0.45) + lopsided * bump(d, [1, -0.4, 0.5], 0.6),
    triangles,
  );
}

/** A gourd with lobes round +y. With a twist it has no mirror. */
export function gourd(lobes, twist = 0, triangles = 4000) {
  return blob(
    ([x, y, z]) => 1 + 0.2 * y ** 3 + 0.15 * (1 - y * y) * Math.cos(lobes * Math.atan2(z, x) + twist * y),
    triangles,
  );
}

/** The same shape on other triangles: each is divided in four at random, and the whole simplified to as many as before. */
export async function remeshed(design, map = (position) => position) {
  const { MeshoptSimplifier } = await import("meshoptimizer");
  await MeshoptSimplifier.ready;
  const { positions, corners } = design.toArrays();
  const points = [...positions];
  const middles = new Map();
  const middle = (a, b) => {
    const key = `${Math.min(a, b)} ${Math.max(a, b)}`;
    if (middles.has(key)) return middles.get(key);
    const t = 0.3 + 0.4 * draw(key);
    points.push(...add(scale(vectorAt(positions, a), t), scale(vectorAt(positions, b), 1 - t)));
    return middles.set(key, points.length / 3 - 1).get(key);
  };
  const finer = [];
  for (let h = 0; h < corners.length; h += 3) {
    const [a, b, c] = corners.subarray(h, h + 3);
    const [ab, bc, ca] = [middle(a, b), middle(b, c), middle(c, a)];
    finer.push(a, ab, ca, b, bc, ab, c, ca, bc, ab, bc, ca);
  }
  // Noise makes the simplifier choose otherwise on each side.
  const noisy = points.map((x, i) => x + 1e-3 * design.diagonal * (draw(i) - 0.5));
  const [kept] = MeshoptSimplifier.simplify(Uint32Array.from(finer), Float32Array.from(noisy), 3, corners.length, 1);
  return mapped({ positions: noisy, corners: Int32Array.from(kept) }, map);
}

export const mirrorIn = (normal, point = [0, 0, 0]) => (p) =>
  subtract(p, scale(normal, 2 * dot(subtract(p, point), normal)));

function gapToTriangle(p, [a, b, c]) {
  const normal = unit(cross(subtract(b, a), subtract(c, a)));
  const sides = [[a, b], [b, c], [c, a]];
  if (norm(normal) > 0 && sides.every(([u, v]) => dot(cross(subtract(v, u), subtract(p, u)), normal) >= 0)) {
    return Math.abs(dot(subtract(p, a), normal));
  }
  return Math.min(...sides.map(([u, v]) => {
    const edge = subtract(v, u);
    const t = Math.max(0, Math.min(1, dot(subtract(p, u), edge) / dot(edge, edge))) || 0;
    return norm(subtract(p, add(u, scale(edge, t))));
  }));
}

/** Random points of a surface, each with its face, the face nearest its image (or -1), and the gap to that. */
export function imagePairs({ positions, corners }, map, count = 1500) {
  const triangle = (face) => [0, 1, 2].map((k) => vectorAt(positions, corners[3 * face + k]));
  const sums = new Float64Array(corners.length / 3);
  let area = 0;
  for (let face = 0; face < sums.length; face++) sums[face] = area += faceArea({ positions, corners }, face);
  const cell = Math.sqrt(area) / 60;
  const grid = new Map();
  const box = new Int32Array(6);
  const eachCell = (visit) => {
    for (let x = box[0]; x <= box[3]; x++) {
      for (let y = box[1]; y <= box[4]; y++) for (let z = box[2]; z <= box[5]; z++) visit(x + 512 * (y + 512 * z));
    }
  };
  for (let face = 0; face < sums.length; face++) {
    for (let k = 0; k < 3; k++) {
      const a = positions[3 * corners[3 * face] + k];
      const b = positions[3 * corners[3 * face + 1] + k];
      const c = positions[3 * corners[3 * face + 2] + k];
      box[k] = Math.floor(Math.min(a, b, c) / cell);
      box[3 + k] = Math.floor(Math.max(a, b, c) / cell);
    }
    eachCell((key) => (grid.get(key) ?? grid.set(key, []).get(key)).push(face));
  }
  let face = 0;
  return Array.from({ length: count }, (_, i) => {
    while (sums[face] < (i + draw(i, "face")) / count * area) face++;
    const [a, b, c] = triangle(face);
    const [s, t] = [Math.sqrt(draw(i, "s")), draw(i, "t")];
    const image = map(add(add(scale(a, 1 - s), scale(b, s * (1 - t))), scale(c, s * t)));
    const pair = { face, other: -1, gap: Infinity };
    for (let reach = cell / 16; reach <= 4 * cell && pair.gap > reach / 4; reach *= 4) {
      const near = new Set();
      box.set([-reach, reach].flatMap((margin) => image.map((x) => Math.floor((x + margin) / cell))));
      eachCell((key) => grid.get(key)?.forEach((other) => near.add(other)));
      for (const other of near) {
        const points = triangle(other);
        const isFar = (x, k) => points.every((p) => p[k] < x - reach) || points.every((p) => p[k] > x + reach);
        const gap = image.some(isFar) ? Infinity : gapToTriangle(image, points);
        if (gap < pair.gap) Object.assign(pair, { other, gap });
      }
    }
    return pair;
  });
}

/** The share of the area whose colour is that of the nearest point to its image. */
export function agreement(design, map, count = 1500) {
  const arrays = design.toArrays();
  const colorOf = (face) => String(arrays.regions[arrays.labels[face]]?.material.color);
  return imagePairs(arrays, map, count).filter(({ face, other }) => colorOf(face) === colorOf(other)).length / count;
}
