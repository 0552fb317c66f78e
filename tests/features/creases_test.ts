import { assert, assertAlmostEquals, assertEquals, assertLess, assertMatch, assertThrows } from "@std/assert";
import * as d from "../../mod.ts";
import { areas, assertAllClose, borderPoints, cube, mapped, most, quietly, range, tags } from "../pattern/measures.ts";
import { askew } from "../support/symmetric.ts";
import { turned } from "./figures.ts";

const sheet = (height, triangles = 3200) => mapped(d.shapes.plane({ triangles }), ([x, y]) => [x, y, height(x, y)]);
const panelsOf = (design, options?) => quietly(() => design.polyline(d.creases(options)));
const prism = (sides) => turned([[0, 0], [1, 0], [1, 2], [0, 2]], sides);

Deno.test("a cube comes apart into its six faces, however it is turned and refined", () => {
  for (const model of [cube(), mapped(cube().refine({ triangles: 600 }), askew)]) {
    const panels = panelsOf(model);
    assertEquals(tags(panels), Array(6).fill("panel"));
    assertAllClose(areas(panels), Array(6).fill(model.selection[0].area / 6), 1e-6);
    assertEquals(panels.triangles, model.triangles);
  }
});

Deno.test("so does a thin plate, whose rim is narrow beside its triangles", () => {
  const panels = panelsOf(mapped(cube(), ([x, y, z]) => [50 * x, 0.2 * y, 30 * z]));
  assertAllClose(areas(panels).sort((a, b) => a - b), [24, 24, 40, 40, 6000, 6000], 1e-6);
  assertEquals(panels.note, undefined);
});

Deno.test("a row of facets is no crease, unless they are broad or bend by twice the angle; a chamfer is two", () => {
  const count = (design, angle?) => panelsOf(design, { angle, width: 0 }).selection.length;
  assertEquals([12, 10, 8, 6].map((sides) => count(prism(sides))), [3, 3, 10, 8]);
  assertEquals(count(prism(12), 15), 14);
  assertEquals(count(turned([[0, 0], [1, 0], [1, 1.9], [0.9, 2], [0, 2]])), 4);
  const fillet = range(4).map((i) => [0.9 + 0.1 * Math.cos(i * 0.6), 1.9 + 0.1 * Math.sin(i * 0.6)]);
  assertEquals(count(turned([[0, 0], [1, 0], ...fillet, [0, 2]])), 2);
  assertMatch(panelsOf(d.shapes.sphere({ triangles: 200 })).note, /has no creases/);
});

Deno.test("the distance from creases is that from ridges, from valleys or from both", () => {
  // A ridge at x = -0.5 and a valley at x = 0.5, with a slope of 45° between them.
  const step = sheet((x) => Math.max(-0.5, Math.min(0.5, -x)), 800);
  const at = (only) => step.measure(d.dist(d.creases({ only }))).at([0.9, 0.1, -0.5]);
  assertAllClose([at(undefined), at("valleys"), at("ridges")], [0.4, 0.4, 0.4 + Math.SQRT2], 1e-3);
});

Deno.test("a crease that fades out is led straight on to the boundary, or to one that faces it", () => {
  for (const depth of [(y) => Math.max(1 - 2 * y * y, 0) ** 2, (y) => 1.5 * Math.max(Math.abs(y) - 0.1, 0) ** 2]) {
    const panels = panelsOf(sheet((x, y) => -depth(y) * Math.abs(x)), { width: 0, only: "ridges" });
    assertEquals(panels.selection.length, 2);
    assertLess(most(borderPoints(panels).map(([x]) => Math.abs(x))), 1e-3);
  }
});

Deno.test("a rounded ridge that runs across the triangles is found as a smooth ring on its crest", () => {
  const crater = sheet((x, y) => -0.8 * Math.hypot(Math.hypot(x, y) - 0.6, 0.03), 12_000);
  const [ring, ...others] = panelsOf(crater, { only: "ridges" }).borders();
  assert(ring.closed && others.length === 0);
  assertLess(most(ring.points.map(([x, y]) => Math.abs(Math.hypot(x, y) - 0.6))), 0.015);
  assertAlmostEquals(ring.length / (1.2 * Math.PI), 1, 0.03);
  assertMatch(panelsOf(crater, { width: 0 }).note, /has no creases/);
  assertMatch(panelsOf(d.shapes.torus({ triangles: 3000, tube: 0.15 })).note, /has no creases/);
});

Deno.test("under a symmetry, a ridge along the mirror leaves no slivers", () => {
  const roof = sheet((x) => -Math.hypot(x, 0.05), 12_800).withSymmetry({ centre: [0, 0, 0], mirror: [1, 0, 0] });
  const panels = panelsOf(roof, { width: "4%" }).withSymmetry(null);
  assertAllClose(areas(panels), Array(2).fill(roof.selection[0].area / 2), 1e-3);
});

Deno.test("creases are stored, and replayed on a finer mesh", async () => {
  const json = String(panelsOf(prism(24)).recipe);
  assertEquals((await prism(24).refine({ triangles: 1500 }).replay(json, { strict: true })).selection.length, 3);
});

Deno.test("bad options for creases are refused", () => {
  assertThrows(() => d.creases({ angle: 0 }), d.DecoSurfError, "angle");
  assertThrows(() => d.creases({ only: "edges" }), d.DecoSurfError, "ridges");
  assertThrows(() => cube().polyline(d.creases({ width: -1 })), d.DecoSurfError, "0 or more");
  assertThrows(() => cube().polyline([d.creases(), d.centre()]), d.DecoSurfError, "not both");
  assertThrows(() => cube().polyline(d.creases(), { closed: true }), d.DecoSurfError, "no inside");
});
