// Selecting regions by their material, and by the value of a field.
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as d from "../../../mod.ts";
import * as m from "../measures.ts";

const x = d.coordinate("+x");
/** Five strips across a square from -1 to 1. */
const strips = d.shapes.plane({ triangles: 400 }).contour(x, { count: 4 });
const picked = (design, criteria) => m.indices(design.select(criteria)).sort();

Deno.test("a material picks by colour, own or inherited, and a coat by the properties that it names", () => {
  const painted = strips.paint(d.cycle(["gold", "#ff0000", { color: "gold", roughness: 0.9 }]));
  assertEquals(picked(painted, { material: "gold" }), [0, 2, 3]);
  assertEquals(picked(painted, { material: "red" }), [1, 4]);
  assertEquals(picked(painted, { material: { color: [1, 0, 0] }, index: 4 }), [4]);
  assertEquals(picked(painted, { material: { roughness: 0.9 } }), [2]);
  assertEquals(picked(strips, { material: "clay" }), [0, 1, 2, 3, 4]);
  assertEquals(painted.voronoi(d.poisson(2)).root().find({ material: "red" }).selection.length, 4);
  assertThrows(() => strips.select({ material: "glod" }), d.DecoSurfError, 'select: "glod" is neither');
});

Deno.test("a field picks by its mean, computed over the whole surface", () => {
  assertEquals(picked(strips, { field: x, above: 0.39 }), [3, 4]);
  assertEquals(picked(strips, { field: x, above: -0.41, below: 0.39 }), [1, 2]);
  assertEquals(picked(strips, { field: d.dist(d.point({ near: [-1, 0, 0] })), below: "30%" }), [0, 1]);
  assertEquals(picked(strips, { field: d.angle([0, 0, 0]), above: 3, below: 3.3, index: [0, 1, 3, 4] }), [0, 1]);
  assertThrows(() => strips.select({ field: x }), d.DecoSurfError, "goes with bounds");
  assertThrows(() => strips.select({ field: 3, above: 0 }), d.DecoSurfError, "expected a field");
});

Deno.test("both are kept in recipes and printed as they were written, unless they hold a function", async () => {
  const design = strips.select({ field: x.abs(), above: 0.2 }).paint("jade").find({ material: "jade" }).paint("gold");
  const code = d.Recipe.from(String(design.recipe)).toCode();
  assert(code.includes('.select({ field: coordinate("+x").abs(), above: 0.2 })'), code);
  assert(code.includes('.find({ material: "jade" })'), code);
  const own = strips.select({ field: x.map(Math.abs), above: 0.2 }).paint("gold");
  const replayed = await d.shapes.plane({ triangles: 900 }).replay(String(own.recipe));
  assertEquals(picked(replayed, { material: "gold" }), [0, 1, 3, 4]);
});
