// Designs are values: undo, redo, and going back and forth between them.
import { assertEquals, assertNotEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { boundary, DecoSurfError, dist, macro, poisson, shapes } from "../../../mod.ts";
import * as m from "../measures.ts";

const start = shapes.sphere({ triangles: 1000 }), cells = start.voronoi(poisson(5));
const framed = cells.select({ every: 2 }).contour(dist(boundary()), { at: "0.4r" });
const raised = framed.select("outside").displace({ height: 0.1 }), last = raised.paint("gold");
const shape = (design) => design.root().toArrays();

Deno.test("undo, redo and atStep give each earlier design exactly", () => {
  [start, cells, framed, raised, last].forEach((design, step) => {
    const expected = shape(design);
    assertEquals(shape(last.undo(4 - step)), expected);
    assertEquals(shape(last.undo(4).redo(step)), expected);
    assertEquals(shape(last.atStep(1).atStep(step)), expected);
  });
});

Deno.test("a new step after an undo leaves nothing to redo", () => {
  assertThrows(() => last.undo(2).paint("red").redo(), DecoSurfError, "redo");
  assertThrows(() => last.undo(5), DecoSurfError, "from 0 to 4");
});

Deno.test("the history has a row for each step, and one for a macro", () => {
  const gild = macro({ name: "gild", run: (design) => design.paint("gold").paint({ roughness: 1 }) });
  const { history } = framed.select("inside").apply(gild);
  assertEquals(history.rows.map(({ name, selected, regions }) => [name, selected, regions]), [
    ["voronoi", 1, 5],
    ["contour", 3, 8],
    ["gild", 3, 8],
  ]);
  assertEquals(history.rows[2].inner.rows.length, 6);
  assertStringIncludes(String(history), "voronoi(poisson(");
});

Deno.test("the tree lists each region under its parent, and marks the selected", () => {
  const lines = String(framed.tree).split("\n");
  assertEquals([0, 2, 4].map((indent) => lines.filter((line) => line.search(/\S/) === indent).length), [1, 5, 6]);
  assertEquals(lines.filter((line) => line.endsWith("(selected)")).length, 6);
});

Deno.test("A, B, then A gives A's bytes twice, also when the saves overlap", async () => {
  const folder = await Deno.makeTempDir(), other = cells.stream(dist(poisson(1)), { count: 3 });
  const save = async (design, name) => {
    await design.save(`${folder}/${name}`);
    return await Deno.readFile(`${folder}/${name}`);
  };
  try {
    for (const format of ["ply", "glb"]) {
      const a = await save(last, `a/design.${format}`), b = await save(other, `b/design.${format}`);
      assertNotEquals(a, b);
      assertEquals(await save(last, `c/design.${format}`), a);
      assertEquals(await Promise.all([last, other, last].map((one, i) => save(one, `${i}/design.${format}`))), [
        a,
        b,
        a,
      ]);
    }
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});

Deno.test("a callback may use another design of the family", () => {
  const at = () => raised.triangles > cells.triangles ? 0.1 : 0.2,
    dots = (at) => cells.contour(dist(poisson(1)), { at });
  assertEquals(shape(dots(at)), shape(dots(0.1)));
  assertEquals(m.sound(dots(at)).select("inside").selection.length, 5);
});
