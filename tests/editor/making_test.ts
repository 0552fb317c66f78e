import { assert, assertAlmostEquals, assertEquals, assertStringIncludes } from "@std/assert";
import { coordinate, load, shapes } from "../../mod.ts";
import { NO_BROWSER, testNeeding, withBrowser } from "../support/browser.ts";
import { withFolder } from "../support/jupyter.ts";
import { isWatertight, volumeOf } from "../support/solids.ts";
import { Driver } from "./driver.ts";
import { assertSameRegions, run } from "./results.ts";

testNeeding(
  NO_BROWSER,
  "a region is removed in the editor, and the rest is made a wall",
  () =>
    withFolder((folder) =>
      withBrowser(async (browser) => {
        const square = shapes.plane({ triangles: 400, width: 1, height: 1 });
        const editor = await Driver.open(
          browser,
          folder,
          square.contour(coordinate("+x"), { at: 0.2 }).select("outside"),
        );
        await editor.press("Select");
        await editor.press("Remove");
        await editor.press("More");
        await editor.press("Thicken");
        await editor.type("Thickness", 5);
        await editor.press("Apply");
        const code = await editor.code();
        for (const call of [".remove()", `.thicken("5%")`]) assertStringIncludes(code, call);
        const wall = await run(code, folder);
        assertSameRegions(wall, await load(await editor.download("deco")));
        assert(isWatertight(wall.toArrays()));
        assertAlmostEquals(volumeOf(wall.toArrays()), 0.7 * 0.05 * Math.SQRT2, 1e-6);

        await editor.press("Undo");
        await editor.press("Undo");
        const before = await load(await editor.download("deco"));
        assertEquals(before.selection.map(({ tag }) => tag), ["outside"]);
        assertAlmostEquals(before.regions[0].area, 1, 1e-9);
      })
    ),
);
