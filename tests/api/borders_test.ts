import { assertEquals } from "@std/assert";
import { dist, shapes } from "../../mod.ts";
import * as m from "../pattern/measures.ts";

Deno.test("borders serve as seeds, so the lines between four cells become one cross", () => {
  const plane = shapes.plane({ triangles: 3200 }),
    cells = plane.voronoi([[1, 1, 0], [1, -1, 0], [-1, 1, 0], [-1, -1, 0]]);
  m.assertAllClose(cells.borders().map(({ length }) => length), [1, 1, 1, 1], 0.001);
  const cross = plane.contour(dist(cells.borders()), { at: 0.1 }).select("inside");
  assertEquals(cross.selection.length, 1);
  m.assertClose(cross.selection[0].area, 4 - 1.8 ** 2, 0.005);
});
