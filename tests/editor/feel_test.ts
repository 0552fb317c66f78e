// Previews, errors, cancelling, files and reloading, in one page: a new one costs seconds in software WebGL.
import { assert, assertEquals, assertGreater, assertLess, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { load, shapes } from "../../mod.ts";
import { NO_BROWSER, testNeeding, withBrowser } from "../support/browser.ts";
import { withFolder } from "../support/jupyter.ts";
import { Driver } from "./driver.ts";
import { assertSameRegions, run } from "./results.ts";

const MACROS = `import { macro } from "../../mod.ts";
import { dist } from ${JSON.stringify(fileURLToPath(import.meta.resolve("../../mod.ts")))};
import { centre } from "@decosurf/decosurf";
export const eye = macro({
  name: "eye",
  options: { rings: "count" },
  run: (design, { rings = 2 }) => design.contour(dist(centre()), { count: rings }),
});
export const endless = macro({ name: "endless", run() { for (;;); } });
export const faulty = macro({ name: "faulty", run() { throw new Error("<i>my mistake</i>"); } });`;

/** The pixels of a screenshot of the picture's middle that pass a test, and the screenshot's width. */
async function pixels(editor: Driver, test: (red: number, green: number, blue: number) => boolean) {
  const [[left, top], [right, bottom]] = [await editor.at(-0.36, -0.36), await editor.at(0.36, 0.36)];
  const png = await editor.page.screenshot({ clip: { x: left, y: top, width: right - left, height: bottom - top } });

  const { width, data } = await editor.page.evaluate(async (text) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    return { width: image.width, data: context.getImageData(0, 0, image.width, image.height).data };
  }, png.toString("base64"));
  return { width, mask: Array.from({ length: data.length / 4 }, (_, i) => test(...data.subarray(4 * i, 4 * i + 3))) };
}

const orange = (red, green, blue) => red > 200 && green < 125 && blue < 75;
const placesOf = ({ width, mask }) => mask.flatMap((on, i) => on ? [[i % width, Math.floor(i / width)]] : []);

const gaps = (from, to) => from.map(([x, y]) => Math.min(...to.map(([u, v]) => Math.hypot(x - u, y - v))));

/** Applies the preview, paints every other piece black, and checks that the paint ends where the lines were. */
async function assertCutFollows(editor: Driver, previewed) {
  await editor.keys("Enter", "a", "p");
  await editor.press("soot");
  await editor.keys("Enter", "Control+a");
  const { width, mask } = await pixels(editor, (red) => red < 120), lines = placesOf(previewed);
  const differs = (i, j) => j < mask.length && mask[i] !== mask[j];
  const edges = placesOf({
    width,
    mask: mask.map((_, i) => (i + 1) % width > 0 && differs(i, i + 1) || differs(i, i + width)),
  });
  const inner = ([x, y]) => Math.min(x, y, width - x, mask.length / width - y) > 3;
  const furthest = (from, to) => Math.max(...gaps(from.filter(inner), to));
  assertGreater(edges.length, 300);
  assertLess(furthest(edges, lines), 2.1);

  assertLess(furthest(lines, edges), 2.1);
  await editor.keys("Control+z", "Control+z");
}

/** Whether the page would ask before it closes. */
const warns = ({ page }: Driver) =>
  page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

testNeeding(NO_BROWSER, "in the editor", (context) =>
  withFolder((folder) =>
    withBrowser(async (browser) => {
      const macros = join(folder, "macros.ts"), plane = shapes.plane({ triangles: 800, width: 1, height: 1 });
      await Deno.writeTextFile(macros, MACROS);
      const editor = await Driver.open(browser, folder, plane, { macros }, { deviceScaleFactor: 1 }), { page } = editor;

      await context.step("a count is dragged with no word to the worker, and the cut follows the lines", async () => {
        await editor.keys("c");
        await editor.click(-0.1, 0.05);

        await page.evaluate(() => {
          const { postMessage } = Worker.prototype;
          globalThis.asked = 0;
          Worker.prototype.postMessage = function (...message) {
            globalThis.asked++;
            postMessage.apply(this, message);
          };
        });
        const before = await pixels(editor, orange);
        let dragged;
        await editor.slide("Count", 0.1, async () => {
          dragged = await pixels(editor, orange);
          assertEquals(await page.evaluate("asked"), 0);
        });
        // Once the slider is let go, the triangles are refined for the new lines.
        const previewed = await pixels(editor, orange),
          near = (from) =>
            gaps(placesOf(from), placesOf(previewed)).filter((gap) => gap < 2.1).length / placesOf(from).length;
        assertLess(near(before), 0.5);
        assertGreater(near(dragged), 0.99);
        await assertCutFollows(editor, previewed);
      });

      await context.step("stream lines from part of a loop are cut as they were shown", async () => {
        await editor.keys("s");
        await editor.press("Distance");
        await editor.press("Part");
        await editor.click(-0.3, 0.4);
        await editor.click(0.3, 0.4);
        await editor.type("Count", 3);
        await assertCutFollows(editor, await pixels(editor, orange));
      });

      await context.step("a macro of the user's runs, and the code imports it", async () => {
        await editor.keys("m");
        await editor.press("Eye");
        await editor.type("Rings", 1);
        await editor.keys("Enter");
        const code = await editor.code();
        assertStringIncludes(code, ".apply(eye({ rings: 1 }))");
        assertSameRegions(await run(code, folder), await load(await editor.download("deco")));
      });

      await context.step("an error is shown as words, and an endless step is stopped, with nothing lost", async () => {
        const before = await editor.code();
        await editor.keys("m");
        await editor.press("Faulty");
        assertStringIncludes(await editor.text(".verdict"), "<i>my mistake</i>");
        await page.getByRole("button", { name: "Endless" }).click();
        await page.getByRole("progressbar").waitFor();
        await editor.press("Stop");
        assertEquals(await editor.code(), before);
      });

      await context.step("the tree is walked by keys", async () => {
        await page.getByRole("treeitem").first().click();
        await editor.keys("ArrowRight", "ArrowDown");
        assertEquals(await editor.text(".scope"), "outside");
        await editor.keys("Shift+ArrowLeft", "p");
        assertEquals(await editor.text(".scope"), "inside");
        await editor.press("ruby");
        await editor.keys("Enter");
      });

      await context.step("out of sight and back, the picture is the same", async () => {
        const red = (red, green) => red > 2 * green, before = await pixels(editor, red);
        for (const translate of ["0 200%", "none"]) {
          await page.locator("#view").evaluate((view, translate) => view.style.translate = translate, translate);
          await page.evaluate(
            "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(done))))",
          );
        }
        await editor.idle();
        assertGreater(placesOf(before).length, 1000);
        assertEquals(await pixels(editor, red), before);
      });

      await context.step("GLB and PNG download", async () => {
        assertEquals((await load(await editor.download("glb"))).root().selection[0].area.toFixed(4), "1.0000");
        const png = await editor.download("png"),
          width = await page.locator(".stage").evaluate((stage) => stage.clientWidth);
        assertEquals(new DataView(png.buffer).getUint32(16), 2 * width);
      });

      await context.step("a baked GLB downloads, with its textures", async () => {
        const baked = await editor.download("glb, baked");
        assertEquals((await load(baked)).root().selection[0].area.toFixed(4), "1.0000");
        assertStringIncludes(new TextDecoder().decode(baked.subarray(0, 4000)), "normalTexture");
      });

      await context.step("a file that cannot be read leaves the work alone, and a reload brings it back", async () => {
        await editor.drop("notes.obj", new TextEncoder().encode("v 0 0 0\n"));
        await editor.answer("Open");
        await page.getByRole("alert").getByText("notes.obj").waitFor();
        assert(!await warns(editor));
        await page.reload();
        await editor.idle();
        assertEquals(await editor.steps(), ["eye", "paint"]);
      });

      await context.step("a dropped mesh opens, and where nothing can be stored the page warns", async () => {
        await page.evaluate(() => IDBDatabase.prototype.transaction = undefined);
        await editor.drop(
          "square.obj",
          new TextEncoder().encode("v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 1 1 0\nf 1 2 3\nf 1 5 4\n"),
        );
        await editor.answer("Open");
        await page.getByRole("alert").getByText("welded").waitFor();
        assert(!await warns(editor));
        await editor.keys("c", "Enter");
        assert(await warns(editor));
        assertStringIncludes(await editor.code(), 'load("square.obj")');
      });

      await context.step("a 3MF that was downloaded opens again", async () => {
        await editor.drop("again.3mf", await editor.download("3mf"));
        await editor.answer("Open");
        await editor.idle();
        assertStringIncludes(await editor.code(), 'load("again.3mf")');
      });
      assertEquals(editor.errors, []);
    })
  ));
