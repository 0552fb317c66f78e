import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { shapes, study } from "../../mod.ts";
import relax from "../geodesic/solvers/own_solver.ts";
import { NO_BROWSER, openTab, testNeeding, withBrowser } from "../support/browser.ts";
import { execute, exportHtml, faultsOf, NO_JUPYTER, withFolder, writeNotebook } from "../support/jupyter.ts";
import { assertChartsDrawn } from "./charts.ts";

const SIZE = { viewport: { width: 1100, height: 700 } };

testNeeding(
  NO_BROWSER,
  "a saved study draws offline, keeps names as text, and downloads as SVG",
  () =>
    withFolder(async (folder) => {
      const name = "</script><b>mine</b> & $x$", path = join(folder, "study.html");
      const meshes = { [name]: shapes.egg({ triangles: 300 }), torus: shapes.torus({ triangles: 300 }) };
      await (await study.compare(meshes, { solvers: ["graph", "exact", { ...relax, name }], sources: 2 })).save(path);
      await withBrowser(async (browser) => {
        const { page, errors, requests } = await openTab(browser, SIZE);
        await page.goto(pathToFileURL(path).href);
        await page.locator(".scatterlayer .point").first().waitFor();
        assertEquals(await page.locator(".scatterlayer .point").count(), 4);
        assertEquals(await page.locator(".legendtext").allTextContents(), ["graph", name, "exact"]);
        assertEquals(await page.locator("td").first().textContent(), name);
        const [download] = await Promise.all([
          page.waitForEvent("download"),
          page.locator(".modebar-btn").first().click(),
        ]);
        assertEquals(download.suggestedFilename(), "error-against-time.svg");
        assertStringIncludes(await Deno.readTextFile(await download.path()), "Error against time");
        assertEquals([errors, requests], [[], []]);
      });
    }),
);

testNeeding(
  NO_BROWSER ?? NO_JUPYTER,
  "a study runs with workers in the kernel, and the exported notebook draws it",
  () =>
    withFolder(async (folder) => {
      await writeNotebook(join(folder, "study.ipynb"), [
        'import { shapes, study } from "../../mod.ts";',
        'const result = await study.compare(shapes.egg({ triangles: 500 }), { solvers: ["graph"], sources: 3, workers: 2 });\nresult;',
      ]);
      const { copy, cells } = await execute(join(folder, "study.ipynb"), folder),
        exported = await exportHtml(copy, folder);
      assertEquals(faultsOf(cells), []);
      assert(cells[1].outputs.some(({ data }) => data?.["application/vnd.plotly.v1+json"]));
      await withBrowser(async (browser) => {
        const { page } = await openTab(browser, SIZE);
        await page.goto(pathToFileURL(exported).href);
        assertEquals(await page.locator(".decosurf-table").count(), 2);
        await assertChartsDrawn(page);
      });
    }),
);
