// Cutting along paths, and what closed paths enclose.
import { assert, assertAlmostEquals, assertEquals, assertMatch, assertThrows } from "@std/assert";
import * as d from "../../../mod.ts";
import * as surfaces from "../../geodesic/surfaces.ts";
import { gapToLine } from "../../support/kinks.ts";
import {
  arc,
  areas,
  assertAllClose,
  assertClose,
  borderPoints,
  gap,
  least,
  minus,
  most,
  quietly,
  range,
  sound,
  sum,
  tags,
  verticesOf,
} from "../measures.ts";

const { PI, sin, cos, acos, sqrt } = Math;
const plane = d.shapes.plane({ triangles: 600 });
const areaOf = (design, tag = "inside") => sum(areas(design.select(tag)));
const loopOf = (points) => ({ kind: "path", points: [...points, points[0]], closed: true, length: 1 });
const around = (count, at) => loopOf(range(count).map((i) => at(2 * PI * i / count)));
const circle = (x, y, radius) => around(720, (t) => [x + radius * cos(t), y + radius * sin(t), 0]);
const box = (x0, y0, x1, y1) => loopOf([[x0, y0, 0], [x1, y0, 0], [x1, y1, 0], [x0, y1, 0]]);
const backward = (path) => ({ ...path, points: path.points.toReversed() });
const BLOB = [[-0.7, -0.4, 0], [0, -0.1, 0], [0.7, -0.5, 0], [0.4, 0.6, 0], [-0.4, 0.5, 0]];
const shoelace = ({ points }) => sum(points.slice(1).map(([x, y], i) => points[i][0] * y - points[i][1] * x)) / 2;

Deno.test("a closed spline cuts along itself, as smoothly as it runs, however coarse the mesh", () => {
  for (const [triangles, refine] of [[2, false], [2, true], [5000, true]]) {
    const sheet = d.shapes.plane({ triangles });
    const blob = sheet.spline(BLOB, { closed: true });
    const cut = sound(sheet.polyline(blob, { refine }));
    assertEquals(tags(cut), ["inside", "outside"]);
    assertClose(areaOf(cut), shoelace(blob), 1e-5);
    assert(most(borderPoints(cut).map((point) => gapToLine(point, blob.points))) < 2e-4);
    const even = d.positionsAlong(cut.borders()[0], range(1001).map((i) => i / 1000));
    assert(
      most(range(999).map((i) => arc(minus(even[i + 1], even[i]), minus(even[i + 2], even[i + 1])))) < 5 * PI / 180,
    );
  }
});

Deno.test("open paths cut from boundary to boundary, with an end that falls just short", () => {
  const wave = plane.spline([[-1, 0, 0], [-0.5, 0.3, 0], [0.5, -0.3, 0], [1, 0, 0]]);
  const cut = sound(plane.polyline(wave));
  assertEquals(tags(cut), ["left", "right"]);
  assertAllClose(areas(cut), [2, 2], 1e-4);
  assert(cut.selection[0].centroid[1] > 0);
  const [walk] = plane.walk([-0.98, 0.5, 0], { toward: "+x", length: 5 });
  assertAllClose(areas(plane.polyline(walk)), [1, 3], 1e-4);
  assertEquals(plane.polyline([wave, walk]).selection.length, 3);
  assertMatch(quietly(() => plane.polyline(plane.spline(BLOB))).note, /must run from boundary to boundary/);
  assertEquals(tags(plane.polyline(plane.spline(BLOB), { closed: true })), ["inside", "outside"]);
});

Deno.test("isolines and borders cut as the steps that they came from", () => {
  const rings = plane.isolines(d.dist([0, 0, 0]), { at: [0.3, 0.6] });
  assertAllClose(areas(plane.polyline(rings)).sort(), [0.09 * PI, 0.27 * PI, 4 - 0.36 * PI], 0.01);
  const cells = plane.voronoi(d.poisson(12));
  assertAllClose(areas(sound(plane.polyline(cells.borders()))).sort(), areas(cells).sort(), 1e-3);
  const square = plane.polyline(box(-0.5, -0.5, 0.5, 0.5));
  assertEquals(areas(square.polyline(square.borders(), { tag: ["in", "out"] }).select("in")), areas(square.select(1)));
});

Deno.test("a closed path has one inside across regions, also where it leaves the selection", () => {
  const cells = plane.voronoi(d.poisson(40));
  for (const round of [circle(0.1, 0, 0.8), backward(circle(0.1, 0, 0.8))]) {
    const cut = sound(cells.polyline(round));
    assertClose(areaOf(cut), 0.64 * PI, 1e-4);
    assertClose(areaOf(cut, "outside"), 4 - 0.64 * PI, 1e-4);
    const halves = plane.polyline([[0.1, -1, 0], [0.1, 1, 0]]);
    assertClose(areaOf(halves.select("left").polyline(round)), 0.32 * PI, 1e-4);
    const some = cells.select({ every: 2 }).polyline(round);
    for (const { tag, centroid } of some.selection) {
      if (Math.abs(gap(centroid, [0.1, 0, 0]) - 0.8) > 0.02) {
        assertEquals(tag === "inside", gap(centroid, [0.1, 0, 0]) < 0.8);
      }
    }
  }
  const crossed = sound(cells.polyline(cells.spline([[-1, 0, 0], [0, 0.1, 0], [1, 0, 0]])));
  for (const { tag, centroid: [, y] } of crossed.selection) if (y < 0 || y > 0.1) assertEquals(tag === "left", y > 0);
});

Deno.test("two circles on a plane have the union, intersection and difference of the closed forms, with corners", () => {
  const lens = 2 * 0.25 * acos(0.6) - 0.6 * 0.4;
  const disc = 0.25 * PI;
  const expected = { union: 2 * disc - lens, intersection: lens, difference: disc - lens, evenOdd: 2 * (disc - lens) };
  const circles = [circle(-0.3, 0, 0.5), backward(circle(0.3, 0, 0.5))];
  for (const [fill, area] of Object.entries(expected)) {
    const cut = sound(plane.polyline(circles, { fill }));
    assertClose(areaOf(cut), area, 1e-4, fill);
    assertEquals(cut.select("inside").selection.length, fill === "evenOdd" ? 2 : 1);
    for (const y of [-0.4, 0.4]) assert(least(borderPoints(cut).map((point) => gap(point, [0, y, 0]))) < 1e-4);
  }
  assertEquals(tags(plane.polyline(circles)), ["inside", "inside", "inside", "outside"]);
});

Deno.test("two caps on a sphere have them too", () => {
  const ball = d.shapes.sphere({ triangles: 8000 });
  const [radius, apart] = [0.9, 1];
  const cap = (tilt) =>
    around(360, (t) => {
      const [x, y, z] = [sin(radius) * cos(t), sin(radius) * sin(t), cos(radius)];
      return [x * cos(tilt) + z * sin(tilt), y, z * cos(tilt) - x * sin(tilt)];
    });
  const one = 2 * PI * (1 - cos(radius));
  const lens = 2 * PI - 4 * Math.asin(sin(apart / 2) / sin(radius)) -
    4 * cos(radius) * acos(Math.tan(apart / 2) / Math.tan(radius));
  for (const [fill, area] of Object.entries({ union: 2 * one - lens, intersection: lens, difference: one - lens })) {
    assertClose(areaOf(sound(ball.polyline([backward(cap(0)), cap(apart)], { fill }))), area, 0.002, fill);
  }
  const values = ball.measure(d.signedDist(cap(0))).atVertices();
  verticesOf(ball).forEach((vertex, v) => assertAlmostEquals(values[v], arc(vertex, [0, 0, 1]) - radius, 0.01));
});

Deno.test("paths that share sides, lie in each other or cross themselves are filled rightly", () => {
  const filled = (paths, fill) => areas(sound(plane.polyline(paths, { fill })).select("inside"));
  assertAllClose(filled([box(-0.5, -0.5, 0, 0.5), box(0, -0.25, 0.5, 0.5)], "union"), [0.875], 1e-4);
  assertAllClose(filled([box(-0.5, -0.5, 0.5, 0.5), box(0, 0, 0.5, 0.5)], "difference"), [0.75], 1e-4);
  assertAllClose(filled([circle(0, 0, 0.5), circle(0, 0, 0.5)], "intersection"), [0.25 * PI], 1e-4);
  assertAllClose(filled([circle(0, 0, 0.5), circle(0.01, 0.02, 0.004)], "intersection"), [16e-6 * PI], 0.01);
  const star = around(5, (t) => [0.8 * cos(2 * t), 0.8 * sin(2 * t), 0]);
  const inner = 0.8 * (3 - sqrt(5)) / 2;
  const whole = 5 * 0.8 * inner * sin(PI / 5);
  assertAllClose(filled(star, "union"), [whole], 1e-3);
  assertAllClose(filled(star, "evenOdd"), range(5).map(() => whole / 5 - inner ** 2 * sin(2 * PI / 5) / 2), 1e-3);
  const corners = star.points.slice(1);
  assertAllClose(areas(plane.polyline(corners, { closed: true, fill: "union" }).select("inside")), [whole], 1e-2);
  const apart = [circle(-0.5, 0, 0.2), circle(0.5, 0, 0.2)];
  assertMatch(quietly(() => plane.polyline(apart, { fill: "intersection" })).note, /no outline of the intersection/);
});

Deno.test("a loop round a handle encloses nothing, and one round a tube what is on its left", () => {
  const torus = d.shapes.torus({ triangles: 2000 });
  const outer = most(verticesOf(torus).map((vertex) => gap(vertex)));
  const [girdle] = torus.isolines(d.field((position) => gap(position)), { at: 0.9 * outer });
  const slit = torus.polyline(girdle);
  assertEquals([slit.selection.length, slit.selection[0].loops.length], [1, 2]);
  assertMatch(quietly(() => torus.polyline(girdle, { fill: "union" })).note, /1 line round a handle/);
  assert(torus.measure(d.signedDist(girdle)).min >= 0);

  const tube = d.shapes.cylinder({ triangles: 2000 });
  const [hem] = tube.isolines(d.coordinate("+y"), { at: 0.13 });
  const heights = [hem, backward(hem)].map((path) => tube.polyline(path).select("inside").selection[0].centroid[1]);
  assert((heights[0] - 0.13) * (heights[1] - 0.13) < 0);
});

Deno.test("the signed distance is negative inside, measured from the outline, and the same in every region", () => {
  const sheet = d.shapes.plane({ triangles: 5000 }).withSolver("exact");
  for (const design of [sheet, sheet.voronoi(d.poisson(9))]) {
    const values = design.measure(d.signedDist(circle(0.1, 0, 0.6))).atVertices();
    verticesOf(sheet).forEach((vertex, v) => assertAlmostEquals(values[v], gap(vertex, [0.1, 0, 0]) - 0.6, 1e-4));
  }
  const boxes = [box(-0.8, -0.5, 0.2, 0.5), box(-0.2, -0.4, 0.8, 0.4)];
  assertAlmostEquals(sheet.measure(d.signedDist(boxes)).at([-0.3, 0, 0]), -0.5, 0.02);
  assertAlmostEquals(sheet.measure(d.signedDist(boxes, { fill: "intersection" })).at([-0.8, 0, 0]), 0.6, 0.02);
  const bands = plane.contour(d.signedDist(circle(0, 0, 0.5)), { at: [-0.2, 0, 0.2] });
  assertAllClose(areas(bands), [0.09 * PI, 0.16 * PI, 0.24 * PI, 4 - 0.49 * PI], 0.01);
});

Deno.test("where two sheets lie on each other, a path is on the selected one", () => {
  const sheets = [6, 7].map((n) => surfaces.sheet(n, (x, y) => [(x - n / 2) / 3, (y - n / 2) / 3, 0]));
  const both = quietly(() =>
    surfaces.designOf({
      positions: sheets.flatMap(({ positions }) => positions),
      triangles: [...sheets[0].triangles, ...sheets[1].triangles.map((corners) => corners.map((v) => v + 49))],
    })
  );
  assertEquals(both.leaves().selection.length, 2);
  for (const { id } of both.leaves().selection) {
    assertAllClose(areas(both.find(id).polyline(box(-0.4, -0.3, 0.4, 0.3)).select("inside")), [0.48], 1e-3);
  }
});

Deno.test("what cannot be cut or filled is refused", () => {
  const open = plane.spline(BLOB);
  const refused = (run, message) => assertThrows(run, d.DecoSurfError, message);
  refused(() => plane.polyline([open, [0, 0, 0]]), "polyline: give points or paths, not both.");
  refused(() => plane.polyline(open, { fill: "union" }), "fill needs closed lines");
  refused(() => plane.polyline(BLOB, { fill: "union" }), "fill needs closed lines");
  refused(() => plane.polyline(circle(0, 0, 0.5), { fill: "xor" }), "evenOdd");
  refused(() => d.signedDist(open), "only a closed path has an inside");
  refused(() => d.signedDist(d.boundary()), "only a closed path has an inside");
  assertMatch(quietly(() => plane.polyline(circle(9, 9, 1))).note, /is not crossed by the line/);
});
