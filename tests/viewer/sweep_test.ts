// Sweeps: their pages, their pictures and their slider.
import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertLess,
  assertNotEquals,
  assertRejects,
  assertThrows,
} from "@std/assert";
import { DecoSurfError, shapes, sideBySide, sweep } from "../../mod.ts";
import { DISPLAY } from "../../lib/notebook/display.ts";
import { View } from "../../lib/notebook/view.ts";
import { covered, frameOf, NO_BROWSER, openTab, sample, testNeeding, withBrowser } from "../support/browser.ts";
import { fieldOf, panelOf, readPage, tiled } from "./models.ts";

/** A square of this side, with x as its field. */
function square(side: number, cells = 2): View {
  const surface = tiled(cells, 2, (u, v) => [side * u, side * v, 0]);
  return new View([panelOf(surface, { field: fieldOf(surface, "x", ([x]) => x) })], { size: [240, 240] });
}

Deno.test("a sweep's frames share one range, and their values stay apart as text", async () => {
  const { look, models } = await readPage(await sweep([0.1 + 0.2, 1, 1.00001], (side) => square(side)).html());
  assertEquals(look.slider, { label: "value", values: ["0.3", "1", "1.00001"], start: 1 });
  assertAlmostEquals(look.scale!.range[1], 1.00001, 1e-6);
  assertAlmostEquals(Math.max(...models[0].mesh.values!), 0.3, 1e-4);
});

/** A unit square from straight ahead, at a distance. At 1 it fills half the picture's width. */
function squareFrom(distance: number): View {
  const camera = { position: [0.5, 0.5, distance], target: [0.5, 0.5, 0], fov: 90 } as const;
  return new View([panelOf(tiled(2, 2))], { camera });
}

Deno.test("frames keep their own cameras in a PNG, unless the sweep is given one", async () => {
  const png = (view) => view.png({ size: [60, 60] });
  const [near, far, both] = [[1, 1], [2, 2], [1, 2]].map((list) => sweep(["a", "a"], (_, i) => squareFrom(list[i])));
  for (const same of [near, far]) assertNotEquals(await png(both), await png(same));
  assertEquals(
    await png(both.with({ camera: { position: [0.5, 0.5, 2], target: [0.5, 0.5, 0], fov: 90 } })),
    await png(far),
  );
});

Deno.test("frames may be designs, promises, or views side by side", async () => {
  const ball = shapes.sphere({ triangles: 80 }), seen: unknown[] = [];
  const later = await sweep(new Set(["a", "b"]), (name, i) => Promise.resolve(seen.push(name, i)).then(() => ball));
  assertEquals([seen, String(later)], [["a", 0, "b", 1], "View(1 panel, 2 frames by value)"]);
  const pairs = sweep([1, 2], (side) => sideBySide([square(side), square(1)]), { titles: ["this", "unit"] });
  const { look, models } = await readPage(await pairs.with({ wireframe: true }).html());
  assertEquals([look.columns, models.map(({ title }) => title)], [2, ["this", "unit", "this", "unit"]]);
});

Deno.test("24 frames of 20,000 triangles fit in 3 MB, and their PNG is a sheet of twelve", async () => {
  const large = square(1, 100), view = sweep(Array(24).keys(), () => large);
  assertLess((await view.html()).length, 3e6);
  const png = new DataView((await sweep(Array(24).keys(), () => square(1)).png({ size: [30, 20] })).buffer);
  assertEquals([png.getUint32(16), png.getUint32(20)], [4 * 30, 3 * 20]);
});

Deno.test("a sweep that cannot be made says why, and at which value", async () => {
  const one = () => square(1),
    refused = (action: () => unknown, text: string) => assertThrows(action, DecoSurfError, text);
  refused(() => sweep([], one), "1 to 200 values");
  refused(() => sweep(Array(201).keys(), one), "1 to 200 values");
  refused(() => sweep([1], one, { lable: "x" } as never), '"lable"');
  refused(() => sweep([1], one, { start: 1 }), "from 0 to 0");
  refused(() => sweep([7], () => undefined as never, { label: "n" }), "at n = 7 the function returned undefined");
  refused(() => sweep([1, -1], (radius) => shapes.disc({ radius, triangles: 50 })), "at value = -1");
  refused(() => sweep([1, 2], (count) => sideBySide(Array(count).fill(one()))), "same number");
  refused(() => sideBySide([sweep([1], one)]), "cannot be part of another view");
  await assertRejects(() => sweep([3], () => Promise.reject(new Error("no"))), DecoSurfError, "at value = 3: no");
});

testNeeding(
  NO_BROWSER,
  "in a cell's output, the slider shows a frame at a time under one camera or its own",
  () =>
    withBrowser(async (browser) => {
      const label = "<b>side</b>", view = sweep([1, 2, 4], (side) => square(side), { label, size: [320, 320] });
      const { page, errors } = await openTab(browser);
      await page.setContent(String((await view[DISPLAY]())["text/html"]));
      const frame = await frameOf(page.locator(".decosurf-view")), slider = frame.getByRole("slider", { name: label });
      const area = async () => covered(await sample(frame, "figure:not([hidden]) canvas"));
      assertEquals(await frame.locator(".slider").textContent(), `${label} =2`);
      const middle = await area();
      await slider.press("ArrowRight");
      assertAlmostEquals(await area() / middle, 4, 0.5);
      await slider.press("Home");
      assertAlmostEquals(await area() / middle, 0.25, 0.05);
      assertEquals(await frame.locator("canvas:visible").count(), 1);

      await frame.getByRole("button", { name: "Play" }).click();
      for (const value of ["4", "1"]) await frame.waitForFunction(`document.querySelector("output").value == ${value}`);
      await slider.press(" ");
      assert(await frame.getByRole("button", { name: "Play" }).isVisible());

      await page.setContent(await sweep([1, 2], squareFrom, { size: [320, 320] }).html());
      const shown = async () => covered(await sample(page, "figure:not([hidden]) canvas"));
      const near = await shown();
      await page.getByRole("slider").press("End");
      assertAlmostEquals(await shown() / near, 0.25, 0.05);
      assertEquals(errors, []);
    }),
);
