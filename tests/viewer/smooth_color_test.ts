// Smooth colour in a still, the viewer and the editor.
import { assertEquals, assertGreater, assertLess } from "@std/assert";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as d from "../../mod.ts";
import { Driver } from "../editor/driver.ts";
import { NO_BROWSER, openTab, sample, testNeeding, withBrowser } from "../support/browser.ts";
import { withFolder } from "../support/jupyter.ts";

const SIDE = 384;
const camera = { position: [0, 0, 2], target: [0, 0, 0], up: [0, 1, 0], fov: 90 };
const matte = (color) => ({ color, roughness: 1 });
const [RED, BLUE, GREEN] = ["#c02020", "#2030c0", "#20a030"].map(matte);

/** Red to blue above a line, blue to red below it, and flat green at the top. */
const square = d.shapes.plane({ triangles: 8 });
const design = square.paint(d.diffusion(
  [square.path([[-1, 0, 0], [1, 0, 0]])],
  [{ left: [RED, BLUE], right: [BLUE, RED] }],
)).contour(d.coordinate("+y"), { at: 0.6 }).select("outside").paint(GREEN).root();

/** A PNG at the places of `sample`. */
async function sampleStill(page, png) {
  await page.evaluate(async (bytes) => {
    const canvas = Object.assign(document.createElement("canvas"), { id: "still", width: 384, height: 384 });
    canvas.getContext("2d").drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0, 384, 384);
    document.body.append(canvas);
  }, [...png]);
  return sample(page, "#still");
}

/** In each of some rows of pixels, the share of red among red and blue. Only the square has strong colour. */
function redness(pixels) {
  const rows = Array.from({ length: 48 }, (_, row) => pixels.slice(48 * row, 48 * row + 48));
  const strong = ([r, g, b, alpha]) => alpha === 255 && Math.max(r, b) > g + 20;
  return rows.map((row) => row.filter(strong).map(([r, , b]) => r / (r + b))).filter((row) => row.length > 8);
}

/** The rows run one way down to the line and the other way from there on, through many shades, below a green band. */
function assertShows(pixels, where) {
  const rows = redness(pixels);
  const slopes = rows.map((row) => row[1] - row.at(-2));
  const turn = slopes.findIndex((slope) => slope < 0);
  assertGreater(slopes[turn - 1], 0.3, where);
  assertLess(slopes[turn], -0.3, where);
  assertGreater(new Set(rows[turn].map((share) => Math.round(30 * share))).size, 8, where);
  assertGreater(pixels.filter(([r, g, b]) => g > 1.5 * Math.max(r, b)).length, 20, where);
}

testNeeding(
  NO_BROWSER,
  "smooth colour shows alike in a still, the viewer and the editor",
  () =>
    withBrowser((browser) =>
      withFolder(async (folder) => {
        const view = design.view({ camera, size: [SIDE, SIDE] });
        await view.save(join(folder, "view.html"));
        const { page, errors } = await openTab(browser, { viewport: { width: SIDE, height: SIDE } });
        await page.goto(pathToFileURL(join(folder, "view.html")).href);
        const live = await sample(page);
        const still = await sampleStill(page, await view.png());
        assertShows(live, "viewer");
        assertShows(still, "still");
        for (let i = 14 * 48; i < 34 * 48; i += 48) {
          for (let at = i + 14; at < i + 34; at++) {
            for (let k = 0; k < 3; k++) assertLess(Math.abs(live[at][k] - still[at][k]), 12, `sample ${at}`);
          }
        }

        // Shades with red in them, since the selection is drawn in blue.
        const editor = await Driver.open(browser, folder, design);
        const shades = async () => {
          await page.evaluate(() => document.querySelector("#still").remove());
          const pixels = await sampleStill(page, await editor.page.locator(".stage").screenshot());
          const strong = pixels.filter(([r, g]) => r > g + 50);
          return new Set(strong.map(([r, , b]) => Math.round(20 * r / (r + b)))).size;
        };
        assertGreater(await shades(), 6);
        await editor.keys("Control+z", "Control+z", "Control+z");
        assertEquals(await shades(), 0);
        await editor.keys("Control+Shift+z");
        assertGreater(await shades(), 6);
        assertEquals([...errors, ...editor.errors], []);
      })
    ),
);
