// Symmetry in the editor, worked with the pointer. The code that comes back is run in Deno.
import { assertAlmostEquals, assertEquals, assertGreater, assertStringIncludes } from "@std/assert";
import { load, shapes } from "../../mod.ts";
import { turnedAbout } from "../../lib/base/similarity.ts";
import { NO_BROWSER, testNeeding, withBrowser } from "../support/browser.ts";
import { withFolder } from "../support/jupyter.ts";
import { agreement } from "../support/symmetric.ts";
import { Driver } from "./driver.ts";
import { assertSameRegions, run } from "./results.ts";

testNeeding(
  NO_BROWSER,
  "under a symmetry a click on any side acts on all",
  () =>
    withFolder((folder) =>
      withBrowser(async (browser) => {
        const editor = await Driver.open(browser, folder, shapes.plane({ triangles: 400, width: 1, height: 1 }));
        const button = editor.page.locator(".top").getByRole("button", { name: "Symmetry" });
        await editor.keys("y");
        assertStringIncludes(await editor.text(".verdict"), "repeats 4 times");
        await editor.page.getByRole("checkbox", { name: "Mirrored" }).uncheck();
        await editor.keys("Enter");
        assertEquals([await button.getAttribute("aria-pressed"), await button.textContent()], ["true", "4-fold"]);

        await editor.keys("l");
        for (const [x, y] of [[0.1, -0.05], [0.28, -0.05], [0.2, -0.22]]) await editor.click(x, y);
        await editor.keys("Enter");
        // The triangle's image under a half turn is selected, and cut from a click in its image under a quarter turn.
        await editor.click(-0.2, 0.1);
        await editor.keys("c");
        await editor.click(0.1, 0.2);
        await editor.type("Count", 2);
        await editor.keys("Enter");
        await editor.keys("y", "Enter");
        assertEquals(await editor.steps(), ["withSymmetry", "polyline", "contour", "withSymmetry"]);
        assertEquals(await button.getAttribute("aria-pressed"), "false");

        const path = `${folder}/saved.deco`;
        await Deno.writeFile(path, await editor.download("deco"));
        const saved = await load(path);
        assertSameRegions(await run(await editor.code(), folder), saved);
        const triangles = saved.find("inside").selection;
        assertEquals(triangles.length, 4);
        for (const { area, children } of triangles) {
          assertAlmostEquals(area, triangles[0].area, 1e-2 * area);
          assertGreater(children.length, 2);
        }
        const painted = saved.paint(({ index }) => ["ruby", "jade", "gold"][index]);
        assertGreater(agreement(painted, (p) => turnedAbout(p, [0, 0, 1], 90), 500), 0.99);
        assertEquals(editor.errors, []);
      })
    ),
);
