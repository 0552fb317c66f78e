import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { DecoSurfError, polygons } from "../../mod.ts";
import { combine } from "../../lib/drawing/booleans.ts";
import { isDrawing } from "../../lib/drawing/drawing.ts";
import { flatten } from "../../lib/drawing/flatten.ts";
import { areaOf, ringOf } from "../../lib/drawing/plane.ts";

Deno.test("a later polygon hides what it covers of an earlier one, and a hole stays open", () => {
  const drawing = polygons([
    { outline: ringOf([0, 0, 4, 4]), holes: [ringOf([1, 1, 2, 2])], color: "red" },
    ringOf([3, 3, 8, 8]),
  ]);
  assertEquals(drawing.box, [0, 0, 8, 8]);
  assert(isDrawing(JSON.parse(JSON.stringify(drawing))));
  const seen = flatten(drawing).map(({ polygon, layer, color }) => [areaOf(polygon), polygon.length, layer, color]);
  assertEquals(seen, [[14, 2, 0, "#ff0000"], [25, 1, 1, undefined]]);
});

Deno.test("squares that share a side unite into one rectangle", () => {
  const [[ring], ...others] = combine("union", [ringOf([0, 0, 0.3, 1]), ringOf([0.3, 0, 0.7, 1])]);
  assertEquals([ring.length, others.length], [4, 0]);
  assertAlmostEquals(areaOf(combine("difference", [ring], [ringOf([0.5, -1, 2, 2])]).flat()), 0.5, 1e-6);
});

Deno.test("what is no polygon is refused", () => {
  for (
    const shapes of [[], "star", [[0, 0], [1, 1]], [[0, 0, 0], [1, 0, 0], [0, 1, 0]], [[0, 0], [1, 0], [2, 0]], {}]
  ) {
    assertThrows(() => polygons(shapes), DecoSurfError, "polygons: ");
  }
});
