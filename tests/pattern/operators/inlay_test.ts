import { assertEquals, assertThrows } from "@std/assert";
import { DecoSurfError, polygons, shapes } from "../../../mod.ts";
import * as m from "../measures.ts";

const square = polygons([[0, 0], [1, 0], [1, 1], [0, 1]]);
const at = (x, tag) => ({ drawing: 0, transform: [0.4, 0, 0, 0.2, x, 0], tag });

Deno.test("figures keep their measures round a cylinder, and those that are alike become one", () => {
  const plate = { at: [0, 0, 1], toward: [0, 1, 0], figures: [at(0, "a"), at(0.3, "a"), at(0.6, "b")] };
  const design = m.sound(shapes.cylinder({ triangles: 500, radius: 1 }).inlay([square], [plate], { tag: "bare" }));
  assertEquals(m.tags(design).sort(), ["a", "b", "bare"]);
  m.assertAllClose(["a", "b"].flatMap((tag) => m.areas(design.select(tag))), [0.6 * 0.2, 0.4 * 0.2], 1e-3);
});

Deno.test("a plate that is malformed, or asks for a drawing that is not there, is refused", () => {
  const refused = (plate, message) =>
    assertThrows(() => shapes.disc({ triangles: 100 }).inlay([square], [plate]), DecoSurfError, message);
  const plate = { at: [0, 0, 0], toward: [0, 1, 0], figures: [at(0)] };
  refused({ ...plate, toward: [0, 0, 0] }, "plates must be");
  refused({ ...plate, figures: [{ drawing: 0, transform: [1, 1, 1, 1, 0, 0] }] }, "plates must be");
  refused({ ...plate, figures: [{ ...at(0), drawing: 1 }] }, "asks for drawing 1");
});
