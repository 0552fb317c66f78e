import { assertEquals } from "@std/assert";
import { field, shapes } from "../../../mod.ts";
import * as m from "../measures.ts";

/** Two small hills, whose saddle at the origin has the height `saddle`. */
const hills = (saddle) => ([x, y]) => saddle + 0.4 * ((x / 0.06) ** 2 - (x / 0.06) ** 4 / 2) - (y / 0.06) ** 2;

Deno.test("a replay keeps pieces joined or apart where the field has changed a little at their neck", async () => {
  const small = (triangles) => m.mapped(shapes.plane({ triangles }), ([x, y]) => [x / 9, y / 9, 0]);
  for (const sign of [1, -1]) {
    for (const [saddle, pieces] of [[0.01, 1], [-0.01, 2]]) {
      const signed = (saddle) => (position) => sign * hills(saddle)(position);
      const { recipe } = small(5000).contour(field(signed(saddle), { name: "hills" }), { at: 0 });
      const json = recipe.toJSON();
      // Without its landmarks nothing else holds the isoline.
      delete json.steps[0].on[0].through;
      const replayed = await small(7000).replay(json, { functions: { hills: signed(-saddle) }, strict: true });
      assertEquals([replayed.select({ index: +(sign > 0) }).selection.length, replayed.validate()], [pieces, []]);
    }
  }
});
