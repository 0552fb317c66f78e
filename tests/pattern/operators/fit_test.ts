import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess } from "@std/assert";
import * as d from "../../../mod.ts";
import { span } from "../../../lib/base/vector.ts";
import { piercedFaces } from "../../../lib/mesh/intersections.ts";
import { mapped } from "../measures.ts";
import { piercedByAllPairs, together } from "../../support/solids.ts";

const pierced = (design) => piercedByAllPairs(design.toArrays()).length;
const heights = (design) => design.toArrays().positions.filter((_, i) => i % 3 === 2);
const sheet = (triangles = 800) => d.shapes.plane({ triangles });
const dotOn = (design, at) => design.find({ near: at }).contour(d.dist(at), { at: 0.7 }).select("inside");

Deno.test("where there is room, fitted relief is the same as any other", () => {
  const cells = d.shapes.sphere({ triangles: 1500 }).voronoi(d.poisson(8));
  const [plain, fitted] = [false, true].map((fit) => cells.displace({ height: "2%", fit }).toArrays().positions);
  plain.forEach((x, i) => assertAlmostEquals(fitted[i], x, 1e-12));
});

Deno.test("relief under a roof takes 0.4 of the gap, and is as it was a little way from the roof", () => {
  const roof = mapped(sheet(50), ([x, y]) => [-0.25 * x - 0.4, 0.2 * y, 0.1]);
  const dot = dotOn(together(sheet(), roof), [0, 0, 0]);
  const options = { height: 0.2, profile: "plateau", width: 0.25 };
  assertGreater(pierced(dot.displace(options)), 10);
  const fitted = dot.displace({ ...options, fit: true });
  assertEquals(pierced(fitted), 0);
  const heightAt = (x) => fitted.locate([x, 0, 0.02])[0][2];
  assertAlmostEquals(heightAt(-0.3), 0.04, 0.004);
  assertAlmostEquals(Math.max(...heights(fitted)), 0.2, 0.002);
  // On the plateau the only slope is that of yielding.
  const { positions, corners } = fitted.toArrays();
  for (let h = 0; h < corners.length; h += 3) {
    const [a, b] = [corners[h], corners[h + 1]];
    if ([a, b].some((v) => Math.hypot(positions[3 * v], positions[3 * v + 1]) > 0.4)) continue;
    assertLess(Math.abs(positions[3 * a + 2] - positions[3 * b + 2]), 0.65 * span(positions, a, b));
  }
});

Deno.test("a thin wall that is carved from both sides keeps a third of its thickness", () => {
  const wall = dotOn(sheet().thicken(0.1), [0, 0, 0]).displace({ height: -0.3, fit: true });
  const both = dotOn(wall, [0.9, 0.9, -0.1]).parent().displace({ height: -0.3, fit: true });
  assertEquals(pierced(both), 0);
  const { positions } = both.toArrays();
  const middle = heights(both).filter((_, v) => Math.hypot(positions[3 * v], positions[3 * v + 1]) < 0.1).sort();
  assertAlmostEquals(middle.at(-1), -0.04, 0.005);
  assertGreater(middle.at(-1) - middle[0], 0.033);
});

Deno.test("relief in a hollow, by a profile or by a field, crosses nothing", () => {
  const groove = mapped(sheet(), ([x, y]) => [0.3 * x, y, Math.abs(x)]).contour(d.dist(d.boundary()), { at: 0.2 })
    .select("outside");
  for (const height of [0.35, d.coordinate("+y").times(4).sin().times(0.4)]) {
    assertGreater(pierced(groove.displace({ height, refine: false })), 0);
    assertEquals(pierced(groove.displace({ height, refine: false, fit: true })), 0);
  }
});

Deno.test("on a model that crosses itself, relief leaves that line alone and adds no other", () => {
  const ball = d.shapes.sphere({ triangles: 800 });
  const cells = together(ball, mapped(ball, ([x, y, z]) => [x + 1.1, y + 0.3, z])).voronoi(d.poisson(5));
  const length = (design) => design.selfIntersections().reduce((sum, line) => sum + line.length, 0);
  const raised = cells.displace({ height: "4%", fit: true });
  assertAlmostEquals(length(raised), length(cells), 1e-6);
  assertGreater(raised.regions[0].area, 1.05 * cells.regions[0].area);
});

Deno.test("smoothing does not swell a coarse ball through a lid that lies close over it", () => {
  const ball = d.shapes.sphere({ triangles: 60 });
  const { positions, corners } = ball.toArrays();
  const corner = (k) => [...positions.subarray(3 * corners[90 + k], 3 * corners[90 + k] + 3)];
  const lid = d.fromMesh({ positions: [0, 1, 2].flatMap(corner).map((x) => 1.004 * x), corners: [0, 1, 2] });
  const smooth = (design) => design.refine({ triangles: 1500, smooth: true });
  assertGreater(pierced(together(smooth(ball), lid)), 0);
  assertEquals(pierced(smooth(together(ball, lid))), 0);
});

Deno.test("a grammar's relief yields on two shells that are a hair apart", async () => {
  const ball = d.shapes.sphere({ triangles: 1000 });
  const nested = together(ball, mapped(ball, ([x, y, z]) => [1.03 * y, 1.03 * z, 1.03 * x]));
  const style = (fit) => ({
    palette: "majolica",
    regions: [0, 40],
    followShape: false,
    rules: [{ macro: "cells", when: { level: [0, 0] }, options: { count: 6 } }],
    relief: [{ height: "6%", ...fit === false && { fit } }],
  });
  const crossing = async (fit) => piercedFaces((await nested.decorate({ style: style(fit) })).toArrays()).length;
  assert(await crossing(false) > 0);
  assertEquals(await crossing(), 0);
});
