import { assertAlmostEquals, assertEquals, assertGreater, assertLess, assertThrows } from "@std/assert";
import { DecoSurfError, packing, polygons, shapes } from "../../mod.ts";
import * as m from "../pattern/measures.ts";
import { figuresOf, shareOf } from "../support/layouts.ts";

const panel = shapes.plane({ triangles: 200, width: 2, height: 2 });
const ELL = polygons([[0, 0], [3, 0], [3, 1], [1, 1], [1, 3], [0, 3]]);

Deno.test("discs with radii from 1 % to 4 % cover 70 % of a sphere, and none meets another", () => {
  const design = shapes.sphere({ triangles: 2000 }).apply(packing({ largest: "8%", smallest: "2%", gap: 0 }));
  assertGreater(shareOf(design, "figure"), 0.7);
  // Two that met would have become one region.
  const discs = design.select("figure").selection;
  assertEquals(discs.length, figuresOf(design, ["figure"]));
  const radii = discs.map(({ area }) => Math.acos(1 - area / (2 * Math.PI)) / design.length("1%"));
  assertAlmostEquals(m.most(radii), 4, 0.06);
  assertAlmostEquals(m.least(radii), 1.03, 0.05);
});

Deno.test("drawings keep their gap from each other and the boundary, and come largest first", () => {
  for (const seed of [1, 2]) {
    const design = panel.apply(packing({ drawing: ELL, largest: 0.9, smallest: 0.25, gap: 0.03, seed }));
    const rings = design.select("figure").selection.map(({ loops }) => loops[0].points);
    assertEquals(rings.length, figuresOf(design, ["figure"]));
    const gaps = rings.flatMap((ring, k) => rings.slice(0, k).flat().map((p) => m.least(ring.map((q) => m.gap(p, q)))));
    assertGreater(m.least(gaps), 0.03);
    assertLess(m.most(rings.flat(2).map(Math.abs)), 0.97);
    const { plates } = design.recipe.toJSON().steps.at(-1).steps.at(-1);
    const sizes = plates.map(({ figures: [{ transform: [a, b] }] }) => 3 * Math.hypot(a, b));
    sizes.slice(1).forEach((size, k) => assertLess(size, 1.251 * m.least(sizes.slice(0, k + 1))));
  }
});

Deno.test("a small drawing goes into the hole of a large one", () => {
  const square = (r) => [[-r, -r], [r, -r], [r, r], [-r, r]];
  const frame = polygons({ outline: square(10), holes: [square(8)] });
  const design = panel.apply(packing({ drawing: frame, largest: 1.8, smallest: 0.9, gap: 0.02, maxTurn: 0 }));
  const sides = design.select("figure").selection.map(({ loops }) => loops[0].length / 4).sort((a, b) => b - a);
  assertEquals(sides.length, 3);
  assertAlmostEquals(sides[0], 1.8, 0.02);
});

Deno.test("drawings that may not turn point the way that they are given", () => {
  const dart = polygons([[-1, 0], [1, 0], [0, 6]]);
  const design = panel.apply(packing({ drawing: dart, largest: 0.9, smallest: 0.6, toward: "+x", maxTurn: 0 }));
  assertGreater(design.select("figure").selection.length, 4);
  for (const { centroid, loops: [{ points }] } of design.select("figure").selection) {
    const tip = points.reduce((a, b) => m.gap(b, centroid) > m.gap(a, centroid) ? b : a);
    assertLess(m.arc(m.minus(tip, centroid), [1, 0, 0]), 0.01);
  }
});

Deno.test("packing refuses sizes in the wrong order, and an empty list", () => {
  assertThrows(() => panel.apply(packing({ largest: 0.1, smallest: 0.2 })), DecoSurfError, "Swap them");
  assertThrows(() => panel.apply(packing({ drawing: [] })), DecoSurfError, "is empty");
  assertThrows(() => packing({ gap: -1 }), DecoSurfError, "from zero up");
});
