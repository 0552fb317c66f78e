// A view: what to draw and how, as a value. The code that draws is large, and is loaded when first needed.
import { DecoSurfError } from "../base/errors.ts";
import { checkInterrupt } from "../base/interrupt.ts";
import type { Frame } from "../io/png.ts";
import { DISPLAY, type MimeBundle, progressBar, sendBundle } from "./display.ts";
import { runningJob, saving } from "./kernel.ts";
import { layoutOf } from "../render/layout.ts";
import type { Scene } from "../render/scene.ts";
import { panelsAtOnce, picturedScenes, type Slider } from "../render/slider.ts";
import {
  type AnimationOptions,
  checkAnimationOptions,
  checkPictureOptions,
  checkViewOptions,
  type PictureOptions,
  type ViewOptions,
} from "../render/style.ts";

export type { AnimationOptions, PictureOptions, ViewOptions };

/** Makes a panel's scene. A kernel keeps every cell's value for good, so a view holds these and never a scene. */
export type Panel = () => Scene;

let partsOf: (view: View) => { panels: readonly Panel[]; options: ViewOptions; slider?: Slider };

/** One or more panels under one camera. As a cell's last value, it draws itself. */
export class View {
  readonly #panels: readonly Panel[];
  readonly #options: Readonly<ViewOptions>;
  readonly #slider?: Slider;

  static {
    partsOf = (view) => ({ panels: view.#titledPanels(), options: view.#options, slider: view.#slider });
  }

  constructor(panels: readonly Panel[], options: ViewOptions = {}, slider?: Slider) {
    if (!Array.isArray(panels) || panels.length === 0 || !panels.every((panel) => typeof panel === "function")) {
      throw new DecoSurfError("view: the panels must be a list of one or more functions that each return a scene.");
    }
    this.#panels = [...panels];
    this.#options = checkViewOptions("view", options);
    // A camera that is given for the whole sweep overrules those of its frames.
    this.#slider = slider && options.camera ? { ...slider, cameras: undefined } : slider;
    const { titles } = this.#options;
    const count = panelsAtOnce(panels.length, slider);
    if (titles && titles.length !== count) {
      throw new DecoSurfError(`view: titles has ${titles.length}, for ${count} panels. Give one for each.`);
    }
    Object.freeze(this);
  }

  /**
   * The same view with some options changed. An option given as `undefined` returns to its default.
   * @example design.view().with({ wireframe: true });
   */
  with(options: ViewOptions): View {
    return new View(this.#panels, { ...this.#options, ...checkViewOptions("view", options) }, this.#slider);
  }

  #titledPanels(): readonly Panel[] {
    const { titles } = this.#options;
    return titles
      ? this.#panels.map((panel, i) => () => ({ ...panel(), title: titles[i % titles.length] }))
      : this.#panels;
  }

  /** Called before any `await`, while what the panels read cannot change under them. */
  #scenes(): Scene[] {
    return this.#titledPanels().map((panel) => {
      checkInterrupt();
      return panel();
    });
  }

  /**
   * The view as a page that needs no server or network, of at most 3 MB.
   * @example await design.view().html();
   */
  async html(): Promise<string> {
    using _job = runningJob();
    const scenes = this.#scenes();
    const { pageHtml } = await import("../render/page/html.ts");
    return await pageHtml(scenes, this.#options, this.#slider);
  }

  /**
   * The view as a PNG file's bytes, drawn from the full mesh. A sweep gives a sheet of up to twelve frames.
   * @example await design.view().png({ size: [200, 300] });
   */
  async png(options: PictureOptions = {}): Promise<Uint8Array> {
    using _job = runningJob();
    checkPictureOptions("png", options);
    const all = this.#scenes();
    const { scenes, cameras } = this.#slider ? picturedScenes(all, this.#slider) : { scenes: all, cameras: undefined };
    // A frame of several panels keeps to rows of its own.
    const atOnce = panelsAtOnce(all.length, this.#slider);
    const ownRows = atOnce > 1 && layoutOf(atOnce, this.#options);
    const { columns, size: [width, height] } = ownRows || layoutOf(scenes.length, this.#options);
    const size = options.size ?? this.#options.size ?? [2 * width, 2 * height];
    const [{ renderStill }, { encodePng }] = await Promise.all([
      import("../render/still.ts"),
      import("../io/png.ts"),
    ]);
    return await encodePng(renderStill(scenes, { ...this.#options, size }, { columns, quality: "fine", cameras }));
  }

  /**
   * Writes the view by the extension of `path`: as a page (`.html`), a picture (`.png`) or an animation (`.gif`, or
   * `.apng` for an animated PNG). A sweep's animation plays its frames, and that of any other view is a turntable.
   *
   * ```ts
   * import { shapes } from "@decosurf/decosurf";
   *
   * await shapes.torus({ triangles: 500 }).view().save("out/torus.gif", { size: [120, 90], frames: 12, seconds: 2 });
   * ```
   */
  save(path: string | URL, options: AnimationOptions = {}): Promise<void> {
    return saving(async () => {
      const bytes = await this.#bytesFor(path, options);
      const { writeAtomic } = await import("../files/save.ts");
      await writeAtomic(path, bytes);
    });
  }

  async #bytesFor(path: string | URL, options: AnimationOptions): Promise<Uint8Array> {
    const name = path instanceof URL ? path.href : path;
    const extension = typeof name === "string" ? name.match(/\.(html?|a?png|gif)$/i)?.[1].toLowerCase() : undefined;
    if (!extension) {
      throw new DecoSurfError(
        `save: a view is saved as .html, .png, .gif or .apng, and ${Deno.inspect(name)} ends in none of those.`,
      );
    }
    if (extension === "gif" || extension === "apng") return await this.#animation(extension, options);
    checkPictureOptions("save", options);
    if (extension === "png") return await this.png(options);
    return new TextEncoder().encode(await (options.size ? this.with(options) : this).html());
  }

  async #animation(format: "gif" | "apng", options: AnimationOptions): Promise<Uint8Array> {
    using _job = runningJob();
    checkAnimationOptions("save", options);
    const scenes = this.#scenes();
    const { drawFrames } = await import("../render/motion.ts");
    using bar = progressBar("animation");
    const frames: Frame[] = [];
    for (const [frame, count] of drawFrames(scenes, this.#options, options, this.#slider)) {
      bar.update(frames.push(frame) / count);
      // The bar is sent, and finished frames' memory is freed, only when the event loop turns.
      await new Promise((resolve) => setTimeout(resolve));
    }
    if (format === "gif") return (await import("../io/gif.ts")).encodeGif(frames);
    return (await import("../io/png.ts")).encodeApng(frames);
  }

  /** Draws the view in a notebook. */
  async [DISPLAY](): Promise<MimeBundle> {
    using _job = runningJob();
    const scenes = this.#scenes();
    const { cellHtml } = await import("../render/page/html.ts");
    return sendBundle({
      "text/html": await cellHtml(scenes, this.#options, this.#slider),
      "text/plain": this.toString(),
    });
  }

  /**
   * The number of panels and the options that were given.
   * @example console.log(`${design.view({ wireframe: true })}`);
   */
  toString(): string {
    const count = panelsAtOnce(this.#panels.length, this.#slider);
    const frames = this.#slider ? `, ${this.#slider.values.length} frames by ${this.#slider.label}` : "";
    const given = Object.entries(this.#options).filter(([, value]) => value !== undefined);
    const options = given.map(([name, value]) => `, ${name}: ${Deno.inspect(value, { breakLength: Infinity })}`);
    return `View(${count} ${count === 1 ? "panel" : "panels"}${frames}${options.join("")})`;
  }

  [Symbol.for("Deno.customInspect")](): string {
    return this.toString();
  }
}

/**
 * Views next to each other, under one camera and one colour bar, wrapping into rows. All panels are drawn with the
 * same options: those given here, and for the rest, those of the first view that sets them.
 * @example sideBySide([design.atStep(0).view(), design.view()], { titles: ["before", "after"] });
 */
export function sideBySide(views: readonly View[], options: ViewOptions = {}): View {
  if (!Array.isArray(views) || views.length === 0) {
    throw new DecoSurfError("sideBySide: give a list of one or more views, as in sideBySide([a.view(), b.view()]).");
  }
  const stranger = views.findIndex((view) => !(view instanceof View));
  if (stranger >= 0) {
    throw new DecoSurfError(`sideBySide: item ${stranger} is not a view. For a design, give design.view().`);
  }
  return joinViews("sideBySide", views, checkViewOptions("sideBySide", options));
}

/** The panels of `views` as one view: all at once, or with a `slider`, a view at a time. */
export function joinViews(caller: string, views: readonly View[], options: ViewOptions, slider?: Slider): View {
  const parts = views.map(partsOf);
  if (parts.some((part) => part.slider)) {
    throw new DecoSurfError(
      `${caller}: a sweep cannot be part of another view. Use one, as in sweep(values, (value) => sideBySide([…])).`,
    );
  }
  const counts = parts.map(({ panels }) => panels.length);
  const odd = counts.findIndex((count) => count !== counts[0]);
  if (slider && odd >= 0) {
    throw new DecoSurfError(
      `${caller}: frame 0 has ${counts[0]} panels and frame ${odd} has ${counts[odd]}. Give each the same number.`,
    );
  }
  const inherited = parts.toReversed().flatMap((part) => Object.entries(part.options))
    .filter(([name, value]) => value !== undefined && name !== "titles" && (name !== "columns" || slider));
  const shared: ViewOptions = Object.fromEntries(inherited);
  const cameras = parts.map((part) => part.options.camera ?? shared.camera);
  if (slider && new Set(cameras.map((camera) => JSON.stringify(camera))).size > 1) {
    slider = { ...slider, cameras };
    delete shared.camera;
  }
  return new View(parts.flatMap((part) => part.panels), { ...shared, ...options }, slider);
}
