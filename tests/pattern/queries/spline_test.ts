import { assert, assertEquals, assertThrows } from "@std/assert";
import * as d from "../../../mod.ts";
import { corpusTest } from "../../support/corpus.ts";
import { gapToLine, Gauge } from "../../support/kinks.ts";
import { assertAt, assertClose, borderPoints, cube, gap, least, most, quietly, range, sum } from "../measures.ts";

const plane = d.shapes.plane({ triangles: 600 });
const onCircle = (radius, turns) => [radius * Math.cos(2 * Math.PI * turns), radius * Math.sin(2 * Math.PI * turns), 0];
const sharpest = (design, path) => most(new Gauge(design).turns(path).map(({ turn }) => turn));

/** Checks that a spline passes through its points, stays on the surface, and has no kink. */
function assertSmooth(design, points, options = {}) {
  const path = design.spline(points, options);
  for (const point of points) assert(gapToLine(point, path.points) < 1e-5 * design.diagonal, `misses ${point}`);
  assert(new Gauge(design).jump(path) < 1e-6);
  assert(sharpest(design, path) < 3, `turns by ${sharpest(design, path)}°`);
  return path;
}

Deno.test("on a plane a Bézier curve is the plane's, however coarse the mesh", () => {
  const polygons = [
    [[-0.9, -0.5, 0], [-0.4, 0.9, 0], [0.3, -0.9, 0], [0.9, 0.6, 0]],
    [[-0.5, -0.5, 0], [1, 0.9, 0], [-1, 0.9, 0], [0.5, -0.5, 0]],
    [[-0.9, 0, 0], [-0.9, 0, 0], [0.3, 0.02, 0], [0.9, 0, 0]],
  ];
  for (const controls of polygons) {
    const exact = range(401).map((i) => {
      const [t, s] = [i / 400, 1 - i / 400];
      const weights = [s ** 3, 3 * s * s * t, 3 * s * t * t, t ** 3];
      return range(3).map((k) => sum(weights.map((weight, j) => weight * controls[j][k])));
    });
    for (const triangles of [8, 5000]) {
      const { points } = d.shapes.plane({ triangles }).spline(controls, { bezier: true });
      assertAt(points[0], controls[0]);
      assertAt(points.at(-1), controls[3]);
      assert(most(points.map((point) => gapToLine(point, exact))) < 3e-4);
      assert(most(exact.map((point) => gapToLine(point, points))) < 3e-4);
    }
  }
});

Deno.test("Bézier curves join at every third point, with the corners that their handles give", () => {
  const controls = [[-0.5, 0, 0], [-0.3, -0.2, 0], [0.3, -0.2, 0], [0.5, 0, 0], [0.3, 0.2, 0], [-0.3, 0.2, 0]];
  const lens = plane.spline(controls, { bezier: true, closed: true });
  assertEquals(lens.points.at(-1), lens.points[0]);
  const corners = new Gauge(plane).turns(lens).filter(({ turn }) => turn > 3);
  assertEquals(corners.map(({ turn }) => Math.round(turn)), [90, 90]);
});

Deno.test("a spline through points of a circle is that circle, also unevenly spaced and near the rim", () => {
  const disc = d.shapes.disc({ triangles: 2000 });
  for (const [radius, turns, error] of [[0.5, [0, 0.25, 0.5, 0.75], 0.001], [0.5, [0, 0.001, 0.3, 0.35, 0.7], 0.02]]) {
    const { points } = assertSmooth(disc, turns.map((turn) => onCircle(radius, turn)), { closed: true });
    for (const point of points) assertClose(gap(point), radius, error);
  }
  const { points } = assertSmooth(disc, range(4).map((i) => onCircle(0.98, i / 4)), { closed: true });
  for (const point of points) assertClose(gap(point), 0.98, 0.05);
});

Deno.test("a spline is intrinsic: it rolls up with a sheet, and follows a great circle", () => {
  const flat = [[-0.8, -0.5, 0], [-0.2, 0.4, 0], [0.3, -0.3, 0], [0.8, 0.5, 0]];
  const sheet = d.shapes.plane({ triangles: 5000 });
  const roll = ([x, y]) => [Math.sin(2 * x) / 2, y, Math.cos(2 * x) / 2];
  const { positions, corners } = sheet.toArrays();
  const rolled = d.fromMesh({
    positions: range(positions.length / 3).map((v) => roll(positions.subarray(3 * v))),
    triangles: corners,
  });
  const expected = sheet.spline(flat).points.map(roll);
  assert(most(rolled.spline(flat.map(roll)).points.map((point) => gapToLine(point, expected))) < 2e-3);

  const equator = d.shapes.sphere({ triangles: 5000 }).spline(range(5).map((i) => onCircle(1, i / 5)), {
    closed: true,
  });
  assertClose(equator.length, 2 * Math.PI, 0.002);
  assert(most(equator.points.map(([, , z]) => Math.abs(z))) < 0.02);
});

Deno.test("a spline is smooth over a cube's edges, and through its corners", () => {
  assertSmooth(cube(), [[1, 0.2, 0.5], [0.1, 1, -0.3], [-1, 0.4, 0.2], [0, -0.5, 1]], { closed: true });
  assertSmooth(cube(), [[1, -0.5, 0], [1, 1, 1], [-0.5, 1, 0], [-1, 0, 0]]);
});

Deno.test("a spline touches a wall along it, and swings round the corners of a hole and the tip of a slit", () => {
  assertSmooth(plane, [[-0.6, 0, 0], [0, 1, 0], [0.9, 0.7, 0]]);
  assertSmooth(plane, [[-0.2, -0.8, 0], [0, 0.999, 0], [0.9, 0.99, 0], [1, 0, 0]]);
  const square = [[-0.3, -0.3, 0], [0.3, -0.3, 0], [0.3, 0.3, 0], [-0.3, 0.3, 0]];
  const holed = plane.polyline(square, { closed: true }).select("outside");
  const { points } = assertSmooth(holed, [[-0.6, 0.1, 0], [0.6, 0.1, 0], [0.6, -0.6, 0]]);
  assert(least(points.map(([x, y]) => Math.max(Math.abs(x), Math.abs(y)))) > 0.3 - 1e-6);

  const slit = quietly(() => holed.polyline([[0.3, 0, 0], [1, 0, 0]]));
  assert(assertSmooth(slit, [[0.6, 0.1, 0], [0.6, -0.1, 0]]).length > 2.4);
});

Deno.test("a spline runs over all selected regions, and bends in a metric", () => {
  const points = [[-0.8, -0.5, 0], [0, 0.4, 0], [0.8, -0.2, 0]];
  const whole = plane.spline(points);
  assertClose(plane.voronoi(d.poisson(9)).spline(points).length, whole.length, 1e-6);
  const slope = plane.metric({ scale: d.field(([, y]) => 2 + y) });
  const bent = slope.spline([[-0.8, 0, 0], [0.8, 0, 0]]);
  assertClose(bent.length, slope.path([[-0.8, 0, 0], [0.8, 0, 0]]).length, 1e-4);
  assert(bent.length > 1.62);
});

Deno.test("repeated points count once", () => {
  const [a, b, c] = [[-0.5, 0, 0], [0, 0.5, 0], [0.5, -0.1, 0]];
  assertEquals(plane.spline([a, a, b, b, b, c, c]), plane.spline([a, b, c]));
  assertEquals(plane.spline([a, b, c, a], { closed: true }), plane.spline([a, b, c], { closed: true }));
  assertSmooth(plane, [a, b, a]);
  assertEquals(plane.spline([a, a, a, a], { bezier: true }).length, 0);
});

Deno.test("a spline says what is wrong with its points", () => {
  const [a, b] = [[-0.5, 0, 0], [0, 0.5, 0]];
  const refused = (run, message) => assertThrows(run, d.DecoSurfError, message);
  refused(() => plane.spline([]), "spline: an open curve needs 2 different points or more, not 0.");
  refused(() => plane.spline([a, a]), "spline: an open curve needs 2 different points or more, not 1.");
  refused(() => plane.spline([a, b, a], { closed: true }), "a closed curve needs 3 different points or more, not 2.");
  refused(() => plane.spline([a, b, a], { bezier: true }), "need 4, 7, 10… points");
  refused(() => plane.spline(d.boundary()), "give points, not lines");
  refused(() => plane.spline([a, b], { close: true }), "closed");
  refused(() => plane.select(() => false).spline([a, b]), "no region is selected");
});

corpusTest("random splines on real meshes have no kink or jump, and cut along themselves", async (folder) => {
  for (const name of ["spot.obj", "fandisk.obj", "vase.obj"]) {
    const design = await d.load(`${folder}/meshes/${name}`);
    for (const seed of range(3)) {
      const points = new Gauge(design).randomPoints(seed, 3 + seed, seed % 2 ? 0.1 : 1);
      const path = assertSmooth(design, points, { closed: true });
      const cut = design.polyline(path);
      assert(sum(cut.borders().map(({ length }) => length)) > 0.99 * path.length);
      assert(most(borderPoints(cut).map((point) => gapToLine(point, path.points))) < 2e-5 * design.diagonal);
    }
  }
});
