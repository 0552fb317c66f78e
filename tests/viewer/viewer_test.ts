// The viewer in a saved page, driven by pointer and keys.
import { assert, assertAlmostEquals, assertEquals, assertGreater, assertLess, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import type { Vec3 } from "../../lib/base/vector.ts";
import { sideBySide, View } from "../../lib/notebook/view.ts";
import { colormap } from "../../lib/render/colormaps.ts";
import type { Camera } from "../../lib/render/scene.ts";
import { sphere } from "../../lib/shapes/mod.ts";
import { poisson, shapes } from "../../mod.ts";
import {
  assertDrawsAndTurns,
  changed,
  covered,
  drag,
  NO_BROWSER,
  openTab,
  sample,
  settled,
  testNeeding,
  withBrowser,
} from "../support/browser.ts";
import { fieldOf, labelled, panelOf, tiled } from "./models.ts";

const SIDE = 384;

/** Looks straight at a square of side `size` from `corner`, which then fills the middle half of a square picture. */
function facing(size = 1, corner = 0): Camera {
  const middle = corner + size / 2;
  return { position: [middle, middle, corner + size], target: [middle, middle, corner], up: [0, 1, 0], fov: 90 };
}

/** The pixel at which `facing` shows the square's point (u, v). */
const pixelOf = (u: number, v: number): [number, number] => [SIDE * (0.25 + u / 2), SIDE * (0.75 - v / 2)];

/** The colour there, from a sample. */
function colorAt(pixels: number[][], u: number, v: number): number[] {
  const [column, row] = pixelOf(u, v).map((pixel) => Math.floor(48 * pixel / SIDE));
  return pixels[48 * row + column];
}

const hue = ([red, , blue]: number[]): string => red > 1.5 * blue ? "red" : blue > 1.5 * red ? "blue" : "neither";

async function press(page: Page, name: string): Promise<void> {
  await page.mouse.move(5, 5);
  await page.getByRole("button", { name, exact: true }).click();
}

testNeeding(NO_BROWSER, "in a saved page", (context) =>
  withBrowser(async (browser) => {
    const folder = await Deno.makeTempDir(), file = join(folder, "view.html");
    const tab = { viewport: { width: SIDE, height: SIDE }, permissions: ["clipboard-read", "clipboard-write"] };
    const { page, errors, requests } = await openTab(browser, tab);
    const show = async (view: View): Promise<void> => {
      await view.save(file);
      await page.goto(pathToFileURL(file).href);
      await settled(page);
    };
    const square = new View([panelOf(tiled(8, 3))], { camera: facing(), size: [SIDE, SIDE] });

    await context.step("the model is drawn in its regions' colours, turns, and is seen from behind", async () => {
      await show(square);
      const front = await sample(page);
      assertAlmostEquals(covered(front), 0.25, 0.02);
      assertEquals([0.2, 0.55, 0.9].map((u) => hue(colorAt(front, u, 0.2))), ["red", "blue", "red"]);
      assert(!await page.locator("#view > img").isVisible());
      await assertDrawsAndTurns(page, page);
      await press(page, "Reset");
      assertEquals(changed(front, await sample(page)), 0);
      await drag(page, page, 0.5, 0);
      const back = await sample(page);
      assertEquals([0.1, 0.45, 0.8].map((u) => hue(colorAt(back, u, 0.2))), ["red", "blue", "red"]);
    });

    await context.step("the copied camera gives the same picture again", async () => {
      for (const key of ["ArrowLeft", "ArrowLeft", "ArrowUp", "+"]) await page.keyboard.press(key);
      await press(page, "Copy camera");
      const turned = await sample(page), code: string = await page.evaluate("navigator.clipboard.readText()");
      await show(square.with(JSON.parse(`{${code.replace(/(\w+):/g, '"$1":')}}`)));
      assertLess(changed(turned, await sample(page)), 0.01);
    });

    await context.step("the wireframe appears on request, and a lost context is replaced", async () => {
      await page.addInitScript(`globalThis.contexts = [];
        const getContext = HTMLCanvasElement.prototype.getContext;
        HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
          const context = getContext.call(this, kind, ...rest);
          if (kind === "webgl2" && !contexts.includes(context)) contexts.push(context);
          return context;
        };`);
      await show(square);
      const plain = await sample(page);
      await page.evaluate(`contexts[0].getExtension("WEBGL_lose_context").loseContext()`);
      await page.locator("[data-context=released]").waitFor();
      assertEquals(changed(plain, await sample(page)), 0);
      await press(page, "Wireframe");
      assertGreater(changed(plain, await sample(page)), 0.01);
      await press(page, "Wireframe");
      assertEquals(changed(plain, await sample(page)), 0);
    });

    await context.step("hover names a region, and a click gives code by position, at any scale", async () => {
      for (const [size, corner] of [[1e-9, 0], [1, 4e7]]) {
        const surface = tiled(8, 2, (u, v) => [corner + size * u, corner + size * v, corner], "<i>tile</i>");
        await show(new View([panelOf(surface)], { camera: facing(size, corner), size: [SIDE, SIDE] }));
        await page.mouse.move(...pixelOf(0.75, 0.75));
        assertEquals(await page.locator(".readout").textContent(), "region 4 · <i>tile</i>");
        const click = async (u: number, v: number, expected: [string, number, number][]): Promise<void> => {
          await page.mouse.click(...pixelOf(u, v));
          const lines = await page.locator(".card code").allTextContents();
          assertEquals(lines.map((line) => line.replace(/\[.*\]/, "P")), expected.map(([form]) => form));
          lines.forEach((line, i) => {
            const [x, y, z] = (JSON.parse(line.match(/\[.*\]/)![0]) as Vec3).map((value) => (value - corner) / size);
            assertLess(Math.hypot(x - expected[i][1], y - expected[i][2], z), 0.006, line);
          });
          await page.keyboard.press("Escape");
        };
        await click(0.25, 0.75, [["design.find({ near: P })", 0.25, 0.75], ["point(P)", 0.25, 0.75]]);
        await click(0.53, 0.75, [
          ["design.find({ near: P })", 0.53, 0.75],
          ["point(P)", 0.53, 0.75],
          ["boundary({ near: P })", 0.5, 0.75],
        ]);
      }
    });

    await context.step("a click's code finds the region that was clicked", async () => {
      const design = shapes.egg({ triangles: 500 }).voronoi(poisson(8));
      await show(design.view({ size: [SIDE, SIDE] }));
      await page.mouse.click(SIDE / 2, SIDE / 3);
      const [heading, code] = await page.locator(".card :is(strong, code)").allTextContents();
      const [found] = new Function("design", `return ${code}`)(design).selection;
      assertEquals(`region ${found.id} · ${found.tag}`, heading);
      assertStringIncludes(await page.locator(".card").textContent(), "your own variable in place of design");
    });

    await context.step("a field has the colour map's colours, and marks hide behind the surface", async () => {
      const surface = tiled(8, 1), field = fieldOf(surface, "<u>x</u>", ([x]) => 10 * x);
      const text = "</script><script>throw 1</script>";
      const labels = [{ text, position: [0.5, 0.9, 0] as Vec3 }, {
        text: "behind",
        position: [0.5, 0.5, -0.2] as Vec3,
      }];
      const overlays = [
        { kind: "labels", labels },
        { kind: "points", points: [[0.25, 0.25, 0], [0.8, 0.2, -0.2]], color: "red", size: 20 },
        { kind: "lines", lines: [[[0, 0.75, 0], [0.5, 0.75, 0], [0.5, 0.8, -0.2], [1, 0.8, -0.2]]], width: 12 },
      ] as const;
      // The colour bar takes 46 pixels of the height.
      await page.setViewportSize({ width: SIDE, height: SIDE + 46 });
      await show(
        new View([panelOf(surface, { field, overlays: [...overlays] })], {
          camera: facing(),
          isolines: 0,
          size: [SIDE, SIDE + 46],
        }),
      );
      const pixels = await sample(page), map = colormap("viridis");
      for (const u of [0.1, 0.52, 0.9]) {
        colorAt(pixels, u, 0.5).slice(0, 3).forEach((byte, k) =>
          assertAlmostEquals(byte, map[3 * Math.round(255 * u) + k], 22)
        );
      }
      const isRed = (u: number, v: number): boolean => colorAt(pixels, u, v)[0] > 200 && colorAt(pixels, u, v)[1] < 60;
      assertEquals([isRed(0.25, 0.25), isRed(0.75, 0.25), isRed(0.25, 0.75), isRed(0.75, 0.75)], [
        true,
        false,
        true,
        false,
      ]);
      assertEquals(await page.locator(".labels span:visible").allTextContents(), [text]);
      assertEquals(await page.locator(".bar .name").textContent(), "<u>x</u>");
      await page.mouse.move(...pixelOf(0.25, 0.5));
      assertAlmostEquals(Number((await page.locator(".readout").textContent())!.split("= ")[1]), 2.5, 0.06);
      await page.setViewportSize({ width: SIDE, height: SIDE });
    });

    await context.step("of labels that would overlap, only the nearest shows", async () => {
      const places: Record<string, Vec3> = { under: [0.5, 0.5, 0], over: [0.52, 0.5, 0.05], apart: [0.5, 0.9, 0] };
      const labels = Object.entries(places).map(([text, position]) => ({ text, position }));
      await show(new View([panelOf(tiled(2, 1), { overlays: [{ kind: "labels", labels }] })], { camera: facing() }));
      assertEquals(await page.locator(".labels span:visible").allTextContents(), ["over", "apart"]);
    });

    await context.step("glaze and gold are lit as in the still that the viewer replaces", async () => {
      const mesh = sphere({ triangles: 5000 }), ball = labelled(mesh, (face) => 1 + face * 6 / mesh.corners.length | 0);
      ball.regions[1].material = { color: [0.1, 0.2, 0.6], roughness: 0.2, metalness: 0 };
      ball.regions[2].material = { color: [1, 0.78, 0.34], roughness: 0.3, metalness: 1 };
      await show(new View([panelOf(ball)], { size: [SIDE, SIDE] }));
      const live = await sample(page), still = await sample(page, "#view > img");
      const gaps = live.flatMap((pixel, i) =>
        pixel[3] === 255 ? pixel.map((byte, k) => Math.abs(byte - still[i][k])) : []
      );
      assertLess(gaps.reduce((a, b) => a + b) / gaps.length, 7);
    });

    await context.step("the wheel zooms up to the surface, and not through it", async () => {
      const far = await sample(page);
      await page.evaluate(`for (let i = 0; i < 60; i++) {
        const notch = { deltaY: -120, clientX: ${SIDE / 2}, clientY: ${SIDE * 0.7}, bubbles: true, cancelable: true };
        document.querySelector("canvas").dispatchEvent(new WheelEvent("wheel", notch));
      }`);
      assertEquals([covered(far) < 0.7, covered(await sample(page))], [true, 1]);
      await press(page, "Copy camera");
      const eye: Vec3 = JSON.parse((await page.locator(".card code").textContent())!.match(/\[.*?\]/)![0]);
      assertAlmostEquals(Math.hypot(...eye), 1.1, 0.1, "the ball's radius is 1");
    });

    await context.step("twelve panels draw with one context, and turn together", async () => {
      const titles = Array.from({ length: 12 }, (_, i) => `<b>${i}</b>`);
      await show(sideBySide(Array(12).fill(square), { titles, size: [96, 128] }));
      assertEquals(await page.locator("figcaption").allTextContents(), titles);
      const last = ".stage > :last-child canvas", before = await sample(page, last);
      assertGreater(covered(before), 0.15);
      await drag(page, page, 0.15, 0.1);
      assertGreater(changed(before, await sample(page, last)), 0.03);
      assertEquals(changed(await sample(page), await sample(page, last)), 0);
      assertEquals(await page.evaluate("contexts.length"), 1);
    });

    await context.step("without WebGL, the still stays", async () => {
      await page.addInitScript(
        "HTMLCanvasElement.prototype.getContext = () => { globalThis.asked = true; return null; }",
      );
      await square.save(file);
      await page.goto(pathToFileURL(file).href);
      await page.waitForFunction("globalThis.asked");
      assertEquals([await page.locator("#view > img").isVisible(), await page.locator(".viewer").isVisible()], [
        true,
        false,
      ]);
    });

    await Deno.remove(folder, { recursive: true });
    assertEquals([errors, requests], [[], []]);
  }));
