import { assertEquals } from "@std/assert";
import { traceIsolines } from "../../lib/cut/level_set.ts";
import { Mesh } from "../../lib/mesh/mesh.ts";
import { Patch } from "../../lib/mesh/patch.ts";
import { angle, boundary, dist, field, shapes } from "../../mod.ts";
import { designOf, sheet } from "../geodesic/surfaces.ts";
import * as m from "../pattern/measures.ts";

const { abs, max, min } = Math;
/** A square from -1 to 1. Its coordinates are not exact in binary. */
const plate = designOf(sheet(10, (x, y) => [0.2 * x - 1, 0.2 * y - 1, 0]));

function assertLines(paths, lengths, closed) {
  m.assertAllClose(paths.map(({ length }) => length), lengths, 1e-5);
  for (const path of paths) assertEquals(path.closed, closed);
}

Deno.test("the crest of a ridge and the floor of a valley are each one line", () => {
  for (const sign of [1, -1]) {
    assertLines(plate.isolines(field(([x]) => sign * abs(x)), { at: 0 }), [2], false);
    assertLines(plate.isolines(field(([x]) => 0.3 + sign * abs(x - 0.4)), { at: 0.3 }), [2], false);
    assertLines(plate.isolines(field(([x, y]) => sign * abs(max(abs(x), abs(y)) - 0.6)), { at: 0 }), [4.8], true);
  }
});

Deno.test("the ridge of the distance from a tube's two ends is one ring", () => {
  const tube = shapes.cylinder({ triangles: 1000 }).contour(field(([, y]) => y), { at: 0 }).merge();
  const exact = tube.withSolver("exact");
  const paths = exact.isolines(dist(boundary()), { at: exact.measure(dist(boundary())).max });
  assertEquals(paths.map(({ closed }) => closed), [true]);
  m.assertClose(paths[0].length, Math.PI, 0.01);
});

Deno.test("the boundary is a line at a field's least value as at its greatest", () => {
  for (const at of [-1, 1]) assertLines(plate.isolines(field(([x]) => x), { at }), [2], false);
});

Deno.test("a plateau has its outline, whether it is high or low", () => {
  for (const pick of [min, max]) assertLines(plate.isolines(field(([x]) => pick(x, 0.2)), { at: 0.2 }), [2], false);
});

Deno.test("lines that cross at a saddle are each there once", () => {
  m.assertClose(m.sum(plate.isolines(field(([x, y]) => x * y), { at: 0 }).map(({ length }) => length)), 4, 1e-6);
});

Deno.test("a field with a period has its ridges and valleys once too", () => {
  const { positions, triangles } = sheet(4);
  const mesh = new Mesh({ positions: Float64Array.from(positions.flat()), corners: Int32Array.from(triangles.flat()) });
  const patch = new Patch(mesh, { leaves: new Map([[0, 0]]), depth: 0 });
  for (const sign of [1, -1]) {
    const values = Float64Array.from(m.range(25), (v) => 9 * v + sign * abs(mesh.positions[3 * v]));
    assertEquals(traceIsolines(patch, values, [0], 9)[0].map(({ length }) => length), [4]);
  }
});

Deno.test("the lines of an angle run from its pole to the rim, also along edges", () => {
  const lengths = plate.isolines(angle([0, 0, 0]), { count: 4 }).map(({ length }) => length);
  assertEquals(lengths.length, 4);
  m.assertAllClose(lengths, Array(4).fill(lengths[0]), 0.03);
});
