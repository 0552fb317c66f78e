import { assertEquals, assertGreater, assertStringIncludes } from "@std/assert";
import { centre, dist, load, shapes } from "../../mod.ts";
import { NO_BROWSER, testNeeding, withBrowser } from "../support/browser.ts";
import { withFolder } from "../support/jupyter.ts";
import { Driver } from "./driver.ts";

testNeeding(
  NO_BROWSER,
  "vines from a clicked point, packed motifs, and a mosaic along a direction",
  () =>
    withFolder((folder) =>
      withBrowser(async (browser) => {
        // Defaults go by the model, so a small medallion keeps their previews quick.
        const plane = shapes.plane({ triangles: 400, width: 1, height: 1 });
        const editor = await Driver.open(browser, folder, plane.contour(dist(centre()), { at: 0.1 }).select("inside"));
        const applied = async (call, tag) => {
          await editor.press("Apply");
          assertStringIncludes(await editor.code(), call);
          assertGreater((await load(await editor.download("deco"))).select(tag).selection.length, 0, tag);
          await editor.press("Undo");
        };
        const choose = async (macro) => {
          await editor.press("Macros");
          await editor.press(macro);
        };

        await choose("Mosaic");
        await editor.choose("Along", "+x");
        await applied('.apply(mosaic({ along: "+x" }))', "tile");
        await choose("Packing");
        await editor.choose("Drawing", "star");
        await applied('.apply(packing({ drawing: "star" }))', "figure");
        await choose("Vines");
        await editor.page.getByRole("checkbox", { name: "From" }).click();
        await editor.click(0.01, 0.01);
        await applied(".apply(vines({ from: point(", "stem");
        assertEquals(editor.errors, []);
      })
    ),
);
