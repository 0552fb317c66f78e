// Fields made by arithmetic, by smoothing and by harmonic interpolation.
import { assert, assertAlmostEquals, assertEquals, assertLess, assertThrows } from "@std/assert";
import * as d from "../../../mod.ts";
import { fingerprint } from "../../support/random_steps.ts";
import * as m from "../measures.ts";

const x = d.coordinate("+x");
const disc = d.shapes.disc({ triangles: 4000 });
const refused = (run, text) => assertThrows(run, d.DecoSurfError, text);

/** The greatest difference between a field and a function of position, over the vertices where that gives a number. */
function worstError(design, field, truth) {
  const reading = design.measure(field);
  return m.most(m.verticesOf(design).map((point) => Math.abs(reading.at(point) - truth(...point)) || 0));
}

Deno.test("sin, cos, pow, smoothstep and map work point by point", () => {
  const small = d.shapes.disc({ triangles: 100 });
  const step = (t) => t < 0 ? 0 : t > 1 ? 1 : 3 * t * t - 2 * t ** 3;
  for (
    const [field, truth] of [
      [x.times(3).sin(), (x) => Math.sin(3 * x)],
      [x.cos(), Math.cos],
      [x.pow(3), (x) => x ** 3],
      [x.plus(2).pow(x), (x) => (x + 2) ** x],
      [x.smoothstep(-0.5, 0.5), (x) => step(x + 0.5)],
      [x.smoothstep(0.5, -0.5), (x) => step(0.5 - x)],
      [x.smoothstep(0.123, 0.123), (x) => +(x > 0.123)],
      [x.map(Math.exp), Math.exp],
    ]
  ) assertLess(worstError(small, field, truth), 1e-6);
  assertEquals(small.measure(x.pow(0.5).sin().map(Math.exp).smooth(0.1)).at([-0.9, 0, 0]), Infinity);
});

Deno.test("a wave of a whole multiple of an angle has no seam and no period", () => {
  const sectors = disc.contour(d.angle(d.centre()).times(3).sin(), { at: 0 });
  assertEquals(sectors.toArrays().slits.length, 0);
  m.assertClose(m.sum(m.areas(sectors.select("inside"))), Math.PI / 2, 0.01);
  assertEquals([...new Set(m.tags(sectors))].sort(), ["inside", "outside"]);
});

Deno.test("a rose on a coarse disc has its true outline", () => {
  const radius = d.angle(d.centre()).times(5).cos().times(0.25).plus(0.6);
  const rose = m.sound(d.shapes.disc({ triangles: 60 }).contour(d.dist(d.centre()).minus(radius), { at: 0 }));
  assertEquals(m.tags(rose).sort(), ["inside", "outside"]);
  m.assertAllClose(m.areas(rose.select("inside")), [Math.PI * (0.6 ** 2 + 0.25 ** 2 / 2)], 0.001);
  for (const [x, y] of m.borderPoints(rose)) {
    assertAlmostEquals(Math.hypot(x, y), 0.6 + 0.25 * Math.cos(5 * Math.atan2(y, x)), 0.002);
  }
});

Deno.test("petals that touch are parted almost to the centre", () => {
  const radius = d.angle(d.centre()).times(2.5).cos().abs().times(0.9);
  const rose = d.shapes.disc({ triangles: 60 }).contour(d.dist(d.centre()).minus(radius), { at: 0, minSize: "0.1%" });
  assertEquals(m.tags(rose).sort(), ["inside", "outside"]);
  assertLess(m.least(m.borderPoints(rose).map((point) => m.gap(point))), 0.04);
});

Deno.test("map's function is named, printed, asked for again, and held to finite numbers", async () => {
  const start = () => d.shapes.disc({ triangles: 200 });
  const cubed = (value) => value ** 3;
  const design = start().contour(x.map(cubed), { at: 0.1 });
  assertEquals(design.recipe.steps, ['contour(coordinate("+x").map(cubed), { at: 0.1 })']);
  const json = String(design.recipe);
  assert((await Promise.try(() => start().replay(json)).catch((error) => error.message)).includes('"cubed"'));
  assertEquals(fingerprint(await start().replay(json, { functions: { cubed } })), fingerprint(design));
  refused(() => start().measure(x.map(Math.log)), "returned NaN");
  refused(() => x.map(3), "map: the argument must be a function");
});

Deno.test("smoothing damps a wave as a Gaussian of that radius does, and keeps a constant at any radius", () => {
  const square = d.shapes.plane({ triangles: 4000 });
  const wave = x.times(2 * Math.PI).cos();
  const damping = Math.exp(-((2 * Math.PI * 0.2) ** 2) / 4);
  assertLess(worstError(square, wave.smooth(0.2), (x) => damping * Math.cos(2 * Math.PI * x)), 0.015);
  for (const radius of [1e-200, 1e3, 1e5, 1e200]) {
    assertLess(worstError(square, x.times(0).plus(7).smooth(radius), () => 7), 1e-3, `radius ${radius}`);
  }
});

Deno.test("smoothing stays within its region, follows the metric, and does not see an angle's seam", () => {
  const halves = disc.contour(x, { at: 0.1 });
  assertAlmostEquals(halves.measure(x.smoothstep(-0.5, 0).smooth(5)).at([0.12, 0, 0]), 1, 1e-9);
  const bump = x.abs();
  const inMetric = disc.metric({ scale: 2 }).measure(bump.smooth(0.4));
  m.assertClose(inMetric.min, disc.measure(bump.smooth(0.2)).min, 0.01);
  const angle = disc.measure(d.angle(d.centre()).smooth(0.1));
  assertAlmostEquals(angle.at([-0.6, 0.05, 0]), Math.atan2(0.05, -0.6), 0.01);
});

const logarithm = (inner, outer) => (x, y) =>
  Math.min(Math.max(Math.log(Math.hypot(x, y) / inner) / Math.log(outer / inner), 0), 1);

Deno.test("harmonic interpolation across a flat ring is the logarithm within 0.5 %", () => {
  for (const triangles of [400, 4000]) {
    const field = d.harmonic([d.boundary(1), d.boundary(0)], [0, 1]);
    const error = worstError(d.shapes.annulus({ triangles }), field, logarithm(0.4, 1));
    assertLess(error, 0.005);
  }
});

Deno.test("so it is from circles that run through faces, and from a point with a radius", () => {
  const square = d.shapes.plane({ triangles: 4000 });
  const circle = (radius) => square.isolines(d.dist([0, 0, 0]), { at: radius });
  for (const inner of [circle(0.33), d.withRadius([0, 0, 0], 0.33)]) {
    const error = worstError(square, d.harmonic([inner, circle(0.87)], [0, 1]), logarithm(0.33, 0.87));
    assertLess(error, 0.005);
  }
});

Deno.test("a point inside a face has its value, and its isolines do not depend on the mesh", () => {
  const point = [0.013, 0.021, 0];
  const field = d.harmonic([point, d.boundary()], [1, 0]);
  const areas = [60, 2000, 20000].map((triangles) => {
    const design = d.shapes.disc({ triangles });
    assertAlmostEquals(design.measure(field).at(point), 1, 1e-9);
    return design.contour(field, { at: 0.5 }).select("outside").selection[0].area;
  });
  // Halfway in the logarithm, the radius is the geometric mean of the point's and the disc's.
  m.assertAllClose(areas, areas.map(() => Math.PI * 0.025 * Math.sqrt(Math.PI)), 0.05);
});

Deno.test("a harmonic field goes round a slit, and one seed's lines take the values in turn", () => {
  const ring = d.shapes.annulus({ triangles: 1000 });
  const field = d.harmonic([[-0.7, 0, 0], [0.7, 0, 0]], [0, 1]);
  const jump = (reading) => reading.at([0.02, 0.7, 0]) - reading.at([-0.02, 0.7, 0]);
  assertLess(jump(ring.measure(field)), 0.05);
  assertLess(0.8, jump(ring.polyline([[0, 0.4, 0], [0, 1, 0]]).measure(field)));
  const inTurn = ring.measure(d.harmonic(d.boundary(), [3, 5]));
  m.assertAllClose([inTurn.at([1, 0, 0]), inTurn.at([0.4, 0, 0])], [3, 5], 0.01);
  refused(() => d.harmonic([d.boundary(), d.centre()], [1]), "2 seeds and 1 value");
});

Deno.test("a harmonic field's seeds are pinned, and a region without them is left alone", () => {
  const design = disc.contour(d.harmonic(d.poisson(4), [0, 1]), { at: 0.5 });
  assertEquals(design.recipe.toJSON().steps[0].on[0].seeds[0].length, 4);
  const ball = d.shapes.sphere({ triangles: 200 });
  assert(m.quietly(() => ball.contour(d.harmonic([[]], [1]), { at: 0 })).note);
});

Deno.test("the negative of a distance takes no range or height from a piece that its seed does not reach", () => {
  const positions = [0, 0, 0, 1, 0, 0, 0, 1, 0, 3, 0, 0, 4, 0, 0, 3, 1, 0];
  const two = d.fromMesh({ positions, corners: [0, 1, 2, 3, 4, 5] });
  const field = d.dist([0, 0, 0]).times(-1).times(0.1);
  assertAlmostEquals(two.measure(field).min, -0.1, 1e-3);
  assertEquals(two.contour(field, { count: 2, together: true }).selection.length, 4);
  const heights = m.verticesOf(two.displace({ height: field, together: true })).map(([, , z]) => z);
  assertAlmostEquals(Math.min(...heights), -0.1, 1e-2);
});
