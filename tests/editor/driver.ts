// Works the editor as a user does: with the pointer and the keys, finding controls by their labels.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Frame, Locator, Page } from "playwright-core";
import type { Design, EditOptions } from "../../mod.ts";
import { openTab } from "../support/browser.ts";

/** Software WebGL costs by the pixel. */
export const THRIFTY = { deviceScaleFactor: 0.5, viewport: { width: 640, height: 440 } };

export class Driver {
  constructor(readonly page: Page, readonly frame: Page | Frame = page, readonly errors: string[] = []) {}

  /** Opens a design's editor as a page in `folder`. Nothing may be asked of any other machine. */
  static async open(browser, folder: string, design: Design, options: EditOptions = {}, tab = {}) {
    const path = join(folder, `${crypto.randomUUID()}.html`);
    await design.edit(options).save(path);
    const { page, errors } = await openTab(browser, { ...THRIFTY, ...tab });
    await page.goto(pathToFileURL(path).href);
    const driver = new Driver(page, page, errors);
    await driver.idle();
    return driver;
  }

  /** The same page in another tab of the same browser. */
  async another() {
    const page = await this.page.context().newPage();
    page.setDefaultTimeout(120_000);
    page.on("pageerror", (error) => this.errors.push(error.message));
    await page.goto(this.page.url());
    const driver = new Driver(page, page, this.errors);
    await driver.idle();
    return driver;
  }

  /** Waits until the browser has stored all, as a user who is asked before leaving does, and reloads. */
  async reload() {
    await this.page.waitForFunction(() => dispatchEvent(new Event("beforeunload", { cancelable: true })));
    await this.page.reload();
    await this.idle();
  }

  /** The names of the steps in force. */
  async steps() {
    return (await this.frame.locator(".history .item:not(.undone) b").allTextContents()).slice(1);
  }

  /** Answers the question that is being asked. */
  async answer(name: string) {
    const dialog = await this.frame.getByRole("dialog").last().elementHandle();
    await this.frame.getByRole("dialog").last().getByRole("button", { name, exact: true }).click();
    await this.frame.waitForFunction((dialog) => !dialog.isConnected, dialog);
    await this.idle();
  }

  async drop(name: string, bytes: Uint8Array) {
    await this.page.evaluate(([name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      document.querySelector(".stage").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, [name, [...bytes]]);
    await this.idle();
  }

  idle() {
    return this.frame.locator('.editor[aria-busy="false"]').waitFor();
  }

  async keys(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
    await this.idle();
  }

  async press(name: string, within: Page | Frame | Locator = this.frame) {
    await within.getByRole("button", { name, exact: true }).click();
    await this.idle();
  }

  async choose(label: string, option: string) {
    await this.frame.getByRole("combobox", { name: label, exact: true }).selectOption({ label: option });
    await this.idle();
  }

  async type(label: string, value: number) {
    await this.frame.getByRole("spinbutton", { name: `${label} value` }).fill(String(value));
    await this.idle();
  }

  /** The pixel at a place in the picture: from its middle, to the right and down, in shares of its shorter side. */
  async at(x: number, y: number): Promise<[number, number]> {
    const box = (await this.frame.locator(".stage").boundingBox())!, side = Math.min(box.width, box.height);
    return [box.x + box.width / 2 + x * side, box.y + box.height / 2 + y * side];
  }

  async click(x: number, y: number, { shift = false, clickCount = 1 } = {}) {
    if (shift) await this.page.keyboard.down("Shift");
    await this.page.mouse.click(...await this.at(x, y), { clickCount });
    if (shift) await this.page.keyboard.up("Shift");
    await this.idle();
  }

  /** Drags between two pixels. `beforeRelease` runs while the button is still down. */
  async drag(from: [number, number], to: [number, number], beforeRelease = async () => {}) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 3 });
    await this.idle();
    await beforeRelease();
    await this.page.mouse.up();
    await this.idle();
  }

  /** Drags a slider to a share of its length. */
  async slide(label: string, share: number, beforeRelease?) {
    const slider = this.frame.getByRole("slider", { name: label, exact: true });
    await slider.scrollIntoViewIfNeeded();
    const { x, y, width, height } = (await slider.boundingBox())!;
    await this.drag([x + width / 2, y + height / 2], [x + share * width, y + height / 2], beforeRelease);
  }

  text(selector: string) {
    return this.frame.locator(selector).innerText();
  }

  async code() {
    await this.press("Code");
    const code = await this.text("dialog pre");
    await this.keys("Escape");
    return code;
  }

  async download(format: string): Promise<Uint8Array> {
    await this.press("Download");
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(`.${format}`)]);
    return Deno.readFile(await download.path());
  }
}
