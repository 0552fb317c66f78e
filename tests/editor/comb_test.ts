// The comb, worked with the pointer in one page. The code that comes back is run in Deno.
import { assert, assertAlmostEquals, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { load, shapes } from "../../mod.ts";
import { runsOf } from "../../viewer/editor/strokes.ts";
import { NO_BROWSER, testNeeding, withBrowser } from "../support/browser.ts";
import { withFolder } from "../support/jupyter.ts";
import { Driver } from "./driver.ts";
import { assertSameRegions, run } from "./results.ts";

Deno.test("a drag is broken where it leaves the model, or leaps to a part behind", () => {
  const run = (x, z) => [0, 1, 2, 3].map((i) => [x + i, 0, z]);
  assertEquals(runsOf([undefined, ...run(0, 0), ...run(4, -30), undefined, [9, 0, 0]]), [run(0, 0), run(4, -30)]);
});

/** The angle in degrees, from 0 to 180, of the longest border between some regions. */
function slantOf(design) {
  const { points } = design.borders().filter(({ left, right }) => left && right).sort((a, b) => b.length - a.length)[0];
  return (Math.atan2(points.at(-1)[1] - points[0][1], points.at(-1)[0] - points[0][0]) * 180 / Math.PI + 180) % 180;
}

testNeeding(NO_BROWSER, "the comb", (context) =>
  withFolder((folder) =>
    withBrowser(async (browser) => {
      const editor = await Driver.open(browser, folder, shapes.plane({ triangles: 400, width: 1, height: 1 }));
      const stroke = async (from, to) => editor.drag(await editor.at(...from), await editor.at(...to));
      const result = async () => {
        const design = await run(await editor.code(), folder);
        assertSameRegions(design, await load(await editor.download("deco")));
        return design;
      };

      await context.step("stripes run along strokes that were drawn to and fro", async () => {
        await editor.keys("h");
        await editor.press("Flow");
        await stroke([-0.2, 0.1], [0.1, -0.2]);
        await stroke([0.2, -0.1], [-0.1, 0.2]);
        await stroke([-0.2, 0], [0.2, 0]);
        assertEquals(await editor.text(".tally"), "3 strokes");
        await editor.keys("Control+z");
        assertEquals(await editor.text(".tally"), "2 strokes");
        assert(!await editor.page.getByRole("button", { name: "Apply", exact: true }).isEnabled());
        await editor.type("Turn", 0);
        await editor.press("Stripes");
        await editor.type("Spacing", 20);
        assertMatch(await editor.text(".growth"), /→/);
        await editor.keys("Enter");
        assertMatch(await editor.code(), /contour\(\s*stripes\(\{[^]*spline\([^]*spline\(/);
        assertAlmostEquals(slantOf(await result()), 45, 6);
      });

      await context.step("the strokes stay, and a second set crosses the first", async () => {
        await editor.keys("h");
        await editor.type("Turn", 90);
        await editor.keys("Enter");
        assertStringIncludes(await editor.code(), "together: true");
        const cells = (await result()).selection.map(({ area }) => area).sort((a, b) => b - a);
        // A stripe is a tenth of the diagonal wide.
        assertAlmostEquals(cells[10], 0.02, 0.002);
        await editor.keys("Control+z", "Control+z");
      });

      await context.step("rows of stamps; a drag beside the model draws nothing", async () => {
        await editor.keys("h");
        await editor.press("Clear");
        await editor.press("Rows");
        await stroke([-0.2, 0], [0.2, 0]);
        await editor.page.mouse.move(...await editor.at(-0.48, -0.48));
        await editor.idle();
        await stroke([-0.48, -0.48], [0, 0]);
        assertEquals(await editor.text(".tally"), "1 stroke");
        await editor.keys("Enter");
        assertMatch(await editor.code(), /stamp\(\s*motifs\.leaf,[^]*rows\(/);
        assert((await result()).select("figure").selection.length > 10);
      });
      assertEquals(editor.errors, []);
    })
  ));
