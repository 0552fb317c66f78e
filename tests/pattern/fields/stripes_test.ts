import { assert, assertEquals, assertGreater, assertLess, assertMatch, assertThrows } from "@std/assert";
import * as d from "../../../mod.ts";
import { corpusTest } from "../../support/corpus.ts";
import { stripeFigures } from "../../support/stripes.ts";
import { turnedAbout } from "../../../lib/base/similarity.ts";
import { agreement, gourd, head } from "../../support/symmetric.ts";
import * as m from "../measures.ts";

const square = (triangles = 2) => d.shapes.plane({ triangles });
const ball = d.shapes.sphere({ triangles: 2000 });
/** Lines with singularities of a half, round which they come back the other way. */
const LINES = d.flow({
  follow: [d.noise({ frequency: 2 }), d.noise({ frequency: 2, seed: 1 })],
  type: "lines",
  smooth: "10%",
});

function assertTrue(design, spacing, along, name = "") {
  const { cover, angle } = stripeFigures(design, spacing, along);
  m.assertClose(cover, 1, 0.1, name);
  assertLess(angle, 5, name);
}

Deno.test("on a square they are straight and a spacing apart, however coarse or thin its triangles are", () => {
  const slivers = m.mapped(d.shapes.plane({ triangles: 400, width: 0.05, height: 2 }), ([x, y]) => [40 * x, y, 0]);
  for (const [design, refine] of [[square(), true], [square(), false], [slivers, true]]) {
    const cut = m.sound(design.contour(d.stripes({ spacing: 0.4, along: "+y" }), { count: 2, refine }));
    const xs = cut.borders().map(({ points }) => points.map(([x]) => x)).sort((a, b) => a[0] - b[0]);
    assertEquals(xs.length, 10);
    xs.forEach((line, i) => assertLess(m.most(line.map((x) => Math.abs(x + 0.9 - 0.2 * i))), 0.004));
  }
});

Deno.test("they keep their width and their way on a sphere, also along lines", () => {
  assertTrue(ball, "8%", d.flow());
  assertTrue(ball, "8%", LINES);
});

corpusTest("they keep their width and their way on each smooth model", async (folder) => {
  for (
    const name of [
      "kitten.obj",
      "fertility.off",
      "spot.obj",
      "vase.obj",
      "elephant.off",
      "face.obj",
      "stanford-bunny.obj",
    ]
  ) {
    assertTrue(await d.load(`${folder}/meshes/${name}`), "5%", d.flow(), name);
  }
});

Deno.test("forks and turning points leave no specks, no loose ends and no kinks", () => {
  assert(ball.measure(LINES).singularities.some(({ index }) => Math.abs(index) === 0.5));
  for (const along of [d.flow(), LINES]) {
    const cut = m.sound(ball.contour(d.stripes({ spacing: 0.35, along }), { count: 2 }));
    assertGreater(m.least(m.areas(cut)), 0.1 * 0.35 ** 2);
    for (const { points, closed, left, right } of cut.borders()) {
      assert(closed);
      assertEquals(m.indices(cut.find([left, right])).sort(), [0, 1]);
      const steps = points.slice(1).map((point, i) => ({ point, step: m.minus(point, points[i]) }))
        .filter(({ step }) => m.gap(step) > 0.004);
      // At a source, stripes come to points.
      const turns = steps.slice(1).map(({ step, point }, i) =>
        Math.abs(point[1]) > 0.95 ? 0 : m.arc(step, steps[i].step)
      );
      assertLess(m.most(turns), 0.8);
    }
  }
});

Deno.test("stripes that run up a pot go straight on over its lip", () => {
  const lip = d.shapes.vase({ triangles: 4000 }).contour(d.coordinate("+y"), { at: 0.8 }).select("outside");
  for (const along of ["+y", d.flow({ follow: "+y" })]) {
    let [round, all] = [0, 0];
    for (const { points } of lip.isolines(d.stripes({ spacing: 0.12, along }), { count: 2 })) {
      points.slice(1).forEach(([x, y, z], i) => {
        if (y < 0.97) return;
        round += Math.abs(x * points[i][2] - z * points[i][0]) / Math.hypot(x, z);
        all += m.gap([x, y, z], points[i]);
      });
    }
    assertLess(round / all, 0.1);
  }
});

Deno.test("round an axis with no mirror, stripes, streams and rows along a guide repeat", () => {
  const twisted = gourd(3, 2, 1500).withSymmetry({ centre: [0, 0, 0], axis: "+y", order: 3 });
  const turn = (p) => turnedAbout(p, [0, 1, 0], 120);
  const along = d.flow({ guides: twisted.spline([[0, -0.3, 1], [0.2, 0.1, 1], [0.2, 0.5, 0.9]]) });
  const cuts = [twisted.contour(d.stripes({ spacing: 0.5, along }), { count: 2 }), twisted.stream(along, { count: 9 })];
  for (const cut of cuts) {
    assertGreater(m.sound(cut).selection.length, 1);
    assertGreater(agreement(cut.paint(d.cycle(["cobalt", "ivory", "gold"])), turn, 200), 0.98);
  }
  const points = twisted.locate(d.rows({ spacing: 0.4, along }));
  m.assertClose(points.length * 0.87 * 0.4 ** 2, twisted.regions[0].area, 0.1);
  for (const point of points) {
    assertLess(m.least(points.map((other) => m.gap(other, turn(point)))), 0.02);
    assertGreater(m.least(points.filter((other) => other !== point).map((other) => m.gap(other, point))), 0.15);
  }
});

Deno.test("stripes that turn back take any bands that are the same from either side, and refuse others", () => {
  const field = d.stripes({ spacing: 0.45, along: LINES });
  const thin = ball.contour(field, { at: [0, 0.2] });
  m.assertClose(m.sum(m.areas(thin.select({ index: 0 }))), 0.2 * m.areaOf(ball), 0.1);
  const { message } = assertThrows(() => ball.contour(field, { at: [0, 0.1, 0.4] }), d.DecoSurfError);
  assertMatch(message, /same from either side/);
});

Deno.test("a spacing may be a field, and a metric's scale divides it", () => {
  const spacing = d.coordinate("+x").times(0.1).plus(0.2);
  const xs = square().isolines(d.stripes({ spacing, along: "+y" }), { count: 1 }).map(({ points }) => points[0][0]);
  xs.sort((a, b) => a - b).slice(1).forEach((x, i) => m.assertClose(x - xs[i], 0.2 + 0.05 * (x + xs[i]), 0.02));
  assertEquals(xs.length, 11);
  assertEquals(square().metric({ scale: 2 }).isolines(d.stripes({ spacing: 0.5 }), { count: 1 }).length, 8);
  const { message } = assertThrows(() => square().measure(d.stripes({ spacing: d.coordinate("+x") })), d.DecoSurfError);
  assertMatch(message, /the spacing is -1 at/);
  assertThrows(() => square().contour(d.stripes({ spacing: 1e-4 }), { count: 2 }), d.DecoSurfError, "the limit is");
});

Deno.test("two crossed sets make a plaid of squares", () => {
  const along = d.flow({ follow: [1, 2, 0] });
  const plaid = square().contour(d.stripes({ spacing: 0.4, along }), { count: 2 })
    .contour(d.stripes({ spacing: 0.4, along, turn: 90 }), { count: 2, together: true });
  const inner = plaid.selection.filter(({ centroid }) => m.gap(centroid) < 0.8);
  assertGreater(inner.length, 40);
  for (const { area, perimeter } of inner) m.assertAllClose([area, perimeter], [0.04, 0.8], 0.02);
});

Deno.test("measure reads the stripes that contour cuts, and a replay on a finer mesh has their forks", async () => {
  const field = d.stripes({ spacing: 0.45 });
  const cut = ball.contour(field, { count: 2 });
  const reading = ball.measure(field);
  const offBorder = (point) => Math.abs(Math.sin(2 * Math.PI * reading.at(point)));
  const usualMiss = (design) =>
    m.borderPoints(design).map(offBorder).sort((a, b) => a - b).at(m.borderPoints(design).length * 0.9);
  assertLess(usualMiss(cut), 0.1);
  const finer = await d.shapes.sphere({ triangles: 14_000 }).replay(String(cut.recipe), { strict: true });
  assertLess(usualMiss(finer), 0.3);
});

Deno.test("under a symmetry, the stripes along the seam are as wide as any", () => {
  const model = head(1500).withSymmetry();
  const field = d.stripes({ spacing: 0.45 });
  const reading = model.measure(field);
  const seam = model.isolines(d.coordinate("+x"), { at: 0 })[0];
  // On a crest the value is a quarter or three.
  const heights = d.positionsAlong(seam, m.range(60).map((i) => i / 60)).map((p) =>
    Math.abs(Math.sin(2 * Math.PI * reading.at(p)))
  );
  assertGreater(heights.sort((a, b) => a - b)[12], 0.95);
});
