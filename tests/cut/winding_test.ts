import { assertEquals } from "@std/assert";
import { shapes } from "../../mod.ts";
import * as m from "../pattern/measures.ts";

const { PI, cos, sin } = Math;
const plane = shapes.plane({ triangles: 800 });

/** Calls `check` with the inside and the outside of a closed line, drawn both ways round. */
function eachWay(design, points, check) {
  for (const way of [points, points.toReversed()]) {
    const cut = m.sound(design.polyline(way, { closed: true }));
    check(m.areas(cut.select("inside")), m.areas(cut.select("outside")));
  }
}

const bow = (size) => [[-size, -size, 0], [size, size, 0], [size, -size, 0], [-size, size, 0]];
const pentagram = (place) => m.range(5).map((i) => place(cos(0.8 * PI * i), sin(0.8 * PI * i)));

Deno.test("both lobes of a bow tie are inside, and nothing else", () => {
  eachWay(plane, bow(0.3), (inside, outside) => {
    m.assertAllClose(inside, [0.09, 0.09], 0.01);
    m.assertAllClose(outside, [3.82], 0.001);
  });
});

Deno.test("a bow tie between a square's corners has its lobes where it runs along the boundary", () => {
  const cut = plane.polyline(bow(1), { closed: true });
  const sides = [[0.8, 0, 0], [-0.8, 0, 0], [0, 0.8, 0], [0, -0.8, 0]].map((at) =>
    cut.select({ near: at }).selection[0].tag
  );
  assertEquals(sides, ["inside", "inside", "outside", "outside"]);
});

Deno.test("a pentagram's points and its middle are inside, also where the points touch the boundary", () => {
  const area = 5 * sin(PI / 5) * cos(0.4 * PI) / cos(PI / 5);
  for (const [design, radius, outsides] of [[plane, 0.8, 1], [shapes.disc({ triangles: 2000 }), 1, 5]]) {
    eachWay(design, pentagram((x, y) => [radius * x, radius * y, 0]), (inside, outside) => {
      assertEquals([inside.length, outside.length], [6, outsides]);
      m.assertClose(m.sum(inside), area * radius ** 2, 0.01);
    });
  }
});

Deno.test("a pocket that a line closes off without going round it is outside", () => {
  const points = [
    [-0.8, -0.8],
    [0.8, -0.8],
    [0.8, 0.8],
    [-0.6, 0.8],
    [-0.6, -0.9],
    [-0.4, -0.9],
    [-0.4, 0.4],
    [0.4, 0.4],
    [0.4, -0.4],
    [-0.8, -0.4],
  ];
  eachWay(plane, points.map(([x, y]) => [x, y, 0]), (_, outside) => {
    assertEquals(outside.length, 2);
    m.assertClose(m.least(outside), 0.64, 0.01);
  });
});

Deno.test("on a ball the largest piece is outside", () => {
  eachWay(shapes.sphere({ triangles: 2000 }), pentagram((x, y) => m.unit([x, y, 0.6])), (inside, outside) => {
    assertEquals([inside.length, outside.length], [6, 1]);
    assertEquals(outside[0] > 2 * PI, true);
  });
});

Deno.test("on a tube a bow tie has two lobes, and a line round it with a curl has one side outside", () => {
  const tube = shapes.cylinder({ triangles: 1000 });
  const onTube = ([angle, y]) => [0.5 * sin(angle), y, 0.5 * cos(angle)];
  eachWay(tube, bow(0.6).map(onTube), (inside) => m.assertAllClose(inside, [0.18, 0.18], 0.02));
  const curled = [[-1, 0], [0.5, 0.5], [-0.5, 0.5], [1, 0], [2.5, 0], [4, 0]];
  eachWay(tube, curled.map(onTube), (inside, outside) => {
    assertEquals([inside.length, outside.length], [2, 1]);
    m.assertClose(m.least(inside), 0.5 / 12, 0.03);
  });
});

Deno.test("of a line round a handle, only the curl is inside", () => {
  const torus = shapes.torus({ triangles: 2000 });
  const radius = m.most(m.verticesOf(torus).map((position) => m.gap(position)));
  const curled = [[-0.4, 0], [0.2, 0.15], [-0.2, 0.15], ...m.range(12).map((i) => [0.4 + 0.46 * i, 0])];
  eachWay(torus, curled.map(([angle, y]) => [radius * sin(angle), y, radius * cos(angle)]), (inside, outside) => {
    assertEquals([inside.length, outside.length], [1, 1]);
    assertEquals(inside[0] < 0.1, true);
  });
});

Deno.test("spikes that run out and back on one line do not turn a square inside out", () => {
  const corners = [[-0.5, -0.5, 0], [0.5, -0.5, 0], [0.5, 0.5, 0], [-0.5, 0.5, 0]];
  const spiked = corners.flatMap(([x, y]) => [[x, y, 0], [1.7 * x, 1.3 * y, 0], [x, y, 0]]);
  eachWay(plane, spiked, (inside) => m.assertAllClose(inside, [1], 0.01));
});
