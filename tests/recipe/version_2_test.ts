// version-2.deco was saved by the second release. Never write it again: it stands for the files that users have.
//
// It is the square from -1 to 1, cut at y = 0.1 under the mirror x = 0. Above that, two stamped diamonds of width 0.4 are
// removed. Below it are a gradient and stripes along a flow. The square is then made a wall of 0.05, and twice as large.
import { assert, assertEquals } from "@std/assert";
import { attribute, load, shapes } from "../../mod.ts";
import * as m from "../pattern/measures.ts";
import { fingerprint } from "../support/random_steps.ts";
import { bytesOf, leavesOf } from "./samples.ts";

const design = await load(new URL("./version-2.deco", import.meta.url));
const areaOf = (regions) => m.areas(regions).reduce((a, b) => a + b);

Deno.test("a version 2 file opens whole, and stays so when saved again", async () => {
  for (const opened of [design, await load(await bytesOf(design))]) {
    assertEquals([fingerprint(opened), opened.validate()], ["742566e550629bcf27bf84f5a96fbf249c3694d8", []]);
    assertEquals([opened.history.rows.length, opened.history.rows[7].text], [9, "thicken(0.05)"]);
    m.assertClose(areaOf(opened.find("ground")), 4 * (1.8 - 2 * 0.08), 1e-5);
    m.assertClose(areaOf(opened.find("lower")), 4 * 2.2, 1e-5);
    m.assertClose(areaOf(opened.find("rim")), 4 * 0.05 * (8 + 8 * Math.hypot(0.2, 0.2)), 1e-4);
    m.assertClose(opened.find("lower").measure(attribute("height")).at([0.3, -1.2, 0]), -0.6, 1e-5);
    assert(opened.toArrays().colors);
  }
});

Deno.test("its symmetry, its undo and its recipe still work", async () => {
  const stamped = m.withWarnings(() => design.atStep(3))[0];
  assertEquals(stamped.activeSymmetry.mirror, [1, 0, 0]);
  m.assertAllClose(m.areas(stamped.root().leaves().select(({ tag }) => tag === "figure")), [0.08], 1e-5);
  const again = await shapes.plane({ triangles: 128 }).replay(design, { strict: true });
  assertEquals(leavesOf(again).length, leavesOf(design).length);
});
