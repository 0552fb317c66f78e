// Tests that drive a real Chromium.
import { assertGreater, assertLess } from "@std/assert";
import { type Browser, chromium, type Frame, type Locator, type Page } from "playwright-core";
import { findProgram } from "../../lib/tasks/jupyter.ts";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const program = Deno.env.get("DECOSURF_CHROMIUM") ?? NAMES.map((name) => findProgram(name)).find(Boolean);

/** Why browser tests cannot run here, if they cannot. */
export const NO_BROWSER: string | undefined = program ? undefined : "no Chromium on PATH or in DECOSURF_CHROMIUM";

/** A test that needs another program. With a reason why that is `missing`, it says that it skips; in CI it fails. */
export function testNeeding(
  missing: string | undefined,
  name: string,
  body: (context: Deno.TestContext) => Promise<void>,
): void {
  const ignore = !!missing && !Deno.env.get("CI");
  Deno.test({
    name: ignore ? `${name} (skipped: ${missing})` : name,
    ignore,
    // Playwright keeps timers and pipes of its own.
    sanitizeOps: false,
    sanitizeResources: false,
    fn(context) {
      if (missing) throw new Error(`This test must run in CI, but there is ${missing}.`);
      return body(context);
    },
  });
}

/**
 * Runs `body` with a Chromium whose WebGL is in software, so that it needs no graphics card. By default the rest of the
 * page does not go through that software too, which would take twice the time.
 */
export async function withBrowser(
  body: (browser: Browser) => Promise<void>,
  flags = ["--disable-gpu-compositing"],
): Promise<void> {
  const args = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic", "--disable-sync", ...flags];
  const browser = await chromium.launch({ executablePath: program, args });
  try {
    await body(browser);
  } finally {
    await browser.close();
  }
}

/** A new tab, and a growing list of its errors and of what it asked of any other machine, all of which is refused. */
export async function openTab(
  browser: Browser,
  options: Parameters<Browser["newContext"]>[0] = {},
): Promise<{ page: Page; errors: string[]; requests: string[] }> {
  const context = await browser.newContext({ viewport: { width: 640, height: 480 }, ...options });
  const page = await context.newPage(), errors: string[] = [], requests: string[] = [];
  // Other tests share the machine.
  page.setDefaultTimeout(120_000);
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await context.route((url) => url.protocol.startsWith("http") && url.hostname !== "127.0.0.1", (route) => {
    requests.push(route.request().url());
    return route.abort();
  });
  return { page, errors, requests };
}

/** Waits until the viewer in `frame` has drawn all that was asked of it. */
export async function settled(frame: Page | Frame): Promise<void> {
  await frame.locator(".viewer[data-context]").waitFor();
  await frame.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
}

/** The colours of a panel's picture at 48 by 48 places, by rows from the top. Only the model is opaque. */
export async function sample(frame: Page | Frame, selector = ".picture canvas"): Promise<number[][]> {
  await settled(frame);
  return await frame.evaluate(`(() => {
    const small = new OffscreenCanvas(48, 48).getContext("2d");
    small.imageSmoothingEnabled = false;
    small.drawImage(document.querySelector(${JSON.stringify(selector)}), 0, 0, 48, 48);
    const { data } = small.getImageData(0, 0, 48, 48);
    return Array.from({ length: 48 * 48 }, (_, i) => [...data.subarray(4 * i, 4 * i + 4)]);
  })()`);
}

/** The share of a sample that shows the model. */
export function covered(pixels: number[][]): number {
  return pixels.filter(([, , , alpha]) => alpha === 255).length / pixels.length;
}

/** The share of places at which two samples plainly differ, leaving the shadow on the table aside. */
export function changed(before: number[][], after: number[][]): number {
  const differs = (a: number[], b: number[]): boolean =>
    Math.max(a[3], b[3]) === 255 && a.some((value, k) => Math.abs(value - b[k]) > 12);
  return before.filter((pixel, i) => differs(pixel, after[i])).length / before.length;
}

/** Drags from the middle of the viewer in `frame`, by shares of its height. The whole height is a full turn. */
export async function drag(page: Page, frame: Page | Frame, across: number, down: number): Promise<void> {
  const { x, y, width, height } = (await frame.locator(".stage").boundingBox())!;
  await page.mouse.move(x + width / 2 - across * height / 2, y + height / 2 - down * height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + across * height / 2, y + height / 2 + down * height / 2, { steps: 2 });
  await page.mouse.up();
}

/** Scrolls to a cell's view, and returns the frame in it once that has drawn. */
export async function frameOf(view: Locator): Promise<Frame> {
  await view.scrollIntoViewIfNeeded();
  await view.locator("iframe").contentFrame().locator(".viewer[data-context]").waitFor();
  return (await (await view.locator("iframe").elementHandle())!.contentFrame())!;
}

/** Checks that the viewer in `frame` shows a model against a background, and that a drag changes the picture. */
export async function assertDrawsAndTurns(page: Page, frame: Page | Frame): Promise<void> {
  const before = await sample(frame);
  assertGreater(covered(before), 0.03, "the model should fill part of the picture");
  assertLess(covered(before), 0.97, "the background should show round the model");
  await drag(page, frame, 0.15, 0.12);
  assertGreater(changed(before, await sample(frame)), 0.03, "a drag should turn the model");
}
