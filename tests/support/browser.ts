// Tests that drive a real Chromium.
import { type Browser, chromium, type Frame, type Page } from "playwright-core";
import { findProgram } from "../../lib/notebook/jupyter.ts";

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

/** Runs `body` with a Chromium whose WebGL is in software, so that it needs no graphics card. */
export async function withBrowser(body: (browser: Browser) => Promise<void>): Promise<void> {
  const args = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic", "--disable-sync"];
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
export async function sample(frame: Page | Frame, panel = 0): Promise<number[][]> {
  await settled(frame);
  return await frame.evaluate(`(() => {
    const small = new OffscreenCanvas(48, 48).getContext("2d");
    small.imageSmoothingEnabled = false;
    small.drawImage(document.querySelectorAll(".picture canvas")[${panel}], 0, 0, 48, 48);
    const { data } = small.getImageData(0, 0, 48, 48);
    return Array.from({ length: 48 * 48 }, (_, i) => [...data.subarray(4 * i, 4 * i + 4)]);
  })()`);
}

/** The share of a sample that shows the model. */
export function covered(pixels: number[][]): number {
  return pixels.filter(([, , , alpha]) => alpha === 255).length / pixels.length;
}

/** The share of places at which two samples plainly differ. */
export function changed(before: number[][], after: number[][]): number {
  return before.filter((pixel, i) => pixel.some((value, k) => Math.abs(value - after[i][k]) > 12)).length /
    before.length;
}

/** Drags from the middle of the viewer in `frame`, by shares of its height. The whole height is a full turn. */
export async function drag(page: Page, frame: Page | Frame, across: number, down: number): Promise<void> {
  const { x, y, width, height } = (await frame.locator(".stage").boundingBox())!;
  await page.mouse.move(x + width / 2 - across * height / 2, y + height / 2 - down * height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + across * height / 2, y + height / 2 + down * height / 2, { steps: 2 });
  await page.mouse.up();
}
