// The gallery's notebook runs all five pieces. Here are the models, and the piece that must match the paper's largest.
import { assertAlmostEquals, assertEquals, assertGreater } from "@std/assert";
import { ELEPHANT, inParts, modelOf } from "../../data/gallery/models/figures.ts";
import { maskModel } from "../../data/gallery/models/mask.ts";
import { polygonise } from "../../data/gallery/models/polygonise.ts";
import { hoop } from "../../data/gallery/models/solids.ts";
import { makePiece } from "../../data/gallery/sequences.ts";
import { fromMesh } from "../../mod.ts";

Deno.test("a polygonised torus is closed and has a torus's area, from the grid alone or subdivided", () => {
  for (const triangles of [10_000, 110_000]) {
    const mesh = polygonise(hoop([0, 0, 0], 1, 0.4), triangles), design = fromMesh(mesh);
    assertEquals(design.repairs, []);
    assertEquals(mesh.positions.length / 3, design.triangles / 2, "the Euler number is 0");
    assertAlmostEquals(design.triangles, triangles, 0.08 * triangles);
    assertAlmostEquals(design.selection[0].area, 4 * Math.PI ** 2 * 0.4, 0.05);
  }
});

Deno.test("the elephant comes in its parts, and the mask has two eyes", () => {
  const parts = inParts(modelOf(ELEPHANT, 30_000), ELEPHANT);
  assertEquals(["body", "head", "trunk", "leg", "ear", "tusk"].map((name) => parts.find(name).selection.length), [
    1,
    1,
    1,
    4,
    2,
    2,
  ]);
  assertEquals(maskModel(10_000).selection[0].loops.length, 3);
});

Deno.test("the sculpture has 1,800 regions, 650 operations and 21 levels", async () => {
  const { statistics: { regions, operations, depth } } = await makePiece("sculpture", 0.06);
  assertGreater(regions, 1799);
  assertGreater(operations, 649);
  assertGreater(depth, 20);
});
