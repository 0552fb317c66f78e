import { assertAlmostEquals, assertEquals, assertGreater, assertLess, assertThrows } from "@std/assert";
import * as d from "../../../mod.ts";
import * as m from "../measures.ts";

const square = () => d.shapes.plane({ triangles: 8 });
const middleOf = (corners) => [0, 1, 2].map((k) => m.sum(corners.map((corner) => corner[k])) / 3);
const WAVE = d.coordinate("+x").times(12).sin().times(0.05);

Deno.test("a wave on eight triangles is a sine between the vertices too, right up to the open edge", () => {
  const waved = square().displace({ height: WAVE });
  assertEquals(waved.validate(), []);
  assertLess(
    m.most(m.trianglesOf(waved).map(middleOf).map(([x, , z]) => Math.abs(z - 0.05 * Math.sin(12 * x)))),
    0.001,
  );
});

Deno.test("a closed surface moves along its normals and stays closed", () => {
  const pear = d.shapes.sphere({ triangles: 5000 }).displace({ height: d.coordinate("+y").times(0.2).plus(0.1) });
  assertEquals([pear.validate(), pear.toArrays().twins.includes(-1)], [[], false]);
  assertLess(m.most(m.verticesOf(pear).map((p) => Math.abs(m.gap(p) - 1.1 - 0.2 * m.unit(p)[1]))), 0.002);
});

Deno.test("toward a neighbour the relief fades out without a step, and the neighbour stays", () => {
  const halves = square().contour(d.coordinate("+y"), { at: 0 });
  const raised = halves.select("outside").displace({ height: d.coordinate("+z").plus(0.05) });
  for (const [, y, z] of m.verticesOf(raised)) {
    if (y <= 1e-9) assertEquals(z, 0);
    else if (y > 0.16) assertAlmostEquals(z, 0.05, 1e-9);
    else assertLess(z, 0.45 * y);
  }
  const joint = halves.displace({ height: WAVE, together: true });
  assertGreater(m.most(m.borderPoints(joint).map(([, , z]) => z)), 0.049);
});

Deno.test("a field that is nothing at the border is left as it is, and a profile holds the whole boundary", () => {
  const upper = square().contour(d.coordinate("+y"), { at: 0 }).select("outside");
  for (const [, y, z] of m.verticesOf(upper.displace({ height: d.coordinate("+y").times(0.3) }))) {
    assertAlmostEquals(z, 0.3 * Math.max(y, 0), 1e-9);
  }
  const held = m.verticesOf(square().displace({ height: WAVE, profile: "plateau" }));
  assertEquals(
    m.most(held.filter(([x, y]) => Math.max(Math.abs(x), Math.abs(y)) === 1).map(([, , z]) => Math.abs(z))),
    0,
  );
  assertGreater(m.most(held.map(([, , z]) => z)), 0.049);
});

Deno.test("an attribute moves each vertex by its own value, and its facets are not refined", () => {
  const sheet = d.shapes.plane({ triangles: 1800 });
  const values = m.verticesOf(sheet).map(([x, y]) => Math.sin(9 * x) * Math.cos(7 * y));
  const raised = sheet.withAttribute("u", values).displace({ height: d.attribute("u").times(0.1) });
  assertEquals(raised.triangles, sheet.triangles);
  m.verticesOf(raised).forEach(([, , z], v) => assertAlmostEquals(z, 0.1 * values[v], 1e-7));
});

Deno.test("a height with a period is refused, and one that is nowhere changes nothing", () => {
  assertThrows(() => square().displace({ height: d.angle(d.centre()) }), d.DecoSurfError, "sin() or cos()");
  const ball = m.quietly(() => d.shapes.sphere({ triangles: 80 }).displace({ height: d.dist(d.boundary()) }));
  assertEquals(ball.note, "displace: region 0 is given no height. Nothing has changed.");
});
