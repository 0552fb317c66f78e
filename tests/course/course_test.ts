import { assert, assertEquals } from "@std/assert";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PROJECT } from "../../lib/notebook/jupyter.ts";
import { assertDrawsAndTurns, frameOf, NO_BROWSER, openTab, testNeeding, withBrowser } from "../support/browser.ts";
import { execute, exportHtml, faultsOf, NO_JUPYTER, withFolder } from "../support/jupyter.ts";

const FOLDER = join(PROJECT, "notebooks");
const names = [...Deno.readDirSync(FOLDER)].map(({ name }) => name).filter((name) => name.endsWith(".ipynb")).sort();

Deno.test("there are notebooks to execute", () => assert(names.length > 0));

for (const name of names) {
  testNeeding(NO_JUPYTER, `${name} runs, and every output arrives`, (context) =>
    withFolder(async (folder) => {
      const { copy, cells } = await execute(join(FOLDER, name), folder);
      assertEquals(faultsOf(cells), []);
      if (name !== names[0]) return;
      const skipped = !Deno.env.get("CI") && NO_BROWSER;
      await context.step({
        name: `exported as HTML, its first view draws and turns${skipped ? ` (skipped: ${skipped})` : ""}`,
        ignore: !!skipped,
        fn: () =>
          withBrowser(async (browser) => {
            const { page } = await openTab(browser, { viewport: { width: 1100, height: 700 } });
            await page.goto(pathToFileURL(await exportHtml(copy, folder)).href);
            await assertDrawsAndTurns(page, await frameOf(page.locator(".decosurf-view").first()));
          }),
      });
    }));
}
