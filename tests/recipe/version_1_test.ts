// version-1.deco was saved by the first release. Never write it again: it stands for the files that users have.
//
// It is the square from -1 to 1 in three strips, cut at x = ±0.4. The left one is in thirds, of which two are merged.
// The middle one has a raised gold dot and a slit. The right one has a dot in a metric of twice the lengths.
import { assertEquals } from "@std/assert";
import { attribute, dist, load, shapes } from "../../mod.ts";
import * as m from "../pattern/measures.ts";
import { fingerprint } from "../support/random_steps.ts";
import { bytesOf, leavesOf } from "./samples.ts";

const design = await load(new URL("version-1.deco", import.meta.url));

Deno.test("a version 1 file opens whole, and stays so when saved again", async () => {
  for (const opened of [design, await load(await bytesOf(design))]) {
    assertEquals([fingerprint(opened), opened.validate()], ["c8d6a1db0a6fe52d0e302e934d7fe9c043dd9676", []]);
    assertEquals([opened.history.rows.length, opened.history.rows[2].text], [11, "thirds()"]);
    m.assertAllClose(m.areas(opened.find("strips").select({ index: [0, 2] })), [1.2, 1.2], 1e-6);
    m.assertClose(opened.find("joined").selection[0].area, 0.8, 1e-6);
    m.assertClose(opened.root().measure(attribute("across")).at([0.77, 0.1, 0]), 0.77, 1e-6);
  }
});

Deno.test("its metric, its undo and its recipe still work", async () => {
  const right = design.find("strips").select({ index: 2 }).withSolver("virtual-source");
  m.assertClose(right.measure(dist([0.7, -0.9, 0])).at([0.7, 0.9, 0]), 3.6, 0.02);
  m.assertAllClose(m.areas(m.withWarnings(() => design.atStep(1))[0]), [1.2, 1.6, 1.2], 1e-6);
  const plane = shapes.plane({ triangles: 2048 }), across = m.range(33 * 33).map((v) => v % 33 / 16 - 1);
  const again = await plane.withAttribute("across", across).replay(design, { strict: true });
  assertEquals(leavesOf(again).length, 6);
});
