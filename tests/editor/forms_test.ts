// Kinds that the editor knows only by their descriptors.
import { assert, assertAlmostEquals, assertEquals, assertGreater, assertStringIncludes } from "@std/assert";
import { formsOf } from "../../lib/editor/forms.ts";
import { FIELD_KINDS } from "../../lib/pattern/fields/parts.ts";
import { load, shapes } from "../../mod.ts";
import { NO_BROWSER, testNeeding, withBrowser } from "../support/browser.ts";
import { withFolder } from "../support/jupyter.ts";
import { Driver } from "./driver.ts";
import { assertSameRegions, run } from "./results.ts";

Deno.test("a kind that is merely listed gets a form, unless it needs what no control asks for", () => {
  const rules = { turns: ["a number", Number.isFinite, { input: { min: 1, max: 9, step: 1 } }] };
  const example = { kind: "spiral", turns: 3 };
  FIELD_KINDS.set("spiral", { name: "spiral", rules, positional: [], required: ["turns"], example });
  const { fields } = formsOf([], []);
  FIELD_KINDS.delete("spiral");
  assertEquals(fields.at(-1), {
    name: "spiral",
    parameters: [{ name: "turns", asks: { min: 1, max: 9, step: 1 }, required: true, positional: false }],
    alternatives: [],
    example: { turns: 3 },
  });
  assert(!fields.some(({ name }) => name === "function" || name === "attribute"));
});

testNeeding(NO_BROWSER, "default forms", (context) =>
  withFolder((folder) =>
    withBrowser(async (browser) => {
      const editor = await Driver.open(browser, folder, shapes.plane({ triangles: 400, width: 1, height: 1 }));
      /** Applies the step, checks its code, and undoes it. Returns the design that the code gives. */
      const applied = async (call) => {
        await editor.press("Apply");
        const code = await editor.code();
        assertStringIncludes(code, call);
        const design = await run(code, folder);
        assertSameRegions(design, await load(await editor.download("deco")));
        await editor.press("Undo");
        return design;
      };

      await context.step("a coordinate, at an isovalue below zero", async () => {
        await editor.press("Contour");
        await editor.choose("Other", "Coordinate");
        await editor.choose("Direction", "+x");
        await editor.press("One");
        await editor.slide("Isovalue", 0.25);
        const at = Number(await editor.page.getByRole("spinbutton", { name: "Isovalue value" }).inputValue());
        assertAlmostEquals(at, -0.25, 0.06);
        const design = await applied(`.contour(coordinate("+x"), { at: ${at} })`);
        assertAlmostEquals(design.select("inside").selection[0].area, 0.5 + at, 1e-6);
      });

      await context.step("an angle round a clicked point", async () => {
        await editor.press("Contour");
        await editor.choose("Other", "Angle");
        await editor.click(0.1, 0.1);
        assertEquals((await applied(".contour(angle(point(")).selection.length, 6);
      });

      await context.step("a sum of two fields", async () => {
        await editor.press("Contour");
        await editor.choose("Other", "Plus");
        await editor.page.getByRole("checkbox", { name: "Right is a field" }).click();
        await editor.choose("Right", "Noise");
        await editor.type("Count", 1);
        await applied(".contour(dist(boundary()).plus(noise({ frequency: 4 })), { count: 1 })");
      });

      await context.step("streams up a coordinate", async () => {
        await editor.press("Stream");
        await editor.choose("Other", "Coordinate");
        await editor.type("Count", 5);
        await applied('.stream(coordinate("+y"), { count: 5 })');
      });

      await context.step("seeds along a line, and an operator with no tool of its own", async () => {
        await editor.press("Voronoi");
        await editor.choose("Seeds", "Along");
        await editor.type("Count", 5);
        assertEquals((await applied(".voronoi(along(boundary(), { count: 5 }))")).selection.length, 5);
        await editor.press("More");
        await editor.press("Refine");
        await editor.press("Triangles", editor.page.getByRole("group", { name: "By" }));
        await editor.type("Triangles", 2000);
        assertGreater((await applied(".refine({ triangles: 2000 })")).triangles, 1999);
      });

      await context.step("creases and parts", async () => {
        await editor.press("More");
        await editor.press("Parts");
        assertEquals((await applied(".parts()")).selection[0].tag, "body");
        await editor.press("Polyline");
        await editor.press("Creases");
        await editor.page.getByText("has no creases").first().waitFor();
      });

      await context.step("each field's form can be shown", async () => {
        await editor.press("Contour");
        const menu = editor.page.getByRole("combobox", { name: "Other", exact: true });
        for (const name of await menu.locator("option").allTextContents()) await editor.choose("Other", name);
      });
      assertEquals(editor.errors, []);
    })
  ));
