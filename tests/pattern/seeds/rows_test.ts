import { assertEquals, assertGreater, assertLess, assertMatch, assertThrows } from "@std/assert";
import * as d from "../../../mod.ts";
import { head } from "../../support/symmetric.ts";
import * as m from "../measures.ts";

const square = d.shapes.plane({ triangles: 200 });
const gapsOf = (points) => points.map((p) => m.least(points.filter((q) => q !== p).map((q) => m.gap(p, q))));
const rounded = (x) => Math.round(1000 * x) / 1000 + 0;

Deno.test("on a square they are a lattice, row after row along the flow", () => {
  for (const stagger of [true, false]) {
    const points = square.locate(d.rows({ spacing: 0.3, along: "-x", pitch: 0.8, stagger }));
    const rows = [...Map.groupBy(points, ([x]) => rounded(x))];
    assertEquals(rows.map(([x]) => x), m.range(9).map((i) => rounded(0.96 - 0.24 * i)));
    rows.forEach(([, row], i) => {
      const wanted = stagger && i % 2 ? m.range(6).map((k) => 0.3 * k - 0.75) : m.range(7).map((k) => 0.3 * k - 0.9);
      assertEquals(row.map(([, y]) => rounded(y)).sort((a, b) => a - b), wanted.map(rounded));
    });
  }
});

Deno.test("on a sphere none crowds another, no place is bare, and each follows its neighbours upstream", () => {
  const ball = d.shapes.sphere({ triangles: 2000 });
  const points = ball.locate(d.rows({ spacing: 0.25 }));
  m.assertClose(points.length, m.areaOf(ball) / (0.25 ** 2 * Math.sqrt(0.75)), 0.06);
  assertGreater(m.least(gapsOf(points)), 0.55 * 0.25);
  assertLess(ball.measure(d.dist(points)).max, 0.85 * 0.25);
  const latitudes = points.map(([, y]) => Math.asin(y));
  points.forEach((p, i) =>
    points.slice(0, i).forEach((q, j) => m.gap(p, q) < 0.3 && assertLess(latitudes[j] - latitudes[i], 0.12))
  );
});

Deno.test("on a thin plate too, whose two sides do not crowd each other", () => {
  const plate = m.mapped(m.cube(), ([x, y, z]) => [50 * x, 0.2 * y, 30 * z]);
  for (const along of ["+x", "+y"]) {
    const points = plate.locate(d.rows({ spacing: "9%", along }));
    const spacing = plate.length("9%");
    assertGreater(m.least(gapsOf(points.filter(([, y]) => y > 0))), 0.55 * spacing);
    assertLess(plate.refine({ edge: spacing / 4 }).measure(d.dist(points)).max, 0.9 * spacing);
  }
});

Deno.test("round a ring the order is broken once", () => {
  const along = d.flow({ follow: d.angle([0, 0, 0]) });
  const points = d.shapes.disc({ triangles: 1000 }).locate(d.rows({ spacing: 0.15, along }));
  const pairs = points.flatMap((p, i) =>
    points.slice(0, i).filter((q) => m.gap(p, q) < 0.18).map((q) => m.cross(q, p)[2] / m.gap(p))
  );
  assertLess(pairs.filter((onward) => onward < -0.07).length, 0.1 * pairs.filter((onward) => onward > 0.07).length);
});

Deno.test("under a symmetry there are points on the seam, and none crowds its image", () => {
  const points = head(1500).withSymmetry().locate(d.rows({ spacing: 0.3 }));
  const offsets = points.map(([x]) => Math.abs(x));
  assertGreater(offsets.filter((x) => x < 0.02).length, 8);
  assertLess(offsets.filter((x) => x > 0.02 && x < 0.07).length, 2);
});

Deno.test("too many rows are refused before any is made", () => {
  assertMatch(assertThrows(() => square.locate(d.rows({ spacing: 0.001 })), d.DecoSurfError).message, /limit is 50000/);
});
