import { assert, assertEquals, assertLess, assertMatch, assertThrows } from "@std/assert";
import * as d from "../../../mod.ts";
import { Multigrid } from "../../../lib/linalg/multigrid.ts";
import { corpusTest } from "../../support/corpus.ts";
import * as m from "../measures.ts";

const square = () => d.shapes.plane({ triangles: 200 });
const ball = d.shapes.sphere({ triangles: 2000 });
const indices = (design, options = {}) => design.measure(d.flow(options)).singularities.map(({ index }) => index);
const degrees = (a, b) => m.arc(a, b) * 180 / Math.PI;
/** The same between lines. */
const slant = (a, b) => Math.min(degrees(a, b), 180 - degrees(a, b));
const line = (from, to) => square().path([from, to]);

Deno.test("the smoothest vectors have two singularities on a sphere, at its poles, and none on a torus", () => {
  const { singularities } = ball.measure(d.flow());
  assertEquals(singularities.map(({ index }) => index), [1, 1]);
  for (const { position } of singularities) assertLess(slant(position, [0, 1, 0]), 3);
  assertLess(degrees(ball.measure(d.flow()).at([1, 0, 0]), [0, 1, 0]), 4);
  const torus = d.shapes.torus({ triangles: 2000 });
  assertEquals(indices(torus), []);
  assertEquals(indices(m.mapped(torus, ([x, y, z]) => [y, z, x])), []);
});

Deno.test("indices add up to the Euler number for lines and crosses too, and a cube's crosses turn at its corners", () => {
  assertEquals(m.sum(indices(ball, { type: "lines" })), 2);
  const { singularities } = m.cube().measure(d.flow({ type: "crosses" }));
  assertEquals(singularities.map(({ index }) => index), Array(8).fill(0.25));
  const corners = m.verticesOf(m.cube());
  for (const { position } of singularities) assertLess(m.least(corners.map((one) => m.gap(one, position))), 0.08);
});

corpusTest("the indices on kitten and fertility add up to their Euler numbers", async (folder) => {
  for (const [name, euler] of [["kitten.obj", 0], ["fertility.off", -6]]) {
    const model = await d.load(`${folder}/meshes/${name}`);
    for (const type of ["vectors", "lines"]) assertEquals(m.sum(indices(model, { type })), euler, `${name} ${type}`);
  }
});

Deno.test("a flow follows a guide, a boundary, curvature, a gradient and a direction, and turns", () => {
  const at = (design, options, position) => design.measure(d.flow(options)).at(position);
  assertLess(degrees(at(square(), { guides: line([0.5, 0.5, 0], [0, 0, 0]) }, [-0.8, 0.6, 0]), [-1, -1, 0]), 0.5);
  const ring = d.shapes.annulus({ triangles: 1000 });
  assertLess(slant(at(ring, { follow: "boundary" }, [0.5, 0.5, 0]), [1, -1, 0]), 1);
  assertLess(slant(at(ring, { guides: d.boundary(), turn: 90 }, [0.5, 0.5, 0]), [1, 1, 0]), 1);
  const lying = m.mapped(d.shapes.cylinder({ triangles: 1000 }), ([x, y, z]) => [y, z, x]);
  // Its facets lean by 2° themselves.
  assertLess(slant(at(lying, { follow: "curvature" }, [0, 1, 1]), [1, 0, 0]), 2.5);
  assertLess(slant(at(lying, { follow: "curvature", type: "vectors" }, [0, 1, 1]), [1, 0, 0]), 2.5);
  assertLess(degrees(at(square(), { follow: d.dist([0, 0, 0]) }, [0.3, -0.6, 0]), [1, -2, 0]), 1);
  assertLess(degrees(at(square(), { follow: "+x", turn: 30 }, [0, 0, 0]), [Math.sqrt(3), 1, 0]), 0.01);
});

Deno.test("a mix lies between its parts by their weights, and a guide wins near itself", () => {
  const mixed = square().measure(d.flow({ follow: ["+x", d.flow({ follow: "+y" })], weights: [1, 2] }));
  assertLess(degrees(mixed.at([0, 0, 0]), [1, 2, 0]), 0.01);
  const guided = square().measure(d.flow({ guides: line([-0.9, -0.8, 0], [0.9, -0.8, 0]), follow: "+y" }));
  assertLess(degrees(guided.at([0, -0.8, 0]), [1, 0, 0]), 2);
  assertLess(degrees(guided.at([0, 0.8, 0]), [0, 1, 0]), 2);
});

Deno.test("where what it follows gives no way, a flow is the smoothest; outside the selection it is NaN", () => {
  assertLess(
    degrees(square().measure(d.flow({ follow: ["+z", "curvature"], type: "vectors" })).at([0, 0, 0]), [0, 1, 0]),
    0.01,
  );
  const left = square().contour(d.coordinate("+x"), { at: 0 }).select("inside").measure(d.flow());
  assertEquals([left.at([-0.5, 0, 0]).some(Number.isNaN), left.at([0.5, 0, 0])], [false, [NaN, NaN, NaN]]);
});

Deno.test("a walk, a stamp and a stretched metric take a flow", () => {
  const slanted = d.flow({ follow: "+x", turn: 45 });
  const [{ points }] = square().walk([0, 0, 0], { toward: slanted, length: Math.SQRT1_2 });
  m.assertAt(points.at(-1), [0.5, 0.5, 0], 1e-5);
  const arrow = d.polygons([[-1, 0], [1, 0], [0, 6]]);
  const [figure] = square().stamp(arrow, { at: [0, 0, 0], size: 0.6, toward: slanted }).select("figure").selection;
  m.assertAt(figure.centroid, [-0.1 * Math.SQRT1_2, -0.1 * Math.SQRT1_2, 0], 1e-3);
  const distances = square().metric({ stretch: 0.5, along: slanted }).measure(d.dist([0, 0, 0]));
  m.assertClose(distances.at([0.5, 0.5, 0]) / distances.at([-0.5, 0.5, 0]), 0.5, 0.02);
});

Deno.test("a stretch along lines has no seam where their arms change, also on finer triangles", () => {
  // Half the angle round the middle: the lines turn by half a turn on a way round it.
  const halves = d.flow({
    guides: [0, 120, 240].map((a) => {
      const [x, y] = [Math.cos(a * Math.PI / 180), Math.sin(a * Math.PI / 180)];
      return line([0.1 * x, 0.1 * y, 0], [0.9 * x, 0.9 * y, 0]);
    }),
    type: "lines",
  });
  const stretched = m.quietly(() => square().metric({ stretch: 0.25, along: halves })).refine({ edge: 0.03 });
  const [inMetric, inSpace] = [stretched, stretched.metric()].map((design) => design.laplacian().areas);
  // Lengths one way are a quarter everywhere, and so is the area of each cell of a grid.
  const cells = Map.groupBy(
    m.verticesOf(stretched).entries(),
    ([, [x, y]]) => `${Math.round(8 * x)} ${Math.round(8 * y)}`,
  );
  const ratios = [...cells.values()].filter(([[, at]]) => m.gap(at) > 0.3 && m.gap(at) < 0.9)
    .map((cell) => m.sum(cell.map(([v]) => inMetric[v])) / m.sum(cell.map(([v]) => inSpace[v])));
  assertLess(m.most(ratios), 0.31);
});

Deno.test("streams run along a flow: across a square once each, and from a sphere's source to its sink", () => {
  const strips = square().stream(d.flow({ follow: "+y" }), { count: 16, offset: 0.5 });
  m.assertAllClose(m.areas(m.sound(strips)).sort(), [0.5, 0.5, 1, 1, 1], 1e-3);
  const gores = m.sound(ball.stream(d.flow(), { count: 6 }));
  m.assertAllClose(m.areas(gores), Array(6).fill(m.areaOf(ball) / 6), 0.05);
  const ring = d.shapes.annulus({ triangles: 1000 }).stream(d.flow({ follow: "boundary" }), { from: [0.75, 0, 0] });
  assertEquals(m.loopCounts(ring), [2, 2]);
});

Deno.test("a flow that is measured, walked along and turned is solved once", () => {
  const { lowest } = Multigrid.prototype;
  let solves = 0;
  Multigrid.prototype.lowest = function (start) {
    solves++;
    return lowest.call(this, start);
  };
  try {
    const egg = d.shapes.egg({ triangles: 1000 });
    egg.measure(d.flow());
    egg.walk(d.poisson(3), { toward: d.flow({ turn: 20 }), length: 0.1 });
    egg.contour(d.stripes({ spacing: "25%" }), { count: 2 });
    assertEquals(solves, 1);
  } finally {
    Multigrid.prototype.lowest = lowest;
  }
});

Deno.test("a flow in one small region leaves the rest of the mesh as it is", () => {
  const spot = d.shapes.plane({ triangles: 2000 }).contour(d.dist([0, 0, 0]), { at: 0.15 }).select("inside");
  const far = (design) => m.verticesOf(design).filter((p) => m.gap(p) > 0.4).length;
  assertEquals(far(spot.contour(d.stripes({ spacing: 0.1 }), { count: 2 })), far(spot));
});

Deno.test("a view draws a flow, with a source in red and a saddle in blue", async () => {
  const { decode } = await import("fast-png");
  const count = async (follow, test) => {
    const { data, channels } = decode(await square().view({ flow: d.flow({ follow }), size: [160, 160] }).png());
    return m.range(data.length / channels).filter((i) => test(data.subarray(channels * i))).length;
  };
  const isRed = ([r, g]) => r > 180 && g < 60;
  const isBlue = ([r, , b]) => b > 190 && r < 60;
  const saddle = d.coordinate("+x").times(d.coordinate("+y"));
  assert(await count(d.dist([0, 0, 0]), isRed) > 4);
  assert(await count(saddle, isBlue) > 4);
});

Deno.test("a flow is printed as its call, and wrong ones are refused by name", () => {
  const step = square().stream(d.flow({ follow: ["+y", d.noise()], weights: [2, 1] }), { count: 8 });
  assertEquals(step.recipe.steps, ['stream(flow({ follow: ["+y", noise()], weights: [2, 1] }), { count: 8 })']);
  const refused = (run, message) => assertMatch(assertThrows(run, d.DecoSurfError).message, message);
  refused(() => d.flow({ follow: "up" }), /^flow: follow must be "curvature"/);
  refused(() => d.flow({ follow: "+y", weights: [1, 2] }), /2 weights for 1 thing/);
  refused(() => d.flow(d.noise()), /follow: noise/);
  refused(() => square().measure(d.flow({ guides: [0, 0, 0] })), /guides are lines, not points/);
  refused(() => square().measure(d.flow({ follow: d.centre() })), /^flow: expected a field/);
  refused(() => square().contour(d.flow(), { count: 2 }), /stripes\(\{ spacing, along/);
  refused(() => square().view({ flow: "+y" }), /flow must be a flow/);
});
