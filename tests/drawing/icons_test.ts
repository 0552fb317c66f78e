import { assertEquals, assertLess } from "@std/assert";
import { NO_BROWSER, openTab, testNeeding, withBrowser } from "../support/browser.ts";
import { agreement, iconsBySeed } from "./agreement.ts";

testNeeding(
  NO_BROWSER,
  "two hundred icons agree with Chromium on 99 % of their pixels, or a few warn",
  () =>
    withBrowser(async (browser) => {
      const { page } = await openTab(browser), icons = iconsBySeed(1, 200), results = [];
      for (const { name, source } of icons) results.push({ name, ...await agreement(page, source) });
      assertEquals(results.filter(({ share, warnings }) => share < 0.99 && warnings.length === 0), []);
      assertLess(results.filter(({ warnings }) => warnings.length > 0).length, 11);
      // The comparison can fail: it sees that nothing was drawn.
      for (const { source } of icons.slice(0, 2)) {
        assertLess((await agreement(page, source, () => [])).share, 0.99);
      }
    }),
);
