import { assertAlmostEquals, assertEquals, assertGreater, assertLess } from "@std/assert";
import { coordinate, dist, emblems, frieze, polygons, registers, shapes, tiling } from "../../mod.ts";
import { blob } from "../support/symmetric.ts";

const square = polygons([[1, 1], [3, 1], [3, 3], [1, 3]], { box: [0, 0, 4, 4] });
const figuresOf = (design) => design.select("figure").selection;

Deno.test("registers stay level past the foot of a handle, also on a pot that leans", () => {
  const axis = [-Math.sin(0.5), Math.cos(0.5), 0];
  const pot = shapes.cylinder({ triangles: 3000, radius: 1, height: 3 })
    .contour(dist([[0, 0.3, 1], [0, 0.3, -1]]), { at: 0.3 }).select("outside")
    .transform({ turn: 0.5 * 180 / Math.PI, axis: "+z" });
  const bands = pot.apply(registers({ width: 1 })).selection;
  assertEquals(bands.length, 3);
  const lowest = bands.reduce((a, b) => b.centroid[1] < a.centroid[1] ? b : a);
  for (const { points } of lowest.loops) {
    const heights = points.map(([x, y]) => x * axis[0] + y * axis[1]);
    assertLess(Math.max(...heights) - Math.min(...heights), 0.02);
  }
  assertAlmostEquals(lowest.area, 2 * Math.PI, 0.2);
});

function assertLevel(design, heightOf, slack) {
  const borders = design.selection.flatMap(({ loops }) => loops).filter(({ length }) => length > 2);
  assertGreater(borders.length, 2);
  for (const { points } of borders) {
    assertLess(Math.max(...points.map(heightOf)) - Math.min(...points.map(heightOf)), slack);
  }
}

Deno.test("registers go round a limb that something touches", () => {
  const limb = blob(([, y]) => 1 / Math.sqrt(4 - 3.9 * y * y), 3000).contour(coordinate("+y"), { at: -2 }).select(
    "outside",
  )
    .contour(dist([[0.5, 0, 0], [0, 1, 0.5]]), { at: 0.05 }).select("outside");
  assertLevel(limb.apply(registers({ width: 1.2 })), ([, y]) => y, 0.1);
});

Deno.test("registers go round the axis of what is round but not turned, whichever way that lies", () => {
  const fluted = blob(([x, y, z]) =>
    (1 + 0.15 * (1 - z * z) * Math.cos(7 * Math.atan2(y, x))) / Math.sqrt(1 + 3 * z * z)
  );
  assertLevel(fluted.apply(registers({ width: 0.4 })), ([, , z]) => z, 0.1);
});

Deno.test("the belly of a ball is the zone round its equator", () => {
  const [belly] = shapes.sphere({ triangles: 3000 }).apply(registers({ belly: 1 })).select("belly").selection;
  assertAlmostEquals(belly.area, 4 * Math.PI * Math.sin(0.5), 0.1);
  assertAlmostEquals(belly.centroid[1], 0, 0.1);
});

Deno.test("a frieze is one row along a strip, whichever way that lies", () => {
  for (const [width, height] of [[5, 1], [1, 5]]) {
    const figures = figuresOf(shapes.plane({ triangles: 200, width, height }).apply(frieze({ drawing: square })));
    assertEquals(figures.map(({ area }) => +area.toFixed(2)), Array(5).fill(0.25));
  }
});

Deno.test("a tiling covers a panel in line with its sides", () => {
  const panel = shapes.plane({ triangles: 200, width: 5, height: 3 }).transform({ turn: 20, axis: "+z" });
  const figures = figuresOf(panel.apply(tiling({ drawing: square, size: 1 })));
  assertAlmostEquals(figures.reduce((sum, { area }) => sum + area, 0), 15 / 4, 0.02);
});

Deno.test("emblems that fill none of their places are not there", () => {
  assertEquals(shapes.disc({ triangles: 200 }).apply(emblems({ fill: 0, count: 2 })).regions.length, 1);
});

Deno.test("emblems are whole, the largest first, and keep off the border and each other", () => {
  const design = shapes.plane({ triangles: 200, width: 2, height: 2 }).apply(
    emblems({ drawing: square, smallest: 0.25, fill: 0.95 }),
  );
  const figures = figuresOf(design);
  // A disc in the middle, and one in each corner.
  assertEquals(figures.length, 5);
  assertEquals(figures.map(({ corners }) => corners.length), Array(5).fill(4));
  assertEquals(design.select("ground").selection.length, 1);
  assertGreater(Math.max(...figures.map(({ area }) => area)), 0.8 * 2 * 0.95 ** 2);
});
