import { assertAlmostEquals, assertLess } from "@std/assert";
import { boundary, dist, side } from "../../../mod.ts";
import * as m from "../../pattern/measures.ts";
import { designOf, distancesOn, roughSheet, sheet } from "../surfaces.ts";

function assertDistances(found, expected, tolerance = 1e-9) {
  expected.forEach((distance, v) => assertAlmostEquals(found[v], distance, tolerance, `at vertex ${v}`));
}

Deno.test("exact: distance is Euclidean on a regular grid, where rays run through vertices, and on a rough one", () => {
  for (const mesh of [sheet(24), roughSheet(24, 1, 0.24), sheet(24, (x, y) => [x + 7 * y, y / 30, 0])]) {
    for (const from of [0, 12, 312, 401]) {
      const expected = mesh.positions.map((point) => m.gap(point, mesh.positions[from]));
      assertDistances(distancesOn(designOf(mesh), "exact", from), expected, 1e-8);
    }
  }
});

Deno.test("exact: the result does not depend on scale or on where the model lies", () => {
  for (const [scale, shift] of [[1e-9, 0], [1e9, 0], [1, 1e6]]) {
    const mesh = sheet(10, (x, y) => [scale * x + shift, scale * y - shift, shift]);
    const expected = mesh.positions.map((point) => m.gap(point, mesh.positions[13]));
    assertDistances(distancesOn(designOf(mesh), "exact", 13), expected, 1e-9 * scale);
  }
});

Deno.test("exact: a path bends round the inner corner of an L", () => {
  const inside = (x, y) => x <= 6 || y <= 6, mesh = sheet(12, undefined, (x, y) => x < 6 || y < 6);
  const from = 3 * 13 + 11, source = mesh.positions[from], corner = [6, 6, 0];
  const expected = mesh.positions.map((point) => {
    const hidden = point[1] > 6 && m.cross(m.minus(corner, source), m.minus(point, source))[2] < 0;
    return !inside(...point) ? Infinity : hidden ? m.gap(source, corner) + m.gap(corner, point) : m.gap(source, point);
  });
  assertDistances(distancesOn(designOf(mesh), "exact", from), expected);
});

Deno.test("exact: on a cone and round a saddle, distance follows the law of cosines up to half a turn", () => {
  const spokes = 12, rings = 4;
  for (const height of [() => 1, (spoke) => spoke % 2 ? 0.5 : -0.5]) {
    const ray = (i) => m.unit([Math.cos(2 * Math.PI * i / spokes), Math.sin(2 * Math.PI * i / spokes), height(i)]);
    const places = m.range(rings * spokes).map((v) => [1 + Math.floor(v / spokes), v % spokes]);
    const at = (ring, spoke) => ring === 0 ? 0 : 1 + (ring - 1) * spokes + spoke % spokes;
    const design = designOf({
      positions: [[0, 0, 0], ...places.map(([ring, spoke]) => ray(spoke).map((x) => ring * x))],
      triangles: places.flatMap(([r, s]) => {
        const inner = r > 1 ? [[at(r - 1, s), at(r, s + 1), at(r - 1, s + 1)]] : [];
        return [[at(r - 1, s), at(r, s), at(r, s + 1)], ...inner];
      }),
    });
    const expected = places.map(([ring, spoke]) => {
      const angle = Math.min(Math.min(spoke, spokes - spoke) * m.arc(ray(0), ray(1)), Math.PI);
      return Math.sqrt(Math.max(ring * ring + 9 - 6 * ring * Math.cos(angle), 0));
    });
    assertDistances(distancesOn(design, "exact", at(3, 0)), [3, ...expected]);
  }
});

Deno.test("exact: opposite corners of a cube are √5 edges apart", () => {
  assertAlmostEquals(distancesOn(m.cube(), "exact", 0)[7], 2 * Math.sqrt(5), 1e-12);
});

Deno.test("exact: on crumpled sheets it is symmetric, and just below a dense Steiner graph", () => {
  for (let seed = 0; seed < 12; seed++) {
    const design = designOf(roughSheet(7, seed, 0.24, 0.2 * seed)), sources = [0, 9 + seed, 36, 60];
    const fields = sources.map((from) => distancesOn(design, "exact", from));
    fields.forEach((field, i) => assertDistances(sources.map((to) => field[to]), fields.map((f) => f[sources[i]])));
    distancesOn(design, "steiner:20", sources[1]).forEach((longer, v) => {
      assertLess(fields[1][v], longer + 1e-5, `seed ${seed}, vertex ${v}`);
      assertLess(longer, 1.01 * fields[1][v] + 1e-9, `seed ${seed}, vertex ${v}`);
    });
  }
});

Deno.test("exact: sources may lie inside faces, be several, or be lines", () => {
  const mesh = roughSheet(12, 2, 0.24), design = designOf(mesh).withSolver("exact");
  const points = [[2.3, 3.1, 0], [8.77, 9.4, 0], [9, 0.5, 0]];
  for (
    const [seeds, distanceOf] of [
      [points, (p) => m.least(points.map((q) => m.gap(p, q)))],
      [side({ furthest: "-y" }), ([, y]) => y],
      [boundary(), ([x, y]) => Math.min(x, y, 12 - x, 12 - y)],
    ]
  ) assertDistances(design.measure(dist(seeds)).atVertices(), mesh.positions.map(distanceOf), 1e-5);
});
