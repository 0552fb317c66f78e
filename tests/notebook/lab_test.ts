import { assertEquals, assertGreater, assertLess, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Locator, Page } from "playwright-core";
import {
  assertDrawsAndTurns,
  covered,
  frameOf,
  NO_BROWSER,
  openTab,
  sample,
  testNeeding,
  withBrowser,
} from "../support/browser.ts";
import {
  execute,
  exportHtml,
  faultsOf,
  NO_JUPYTER,
  textOf,
  withFolder,
  withLab,
  writeNotebook,
} from "../support/jupyter.ts";

const PRELUDE = `import { View } from "../../lib/notebook/view.ts";
import { checkInterrupt } from "../../lib/base/interrupt.ts";
import { progressBar, sendBundle } from "../../lib/notebook/display.ts";
import { panelOf, tiled } from "../../tests/viewer/models.ts";
const view = new View([panelOf(tiled(16, 4, (u, v) => [u, v, u * (1 - u)]))], { size: [320, 240] });`;

const MISSING = NO_JUPYTER ?? NO_BROWSER;
const WINDOW = { viewport: { width: 1100, height: 800 } };

testNeeding(MISSING, "in an executed notebook", (context) =>
  withFolder(async (folder) => {
    const path = join(folder, "outputs.ipynb"), views = 5;
    const large = `({ [Symbol.for("Jupyter.display")]: () => sendBundle({ "text/plain": "x".repeat(3e6) }) })`;
    const job = `{
      using bar = progressBar("<job>");
      for (const end = Date.now() + 500; Date.now() < end;) bar.update(0.5, "half");
    }
    "done"`;
    const broken = `view.with({ background: "bleu" })`;
    await writeNotebook(path, [PRELUDE, job, broken, ...Array(views).fill("view"), ...Array(6).fill(large)]);
    const { copy, cells } = await execute(path, folder);

    await context.step("every output arrives once, the large ones too", () => {
      assertEquals(faultsOf(cells.toSpliced(2, 1)), []);
      for (const { outputs } of cells.slice(3)) {
        assertEquals(outputs!.filter(({ data }) => data?.["text/plain"]).length, 1);
      }
      for (const { outputs } of cells.slice(-6)) {
        assertEquals(textOf(outputs![0].data!["text/plain"]).length, 3e6);
      }
    });

    await context.step("a progress bar is one output, and is empty at the end", () => {
      assertEquals(cells[1].outputs!.map(({ data }) => textOf(data!["text/plain"])), ["", '"done"']);
    });

    await context.step("a view that cannot be drawn says why", () => {
      assertStringIncludes(faultsOf([cells[2]]).join(), '"bleu" is not a CSS colour');
    });

    await context.step("exported as HTML, views draw, give up their contexts out of sight, and turn", async () => {
      const notebook = JSON.parse(await Deno.readTextFile(copy));
      await Deno.writeTextFile(copy, JSON.stringify({ ...notebook, cells: cells.slice(3, 3 + views) }));
      const address = pathToFileURL(await exportHtml(copy, folder)).href;
      await withBrowser(async (browser) => {
        const { page } = await openTab(browser, WINDOW), all = page.locator(".decosurf-view");
        await page.goto(address);
        for (let i = 0; i < views; i++) assertGreater(covered(await sample(await frameOf(all.nth(i)))), 0.2);
        const first = all.first().locator("iframe").contentFrame();
        await first.locator(".viewer[data-context=released]").waitFor();
        await assertDrawsAndTurns(page, await frameOf(all.first()));
      });
    });
  }));

async function command(page: Page, name: string): Promise<void> {
  await page.evaluate(`jupyterapp.commands.execute(${JSON.stringify(name)}).then(() => {})`);
}

async function openNotebook(page: Page, address: string): Promise<void> {
  await page.goto(address);
  await page.waitForFunction(
    `globalThis.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === "idle"`,
  );
}

function viewIn(page: Page, cell: number): Locator {
  return page.locator(`.jp-Cell[data-windowed-list-index="${cell}"] .decosurf-view`);
}

/** JupyterLab keeps only the cells near the window in its page, and scrolls by itself while it is still measuring them. */
async function scrollTo(page: Page, cell: number): Promise<void> {
  const viewer = viewIn(page, cell).locator("iframe").contentFrame().locator(".viewer[data-context]");
  for (let tries = 0; tries < 20; tries++) {
    await page.evaluate(`jupyterapp.shell.currentWidget.content.scrollToItem(${cell}, "center")`);
    if (await viewer.waitFor({ timeout: 3000 }).then(() => true, () => false)) return;
  }
}

/** Scrolls to each of these cells in turn, and checks that its viewer shows the model. */
async function assertAllDraw(page: Page, cells: number[]): Promise<void> {
  for (const index of cells) {
    await scrollTo(page, index);
    assertGreater(covered(await sample(await frameOf(viewIn(page, index)))), 0.2, `cell ${index} is blank`);
  }
}

testNeeding(
  MISSING,
  "in JupyterLab",
  (context) =>
    withFolder((folder) =>
      withLab(folder, (addressOf) =>
        withBrowser(async (browser) => {
          const path = join(folder, "live.ipynb"), { page } = await openTab(browser, WINDOW);
          const view = viewIn(page, 0);
          const job = `{
          using bar = progressBar("waiting");
          for (const nap = new Int32Array(new SharedArrayBuffer(4));; checkInterrupt()) {
            Atomics.wait(nap, 0, 0, 20);
            bar.update(0.5);
          }
        }`;
          await writeNotebook(path, [`${PRELUDE}\nview`, job, "`alive with ${view}`", ...Array(19).fill("view")]);
          const views = [0, ...Array.from({ length: 19 }, (_, i) => 3 + i)], warnings: string[] = [];
          page.on("console", (message) => /too many active/i.test(message.text()) && warnings.push(message.text()));

          await context.step("a view draws and turns", async () => {
            await openNotebook(page, addressOf(path));
            await page.evaluate(`void jupyterapp.commands.execute("notebook:run-all-cells")`);
            await page.evaluate(`jupyterapp.shell.currentWidget.content.scrollToItem(0)`);
            await assertDrawsAndTurns(page, await frameOf(view));
          });

          await context.step("the stop button ends a job, and the kernel keeps its values", async () => {
            await page.locator(".jp-OutputArea-output progress").waitFor({ state: "attached" });
            await command(page, "notebook:interrupt-kernel");
            await page.locator(".jp-OutputArea-output").getByText("Interrupted").waitFor({ state: "attached" });
            await page.evaluate(`jupyterapp.shell.currentWidget.content.activeCellIndex = 2`);
            await command(page, "notebook:run-all-below");
            await page.getByText("alive with View(1 panel").waitFor({ state: "attached" });
          });

          await context.step("twenty views, more than a browser has contexts, scroll with none blank", async () => {
            await assertAllDraw(page, views);
            assertEquals(warnings, []);
          });

          await context.step("they draw and turn after saving and reopening", async () => {
            await command(page, "docmanager:save");
            assertGreater((await Deno.stat(path)).size, 20 * 100_000);
            await openNotebook(page, addressOf(path));
            await assertAllDraw(page, views.toReversed());
            await assertDrawsAndTurns(page, await frameOf(view));
          });

          await context.step("the export to HTML, sanitized as by default, shows every picture", async () => {
            const exporting = page.waitForEvent("download");
            await page.evaluate(`void jupyterapp.commands.execute("notebook:export-to-format", { format: "html" })`);
            await page.getByRole("checkbox", { name: "Sanitize HTML output", checked: true }).waitFor();
            await page.locator(".jp-Dialog .jp-mod-accept").click();
            const exported = join(folder, "exported.html");
            await (await exporting).saveAs(exported);
            const { page: tab } = await openTab(browser, WINDOW);
            await tab.goto(pathToFileURL(exported).href);
            const pictures = tab.locator(".jp-OutputArea-output img:visible");
            assertEquals(
              await pictures.evaluateAll((all) => all.map((each) => each.naturalWidth)),
              views.map(() => 320),
            );
            assertEquals(await tab.locator("main :is(iframe, script)").count(), 0);
            assertEquals((await tab.locator(".jp-OutputArea-output").allInnerTexts()).join().match(/<\w/), null);
            await tab.close();
          });

          await context.step("in someone else's notebook, which is not trusted, the still remains", async () => {
            const foreign = join(folder, "foreign.ipynb");
            await Deno.writeTextFile(foreign, (await Deno.readTextFile(path)).replace("alive", "edited"));
            await page.goto(`${addressOf(foreign)}&reset`);
            const still = page.locator(".jp-OutputArea-output img:visible").first();
            await still.waitFor();
            assertEquals(await page.locator(".jp-OutputArea-output:visible iframe").count(), 0);
            assertEquals(await still.evaluate((image) => Reflect.get(image, "naturalWidth")), 320);
            const { width, height } = (await still.boundingBox())!;
            assertLess(Math.abs(width - 320) + Math.abs(height - 240), 2);
          });
        }))
    ),
);
