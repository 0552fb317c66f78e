// No work is lost: between tabs, by a slip of the hand, or as a preview that was never applied.
import { assert, assertEquals, assertGreater, assertLess, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { boundary, dist, load, shapes } from "../../mod.ts";
import { NO_BROWSER, testNeeding, withBrowser } from "../support/browser.ts";
import { withFolder } from "../support/jupyter.ts";
import { Driver } from "./driver.ts";
import { assertSameRegions, run } from "./results.ts";

const SQUARE = new TextEncoder().encode("v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n");
const plane = shapes.plane({ triangles: 400, width: 1, height: 1 });
const inEditor = (name, body) =>
  testNeeding(
    NO_BROWSER,
    name,
    (context) => withFolder((folder) => withBrowser((browser) => body(context, browser, folder))),
  );

async function paint(editor, material) {
  await editor.press("Paint");
  await editor.press(material);
  await editor.press("Apply");
}

inEditor("with two tabs", async (context, browser, folder) => {
  const older = await Driver.open(browser, folder, plane);
  await older.keys("c", "Enter");
  const newer = await older.another();

  await context.step("a click in one leaves the other's steps", async () => {
    await paint(newer, "ruby");
    await older.click(0, 0);
    await newer.reload();
    assertEquals(await newer.steps(), ["contour", "paint"]);
  });

  await context.step("each comes back with its own mesh and steps", async () => {
    await newer.drop("square.obj", SQUARE);
    await newer.answer("Open");
    await newer.keys("o", "Enter");
    await older.click(0.3, 0);
    await newer.reload();
    await older.reload();
    assertEquals([await newer.text(".file"), await newer.steps()], ["square.obj", ["voronoi"]]);
    assertEquals([await older.text(".file"), await older.steps()], ["plane", ["contour"]]);
    await newer.page.close();
  });

  await context.step("starting over asks first, and earlier work can be opened again", async () => {
    await older.press("Start over");
    await older.answer("Keep editing");
    assertEquals(await older.steps(), ["contour"]);
    await older.press("Start over");
    await older.answer("Start over");
    assertEquals(await older.steps(), []);
    await older.press("Earlier work");
    assertEquals(await older.page.locator(".earlier li").count(), 3);
    await older.press("Open", older.page.locator(".earlier li", { hasText: "contour, paint" }));
    assertEquals(await older.steps(), ["contour", "paint"]);
  });
  assertEquals(older.errors, []);
});

inEditor("with a saved design", async (context, browser, folder) => {
  const path = join(folder, "framed.deco");
  await plane.contour(dist(boundary()), { at: 0.02 }).select("outside").paint("jade").save(path);
  const editor = await Driver.open(browser, folder, await load(path));
  const { page } = editor;

  await context.step("an undo into its own steps outlasts a reload, and an early pointer does no harm", async () => {
    await editor.press("Undo");
    await page.addInitScript(() => {
      const leave = () => document.querySelector(".closed .stage")?.dispatchEvent(new PointerEvent("pointerleave"));
      new MutationObserver(leave).observe(document, { childList: true, subtree: true });
    });
    await editor.reload();
    assertEquals(await editor.steps(), ["contour"]);
    assertMatch(await editor.code(), /\(await load\("[^"]*framed.deco"\)\)\.atStep\(1\)/);
    await editor.press("Redo");
    assertEquals(editor.errors, []);
  });

  await context.step("Ctrl+Z takes back a polyline's last point", async () => {
    await editor.press("Polyline");
    for (const [x, y] of [[-0.2, -0.2], [0.2, -0.2], [0.2, 0.2], [0, 0.2]]) await editor.click(x, y);
    await editor.keys("Control+z");
    assertEquals([await editor.text(".spread .tally"), await editor.steps()], ["3 points", ["contour", "paint"]]);
  });

  await context.step("another tool, a dropped file and a download ask about a preview", async () => {
    await editor.press("Stream");
    await editor.answer("Keep editing");
    await editor.drop("square.obj", SQUARE);
    await editor.answer("Keep editing");
    assertEquals(await editor.text(".spread .tally"), "3 points");
    await editor.press("Download");
    await editor.press(".deco");
    const [download] = await Promise.all([page.waitForEvent("download"), editor.answer("Apply")]);
    assertEquals((await load(await Deno.readFile(await download.path()))).recipe.steps.length, 3);
    await editor.press("Voronoi");
    await editor.press("Paint");
    await editor.answer("Discard");
    assertEquals([await editor.text(".tool h2"), await editor.steps()], ["Paint", ["contour", "paint", "polyline"]]);
    await editor.press("Cancel");
  });

  await context.step("the code loads the .deco file, and a variable's name is checked", async () => {
    const code = await editor.code();
    assertMatch(code, /await load\("[^"]*framed.deco"\);\nedited = edited\s*.polyline/);
    assertSameRegions(await run(code, folder), await load(await editor.download("deco")));
    await editor.press("Code");
    for (const name of ["my vase", "class"]) {
      await page.getByRole("textbox").fill(name);
      await editor.idle();
      assertStringIncludes(
        await editor.text("dialog pre"),
        `must be the name of a variable, such as vase, not "${name}"`,
      );
      assert(await page.getByRole("button", { name: "Copy" }).isDisabled());
    }
    await editor.keys("Escape", "Control+z");
  });

  await context.step("letters typed in a menu choose from it", async () => {
    await editor.press("Contour");
    await page.getByRole("combobox", { name: "From", exact: true }).focus();
    await editor.keys("s", "c");
    assertEquals(await editor.text(".tool h2"), "Contour");
    assertEquals(await page.getByRole("combobox", { name: "From", exact: true }).inputValue(), "scattered");
    await editor.choose("From", "Whole boundary");
  });

  await context.step("an isovalue out of range, and one loop for both ends, are told in the preview", async () => {
    await editor.press("One");
    await editor.type("Isovalue", 50);
    // Half of the inner square's side of 0.96, over the diagonal.
    assertMatch(await editor.text(".verdict"), /no line at 50%: the field runs from 0% to 3[34](\.\d)?%/);
    assert(await page.getByRole("button", { name: "Apply" }).isDisabled());
    await editor.press("Stream");
    await editor.choose("To", "Longest loop");
    assertStringIncludes(await editor.text(".verdict"), "From and To are the same loop");
    await editor.press("Cancel");
  });

  await context.step("after polka dots, the dots are selected", async () => {
    await editor.press("Macros");
    await editor.press("Polka dots");
    await editor.type("Count", 4);
    await editor.press("Apply");
    await paint(editor, "gold");
    const design = await run(await editor.code(), folder);
    assertEquals(design.selection.map(({ tag }) => tag), Array(4).fill("dot"));
    assertEquals(design.find("ground").selection[0].material.metalness, 0);
  });

  await context.step("the triangles that a thin relief adds are few, and are told before it is applied", async () => {
    await page.getByRole("treeitem").filter({ hasText: "inside" }).first().click();
    await editor.press("Displace");
    const [before, after] = (await editor.text(".growth")).match(/[\d,]+/g);
    await editor.press("Apply");
    assertEquals(await editor.text(".size"), `${after} triangles`);
    const added = Number(after.replaceAll(",", "")) - Number(before.replaceAll(",", ""));
    assertGreater(added, 0);
    assertLess(added, 5000);
  });
  assertEquals(editor.errors, []);
});
