import { assert, assertAlmostEquals, assertEquals, assertLess, assertStringIncludes, assertThrows } from "@std/assert";
import { join } from "node:path";
import { flatten, inkBounds } from "../../lib/drawing/flatten.ts";
import { bundledFontFile } from "../../lib/files/fonts.ts";
import { DecoSurfError, shapes, text } from "../../mod.ts";
import { Driver } from "../editor/driver.ts";
import { withFolder } from "../support/jupyter.ts";
import { NO_BROWSER, openTab, testNeeding, withBrowser } from "../support/browser.ts";

const widthOf = ({ box }) => box[2] - box[0];
const fontFile = (name) => Deno.readFileSync(new URL(import.meta.resolve(name)));

testNeeding(NO_BROWSER, "kerned text is as wide as Chromium sets it", () =>
  withBrowser(async (browser) => {
    const { page } = await openTab(browser), words = "AVATAR To Wave, café";
    const [kerned, plain] = await page.evaluate(async ([font, words]) => {
      document.fonts.add(await new FontFace("Given", Uint8Array.fromBase64(font)).load());
      return ["normal", "none"].map((fontKerning) => {
        const context = Object.assign(new OffscreenCanvas(1, 1).getContext("2d"), {
          font: "1000px Given",
          fontKerning,
        });
        const { actualBoundingBoxLeft, actualBoundingBoxRight } = context.measureText(words);
        return actualBoundingBoxLeft + actualBoundingBoxRight;
      });
    }, [bundledFontFile("latin").toBase64(), words]);
    assertLess(kerned, 0.97 * plain);
    assertAlmostEquals(widthOf(text(words)) / kerned, 1, 0.003);
  }));

Deno.test("letters are whole, with their counters open, and the box is the ink's", () => {
  const drawing = text("Geo Lab"), pieces = flatten(drawing).sort((a, b) => a.polygon[0][0][0] - b.polygon[0][0][0]);
  assertEquals(pieces.map(({ polygon }) => polygon.length - 1), [0, 1, 1, 0, 1, 1]);
  assertAlmostEquals(widthOf(text(" Geo Lab \n")), widthOf(drawing), 0.2);
});

Deno.test("lines stand beneath each other, aligned and spaced as asked", () => {
  for (const [align, k] of [["left", 0], ["centre", 1], ["right", 2]]) {
    const glyphs = text("HHH\r\nH", { align, lineHeight: 2 }).layers.map((layer) => inkBounds([layer]));
    assertAlmostEquals(glyphs[3][0], glyphs[k][0], 0.2);
    assertAlmostEquals(glyphs[k][1] - glyphs[3][1], 2000, 0.2);
  }
  assertAlmostEquals(widthOf(text("HHH", { letterSpacing: 0.1 })) - widthOf(text("HHH")), 200, 0.2);
});

Deno.test("a user's font is used, and what it or Inter lacks is named", () => {
  const bold = fontFile("@fontsource/inter/files/inter-latin-900-normal.woff");
  assertLess(1.5 * widthOf(text("I")), widthOf(text("I", { font: bold })));
  assertEquals(text("Łódź Ωμέγα Жук Việt e\u0301\t!").warnings, []);
  assertStringIncludes(text("a 中").warnings[0], '"中"');
  assertStringIncludes(text("a Ж", { font: bold.buffer }).warnings[0], '"Ж", so that is set in Inter');
  assertThrows(() => text("a", { font: bold.slice(0, 900) }), DecoSurfError, "the font could not be read");
  assertThrows(() => text("a", { font: "Arial" }), DecoSurfError, "bytes");
  assertThrows(() => text(" "), DecoSurfError, "nothing to draw");
  assertThrows(() => text("中"), DecoSurfError, "lacks");
});

Deno.test("a drawing shows itself in a cell, and its warnings stay text", () => {
  const html = text("a<\u0489 中")[Symbol.for("Jupyter.display")]()["text/html"];
  assert(html.startsWith("<img") && html.includes("中") && !html.includes("<\u0489"));
});

testNeeding(
  NO_BROWSER,
  "the editor's worker sets the same text",
  () =>
    withFolder((folder) =>
      withBrowser(async (browser) => {
        const macros = join(folder, "macros.ts"), words = "AV Жук";
        await Deno.writeTextFile(
          macros,
          `import { text } from "@decosurf/decosurf"; globalThis.set = text("${words}");`,
        );
        const { page } = await Driver.open(browser, folder, shapes.plane({ triangles: 50 }), { macros });
        assertEquals(await page.workers()[0].evaluate("set"), text(words));
      })
    ),
);
