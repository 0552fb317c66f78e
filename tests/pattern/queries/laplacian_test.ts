// The public Laplacian, its solves and its eigenfunctions.
import { assert, assertAlmostEquals, assertEquals, assertLess, assertThrows } from "@std/assert";
import * as d from "../../../mod.ts";
import * as m from "../measures.ts";

const ball = d.shapes.sphere({ triangles: 10000 });
const x = d.coordinate("+x");
const valuesOf = (design, count) => design.eigenfunctions(count).map(({ eigenvalue }) => eigenvalue);
const sampled = (design, f) => Float64Array.from(m.verticesOf(design), (point) => f(...point));
const worst = (a, b) => m.most(a.map((value, v) => Math.abs(value - b[v])));
const refused = (run, text) => assertThrows(run, d.DecoSurfError, text);

Deno.test("on a unit sphere the eigenvalues are l(l + 1) within 1 %, each 2l + 1 times", () => {
  const truth = m.range(6).flatMap((l) => Array(2 * l + 1).fill(l * (l + 1)));
  for (const count of [2, 20, 36]) m.assertAllClose(valuesOf(ball, count), truth.slice(0, count), 0.01);
});

Deno.test("the modes do not depend on the model's unit", () => {
  const small = d.shapes.sphere({ triangles: 300 });
  for (const size of [1e-9, 1e9]) {
    const scaled = m.mapped(small, (point) => point.map((part) => size * part));
    m.assertAllClose(valuesOf(scaled, 9).map((value) => value * size * size), valuesOf(small, 9), 1e-6);
  }
});

Deno.test("the plain arrays are a symmetric matrix, which the eigenfunctions solve, on a cut design too", () => {
  const design = d.shapes.disc({ triangles: 500 }).voronoi(d.poisson(4)).except({ index: 0 });
  const laplacian = design.laplacian();
  const { starts, columns, values, areas } = laplacian;
  const entries = (row) => m.range(starts[row + 1] - starts[row]).map((i) => starts[row] + i);
  const entry = (row, column) => values[entries(row).find((i) => columns[i] === column)];
  assertEquals(areas.length, m.verticesOf(design).length);
  m.assertClose(m.sum(areas), m.sum(m.areas(design)), 1e-5);
  areas.forEach((_, row) => entries(row).forEach((i) => assertAlmostEquals(values[i], entry(columns[i], row), 1e-9)));
  for (const { eigenvalue: value, values: u } of design.eigenfunctions(8)) {
    const product = u.map((_, row) => m.sum(entries(row).map((i) => values[i] * u[columns[i]])));
    assertLess(worst(product, laplacian.multiply(u)), 1e-9);
    assertLess(worst(product, u.map((own, v) => value * areas[v] * own)), 1e-7);
    assertAlmostEquals(m.sum(u.map((own, v) => areas[v] * own * own)), 1, 1e-9);
    assert(u.every((own, v) => areas[v] > 0 || own === 0));
  }
});

Deno.test("regions that touch are insulated, and an eigenfunction goes back in as an attribute", () => {
  // Strips of 0.7 by 2 and 1.3 by 2.
  const strips = d.shapes.plane({ triangles: 4000 }).contour(x, { at: -0.3 });
  const mode = (width, i, j) => Math.PI ** 2 * ((i / width) ** 2 + (j / 2) ** 2);
  const truth = [0, 0, mode(1, 0, 1), mode(1, 0, 1), mode(1.3, 1, 0), mode(1.3, 1, 1), mode(1, 0, 2), mode(1, 0, 2)];
  m.assertAllClose(valuesOf(strips, 8), truth, 0.01);
  const wide = strips.select("outside");
  const reading = wide.withAttribute("u", wide.eigenfunctions(3)[2].values).measure(d.attribute("u").abs());
  m.assertClose(reading.at([-0.3 + 1.3 / 3, 0.2, 0]), 0.5 * Math.sqrt(2 / 2.6), 0.01);
});

Deno.test("a slit opens a tube into a sheet, and a metric scales the eigenvalues", () => {
  const tube = m.mapped(
    d.shapes.annulus({ triangles: 3000 }),
    ([x, y]) => [...m.unit([x, y, 0]).slice(0, 2), 1.4 - Math.hypot(x, y)],
  );
  m.assertAllClose(valuesOf(tube, 4), [0, 1, 1, 4], 0.01);
  m.assertAllClose(valuesOf(tube.polyline([[1, 0, 0.4], [1, 0, 1]]), 4), [0, 0.25, 1, 2.25], 0.01);
  m.assertAllClose(valuesOf(tube.metric({ scale: 2 }), 3), [0, 0.25, 0.25], 0.01);
});

Deno.test("equal components have equal modes, each on one component", () => {
  const small = d.shapes.sphere({ triangles: 300 });
  const points = m.verticesOf(small);
  const { corners } = small.toArrays();
  const three = d.fromMesh({
    positions: [0, 3, 6].flatMap((shift) => points.map(([x, y, z]) => [x + shift, y, z])),
    triangles: [0, 1, 2].flatMap((copy) => [...corners].map((v) => v + copy * points.length)),
  });
  for (const design of [three, three.root()]) {
    const modes = design.eigenfunctions(13);
    m.assertAllClose(modes.map(({ eigenvalue }) => eigenvalue), [0, 0, 0, ...Array(9).fill(2), 6], 0.04);
    assert(modes.every(({ values }) => values.filter((value) => value !== 0).length <= points.length));
  }
  assertEquals(valuesOf(three, 2), [0, 0]);
});

Deno.test("an implicit step, a Poisson problem and a Dirichlet problem have their closed forms", () => {
  const laplacian = ball.laplacian();
  const height = sampled(ball, (_x, y) => y);
  const b = height.map((y, v) => laplacian.areas[v] * y);
  assertLess(worst(laplacian.factor({ stiffness: 0.5 })(b), height.map((y) => y / 2)), 0.001);
  assertLess(worst(laplacian.factor({ mass: height.map(() => 4), stiffness: 0 })(b), height.map((y) => y / 4)), 1e-12);
  const withMean = b.map((value, v) => value + laplacian.areas[v]);
  assertLess(worst(laplacian.factor({ mass: 0 })(withMean), height.map((y) => y / 2)), 0.001);

  const disc = d.shapes.disc({ triangles: 2000 });
  const saddle = sampled(disc, (x, y) => x * y);
  const isRim = sampled(disc, (x, y) => +(Math.hypot(x, y) > 0.999));
  const solve = disc.laplacian().factor({ mass: 0, fixed: m.range(isRim.length).filter((v) => isRim[v]) });
  assertLess(worst(solve(saddle.map((value, v) => value * isRim[v])), saddle), 0.001);
});

Deno.test("wrong sizes and values are refused by name", () => {
  const small = d.shapes.sphere({ triangles: 80 });
  const laplacian = small.laplacian();
  const { length } = laplacian.areas;
  assertEquals(small.eigenfunctions(length).length, length);
  refused(() => small.eigenfunctions(length + 1), `has ${length} vertices`);
  refused(() => small.eigenfunctions(1e9), "from 1 to 1000");
  refused(() => small.select([]).eigenfunctions(1), "has 0 vertices");
  refused(() => laplacian.multiply([1, 2]), "has 2 values");
  refused(() => laplacian.factor()(laplacian.areas.with(3, NaN)), "at vertex 3 must be a number");
  refused(() => laplacian.factor({ stiffness: -1 }), "zero or more");
  refused(() => laplacian.factor({ mass: 0, stiffness: 0 }), "above zero");
  refused(() => laplacian.factor({ fixed: [length] }), "a fixed vertex");
});
