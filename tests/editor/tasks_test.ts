// Three tasks of rising difficulty, done with the pointer and the keys. The code that comes back is run in Deno.
import { assertAlmostEquals, assertEquals, assertGreater, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { load, shapes } from "../../mod.ts";
import { NO_BROWSER, openTab, testNeeding, withBrowser } from "../support/browser.ts";
import { NO_JUPYTER, withFolder, withLab, writeNotebook } from "../support/jupyter.ts";
import { Driver, THRIFTY } from "./driver.ts";
import { assertSameRegions, run } from "./results.ts";

/** The design that the editor's code gives in Deno, once it has been checked against the editor's own. */
async function handedBack(editor: Driver, folder: string, variables = {}) {
  const design = await run(await editor.code(), folder, variables);
  assertSameRegions(design, await load(await editor.download("deco")));
  assertEquals(editor.errors, []);
  return design;
}

const withEditor = (design, body) =>
  withFolder((folder) => withBrowser(async (browser) => body(await Driver.open(browser, folder, design), folder)));

testNeeding(
  NO_BROWSER,
  "task: bands with dots",
  () =>
    withEditor(shapes.cylinder({ triangles: 600 }), async (editor, folder) => {
      await editor.press("Contour");
      await editor.press("Blend");
      await editor.type("Count", 2);
      await editor.keys("Enter", "a", "p");
      await editor.press("cobalt");
      await editor.keys("Enter", "i", "c");
      await editor.choose("From", "Scattered points");
      await editor.type("Points", 6);
      await editor.slide("Isovalue", 0.25);
      await editor.press("Apply");
      await editor.frame.getByRole("treeitem").filter({ hasText: "inside" }).first().click();
      await editor.press("Alike");
      await editor.keys("p");
      await editor.press("gold");
      await editor.keys("Enter");

      const design = await handedBack(editor, folder), bands = design.root().children().selection;
      assertEquals(bands.map(({ children }) => children.length), [0, 7, 0]);
      assertEquals(bands.map(({ material }) => material.color[2] > 2 * material.color[0]), [true, false, true]);
      assertEquals(
        design.selection.map(({ tag, material }) => [tag, material.metalness]),
        Array(6).fill(["inside", 1]),
      );
    }),
);

testNeeding(NO_BROWSER, "task: a grid with an outline and relief", () => {
  const plane = shapes.plane({ triangles: 400, width: 1, height: 1 });
  return withEditor(plane, async (editor, folder) => {
    for (const [x, y] of [[0.38, 0], [0, 0.38]]) {
      await editor.keys("c");
      await editor.press("Side");
      await editor.click(x, y);
      await editor.type("Count", 2);
      await editor.keys("Enter");
      await editor.press("Root");
    }
    await editor.keys("Control+a", "x", "m");
    await editor.press("Outline");
    await editor.keys("Enter");
    await editor.click(0, 0, { clickCount: 2 });
    await editor.keys("d");
    await editor.press("Flat");
    await editor.type("Height", 2);
    await editor.keys("Enter", "Control+z", "Control+z");
    assertEquals(await editor.frame.locator(".history .undone").count(), 2);
    await editor.keys("Control+y", "Control+y");

    const design = await handedBack(editor, folder), tiles = design.atStep(2).root().leaves().selection;
    assertEquals(tiles.length, 9);
    for (const { area } of tiles) assertAlmostEquals(area, 1 / 9, 1e-3);
    assertEquals(design.root().leaves().selection.length, 9 + 5);
    const heights = design.toArrays().positions.filter((_, i) => i % 3 === 2);
    assertAlmostEquals(heights.reduce((a, b) => Math.max(a, b)), 0.02 * plane.diagonal, 1e-6);
  });
});

testNeeding(
  NO_JUPYTER ?? NO_BROWSER,
  "task, in JupyterLab: a polyline patch, filled by the grammar and edited further",
  () =>
    withFolder(async (folder) => {
      const path = join(folder, "editing.ipynb");
      await writeNotebook(path, [`import { shapes } from "../../mod.ts";
      const egg = shapes.egg({ triangles: 1500 });
      egg.edit({ variable: "egg", height: 440 })`]);
      await withLab(folder, (addressOf) =>
        withBrowser(async (browser) => {
          const { page } = await openTab(browser, { ...THRIFTY, viewport: { width: 1100, height: 760 } });
          await page.goto(addressOf(path));
          await page.waitForFunction(
            `window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === "idle"`,
          );
          await page.evaluate(`void jupyterapp.commands.execute("notebook:run-all-cells")`);
          const frame = page.locator(".decosurf-editor iframe");
          await frame.scrollIntoViewIfNeeded();
          const editor = new Driver(page, (await (await frame.elementHandle())!.contentFrame())!);
          await editor.idle();

          await editor.press("Polyline");
          for (const [x, y] of [[-0.15, -0.15], [0.15, -0.15], [0.15, 0.2], [-0.05, 0.1]]) await editor.click(x, y);
          await editor.drag(await editor.at(-0.05, 0.1), await editor.at(-0.15, 0.2));
          await editor.keys("Enter");
          await editor.click(-0.11, 0.16);
          assertEquals(await editor.text(".scope"), "inside");
          await editor.keys("g");
          await editor.type("Depth", 2);
          await editor.press("Try another");
          await editor.keys("Enter");
          await editor.click(0, -0.3);
          await editor.keys("o");
          await editor.type("Points", 5);
          await editor.keys("Enter", "p");
          await editor.press("wood palette");
          await editor.keys("Enter");

          assertStringIncludes(await editor.code(), "seed: 2");
          const design = await handedBack(editor, folder, { egg: shapes.egg({ triangles: 1500 }) });
          const [inside, outside] = design.root().children().selection;
          assertGreater(design.find(inside).leaves().selection.length, 2);
          assertEquals(new Set(outside.children.map(({ material }) => material.color.join())).size, 5);
        }));
    }),
);
