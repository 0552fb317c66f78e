import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess } from "@std/assert";
import { fromMesh, poisson, shapes } from "../../mod.ts";
import { draw } from "../../lib/base/random.ts";
import { piercedFaces } from "../../lib/mesh/intersections.ts";
import { doubtfulFaces } from "../../lib/mesh/collision/single_sheets.ts";
import { piercedByAllPairs } from "../support/solids.ts";

/** Two unit balls, the second moved by `apart`, scaled and shifted along x. */
function twoBalls(apart, scale = 1, shift = 0) {
  const { positions, corners } = shapes.sphere({ triangles: 3000 }).toArrays();
  const both = [...positions, ...positions.map((x, i) => x + apart * [0.48, 0.6, 0.64][i % 3])];
  return {
    positions: Float64Array.from(both, (x, i) => scale * x + (i % 3 ? 0 : shift)),
    corners: Int32Array.from([...corners, ...corners.map((v) => v + positions.length / 3)]),
  };
}

Deno.test("two balls meet in one circle, at any scale and far from the origin", () => {
  for (const [scale, shift] of [[1, 0], [1e-9, 0], [1e9, 0], [1, 1e7]]) {
    const lines = fromMesh(twoBalls(1.2, scale, shift)).selfIntersections();
    assertEquals(lines.map(({ closed }) => closed), [true]);
    assertAlmostEquals(lines[0].length / scale, 2 * Math.PI * 0.8, 0.03);
  }
  assertEquals(fromMesh(twoBalls(2.01)).selfIntersections(), []);
});

Deno.test("the search finds what a test of all pairs finds", () => {
  const positions = new Float64Array(9 * 400).map((_, i) => draw(1, Math.floor(i / 9), i % 3) + 0.15 * draw(2, i));
  const soup = { positions, corners: new Int32Array(3 * 400).map((_, i) => i) };
  const expected = piercedByAllPairs(soup);
  assertGreater(expected.length, 30);
  assertEquals([...piercedFaces(soup)], expected);
});

Deno.test("triangles that share a corner can cross, and those that touch or lie in one plane do not", () => {
  const flat = [0, 0, 0, 2, 0, 0, 0, 2, 0];
  const count = (more, corners) =>
    piercedFaces({ positions: Float64Array.from([...flat, ...more]), corners: Int32Array.of(0, 1, 2, ...corners) })
      .length;
  assertEquals(count([0.5, 0.5, 1, 0.5, 0.5, -1], [0, 3, 4]), 2);
  assertEquals(count([-0.5, 0.5, 1, -0.5, 0.5, -1], [0, 3, 4]), 0);
  assertEquals(count([0.5, 0.5, -1e-8, 1, 0, 1, 0, 1, 1], [3, 4, 5]), 0);
  const cut = shapes.disc({ triangles: 500 }).voronoi(poisson(40)).transform({ turn: 33, axis: [1, 2, 3] });
  assert(cut.selfIntersections().length === 0);
});

Deno.test("single sheets are cleared without hiding any crossing, on crumpled balls and a ramp that winds twice", () => {
  const { positions, corners } = shapes.sphere({ triangles: 4000 }).toArrays();
  assertLess(doubtfulFaces({ positions, corners }).length, 1000);
  for (let seed = 0; seed < 8; seed++) {
    // A few vertices are thrown some edges away, and a cap is pressed through the far side.
    const thrown = positions.map((x, i) => x + (draw(seed, i / 3 | 0) < 0.01 ? 0.6 * draw(seed, i, 1) - 0.3 : 0))
      .map((x, i) => seed % 2 && i % 3 === seed % 3 && x > 0.6 ? x - 4.2 * (x - 0.6) : x);
    const mesh = { positions: thrown, corners };
    const doubtful = new Set(doubtfulFaces(mesh));
    const expected = piercedByAllPairs(mesh);
    assertGreater(expected.length, 0);
    assertEquals(expected.filter((face) => !doubtful.has(face)), []);
  }
  // Every face of the graph of z² looks up, and its two sheets cross along a ray.
  const disc = shapes.disc({ triangles: 4000 }).toArrays();
  for (let i = 0; i < disc.positions.length; i += 3) {
    const [x, y] = disc.positions.subarray(i);
    disc.positions.set([x * x - y * y, 2 * x * y, 0.05 * (x + 0.37 * y)], i);
  }
  const doubtful = new Set(doubtfulFaces(disc));
  const expected = piercedByAllPairs(disc);
  assert(expected.length > 0 && expected.every((face) => doubtful.has(face)));
});
