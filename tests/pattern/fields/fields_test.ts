// Fields other than plain distance: arithmetic, angles and periods, curvature and attributes.
import { assertAlmostEquals, assertEquals, assertLess } from "@std/assert";
import { angle, attribute, coordinate, curvature, dist, field, load, shapes } from "../../../mod.ts";
import * as m from "../measures.ts";

const { PI } = Math, X = field(([x]) => x), Y = field(([, y]) => y), square = shapes.plane({ triangles: 1800 });
const wrapped = (a) => Math.atan2(Math.sin(a), Math.cos(a));

Deno.test("a coordinate cuts a sphere into zones whose areas go by their heights, wherever the sphere lies", () => {
  const ball = m.mapped(shapes.sphere({ triangles: 5000 }), ([x, y, z]) => [x + 30, y + 40, z]);
  const heights = [0.5, 1.2, 0.3];
  const level = ball.contour(coordinate("+y"), { at: [39.5, 40.7] });
  const slanted = ball.contour(coordinate([-3, -4, 0]), { at: [-50.5, -49.3] });
  for (const zones of [level, slanted]) m.assertAllClose(m.areas(zones), heights.map((h) => 2 * PI * h), 0.005);
});

Deno.test("fields combine point by point", () => {
  const cases = [
    [X.plus(Y), -0.2],
    [X.minus("50%"), 0.4 - Math.SQRT2],
    [X.times(Y), -0.24],
    [Y.over(2), -0.3],
    [X.min(Y), -0.6],
    [X.max(0.5), 0.5],
    [Y.abs(), 0.6],
    [X.remap([0, 1], [10, 20]), 14],
    [Y.remap([0, 1], [10, 20]), 10],
    [field((_, { normal, region }) => normal[2] + region.area), 5],
  ];
  for (const [one, expected] of cases) assertAlmostEquals(square.measure(one).at([0.4, -0.6, 0]), expected, 1e-6);
});

Deno.test("the polar angle on a plane is the plane's", () => {
  const pole = [0.11, -0.07, 0], reading = square.measure(angle(pole));
  const errors = m.verticesOf(square).map((vertex) => {
    const [x, y] = m.minus(vertex, pole);
    return Math.abs(wrapped(reading.at(vertex) - Math.atan2(y, x)));
  });
  assertLess(m.most(errors), 0.005);
});

Deno.test("contours of the angle are equal sectors, with no seam", () => {
  const sectors = m.sound(shapes.disc({ triangles: 2000 }).contour(angle([0, 0, 0]), { count: 5 }));
  m.assertAllClose(m.areas(sectors), Array(5).fill(PI / 5), 0.01);
});

Deno.test("angle plus distance gives two arms of an Archimedean spiral", () => {
  const arms = m.sound(
    shapes.disc({ triangles: 2000 }).contour(angle([0, 0, 0]).plus(dist([0, 0, 0]).times(9)), { count: 2 }),
  );
  m.assertAllClose(m.areas(arms), [PI / 2, PI / 2], 0.01);
  for (const [x, y] of m.borderPoints(arms).filter((point) => m.gap(point) > 0.1)) {
    assertAlmostEquals(Math.sin(Math.atan2(y, x) + 9 * Math.hypot(x, y)), 0, 0.05);
  }
});

Deno.test("a declared period hides a function's jump", () => {
  const turn = field(([x, , z]) => Math.atan2(z, x)).periodic(2 * PI), tube = shapes.cylinder({ triangles: 1000 });
  m.assertAllClose(m.areas(tube.contour(turn, { at: [1, 2] })).sort(), [1, 2 * PI - 1], 0.01);
});

Deno.test("curvature is 1/r and 1/r² on a sphere, and 1/2r and 0 on a cylinder", () => {
  const sphere = shapes.sphere({ radius: 2, triangles: 3000 }), tube = shapes.cylinder({ triangles: 3000 });
  const mean = sphere.measure(curvature({ radius: "10%" })), gauss = curvature({ radius: "10%", gaussian: true });
  m.assertAllClose([mean.min, mean.max], [0.5, 0.5], 0.03);
  m.assertAllClose([sphere.measure(gauss).min, sphere.measure(gauss).max], [0.25, 0.25], 0.05);
  m.assertClose(tube.measure(curvature()).at([0.5, 0, 0]), 1, 0.03);
  assertAlmostEquals(tube.measure(gauss).at([0.5, 0, 0]), 0, 0.02);
});

/** A square with a `heat` of 2x + y, cut and refined, must still have that heat. */
function assertHeat(design) {
  const worked = design.contour(dist([0.1, 0, 0]), { at: 0.5 }).root().refine({ triangles: 3000 });
  for (const heat of [attribute("heat"), field((_, { attributes }) => attributes.heat)]) {
    assertAlmostEquals(worked.measure(heat).at([0.37, 0.21, 0]), 0.95, 1e-5);
    for (const [x, y] of worked.isolines(heat, { at: 0.5 })[0].points) assertAlmostEquals(2 * x + y, 0.5, 1e-5);
  }
}

const PLY = `ply
format ascii 1.0
element vertex 5
property float x
property float y
property float z
property float heat
element face 2
property list uchar int vertex_indices
end_header
1 1 0 3
9 9 9 100
-1 -1 0 -3
1 -1 0 1
-1 1 0 -1
3 2 3 0
3 2 0 4
`;

Deno.test("attributes from a PLY file and from an array are in file order, and last through cuts", async () => {
  const open = async (text) => await load(new TextEncoder().encode(text)), design = await open(PLY);
  assertEquals(design.attributes, ["heat"]);
  assertHeat(design);
  assertHeat((await open(PLY.replace("heat", "other"))).withAttribute("heat", [3, 100, -3, 1, -1]));
});
