// Metrics change what geodesics measure, and never the shape.
import { assertAlmostEquals, assertEquals, assertMatch } from "@std/assert";
import { dist, field, shapes } from "../../../mod.ts";
import * as m from "../measures.ts";

const square = shapes.plane({ triangles: 3200 }), fromMiddle = dist([0, 0, 0]);

Deno.test("a stretched metric on a plane gives the right ellipse, with its axis any way", () => {
  for (const turn of [0, 0.6, -0.8]) {
    const axis = [Math.cos(turn), Math.sin(turn), 0], along = field((p) => m.dot(p, axis));
    const dot = m.sound(square.metric({ along, stretch: 1 / 3 }).contour(fromMiddle, { at: 0.25 })).select("inside");
    m.assertAllClose(m.areas(dot), [Math.PI * 0.75 * 0.25], 0.02);
    for (const p of m.borderPoints(dot)) {
      assertAlmostEquals(Math.hypot(m.dot(p, axis) / 0.75, m.cross(axis, p)[2] / 0.25), 1, 0.02);
    }
  }
});

Deno.test("a scale of 1/(y + 2) is the hyperbolic plane", () => {
  const reading = square.metric({ scale: field(([, y]) => 1 / (y + 2)) }).measure(fromMiddle);
  for (const [x, y] of [[0, 0.8], [0, -0.8], [0.9, 0], [-0.6, 0.5]]) {
    m.assertClose(reading.at([x, y, 0]), Math.acosh(1 + (x * x + y * y) / (4 * (y + 2))), 0.01);
  }
});

Deno.test("a function gives each edge its length", () => {
  const edge = (a, b) => Math.hypot(2 * (a[0] - b[0]), a[1] - b[1]);
  m.assertClose(square.metric({ edge }).measure(fromMiddle).at([0.4, 0.6, 0]), 1, 0.005);
});

Deno.test("a metric is inherited down the tree until it is replaced", () => {
  const dot = square.metric({ scale: 2 }).contour(fromMiddle, { at: 1.6 }).select("inside");
  m.assertClose(dot.measure(fromMiddle).at([0.3, 0.4, 0]), 1, 0.005);
  m.assertClose(dot.metric().measure(fromMiddle).at([0.3, 0.4, 0]), 0.5, 0.005);
});

Deno.test("broken triangle inequalities are repaired and reported", () => {
  const edge = (a, b, length) => a[0] !== b[0] && a[1] !== b[1] ? 10 * length : length;
  const [design, warnings] = m.withWarnings(() => square.metric({ edge }));
  assertEquals(warnings, [design.note]);
  assertMatch(design.note, /broke the triangle inequality/);
  const rim = (a, b, length) => a[1] === -1 && b[1] === -1 ? 10 * length : length;
  assertMatch(m.quietly(() => square.metric({ edge: rim })).note, / in 40 triangles/);
  // Each diagonal is now as long as the way round it.
  m.assertClose(design.measure(fromMiddle).at([0.5, 0.5, 0]), 1, 0.02);
  assertEquals(square.metric({ scale: 3 }).note, undefined);
});
