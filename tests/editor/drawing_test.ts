// The pen and the stamp, worked with the pointer in one page. The code that comes back is run in Deno.
import { assert, assertAlmostEquals, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { load, shapes } from "../../mod.ts";
import { NO_BROWSER, testNeeding, withBrowser } from "../support/browser.ts";
import { withFolder } from "../support/jupyter.ts";
import { Driver } from "./driver.ts";
import { assertSameRegions, run } from "./results.ts";

const bytes = (text: string) => new TextEncoder().encode(text);
const WORDS = `<i>"`;
/** A red wedge that points to the right, and fills half of its box. */
const WEDGE = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 2">
  <script>document.title = "run"</script><text>lost</text><path d="M0 0L4 1 0 2z" fill="red"/></svg>`;

testNeeding(NO_BROWSER, "the pen and the stamp", (context) =>
  withFolder((folder) =>
    withBrowser(async (browser) => {
      const plane = shapes.plane({ triangles: 400, width: 1, height: 1 });
      const editor = await Driver.open(browser, folder, plane);
      const { page } = editor;
      const button = (name: string) => page.getByRole("button", { name, exact: true });
      const value = async (name: string) =>
        Number(await page.getByRole("spinbutton", { name: `${name} value` }).inputValue());
      let size;

      await context.step("a closed curve goes through points that are dragged and taken back", async () => {
        await editor.keys("b");
        for (const [x, y] of [[-0.2, 0], [0, 0.2], [0.2, 0], [0, -0.1], [-0.25, -0.25]]) await editor.click(x, y);
        await editor.keys("Control+z");
        assertEquals(await editor.text(".tally"), "4 points");
        await editor.drag(await editor.at(0, -0.1), await editor.at(0, -0.2));
        assertMatch(await editor.text(".growth"), /→/);
        await editor.keys("Enter");
        await editor.click(0, 0);
      });

      await context.step("a dropped SVG tells what it lacks, and is turned and sized by its handle", async () => {
        await editor.drop("<b>wedge.svg", bytes(WEDGE));
        assertEquals(await editor.text(".artwork"), "<b>wedge.svg");
        assertMatch(await editor.text(".verdict"), /text/i);
        assertEquals([await button("Frieze").isEnabled(), await button("Tiling").isEnabled()], [true, false]);
        await editor.click(0, 0);
        assertMatch(await editor.text(".verdict"), /text/i);
        const { x, y, width, height } = await page.locator(".lever circle").boundingBox();
        await editor.drag([x + width / 2, y + height / 2], await editor.at(0, -0.15));
        assertAlmostEquals(await value("Turn"), 90, 2);
        size = await value("Size");
        await editor.drop("broken.svg", bytes("no drawing"));
        assertStringIncludes(await editor.text(".message"), "broken.svg: ");
        assertEquals(await editor.text(".artwork"), "<b>wedge.svg");
        await editor.press("Select");
        await editor.answer("Apply");
        assertEquals(await editor.text(".scope"), "figure 0");
      });

      await context.step("text runs along a curve, and a motif along a side and over a region", async () => {
        await editor.click(0.27, 0.27);
        await editor.keys("t");
        await editor.press("Text");
        await page.getByRole("textbox", { name: "Words" }).selectText();
        await page.keyboard.type(WORDS);
        await editor.press("Curve");
        for (const [x, y] of [[-0.2, -0.24], [0, -0.27], [0.2, -0.24]]) await editor.click(x, y);
        await editor.keys("Enter");
        await editor.press("Root");
        await editor.keys("t");
        await editor.press("Motif");
        await editor.press("Leaf");
        await editor.press("Tiling");
        assertMatch(await editor.text(".growth"), /→/);
        // With no words there is nothing to preview, so the frieze is laid only once.
        await editor.press("Points");
        await editor.press("Text");
        await page.getByRole("textbox", { name: "Words" }).clear();
        await editor.press("Frieze");
        await editor.press("Side");
        await editor.click(0, 0.3);
        await editor.type("Size", 4);
        await editor.type("Repeats", 3);
        assert(await button("Apply").isDisabled());
        await editor.press("Motif");
        await editor.keys("Enter");
      });

      await context.step("all of it survives an undo and a reload, and its code gives the same design", async () => {
        await editor.keys("Control+z", "Control+z");
        await editor.reload();
        await editor.keys("Control+y", "Control+y");
        assertEquals(await editor.steps(), ["polyline", "stamp", "stamp", "stamp"]);
        const code = await editor.code();
        const calls = [
          ".polyline(edited.spline([[",
          ".stamp(svg(",
          `.stamp(text(${JSON.stringify(WORDS)}), { along: e`,
        ];
        for (const call of [...calls, ".stamp(motifs.leaf, { along: side("]) assertStringIncludes(code, call);
        const design = await run(code, folder);
        assertSameRegions(design, await load(await editor.download("deco")));
        assertEquals(design.selection.length, 3);

        // Through the corners of a square the curve is all but a circle, and the wedge points up from its middle.
        const [disc] = design.atStep(1).find("inside").selection;
        assertAlmostEquals(4 * Math.PI * disc.area / disc.perimeter ** 2, 1, 0.02);
        const [wedge] = design.atStep(2).find("figure").selection;
        const length = size / 100 * plane.diagonal;
        assertAlmostEquals(wedge.area / length ** 2, 1 / 4, 0.002);
        assertAlmostEquals(length / disc.perimeter * Math.PI, 0.15 / 0.2, 0.05);
        assertAlmostEquals(wedge.centroid[1], -length / 6, 0.02);
        assert(await page.title() !== "run");
        assertEquals(editor.errors, []);
      });

      await context.step("the highest and the lowest point follow the design's up", async () => {
        await editor.drop("lying.deco", await lyingEgg(folder));
        await editor.keys("c");
        await editor.press("Blend");
        await editor.keys("Enter");
        assertStringIncludes(await editor.code(), `blend(point({ furthest: "+z" }), point({ furthest: "-z" }))`);
      });
    })
  ));

async function lyingEgg(folder: string) {
  await shapes.egg({ triangles: 300 }).save(`${folder}/egg.ply`);
  await (await load(`${folder}/egg.ply`, { up: "+z" })).save(`${folder}/lying.deco`);
  return Deno.readFile(`${folder}/lying.deco`);
}
