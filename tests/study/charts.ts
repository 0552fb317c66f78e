// Seeing a notebook's charts in Chromium.
import { assertGreater } from "@std/assert";

/** Checks that a page, exported or in JupyterLab, has charts, and that Plotly has drawn data in each. */
export async function assertChartsDrawn(page) {
  await page.locator(".decosurf-chart").first().waitFor({ state: "attached" });
  for (const chart of await page.locator(".decosurf-chart").all()) {
    await chart.scrollIntoViewIfNeeded();
    const plot = chart.locator("iframe").contentFrame().locator(".cartesianlayer");
    await plot.locator(".trace path").first().waitFor({ state: "attached" });
    assertGreater((await plot.boundingBox()).width, 300);
  }
}
