import { assert, assertEquals, assertGreater } from "@std/assert";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PROJECT } from "../../lib/tasks/jupyter.ts";
import { indexPage, lessonPage } from "../../lib/tasks/site/page.ts";
import { cellsOf, lessons, writeIndex, writeLesson } from "../../lib/tasks/site/site.ts";
import { assertChartsDrawn } from "../study/charts.ts";
import { assertDrawsAndTurns, frameOf, NO_BROWSER, openTab, testNeeding, withBrowser } from "../support/browser.ts";
import { jupyter, NO_JUPYTER, textOf, withFolder } from "../support/jupyter.ts";

const course = lessons(), CHARTED = /accuracy|timing/;

Deno.test("the notebooks are numbered in one path, have no outputs, and end with exercises and solutions", () => {
  assertGreater(course.length, 12);
  course.forEach((lesson, i) => {
    const cells = cellsOf(lesson), headings = cells.flatMap(({ source }) => textOf(source).match(/^## .*/gm) ?? []);
    assertEquals(parseInt(lesson.name), i + 1);
    assert(lesson.summary && cells.every(({ outputs = [] }) => outputs.length === 0), lesson.name);
    assertEquals(headings.slice(-2), ["## Exercises", "## Solutions"], lesson.name);
  });
});

Deno.test("the index has two parts, and numbers each lesson as its file is numbered", () => {
  const parts = indexPage(course).split("<h2>").slice(1);
  assertEquals(parts.map((part) => part.split("</h2>")[0]), ["The paper", "Beyond the paper"]);
  for (const part of parts) {
    const first = Number(part.match(/start="(\d+)"/)[1]);
    const numbers = [...part.matchAll(/<li><b><a href="(\d+)/g)].map(([, number]) => Number(number));
    assertGreater(numbers.length, 1);
    assertEquals(numbers, numbers.map((_, i) => first + i));
  }
});

Deno.test("each link of a lesson leads from the site to another lesson or to a file of the project", () => {
  const pages = ["index", ...course.map(({ name }) => name)].map((name) => `${name}.html`);
  const links = course.flatMap((lesson, i) =>
    [...lessonPage(course, i, cellsOf(lesson)).matchAll(/<a href="([^"#]+)/g)].map(([, link]) => link)
  );
  const outward = links.filter((link) => !pages.includes(link));
  assertGreater(outward.length, 0);
  assertEquals(outward.filter((link) => !existsSync(join(PROJECT, "out/course", link))), []);
});

for (const lesson of course.slice(1)) {
  const charted = CHARTED.test(lesson.name), missing = NO_JUPYTER ?? (charted ? NO_BROWSER : undefined);
  testNeeding(
    missing,
    `${lesson.name} runs, and every output arrives${charted ? ", with its charts drawn" : ""}`,
    () =>
      withFolder(async (site) => {
        const { faults } = await writeLesson(jupyter, lesson, site);
        assertEquals(faults, []);
        if (!charted) return;
        await writeIndex(site);
        await withBrowser(async (browser) => {
          const { page, errors, requests } = await openTab(browser, { viewport: { width: 1100, height: 700 } });
          await page.goto(pathToFileURL(join(site, `${lesson.name}.html`)).href);
          await assertChartsDrawn(page);
          assertEquals([errors, requests], [[], []]);
        });
      }),
  );
}

testNeeding(
  NO_JUPYTER ?? NO_BROWSER,
  `${course[0].name} runs, and in the site it draws, turns and has its formulas offline`,
  () =>
    withFolder(async (site) => {
      const { faults } = await writeLesson(jupyter, course[0], site);
      assertEquals(faults, []);
      await writeIndex(site);
      await withBrowser(async (browser) => {
        const { page, errors, requests } = await openTab(browser, { viewport: { width: 1100, height: 700 } });
        await page.goto(pathToFileURL(join(site, "index.html")).href);
        assertEquals(await page.locator("ol.lessons > li").count(), course.length);
        await page.getByRole("link", { name: course[0].title }).first().click();
        await assertDrawsAndTurns(page, await frameOf(page.locator(".decosurf-view").first()));
        assertGreater(await page.locator(".katex .frac-line").count(), 0);
        assertEquals(await page.locator("nav a").last().getAttribute("href"), `${course[1].name}.html`);
        assertEquals([errors, requests], [[], []]);
      });
    }),
);
