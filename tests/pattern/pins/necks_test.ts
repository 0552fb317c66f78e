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

Deno.test("a replay mends each neck of a chain, also one between two pieces that the recipe has no point in", async () => {
  /** Hills at x = -0.6, 0 and 0.6, from the largest down, with saddles of the heights `left` and `right`. */
  const chain = (left, right) => ([x, y]) => {
    const hills = (0.3 - 0.2 * x) * Math.cos(Math.PI * x / 0.6) ** 2;
    const ends = 20 * Math.max(Math.abs(x) - 0.6, 0) ** 2;
    return (x < 0 ? left : right) + hills - ends - (y / 0.3) ** 2;
  };
  const { recipe } = shapes.plane({ triangles: 5000 }).contour(field(chain(0.01, 0.01), { name: "chain" }), { at: 0 });
  const json = recipe.toJSON();
  delete json.steps[0].on[0].through;
  const functions = { chain: chain(-0.02, -0.01) };
  const replayed = await shapes.plane({ triangles: 7000 }).replay(json, { functions, strict: true });
  assertEquals([replayed.select({ index: 1 }).selection.length, replayed.validate()], [1, []]);
});
